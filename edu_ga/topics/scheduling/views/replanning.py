"""How a replanned schedule is shown: the past, the outage, and the old plan as a ghost."""

from collections.abc import Container
from dataclasses import dataclass, replace

from edu_ga.recording.model import Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import pale
from edu_ga.scene.fonts import SMALLEST, text_width
from edu_ga.scene.sketch import Sketch
from edu_ga.story.clicks import Adjust
from edu_ga.story.model import Intro
from edu_ga.topics.scheduling.methods.breakdown import Breakdown, Failure
from edu_ga.topics.scheduling.methods.builder import Builder
from edu_ga.topics.scheduling.model import Shop
from edu_ga.topics.scheduling.views.gantt import MOST_BARS, Gantt, Starts
from edu_ga.topics.scheduling.views.problem import ScheduleView
from edu_ga.wording import number


@dataclass(frozen=True)
class OutageGantt(Gantt):
    """Before the failure, `now` is earlier than it, and neither it nor the ghost is drawn."""

    breakdown: Breakdown
    now: float
    failed: bool = True
    ghost: bool = True
    mended: bool = True  # if not, the old plan still runs through the outage

    def draw_lanes(self, canvas: Canvas, box: Box, *keys: str, footer: bool = True) -> Plot:
        ghost = self.ghost and 12 < len(self.shop.operations) <= MOST_BARS
        plot = super().draw_lanes(canvas, box, *keys, *["ghost"] * ghost, footer=footer)
        canvas.rect("past", plot.box._replace(w=plot.x(self.now) - plot.box.x), fill="ink", alpha=0.07)
        if "now" in keys:
            at = (max(plot.x(self.now), plot.box.x + 30), plot.box.y - 12)
            canvas.text("now.label", at, f"now: {number(self.now)}", 16, align="centre", face="bold")
        if ghost:
            for operation in self.breakdown.start_state.remaining.tolist():
                facts, start = self.breakdown.planned.operations[operation], self.breakdown.plan[operation]
                bar = self.bar(plot, facts.machine, start, start + facts.duration)
                tip = f"The old plan had {self.name(operation)} here, from {number(start)}"
                thin = Box(bar.x, bar.y - 0.2 * bar.h, bar.w, 0.14 * bar.h)
                canvas.rect(f"ghost{operation}", thin, 2, fill=pale(self.colour(operation), 0.35), tip=tip)
        return plot

    @property
    def lost(self) -> int | None:
        """The operation that has to start again."""
        return None if self.breakdown.failure.resume else self.breakdown.interrupted

    def changes(self, starts: Starts) -> list[tuple[int, float, float]]:
        """A change waits for now, or for the repair, after which the machine still has the lost operation's jig."""
        changes = {operation: (begin, time) for operation, begin, time in super().changes(starts)}
        shop, failure = self.shop, self.breakdown.failure
        new = [each for each, start in starts.items() if self.failed and self.mended and start >= failure.time]
        after = [each for each in new if shop.facts[each, 1] == failure.machine]
        if self.lost is not None and after:
            first = min(after, key=starts.__getitem__)
            changes[first] = 0, shop.changeover[shop.facts[self.lost, 2], shop.facts[first, 2]]
        for each in changes.keys() & new:
            (begin, time), earliest = changes[each], failure.repaired if each in after else failure.time
            changes[each] = min(max(begin, earliest), starts[each] - time), time
        return [(operation, begin, time) for operation, (begin, time) in changes.items() if time]

    def _draw_lost_work(self, canvas: Canvas, plot: Plot, operation: int) -> None:
        failure, name = self.breakdown.failure, self.name(operation)
        bar = self.bar(plot, failure.machine, self.breakdown.plan[operation], failure.time)
        label = f"{name} lost" if text_width(f"{name} lost", SMALLEST) < bar.w - 4 else ""
        fill, tip = pale(self.colour(operation), 0.75), f"{name} was interrupted, and this work is lost"
        canvas.tile("lost", bar, label, 16, 3, fill=fill, stroke="bad", width=2, dash=True, tip=tip)

    def draw_bars(
        self,
        canvas: Canvas,
        plot: Plot,
        starts: Starts,
        lit: Container[int] | None = None,
        without: Container[int] = (),
    ) -> None:
        if self.failed and self.mended and self.lost is not None:
            self._draw_lost_work(canvas, plot, self.lost)
        plot.upright(canvas, "now", self.now, "ink", 2.5)
        super().draw_bars(canvas, plot, starts, lit, without)
        latest = float(self.breakdown.plan.max())

        def moved(x: float, y: float) -> dict[str, object]:
            time, lane = plot.data(x, y)
            return {
                "time": min(round(time), latest),
                "machine": self.shop.machines[min(int(lane), len(self.shop.machines) - 1)],
            }

        canvas.rect("choose", plot.box, action=Adjust(moved))
        if self.failed:
            self._draw_outage(canvas, plot)

    def _draw_outage(self, canvas: Canvas, plot: Plot) -> None:
        failure = self.breakdown.failure
        bar = self.bar(plot, failure.machine, failure.time, failure.repaired)
        words = f"down until {number(failure.repaired)}"
        tip = f"{self.machine(failure.machine)} is {words}. Click the chart to move the failure."
        label = words if text_width(words, SMALLEST) < bar.w - 20 else f"to {number(failure.repaired)}"
        if not self.mended or (failure.resume and self.breakdown.interrupted is not None):
            whole = self.bar(plot, failure.machine, failure.time, failure.repaired, 1)
            canvas.rect("outage.tint", whole, fill="bad", alpha=0.1)  # The operations in it must still show.
            canvas.rect("outage.below", whole.trim(top=0.86 * whole.h), fill="bad")
            bar, label = whole.cut_top(0.14 * whole.h)[0], ""
        canvas.tile("outage", bar, label, 16, 0, fill="bad", tip=tip)
        longer = Adjust(lambda x, y: {"length": max(0, round(plot.data(x, y)[0] - failure.time))})
        handle = Box(bar.right - 8, bar.y, 8, bar.h)
        canvas.rect(
            "handle",
            handle,
            4,
            fill="bad",
            action=longer,
            tip="Drag to change the repair time",
        )

    def sketch_extras(self, sketch: Sketch, plot: Plot) -> None:
        failure = self.breakdown.failure
        if self.failed:
            left = round(plot.x(failure.time))
            sketch.text(left, plot.y(failure.machine), "x" * max(1, round(plot.x(failure.repaired)) - left), "bad")
        sketch.text(round(plot.x(self.now)), plot.box.bottom, "^", bold=True)


