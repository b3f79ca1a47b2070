"""The spotlight and the pen, which follow the mouse over whatever is shown."""

import math
from functools import lru_cache

from edu_ga.scene.box import Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.shapes import Shape

RADIUS = 120
PIECE = 24  # points; a stroke is kept in pieces, so that only its newest is painted afresh
HINTS = {
    "spotlight": "The spotlight follows the mouse. O puts it out.",
    "pen": "Hold the mouse button to draw. The next step wipes the drawing, and D puts the pen away.",
}


@lru_cache(maxsize=1)
def _shade(size: tuple[float, float]) -> Shape:
    """Twice the window each way, so that one picture of it serves wherever its hole is."""
    (w, h), canvas = size, Canvas()
    hole = [(RADIUS * math.cos(math.tau * n / 72), RADIUS * math.sin(math.tau * n / 72)) for n in range(72)]
    canvas.polygon(
        "spotlight", [(-w, -h), (w, -h), (w, h), (-w, h)], [hole], pivot=(0, 0), fill="#000000", alpha=0.62
    )
    return canvas.shapes[0]


class PointerTools:
    def __init__(self) -> None:
        self.tool: str | None = None
        self._drawing = False
        self._pieces: list[list[Point]] = []

    def toggle(self, tool: str) -> None:
        self.tool = None if self.tool == tool else tool
        self.wipe()

    def wipe(self) -> None:
        self._pieces, self._drawing = [], False

    def press(self, point: Point) -> bool:
        """Returns whether the pen took the click."""
        self._drawing = self.tool == "pen"
        if self._drawing:
            self._pieces.append([point])
        return self._drawing

    def move(self, point: Point) -> None:
        if self._drawing:
            if len(self._pieces[-1]) >= PIECE:
                self._pieces.append(self._pieces[-1][-2:])
            self._pieces[-1].append(point)

    def release(self) -> None:
        self._drawing = False

    def shapes(self, pointer: Point | None, size: tuple[float, float]) -> list[Shape]:
        x, y = pointer or (size[0] / 2, size[1] / 2)
        if self.tool == "spotlight":
            return [_shade(size)._replace(x=min(max(x, 0), size[0]), y=min(max(y, 0), size[1]))]
        canvas = Canvas()
        for index, piece in enumerate(self._pieces):
            canvas.line(f"pen{index}", piece, "bad", 5)
        if self.tool and pointer:
            canvas.circle("nib", pointer, 5, fill="bad")
        return canvas.shapes
