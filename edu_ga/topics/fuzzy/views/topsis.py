"""TOPSIS on screen: the scaling of the goals, and each solution's distances from the ideal and the worst."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import spread_out
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.topics.fuzzy.methods.goal_programme import Distances, topsis
from edu_ga.topics.fuzzy.model import Criterion
from edu_ga.topics.fuzzy.views.working import answer, draw_enlarged, draw_large_table, is_wide, table_panel, worked
from edu_ga.wording import counted, number


@dataclass(frozen=True, eq=False)
class Topsis:
    goals: Sequence[Criterion]
    names: Sequence[str]  # of the solutions
    values: Array  # [solution, goal]

    @cached_property
    def distances(self) -> Distances:
        return topsis(self.goals, self.values)

    @property
    def best(self) -> int:
        return int(self.distances.closeness.round(9).argmax())

    def moment(self, line: int) -> Moment:
        closeness, best = self.distances.closeness, self.best
        twins = sum(np.allclose(row, self.values[best], rtol=1e-6) for row in self.values) - 1
        caption = (
            "Each candidate has a distance to the ideal point and to the worst. "
            f"'{self.names[best]}' has the highest closeness, {closeness[best]:.3f}, and is offered."
            + f" It has the same values as {counted(twins, 'other')}."
            * bool(twins)
        )
        return Moment(
            "TOPSIS", caption, self.panel(best, len(self.names)), line=line, seconds=4,
            inside=lambda: list(map(self.step, range(len(self.names)))),
            before=lambda: self.panel(None, 1 if len(self.names) > 2 else 0),
        )  # fmt: skip

    def step(self, place: int) -> Moment:
        near, far, closeness = (each[place] for each in (*self.distances[:2], self.distances.closeness))
        where = f"'{self.names[place]}' lies {near:.4f} from the ideal and {far:.4f} from the worst."
        key, *wrong = dict.fromkeys(f"{guess:.3f}" for guess in (closeness, 1 - closeness, far - near))
        asked = Question(f"{where} What is its closeness?", key, wrong, self.panel(place, place))
        return Moment(
            self.names[place], f"{where} Its closeness is {far:.4f} / ({near:.4f} + {far:.4f}) = {key}.",
            self.panel(place, place + 1), question=lambda: asked if wrong and near + far > 0.02 else None,
            before=lambda: self.panel(place, place), seconds=2.5,
        )  # fmt: skip

    def scaling(self) -> Moment:
        """Each goal's column is divided by its length and multiplied by its weight."""
        goals, lengths = self.goals[:4], self.distances.lengths
        raw = np.vstack(
            [self.values, [goal.ideal or 0 for goal in self.goals], [goal.limit for goal in self.goals]]
        )
        rows: list[list[str | Cell]] = [
            [name, *map(number, values[:4]), *(answer(f"{value:.4f}") for value in point[:4])]
            for name, values, point in zip([*self.names, "ideal", "worst"], raw, self.distances.points, strict=True)
        ]
        columns = ["", *(goal.name for goal in goals), *(f"scaled {goal.name}" for goal in goals)]
        lines = [
            f"{goal.name}: length √({' + '.join(f'{number(value)}²' for value in column)}) = {number(length)};  "
            f"{number(column[0])} / {number(length)} × weight {goal.weight:.3f} ≈ {scaled:.4f}"
            for goal, column, length, scaled in zip(
                goals[:2], raw.T, lengths, self.distances.points[0], strict=False
            )
        ]
        caption = (
            "To compare unlike units, TOPSIS divides each goal's column by its length, and applies its weight."
        )
        return Moment(
            "Scaling", caption, worked(table_panel("scaling", Table("", columns, rows)), lines), seconds=5
        )

    def closeness(self) -> Moment:
        """The first solution's two distances, worked."""
        point, (ideal, worst) = self.distances.points[0], self.distances.points[-2:]
        near, far = self.distances.to_ideal[0], self.distances.to_worst[0]

        def distance(pole: Array) -> str:
            pairs = [sorted(pair, reverse=True) for pair in zip(point, pole, strict=True)]
            terms = [f"({a:.4f} − {b:.4f})²" if len(pairs) <= 2 else f"{a - b:.4f}²" for a, b in pairs]
            return f"√({' + '.join(terms)})"

        lines = [
            Cell(f"to ideal = {distance(ideal)} = {near:.4f}", "good"),
            Cell(f"to worst = {distance(worst)} = {far:.4f}", "bad"),
            answer(f"closeness = {far:.4f} / ({near:.4f} + {far:.4f}) = {self.distances.closeness[0]:.3f}"),
        ]
        return replace(self.step(0), label="Closeness", stage=worked(self.panel(0, 1), lines), question=None)

    def panel(self, current: int | None, done: int) -> Panel:
        """`done` solutions show their closeness."""
        near, far = self.distances[:2]
        rows = [
            [name, f"{near[i]:.4f}", f"{far[i]:.4f}", f"{self.distances.closeness[i]:.3f}" if i < done else "?"]
            for i, name in enumerate(self.names)
        ]
        table = Table(
            "TOPSIS: near the ideal, far from the worst", ["", "to ideal", "to worst", "closeness"], rows, current
        )

        def draw(canvas: Canvas, box: Box) -> None:
            picture, rest = (
                box.cut_left(box.w * 0.48, 24)
                if is_wide(box)
                else box.cut_top(box.h - min(box.h * 0.45, 32 * (len(rows) + 1)), 8)
            )
            draw_enlarged(canvas, picture, lambda inner, area: self._draw_points(inner, area, current), (340, 190))
            draw_large_table(canvas.scope("table"), rest, table)

        return Panel("topsis", table.title, draw, table=lambda: table)

    def _draw_points(self, canvas: Canvas, box: Box, current: int | None) -> None:
        """Two goals are the axes. With more, each solution's triangle with the two poles is laid flat, to scale."""
        points = self.distances.points
        if len(self.goals) != 2:
            near, far, between = *self.distances[:2], math.dist(*points[-2:])
            across = (near**2 - far**2 + between**2) / (2 * between or 1)
            points = np.vstack([np.c_[across, np.sqrt(np.maximum(near**2 - across**2, 0))], [0, 0], [between, 0]])
        area, size = box.trim(18, 24, 62, 24), np.maximum(np.ptp(points, axis=0), 1e-12)
        area = area.fit(*size)
        spots = [
            (x, y)
            for x, y in ((points - points.min(axis=0)) / size * (area.w, -area.h) + (area.x, area.bottom)).tolist()
        ]
        if len(self.goals) == 2:
            corner = (area.x - 12, area.bottom + 10)
            canvas.line("axes", [(corner[0], area.y - 8), corner, (area.right + 10, corner[1])], "faint", 1.5)
            canvas.text(
                "x-name",
                (area.right + 10, corner[1] + 9),
                f"scaled {self.goals[0].name}",
                colour="muted",
                align="right",
            )
            canvas.text(
                "y-name", (max(box.x, area.x - 40), area.y - 18), f"scaled {self.goals[1].name}", colour="muted"
            )
        for index, spot in enumerate(spots[:-2]):
            canvas.circle(f"solution{index}", spot, 5, fill="muted", tip=self.names[index])
        labels = [("ideal", "good", spots[-2]), ("worst", "bad", spots[-1])]
        for name, colour, pole in labels:
            canvas.line(f"{name}.side", [] if current is None else [pole, spots[current]], colour, 3)
            canvas.circle(name, pole, 7, fill=colour)
        if current is not None:
            canvas.circle("current", spots[current], 7, fill="accent")
        named = range(len(self.names)) if len(self.names) <= 3 else [] if current is None else [current]
        labels += [(self.names[i], "accent" if i == current else "muted", spots[i]) for i in named]
        rows = spread_out(
            [y + 4 * (i > 1) for i, (_, _, (_, y)) in enumerate(labels)], 16, box.y + 20, box.bottom - 22
        )
        for (name, colour, (x, _)), y in zip(labels, rows, strict=True):
            width = text_width(name, 14, "bold")
            left = x + 12 if x + 12 + width <= box.right else x - 12 - width
            canvas.text(f"name.{name}", (left, y), name, colour=colour, face="bold")
