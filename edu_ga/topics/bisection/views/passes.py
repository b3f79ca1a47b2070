"""One Kernighan-Lin search as moments: pass ▸ swap, then the best prefix and the rolling back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.model import Lazy, Moment, Panel, Question
from edu_ga.topics.bisection.views.captions import pair_text
from edu_ga.topics.bisection.views.charts import (
    Curve,
    draw_running_sum,
    running_sum_table,
    sketch_running_sum,
)
from edu_ga.topics.bisection.views.gain_table import GainTable
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.questions import asked, best_swap, blank_table
from edu_ga.wording import counted, number, signed

CODE = [
    "start from a split",
    "repeat a pass:",
    "  while free pairs are left:",
    "    swap the best one; lock it",
    "  find the peak of total gain",
    "  undo the swaps after the peak",
    "until a pass keeps nothing",
]
START, PASS, SWAP, PEAK, UNDO, STOP = 0, 1, 3, 4, 5, 6


@dataclass(frozen=True, eq=False)
class Passes:
    start: Picture
    kept: Sequence[Array]  # the pairs that each pass kept
    tried: Callable[[int, Array], tuple[Array, Array]]  # every pair and gain of a pass, from its index and split

    @cached_property
    def pictures(self) -> list[Picture]:
        """Before the first pass, and after each."""
        pictures = [self.start]
        for pairs in self.kept:
            pictures.append(pictures[-1].after(pairs.tolist()))
        return pictures

    @cached_property
    def cuts(self) -> list[float]:
        return [picture.cut for picture in self.pictures]

    def curve(self, done: int) -> Curve:
        return Curve("", "accent", np.arange(len(self.cuts)), self.cuts, done + 1)

    def at(self, index: int) -> "Pass":
        start = self.pictures[index]
        pairs, gains = self.tried(index, start.split)
        gains = np.where(np.abs(gains) > start.graph.noise, gains, 0)
        return Pass(index + 1, start, pairs.tolist(), gains, self.kept[index].tolist())


@dataclass(frozen=True, eq=False)
class Pass:
    ordinal: int
    start: Picture
    pairs: list[list[int]]
    gains: Array
    kept: list[list[int]]

    @cached_property
    def running(self) -> Array:
        """The total gain, G, before the first swap, and after each."""
        running = np.concatenate([[0], self.gains.cumsum()])
        return np.where(np.abs(running) > 10 * self.start.graph.noise, running, 0)

    @property
    def first_loss(self) -> int:
        """The number of the first swap that a hill climber would refuse; 0 if there is none."""
        return int((self.gains <= 0).argmax()) + 1 if (self.gains <= 0).any() else 0

    @property
    def escapes(self) -> bool:
        """Whether it keeps swaps from beyond a local optimum."""
        return 0 < self.first_loss <= len(self.kept)

    @property
    def result(self) -> Picture:
        return replace(self.start.after(self.kept), marked={node for pair in self.kept for node in pair})

    def moment(self) -> Moment:
        kept, opening = len(self.kept), f"Pass {self.ordinal} tries {counted(len(self.pairs), 'swap')}"
        caption = (
            f"{opening} and keeps {kept:,}, up to where their total gain peaks at {signed(self.running[kept])}. "
            f"The cut falls from {number(self.start.cut)} to {number(self.result.cut)}."
        )
        if self.escapes:
            caption += f" A hill climber would have refused swap {self.first_loss:,}."
        if not kept:
            caption = (
                f"{opening}, but their total gain never rises above 0. All are undone, and the search ends with "
                f"a cut of {number(self.start.cut)}."
            )
        differs = "Replayed here, this pass picks other pairs than it did when it was recorded."
        return Moment(
            f"Pass {self.ordinal}",
            caption,
            self.stage(self.result, kept),
            code=CODE,
            line=PASS if kept else STOP,
            inside=lambda: Lazy(len(self.pairs) + 2, self.step),
            before=lambda: self.start.panel(f"Before pass {self.ordinal}"),
            warning=lambda: "" if self.pairs[:kept] == self.kept else differs,
            seconds=3,
        )

    def step(self, index: int) -> Moment:
        if index < len(self.pairs):
            return self.swap(index)
        kept, undone = len(self.kept), len(self.pairs) - len(self.kept)
        if index == len(self.pairs):
            ending = (
                "One node is left over"
                if len(self.start.graph) % 2
                else "The sides have changed places, so the total gain is 0"
            )
            peak = f"peaked at {signed(self.running[kept])}, after swap {kept:,}" if kept else "was never above 0"
            stage = self.stage(self.locked_after(index), kept)
            caption = f"Every pair is locked. {ending}. On the way it {peak}."
            return Moment(
                "The peak", caption, stage, line=PEAK, question=self.how_many, before=self.tried, seconds=3
            )
        caption = (
            f"Undoing {'the last ' * bool(kept)}{counted(undone, 'swap')} leaves the best split that this "
            f"pass saw, with a cut of {number(self.result.cut)}. "
            f"{'All nodes are freed for the next pass.' if kept else 'The search is over.'}"
        )
        return Moment("Roll back", caption, self.stage(self.result, kept), line=UNDO, seconds=3)

    def locked_after(self, swaps: int) -> Picture:
        made = self.pairs[:swaps]
        return replace(self.start.after(made), locked={node for pair in made for node in pair})

    def swap(self, index: int) -> Moment:
        (a, b), gain, total = self.pairs[index], self.gains[index], self.running[index + 1]
        picture = replace(self.locked_after(index), marked=(a, b))
        cell = picture.left.index(a) * len(picture.right) + picture.right.index(b)
        free, pair = (len(picture.left) - index) * (len(picture.right) - index), pair_text(picture, a, b)
        choice = f"The best of {free:,} free pairs is {pair}" if free > 1 else f"Only {pair} are still free"
        action = "They swap and are locked" if gain > 0 else "They swap all the same, and are locked"
        caption = f"{choice}, with a gain of {signed(gain)}. {action}."
        caption += f" The total gain is {signed(total)}."
        if index + 1 == self.first_loss and free > 1:
            caption += " A hill climber would refuse this swap."
        elif index and total > self.running[: index + 1].max() and 0 < self.first_loss <= index:
            caption += " That is a new peak: going on has paid off."
        chart = Panel(
            "sum",
            "Gains, and their total",
            lambda canvas, box: draw_running_sum(canvas, box, self.gains, index + 1, None),
            table=lambda: self.table(index + 1, index),
        )
        return Moment(
            f"Swap {index + 1}",
            caption,
            GainTable(picture, None, cell).panel(
                f"Pass {self.ordinal}, swap {index + 1}", max(0, round(picture.cut - gain, 9))
            ),
            side=[chart],
            line=SWAP,
            question=lambda: best_swap(picture, a, b) if free > 1 else None,
            before=lambda: blank_table(self.locked_after(index)),
            seconds=2.4 if len(self.pairs) < 20 else 0.4,
        )

    @cached_property
    def names(self) -> list[str]:
        return ["↔".join(self.start.graph.names[node] for node in pair) for pair in self.pairs]

    def table(self, swaps: int, current: int | None) -> Table:
        return running_sum_table(self.names[:swaps], self.gains, current)

    def stage(self, picture: Picture, kept: int | None, made: int | None = None) -> Panel:
        """The graph beside the chart of the pass, or of the swaps `made` so far."""
        count = len(self.gains) if made is None else made
        totals = kept is not None or made is not None  # When neither is given, the peak is being asked for.

        def draw(canvas: Canvas, box: Box) -> None:
            left, right = box.cut_left(box.w * picture.share, 16)
            picture.draw(canvas, left)
            draw_running_sum(canvas.scope("sum"), right, self.gains, count, kept, self.names, totals)

        def sketch(grid: Sketch) -> None:
            picture.sketch_sides(grid)
            if count:
                sketch_running_sum(grid, 3, self.gains[:count], kept, totals)

        return Panel(
            "split", f"Pass {self.ordinal}", draw, f"cut {number(picture.cut)}", sketch,
            lambda: self.table(count, kept - 1 if kept else None),
        )  # fmt: skip

    def so_far(self, made: int) -> Moment:
        """The split after so many swaps, beside their total gain."""
        picture = replace(self.locked_after(made), marked=self.pairs[made - 1] if made else ())
        caption = f"Pass {self.ordinal} starts from a cut of {number(picture.cut)}."
        if made:
            gain = self.gains[made - 1]
            caption = f"Swap {made:,} {'loses' if gain < 0 else 'gains'} {number(abs(gain))}."
            caption += " It is made all the same." * (made == self.first_loss)
        inside = None if made else lambda: Lazy(len(self.pairs), lambda index: self.so_far(index + 1))
        label = f"Swap {made:,}" if made else "A pass"
        return Moment(label, caption, self.stage(picture, None, made), side=(), inside=inside)

    def chart(self) -> Moment:
        """The whole pass as a chart alone."""
        count, kept = len(self.pairs), len(self.kept)
        stage = Panel(
            "total",
            f"Pass {self.ordinal}: each swap's gain, and their total",
            lambda canvas, box: draw_running_sum(canvas, box, self.gains, count, kept),
            f"cut {number(self.start.cut)} → {number(self.result.cut)}",
            lambda grid: sketch_running_sum(grid, 0, self.gains, kept),
        )
        return Moment("Total gain", self.moment().caption, stage, side=())

    def tried(self) -> Panel:
        """The whole pass, before its peak is found."""
        return self.stage(self.locked_after(len(self.pairs)), None)

    def how_many(self) -> Question | None:
        count, peak = len(self.pairs), self.running[len(self.kept)]
        guesses = [self.first_loss - 1, int((self.gains > 0).sum()), count, int(self.gains.argmax()) + 1, 0]
        mistakes = (f"{guess:,}" for guess in guesses if guess >= 0 and (self.running[guess] < peak or not peak))
        return asked(
            "The pass is over. How many of its swaps are kept?", f"{len(self.kept):,}", mistakes, self.tried()
        )
