"""One probe, magnified until the dots show: which were tested, which hit, and the jump."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import Colour, mix, pale
from edu_ga.scene.legend import draw_legend, swatch
from edu_ga.topics.nesting.methods.paper_scan import Check, Probe

MARGIN = 3  # dots round the part
MOST_CIRCLES = 60


def draw_dots(canvas: Canvas, box: Box, dots: Array, palette: list[Colour]) -> Plot:
    """A grid of coloured dots, given by [column, row] with the rows going up."""
    columns, rows = dots.shape
    plot = Plot(box.fit(columns, rows), (0, columns), (0, rows))
    canvas.cells("dots", plot.box, dots.T[::-1], palette)
    if plot.box.w >= 6 * columns:
        for column in range(1, columns):
            plot.upright(canvas, f"column{column}", column, "panel", 0.6)
        for row in range(1, rows):
            plot.level(canvas, f"row{row}", row, "panel", 0.6)
    return plot


@dataclass(frozen=True)
class CloseUp:
    depths: Array
    mask: Array
    checks: list[Check]
    probe: Probe
    colour: Colour

    @property
    def check(self) -> Check:
        """The one that failed; when all pass, the boundary's."""
        return self.probe.failed or self.checks[1]

    @cached_property
    def above(self) -> Array:
        above: Array = self.depths[self.probe.x + self.check.columns, self.probe.y + self.check.rows]
        return above

    @property
    def hit(self) -> Array:
        return self.above > 0

    @cached_property
    def worst(self) -> tuple[int, int, int, int]:
        """(column, row, Δy1, Δy2) of the dot that sets the jump."""
        check = self.check
        at = np.lexsort([np.minimum(self.above, check.below), (self.above + check.below) * self.hit])[-1]
        return int(check.columns[at]), int(check.rows[at]), int(self.above[at]), int(check.below[at])

    def draw(self, canvas: Canvas, box: Box, jump: bool) -> None:
        failed = self.probe.failed
        heading, rest = box.cut_top(26)
        picture, legend = rest.cut_top(rest.h - 24)
        title = f"✗ {failed.name} check" if failed else "✓ every check passes"
        canvas.text(
            "title", (box.cx, heading.y + 10), title, 18, "bad" if failed else "good", align="centre", face="bold"
        )
        palette = [
            "well",
            "faint",
            pale(self.colour, 0.3),
            mix(self.colour, "#505A6E", 0.5),
            "good",
            "bad",
            "panel",
        ]
        plot = draw_dots(canvas, picture, self._dots(), palette)
        vertices = self.checks[0]
        hits = self.depths[self.probe.x + vertices.columns, self.probe.y + vertices.rows]
        for index, (x, y) in enumerate(zip(vertices.columns, vertices.rows, strict=True)):
            if len(hits) <= MOST_CIRCLES:
                centre, fill = plot.at(x + MARGIN + 0.5, y + MARGIN + 0.5), "bad" if hits[index] else "good"
                canvas.circle(
                    f"vertex{index}", centre, 7, fill=fill, stroke="panel", width=1.5, tip="A corner cell"
                )
        if failed and jump:
            self._draw_jump(canvas, plot)
        fills = {"placed": "faint", "clear": "good", "hit": "bad"}
        draw_legend(
            canvas, legend.trim(top=7), [swatch(words, fill=fill) for words, fill in fills.items()], "centre"
        )

    def _dots(self) -> Array:
        """Indices into the palette, for the part's surroundings and the whole of the jump's arrow."""
        probe, check, (width, height) = self.probe, self.check, self.mask.shape
        columns = np.arange(-MARGIN, width + MARGIN)[:, None] + probe.x
        reach = self.worst[1] + self.worst[2] if probe.failed else 0
        rows = np.arange(-MARGIN, max(height + height // 2, reach) + MARGIN) + probe.y
        near = self.depths[np.clip(columns, 0, len(self.depths) - 1), np.clip(rows, 0, self.depths.shape[1] - 1)]
        dots: Array = np.where((columns < 0) | (rows < 0) | (rows >= self.depths.shape[1]), 6, near > 0)
        own = dots[MARGIN : MARGIN + width, MARGIN : MARGIN + height]
        own[self.mask] += 2
        own[check.columns, check.rows] = 4 + self.hit
        return dots

    def _draw_jump(self, canvas: Canvas, plot: Plot) -> None:
        """From the foot of the part's column up to the dot that hit, and on to the top of the obstacle."""
        column, row, above, below = self.worst
        x, level = plot.x(column + MARGIN + 0.5), row + MARGIN
        top = level + above
        side = 1 if x < plot.box.cx else -1
        heights = [plot.y((level + top) / 2), plot.y(level - below / 2)]
        heights[1] = min(max(heights[1], heights[0] + 26), plot.box.bottom - 11)
        heights[0] = min(heights[0], heights[1] - 26)
        for name, dots, start, stop, y, colour in [
            ("Δy1", above, level, top, heights[0], "accent"),
            ("Δy2", below, level - below, level, heights[1], "ink"),
        ]:
            if dots:
                canvas.arrow(f"{name}.arrow", [(x, plot.y(start)), (x, plot.y(stop))], colour, 3.5)
            label = Box(x + side * 58 - 46, y - 11, 92, 22)
            canvas.rect(f"{name}.back", label, 5, fill="panel", stroke=colour)
            canvas.text(name, (label.cx, label.cy), f"{name} = {dots}", 15, colour, align="centre", face="bold")
