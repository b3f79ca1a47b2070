"""A layout being built, part by part."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Lazy, Moment, Panel, Path
from edu_ga.topics.nesting.views.partial_layout import CODE, PART, PartialLayout
from edu_ga.topics.nesting.views.placement_question import placement_question
from edu_ga.topics.nesting.views.scan_steps import Search
from edu_ga.topics.nesting.views.tray import Loose, draw_tray, sketch_tray
from edu_ga.topics.nesting.views.working import split, split_sketch
from edu_ga.wording import number

ORDINALS = ["1st", "2nd", "3rd", *(f"{place}th" for place in range(4, 21))]
SEARCHED = 6  # parts


@dataclass(frozen=True)
class PlacementSteps:
    """The moments of placing the parts one by one."""

    progress: PartialLayout
    before_scan: Callable[[int], Sequence[Moment]] = lambda position: ()  # steps that get a part ready
    tries_each_way: bool = True  # or else a gene says how it is turned

    def stage(self, position: int, placed: bool = True) -> Panel:
        """The sheet with the part at this position on it, or just before, with that part waiting beside it."""
        progress, sheet_view, count = self.progress, self.progress.sheet_view, position + placed
        part, poses, length = progress.order[position], progress.placed(count), progress.length(count)
        beside = range(len(progress.order)) if sheet_view.cell else [position][placed:]
        tray = [
            Loose(progress.order[at], self._angle(at), self._note(at), at < count, at == position) for at in beside
        ]
        current = part if placed else None

        def draw(canvas: Canvas, box: Box) -> None:
            left, right = split(box) if sheet_view.cell else box.cut_left(box.w * (0.8 if tray else 1))
            plot = sheet_view.draw_sheet(canvas, left)
            sheet_view.draw_parts(canvas, plot, poses, marked=current)
            sheet_view.draw_mark(canvas, plot, "length", length)
            if tray:
                draw_tray(canvas.scope("tray"), right, sheet_view, tray, plot.x(1) - plot.x(0))

        def sketch(grid: Sketch) -> None:
            left, column = split_sketch(grid) if tray else (grid.pixels, 0)
            sheet_view.sketch(grid, poses, current, box=left)
            if tray:
                sketch_tray(grid, grid.pixels.trim(left=column), sheet_view, tray)

        return Panel(
            "sheet",
            f"{count} of {len(progress.order)} placed",
            draw,
            f"length {sheet_view.measure(length)}",
            sketch=sketch,
            table=None if sheet_view.cell else lambda: sheet_view.table(poses, current),
        )

    def _angle(self, position: int) -> float:
        """That of a waiting part: as drawn, unless a gene turns it."""
        return 0 if self.tries_each_way else float(self.progress.stencils.angle[self.progress.places[position, 2]])

    def _note(self, position: int) -> str:
        place = ORDINALS[position] if self.progress.sheet_view.cell else "next"
        return place if self.tries_each_way else f"{place}, {number(self._angle(position))}°"

    def moments(self) -> Lazy:
        return Lazy(len(self.progress.order), self.part)

    def part(self, position: int) -> Moment:
        progress, part = self.progress, self.progress.order[position]
        return Moment(
            f"Part {part + 1}",
            self._caption(position),
            self.stage(position),
            progress.strip(position),
            code=CODE,
            line=PART,
            inside=lambda: [*self.before_scan(position), *Search(progress, position).moments()],
            question=lambda: placement_question(progress, position),
            before=lambda: self.stage(position, placed=False),
            seconds=1,
        )

    def gap(self) -> Path | None:
        """The step in which a part goes furthest back among the others."""
        return (self.progress.deepest() + 1,) if self.progress.behind().any() else None

    def jump(self) -> Path | None:
        """Among the first parts' tries, the one that shows a jump best."""
        found = {}
        for position in range(1, min(len(self.progress.order), SEARCHED)):
            search, first = Search(self.progress, position), 1 + len(self.before_scan(position))
            for step, index in enumerate(search.shown):
                if search.probes[index].failed:
                    found[position + 1, first + step] = search.clarity(index)
        return max(found, key=found.__getitem__, default=None)

    def _caption(self, position: int) -> str:
        progress, stencils = self.progress, self.progress.stencils
        part, (column, row, stencil) = progress.order[position], progress.places[position].tolist()
        first, stop = stencils.options[part]
        turn = f", turned {number(stencils.angle[stencil])}°" if stencils.angle[stencil] or stop - first > 1 else ""
        if self.tries_each_way and stop - first > 1:
            turn += f", the best of {stop - first} ways round"
        if position == 0:
            return (
                f"First in the order is part {part + 1}{turn}. The sheet is empty, so it stays at the lower left."
            )
        effect = f"The length grows to {progress.sheet_view.measure(progress.length(position + 1))}."
        if progress.length(position + 1) <= progress.length(position):
            behind = column + stencils.size[stencil, 0] <= progress.places[:position, 0].max()
            effect = "It fills a gap that earlier parts left." if behind else "It needs no more length."
        return (
            f"Next is part {part + 1}{turn}. Scanning up, then right, its first free place is "
            f"{progress.where(column, row)}. {effect}"
        )
