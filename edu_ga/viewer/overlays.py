"""What lies over a screen for a while: the keys, a hover tip, a notice."""

from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import LINE_SPACING, Canvas
from edu_ga.scene.colours import Colour, on
from edu_ga.scene.fonts import text_width, wrapped
from edu_ga.scene.shapes import Shape
from edu_ga.story.actions import Command
from edu_ga.story.keys import bindings


def draw_help(canvas: Canvas, page: Box) -> None:
    keys = bindings("window")
    rows = (len(keys) + 1) // 2
    card = page.centred(940, 120 + 32 * rows)
    canvas.rect("veil", page, fill="background", alpha=0.8, action=Command("help"))
    canvas.rect("card", card, 14, fill="panel", stroke="border")
    canvas.text("title", (card.x + 32, card.y + 36), "Keys", 23, face="bold")
    for index, binding in enumerate(keys):
        x, y = card.x + 32 + index // rows * 460, card.y + 80 + index % rows * 32
        canvas.text(f"key{index}", (x, y), binding.shown, 17, "accent", face="bold")
        canvas.text(f"meaning{index}", (x + 150, y), binding.meaning, 18)
    mouse = "Hover over anything for details. Click a member to inspect it; drag the timeline or a chart."
    canvas.text("mouse", (card.x + 32, card.bottom - 30), mouse, 16, "muted")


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
        self.text, self._bad, self._left = text, bad, 3 + len(text) / 20

    def shapes(self, elapsed: float, size: tuple[float, float]) -> list[Shape]:
        self._left -= elapsed
        if self._left <= 0:
            return []
        box = _bubble(self.text, size[0] - 100, 18)
        return _bubble_shapes(
            box._replace(x=(size[0] - box.w) / 2, y=10), self.text, 18, "bad" if self._bad else "ink"
        )
