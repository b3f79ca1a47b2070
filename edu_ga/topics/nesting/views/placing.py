"""A layout being built: part by part and, inside a part, probe by probe."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Lazy, Moment, Panel
from edu_ga.topics.nesting.methods.stencils import Stencils
from edu_ga.topics.nesting.model import Pose
from edu_ga.topics.nesting.views.sheet import SheetView
from edu_ga.wording import counted, number

CODE = [
    "for each part, in order:",
    "  start at the lower left corner",
    "  while it hits another part:",
    "    jump up past the obstacle",
    "    if it is over the top edge:",
    "      go down, and one dot right",
    "  settle there",
]
PART, START, JUMP, NEXT_COLUMN, SETTLE = 0, 1, 3, 5, 6


@dataclass(frozen=True)
class Placing:
    view: SheetView
    stencils: Stencils
    order: list[int]
    places: Array
    probes: Callable[[int], Array]  # by position in the order: see Placer.probes
    strip: Callable[[int], Panel]

    def placed(self, count: int) -> dict[int, Pose]:
        return {part: self.stencils.pose_at(*self.places[part].tolist()) for part in self.order[:count]}

    def length(self, count: int) -> float:
        columns, _, stencils = self.places[self.order[:count]].T
        return float((columns + self.stencils.reach[stencils]).max(initial=0) * self.stencils.dot)

    def where(self, column: int, row: int) -> str:
        return f"({number(column * self.stencils.dot)}, {number(row * self.stencils.dot)})"

    def part(self, position: int) -> Moment:
        view, part, probes = self.view, self.order[position], self.probes(position)
        column, row, _ = self.places[part].tolist()
        before, after, poses = self.length(position), self.length(position + 1), self.placed(position + 1)
        first, stop = self.stencils.options[part]
        turn = (
            f", turned {number(poses[part].angle)}°, the best of {stop - first} ways round"
            if stop - first > 1
            else ""
        )
        if position == 0:
            caption = (
                f"The first gene names part {part + 1}. The sheet is empty, so it settles in the lower "
                f"left corner{turn}."
            )
        else:
            hole = column + self.stencils.size[self.places[part, 2], 0] <= self.places[self.order[position - 1], 0]
            effect = f"The length grows to {view.measure(after)}."
            if after <= before:
                effect = "It fills a hole that earlier parts left." if hole else "It needs no more length."
            caption = (
                f"Gene {position + 1} names part {part + 1}. After {counted(int(probes[-1, 0]), 'probe')} it "
                f"settles at {self.where(column, row)}{turn}. {effect}"
            )

        def draw(canvas: Canvas, box: Box) -> None:
            plot = view.draw_sheet(canvas, box)
            view.draw_parts(canvas, plot, self.placed(position))
            canvas.rect("origin", Box(plot.box.x + 40, plot.box.bottom - 40, 0, 0))
            view.draw_part(canvas, plot, part, poses[part], stroke="ink", width=3.5, source="origin")
            view.draw_mark(canvas, plot, "length", after)

        stage = Panel(
            "sheet",
            f"Part {position + 1} of {len(self.order)} in the order",
            draw,
            f"length {view.measure(after)}",
            sketch=lambda sketch: view.sketch(sketch, poses, part),
            table=lambda: view.table(poses, part),
        )
        steps = Lazy(len(probes), lambda index: self.probe(position, probes, index))
        return Moment(
            f"Part {part + 1}",
            caption,
            stage,
            self.strip(position),
            code=CODE,
            line=PART,
            inside=lambda: steps,
            seconds=1,
        )

    def probe(self, position: int, probes: Array, index: int) -> Moment:
        view, part, stencils = self.view, self.order[position], self.stencils
        count, column, row, run, clear = probes[index].tolist()
        stencil = int(self.places[part, 2])
        pose = stencils.pose_at(column, row, stencil)
        over = clear + stencils.size[stencil, 1] > stencils.rows
        skipped = count - 1 - (probes[index - 1, 0] if index else 0)
        opening = f"{counted(skipped, 'probe')} later, at" if skipped else "At"
        if run < 0:
            line, outcome = SETTLE, "nothing is in the way, so it settles."
        elif over:
            line, outcome = (
                NEXT_COLUMN,
                "it hits a part, and jumping past would cross the top edge. It starts again one dot to the right.",
            )
        else:
            line, outcome = (
                JUMP,
                "it hits a part. Every spot just above would fail too, so it jumps up "
                f"{counted(clear - row, 'dot')}.",
            )
        caption = f"{opening} {self.where(column, row)} {outcome}"
        if count == 1:
            line, caption = START, f"Part {part + 1} starts in the lower left corner, where {outcome}"

        def draw(canvas: Canvas, box: Box) -> None:
            plot = view.draw_sheet(canvas, box)
            view.draw_parts(canvas, plot, self.placed(position), faded=True)
            canvas.rect(
                "scanned",
                plot.box._replace(w=plot.x(column * stencils.dot) - plot.box.x),
                fill="ink",
                alpha=0.1,
                tip="Scanned already",
            )
            self._draw_dots(canvas, plot, column, row, stencil)
            view.draw_part(
                canvas, plot, part, pose, label=False, stroke="good" if run < 0 else "bad", width=3, alpha=0.85
            )
            if run >= 0:
                self._draw_jump(canvas, plot, column, row, stencils.runs_of(stencil)[run], clear - row)

        def sketch(grid: Sketch) -> None:
            view.sketch(grid, self.placed(position) | {part: pose}, part, "good" if run < 0 else "bad")

        stage = Panel(
            "sheet", f"Part {part + 1} looks for a place", draw, f"probe {count:,} of {probes[-1, 0]:,}", sketch
        )
        return Moment(f"Probe {count:,}", caption, stage, self.strip(position), line=line)

    def _draw_dots(self, canvas: Canvas, plot: Plot, column: int, row: int, stencil: int) -> None:
        """The dots that the part claims, as a staircase behind its true outline."""
        runs = self.stencils.runs_of(stencil)
        low = np.full(runs[:, 0].max() + 1, self.stencils.rows)
        high = np.zeros_like(low)
        np.minimum.at(low, runs[:, 0], runs[:, 1])
        np.maximum.at(high, runs[:, 0], runs[:, 2])
        if len(runs) == len(low):  # One run a column, so that a single staircase shows them truly.
            xs = np.repeat(np.arange(len(low) + 1), 2)[1:-1]
            edge = np.r_[xs, xs[::-1]] + column, np.r_[np.repeat(low, 2), np.repeat(high, 2)[::-1]] + row
            points = plot.points(*(side * self.stencils.dot for side in edge))
            canvas.polygon("dots", points, fill="ink", alpha=0.3, tip="The dots that the part covers any area of")

    def _draw_jump(self, canvas: Canvas, plot: Plot, column: int, row: int, run: Array, rise: int) -> None:
        """The column of the part's dots that hit, and the jump that lifts it clear."""
        dot = self.stencils.dot
        x, foot, head = (
            plot.x((column + run[0] + 0.5) * dot),
            plot.y((row + run[1]) * dot),
            plot.y((row + run[2]) * dot),
        )
        half = max(2, plot.x(dot / 2) - plot.box.x)
        canvas.rect(
            "hit",
            Box(x - half, head, 2 * half, foot - head),
            fill="bad",
            tip="This column of its dots hits a placed part",
        )
        canvas.arrow("jump", [(x + half + 7, foot), (x + half + 7, plot.y((row + run[1] + rise) * dot))], "ink", 3)
