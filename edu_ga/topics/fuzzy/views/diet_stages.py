"""The pictures of the diet: amounts above their gauges, and TOPSIS as distances in a plane."""

import math
from collections.abc import Sequence

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.scene.table import draw_table
from edu_ga.story.model import Panel
from edu_ga.topics.fuzzy.methods.goal_programme import Diet, Distances
from edu_ga.topics.fuzzy.views.gauges import Gauges
from edu_ga.wording import number

MOST_COLUMNS = 6  # of items, in the table of contents


def contents_panel(diet: Diet, names: Sequence[str]) -> Panel:
    """With few items they go across, and otherwise down."""
    most = ["–" if amount is None else number(amount) for amount in diet.most]
    rows = [[name, *map(number, row)] for name, row in zip(names, diet.contents.tolist(), strict=True)]
    grid = [["", *(item.split(" (")[0] for item in diet.items)], *rows, ["most allowed", *most]]
    if len(diet.items) > MOST_COLUMNS:
        grid = [list(row) for row in zip(*grid[: MOST_COLUMNS + 1], strict=True)]
    table = Table("What one unit of each item holds", grid[0], grid[1:])
    return Panel("contents", table.title, lambda canvas, box: draw_table(canvas, box, table), table=lambda: table)


def diet_panel(title: str, headline: str, diet: Diet, reach: Array, amounts: Array | None, gauges: Gauges) -> Panel:
    """`reach` is the top of each item's bar. With no `amounts`, the problem was infeasible."""

    def draw(canvas: Canvas, box: Box) -> None:
        top, rest = box.cut_top(max(96, min(170, box.h - gauges.height - 10)), 10)
        if amounts is None:
            canvas.tile(
                "infeasible",
                top.inset(0, 10),
                "Infeasible: no amounts satisfy this problem",
                22,
                8,
                fill=pale("bad", 0.8),
            )
        else:
            _draw_amounts(canvas.scope("amounts"), top, diet, reach, amounts)
        gauges.draw(canvas, rest)

    def sketch(grid: Sketch) -> None:
        used = [] if amounts is None else [index for index, amount in enumerate(amounts) if amount > 1e-9]
        rows = min(len(used), max(1, grid.rows - len(gauges.wishes) - 1))
        for row, index in enumerate(used[:rows] if amounts is not None else ()):
            assert amounts is not None
            grid.text(0, row, diet.items[index][:20])
            grid.bar(21, row, max(3, grid.columns - 40), amounts[index] / reach[index], category(index))
            grid.text(grid.columns - 8, row, number(amounts[index], 3).rjust(8))
        grid.text(
            0,
            rows,
            "Infeasible" if amounts is None else f"and {len(used) - rows} more" * (len(used) > rows),
            "warn",
        )
        gauges.sketch(grid, rows + 1)

    return Panel("diet", title, draw, headline, sketch)


def _draw_amounts(canvas: Canvas, box: Box, diet: Diet, reach: Array, amounts: Array) -> None:
    """Each item is a jar, full at its most. Of many items, those used most are shown."""
    shown = sorted(np.argsort(-amounts / reach, kind="stable")[: int(box.w // 96)].tolist())
    for index, cell in zip(shown, box.columns(len(shown), 4), strict=True):
        inner, jar = canvas.scope(str(index)), cell.trim(top=20, bottom=20).inset(max(4, cell.w / 2 - 36), 0)
        inner.rect("jar", jar, 4, fill="well")
        inner.rect(
            "amount", jar.trim(top=jar.h * (1 - min(1, amounts[index] / reach[index]))), 4, fill=category(index)
        )
        inner.text(
            "value", (cell.cx, cell.y + 8), number(round(amounts[index], 6), 3), 16, align="centre", face="bold"
        )
        inner.text("name", (cell.cx, cell.bottom - 8), diet.items[index], align="centre", within=cell.w)


def topsis_panel(names: Sequence[str], distances: Distances, current: int, done: int) -> Panel:
    """Any solution makes a triangle with the ideal and the worst, so its two distances can be drawn to scale."""
    to_ideal, to_worst, between = *distances[:2], math.dist(*distances.points[-2:])
    across = (to_ideal**2 - to_worst**2 + between**2) / (2 * between or 1)
    up = np.sqrt(np.maximum(to_ideal**2 - across**2, 0))
    rows = [
        [name, f"{near:.4f}", f"{far:.4f}", f"{closeness:.3f}" * (index < done)]
        for index, (name, near, far, closeness) in enumerate(
            zip(names, to_ideal, to_worst, distances.closeness, strict=True)
        )
    ]
    table = Table(
        "TOPSIS: near the ideal, far from the worst",
        ["solution", "to ideal", "to worst", "closeness"],
        rows,
        current,
    )

    def draw(canvas: Canvas, box: Box) -> None:
        picture, rest = box.cut_top(box.h - min(box.h * 0.45, 30 * (len(rows) + 1)), 8)
        area = picture.trim(56, 30, 40, 34)
        scale = min(area.w / (between or 1), area.h / (up.max() or 1e-12))
        floor = min(area.bottom, area.cy + up.max() * scale / 2)
        ideal, worst = (area.cx - between * scale / 2, floor), (area.cx + between * scale / 2, floor)
        spots = [(ideal[0] + x * scale, floor - y * scale) for x, y in zip(across, up, strict=True)]
        canvas.line("axis", [ideal, worst], "faint", 1.5, dash=True)
        for index, spot in enumerate(spots):
            canvas.line(f"sides{index}", [ideal, spot, worst], "grid", 1.5)
            canvas.circle(f"solution{index}", spot, 6, fill="muted", tip=f"{names[index]}: {rows[index][3]}")
        _draw_side(canvas, "ideal", ideal, spots[current], rows[current][1])
        _draw_side(canvas, "worst", worst, spots[current], rows[current][2])
        canvas.circle("current", spots[current], 9, fill="accent")
        x = max(spots[current][0], box.x + text_width(names[current], 16, "bold") / 2)
        canvas.text(
            "current.name",
            (x, min(y for _, y in spots) - 22),
            names[current],
            16,
            "accent",
            align="centre",
            face="bold",
        )
        draw_table(canvas.scope("table"), rest, table)

    return Panel("topsis", table.title, draw, table=lambda: table)


def _draw_side(canvas: Canvas, name: str, pole: Point, spot: Point, length: str) -> None:
    colour, align = ("good", -1) if name == "ideal" else ("bad", 1)
    canvas.line(f"{name}.side", [pole, spot], colour, 3)
    canvas.circle(name, pole, 9, fill=colour)
    canvas.text(f"{name}.name", (pole[0], pole[1] + 22), name, 16, colour, align="centre", face="bold")
    if math.dist(pole, spot) > 80 and pole[1] - spot[1] > 30:
        middle = ((pole[0] + spot[0]) / 2 + align * 38, (pole[1] + spot[1]) / 2 - 14 * (align > 0) - 4)
        canvas.text(f"{name}.length", middle, length, 16, colour, align="centre")
