"""Dominance explained: the Pareto front, a child offered to the archive, and the design that each λ favours."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from edu_ga.evolution.pareto import front_indices
from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import padded, spread_out
from edu_ga.scene.colours import Colour, pale
from edu_ga.scene.front import Space
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.reliability.methods.archive import totals_of
from edu_ga.topics.reliability.views.archive import MAXIMISE, MOST_DOTS, Archive
from edu_ga.topics.reliability.views.worksheet import ASKED, Rows, Worksheet
from edu_ga.wording import counted, listed, number

MOST_LISTED = 2000  # designs; with more, only those that the run bred are shown
SEARCHED = 40  # generations


class Scatter(NamedTuple):
    """Points are [cost, reliability]. Only a point of the front has its label to the upper left."""

    space: Space
    front: Array
    others: Array
    labelled: Mapping[str, tuple[Array, Colour]]
    shaded: Array | None = None  # the point whose dominated region is shown

    def draw(self, canvas: Canvas, box: Box) -> None:
        plot = self.space.axes(canvas, box)
        if self.shaded is not None:
            canvas.rect("region", self.space.quadrant(plot, self.shaded, False), fill=pale("warn", 0.7), alpha=0.6)
        for index, point in enumerate(self.others[:: 1 + len(self.others) // 600].tolist()):
            canvas.circle(f"other{index}", plot.at(*point), 3, fill="faint")
        for index, point in enumerate(self.front[:: 1 + len(self.front) // MOST_DOTS].tolist()):
            canvas.circle(f"front{index}", plot.at(*point), 5 if len(self.front) < 30 else 3, fill="accent")
        wanted = [plot.y(point[1]) + (-13 if colour == "warn" else 11) for point, colour in self.labelled.values()]
        heights = spread_out(wanted, 17, plot.box.y + 6, plot.box.bottom - 9)
        for (label, (point, colour)), height in zip(self.labelled.items(), heights, strict=True):
            x, y = plot.at(*point)
            canvas.circle(f"ring {label}", (x, y), 8, stroke=colour, width=3)
            left = colour == "warn" and x > plot.box.x + 9 * len(label) + 12
            at = (x - 11 if left else x + 12, height)
            canvas.text(label, at, label, 15, colour, align="right" if left else "left", face="bold")

    def sketch(self, grid: Sketch) -> None:
        plot = self.space.sketch_axes(grid)
        self.space.sketch_points(grid, plot, self.others, "·", "muted")
        self.space.sketch_points(grid, plot, self.front, "●", "accent")
        for label, (point, colour) in self.labelled.items():
            self.space.sketch_points(grid, plot, point, label if len(label) == 1 else "◆", colour)


def _space(archive: Archive, points: Array) -> Space:
    xs, ys = (padded(values.min(), values.max(), 0.14) for values in points.T)
    return Space((archive.cost, "reliability"), xs, ys, MAXIMISE)


def dominates(first: Array, second: Array) -> Array:
    """No dearer, no less reliable, and not the same. Either may be rows of points."""
    result: Array = (
        (first[..., 0] <= second[..., 0]) & (first[..., 1] >= second[..., 1]) & (first != second).any(-1)
    )
    return result


def _words(archive: Archive, point: Array) -> str:
    return f"{archive.cost} {number(point[0])}, reliability {point[1]:.4f}"


def front_steps(archive: Archive) -> list[Moment]:
    """One design dominating another, then all that nothing dominates."""
    system, history = archive.view.system, archive.history
    every = np.log(system.counts).sum() <= np.log(MOST_LISTED)
    if every:
        totals = system.totals(np.indices(system.counts.tolist()).reshape(len(system.counts), -1).T + 1)
    else:
        totals = totals_of(history, archive.view.coding, np.flatnonzero(history.objective)[:MOST_LISTED].tolist())
    points = archive.tradeoff.points(totals[archive.tradeoff.feasible(totals)])[:, ::-1]
    space, front = _space(archive, points), points[front_indices(points, MAXIMISE)]
    a = front[len(front) // 2]
    beaten, steps = points[dominates(a, points)], []
    title = f"{'All' if every else 'The run’s first'} {counted(len(points), 'feasible design')}"
    if len(beaten):
        b = beaten[np.abs((beaten - a) / np.ptp(points, axis=0).clip(1e-12) - (0.25, -0.25)).sum(axis=1).argmin()]
        pair = Scatter(space, points[:0], points, {"A": (a, "warn"), "B": (b, "bad")}, a)
        caption = f"A ({_words(archive, a)}) dominates B ({_words(archive, b)}), and all else in the shaded corner."
        steps.append(
            Moment(
                "Dominance",
                caption,
                Worksheet(
                    title, None, [f"A: {_words(archive, a)}.   B: {_words(archive, b)}."], pair.draw, pair.sketch
                ).panel(),
            )
        )
    whole = Scatter(space, front, points, {})
    caption = (
        f"Nothing here dominates the {counted(len(front), 'blue design')}: they are the Pareto front of these."
    )
    caption = caption.replace(" of these.", ".") if every else caption
    return [*steps, Moment("The front", caption, Worksheet(title, None, (), whole.draw, whole.sketch).panel())]


def _margin(winners: Array, losers: Array, scale: Array) -> Array:
    """How clearly each winner dominates each loser: the lesser of its two leads. Negative where it does not."""
    leads: Array = ((losers[None] - winners[:, None]) * (1, -1) / scale).min(axis=2)
    return np.where(dominates(winners[:, None], losers[None]), leads, -1)


def update_steps(archive: Archive) -> list[Moment]:
    """From one generation, a child that the archive refuses and one that enters: the clearest such pair."""
    history, best = archive.history, None
    for generation in range(1, min(history.last, SEARCHED) + 1):
        kept, after = archive.members(generation - 1), archive.members(generation)
        born = [child for child in history.births(generation) if history.objective[child]][:MOST_DOTS]
        if not kept or not (entering := [child for child in born if child in after]):
            continue
        old, new = archive.points(kept), archive.points(born)
        scale = np.ptp(np.vstack([old, new]), axis=0).clip(1e-12)
        beaten, beats = (
            _margin(old, new, scale).max(axis=0),
            _margin(archive.points(entering), old, scale).max(axis=1),
        )
        merit = min(beaten.max(), 0.1) + min(beats.max(), 0.1) - 0.03 * max(0, abs(len(kept) - 5) - 1)
        if best is None or merit > best[0]:
            refused = [born[beaten.argmax()]] if beaten.max() >= 0 else []
            best = merit, kept, [*refused, entering[beats.argmax()]]
    return [_offer(archive, best[1], child, best[2]) for child in best[2]] if best else []


def _offer(archive: Archive, kept: list[int], child: int, children: Sequence[int]) -> Moment:
    name, old, (point,) = archive.view.name, archive.points(kept), archive.points([child])
    space = _space(archive, archive.points([*kept, *children]))
    winners, losers = np.flatnonzero(dominates(old, point)), np.flatnonzero(dominates(point, old))
    remarks = {int(row): Cell("dominates it", "warn") for row in winners}
    remarks |= {int(row): Cell("leaves", "bad") for row in losers}
    outcome = Cell("refused", "bad") if len(winners) else Cell("enters", "good")

    def sheet(solved: bool) -> Panel:
        rows: Rows = [[f"child {name(child)}", number(point[0]), f"{point[1]:.4f}", outcome if solved else ASKED]]
        for row, (member, (cost, reliability)) in enumerate(zip(kept, old.tolist(), strict=True)):
            rows.append([name(member), number(cost), f"{reliability:.4f}", remarks.get(row, "") if solved else ""])
        shaded = old[winners[0]] if len(winners) else point
        scatter = Scatter(space, old, old[:0], {"child": (point, "ink")}, shaded if solved else None)
        table = Table("", ["", archive.cost, "reliability", " " * 30], rows, 0)
        return Worksheet("The archive, and a new child", table, (), scatter.draw).panel()

    names = [listed((name(kept[row]) for row in rows), 3) for rows in (winners, losers)]
    if len(winners):
        caption = f"{name(child)} is dominated by {names[0]}, so the archive refuses it."
    else:
        pushed = f"It dominates {names[1]}, which must leave." if len(losers) else "It dominates none, so all stay."
        caption = f"Nothing in the archive dominates {name(child)}, so it enters. {pushed}"
    return Moment("Refused" if len(winners) else "Enters", caption, sheet(True), before=lambda: sheet(False))


def weights_moment(archive: Archive) -> Moment:
    """The design of the front that has the highest F for each λ, on the initial population's scale."""
    history, tradeoff = archive.history, archive.tradeoff
    front = archive.exact if len(archive.exact) else archive.points(archive.members(history.last))
    totals = np.zeros((len(front), archive.view.system.table.shape[2]))
    totals[:, 0], totals[:, tradeoff.cost] = np.log(front[:, 1].clip(1e-300)), front[:, 0]
    start, favoured = totals_of(history, archive.view.coding, history.births(0)), dict[int, list[str]]()
    for weight in (0.2, 0.5, 0.8):
        merit = replace(tradeoff, weight=weight, sweep=0).evaluator_for(start, 0).merit(totals)
        favoured.setdefault(int(merit.argmax()), []).append(str(weight))
    labels = {f"λ = {', '.join(weights)}": front[row] for row, weights in favoured.items()}
    scatter = Scatter(
        _space(archive, front), front, front[:0], {label: (at, "warn") for label, at in labels.items()}
    )
    picks = "; ".join(f"{archive.cost[:20]} {number(at[0])} for {label}" for label, at in labels.items())
    sheet = Worksheet("The design with the highest F", None, (), scatter.draw, scatter.sketch, aside=[f"◆ {picks}"])
    return Moment("Weights", f"Each λ favours one point of the front: {picks}.", sheet.panel())
