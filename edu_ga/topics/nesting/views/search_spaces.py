"""The two search spaces of Watanabe and Ono's §3, side by side."""

import math

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Panel
from edu_ga.topics.nesting.methods.coordinates import Coordinates
from edu_ga.wording import counted

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def power_of_ten(digits: float) -> str:
    """A number that may be far too large for a float, from its logarithm: 6.2 × 10⁹."""
    if digits < 6:
        return f"{round(10**digits):,}"
    return f"{math.floor(10 ** (digits % 1 + 1)) / 10} × 10{str(int(digits)).translate(_RAISED)}"


def space_sizes(coordinates: Coordinates) -> dict[str, float]:
    """The logarithm of the number of chromosomes, by encoding."""
    parts = len(coordinates.stencils.job.parts)
    return {"order": math.lgamma(parts + 1) / math.log(10), "coordinates": coordinates.length * math.log10(2)}


def spaces_panel(coordinates: Coordinates, current: str) -> Panel:
    sizes = space_sizes(coordinates)
    genes = {
        "order": counted(len(coordinates.stencils.job.parts), "gene"),
        "coordinates": counted(coordinates.length, "bit"),
    }

    def draw(canvas: Canvas, box: Box) -> None:
        rows, note = box.cut_top(min(box.h - 20, 170))
        for (name, digits), row in zip(sizes.items(), rows.rows(2), strict=True):
            colour = "accent" if name == current else "muted"
            canvas.text(name, (row.x, row.y + 12), f"{name.capitalize()}: {genes[name]}", 15, colour, face="bold")
            bar = Box(row.x, row.y + 27, max(3, (row.w - 134) * digits / max(sizes.values())), min(26, row.h - 32))
            canvas.rect(f"{name}.bar", bar, 3, fill="accent" if name == current else "faint")
            canvas.text(f"{name}.size", (bar.right + 8, bar.cy), power_of_ten(digits), 18, face="bold")
        canvas.text("note", (note.x, note.y + 10), "A bar is as long as its number's digits.", colour="muted")

    def table() -> Table:
        rows = [[name, power_of_ten(digits)] for name, digits in sizes.items()]
        return Table("Possible chromosomes", ["encoding", "number"], rows, list(sizes).index(current))

    return Panel("spaces", "Possible chromosomes", draw, table=table)
