"""What the two Pareto problems have in common on screen: bit strings, each a point in objective space."""

from abc import abstractmethod
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from edu_ga.evolution.pareto import hypervolume
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, padded
from edu_ga.scene.front import Space
from edu_ga.scene.sketch import Table
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Intro, Panel
from edu_ga.topics.pareto.lessons import tournaments_of
from edu_ga.topics.pareto.methods.niched import population_points
from edu_ga.wording import counted, number

SMALL = 12  # individuals: so few that each point can be labelled with its objectives


def pair(point: Sequence[float] | Array) -> str:
    return f"({number(point[0], 3)}, {number(point[1], 3)})"


class ParetoView(ProblemView):
    objective = "objectives"
    axis = "Hypervolume (shaded)"
    has_thumbnails = False
    names: tuple[str, str]  # of the objectives
    origin: Point  # from which hypervolume is measured
    normalises: bool  # whether sharing measures distance in shares of the population's range
    problem: str  # for the opening card

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self.maximise = self.history.maximise
        self.tournaments = tournaments_of(recording.parameters, self.maximise, self.normalises)
        exact = recording.exact["solution"]["front"] if recording.exact else []
        self.exact = np.array(exact, dtype=np.float64).reshape(-1, 2)
        self.is_small = len(self.history.alive(0)) <= SMALL
        first, last = (hypervolume(self.points(g), self.origin, self.maximise) for g in (0, self.history.last))
        course = "grows" if last > first else "shrinks" if last < first else "stays"
        self.intro = Intro(
            self.problem,
            f"The shaded area, which the front dominates, {course} from {number(first)} to {number(last)}. "
            f"Step into a tournament to see how parents are chosen, or click a dot to see its {self.noun}.",
        )

    @abstractmethod
    def evaluate(self, genome: Array) -> tuple[float, float]: ...

    @abstractmethod
    def draw_exact(self, canvas: Canvas, plot: Plot) -> None:
        """The exact front, behind the population."""

    @abstractmethod
    def draw_genome(self, canvas: Canvas, box: Box, genome: Array, others: Sequence[int] = ()) -> None:
        """What a genome stands for, in a box as small as a side panel. `others` may be shown round it."""

    @abstractmethod
    def genome_table(self, genome: Array) -> Table: ...

    @abstractmethod
    def describe(self, individual: int) -> str:
        """What it stands for, to follow its name: 'packs 9 items'."""

    def nearness(self, points: Array) -> str:
        """A sentence on how near a population has come to the exact front."""
        if not len(self.exact):
            return ""
        held = len({*map(tuple, points.tolist())} & {*map(tuple, self.exact.tolist())})
        return f"The population holds {held or 'none'} of the exact front's {counted(len(self.exact), 'point')}."

    @cached_property
    def space(self) -> Space:
        everything = np.vstack([self.history.objective, self.exact, *[[self.origin]] * self.is_small])
        xs, ys = (padded(float(column.min()), float(column.max())) for column in everything.T)
        return Space(self.names, xs, ys, (self.maximise, self.maximise))

    @cached_property
    def hypervolumes(self) -> list[float]:
        generations = range(self.history.last + 1)
        return [hypervolume(self.points(generation), self.origin, self.maximise) for generation in generations]

    def points(self, generation: int) -> Array:
        return population_points(self.history, generation)

    def value(self, individual: int) -> str:
        return pair(self.history.objective[individual])

    def tip(self, individual: int) -> str:
        first, second = self.history.objective[individual]
        return f"{self.name(individual)}: {self.names[0]} {number(first)}, {self.names[1]} {number(second)}"

    def recomputed(self, individual: int) -> float:
        return self.evaluate(self.history.genome(individual))[0]

    def warning(self, individual: int) -> str:
        if np.allclose(self.evaluate(self.history.genome(individual)), self.history.objective[individual]):
            return ""
        return f"Replayed here it does not give the recorded {self.value(individual)}."

    def member_panel(self, individual: int, others: Sequence[int] = ()) -> Panel:
        genome = self.history.genome(individual)
        return Panel(
            "member",
            f"The {self.noun} of {self.name(individual)}",
            lambda canvas, box: self.draw_genome(canvas, box, genome, others),
            table=lambda: self.genome_table(genome),
        )

    def stage(self, individual: int, title: str) -> Panel:
        genome = self.history.genome(individual)
        return Panel(
            "decoded",
            title,
            lambda canvas, box: self.draw_genome(canvas, box, genome),
            self.value(individual),
            table=lambda: self.genome_table(genome),
        )
