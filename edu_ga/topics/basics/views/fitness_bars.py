"""Individuals that have only a name and a fitness, as bars."""

from collections.abc import Collection, Mapping, Sequence
from string import ascii_uppercase
from typing import NamedTuple

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, spread_out
from edu_ga.scene.colours import category
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Panel
from edu_ga.wording import number


def letter(individual: int) -> str:
    return ascii_uppercase[individual]


class Bars(NamedTuple):
    individuals: Sequence[int]
    values: Sequence[float]
    top: float  # the value of a bar of full height
    dropped: Collection[int] = ()  # places
    levels: Mapping[str, float] | None = None  # lines across, by name

    def label(self, place: int) -> str:
        return number(self.values[place]) + " (dropped)" * (place in self.dropped)

    def draw(self, canvas: Canvas, box: Box) -> None:
        levels, count = self.levels or {}, len(self.values)
        size = 24 if box.h > 280 and box.w > 75 * count else 18 if box.h > 280 else 14
        area = box.centred(min(box.w, 180 * count), box.h).trim(top=size + 8, bottom=size + 10)
        plot = Plot(area.trim(right=(48 + 10 * (size > 18)) * bool(levels)), (0, count), (0, self.top))
        plot.level(canvas, "ground", 0, "faint")
        width = plot.box.w / count
        heights = spread_out([plot.y(level) for level in levels.values()], 20, box.y + 10, plot.box.bottom)
        for (name, level), y, colour in zip(levels.items(), heights, ("ink", "bad"), strict=False):
            plot.level(canvas, name, level, colour, 2, dash=True)
            canvas.text(f"{name}.name", (plot.box.right + 6, y), name, 18 if size > 18 else 14, colour)
        for place, (individual, value) in enumerate(zip(self.individuals, self.values, strict=True)):
            (x, y), gone = plot.at(place + 0.5, value), place in self.dropped
            bar, name = Box(x - 0.36 * width, y, 0.72 * width, plot.box.bottom - y), letter(individual)
            tip = f"{name}: fitness {self.label(place)}"
            canvas.rect(f"bar{place}", bar, 3, fill="well" if gone else category(individual), tip=tip)
            if width > 16:
                at = (x, bar.bottom + 0.5 * size + 6)
                canvas.text(f"name{place}", at, name, size, "muted" if gone else "ink", align="centre")
            inside = bool(levels) and bar.h > 2 * size + 20  # The lines run past the bars' tops.
            label = Box(x - width / 2, bar.bottom - size - 14 if inside else y - size - 6, width, size + 4)
            if inside and not gone:
                canvas.tile(
                    f"value{place}",
                    label._replace(x=bar.x, w=bar.w),
                    number(value),
                    size,
                    fill=category(individual),
                )
            else:
                canvas.tile(f"value{place}", label, number(value), size)

    def sketch(self, grid: Sketch, top: int = 0) -> None:
        for place, individual in enumerate(self.individuals[: grid.rows - top]):
            grid.text(0, top + place, f"{letter(individual)} {number(self.values[place]):>6}")
            grid.bar(10, top + place, grid.columns - 12, self.values[place] / self.top, category(individual))

    def panel(self, name: str, title: str, headline: str = "") -> Panel:
        return Panel(name, title, self.draw, headline, sketch=self.sketch)
