"""The jigsaw, under each of its two encodings."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import pale
from edu_ga.scene.genes import Gene
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Bookmark, Intro, Lazy, Moment, Moments, Panel, Path, Question
from edu_ga.topics.nesting.methods.coordinates import Coordinates
from edu_ga.topics.nesting.views.layouts import LayoutView, stencils_of
from edu_ga.topics.nesting.views.order import OrderView
from edu_ga.topics.nesting.views.search_spaces import power_of_ten, space_sizes, spaces_panel
from edu_ga.topics.nesting.views.sheet import SheetView
from edu_ga.wording import counted, number

CODE = [
    "for each part:",
    "  read its bits as x and y",
    "  put it there, free or not",
    "score = length + penalty × overlap",
]
MOST_PATCHES = 400


def _problem(view: LayoutView) -> str:
    parts = counted(len(view.job.parts), "piece")
    if not view.optimum:
        return f"Fit {parts} together on a sheet {number(view.job.width)} wide, as short as possible."
    return (
        f"A rectangle {number(view.optimum)} long has been cut into {parts} and shuffled. So the shortest "
        "layout is known, and we can see whether the GA finds it."
    )


class JigsawView(OrderView):
    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self._rival = Coordinates(self.stencils, 0)
        orders, coordinates = map(power_of_ten, space_sizes(self._rival).values())
        self.intro = Intro(
            _problem(self),
            f"The genes give only an order, so there are {orders} chromosomes to search. With "
            f"encoding=coordinates they give each x and y, and there are {coordinates}.",
        )

    def extra_panels(self, generation: int) -> Sequence[Panel]:
        return [spaces_panel(self._rival, "order")]


class CoordinateView(LayoutView):
    objective = "score"
    chromosome = "each part's x and y in binary; strong colour is 1"
    build_label = "Read the positions"
    finish_label = "Pushing apart"

    def __init__(self, recording: Recording) -> None:
        self.coordinates = Coordinates(stencils_of(recording), recording.parameters["penalty"])
        super().__init__(recording, self.coordinates)
        self.axis, self._bits = "Length + overlap penalty", sum(self.coordinates.bits)
        self.intro = Intro(
            _problem(self),
            "This is our reconstruction of Petridis and Kazarlis's approach: the genes give each x and y, and "
            "overlap is only fined. Watch the pieces pile up, in red.",
        )

    def sheet_view(self, individual: int) -> SheetView:
        return SheetView(
            self.job, 1.02 * max(self.coordinates.sheet * self.stencils.dot, self.recording.objective or 0)
        )

    def genes(self, genome: Array) -> list[Gene]:
        sheet_view, genes = self.sheet_view(0), []
        for position, bit in enumerate(genome.tolist()):
            part, place = divmod(position, self._bits)
            colour, axis = sheet_view.colour(part), "xy"[place >= self.coordinates.bits[0]]
            genes.append(
                Gene(str(bit), colour if bit else pale(colour, 0.75), f"a {bit} in part {part + 1}'s {axis}")
            )
        return genes

    def extra_panels(self, generation: int) -> Sequence[Panel]:
        return [spaces_panel(self.coordinates, "coordinates")]

    def stage(self, individual: int, title: str) -> Panel:
        return self._pile(individual, len(self.job.parts), f"{title}, after Petridis and Kazarlis (reconstructed)")

    def _pile(self, individual: int, count: int, title: str, current: int | None = None) -> Panel:
        """The first `count` parts, with their overlap in red."""
        sheet_view, places, dot = self.sheet_view(individual), self.places(individual)[:count], self.stencils.dot
        poses, length = self.stencils.poses(np.arange(count), places), self.stencils.length(places)
        plain = self.sheet(sheet_view, title, poses, length)

        def draw(canvas: Canvas, box: Box) -> None:
            plot = sheet_view.draw_sheet(canvas, box)
            for part, pose in poses.items():
                sheet_view.draw_part(
                    canvas, plot, part, pose, label=False, alpha=0.85, width=3.5 if part == current else 1.2
                )
            for index, patch in enumerate(_patches(self.coordinates.layers(places)[0] > 1, plot, dot)):
                canvas.rect(f"overlap{individual}.{index}", patch, fill="bad", alpha=0.7, tip="Parts overlap here")
            sheet_view.draw_labels(canvas, plot, poses)
            if self.optimum:
                sheet_view.draw_mark(canvas, plot, "optimum", self.optimum, "optimum", "good")
            sheet_view.draw_mark(canvas, plot, "length", length)

        def sketch(grid: Sketch) -> None:
            sheet_view.sketch(grid, poses, current)
            for x, y in sheet_view.plot(grid.pixels).points(
                *(np.argwhere(self.coordinates.layers(places)[0] > 1).T * dot)
            ):
                grid.dot(x, y - 1e-6, "bad")

        headline = f"overlap {number(self.coordinates.layers(places)[1])}"
        return replace(plain, draw=draw, sketch=sketch, headline=headline)

    def build_caption(self, individual: int) -> str:
        overlap, length = self.coordinates.layers(self.places(individual))[1], number(self.length(individual))
        if not overlap:
            return f"The parts go where their bits say. None overlap, so the score is the length, {length}."
        return (
            f"The parts go where their bits say, and overlap by an area of {number(overlap)}. The score "
            f"is {length} + "
            f"{number(self.coordinates.penalty)} × {number(overlap)} / {number(self.job.width)} = "
            f"{self.value(individual)}."
        )

    def finish_caption(self, before: float, after: float) -> str:
        return (
            "The best layout still has overlap, so it cannot be cut. With its parts pushed right until they are "
            f"clear, its length goes from {number(before)} to {number(after)}."
        )

    def build(self, individual: int) -> Moments:
        return Lazy(len(self.job.parts), lambda part: self._part(individual, part))

    def _part(self, individual: int, part: int) -> Moment:
        genome, places = self.history.genome(individual), self.places(individual)
        own = range(part * self._bits, (part + 1) * self._bits)
        bits, cut = "".join(map(str, genome[own].tolist())), self.coordinates.bits[0]
        (x, y), (column, row) = (
            self.coordinates.numbers(genome)[part].tolist(),
            places[part, :2] * self.stencils.dot,
        )
        added = self.coordinates.layers(places[: part + 1])[1] - self.coordinates.layers(places[:part])[1]
        caption = (
            f"Part {part + 1} has the bits {bits[:cut]} and {bits[cut:]}, which are {x} and {y}. Scaled "
            "to the sheet, "
            f"that is ({number(column)}, {number(row)}). "
            + (f"It overlaps others by an area of {number(added)}." if added else "It happens to be free.")
        )

        def question() -> Question | None:
            others = dict.fromkeys([int(bits[:cut][::-1], 2), bits[:cut].count("1"), 2**cut - 1 - x])
            wrong = [str(other) for other in others if other != x]
            return Question(f"Part {part + 1}'s x is written {bits[:cut]}. What number is that?", str(x), wrong)

        stage = self._pile(individual, part + 1, f"Part {part + 1} of {len(places)}", part)
        strip = self.strip(individual, faded=range(own.stop, len(genome)))
        return Moment(f"Part {part + 1}", caption, stage, strip, code=CODE, line=2, question=question)

    def tour_stops(self, build: Path) -> list[Bookmark]:
        note = "Moving one part helps only if there happens to be room where it lands."
        return [Bookmark((*build, len(self.job.parts)), "Bits become positions", note)]


def _patches(dots: Array, plot: Plot, dot: float) -> list[Box]:
    """Rectangles that cover the marked dots: neighbouring columns that are alike share theirs. Largest first."""
    edges = np.flatnonzero(np.r_[True, (dots[1:] != dots[:-1]).any(axis=1), True])
    patches = []
    for left, right in zip(edges[:-1] * dot, edges[1:] * dot, strict=True):
        ends = np.flatnonzero(np.diff(dots[round(left / dot)], prepend=False, append=False)) * dot
        for low, high in ends.reshape(-1, 2):
            patches.append(
                Box(plot.x(left), plot.y(high), plot.x(right) - plot.x(left), plot.y(low) - plot.y(high))
            )
    return sorted(patches, key=lambda patch: -patch.w * patch.h)[:MOST_PATCHES]
