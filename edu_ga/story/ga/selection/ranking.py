"""Stages that show the population by rank: the wheel that picks parents, and the line-up that a child joins."""

from collections.abc import Sequence
from typing import NamedTuple

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import axes, padded
from edu_ga.scene.colours import Colour, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Sketch
from edu_ga.scene.subject import showing
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.ga.selection.wheel import draw_wheel, sketch_wheel
from edu_ga.story.model import Panel
from edu_ga.wording import percent

MOST_BARS = 300


class Spin(NamedTuple):
    """One spin of the rank wheel, and the individual that it picked."""

    member: int
    rank: int  # from 0
    spin: float


def spin_panel(view: ProblemView, shares: Array, draws: Sequence[Spin]) -> Panel:
    """The rank wheel after the given spins."""
    colours = {draw.rank: colour for draw, colour in zip(draws, "ab", strict=False)}
    pointer = len(draws) + draws[-1].spin if draws else 0

    def facts(draw: Spin) -> list[str]:
        return [
            f"rank {draw.rank + 1}, chance {percent(shares[draw.rank])}",
            f"{view.objective} {view.value(draw.member)}",
        ]

    def draw(canvas: Canvas, box: Box) -> None:
        left, right = box.cut_left(min(box.h + 64, box.w * 0.6), 24)
        draw_wheel(canvas, left, shares, [str(rank + 1) for rank in range(len(shares))], colours, pointer)
        for index, card in enumerate(right.centred(right.w, min(right.h, 440)).rows(2, 12)):
            inner, known = canvas.scope("AB"[index]), index < len(draws)
            inner.rect("card", card, 8, fill=pale("ab"[index], 0.8) if known else "well")
            wide = card.w > 520
            size = 20 if wide else 15
            inner.text("name", (card.x + 12, card.y + size + 5), f"Parent {'AB'[index]}", size + 2, face="bold")
            if known:
                for row, fact in enumerate(facts(draws[index])):
                    at = (card.x + 12, card.y + (2.9 + 1.35 * row) * size)
                    inner.text(f"fact{row}", at, fact, size, within=(270 if wide else card.w) - 16)
                picture = card.trim(280, 10, 12, 10) if wide else card.trim(12, 80, 12, 10)
                with showing(inner, draws[index].member, marked=False):
                    view.thumbnail(inner.scope("picture"), picture, draws[index].member)

    def sketch(grid: Sketch) -> None:
        grid.text(0, 0, "best rank", "muted")
        grid.text(grid.columns - 5, 0, "worst", "muted")
        sketch_wheel(grid, 1, shares, colours, pointer if draws else None)
        for index, drawn in enumerate(draws):
            grid.tile(0, 4 + 3 * index, f" Parent {'AB'[index]} ", "ab"[index])
            for row, fact in enumerate(facts(drawn)):
                grid.text(12, 4 + 3 * index + row, fact)

    return Panel(
        "wheel", "Selection: a slice for each rank, best first; the rim is a running total", draw, sketch=sketch
    )


def ranking_panel(
    view: ProblemView, members: Sequence[int], places: int, child: int = -1, leaver: int = -1
) -> Panel:
    """A bar for each individual, best first, with the newcomer and the leaver marked."""
    history = view.history
    values = history.objective[list(members)]
    generation = history.born(max(members))  # One scale for a generation, so that bars only move sideways.
    reach = history.spread[max(0, generation - 1) : generation + 2]
    span = padded(reach.min(), reach.max(), 0.3)
    shown = [
        (rank, member)
        for rank, member in enumerate(members)
        if rank % (len(members) // MOST_BARS + 1) == 0 or member in (child, leaver)
    ]

    def colour(member: int) -> Colour:
        return "bad" if member == leaver else "good" if member == child else pale("accent", 0.55)

    def draw(canvas: Canvas, box: Box) -> None:
        plot = axes(canvas, box.trim(top=4), (0.3, places + 0.7), span, "rank", view.axis, whole_x=True)
        width = max(1.5, 0.78 * plot.box.w / places)
        for rank, member in shown:
            x, y = plot.at(rank + 1, min(max(values[rank], span[0]), span[1]))
            tip = f"{view.name(member)}: {view.objective} {view.value(member)}"
            canvas.rect(
                f"bar{member}", Box(x - width / 2, y, width, plot.box.bottom - y), fill=colour(member), tip=tip
            )
        leaving = "the worst leaves" if leaver == members[-1] else "this one leaves"
        for row, (member, words) in enumerate({child: "the child joins", leaver: leaving}.items()):
            if member >= 0:
                rank, words = members.index(member), "the child leaves at once" if child == leaver else words
                x, y = plot.at(rank + 1, min(max(values[rank], span[0]), span[1]))
                top, half = plot.box.y + 22 * row, text_width(words, 16, "bold") / 2
                at = (min(max(x, plot.box.x + half + 4), box.right - half), top)
                canvas.text(f"words{row}", at, words, 16, colour(member), align="centre", face="bold")
                if y > top + 26:
                    canvas.arrow(f"arrow{row}", [(x, top + 12), (x, y - 4)], colour(member))

    def sketch(grid: Sketch) -> None:
        height = 2 * grid.rows - 2
        for rank, member in sorted(shown, key=lambda pair: pair[1] in (child, leaver)):
            for y in range(1 + int((min(values[rank], span[1]) - span[0]) / (span[1] - span[0]) * (height - 1))):
                grid.dot(rank * min(2, grid.columns / places), height - 1 - y, colour(member))
        grid.text(0, grid.rows - 1, "best first", "muted")
        if child >= 0:
            grid.text(grid.text(13, grid.rows - 1, "█ child  ", "good"), grid.rows - 1, "█ leaves", "bad")

    return Panel("ranking", "The population in order, best first", draw, sketch=sketch)
