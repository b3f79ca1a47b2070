"""How a GA over placement orders is shown."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import ClassVar

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.genes import Gene
from edu_ga.story.ga.operators.explainers import EXPLAINERS, Explainer, Explanation, Names
from edu_ga.story.model import Bookmark, Intro, Lazy, Moments, Path
from edu_ga.topics.nesting.methods.orders import Orders
from edu_ga.topics.nesting.views.layouts import LayoutView, stencils_of
from edu_ga.topics.nesting.views.partial_layout import PartialLayout
from edu_ga.topics.nesting.views.placement_steps import PlacementSteps
from edu_ga.topics.nesting.views.scan_steps import Search
from edu_ga.wording import counted


def _retry(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    swap = EXPLAINERS["swap"](before, change, names)
    summary = f"This child was tried before, so evaluating it would teach nothing. {swap.summary}"
    return replace(swap, title="No duplicates", summary=summary)


class OrderView(LayoutView):
    chromosome = "the order in which the parts are placed"
    build_label = "Place the parts"
    finish_label = "Compaction"
    explainers: ClassVar[Mapping[str, Explainer]] = {**EXPLAINERS, "retry": _retry}
    decoder: type[Orders] = Orders

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording, self.decoder(stencils_of(recording), recording.parameters["tie_break"]))
        if recording.parameters["tie_break"]:
            self.objective, self.axis, self.reference = "score", "Length + tie-break", None
        self.intro = Intro(
            f"Cut {counted(len(self.job.parts), 'part')} "
            f"from a sheet {self.sheet_view(0).measure(self.job.width)} wide, "
            "using as little of its length as possible.",
            "A chromosome is only an order. A scan puts each part in the first free place, so parts never "
            "overlap, and the GA has only to find an order that leaves few gaps.",
        )

    def genes(self, genome: Array) -> list[Gene]:
        sheet_view, parts = self.sheet_view(0), self.encoding.parts(genome).tolist()
        return [Gene(str(part + 1), sheet_view.colour(part), sheet_view.tip(part), f"p{part}") for part in parts]

    def build_caption(self, individual: int) -> str:
        score = f" The tie-break makes that a score of {self.value(individual)}." * (self.objective == "score")
        return (
            f"Placed in order, each at the first free spot, the {counted(len(self.job.parts), 'part')} "
            f"need a length of {self.sheet_view(individual).measure(self.length(individual))}.{score}"
        )

    def finish_caption(self, before: float, after: float) -> str:
        measure = self.sheet_view(0).measure
        return (
            "Off the grid of dots, the true outlines slide together until they touch: the length falls from "
            f"{measure(before)} to {measure(after)}."
        )

    def progress(self, individual: int) -> PartialLayout:
        order = self.encoding.parts(self.history.genome(individual)).tolist()
        return PartialLayout(
            self.sheet_view(individual),
            self.stencils,
            order,
            self.places(individual),
            lambda position: self.strip(individual, [position], range(position + 1, len(order))),
        )

    def placing(self, individual: int) -> PlacementSteps:
        return PlacementSteps(self.progress(individual))

    def build(self, individual: int) -> Moments:
        return Lazy(len(self.job.parts), self.placing(individual).part)

    def tour_stops(self, build: Path) -> list[Bookmark]:
        """The part that goes furthest back among the others, and its scan."""
        placing = self.placing(self.history.best)
        position = placing.progress.deepest()
        part, first = (*build, position + 1), 1 + len(placing.before_scan(position))
        stops = [
            Bookmark(part, "The first free place", "Every scan starts at the origin, so earlier gaps get filled.")
        ]
        search = Search(placing.progress, position)
        for check, note in {
            "vertex": "A few corners are enough to rule out most positions.",
            "boundary": "Clear corners are not enough: an edge can still cross another part.",
        }.items():
            if (step := search.example(check)) is not None:
                stops.append(Bookmark((*part, first + step), f"The {check} check", note))
        return stops
