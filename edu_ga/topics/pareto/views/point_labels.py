"""Labels beside the points of a plot, each on the side where it covers least."""

from collections.abc import Sequence

from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour
from edu_ga.scene.fonts import text_width

_SIDES = [(1, 0), (-1, 0), (1, -1), (0, -1), (0, 1), (-1, 1), (1, 1), (-1, -1)]


def _overlap(a: Box, b: Box) -> float:
    return max(0, min(a.right, b.right) - max(a.x, b.x)) * max(0, min(a.bottom, b.bottom) - max(a.y, b.y))


class Labels:
    def __init__(self, canvas: Canvas, area: Box, marks: Sequence[Point], rings: Sequence[Point]) -> None:
        self.canvas, self.area = canvas, area.inset(0, -8)
        self.marks = [Box(x - 9, y - 9, 18, 18) for x, y in marks]
        self.marks += [Box(x - 18, y - 18, 36, 36) for x, y in rings]
        self.rings = [(x, y) for x, y in rings]
        self.placed: list[tuple[Point, Box]] = []

    def has(self, at: Point) -> bool:
        return any(at == point for point, _ in self.placed)

    def tag(self, at: Point, words: str, size: float, fill: Colour) -> None:
        box = self._place(at, text_width(words, size) + 14, size + 8, 21)
        self.placed.append((at, box))
        self.canvas.tile(f"tag{words}@{at[0]:.0f},{at[1]:.0f}", box, words, size, 6, fill=fill)

    def text(self, at: Point, words: str, size: float) -> None:
        """It is left out if it would lie on another label."""
        box = self._place(at, text_width(words, size), size + 2, 22 if at in self.rings else 12)
        if not any(_overlap(box, other) for _, other in self.placed):
            self.placed.append((at, box))
            self.canvas.text(f"label{words}", (box.x, box.cy), words, size)

    def _place(self, at: Point, width: float, height: float, gap: float) -> Box:
        def covered(box: Box) -> float:
            outside = box.w * box.h - _overlap(box, self.area)
            labels = sum(_overlap(box, other) for _, other in self.placed)
            return round(20 * (outside + labels) + sum(_overlap(box, mark) for mark in self.marks))

        boxes = []
        for right, down in _SIDES:
            reach = 0.65 * gap if right and down else gap
            x, y = at[0] + right * (reach + width / 2), at[1] + down * (reach + height / 2)
            boxes.append(Box(x - width / 2, y - height / 2, width, height))
        return min(boxes, key=covered)
