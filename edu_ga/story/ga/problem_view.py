"""The base class that draws and describes one problem's individuals."""

import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from typing import ClassVar

from edu_ga.recording.history import History
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.genes import Gene, draw_genes
from edu_ga.story.ga.operators.explainers import EXPLAINERS, Explainer
from edu_ga.story.model import Intro, Moments, Panel
from edu_ga.story.strip import genes_panel
from edu_ga.wording import number


class ProblemView(ABC):
    """Draws and describes one problem's individuals, which are given by id."""

    noun: str  # what a genome stands for: "layout"
    objective: str  # in a sentence: "length"
    axis: str  # the chart's title: "Sheet length (cm)"
    chromosome: str  # what the genes mean: "the order in which parts are placed"
    build_label: str  # the step that decodes and scores a genome: "Place the parts"
    intro: Intro | None = None
    has_thumbnails = True  # if not, the population is listed by its chromosomes
    reference: tuple[str, float] | None = None  # a line on the chart: ("optimum", 55)
    explainers: ClassVar[Mapping[str, Explainer]] = EXPLAINERS

    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.history = History.of(recording)

    @abstractmethod
    def genes(self, genome: Array) -> list[Gene]: ...

    @abstractmethod
    def stage(self, individual: int, title: str) -> Panel:
        """The decoded individual, large."""

    @abstractmethod
    def build(self, individual: int) -> Moments:
        """The steps of decoding it."""

    @abstractmethod
    def build_caption(self, individual: int) -> str:
        """What decoding it came to."""

    @abstractmethod
    def recomputed(self, individual: int) -> float:
        """The objective of the solution that the stage shows, to compare with the recorded one."""

    def thumbnail(self, canvas: Canvas, box: Box, individual: int) -> None:
        """The decoded individual, small and without text."""
        genes = self.genes(self.history.genome(individual))
        draw_genes(canvas, box.centred(min(box.w, 40 * len(genes)), min(box.h, 30)), genes, widest=40)

    def distinct_genes(self, genome: Array) -> list[Gene]:
        """The genes as an operator sees them, if that differs from how they are decoded."""
        return self.genes(genome)

    def extra_panels(self, generation: int) -> Sequence[Panel]:
        """The topic's own side panels, shown on request."""
        return ()

    def format(self, value: float) -> str:
        return number(value)

    def value(self, individual: int) -> str:
        return self.format(self.history.objective[individual])

    def name(self, individual: int) -> str:
        return f"#{individual + 1}"

    def warning(self, individual: int) -> str:
        again = self.recomputed(individual)
        if math.isclose(again, self.history.objective[individual], rel_tol=1e-6, abs_tol=1e-9):
            return ""
        return f"Replayed here it gives {self.format(again)}, not the recorded {self.value(individual)}."

    def strip(self, individual: int, marked: Collection[int] = (), faded: Collection[int] = ()) -> Panel:
        """The individual's chromosome."""
        genes = self.genes(self.history.genome(individual))
        return genes_panel(f"Chromosome: {self.chromosome}", genes, marked, faded)
