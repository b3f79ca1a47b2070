"""The Gantt chart: a lane for each machine, and a bar for each operation."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Unpack

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas, Style
from edu_ga.scene.chart import Plot, ticks
from edu_ga.scene.colours import Colour, category, mix, on, pale
from edu_ga.scene.fonts import SMALLEST, text_width
from edu_ga.scene.legend import Entry, draw_legend, stretch, swatch
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.story.model import Panel
from edu_ga.topics.scheduling.model import Shop
from edu_ga.wording import number

Starts = Mapping[int, float]  # by operation; those not yet placed are absent
MOST_BARS = 400  # more are drawn as one picture, without labels


def product_colour(product: int) -> Colour:
    """The first two colours are passed over, since they stand for parents A and B."""
    return category(product + 2)


@dataclass(frozen=True)
class Gantt:
    shop: Shop
    horizon: float

    def product(self, operation: int) -> str:
        return self.shop.products[self.shop.operations[operation].product]

    def name(self, operation: int) -> str:
        """A2 is product A's second step; 3.2 and Gear.2 are those of products 3 and Gear."""
        product = self.shop.labels[self.shop.product[operation]]
        return f"{product}{'' if len(product) == 1 and product.isalpha() else '.'}{self.shop.step(operation)}"

    def colour(self, operation: int) -> Colour:
        return product_colour(self.shop.product[operation])

    def machine(self, machine: int) -> str:
        name = self.shop.machines[machine]
        return f"Machine {name}" if len(name) < 3 else name

    def panel(
        self,
        title: str,
        draw: Callable[[Canvas, Box], None],
        headline: str,
        starts: Starts,
        current: int | None = None,
    ) -> Panel:
        return Panel(
            "gantt",
            title,
            draw,
            headline,
            lambda grid: self.sketch(grid, starts, current),
            lambda: self.table(starts, current),
        )

    def draw_lanes(self, canvas: Canvas, box: Box, *keys: str, footer: bool = True) -> Plot:
        """The empty chart, with a legend for the marks that `keys` name.

        In the plot, machine m's lane runs from y = m down to m + 1.
        """
        names = [self.machine(machine) for machine in range(len(self.shop.machines))]
        labelled = (box.h - 60) / len(names) >= SMALLEST + 1
        size = 18 if box.w > 700 and (box.h - 60) / len(names) > 30 else 15
        left = min(140, max(text_width(name, size) for name in names)) + 12 if labelled else 8
        plot = Plot(box.trim(left, 22, 14, 40 if footer else 24), (0, self.horizon), (len(names), 0))
        plot.x_axis(canvas, "", grid=True)
        for machine, name in enumerate(names if labelled else ()):
            canvas.text(
                f"machine{machine}",
                (plot.box.x - 10, plot.y(machine + 0.5)),
                name,
                size,
                align="right",
                within=left - 11,
            )
            plot.level(canvas, f"lane{machine}", machine, "grid")
        if footer:
            name, y = f"time ({self.shop.unit})" if self.shop.unit else "time", plot.box.bottom + 32
            canvas.text("time", (plot.box.right, y), name, colour="muted", align="right", within=110)
            self._draw_legend(canvas, Box(plot.box.x, y - 8, plot.box.w - 90, 20), keys)
        return plot

    def _draw_legend(self, canvas: Canvas, box: Box, keys: Sequence[str]) -> None:
        def pointer(own: Canvas, at: Point) -> None:
            own.polygon(
                "mark", [(at[0], at[1] - 5), (at[0] + 7, at[1] + 6), (at[0] - 7, at[1] + 6)], stroke="muted"
            )

        entries = [stretch("jig change", "faint", 8)] * bool(self.shop.changeover.any())
        entries += [stretch("old plan", pale(product_colour(0), 0.35), 6)] * ("ghost" in keys)
        entries += [swatch("critical", stroke="ink", width=2.5)] * ("critical" in keys)
        entries += [Entry("due", pointer), stretch("late", "bad", 4)] * bool("due" in keys and self.shop.due)
        if self.shop.labels != self.shop.products:
            entries += [
                swatch(name[:14], fill=product_colour(each)) for each, name in enumerate(self.shop.products)
            ]
        draw_legend(canvas, box, entries)

    def bar(self, plot: Plot, machine: int, start: float, end: float, share: float = 0.66) -> Box:
        lane = Box(plot.x(start), plot.y(machine), plot.x(end) - plot.x(start), plot.y(1) - plot.y(0))
        return lane.centred(lane.w, min(lane.h * share, 90 * share))

    def draw_operation(
        self, canvas: Canvas, plot: Plot, operation: int, start: float, **style: Unpack[Style]
    ) -> None:
        facts = self.shop.operations[operation]
        end, jig = start + facts.duration, self.shop.jigs[facts.jig]
        tip = (
            f"Product {self.product(operation)}, step {self.shop.step(operation)}, on "
            f"{self.machine(facts.machine)} "
            f"from {number(start)} to {number(end)}{f', with jig {jig}' if jig else ''}"
        )
        usual: Style = {"fill": self.colour(operation), "stroke": "outline", "tip": tip}
        bar, name = self.bar(plot, facts.machine, start, end), self.name(operation)
        label = name if text_width(name, SMALLEST) < bar.w - 1 else self.shop.labels[facts.product]
        style, key, jig = usual | style, f"operation{operation}", f"jig {jig}" if jig.isdigit() else jig
        if len(self.shop.operations) > 12 or not jig or bar.h < 36 or text_width(jig, SMALLEST) > bar.w:
            canvas.tile(key, bar, label, 19, 3, **style)
            return
        canvas.rect(key, bar, 3, **style)
        ink = on(style["fill"] or "panel")
        canvas.text(f"{key}.label", (bar.cx, bar.cy - 8), label, 18, ink, align="centre", within=bar.w)
        canvas.text(
            f"{key}.jig",
            (bar.cx, bar.cy + 10),
            jig,
            SMALLEST,
            ink,
            align="centre",
            within=bar.w,
        )

    def draw_transfer(self, canvas: Canvas, plot: Plot, key: str, operation: int, starts: Starts) -> None:
        """An arrow from the end of the product's step before, to its arrival at this operation's machine."""
        earlier, machine = self.shop.operations[operation - 1], self.shop.operations[operation].machine
        if earlier.machine != machine:
            left = starts[operation - 1] + earlier.duration
            old, new = self.bar(plot, earlier.machine, left, left), self.bar(plot, machine, 0, 0)
            x = plot.x(left + self.shop.transfer[earlier.machine, machine])
            canvas.arrow(key, [(old.x, old.cy), (x, new.y if new.y > old.y else new.bottom)], "accent", 2.5)

    def changes(self, starts: Starts) -> list[tuple[int, float, float]]:
        """(operation, when the change to its jig begins, how long that takes), where there is one."""
        operations = self.shop.operations
        ordered = sorted(
            starts, key=lambda index: (operations[index].machine, starts[index], operations[index].duration)
        )
        return [
            (b, starts[a] + operations[a].duration, time)
            for a, b in pairwise(ordered)
            if operations[a].machine == operations[b].machine
            and (time := self.shop.changeover[operations[a].jig, operations[b].jig])
        ]

    def draw_bars(
        self,
        canvas: Canvas,
        plot: Plot,
        starts: Starts,
        lit: Container[int] | None = None,
        without: Container[int] = (),
    ) -> None:
        """With `lit`, all other bars are pale. The caller draws those `without` itself."""
        if len(starts) > MOST_BARS:
            self.draw_picture(canvas, plot.box, starts)
            return
        for operation, begin, time in self.changes(starts):
            facts = self.shop.operations[operation]
            bar = self.bar(plot, facts.machine, begin, begin + time, 0.2)
            canvas.rect(
                f"change{operation}",
                bar,
                fill="faint",
                tip=f"Changing to jig {self.shop.jigs[facts.jig]} takes {number(time)}",
            )
        for operation, start in starts.items():
            if operation not in without:
                dimmed = lit is not None and operation not in lit
                style: Style = {"fill": pale(self.colour(operation), 0.5), "stroke": "faint"} if dimmed else {}
                self.draw_operation(canvas, plot, operation, start, **style)

    def draw_picture(self, canvas: Canvas, box: Box, starts: Starts) -> None:
        """The bars as one shape: for a thumbnail, or a very large shop."""
        columns = int(2 * box.w) + 1
        cells, scale = np.zeros((5 * len(self.shop.machines) + 1, columns), np.uint8), columns / self.horizon
        for operation, start in starts.items():
            product, machine, duration, _ = self.shop.operations[operation]
            during = slice(round(start * scale), round((start + duration) * scale))
            cells[5 * machine + 1 : 5 * machine + 5, during] = 1 + product % 12
        rows = np.repeat(cells, max(1, 100 // len(cells)), axis=0)
        canvas.cells("schedule", box, rows, ["well", *map(product_colour, range(12))])

    def draw_path(
        self, canvas: Canvas, plot: Plot, starts: Starts, critical: Array, marked: Sequence[int] = ()
    ) -> None:
        """Outlines on the critical operations, and the `marked` ones on top."""
        for operation in np.flatnonzero(critical).tolist()[:MOST_BARS]:
            facts = self.shop.operations[operation]
            bar = self.bar(plot, facts.machine, starts[operation], starts[operation] + facts.duration)
            canvas.rect(f"critical{operation}", bar, 3, stroke="ink", width=3)
        for operation in marked:
            self.draw_operation(canvas, plot, operation, starts[operation], stroke="bad", width=4)

    def sketch_extras(self, sketch: Sketch, plot: Plot) -> None:
        """Marks over the text chart. The plot counts in characters."""

    def sketch(
        self, sketch: Sketch, starts: Starts, current: int | None = None, top: int = 0, rows: int = 0
    ) -> None:
        """In `rows` rows from `top`; by default, in all of them."""
        rows = rows or sketch.rows
        names = [name[:7] for name in self.shop.machines]
        left, pitch = max(map(len, names)) + 1, 2 if rows >= 2 * len(names) else 1
        scale = (sketch.columns - left - 1) / self.horizon
        lanes = min(len(names), (rows - 1 + pitch - 1) // pitch)

        def span(start: float, end: float) -> tuple[int, int]:
            return left + round(start * scale), max(1, round(end * scale) - round(start * scale))

        for machine in range(lanes):
            sketch.text(0, top + machine * pitch, names[machine])
            sketch.text(left, top + machine * pitch, "·" * (sketch.columns - left - 1), "faint")
        for operation, begin, time in self.changes(starts):
            column, width = span(begin, begin + time)
            sketch.text(column, top + self.shop.operations[operation].machine * pitch, "~" * width, "muted")
        for operation in sorted(starts, key=lambda operation: operation == current):
            facts = self.shop.operations[operation]
            column, width = span(starts[operation], starts[operation] + facts.duration)
            label = next(
                (text for text in (self.name(operation), self.shop.labels[facts.product]) if len(text) <= width), ""
            )
            fill = mix(self.colour(operation), "outline", 0.8 if operation == current else 0)
            sketch.text(
                column, top + facts.machine * pitch, label.center(width), on(fill), fill, operation == current
            )
        row = min(lanes * pitch - pitch + 1, rows - 1)
        sketch.text(0, top + row, " " * sketch.columns)
        for tick in ticks((0, self.horizon), sketch.columns / 8):
            sketch.text(left + round(tick * scale), top + row, number(tick), "muted")
        self.sketch_extras(
            sketch, Plot(Box(left, top, self.horizon * scale, row), (0, self.horizon), (row / pitch, 0))
        )

    def table(self, starts: Starts, current: int | None = None) -> Table:
        rows: list[list[str | Cell]] = [
            [
                Cell(self.name(operation), on(self.colour(operation)), self.colour(operation)),
                self.shop.machines[self.shop.operations[operation].machine],
                f"{number(start)}–{number(start + self.shop.duration[operation])}",
            ]
            for operation, start in starts.items()
        ]
        marked = next((row for row, operation in enumerate(starts) if operation == current), None)
        return Table("Operations", ["step", "machine", "time"], rows, marked)
