"""Inside a relaxation: the string as it arrived, each iteration of the minimiser, and the final separation."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice, pairwise

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.story.model import Lazy, Moment, Panel, Question
from edu_ga.topics.nesting.methods.penalty_function import Weights
from edu_ga.topics.nesting.views.free_layout import FreeLayout
from edu_ga.topics.nesting.views.penalty_terms import TERMS, amount, terms_panel
from edu_ga.topics.nesting.views.sheet import SheetView
from edu_ga.topics.nesting.views.worked_terms import EVERY, WorkedTerms
from edu_ga.wording import counted, percent

CODE = (
    "lay the parts out, link by link",
    "until the cost stops falling:",
    "  find the slope of the 4 terms",
    "  step downhill, and learn the",
    "    curvature (quasi-Newton)",
    "push apart what still overlaps",
)
ANSWERS = ("scrap", "gaps between neighbours in the string", "overhang", "overlap")
CLEAR_LEAD = 1.25  # the largest term is asked for only if it is this many times the next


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
    weights: Weights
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
        length, height = np.max([self.free_layout(0).size, self.relaxed.size, self.separated.size], axis=0).tolist()
        return 1.12 * length, 1.03 * height  # On the way, a layout often stretches a little.

    def worked(self, free_layout: FreeLayout) -> WorkedTerms:
        return WorkedTerms(free_layout, self.order, self.weights, self.frame)

    def stage(self, free_layout: FreeLayout, title: str) -> Panel:
        sheet_view, length = self.sheet_view, free_layout.size[0]
        fills = {part: pale(sheet_view.colour(part), 0.35) for part in self.order}

        def draw(canvas: Canvas, box: Box) -> None:
            plot = free_layout.draw_sheet(canvas, box.trim(6, 6, 14, 38), self.frame)
            sheet = free_layout.sheet(plot)
            plot.x_axis(canvas, f"length of a sheet {sheet_view.measure(sheet_view.job.width)} wide")
            free_layout.draw_parts(canvas, plot, fills)
            free_layout.draw_faults(canvas, plot)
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
            f"Laid out link by link, the parts overlap in {counted(len(free_layout.overlaps), 'place')} and "
            f"{overhang}. The cost is {amount(terms.sum())}; its largest term is {TERMS[terms.argmax()]}."
        )
        stage, side = self.stage(free_layout, "Before relaxing"), [terms_panel(terms, self.iterations)]
        moment = Moment("Start", caption, stage, self.strip, side, CODE, 0, question=self._question, seconds=3)
        return replace(moment, before=self._unworked)

    def _unworked(self) -> Panel:
        return self.worked(self.free_layout(0)).panel(EVERY, 0, EVERY, given=True)

    def _question(self) -> Question | None:
        values = np.array([value for _, value in self.worked(self.free_layout(0)).sums])
        if values.max() <= CLEAR_LEAD * np.sort(values)[-2]:
            return None
        text, largest = (
            "The minimiser lowers the sum of these four terms. Which is the largest?",
            ANSWERS[values.argmax()],
        )
        return Question(text, largest, [answer for answer in ANSWERS if answer != largest], self._unworked())

    def _iteration(self, iteration: int) -> Moment:
        terms, free_layout = self.terms(iteration), self.free_layout(iteration)
        falls = terms[-2] - terms[-1]
        before, after = amount(terms[-2].sum()), amount(terms[-1].sum())
        change = f"falls from {before} to {after}" if before != after else f"falls a little, and is now {after}"
        term, caption = int(falls.argmax()), f"The cost {change}."
        if (was := amount(terms[-2, term])) != (now := amount(terms[-1, term])):
            caption += f" The {TERMS[term]} term falls most, from {was} to {now}."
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
            f"Some overlap or overhang is left, in {counted(faults, 'place')}, so parts are pushed clear."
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
