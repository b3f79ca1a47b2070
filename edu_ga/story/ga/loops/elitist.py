"""The story of the GA with elitist survival: generation ▸ cross, mutate, survive ▸ birth ▸ operator, decode."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from edu_ga.story.filling import filling
from edu_ga.story.ga.loops.narrator import Narrator
from edu_ga.story.ga.population.table import Row, members_panel
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Bookmark, Example, Illustration, Lazy, Moment, Moments, Panel, Path
from edu_ga.story.paths import Tree
from edu_ga.wording import counted, number

CROSS, MUTATE, BUILD, SURVIVE = range(2, 6)


class ElitistNarrator(Narrator):
    crossing_line, mutating_line = CROSS, MUTATE

    def __init__(self, view: ProblemView) -> None:
        super().__init__(view)
        self.code = [
            "make a random population",
            "for each generation:",
            "  cross some individuals, in pairs",
            "  mutate copies, gene by gene",
            f"  {view.build_label.lower()}",
            "  keep the best of old and new",
        ]

    def born(self, generation: int, parents: int) -> list[int]:
        """The children of crossover (two parents) or of mutation (one)."""
        return [child for child in self.history.births(generation) if len(self.history.parents(child)) == parents]

    def survivors(self, generation: int) -> list[int]:
        return self.history.alive(generation)

    def events(self, generation: int) -> Moments:
        return [self.crossing(generation), self.mutating(generation), self.surviving(generation)]

    def child_path(self, child: int) -> Path:
        generation, parents = self.history.born(child), len(self.history.parents(child))
        return generation, 3 - parents, self.born(generation, parents).index(child) + 1

    def build_step(self, child: int) -> int:
        return len(self.history.changes(child)) + 1

    def named(self) -> dict[str, Example | Illustration]:
        return super().named() | self.phase_examples(selection=3)

    def illustration(self, meaning: str, make: Callable[[], Sequence[Moment]], line: int = BUILD) -> Illustration:
        """It shows the last of the steps that `make` gives, and has them inside if there are several."""

        def moment() -> Moment:
            steps = make()
            inside = (lambda: steps) if len(steps) > 1 else None
            return replace(steps[-1], side=(), code=self.code, line=line, inside=inside, seconds=4)

        return Illustration(meaning, moment)

    def tour_with(self, stops: Mapping[str, tuple[str, str]], without: Sequence[str] = ()) -> list[Bookmark]:
        """The GA's tour, with a title and a note for more named moments. Illustrations come first, as given."""
        tree = Tree(self.story())
        own = {path: Bookmark(path, *words) for name, words in stops.items() if (path := tree.find(name))}
        left_out = {tree.find(name) for name in without} - {(self.history.last,)}
        run = {stop.path: stop for stop in super().tour() if stop.path not in left_out} | own
        return [stop for path, stop in own.items() if path[0] < 0] + sorted(
            (stop for path, stop in run.items() if path[0] >= 0), key=lambda stop: (*stop.path, math.inf)
        )

    def rows_panel(self, title: str, rows: Sequence[Row], divide: int | None = None) -> Panel:
        length = len(self.history.genome(rows[0].individual))
        return filling(members_panel(self.view, title, rows, divide), 480 + 36 * length, 36 + 24 * len(rows))

    def crossing(self, generation: int) -> Moment:
        mating, children = self.history.table("mating"), self.born(generation, 2)
        draws, rate = mating.at("draws", generation - 1), mating.at("rate", generation - 1)
        members, chosen = self.history.alive(generation - 1), int((draws < rate).sum())
        rows = [
            Row(
                member,
                f"drew {draw:.2f}" + (": may mate" if draw < rate else ""),
                "accent" if draw < rate else "muted",
            )
            for member, draw in zip(members, draws, strict=True)
        ]
        outcome = (
            f"they pair off and have {counted(len(children), 'child', 'children')}"
            if children
            else "that makes no pair"
        )
        caption = (
            f"Each individual draws a number, and may mate if it is below {number(rate)}. "
            f"{chosen or 'None'} of the {len(members)} may; {outcome}."
        )
        return self._phase("Crossover", caption, rows, children, CROSS)

    def mutating(self, generation: int) -> Moment:
        pool, children = self.history.alive(generation - 1) + self.born(generation, 2), self.born(generation, 1)
        caption = (
            f"Every gene of the {len(pool)} chromosomes has its own chance to mutate. This makes "
            f"{counted(len(children), 'changed copy', 'changed copies')}; the originals stay."
        )
        return self._phase("Mutation", caption, [Row(member) for member in pool], children, MUTATE)

    def surviving(self, generation: int) -> Moment:
        history, view = self.history, self.view
        alive, children = history.alive(generation), history.births(generation)
        pool = [*history.alive(generation - 1), *children]
        gone = sorted(set(pool) - set(alive), key=history.objective.__getitem__, reverse=history.maximise)
        rows = [Row(m, "new: survives", "good") if m in children else Row(m, "survives") for m in alive]
        rows += [Row(member, "leaves", "bad", faded=True) for member in gone]
        newcomers = sum(member in children for member in alive)
        caption = (
            f"All {len(pool)} are sorted by {view.objective}, and the best {len(alive)} survive, "
            f"{newcomers or 'none'} of them new. The best can never be lost."
        )
        waiting = [Row(member, "child" if member in children else "") for member in pool]
        return Moment(
            "Survival", caption, self.rows_panel("Survival of the best", rows, len(alive)), line=SURVIVE,
            before=lambda: self.rows_panel("Parents and children", waiting), seconds=2.4,
        )  # fmt: skip

    def _phase(self, label: str, caption: str, rows: list[Row], children: Sequence[int], line: int) -> Moment:
        view, old = self.view, [Row(row.individual) for row in rows]
        for child in children:
            parents = self.history.parents(child)
            marked = self.history.changes(child)[0].choices if len(parents) == 1 else ()
            remark = ("child of " if len(parents) == 2 else "copy of ") + ", ".join(map(view.name, parents))
            rows.append(Row(child, remark, "good", marked, link=self.child_path(child)))
        births = Lazy(len(children), lambda index: self.birth(children[index]))
        return Moment(
            label, caption, self.rows_panel(label, rows, len(old)), line=line, inside=lambda: births,
            before=lambda: self.rows_panel(label, old), seconds=2.4,
        )  # fmt: skip

    def birth(self, child: int) -> Moment:
        view, parents = self.view, self.history.parents(child)
        origin = " and ".join(f"{view.name(parent)} ({view.value(parent)})" for parent in parents)
        survives = child in self.survivors(self.history.born(child))
        caption = (
            f"{'Crossing' if len(parents) == 2 else 'Mutating a copy of'} {origin} gives "
            f"{view.name(child)}, with "
            f"{view.objective} {view.value(child)}. It will {'' if survives else 'not '}survive."
        )
        built = self.built(child, BUILD)
        return replace(
            built,
            label=f"Child {view.name(child)}",
            caption=caption,
            line=None,
            before=lambda: self.rows_panel("Parents" if len(parents) == 2 else "Parent", list(map(Row, parents))),
            inside=lambda: [*self.operators(child, CROSS, MUTATE, len(parents) == 2), built],
        )
