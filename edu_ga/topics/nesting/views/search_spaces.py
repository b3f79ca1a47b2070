"""The two search spaces of Watanabe and Ono's §3, side by side."""

import math

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.fonts import SMALLEST, largest_size
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.nesting.methods.coordinates import Coordinates
from edu_ga.topics.nesting.views.working import Line, draw_working, sketch_working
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


def counting(coordinates: Coordinates) -> Moment:
    """Both numbers worked out, and written in full if they fit on a line."""
    sizes, parts = space_sizes(coordinates), len(coordinates.stencils.job.parts)
    factors = [str(factor) for factor in range(parts, 0, -1)]
    product = " × ".join(factors if parts <= 6 else [*factors[:3], "…", "1"])
    power, (x_bits, y_bits) = "2" + str(coordinates.length).translate(_RAISED), coordinates.bits
    orders, strings = map(power_of_ten, sizes.values())
    in_full = (
        [f"{math.factorial(parts):,}", f"{2**coordinates.length:,}"] if sizes["coordinates"] < 80 else ["", ""]
    )
    notes = [
        f"{parts} choices for the first part, then one fewer each time",
        f"{counted(parts, 'part')} × ({x_bits} + {y_bits}) bits = {coordinates.length} bits, each 0 or 1",
    ]

    def stage(worked: bool) -> Panel:
        lines = [
            Line(f"Orders: {product} = {orders}", notes[0]),
            Line(f"Coordinates: {power} = {strings}", notes[1]),
        ]
        if not worked:
            lines = [
                Line("Orders: ?", counted(parts, "part")),
                Line("Coordinates: ?", f"{x_bits} + {y_bits} bits a part"),
            ]

        def draw(canvas: Canvas, box: Box) -> None:
            rows = box.centred(min(box.w, 1150), min(box.h, 340)).rows(2, 24)
            for index, (line, digits, row) in enumerate(zip(lines, in_full, rows, strict=True)):
                inner, (words, figure) = canvas.scope(f"row{index}"), row.cut_top(0.55 * row.h)
                draw_working(inner, words, [line])
                if worked and (size := largest_size(in_full, figure.w, 40)) >= SMALLEST:
                    inner.text("digits", (figure.x, figure.y + 24), digits, size, "accent")

        def sketch(grid: Sketch) -> None:
            sketch_working(grid, 0, lines)

        return Panel("spaces", "How many chromosomes are there?", draw, sketch=sketch)

    caption = (
        f"With {counted(parts, 'part')}, order genes allow {orders} chromosomes, and coordinate genes {strings}."
    )
    code = ["orders: n!", "coordinates: 2 to the power of", "  the number of bits"]
    return Moment("Search spaces", caption, stage(True), side=(), code=code, line=0, before=lambda: stage(False))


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
