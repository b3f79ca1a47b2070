"""Pictures that explain the problem: two schedules, the rules, the score, and how many orders there are."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.scheduling.model import Shop
from edu_ga.topics.scheduling.views.due_dates import draw_due_dates
from edu_ga.topics.scheduling.views.gantt import Gantt
from edu_ga.topics.scheduling.views.problem import ScheduleView
from edu_ga.topics.scheduling.views.routes import beside_routes, routes_table, sketch_routes
from edu_ga.topics.scheduling.views.sums import Sum, above_sums, sketch_sums
from edu_ga.wording import counted, number

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Chart(NamedTuple):
    heading: str
    gantt: Gantt
    starts: Array


def two_charts(title: str, charts: Sequence[Chart], due: bool = False) -> Panel:
    """To one time scale: one above the other, or side by side if the lanes would be too thin."""
    lanes = len(charts[0].gantt.shop.machines)

    def draw(canvas: Canvas, box: Box) -> None:
        stacked = (box.h / 2 - 56) / lanes >= 22
        boxes = box.cut_top(box.h / 2 - 12, 8) if stacked else box.columns(2, 16)
        for index, ((heading, gantt, starts), part) in enumerate(zip(charts, boxes, strict=True)):
            own, last = canvas.scope(f"chart{index}"), index == len(charts) - 1
            plot = gantt.draw_lanes(own, part.trim(top=4), *["due"] * due, footer=last or not stacked)
            own.text("heading", (part.x, part.y + 11), heading, 20 if stacked else 17, face="bold", within=part.w)
            gantt.draw_bars(own, plot, dict(enumerate(starts.tolist())))
            if due:
                draw_due_dates(own, plot, gantt, starts)

    def sketch(grid: Sketch) -> None:
        for index, (heading, gantt, starts) in enumerate(charts):
            top = index * (grid.rows // 2)
            grid.text(0, top, heading, bold=True)
            gantt.sketch(grid, dict(enumerate(starts.tolist())), top=top + 1, rows=grid.rows // 2 - 1)

    return Panel("charts", title, draw, sketch=sketch)


def by_priority(view: ScheduleView) -> Array:
    """The obvious schedule: book all of the most urgent product's steps, then the next product's."""
    return view.builder.starts(np.argsort(-view.shop.priorities[view.builder.products], kind="stable"))


def problem(view: ScheduleView) -> Moment:
    shop, schedules = view.shop, (by_priority(view), view.starts(view.history.best))
    ends = [shop.objective(starts, "makespan") for starts in schedules]
    gantt, names = Gantt(shop, 1.04 * max(ends) or 1), ("Most urgent product first", "Found by the GA")
    charts = [
        Chart(f"{name}: all done at {number(end)}", gantt, starts)
        for name, end, starts in zip(names, ends, schedules, strict=True)
    ]
    caption = (
        f"The same {counted(len(shop.operations), 'step')} on the same {counted(len(shop.machines), 'machine')}, "
        "twice. A row is a machine, a bar is one step of a product, and time runs to the right."
    )
    return Moment("The problem", caption, two_charts("Two schedules, as Gantt charts", charts))


def scored_charts(
    view: ScheduleView, title: str, gantt: Gantt, schedules: dict[str, Array], due: bool = False
) -> Panel:
    """Two schedules by their names, each with its score worked out."""
    charts = [Chart(f"{name}: {view.worked_score(starts, 3)}", gantt, starts) for name, starts in schedules.items()]
    return two_charts(title, charts, due)


def rules(view: ScheduleView) -> Moment:
    """The obvious schedule beside the routes, with the most urgent product's way through it."""
    shop, starts = view.shop, dict(enumerate(by_priority(view).tolist()))
    gantt = Gantt(shop, 1.04 * shop.objective(by_priority(view), "makespan") or 1)
    product = int(shop.priorities.argmax())

    def draw(canvas: Canvas, box: Box) -> None:
        plot = gantt.draw_lanes(canvas, beside_routes(canvas, box, gantt))
        gantt.draw_bars(canvas, plot, starts)
        for operation in range(shop.first[product] + 1, shop.first[product + 1]):
            gantt.draw_transfer(canvas, plot, f"transfer{operation}", operation, starts)

    def sketch(grid: Sketch) -> None:
        rows = max(len(shop.machines) + 1, grid.rows - len(shop.products) - 1)
        gantt.sketch(grid, starts, rows=min(rows, grid.rows))
        sketch_routes(grid, gantt, rows + 1)

    losses = [
        ("Moving a product to its next machine (a transfer)", shop.transfer),
        ("Changing a jig", shop.changeover),
    ]
    caption = " ".join(f"{what} takes {_range(times, shop.unit)}." for what, times in losses if times.any())
    stage = Panel("rules", "Each product's route, and one schedule", draw, "", sketch, lambda: routes_table(gantt))
    return Moment(
        "The rules", caption or "A product's steps keep their order, and a machine does one at a time.", stage
    )


