"""Inside a relaxation: the string as it arrived, each iteration of the minimiser, and the final separation."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, pairwise

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.story.model import Lazy, Moment, Panel, Question
from edu_ga.topics.nesting.views.free_layout import FreeLayout
from edu_ga.topics.nesting.views.penalty_terms import TERMS, amount, terms_panel
from edu_ga.topics.nesting.views.sheet import SheetView
from edu_ga.wording import counted, percent

CODE = (
    "lay the parts out, link by link",
    "until it stops falling:",
    "  find the slope of the 4 terms",
    "  step downhill, and learn the",
    "    curvature (quasi-Newton)",
    "push apart what still overlaps",
)
EFFECTS = (
    "the parts slide and turn into a shorter sheet",
    "neighbours in the string are drawn together",
    "what overhangs is pulled onto the sheet",
    "overlapping parts are pushed apart",
)
ANSWERS = ("scrap: unused sheet", "distance between neighbours in the string", "overhang", "overlap")


@dataclass
class RelaxationSteps:
    """The moments of one minimisation.

    `trace` is followed only as far as someone looks, so the first step inwards is instant at any size.
    """

    sheet_view: SheetView
    order: list[int]
    trace: Iterator[tuple[Array, Array]]
    iterations: int
    relaxed: FreeLayout  # as recorded
    separated: FreeLayout
    strip: Panel
    _seen: list[tuple[Array, Array]] = field(default_factory=list)

    def moments(self) -> Lazy:
        return Lazy(self.iterations + 2, self._moment)

    def _moment(self, index: int) -> Moment:
        return self._start() if index == 0 else self._iteration(index) if index <= self.iterations else self._end()

    def terms(self, iteration: int) -> Array:
        self._seen += islice(self.trace, max(0, iteration + 1 - len(self._seen)))
        return np.array([terms for _, terms in self._seen[: iteration + 1]])

    def free_layout(self, iteration: int) -> FreeLayout:
        """Whole turns are taken off as they are in the final layout, so that no part spins at the end."""
        self.terms(iteration)
        places = self._seen[iteration][0] - (self.relaxed.places[:, 2:] // (2 * np.pi)) * (0, 0, 2 * np.pi)
        return FreeLayout(self.relaxed.job, self.relaxed.hulls, places)

    @cached_property
    def frame(self) -> Point:
        length, height = self.free_layout(0).size
        return max(1.03 * length, self.sheet_view.extent), 1.03 * height

    def stage(self, free_layout: FreeLayout, title: str) -> Panel:
        sheet_view, length = self.sheet_view, free_layout.size[0]
        fills = {part: pale(sheet_view.colour(part), 0.35) for part in self.order}

        def draw(canvas: Canvas, box: Box) -> None:
            plot = free_layout.plot(box.trim(6, 6, 14, 38), self.frame)
            sheet = free_layout.sheet(plot)
            canvas.rect("sheet", sheet, fill="well")
            plot.x_axis(canvas, f"length of a sheet {sheet_view.measure(sheet_view.job.width)} wide")
            free_layout.draw_parts(canvas, plot, fills)
            free_layout.draw_faults(canvas, plot)
            canvas.line("edge", [(sheet.x, sheet.y), (sheet.right, sheet.y)], "muted", 1.5, dash=True)
            canvas.line("length", [(plot.x(length), sheet.y - 6), (plot.x(length), sheet.bottom)], "accent", 3)
            free_layout.draw_links(canvas, plot, list(pairwise(self.order)))
            free_layout.draw_numbers(canvas, plot, self.order)

        headline = f"length {sheet_view.measure(length)}"
        return Panel(
            "sheet", title, draw, headline, sketch=lambda sketch: free_layout.sketch(sketch, self.frame, fills)
        )

    def _start(self) -> Moment:
        free_layout, terms = self.free_layout(0), self.terms(0)
        overhang = (
            f"overhang by {self.sheet_view.measure(free_layout.overhang)}"
            if free_layout.overhangs
            else "do not overhang"
        )
        caption = (
            f"Laid out link by link, the parts overlap in {counted(len(free_layout.overlaps), 'place')} "
            f"and {overhang}. "
            f"The minimiser lowers a sum of four terms, now {amount(terms.sum())}; the largest is "
            f"{TERMS[terms.argmax()]}."
        )
        stage, largest = self.stage(free_layout, "Before relaxing: faults in red"), ANSWERS[terms.argmax()]
        text = "The minimiser lowers a weighted sum of four terms. Which is the largest for this layout?"
        question = Question(text, largest, [answer for answer in ANSWERS if answer != largest], stage)
        side = [terms_panel(terms, self.iterations)]
        return Moment("Start", caption, stage, self.strip, side, CODE, 0, question=lambda: question, seconds=3)

    def _iteration(self, iteration: int) -> Moment:
        terms, free_layout = self.terms(iteration), self.free_layout(iteration)
        falls = terms[-2] - terms[-1]
        before, after = amount(terms[-2].sum()), amount(terms[-1].sum())
        change = f"falls from {before} to {after}" if before != after else f"falls a little, and is now {after}"
        caption = f"The sum {change}. The {TERMS[falls.argmax()]} term gains most: {EFFECTS[falls.argmax()]}."
        return Moment(
            f"Iteration {iteration}",
            caption,
            self.stage(free_layout, f"Relaxing: iteration {iteration} of {self.iterations}"),
            self.strip,
            [terms_panel(terms, self.iterations)],
            CODE,
            3,
            warning=self._warning if iteration == self.iterations else None,
            seconds=0.6 if iteration <= 5 else 0.25 if iteration <= 30 else 0.08,
        )

    def _warning(self) -> str:
        drift = np.abs(self._seen[self.iterations][0] - self.relaxed.places).max()
        same = drift < 2e-3 * len(self.order)  # A recorded string is rounded.
        return "" if same else "Replayed here, the minimiser ends elsewhere than in the recorded run."

    def _end(self) -> Moment:
        sheet_view, (length, _) = self.sheet_view, self.separated.size
        faults = len(self.relaxed.overlaps) + len(self.relaxed.overhangs)
        outcome = (
            f"A penalty can leave faults, here {faults}, so parts are pushed along the sheet until all are clear."
            if faults
            else "A last check finds no overlap or overhang left, so no part has to be pushed clear."
        )
        caption = (
            f"{outcome} "
            f"The length is {sheet_view.measure(length)}, and {percent(sheet_view.job.density(length))} of the "
            "sheet is used."
        )
        side = [terms_panel(self.terms(self.iterations), self.iterations)]
        stage = self.stage(self.separated, "The layout, ready to cut")
        return Moment("Separate", caption, stage, self.strip, side, CODE, 5, warning=self._warning, seconds=3)
