"""Each product's route as a row of cards: what has to be done, before anyone has said when."""

from collections.abc import Container

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import on, pale
from edu_ga.scene.fonts import SMALLEST, largest_size
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.topics.scheduling.views.gantt import Gantt, product_colour
from edu_ga.wording import number


def beside_routes(
    canvas: Canvas, box: Box, gantt: Gantt, placed: Container[int] = (), current: int | None = None
) -> Box:
    """Draws the routes on the left, if the shop is small enough, and returns what is left of the box."""
    shop = gantt.shop
    if len(shop.products) > 3 or max(map(shop.step, range(len(shop.operations)))) > 3 or box.w < 760:
        return box
    left, rest = box.cut_left(max(310, min(0.33 * box.w, 420)), 18)
    draw_routes(canvas, left, gantt, placed, current)
    return rest


def draw_routes(
    canvas: Canvas, box: Box, gantt: Gantt, placed: Container[int] = (), current: int | None = None
) -> None:
    shop = gantt.shop
    across = max(map(shop.step, range(len(shop.operations))))
    for product, row in enumerate(box.rows(len(shop.products), 6)):
        heading, cards = row.centred(row.w, min(row.h, 112)).cut_top(24)
        name = f"{shop.products[product]}, priority {number(shop.priorities[product])}"
        canvas.text(f"route-name{product}", (row.x, heading.cy), name, 17, face="bold", within=row.w)
        steps = range(shop.first[product], shop.first[product + 1])
        for operation, card in zip(steps, cards.columns(across, 12), strict=False):
            _draw_card(canvas, card, gantt, operation, operation in placed, operation == current)
            if operation != steps[-1]:
                x, y = card.right + 3, card.cy
                canvas.polygon(f"then{operation}", [(x, y - 6), (x + 7, y), (x, y + 6)], fill="muted")


def _facts(gantt: Gantt, operation: int) -> tuple[str, str, str]:
    shop, facts = gantt.shop, gantt.shop.operations[operation]
    return shop.machines[facts.machine], f"{number(facts.duration)} {shop.unit}".strip(), shop.jigs[facts.jig]


def _draw_card(canvas: Canvas, card: Box, gantt: Gantt, operation: int, placed: bool, current: bool) -> None:
    machine, time, jig = _facts(gantt, operation)
    fill = pale(gantt.colour(operation), 0.7) if placed and not current else gantt.colour(operation)
    tip = f"{gantt.name(operation)} needs {gantt.machine(gantt.shop.operations[operation].machine)} for {time}"
    canvas.rect(f"route{operation}", card, 6, fill=fill, stroke="ink" if current else None, width=3, tip=tip)
    jig = f"jig {jig}" if jig.isdigit() else jig
    lines = [f"{gantt.name(operation)} {machine}", time, *[jig] * bool(jig)]
    if card.h < 19 * len(lines):
        lines[1:] = [", ".join(lines[1:])]
    size = max(SMALLEST, min(largest_size(lines, card.w - 10, 19, "bold"), int(card.h / len(lines) / 1.25)))
    for index, (line, place) in enumerate(zip(lines, card.inset(0, 3).rows(len(lines)), strict=True)):
        canvas.text(
            f"route{operation}.{index}", (card.cx, place.cy), line, size, on(fill),
            align="centre", face="sans" if index else "bold", within=card.w - 2,
        )  # fmt: skip


def routes_table(gantt: Gantt, current: int | None = None) -> Table:
    rows: list[list[str | Cell]] = [
        [
            Cell(gantt.name(operation), on(gantt.colour(operation)), gantt.colour(operation)),
            *_facts(gantt, operation),
        ]
        for operation in range(len(gantt.shop.operations))
    ]
    return Table("Routes", ["step", "machine", "time", "jig"], rows, current)


def sketch_routes(sketch: Sketch, gantt: Gantt, top: int) -> None:
    """A line a product, from row `top` down: each step's machine, time and jig."""
    shop = gantt.shop
    for product in range(min(len(shop.products), sketch.rows - top)):
        column = sketch.tile(0, top + product, shop.labels[product], product_colour(product))
        steps = (shop.operations[index] for index in range(shop.first[product], shop.first[product + 1]))
        words = (f"{shop.machines[s.machine]} {number(s.duration)} {shop.jigs[s.jig]}".strip() for s in steps)
        sketch.text(column + 1, top + product, " → ".join(words))
