"""The mating pool as a gauge, which fills tournament by tournament."""

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Panel
from edu_ga.wording import counted


def pool_strip(filled: int, places: int) -> Panel:
    def draw(canvas: Canvas, box: Box) -> None:
        canvas.rect("places", box.inset(0, 6), 4, fill="well")
        canvas.rect("filled", box.inset(0, 6)._replace(w=box.w * filled / places), 4, fill="muted")

    def sketch(grid: Sketch) -> None:
        grid.bar(0, 0, grid.columns - 1, filled / places, "muted")

    return Panel("pool", f"Mating pool: {filled:,} of {counted(places, 'place')} filled", draw, sketch=sketch)
