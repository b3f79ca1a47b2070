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
from edu_ga.topics.pareto.views.aside import Line
from edu_ga.topics.pareto.views.objective_space import Group, draw_region, region_outline, space_panel
from edu_ga.topics.pareto.views.problem import ParetoView, pair
from edu_ga.topics.pareto.views.working import individuals, strip_lines, strips
from edu_ga.wording import counted, number

DOMINATED, WEAK, STRONG = range(3)
STATUS = ("dominated", "weakly Pareto optimal only", "Pareto optimal")
BANDS = 12
MOST_STRIPS = 7


def _ring(member: int) -> Group:
    return Group([member], "ink", "", "ring", 14, labelled=False)


@dataclass(frozen=True)
class GenerationFront:
    """One generation's members, graded by dominance. Optimality here is among the generation's own members."""

    view: ParetoView
    generation: int

    @cached_property
    def members(self) -> Array:
        """In order along the front."""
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

    def groups(self, clickable: bool, weak: bool = False) -> list[Group]:
        """The weakly optimal are dominated too, and are told apart only if `weak`."""
        action, dominated = (
            Focus if clickable else None,
            self.of_grade(DOMINATED) + self.of_grade(WEAK) * (not weak),
        )
        return [
            Group(dominated, "faint", "dominated", "dot", 4.5, action),
            Group(self.of_grade(STRONG), "accent", "Pareto optimal", "dot", 6, action),
            *[Group(self.of_grade(WEAK), "warn", "weakly optimal", "diamond", 4.5, action)] * weak,
        ]

    def panel(self, title: str, marked: int | None = None, regions: bool = False, clickable: bool = False) -> Panel:
        """With `regions`, what the marked member dominates and is dominated by; otherwise the hypervolume."""
        view, space = self.view, self.view.space

        def beneath(canvas: Canvas, plot: Plot) -> None:
            if marked is not None and regions:
                draw_region(canvas, plot, view, marked, True)
                draw_region(canvas, plot, view, marked, False)
            else:
                best = front(self.points, view.maximise)
                space.shade(canvas, plot, "volume", best, view.origin, fill="accent", alpha=0.1)

        def table() -> Table:
            rows = [[number(value) for value in view.history.objective[member]] for member in self.leaders]
            return Table(f"Front: {counted(len(rows), 'point')}", view.names, rows)

        headline = f"hypervolume {number(view.hypervolumes[self.generation])}"
        groups = self.groups(clickable, regions and marked in self.of_grade(WEAK))
        if marked is not None and regions:
            plain = view.is_small and marked in self.of_grade(DOMINATED)  # It leaves the front to be found.
            groups = [*([Group(self.members.tolist(), "muted")] if plain else groups), _ring(marked)]
        outlines = [region_outline(view, marked, True)] if regions and marked is not None else []
        if marked is not None and regions:
            aside = self._dominance_lines(marked)
            return space_panel(
                view, title, groups, beneath=beneath, outlines=outlines, aside=aside, exact=not view.is_small
            )
        return space_panel(view, title, groups, beneath=beneath, headline=headline, table=table)

    def _dominance_lines(self, member: int) -> list[Line]:
        view, point = self.view, self.view.history.objective[member]
        lines = [Line(f"The ringed one: {view.value(member)}", bold=True)]
        for words, colour, among in (
            ("Red: these dominate it", "bad", dominates(self.points, point, view.maximise)),
            ("Green: it dominates these", "good", dominates(point, self.points, view.maximise)),
        ):
            members = self.members[among].tolist()
            values = list(dict.fromkeys(map(view.value, members)))
            told = values if len(members) == len(values) <= 3 else [individuals(view, members)]
            lines += [Line(words, colour, True), *(Line(f"  {each}") for each in told or ["none"])]
        return lines

    def verdict(self, member: int) -> str:
        point, maximise = self.view.history.objective[member], self.view.maximise
        above = int(dominates(self.points, point, maximise).sum())
        below = int(dominates(point, self.points, maximise).sum())
        if not above:
            return f"None dominates it, so it is Pareto optimal here; it dominates {below or 'none'}."
        if member in self.of_grade(WEAK):
            return f"It is dominated by {above}, but by none that is better in both: it is weakly optimal only."
        return f"It is dominated by {counted(above, 'individual')} (red), and dominates {below or 'none'}."

    def summary(self) -> Moment:
        """The front, with the definitions inside."""
        strong = len(self.of_grade(STRONG))
        caption = (
            f"Pareto optimal here, since none dominates them: {strong:,} of the {len(self.members):,} "
            f"individuals, on a front of {counted(len(self.leaders), 'point')}."
        )
        steps = [*(self._example(grade) for grade in range(3) if self.of_grade(grade)), self._volume()]
        stage = space_panel(self.view, "The front", self.groups(False), exact=not self.view.is_small)
        return Moment(
            "The front",
            caption,
            stage,
            inside=lambda: steps,
            before=lambda: self._plain(aside=False),
            seconds=3,
        )

    def _example(self, grade: int) -> Moment:
        view, members = self.view, self.of_grade(grade)
        member = self.compromise if grade == STRONG else max(members, key=self._clearness)
        point, who = view.history.objective[member], f"{view.name(member)} at {view.value(member)}"
        rivals = self.members[dominates(self.points, point, view.maximise)].tolist()
        if grade == STRONG:
            caption = (
                f"The red region of {who} is empty: nobody gains in one objective without losing in the other. "
                "It is Pareto optimal here."
            )
        elif grade == WEAK:
            equal = int(view.history.objective[rivals[0], 1] == point[1])
            caption = (
                f"{who} is dominated by {view.name(rivals[0])}, which has the same {view.names[equal]}. But "
                "nobody is better in both, so it is weakly Pareto optimal."
            )
        else:
            caption = (
                f"{who} is dominated by {individuals(view, rivals)} in the red region: no worse in either "
                "objective, and better in one at least."
            )
        label = ("Dominated", "Weakly optimal", "Strongly optimal")[grade]
        stage, side = self.panel(label, member, regions=True), [view.member_panel(member)]
        # Whether two members are exactly level cannot be told by eye.
        question = None if grade == WEAK else lambda: self._question(member, grade)
        return Moment(
            label,
            caption,
            stage,
            view.strip(member),
            side,
            question=question,
            before=lambda: self._plain(member),
            seconds=3,
        )

    def _plain(self, *ringed: int, aside: bool = True) -> Panel:
        """The population, with nothing to tell the grades by."""
        groups = [Group(self.members.tolist(), "muted"), *map(_ring, ringed)]
        lines = [Line(f"The ringed one: {self.view.value(member)}", bold=True) for member in ringed]
        return space_panel(self.view, "The population", groups, aside=lines if aside else None, exact=False)

    def _question(self, member: int, grade: int) -> Question:
        plain = self._plain(member)
        text = f"Among this population, what is the ringed individual at {self.view.value(member)}?"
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
            f"{number(view.origin[1])}): {number(view.hypervolumes[self.generation])}{against}."
        )
        stage = self._in_strips(True) if len(self.leaders) <= MOST_STRIPS else self.panel("Hypervolume")
        return Moment("Hypervolume", caption, stage, before=lambda: self._in_strips(False), seconds=3)

    def _in_strips(self, worked: bool) -> Panel:
        view, best = self.view, front(self.points, self.view.maximise)

        def beneath(canvas: Canvas, plot: Plot) -> None:
            for index, (x, following, y) in enumerate(strips(view, best)):
                corners = view.space.within(
                    [(x, y), (following, y), (following, view.origin[1]), (x, view.origin[1])]
                )
                fill = pale("accent", 0.72 if index % 2 and worked else 0.86)
                canvas.polygon(f"strip{index}", plot.points(*corners.T), fill=fill)
            if view.is_small:
                canvas.circle("reference", plot.at(*view.origin), 6, fill="ink", tip="The reference point")

        aside = [
            Line(f"reference point {pair(view.origin)}", bold=True),
            *(strip_lines(view, best) if worked else []),
        ]
        groups = [Group(self.leaders, "accent", "the front", radius=6)]
        return space_panel(view, "Hypervolume", groups, beneath=beneath, aside=aside, exact=not view.is_small)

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
                canvas.rect(f"band{band}", bar, fill=pale("accent", 0.3), tip=counted(count, "individual"))

        def table() -> Table:
            rows = [[number(edge, 3), str(count)] for edge, count in zip(edges, counts, strict=False)]
            return Table("Spread", ["from", "individuals"], rows)

        return Panel("spread", "Individuals in each band", draw, table=table)
