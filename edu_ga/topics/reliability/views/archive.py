"""The Pareto archive against the exact front, and the hypervolume that measures it."""

import math
from collections.abc import Hashable
from functools import cached_property

import numpy as np

from edu_ga.evolution.pareto import hypervolume
from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import padded
from edu_ga.scene.colours import pale
from edu_ga.scene.front import Space
from edu_ga.scene.legend import dot, draw_legend, stretch
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.scene.subject import showing
from edu_ga.story.clicks import Focus
from edu_ga.story.curves import Curve, curves_panel
from edu_ga.story.filling import filling
from edu_ga.story.model import Panel
from edu_ga.topics.reliability.methods.archive import totals_of
from edu_ga.topics.reliability.methods.problems import Tradeoff
from edu_ga.topics.reliability.views.problem import DesignView
from edu_ga.wording import number

MAXIMISE = (False, True)  # Here points are [cost, reliability], as they are drawn.
MOST_DOTS = 200


class Archive:
    def __init__(self, view: DesignView, tradeoff: Tradeoff) -> None:
        self.view, self.history, self.tradeoff = view, view.history, tradeoff
        exact = view.recording.exact
        self.exact = np.array(exact["solution"]["front"] if exact else []).reshape(-1, 2)[:, ::-1]
        self.cost = view.system.resources[tradeoff.cost - 1]
        every = np.vstack([self.exact, self.points(self.members(self.history.last)), self.points(self.members(0))])
        every = every if len(every) else self.points(self.history.alive(0))
        dearest = 1.01 * every[:, 0].max() or 1
        unit = 10 ** (math.floor(math.log10(dearest)) - 1)
        self.corner = (math.ceil(dearest / unit) * unit, 0.0)  # The hypervolume is measured from here.
        xs, ys = padded(every[:, 0].min(), self.corner[0], 0.04), padded(every[:, 1].min(), every[:, 1].max(), 0.04)
        self.space = Space((self.cost, "reliability"), xs, ys, MAXIMISE)

    def members(self, generation: int) -> list[int]:
        members: list[int] = self.history.table("archive").at("members", generation).astype(int).tolist()
        return members

    def points(self, members: list[int]) -> Array:
        return self.tradeoff.points(totals_of(self.history, self.view.coding, members))[:, ::-1]

    def volume(self, points: Array) -> float:
        return hypervolume(points, self.corner, MAXIMISE)

    @cached_property
    def shares(self) -> Array:
        """Each generation's hypervolume, as a share of the exact front's or else of the last archive's."""
        table = self.history.table("archive")
        rows = [table.at("members", generation).astype(int) for generation in range(self.history.last + 1)]
        ever = np.unique(np.concatenate(rows))
        points = self.points(ever.tolist())
        volumes = np.array([self.volume(points[np.searchsorted(ever, row)]) for row in rows])
        shares: Array = volumes / (self.volume(self.exact) or volumes[-1] or 1)
        return shares

    @property
    def against(self) -> str:
        return "the exact front" if len(self.exact) else "the final archive"

    def on_front(self, generation: int) -> int:
        """How many of the archive's points are exactly Pareto optimal."""
        found = self.points(self.members(generation))
        return int(np.isclose(found[:, None], self.exact, rtol=1e-10, atol=0).all(axis=2).any(axis=1).sum())

    def panel(self, generation: int, shown: int | None, focus: Hashable, key: bool = True) -> Panel:
        members = self.members(generation)
        archive, space = self.points(members), self.space
        alive = [member for member, _ in self.history.distinct(generation)][:MOST_DOTS]

        def draw(canvas: Canvas, box: Box) -> None:
            plot = space.axes(canvas, box)
            with showing(canvas, generation, marked=False):
                space.shade(canvas, plot, "covered", archive, self.corner, fill=pale("accent", 0.6), alpha=0.35)
            if len(self.exact):
                canvas.line("exact", plot.points(*space.staircase(self.exact, self.corner).T), "good", 2)
            stride = 1 + len(members) // MOST_DOTS
            for member, (cost, reliability) in zip(members[::stride], archive[::stride].tolist(), strict=True):
                tip = f"Reliability {reliability:.4f} for {self.cost} {number(cost)}. Click to see the design."
                at = plot.at(*space.within([[cost, reliability]])[0])
                canvas.circle(f"kept{member}", at, 4, fill="accent", action=Focus(member), tip=tip)
            for member, point in zip(alive, plot.points(*space.within(self.points(alive)).T).tolist(), strict=True):
                colour = "b" if self.history.objective[member] else "bad"
                canvas.circle(f"alive{member}", point, 6, stroke=colour, width=1.2)
            if shown is not None:
                at = plot.at(*space.within(self.points([shown]))[0])
                canvas.circle(f"shown{shown}", at, 11, stroke="ink", width=2)
            ringed = "" if shown is None else "design clicked" if shown == focus else "best compromise"
            if key:
                self._draw_key(canvas, plot.box, ringed, not self.history.objective[alive].all())

        def sketch(grid: Sketch) -> None:
            plot = space.sketch_axes(grid)
            space.sketch_points(grid, plot, self.exact, "·", "good")
            space.sketch_points(grid, plot, self.points(alive), "o", "warn")
            space.sketch_points(grid, plot, archive, "●", "accent")

        def table() -> Table:
            rows = [[number(cost), f"{reliability:.4f}"] for cost, reliability in archive.tolist()]
            return Table(
                "Archive", [self.cost, "reliability"], rows, members.index(shown) if shown in members else None
            )

        headline = f"λ = {self.tradeoff.weight_in(generation):.2f},  {len(members):,} archived"
        return filling(Panel("front", "The Pareto archive", draw, headline, sketch, table), 640, 290)

    def _draw_key(self, canvas: Canvas, box: Box, ringed: str, infeasible: bool) -> None:
        """In the corner that holds only dear, unreliable designs."""
        entries = [
            dot("archive", fill="accent"),
            dot("population", stroke="b", width=2),
            *[dot("infeasible", stroke="bad", width=2)] * infeasible,
            *[dot(ringed, stroke="ink", width=2)] * bool(ringed),
        ]
        entries += [stretch(f"exact front, {len(self.exact)} points", "good")] * bool(len(self.exact))
        draw_legend(canvas, Box(box.right - 250, box.bottom - 96, 220, 80), entries)

    def chart(self, generation: int) -> Panel:
        last = self.history.last
        curves = [Curve("now", range(last + 1), (100 * self.shares).round(1).tolist(), generation, "accent")]
        curves.append(Curve("exact" if len(self.exact) else "final", [0, max(1, last)], [100, 100], 1, "good"))
        return curves_panel("chart", "Hypervolume (%)", "generation", curves, lambda x: min(round(x), last))
