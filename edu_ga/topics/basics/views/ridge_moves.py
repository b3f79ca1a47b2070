"""What crossover, mutation and whole generations do to places on the curve with four peaks."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from edu_ga.recording.history import Change, History
from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import Colour, on, pale
from edu_ga.scene.genes import Gene, draw_genes, gene_cells
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.clip import spread
from edu_ga.story.ga.operators.stage import NEW
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.basics.model import Function
from edu_ga.topics.basics.views.landscapes import Curve, Dot


class Row(NamedTuple):
    name: str
    genome: Array
    colours: Sequence[Colour]
    dot: Colour


def move_moment(problem: Function, inputs: Sequence[Array], change: Change) -> Moment:
    """A one-point crossover or a bit flip, beside the places that its chromosomes stand for."""
    curve, count, hit = Curve(problem), problem.length, [int(choice) for choice in change.choices]
    cut = hit[0] if len(inputs) == 2 else 0
    if cut:
        title = "One-point crossover"
        rows = [
            Row(name, genome, [side] * count, side) for name, genome, side in zip("AB", inputs, "ab", strict=True)
        ]
        rows.append(Row("Child", change.genome, [*"a" * cut, *"b" * (count - cut)], "good"))
    else:
        title, colours = "Mutation", [NEW if position in hit else pale("a") for position in range(count)]
        rows = [Row("Before", inputs[0], colours, "a"), Row("After", change.genome, colours, "good")]

    def facts(row: Row) -> str:
        return "x = {:.2f}, height {:.2f}".format(*curve.place(row.genome))

    def draw(canvas: Canvas, box: Box, known: int) -> None:
        (left, right), size = box.cut_left(0.52 * box.w, 24), 20 if box.w > 880 else 15
        area = left.centred(left.w, min(left.h, 26 + 116 * len(rows))).trim(top=26)
        lines = [line.trim(left=4 * size, bottom=line.h * 0.48) for line in area.rows(len(rows))]
        cells = gene_cells(lines[0], count, 60)
        headings = range(1, count + 1) if cut else problem.place_values.tolist()
        for heading, cell in zip(headings, cells, strict=True):
            canvas.text(
                f"head{heading}", (cell.cx, cell.y - 14), str(heading), max(14, size - 2), "muted", align="centre"
            )
        for index, (row, line) in enumerate(zip(rows, lines, strict=True)):
            inner, blank = canvas.scope(row.name), [Gene("", "well")] * count
            inner.text("name", (left.x, line.cy), row.name, size, face="bold")
            genes = [Gene(str(bit), colour) for bit, colour in zip(row.genome, row.colours, strict=True)]
            draw_genes(inner, line, genes if index < known else blank, widest=60)
            inner.text("facts", (line.x, line.bottom + 18), facts(row) * (index < known), size)
            if cut:
                inner.line("cut", [(cells[cut].x - 2, line.y - 5), (cells[cut].x - 2, line.bottom + 5)], "bad", 4)
        dots = [Dot(-1 - n, row.genome, facts(row), row.dot) for n, row in enumerate(rows[:known])]
        plot = curve.draw(canvas.scope("map"), right, dots)
        _label_places(canvas, plot, [(row.name, curve.place(row.genome)) for row in rows[:known]], size)
        if known == len(rows) and not cut:
            (x1, y1), (x2, y2) = (plot.at(*curve.place(row.genome)) for row in rows)
            canvas.arrow(
                "jump", [(x1 + (x2 - x1) * share, y1 + (y2 - y1) * share) for share in (0.1, 0.88)], "ink", 3
            )

    def panel(known: int) -> Panel:
        def table() -> Table:
            shown = [[row.name, " ".join(map(str, row.genome)), facts(row)] for row in rows[:known]]
            return Table(title, ["", "genes", ""], shown)

        return Panel("move", title, lambda canvas, box: draw(canvas, box, known), table=table)

    caption = f"The {'child' if cut else 'mutated child'} stands at {facts(rows[-1])}."
    return Moment(title, caption, panel(len(rows)), side=(), before=lambda: panel(len(rows) - 1))


def _label_places(
    canvas: Canvas, plot: Plot, places: Sequence[tuple[str, tuple[float, float]]], size: float
) -> None:
    """To the left of each dot; a name that would meet an earlier one goes above it."""
    taken: list[tuple[float, float]] = []
    for name, place in places:
        x, y = plot.at(*place)
        x, y = max(x - 16, plot.box.x + 3.6 * size), min(y - 4, plot.box.bottom - size)
        while any(abs(x - other_x) < 4 * size and abs(y - other_y) < size for other_x, other_y in taken):
            y -= size
        taken.append((x, y))
        canvas.text(f"place.{name}", (x, y), name, size, align="right", face="bold")


def snapshots(problem: Function, history: History) -> Moment:
    """The start, the last new best, half way from there, and the end. A crowd is one dot, with its number."""
    curve, found = Curve(problem), history.born(history.best)
    generations = sorted({0, found, (found + history.last) // 3, history.last})
    generations = generations if len(generations) == 4 else spread(range(history.last + 1), 4)

    def dots(generation: int) -> list[tuple[Dot, int]]:
        first: dict[bytes, int] = {}
        clones = Counter(
            first.setdefault(history.genome(each).tobytes(), each) for each in history.alive(generation)
        )
        return [(Dot(each, history.genome(each), f"{count} alike"), count) for each, count in clones.items()]

    def heading(generation: int) -> str:
        return f"Generation {generation}: mean height {history.spread[generation, 1]:.2f}"

    def draw(canvas: Canvas, box: Box) -> None:
        for generation, cell in zip(generations, box.grid(len(generations), 2, 14), strict=True):
            inner, plot = canvas.scope(str(generation)), Plot(cell.inset(6, 4), curve.xs, curve.ys)
            curve.draw_ground(inner, plot)
            inner.text(
                "heading", (cell.x, cell.y + 12), heading(generation), 18 if cell.w > 430 else 14, face="bold"
            )
            crowds: Counter[Point] = Counter()
            for dot, count in sorted(dots(generation), key=lambda pair: -pair[1]):
                at = plot.at(*curve.place(dot.genome))
                crowds[next((other for other in crowds if math.dist(at, other) < 26), at)] += count
            for index, (at, count) in enumerate(crowds.items()):
                inner.circle(f"dot{index}", at, 7 if count < 2 else 13, fill="a", stroke="outline")
                if count > 1:
                    inner.text(f"count{index}", at, str(count), 16 if count < 100 else 14, on("a"), align="centre")

    def sketch(grid: Sketch) -> None:
        half = grid.columns // 2
        for generation, left, right in ((0, 0, half + 1), (history.last, half + 1, 0)):
            curve.sketch(grid, [dot for dot, count in dots(generation) for _ in range(count)], left, right)
            grid.text(left, 0, heading(generation), bold=True)

    title = "Individuals that stand close together are one dot, with their number"
    caption = f"Four generations of a run that made {history.evaluations(history.last):,} evaluations."
    return Moment(
        "Snapshots",
        caption,
        Panel("snapshots", title, draw, sketch=sketch),
        side=(),
    )
