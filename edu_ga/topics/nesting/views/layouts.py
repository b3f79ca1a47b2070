"""What every GA on the dot grid shows: a layout, large and small."""

from abc import abstractmethod
from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache

from edu_ga.recording.decoded import decoded
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.genes import Gene
from edu_ga.story.clip import spread
from edu_ga.story.ga.loops.clip import operator_stops
from edu_ga.story.ga.loops.narrator import Narrator
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Example, Illustration, Moment, Panel, Scale, Stop
from edu_ga.story.strip import genes_panel
from edu_ga.topics.nesting.methods.coordinates import Coordinates
from edu_ga.topics.nesting.methods.orders import Orders
from edu_ga.topics.nesting.methods.stencils import Stencils
from edu_ga.topics.nesting.model import Job, Pose
from edu_ga.topics.nesting.views.illustrations import Layout, problem
from edu_ga.topics.nesting.views.partial_layout import PartialLayout
from edu_ga.topics.nesting.views.sheet import Poses, SheetView
from edu_ga.wording import percent


def stencils_of(recording: Recording) -> Stencils:
    return Stencils.from_json(Job.from_json(recording.problem), recording.details["stencils"])


class LayoutView(ProblemView):
    noun = "layout"
    objective = "length"
    reading: str  # what decoding does, for the clip
    finish_label: str  # what is done to the best layout after the last generation

    def __init__(self, recording: Recording, encoding: Orders | Coordinates) -> None:
        super().__init__(recording)
        self.encoding, self.stencils, self.job = encoding, encoding.stencils, encoding.stencils.job
        self.axis = f"Sheet length ({self.job.unit})" if self.job.unit else "Sheet length"
        self.places = decoded(self.history, encoding.places)
        self.poses = lru_cache(maxsize=64)(self._poses)
        self.finish = [
            dict(enumerate(Pose(*pose) for pose in poses)) for poses in recording.arrays["finish"].tolist()
        ]
        self.optimum: float | None = recording.exact["objective"] if recording.exact else None
        self.reference = ("optimum", self.optimum) if self.optimum else None
        self.first_length = self.length(self.history.leader(0))

    def _poses(self, individual: int) -> dict[int, Pose]:
        """In the order of placing."""
        return self.stencils.poses(self.encoding.parts(self.history.genome(individual)), self.places(individual))

    def length(self, individual: int) -> float:
        return self.stencils.length(self.places(individual))

    def sheet_view(self, individual: int) -> SheetView:
        return SheetView.in_run(self.job, self.history, individual, self.stencils.dot)

    def recomputed(self, individual: int) -> float:
        return self.encoding.score(self.history.genome(individual), self.places(individual))

    def stage(self, individual: int, title: str) -> Panel:
        return self.sheet(self.sheet_view(individual), title, self.poses(individual), self.length(individual))

    def sheet(self, sheet_view: SheetView, title: str, poses: Poses, length: float) -> Panel:
        def draw(canvas: Canvas, box: Box) -> None:
            plot = sheet_view.draw_sheet(canvas, box)
            sheet_view.draw_parts(canvas, plot, poses)
            if self.optimum:
                sheet_view.draw_mark(canvas, plot, "optimum", self.optimum, "optimum", "good")
            elif not sheet_view.cell:
                sheet_view.draw_mark(canvas, plot, "start", self.first_length, "best at the start", "muted")
            sheet_view.draw_mark(canvas, plot, "length", length)

        return Panel(
            "sheet",
            title,
            draw,
            f"length {sheet_view.measure(length)}    used {percent(self.job.density(length))}",
            sketch=lambda sketch: sheet_view.sketch(sketch, poses),
            table=lambda: sheet_view.table(poses),
            scale=Scale(
                sheet_view.extent, lambda to: self.sheet(replace(sheet_view, extent=to), title, poses, length)
            ),
        )

    def thumbnail(self, canvas: Canvas, box: Box, individual: int) -> None:
        self.sheet_view(individual).thumbnail(canvas, box, self.poses(individual))

    @abstractmethod
    def finish_caption(self, before: float, after: float) -> str:
        """What the finish did to the best layout's length."""

    def short_genes(self, genome: Array) -> list[Gene]:
        """For a single row of tiles."""
        return self.genes(genome)

    def genome_strip(self, genome: Array, marked: Collection[int] = (), faded: Collection[int] = ()) -> Panel:
        return genes_panel(f"Chromosome: {self.chromosome}", self.genes(genome), marked, faded)

    def strip(self, individual: int, marked: Collection[int] = (), faded: Collection[int] = ()) -> Panel:
        return self.genome_strip(self.history.genome(individual), marked, faded)

    def progress(self, genome: Array, places: Array, sheet_view: SheetView) -> PartialLayout:
        order = self.encoding.parts(genome).tolist()

        def strip(position: int) -> Panel:
            return self.genome_strip(genome, [position], range(position + 1, len(order)))

        return PartialLayout(sheet_view, self.stencils, order, places, strip)

    def layout(self, heading: str, individual: int) -> Layout:
        genes = self.short_genes(self.history.genome(individual))
        return Layout(heading, self.poses(individual), self.length(individual), genes)

    def clearest_birth(self) -> int | None:
        """The child that the named moments follow, if the usual rule would not pick well."""
        return None

    def named(self, narrator: Narrator) -> dict[str, Example | Illustration]:
        return {
            "problem": Illustration("the parts and the sheet", self._problem),
        }

    def birth_stops(self, narrator: Narrator, child: int) -> list[Stop]:
        """For the clip: the child's crossover and mutation, and its parts being placed."""
        steps = narrator.tree.steps(narrator.build_path(child))
        first, rest = steps[0], steps[1:3] + spread(steps[3:], 5)
        crossing = operator_stops(narrator.tree, {"crossover": narrator.named()["crossover"]})
        if crossing and len(self.history.changes(child)) > 1:
            crossing.append(
                Stop(narrator.step_at_line(child, narrator.mutating_line) or first, "A mutation changes the child.")
            )
        return [
            *crossing,
            Stop(first, self.reading, strip=True),
            *(Stop(step, strip=True, seconds=0.6) for step in rest),
        ]

    def _problem(self) -> Moment:
        if self.optimum:
            return problem(self.sheet_view(0), {}, self.optimum)
        return problem(self.sheet_view(0), *self.cuttable(self.history.alive(0)[-1])[1:3])

    def cuttable(self, individual: int, heading: str = "") -> Layout:
        """An individual's layout, free of overlap."""
        return self.layout(heading, individual)
