"""The story of Sasaki's hybrid GA: generation ▸ cross, mutate, select, improve ▸ birth or spin ▸ its steps."""

from dataclasses import replace

from edu_ga.story.ga.loops.elitist import ElitistNarrator
from edu_ga.story.ga.population.table import Row
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.ga.selection.schemes import SelectionNarrator
from edu_ga.story.model import Lazy, Moment, Moments, Path
from edu_ga.story.replacement import shows

SELECT, IMPROVE = 5, 6  # lines of the pseudocode
IMPROVING = 4  # its place among a generation's phases


class PooledNarrator(ElitistNarrator):
    """Override `improvement` to show the search that made an improved copy from its one parent."""

    def __init__(self, view: ProblemView, improves: bool = True) -> None:
        super().__init__(view)
        self.improves = improves
        self.code = [*self.code[:SELECT], "  select from old and new", *["  improve each survivor"] * improves]
        self._pool = self.history.table("pool")

    def improved(self, generation: int) -> range:
        """The improved copies, which are a generation's last births."""
        births = self.history.births(generation)
        return births[len(births) - int(self._pool.at("changed", generation - 1).sum()) :]

    def born(self, generation: int, parents: int) -> list[int]:
        improved = self.improved(generation)
        return [child for child in super().born(generation, parents) if child not in improved]

    def survivors(self, generation: int) -> list[int]:
        chosen: list[int] = self._pool.at("chosen", generation - 1).tolist()
        return chosen

    def events(self, generation: int) -> Moments:
        phases = [self.crossing, self.mutating, self.selection, self.improving][: 3 + self.improves]
        return Lazy(len(phases), lambda index: phases[index](generation))

    def child_path(self, child: int) -> Path:
        generation = self.history.born(child)
        improved = self.improved(generation)
        return (
            (generation, IMPROVING, improved.index(child) + 1) if child in improved else super().child_path(child)
        )

    def build_step(self, child: int) -> int:
        if child in self.improved(self.history.born(child)):
            return len(self.improvement(child)) + 1
        return super().build_step(child)

    def wheel(self, generation: int, members: list[int], places: int) -> SelectionNarrator:
        return SelectionNarrator.among(self.view, members, places, generation, "Survivors")

    def selection(self, generation: int) -> Moment:
        members, elite = self._pool.at("members", generation - 1).tolist(), self._pool.at("elite", generation - 1)
        places = len(self.survivors(generation)) - elite
        moment = self.wheel(generation, members, places).moment()
        kept = f" The one with the best {self.view.objective} stays as the elite." if elite == 1 else ""
        kept = f" The {elite} with the best {self.view.objective} stay as the elite." if elite > 1 else kept
        return replace(moment, caption=moment.caption + kept, line=SELECT)

    def improving(self, generation: int) -> Moment:
        view, improved = self.view, self.improved(generation)
        copies, rows = iter(improved), []
        for member, changed in zip(
            self.survivors(generation), self._pool.at("changed", generation - 1), strict=True
        ):
            if changed:
                child = next(copies)
                marked = (self.history.genome(child) != self.history.genome(member)).nonzero()[0].tolist()
                rows.append(Row(child, f"was {view.value(member)}", "good", marked, link=self.child_path(child)))
            else:
                rows.append(Row(member, "stays as it is"))
        caption = (
            f"Each survivor is compared with its neighbours, the chromosomes one small change away. "
            f"{len(improved) or 'None'} of the {len(rows)} {'give' if len(improved) > 1 else 'gives'} way to one."
        )
        steps = Lazy(len(improved), lambda index: self.improved_copy(improved[index]))
        return Moment(
            "Local search", caption, self.rows_panel("Local search", rows), line=IMPROVE, inside=lambda: steps,
            before=lambda: self.rows_panel("Survivors", list(map(Row, self.survivors(generation)))), seconds=2.4,
        )  # fmt: skip

    def improved_copy(self, child: int) -> Moment:
        view, (original,) = self.view, self.history.parents(child)
        caption = (
            f"{view.name(original)}, with {view.objective} {view.value(original)}, gives way to its "
            f"neighbour {view.name(child)}, with {view.value(child)}."
        )
        built = self.built(child, IMPROVE)
        return replace(
            built,
            label=f"{view.name(original)} → {view.name(child)}",
            caption=caption,
            inside=lambda: [*self.improvement(child), built],
            before=lambda: shows(view.stage(original, f"Survivor {view.name(original)}"), original),
        )