class ReplanView(ScheduleView):
    chromosome = "only the steps still to be done"
    build_label = "Plan the rest"
    intro = Intro(
        "A workshop is following its plan when a machine fails. What is done cannot be changed; the rest can.",
        "Genes leave the chromosome as their operations are frozen. Then see how much the GA gains over simply "
        "pushing everything later. Click the chart to move the failure.",
    )

    def __init__(self, recording: Recording) -> None:
        failure = Failure(*recording.details["failure"])
        self.breakdown = Breakdown(Shop.from_json(recording.problem), recording.arrays["plan"], failure)
        goal, shop = recording.parameters["objective"], self.breakdown.shop
        super().__init__(recording, Builder(shop, goal, self.breakdown.start_state, replay=True))
        self.pushed = recording.arrays["pushed"]
        self.reference = ("pushed", shop.objective(self.pushed, goal))
        self.horizon = max(self.horizon, shop.objective(self.pushed, "makespan"), failure.repaired)

    def gantt(self, individual: int) -> OutageGantt:
        plain = super().gantt(individual)
        return OutageGantt(plain.shop, plain.horizon, self.breakdown, self.breakdown.failure.time)

    def before_failure(self, now: float) -> OutageGantt:
        return replace(
            self.gantt(self.history.best), shop=self.breakdown.planned, now=now, failed=False, ghost=False
        )
