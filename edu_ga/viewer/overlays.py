"""What lies over a screen for a while: a hover tip, or a notice."""

from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import LINE_SPACING, Canvas
from edu_ga.scene.colours import Colour, on
from edu_ga.scene.fonts import printable, text_width, wrapped
from edu_ga.scene.shapes import Shape


def _bubble(text: str, most: float, size: float) -> Box:
    lines = wrapped(text, most, size)
    return Box(0, 0, max(text_width(line, size) for line in lines) + 28, len(lines) * size * LINE_SPACING + 14)


def _bubble_shapes(box: Box, text: str, size: float, fill: Colour) -> list[Shape]:
    canvas = Canvas()
    canvas.rect("bubble", box, 7, fill=fill)
    canvas.paragraph("words", box.trim(12, 7, 8, 5), text, size, on(fill))
    return canvas.shapes


def tip_shapes(tip: str, pointer: Point, size: tuple[float, float]) -> list[Shape]:
    box, (x, y) = _bubble(tip, 420, 16), pointer
    below = y + 22 + box.h < size[1]
    box = box._replace(x=max(4, min(x + 10, size[0] - box.w - 4)), y=y + 22 if below else y - box.h - 12)
    return _bubble_shapes(box, tip, 16, "ink")


class Notice:
    """A message at the top of the window, which leaves once it has had time to be read."""

    def __init__(self) -> None:
        self.text, self._bad, self._left = "", False, 0.0

    def say(self, text: str, bad: bool = False) -> None:
        self.text, self._bad, self._left = printable(text)[:500], bad, 3 + min(len(text), 300) / 25

    def shapes(self, elapsed: float, size: tuple[float, float]) -> list[Shape]:
        self._left -= elapsed
        if self._left <= 0:
            return []
        box = _bubble(self.text, size[0] - 100, 18)
        return _bubble_shapes(
            box._replace(x=(size[0] - box.w) / 2, y=10), self.text, 18, "bad" if self._bad else "ink"
        )
