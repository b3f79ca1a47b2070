"""A layout being built, part by part."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.nesting.views.partial_layout import CODE, PART, PartialLayout
from edu_ga.topics.nesting.views.placement_question import placement_question
from edu_ga.topics.nesting.views.scan_steps import Search
from edu_ga.wording import number


@dataclass(frozen=True)
class PlacementSteps:
    """The moments of placing the parts one by one."""

    progress: PartialLayout
    before_scan: Callable[[int], Sequence[Moment]] = lambda position: ()  # steps that get a part ready
    tries_each_way: bool = True  # or else a gene says how it is turned

    def part(self, position: int) -> Moment:
        progress, sheet_view = self.progress, self.progress.sheet_view
        part, poses, length = progress.order[position], progress.placed(position + 1), progress.length(position + 1)

        def draw(canvas: Canvas, box: Box) -> None:
            plot = sheet_view.draw_sheet(canvas, box)
            sheet_view.draw_parts(canvas, plot, progress.placed(position))
            sheet_view.draw_part(canvas, plot, part, poses[part], stroke="ink", width=3.5)
            for following in progress.order[position + 1 : position + 2]:
                sheet_view.draw_waiting(canvas, plot, following)
            sheet_view.draw_mark(canvas, plot, "length", length)

        stage = Panel(
            "sheet",
            f"Part {position + 1} of {len(progress.order)} in the order",
            draw,
            f"length {sheet_view.measure(length)}",
            sketch=lambda sketch: sheet_view.sketch(sketch, poses, part),
            table=lambda: sheet_view.table(poses, part),
        )
        return Moment(
            f"Part {part + 1}",
            self._caption(position),
            stage,
            progress.strip(position),
            code=CODE,
            line=PART,
            inside=lambda: [*self.before_scan(position), *Search(progress, position).moments()],
            question=lambda: placement_question(progress, position),
            seconds=1,
        )

    def _caption(self, position: int) -> str:
        progress, stencils = self.progress, self.progress.stencils
        part, (column, row, stencil) = progress.order[position], progress.places[position].tolist()
        first, stop = stencils.options[part]
        turn = f", turned {number(stencils.angle[stencil])}°" if stencils.angle[stencil] or stop - first > 1 else ""
        if self.tries_each_way and stop - first > 1:
            turn += f", the best of {stop - first} ways round"
        if position == 0:
            return (
                f"The first gene names part {part + 1}{turn}. The sheet is empty, so it settles at the lower left."
            )
        effect = f"The length grows to {progress.sheet_view.measure(progress.length(position + 1))}."
        if progress.length(position + 1) <= progress.length(position):
            behind = column + stencils.size[stencil, 0] <= progress.places[:position, 0].max()
            effect = "It fills a gap that earlier parts left." if behind else "It needs no more length."
        return (
            f"Gene {position + 1} names part {part + 1}{turn}. Scanning up, then right, the first free place is "
            f"{progress.where(column, row)}. {effect}"
        )
