"""Pictures of what the minimiser does: one nudge, the way down, and the links that it leaves."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.scene.sketch import Sketch
from edu_ga.story.ga.operators.local_search import before_local_search
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.nesting.methods.link_strings import links_of, order_of
from edu_ga.topics.nesting.methods.penalty_function import objective
from edu_ga.topics.nesting.views.cards import Row, cards_panel
from edu_ga.topics.nesting.views.free_layout import FreeLayout
from edu_ga.topics.nesting.views.hybrid_problem import HybridView
from edu_ga.topics.nesting.views.link_inheritance import link_cards
from edu_ga.topics.nesting.views.relaxation_steps import CODE, RelaxationSteps
from edu_ga.wording import number

NUDGE = 15  # degrees: far more than a slope is measured over, so that it can be seen
STAGES = (0, 4)  # iterations


def _row_of(
    label: str, caption: str, steps: RelaxationSteps, layouts: dict[str, FreeLayout], hide: bool = False
) -> Moment:
    """Layouts under their headings, to one scale. Each has its cost below it."""
    frame = tuple(np.max([layout.size for layout in layouts.values()], axis=0).tolist())
    fills = {part: pale(steps.sheet_view.colour(part), 0.35) for part in steps.order}

    def panel(known: Sequence[bool]) -> Panel:
        totals = (number(round(steps.worked(layout).total, 1)) for layout in layouts.values())
        costs = [f"cost {total if shown else '?'}" for total, shown in zip(totals, known, strict=True)]

        def draw(canvas: Canvas, box: Box) -> None:
            for index, ((heading, layout), column) in enumerate(
                zip(layouts.items(), box.columns(len(layouts), 16), strict=True)
            ):
                inner = canvas.scope(f"layout{index}")
                plot = layout.draw_sheet(inner, column.trim(top=40, bottom=44), frame)
                inner.text("heading", (column.cx, plot.box.y - 24), heading, 22, align="centre", face="bold")
                layout.draw_parts(inner, plot, fills)
                layout.draw_faults(inner, plot)
                layout.draw_numbers(inner, plot, steps.order)
                inner.text(
                    "cost",
                    (column.cx, plot.box.bottom + 26),
                    costs[index],
                    26,
                    "accent",
                    align="centre",
                    face="bold",
                )

        def sketch(grid: Sketch) -> None:
            columns = grid.pixels.trim(top=4).columns(len(layouts), 2)
            for (heading, layout), cost, column in zip(layouts.items(), costs, columns, strict=True):
                grid.text(column.x, 0, heading, bold=True)
                grid.text(column.x, 1, cost, "accent")
                layout.sketch(grid, frame, fills, box=column)

        return Panel("descent", "", draw, sketch=sketch, wants=900)

    before = (lambda: panel([False, True, False])) if hide else None
    return Moment(label, caption, panel([True] * len(layouts)), side=(), code=CODE, line=2, before=before)


def nudge(view: HybridView, individual: int) -> Moment:
    """The link whose turn, one way, lowers the cost most while the other way raises it."""
    string, minimiser = before_local_search(view, individual), view.minimiser

    def nudged(position: int, degrees: float) -> Array:
        changed = string.copy()
        changed[position, 3] += np.radians(degrees)
        return changed

    def cost(one: Array) -> float:
        return objective.at_once(minimiser.hulls, minimiser.weights, order_of(one), links_of(one))[0]

    costs = {pair: cost(nudged(*pair)) for pair in product(range(len(string)), (-NUDGE, 0, NUDGE))}
    position, _ = min(costs, key=lambda pair: (costs[pair[0], -pair[1]] <= costs[0, 0], costs[pair]))
    part = int(string[position, 0]) + 1
    headings = {f"Part {part}: −{NUDGE}°": -NUDGE, "As it is": 0, f"Part {part}: +{NUDGE}°": NUDGE}
    layouts = {heading: view.free_layout(nudged(position, degrees)) for heading, degrees in headings.items()}
    steps = view.relaxation(individual)
    low, _, high = (round(steps.worked(layout).total, 1) for layout in layouts.values())
    slope = f"({number(high)} − {number(low)}) / {2 * NUDGE}° = {number((high - low) / (2 * NUDGE), 2)}"
    caption = f"The slope for part {part}'s angle is about {slope} a degree."
    return _row_of("A nudge", caption, steps, layouts, hide=True)


def descent(view: HybridView, individual: int) -> Moment:
    steps = view.relaxation(individual)
    layouts = {f"Step {done}": steps.free_layout(done) for done in STAGES if done < steps.iterations}
    layouts[f"Step {steps.iterations}"] = steps.relaxed
    return _row_of(
        "The way down", "The layout and its cost, after more and more of the minimiser's steps.", steps, layouts
    )


def written_back(view: HybridView, individual: int) -> Moment:
    sheet_view, unit = view.sheet_view(individual), view.minimiser.hulls.unit
    strings = {"Before": before_local_search(view, individual), "After": view.history.genome(individual)}
    rows = [
        Row(name, [card._replace(colour=sheet_view.colour(card.part)) for card in link_cards(string, unit, "")])
        for name, string in strings.items()
    ]
    length = sheet_view.measure(view.history.objective[individual])
    caption = f"The order is the same, and the links are those that the minimiser left. The length is {length}."
    stage = cards_panel("The string, before and after the minimiser", sheet_view, rows)
    return Moment("Written back", caption, stage, side=(), code=CODE, line=5)
