"""How a GA over placement orders is shown."""

from functools import lru_cache

from edu_ga.recording.decoded import decoded
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.genes import Gene
from edu_ga.story.ga.subject import Subject
from edu_ga.story.model import Lazy, Moments, Panel
from edu_ga.topics.nesting.methods.placement import Placer
from edu_ga.topics.nesting.methods.stencils import Stencils
from edu_ga.topics.nesting.model import Job, Pose
from edu_ga.topics.nesting.views.placing import Placing
from edu_ga.topics.nesting.views.sheet import SheetView
from edu_ga.wording import counted, percent


class OrderSubject(Subject):
    noun = "layout"
    objective = "length"
    chromosome = "the order in which the parts are placed"
    build_label = "Place the parts"

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self.job = Job.from_json(recording.problem)
        self.axis = f"Sheet length ({self.job.unit})" if self.job.unit else "Sheet length"
        self.stencils = Stencils.from_arrays(recording.arrays)
        self.placer = Placer(self.stencils, replay=True)
        self.places = decoded(self.history, self.placer.places)
        self.poses = lru_cache(maxsize=64)(self._poses)

    def _poses(self, individual: int) -> dict[int, Pose]:
        """In the order of placing."""
        poses = self.stencils.poses(self.places(individual))
        return {part: poses[part] for part in self.history.genome(individual).tolist()}

    def view(self, individual: int) -> SheetView:
        """One scale for the whole run, stretched only for a layout longer than the first generation's mean."""
        return SheetView(self.job, 1.02 * max(self.history.spread[0, 1], self.history.objective[individual]))

    def genes(self, genome: Array) -> list[Gene]:
        view = self.view(0)
        return [Gene(str(part + 1), view.colour(part), view.tip(part), f"p{part}") for part in genome.tolist()]

    def recomputed(self, individual: int) -> float:
        columns, _, stencils = self.places(individual).T
        return float((columns + self.stencils.reach[stencils]).max() * self.stencils.dot)

    def stage(self, individual: int, title: str) -> Panel:
        view, length = self.view(individual), self.history.objective[individual]

        def draw(canvas: Canvas, box: Box) -> None:
            plot = view.draw_sheet(canvas, box)
            view.draw_parts(canvas, plot, dict(sorted(self.poses(individual).items())))
            view.draw_mark(canvas, plot, "start", self.history.spread[0, 0], "best at the start", "muted")
            view.draw_mark(canvas, plot, "length", length)

        return Panel(
            "sheet",
            title,
            draw,
            f"length {view.measure(length)}    used {percent(self.job.density(length))}",
            sketch=lambda sketch: view.sketch(sketch, self.poses(individual)),
            table=lambda: view.table(self.poses(individual)),
        )

    def thumbnail(self, canvas: Canvas, box: Box, individual: int) -> None:
        self.view(individual).thumbnail(canvas, box, self.poses(individual))

    def build_caption(self, individual: int) -> str:
        length = self.history.objective[individual]
        return (
            "Placed in the chromosome's order, each at the first free spot, the "
            f"{counted(len(self.job.parts), 'part')} "
            f"need a length of {self.view(individual).measure(length)}."
        )

    def build(self, individual: int) -> Moments:
        order, places = self.history.genome(individual), self.places(individual)

        def probes(position: int) -> Array:
            if individual == self.history.best:
                stored: Array = self.history.table("best").at("probes", position)
                return stored.reshape(-1, 5)
            return self.placer.probes(order, places, position)

        placing = Placing(
            self.view(individual),
            self.stencils,
            order.tolist(),
            places,
            probes,
            lambda position: self.strip(individual, [position], range(position + 1, len(order))),
        )
        return Lazy(len(order), placing.part)
