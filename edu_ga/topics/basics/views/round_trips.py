"""A permutation as a round trip through towns on a circle."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour
from edu_ga.story.model import Panel

MOST_TOWNS = 12  # more could not be told apart


def roads(genome: Array) -> set[frozenset[int]]:
    """The pairs of neighbours, the last gene and the first among them."""
    genes = genome.tolist()
    return {frozenset(pair) for pair in zip(genes, genes[1:] + genes[:1], strict=True)}


@dataclass(frozen=True)
class RoundTrips:
    """Draws permutations as round trips through towns."""

    names: Sequence[str]
    inputs: Sequence[Array]
    child: Array

    def beside(self, stage: Panel, filled: Collection[int]) -> Panel:
        """The operator's stage with a trip beside each row. The child's grows with its `filled` positions."""
        if len(self.names) > MOST_TOWNS:
            return stage

        def draw(canvas: Canvas, box: Box) -> None:
            side = min(box.h / 3, 170)
            left, right = box.cut_left(box.w - side - 16, 16)
            stage.draw(canvas, left)
            cells = right.centred(side, side * (len(self.inputs) + 1)).rows(len(self.inputs) + 1)
            everywhere = range(len(self.child))
            for row, genome in enumerate(self.inputs):
                self._draw(canvas.scope(f"trip{row}"), cells[row], genome, everywhere, "ab"[row])
            self._draw(canvas.scope("trip"), cells[-1], self.child, filled, None)

        return replace(stage, draw=draw)

    def _draw(
        self, canvas: Canvas, box: Box, genome: Array, filled: Collection[int], colour: Colour | None
    ) -> None:
        count, genes = len(self.names), genome.tolist()

        def town(gene: int) -> Point:
            angle, reach = math.tau * gene / count, box.w / 2 - 17
            return box.cx + reach * math.sin(angle), box.cy - reach * math.cos(angle)

        for position in filled:
            here, there = genes[position], genes[(position + 1) % count]
            if (position + 1) % count in filled and here != there:
                givers = [
                    side for side, parent in zip("ab", self.inputs, strict=False) if {here, there} in roads(parent)
                ]
                tip = "A parent has this road" if givers else "A new road"
                stroke = colour or (givers[0] if givers else "ink")
                canvas.line(
                    f"road{position}", [town(here), town(there)], stroke, 3 if givers else 2, not givers, tip=tip
                )
        for gene, name in enumerate(self.names):
            wrong = len(filled) == count and genes.count(gene) != 1
            tip = f"Town {name}: visited {genes.count(gene)} times" if wrong else f"Town {name}"
            canvas.circle(
                f"town{gene}",
                town(gene),
                11,
                fill="panel",
                stroke="bad" if wrong else "faint",
                width=1 + 2 * wrong,
                tip=tip,
            )
            x, y = town(gene)
            canvas.tile(f"name{gene}", Box(x - 11, y - 8, 22, 16), name, 14)
