"""Due dates and lateness: marks on the Gantt chart, and a panel of their own."""

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Panel
from edu_ga.topics.scheduling.views.gantt import Gantt, product_colour
from edu_ga.wording import number

MOST_ROWS = 8


def draw_due_dates(canvas: Canvas, plot: Plot, gantt: Gantt, starts: Array) -> None:
    """A pointer under the lane of each product's last step, with a red line for as long as the product is late."""
    shop = gantt.shop
    for product, late in list(shop.lateness(starts).items())[:60]:
        end = shop.completions(starts)[product]
        bar = gantt.bar(plot, shop.operations[shop.first[product + 1] - 1].machine, end - late, end)
        x, y = min(bar.x, plot.box.right), bar.bottom + 1
        tip = f"{shop.products[product]} is due at {number(end - late)}, and is {_verdict(late)}"
        if late > 0:
            canvas.rect(f"late{product}", Box(x, y + 3, bar.w, 4), fill="bad", tip=tip)
        corners = [(x, y), (x + 7, y + 11), (x - 7, y + 11)]
        canvas.polygon(f"due{product}", corners, fill=product_colour(product), stroke="outline", tip=tip)


def _verdict(late: float) -> str:
    return f"{number(late)} late" if late > 0 else "on time"


def due_panel(gantt: Gantt, starts: Array) -> Panel:
    shop = gantt.shop
    ends, lateness = shop.completions(starts), shop.lateness(starts)

    def draw(canvas: Canvas, box: Box) -> None:
        shown = sorted(sorted(lateness, key=lambda product: -lateness[product])[:MOST_ROWS])
        for product, row in zip(shown, box.cut_top(min(box.h, 36 * len(shown)))[0].rows(len(shown)), strict=True):
            late, name = lateness[product], shop.products[product]
            plot = Plot(
                row.trim(24 if len(max(shop.products, key=len)) < 3 else 70, 3, 76, 3), (0, gantt.horizon), (0, 1)
            )
            due = plot.x(min(ends[product] - late, gantt.horizon))
            canvas.text(f"name{product}", (row.x, row.cy), name, within=plot.box.x - row.x - 3)
            bar = plot.box.inset(0, 3)._replace(w=plot.x(ends[product]) - plot.box.x)
            canvas.rect(
                f"bar{product}", bar, 2, fill=product_colour(product), tip=f"Done at {number(ends[product])}"
            )
            canvas.rect(
                f"over{product}", bar._replace(x=due, w=max(0, bar.right - due)), fill="bad" if late > 0 else None
            )
            canvas.line(f"due{product}", [(due, plot.box.y), (due, plot.box.bottom)], "ink", 2.5)
            colour = "bad" if late > 0 else "muted"
            canvas.text(
                f"verdict{product}", (row.right, row.cy), _verdict(late), colour=colour, align="right", within=74
            )

    def table() -> Table:
        rows: list[list[str | Cell]] = [
            [shop.products[p], number(ends[p] - late), Cell(_verdict(late), "bad" if late > 0 else None)]
            for p, late in lateness.items()
        ]
        return Table("Due dates", ["product", "due", ""], rows)

    return Panel("due", "Done, against due dates", draw, table=table)
