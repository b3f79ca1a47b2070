"""How a GA over strings of linked parts is shown."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from edu_ga.evolution.operators import gene_names
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.genes import Gene
from edu_ga.story.ga.operators.local_search import before_local_search
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Intro, Moments, Panel, Scale
from edu_ga.topics.nesting.methods.building_blocks import inheritance
from edu_ga.topics.nesting.methods.hulls import MANY_PARTS, Hulls
from edu_ga.topics.nesting.methods.link_strings import links_of, order_of
from edu_ga.topics.nesting.methods.relaxation import LayoutMinimiser
from edu_ga.topics.nesting.model import Job
from edu_ga.topics.nesting.views.building_blocks import string_strip
from edu_ga.topics.nesting.views.free_layout import FreeLayout
from edu_ga.topics.nesting.views.illustrations import Layout
from edu_ga.topics.nesting.views.relaxation_steps import RelaxationSteps
from edu_ga.topics.nesting.views.sheet import SheetView
from edu_ga.wording import counted, percent

PLAIN_ITERATIONS = 12  # of a large job, before a replay turns to the compiled minimiser


class HybridView(ProblemView):
    noun = "layout"
    objective = "length"
    chromosome = "a string of parts, each placed from the one before"
    build_label = "Relax the layout"

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self.job = Job.from_json(recording.problem)
        self.axis = f"Sheet length ({self.job.unit})" if self.job.unit else "Sheet length"
        k1, k2, k3 = (float(recording.parameters[f"{term}_weight"]) for term in ("distance", "overhang", "overlap"))
        self.minimiser = LayoutMinimiser(Hulls.from_arrays(recording.arrays), (k1, k2, k3))
        self.layout = lru_cache(maxsize=256)(self._layout)
        self.intro = Intro(
            f"Cut {counted(len(self.job.parts), 'part')} from as short a sheet as possible, with no grid to keep "
            "to. The GA decides who lies next to whom; a minimiser does the fine positioning.",
            "Each gene places a part from the one before, so a child can inherit a whole cluster of parts. Step "
            "into a birth to see which.",
        )

    def _layout(self, individual: int) -> FreeLayout:
        places = self.minimiser.layout(self.history.genome(individual))
        return FreeLayout(self.job, self.minimiser.hulls, np.c_[places[:, :2], places[:, 2] % (2 * np.pi)])

    def free_layout(self, string: Array) -> FreeLayout:
        """The parts exactly where a string's links put them."""
        return FreeLayout(self.job, self.minimiser.hulls, self.minimiser.places(order_of(string), links_of(string)))

    def sheet_view(self, individual: int) -> SheetView:
        return SheetView.in_run(self.job, self.history, individual)

    def iterations(self, individual: int) -> int:
        return int(self.history.changes(individual)[-1].choices[0])

    def genes(self, genome: Array) -> list[Gene]:
        sheet_view = self.sheet_view(0)
        return [
            Gene(str(part + 1), sheet_view.colour(part), sheet_view.tip(part), f"p{part}")
            for part in gene_names(genome)
        ]

    def recomputed(self, individual: int) -> float:
        return self.layout(individual).size[0]

    def stage(self, individual: int, title: str) -> Panel:
        return self._sheet(individual, title, self.sheet_view(individual))

    def _sheet(self, individual: int, title: str, sheet_view: SheetView) -> Panel:
        length = self.history.objective[individual]
        layout, order = self.layout(individual), gene_names(self.history.genome(individual))
        poses = {part: layout.poses[part] for part in order}

        def draw(canvas: Canvas, box: Box) -> None:
            plot = sheet_view.draw_sheet(canvas, box)
            layout.draw_parts(canvas, plot, {part: sheet_view.colour(part) for part in order})
            layout.draw_links(canvas, plot, list(pairwise(order)), ink="outline")
            layout.draw_numbers(canvas, plot, order)
            sheet_view.draw_mark(canvas, plot, "start", self.history.spread[0, 0], "best at the start", "muted")
            sheet_view.draw_mark(canvas, plot, "length", length)

        headline = f"length {sheet_view.measure(length)}    used {percent(self.job.density(length))}"
        return Panel(
            "sheet",
            title,
            draw,
            headline,
            lambda grid: sheet_view.sketch(grid, poses),
            lambda: sheet_view.table(poses),
            scale=Scale(
                sheet_view.extent, lambda to: self._sheet(individual, title, replace(sheet_view, extent=to))
            ),
        )

    def thumbnail(self, canvas: Canvas, box: Box, individual: int) -> None:
        self.sheet_view(individual).thumbnail(canvas, box, dict(enumerate(self.layout(individual).poses)))

    def pictured(self, heading: str, individual: int) -> Layout:
        poses, genes = dict(enumerate(self.layout(individual).poses)), self.genes(self.history.genome(individual))
        return Layout(heading, poses, self.history.objective[individual], genes)

    def build_caption(self, individual: int) -> str:
        length = self.sheet_view(individual).measure(self.history.objective[individual])
        if not (iterations := self.iterations(individual)):
            return f"The minimiser takes no step. Laid out by their links and made clear, the parts need {length}."
        return (
            f"In {counted(iterations, 'iteration')} the minimiser moves the parts, and the string keeps the new "
            f"links. Once clear of each other, the parts need {length}."
        )

    def build(self, individual: int) -> Moments:
        return self.relaxation(individual).moments()

    def relaxation(self, individual: int) -> RelaxationSteps:
        history, sheet_view = self.history, self.sheet_view(individual)
        genome, trace = history.genome(individual), self._trace(individual)
        is_child = bool(history.parents(individual))
        strip = string_strip(sheet_view, inheritance(history, individual)) if is_child else self.strip(individual)
        relaxed, separated = self.free_layout(genome), self.layout(individual)
        return RelaxationSteps(
            sheet_view,
            gene_names(genome),
            trace,
            self.iterations(individual),
            relaxed,
            separated,
            strip,
            self.minimiser.weights,
        )

    def _trace(self, individual: int) -> Iterator[tuple[Array, Array]]:
        if individual != self.history.best:
            large = len(self.job.parts) > MANY_PARTS
            return self.minimiser.trace(
                before_local_search(self, individual), PLAIN_ITERATIONS if large else math.inf
            )
        places, terms = (self.recording.arrays[f"best.{name}"].astype(np.float64) for name in ("places", "terms"))
        return zip(places, terms, strict=True)