def _range(times: Array, unit: str) -> str:
    between = times[~np.eye(len(times), dtype=bool)] if len(times) > 1 else times
    return f"{' to '.join(dict.fromkeys(map(number, (between.min(), between.max()))))} {unit}".strip()


def score_sums(shop: Shop, starts: Array, goal: str) -> list[Sum]:
    ends, value = shop.completions(starts), number(shop.objective(starts, goal))
    if goal == "makespan":
        return [Sum("Makespan", value, "when the last product is done", "accent")]
    if len(ends) > 6:
        return [Sum("Total", value, "priority × finish time, over all products", "accent")]
    terms = [number(term) for term in shop.priorities * ends]
    sums = [
        Sum(name, f"{number(priority)} × {number(end)} = {term}", "priority × finish")
        for name, priority, end, term in zip(shop.products, shop.priorities, ends, terms, strict=True)
    ]
    return [
        *sums,
        Sum("Total", f"{' + '.join(terms)} = {value}" if len(ends) < 4 else value, "less is better", "accent"),
    ]


def score(view: ScheduleView) -> Moment:
    shop, obvious = view.shop, by_priority(view)
    gantt, starts = Gantt(shop, 1.04 * shop.objective(obvious, "makespan") or 1), dict(enumerate(obvious.tolist()))
    sums, last = score_sums(shop, obvious, view.goal), (shop.first[1:] - 1).tolist()

    def draw(canvas: Canvas, box: Box) -> None:
        plot = gantt.draw_lanes(canvas, above_sums(canvas, box, sums))
        for product, end in enumerate(shop.completions(obvious)[:3] if len(last) <= 3 else ()):
            plot.upright(canvas, f"finish{product}", end, "ink", 1.5, dash=True)
            if end not in shop.completions(obvious)[:product]:
                canvas.text(
                    f"finish{product}.label", (plot.x(end), plot.box.y - 12), number(end), 17, align="centre"
                )
        gantt.draw_bars(canvas, plot, starts, last)

    def sketch(grid: Sketch) -> None:
        rows = max(len(shop.machines) + 1, grid.rows - len(sums))
        gantt.sketch(grid, starts, rows=min(rows, grid.rows))
        sketch_sums(grid, sums, rows)

    caption = (
        f"Most urgent first, the {view.objective} is {view.format(shop.objective(obvious, view.goal))}. "
        f"The GA's best schedule has {view.value(view.history.best)}."
    )
    return Moment("The score", caption, Panel("score", "Scoring a schedule", draw, sketch=sketch))


def orders(steps: Sequence[int]) -> int:
    """In how many orders the steps can be booked, if each product's keep their own order."""
    return math.factorial(sum(steps)) // math.prod(map(math.factorial, steps))


def _large(count: int) -> str:
    if count < 10**9:
        return f"{count:,}"
    power = int(math.log10(count))
    return f"{count // 10 ** (power - 2) / 100:.1f} × 10{str(power).translate(_SUPERSCRIPTS)}"


def _time_to_try(count: int) -> str:
    """At a million a second."""
    for unit, seconds in (("years", 31_557_600), ("days", 86_400), ("minutes", 60), ("seconds", 1)):
        if (whole := (2 * count // (seconds * 10**6) + 1) // 2) >= 2:
            return (
                f"{number(whole / 1e6, 2)} million years" if 10**6 <= whole < 10**9 else f"{_large(whole)} {unit}"
            )
    return "a moment"


def search_space(view: ScheduleView) -> Moment:
    own = np.diff(view.shop.first).tolist()
    shops = {
        f"{products} products × {steps} steps": orders([steps] * products)
        for products, steps in ((3, 3), (4, 4), (5, 5), (6, 5))
    }
    rows = [[name, _large(count), _time_to_try(count)] for name, count in shops.items()]
    table = Table("Orders of booking", ["shop", "orders", "at a million a second"], rows)

    def draw(canvas: Canvas, box: Box) -> None:
        size, lines = (
            24 if box.w > 1000 else 18 if box.w > 740 else 14,
            box.centred(box.w, min(box.h, 400)).rows(5, 12),
        )
        left, right = box.x + 11.5 * size, box.right - 11.5 * size
        canvas.text("orders", (left, lines[0].cy), "orders (log scale)", size, "muted")
        canvas.text("time", (box.right, lines[0].cy), table.columns[2], size, "muted", align="right")
        for (name, many, time), count, line in zip(rows, shops.values(), lines[1:], strict=True):
            width = (right - left) * math.log(count) / math.log(max(shops.values()))
            canvas.text(name, (box.x, line.cy), name, size)
            canvas.tile(f"{name}.bar", line._replace(x=left, w=width), many, size + 2, fill=pale("accent", 0.6))
            canvas.text(f"{name}.time", (box.right, line.cy), time, size, align="right", face="bold")

    caption = (
        f"This shop's {counted(sum(own), 'step')} can be booked in {_large(orders(own))} "
        f"order{'s' * (len(own) > 1)}, keeping each product's own steps in turn."
    )
    return Moment("The search space", caption, Panel("space", "Trying every order", draw, table=lambda: table))
