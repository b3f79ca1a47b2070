"""The pictures of the diet: what the items hold, and amounts beside their gauges."""

from collections.abc import Sequence

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.model import Panel
from edu_ga.topics.fuzzy.methods.goal_programme import Diet
from edu_ga.topics.fuzzy.views.cards import Card, cards_panel
from edu_ga.topics.fuzzy.views.gauges import Gauges
from edu_ga.topics.fuzzy.views.working import draw_enlarged, is_wide, table_panel
from edu_ga.wording import number

MOST_COLUMNS = 6  # of items, in the table of contents
FEW = 4  # so few items and criteria are shown as cards


def contents_panel(diet: Diet, names: Sequence[str]) -> Panel:
    """With few items they go across, and otherwise down."""
    most = ["–" if amount is None else number(amount) for amount in diet.most]
    rows = [[name, *map(number, row)] for name, row in zip(names, diet.contents.tolist(), strict=True)]
    grid = [["", *(item.split(" (")[0] for item in diet.items)], *rows, ["most allowed", *most]]
    if len(diet.items) > MOST_COLUMNS:
        grid = [list(row) for row in zip(*grid[: MOST_COLUMNS + 1], strict=True)]
    table = Table("What one portion of each holds", grid[0], grid[1:])
    if max(len(diet.items), len(names)) > FEW:
        return table_panel("contents", table)
    cards = [
        Card(item + f", up to {top}" * (top != "–"), category(index), diet.contents[:, index].tolist())
        for index, (item, top) in enumerate(zip(diet.items, most, strict=True))
    ]
    return cards_panel(table, {"": cards}, names)


def diet_panel(title: str, headline: str, diet: Diet, reach: Array, amounts: Array | None, gauges: Gauges) -> Panel:
    """`reach` is the top of each item's jar. With no `amounts` the jars are empty."""

    def draw(canvas: Canvas, box: Box) -> None:
        if is_wide(box):
            jars, rest = box.cut_left(min(0.4 * box.w, 100 * len(diet.items)), 30)
        else:
            jars, rest = box.cut_top(max(96, min(170, box.h - gauges.height - 10)), 10)
        draw_enlarged(
            canvas.scope("amounts"), jars, lambda inner, area: _draw_jars(inner, area, diet, reach, amounts),
            (76 * len(diet.items), 130),
        )  # fmt: skip
        gauges.draw_large(canvas, rest)

    def sketch(grid: Sketch) -> None:
        used = [] if amounts is None else [(i, a) for i, a in zip(diet.items, amounts, strict=True) if a > 1e-9]
        grid.text(0, 0, "  ".join(f"{item} {number(amount, 3)}" for item, amount in used), bold=True)
        gauges.sketch(grid, 1 + (grid.rows > len(gauges.wishes) + 1))

    return Panel("diet", title, draw, headline, sketch)


def _draw_jars(canvas: Canvas, box: Box, diet: Diet, reach: Array, amounts: Array | None) -> None:
    """Each item is a jar, full at its most; like jars share one scale. Of many, those used most are shown."""
    alike = reach.max() <= 2 * reach.min()
    shares = np.zeros(len(reach)) if amounts is None else amounts / reach
    shown = sorted(np.argsort(-shares, kind="stable")[: max(1, int(box.w // 58))].tolist())
    for index, cell in zip(shown, box.columns(len(shown), 4), strict=True):
        inner, jar = (
            canvas.scope(str(index)),
            cell.trim(top=22, bottom=22 if alike else 39).inset(max(8, cell.w / 2 - 36), 0),
        )
        jar = jar.trim(top=jar.h * (1 - reach[index] / reach.max()) * alike)
        inner.rect("jar", jar, 4, fill="well")
        inner.rect("amount", jar.trim(top=jar.h * (1 - min(1, shares[index]))), 4, fill=category(index))
        amount = "" if amounts is None else number(round(amounts[index], 6), 3)
        inner.text(
            "most",
            (cell.cx, jar.bottom + 11),
            f"of {number(reach[index], 3)}" * (not alike),
            colour="muted",
            align="centre",
        )
        inner.text(
            "value",
            (cell.cx, jar.bottom - jar.h * min(1, shares[index]) - 13),
            amount,
            16,
            align="centre",
            face="bold",
        )
        name = diet.items[index]
        name = name if text_width(name, 14) <= cell.w else name.split(" (")[0]
        inner.text("name", (cell.cx, cell.bottom - 9), name, align="centre", within=cell.w)
