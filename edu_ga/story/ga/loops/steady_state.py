"""The story of a steady-state GA: generation ▸ birth ▸ select, cross, mutate, decode, replace."""

from bisect import insort_left
from dataclasses import replace
from functools import partial

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.genes import draw_genes, room_for, sketch_genes
from edu_ga.scene.sketch import Sketch
from edu_ga.story.ga.loops.captions import wheel_caption, wheel_name
from edu_ga.story.ga.loops.examples import mid_wheel
from edu_ga.story.ga.loops.narrator import Narrator
from edu_ga.story.ga.loops.spin_question import spin_question
from edu_ga.story.ga.population.panels import family_panel
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.ga.selection.ranking import Spin, ranking_panel, spin_panel
from edu_ga.story.model import Example, Illustration, Lazy, Moment, Moments, Panel, Path
from edu_ga.wording import percent

SELECT, CROSS, MUTATE, BUILD, REPLACE = range(2, 7)


class SteadyStateNarrator(Narrator):
    crossing_line, mutating_line = CROSS, MUTATE

    def __init__(self, view: ProblemView) -> None:
        super().__init__(view)
        self.code = [
            "make the initial population",
            "repeat, one child at a time:",
            "  pick two parents by rank",
            "  child = crossover of the two",
            "  maybe mutate the child",
            f"  {view.build_label.lower()}",
            "  the worst individual leaves",
        ]
        self._births = self.history.table("births")
        self._duplicates = self.history.table("duplicates")
        self._shares = self.history.table("wheel").at("shares", 0)
        self._founders = len(self.history.births(0))

    def events(self, generation: int) -> Moments:
        children = self.history.births(generation)
        return Lazy(len(children), lambda index: self.birth(children[index]))

    def child_path(self, child: int) -> Path:
        generation = self.history.born(child)
        return generation, child - self.history.births(generation)[0] + 1

    def build_step(self, child: int) -> int:
        return len(self.steps(child)) - 1

    def named(self) -> dict[str, Example | Illustration]:
        return super().named() | {
            "selection": Example("two parents being picked, the first from mid-wheel", self._selection_example),
            "spin": Example("the first of those spins", lambda: (path := self._selection_example()) and (*path, 2)),
            "replacement": Example(
                "that crossover's child meeting the population",
                lambda: self.step_at_line(self.examples.crossover, REPLACE),
            ),
        }

    def _selection_example(self) -> Path | None:
        """Of the crossover's own birth if its spin serves, or else of one shortly before."""
        last = self.examples.crossover or len(self.history.objective) - 1

        def clarity(child: int) -> float:
            spin = float(self._births.at("spins", child - self._founders)[0])
            return mid_wheel(spin, self.shares(child)) + 0.6 * (child == last)

        child = max(range(max(self._founders, last - 30), last + 1), key=clarity, default=None)
        return self.step_at_line(child, SELECT)

    def twin(self, child: int) -> int:
        """The individual that a refused child duplicates, or -1."""
        return int(self._duplicates.at("twin", child - self._founders)) if len(self._duplicates) else -1

    def _fact(self, child: int, name: str) -> int:
        return int(self._births.at(name, child - self._founders))

    def ranked(self, child: int) -> tuple[list[int], list[int]]:
        """The population just before a birth, and with the child in it, best first."""
        history, generation = self.history, self.history.born(child)
        sign = -1 if history.maximise else 1
        members = history.alive(generation - 1)
        for born in range(history.births(generation)[0], child + 1):
            before = members.copy() if born == child else members
            insort_left(members, born, key=lambda member: sign * history.objective[member])
            if born < child:
                members.remove(self._fact(born, "leaver"))
        return before, members

    def shares(self, child: int) -> Array:
        """Each rank's slice of the wheel at a birth. Override it if the wheel follows the population."""
        shares: Array = self._shares
        return shares

    def fate(self, child: int) -> str:
        history, leaver = self.history, self._fact(child, "leaver")
        before, joined = self.ranked(child)
        if self.twin(child) >= 0:
            return f"it duplicates {self.view.name(self.twin(child))}, and is refused"
        if leaver == child:
            return "it is worse than all the others, and is dropped" if joined[-1] == child else "it is dropped"
        earlier = history.objective[:child]
        if history.better(history.objective[child], earlier.max() if history.maximise else earlier.min()):
            return "it is the best so far"
        joined.remove(leaver)
        return f"it joins at rank {joined.index(child) + 1} of {len(before)}"

    def birth(self, child: int) -> Moment:
        view = self.view
        a, b = self.history.parents(child)
        caption = (
            f"Parents with {view.objective} {view.value(a)} and {view.value(b)} have a child with "
            f"{view.value(child)}: {self.fate(child)}."
        )
        label = f"Child {view.name(child)}"
        return replace(
            self.built(child, 1), label=label, caption=caption, inside=lambda: self.steps(child), seconds=1.2
        )

    def steps(self, child: int) -> list[Moment]:
        crossed = bool(self._fact(child, "crossed"))
        changes = self.operators(child, CROSS, MUTATE, crossed)
        if not crossed:
            caption = "By chance there is no crossover this time: the child starts as a copy of parent A."
            changes.insert(
                0, self._unchanged(child, self.history.parents(child)[0], "No crossover", caption, CROSS)
            )
        if len(changes) == 1:
            caption = "Mutation strikes only by chance, and this child is spared: its genes stay as they are."
            changes.append(self._unchanged(child, child, "No mutation", caption, MUTATE))
        changes += self.improvement(child)
        return [self.selection(child), *changes, self.built(child, BUILD), self.replacement(child)]

    def selection(self, child: int) -> Moment:
        view, shares = self.view, self.shares(child)
        members, _ = self.ranked(child)
        spins = self._births.at("spins", child - self._founders)
        draws = [
            Spin(parent, members.index(parent), spin)
            for parent, spin in zip(self.history.parents(child), spins, strict=True)
        ]

        def spun(count: int, label: str, caption: str) -> Moment:
            side = [family_panel(view, child, parents_known=count, born=False)]
            stage, before = spin_panel(view, shares, draws[:count]), partial(spin_panel, view, shares, [])
            return Moment(
                label,
                caption,
                stage,
                side=side,
                line=SELECT,
                before=None if label == "Spin 2" else before,
                seconds=2.4,
            )

        steps = [spun(0, "The wheel", wheel_caption(shares))]
        for count, (name, draw) in enumerate(zip("AB", draws, strict=True), 1):
            caption = (
                f"The needle stops {percent(draw.spin)} of the way round, on rank {draw.rank + 1}: "
                f"parent {name} "
                f"is {view.name(draw.member)}, with {view.objective} {view.value(draw.member)}."
            )
            steps.append(spun(count, f"Spin {count}", caption))
        caption = (
            f"Two spins of {wheel_name(shares)} pick the parents: ranks {draws[0].rank + 1} and "
            f"{draws[1].rank + 1} of {len(members)}."
        )
        question = partial(spin_question, view, shares, draws[0])
        return replace(spun(2, "Selection", caption), inside=lambda: steps, question=question)

    def replacement(self, child: int) -> Moment:
        view, leaver = self.view, self._fact(child, "leaver")
        before, joined = self.ranked(child)
        own, staying = f"The child ({view.value(child)})", [each for each in joined if each != leaver]
        if self.twin(child) >= 0:
            caption = (
                f"{own} duplicates {view.name(self.twin(child))}. It is refused, so that copies of one good "
                "individual cannot fill the population."
            )
        elif leaver == child:
            caption = f"{own} {'is worse than all the others, so it ' * (joined[-1] == child)}is the one to leave."
        else:
            caption = (
                f"{own} takes rank {staying.index(child) + 1}. "
                f"{'The worst individual' if leaver == joined[-1] else 'Another individual'}, {view.name(leaver)} "
                f"({view.value(leaver)}), leaves, so the population stays at {len(before)}."
            )
        waiting = (
            f"Before the child joins, the {len(before)} individuals run from {view.value(before[0])} to "
            f"{view.value(before[-1])}."
        )
        steps = [
            Moment("Before", waiting, ranking_panel(view, before, len(joined))),
            Moment("After", caption, ranking_panel(view, joined, len(joined), child, leaver)),
        ]
        return replace(
            steps[1],
            label="Replacement",
            line=REPLACE,
            inside=lambda: steps,
            before=lambda: steps[0].stage,
            seconds=2.4,
        )

    def _unchanged(self, child: int, like: int, label: str, caption: str, line: int) -> Moment:
        genes = self.view.distinct_genes(self.history.genome(like))

        def draw(canvas: Canvas, box: Box) -> None:
            row = box.centred(min(box.w, 76 * len(genes)), 44)
            canvas.text("name", (row.x, row.y - 14), "Child", 16, face="bold")
            draw_genes(canvas, row, genes, widest=76)

        def sketch(grid: Sketch) -> None:
            sketch_genes(grid, 1, genes, rows=grid.rows - 1)

        stage = Panel("unchanged", label, draw, sketch=sketch, wants=room_for(genes) * 1.3)
        return Moment(label, caption, stage, side=[family_panel(self.view, child, born=False)], line=line)
