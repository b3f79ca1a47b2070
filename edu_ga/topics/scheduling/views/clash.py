"""Why start times make bad genes: two sound schedules, crossed, book a machine twice."""

from dataclasses import replace
from itertools import combinations, permutations

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.genes import Gene, draw_genes, gene_cells, sketch_genes
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.scheduling.model import Shop
from edu_ga.topics.scheduling.views.gantt import Gantt
from edu_ga.topics.scheduling.views.problem import ScheduleView
from edu_ga.wording import number

MOST_OPERATIONS = 36
ROWS = ("Parent A", "Parent B", "Child")


def double_bookings(shop: Shop, starts: Array) -> list[tuple[int, int, float, float]]:
    """Pairs of operations that use one machine at once, with when that begins and ends."""
    ends, machine = starts + shop.duration, shop.facts[:, 1]
    return [
        (a, b, max(starts[a], starts[b]), min(ends[a], ends[b]))
        for a, b in combinations(range(len(starts)), 2)
        if machine[a] == machine[b] and max(starts[a], starts[b]) < min(ends[a], ends[b])
    ]


def clashing_cross(view: ScheduleView) -> tuple[Array, Array, int] | None:
    """Two schedules of the initial population and a cut between products, whose child has few but long overlaps."""
    shop = view.shop
    if len(shop.operations) > MOST_OPERATIONS:
        return None
    schedules, found, clearest = [view.starts(each) for each in view.history.alive(0)[:5]], None, 0.0
    for a, b in permutations(schedules, 2):
        for cut in shop.first[1:-1].tolist():
            clashes = double_bookings(shop, np.r_[a[:cut], b[cut:]])
            clarity = max((end - start for *_, start, end in clashes), default=0) / max(1, len(clashes))
            clarity *= min((a != b)[:cut].mean(), (a != b)[cut:].mean())  # The child should be unlike both.
            if clarity > clearest:
                found, clearest = (a, b, cut), clarity
    return found


def clash(view: ScheduleView, a: Array, b: Array, cut: int) -> Moment:
    shop, schedules = view.shop, (a, b, np.r_[a[:cut], b[cut:]])
    gantt = Gantt(
        replace(shop, changeover=0 * shop.changeover),
        1.04 * max(shop.objective(starts, "makespan") for starts in schedules),
    )
    clashes, count = double_bookings(shop, schedules[2]), len(a)
    culprits = {operation for pair in clashes for operation in pair[:2]}
    genes = [
        [Gene(number(start), "ab"[row if row < 2 else index >= cut]) for index, start in enumerate(starts)]
        for row, starts in enumerate(schedules)
    ]

    def stage(shown: int) -> Panel:
        starts, rows = dict(enumerate(schedules[shown].tolist())), range(max(2, shown + 1))

        def draw(canvas: Canvas, box: Box) -> None:
            top, rest = box.cut_top(min(156, 0.38 * box.h), 2)
            heading, *lines = top.trim(left=100).rows(4, 4)
            cells = gene_cells(heading, count, 84)
            for operation, cell in enumerate(cells if cells[0].w > 24 else ()):
                canvas.text(
                    f"gene-name{operation}",
                    (cell.cx, cell.cy),
                    gantt.name(operation),
                    17 if cell.w > 40 else 14,
                    align="centre",
                    within=cell.w,
                )
            for row in rows:
                canvas.text(
                    ROWS[row], (box.x, lines[row].cy), ROWS[row], 17, face="bold" if row == shown else "sans"
                )
                draw_genes(
                    canvas.scope(f"row{row}"),
                    lines[row],
                    genes[row],
                    marked=culprits if row == 2 else (),
                    widest=84,
                )
            x = (cells[cut - 1].right + cells[cut].x) / 2
            canvas.line("cut", [(x, top.y), (x, top.bottom)], "ink", 2.5, dash=True)
            own = canvas.scope(f"chart{shown}")
            plot = gantt.draw_lanes(own, rest)
            for operation, start in starts.items():
                half = [pair.index(operation) for *pair, _, _ in clashes if shown == 2 and operation in pair]
                bar = gantt.bar(
                    plot, shop.facts[operation, 1], start, start + shop.duration[operation], 0.92 if half else 0.66
                )
                own.tile(
                    f"bar{operation}",
                    bar.rows(2)[half[0]] if half else bar,
                    gantt.name(operation),
                    fill=gantt.colour(operation),
                    stroke="outline",
                )
            for first, second, start, end in clashes if shown == 2 else ():
                overlap = gantt.bar(plot, shop.facts[first, 1], start, end, 1.05)
                own.rect(f"clash{first}.{second}", overlap, 3, stroke="bad", width=5, tip="booked twice")

        def sketch(grid: Sketch) -> None:
            for row in rows:
                grid.text(0, row, ROWS[row], bold=row == shown)
                sketch_genes(grid, row, genes[row], culprits if row == 2 else (), left=9)
            gantt.sketch(grid, starts, top=4, rows=grid.rows - 4)
            for first, second, start, end in clashes[:1] if shown == 2 else ():
                words = (
                    f"{gantt.name(first)} and {gantt.name(second)} overlap from {number(start)} to {number(end)}"
                )
                grid.text(0, 3, words, "bad", bold=True)

        return Panel("clash", "If the genes were start times", draw, f"{ROWS[shown]}'s schedule", sketch)

    first, second, start, end = max(clashes, key=lambda each: each[3] - each[2])
    caption = (
        f"The child takes A's times before the cut and B's after it. Now {gantt.name(first)} and "
        f"{gantt.name(second)} both need {gantt.machine(shop.facts[first, 1])} "
        f"from {number(start)} to {number(end)}."
    )
    steps = [
        Moment(ROWS[row], f"{ROWS[row]} gives each step a start time, and breaks no rule.", stage(row))
        for row in (0, 1)
    ]
    steps.append(Moment(ROWS[2], caption, stage(2)))
    return Moment("Start times as genes", caption, stage(2), inside=lambda: steps, before=lambda: stage(0))
