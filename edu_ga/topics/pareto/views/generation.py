"""One generation in objective space: who is dominated, who is Pareto optimal, and how well they cover the front."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from edu_ga.evolution.pareto import costs, dominates, front, front_indices, non_dominated, weakly_optimal
from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, axes
from edu_ga.scene.colours import pale
from edu_ga.scene.sketch import Table
from edu_ga.story.clicks import Focus
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.topics.pareto.views.objective_space import Group, draw_region, region_outline, space_panel
from edu_ga.topics.pareto.views.problem import ParetoView
from edu_ga.wording import counted, number

DOMINATED, WEAK, STRONG = range(3)
STATUS = ("dominated", "weakly Pareto optimal only", "Pareto optimal")
BANDS = 12


def _ring(member: int) -> Group:
    return Group([member], "ink", "", "ring", 14, ["marked"])


@dataclass(frozen=True)
class GenerationFront:
    """One generation's members, graded by dominance. Optimality here is among the generation's own members."""

    view: ParetoView
    generation: int

    @cached_property
    def members(self) -> Array:
        """In order along the front, so that a dot has only a short way to glide to the next generation."""
        alive, space = np.array(self.view.history.alive(self.generation)), self.view.space
        along = self.view.history.objective[alive] @ (1 / np.ptp(space.xs), -1 / np.ptp(space.ys))
        return alive[np.lexsort((alive, along))]

    @cached_property
    def points(self) -> Array:
        points: Array = self.view.history.objective[self.members]
        return points

    @cached_property
    def grades(self) -> Array:
        maximise = self.view.maximise
        grades: Array = weakly_optimal(self.points, maximise).astype(int) + non_dominated(self.points, maximise)
        return grades

    @cached_property
    def leaders(self) -> list[int]:
        """A member for each point of the front."""
        leaders: list[int] = self.members[front_indices(self.points, self.view.maximise)].tolist()
        return leaders

    @cached_property
    def compromise(self) -> int:
        """The member of the front that is nearest to being the best in both objectives."""
        cost = costs(self.view.history.objective[self.leaders], self.view.maximise)
        shortfall = (cost - cost.min(axis=0)) / np.maximum(np.ptp(cost, axis=0), 1e-300)
        return self.leaders[int(shortfall.max(axis=1).argmin())]

    def of_grade(self, grade: int) -> list[int]:
        members: list[int] = self.members[self.grades == grade].tolist()
        return members

    def groups(self, clickable: bool) -> list[Group]:
        keys = [[f"member{rank}" for rank in np.flatnonzero(self.grades == grade)] for grade in range(3)]
        action = Focus if clickable else None
        return [
            Group(self.of_grade(DOMINATED), "faint", "dominated", "dot", 4.5, keys[DOMINATED], action),
            Group(self.of_grade(STRONG), "accent", "Pareto optimal", "dot", 6, keys[STRONG], action),
            Group(self.of_grade(WEAK), "warn", "weakly optimal", "diamond", 4.5, keys[WEAK], action),
        ]

    def panel(self, title: str, marked: int | None = None, regions: bool = False, clickable: bool = False) -> Panel:
        """With `regions`, what the marked member dominates and is dominated by; otherwise the hypervolume."""
        view, space = self.view, self.view.space

        def beneath(canvas: Canvas, plot: Plot) -> None:
            if marked is not None and regions:
                draw_region(canvas, plot, view, marked, True, "these dominate it")
                draw_region(canvas, plot, view, marked, False, "it dominates these")
            else:
                best = front(self.points, view.maximise)
                space.shade(canvas, plot, "volume", best, view.origin, fill="accent", alpha=0.1)

        def table() -> Table:
            rows = [[number(value) for value in view.history.objective[member]] for member in self.leaders]
            return Table(f"Front: {counted(len(rows), 'point')}", view.names, rows)

        headline = f"hypervolume {number(view.hypervolumes[self.generation])}"
        groups = [*self.groups(clickable), *([] if marked is None else [_ring(marked)])]
        outlines = [region_outline(view, marked, True)] if regions and marked is not None else []
        return space_panel(view, title, groups, beneath=beneath, outlines=outlines, headline=headline, table=table)

    def verdict(self, member: int) -> str:
        point, maximise = self.view.history.objective[member], self.view.maximise
        above = int(dominates(self.points, point, maximise).sum())
        below = int(dominates(point, self.points, maximise).sum())
        if not above:
            return f"No member dominates it, so it is Pareto optimal here; it dominates {below or 'none'}."
        if member in self.of_grade(WEAK):
            return f"It is dominated by {above}, but by none that is better in both: it is weakly optimal only."
        return f"It is dominated by {counted(above, 'member')}, in the red region, and dominates {below or 'none'}."

    def summary(self) -> Moment:
        """The front, with the definitions inside."""
        dominated, weak, strong = np.bincount(self.grades, minlength=3).tolist()
        caption = (
            f"One member dominates another if it is no worse in either objective and better in one. Here "
            f"{strong:,} {'is' if strong == 1 else 'are'} undominated, or Pareto optimal. Of the other "
            f"{weak + dominated:,}, {weak or 'none'} {'are' if weak > 1 else 'is'} weakly optimal."
        )
        steps = [*(self._example(grade) for grade in range(3) if self.of_grade(grade)), self._volume()]
        return Moment("The front", caption, self.panel("The front"), inside=lambda: steps, seconds=3)

    def _example(self, grade: int) -> Moment:
        view, members = self.view, self.of_grade(grade)
        member = self.compromise if grade == STRONG else max(members, key=self._clearness)
        point, who = view.history.objective[member], f"{view.name(member)} at {view.value(member)}"
        rivals = self.members[dominates(self.points, point, view.maximise)].tolist()
        if grade == STRONG:
            caption = (
                f"The red region of {who} is empty: nobody gains in one objective without losing in the other. "
                "It is (strongly) Pareto optimal."
            )
        elif grade == WEAK:
            equal = int(view.history.objective[rivals[0], 1] == point[1])
            caption = (
                f"{who} is dominated by {view.name(rivals[0])}, which has the same {view.names[equal]}. But "
                "nobody is better in both, so it is weakly Pareto optimal."
            )
        else:
            caption = (
                f"{who} is dominated by {counted(len(rivals), 'member')} in the red region, which are at least as "
                "good in both objectives. Nobody would choose it."
            )
        label = ("Dominated", "Weakly optimal", "Strongly optimal")[grade]
        stage, side = self.panel(label, member, regions=True), [view.member_panel(member)]
        # Whether two members are exactly level cannot be told by eye.
        question = None if grade == WEAK else lambda: self._question(member, grade)
        return Moment(label, caption, stage, view.strip(member), side, question=question, seconds=3)

    def _question(self, member: int, grade: int) -> Question:
        plain = space_panel(self.view, "The population", [Group(self.members.tolist(), "muted"), _ring(member)])
        text = f"Among this population, what is the ringed member at {self.view.value(member)}?"
        return Question(text, STATUS[grade], [status for status in STATUS if status != STATUS[grade]], plain)

    def _clearness(self, member: int) -> float:
        """An example is easiest to see if it lies well clear of the front, but not on the plot's edge."""
        space, objective = self.view.space, self.view.history.objective
        gaps = np.abs(objective[self.leaders] - objective[member]) / (np.ptp(space.xs), np.ptp(space.ys))
        return -abs(float(gaps.sum(axis=1).min()) - 0.25)

    def _volume(self) -> Moment:
        view, exact = self.view, self.view.recording.exact
        against = f", against {number(exact['objective'])} for the exact front" if exact else ""
        caption = (
            f"The hypervolume is the area that the front dominates, out to ({number(view.origin[0])}, "
            f"{number(view.origin[1])}): {number(view.hypervolumes[self.generation])}{against}. It rewards "
            "both nearness and spread."
        )
        return Moment("Hypervolume", caption, self.panel("Hypervolume"), view.strip(self.compromise), seconds=3)

    def spread_panel(self) -> Panel:
        """How evenly the members lie along the first objective, which is what sharing is for."""
        span, name = self.view.space.xs, self.view.names[0]
        counts, edges = np.histogram(self.points[:, 0], BANDS, span)
        tallest = max(len(self.points) / 2, counts.max())

        def draw(canvas: Canvas, box: Box) -> None:
            plot = axes(canvas, box, span, (0, tallest), name)
            for band, count in enumerate(counts.tolist()):
                left, right = plot.x(edges[band]), plot.x(edges[band + 1])
                bar = Box(left + 1, plot.y(count), right - left - 2, plot.box.bottom - plot.y(count))
                canvas.rect(f"band{band}", bar, fill=pale("accent", 0.3), tip=counted(count, "member"))

        def table() -> Table:
            rows = [[number(edge, 3), str(count)] for edge, count in zip(edges, counts, strict=False)]
            return Table("Spread", ["from", "members"], rows)

        return Panel("spread", "Members in each band", draw, table=table)
