"""One part's search for a place, probe by probe, with the paper's own checks."""

from bisect import bisect_right
from functools import cached_property
from itertools import accumulate

import numpy as np

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.topics.nesting.methods.paper_scan import Probe, checks_of, depth, marked_sheet, scan
from edu_ga.topics.nesting.views.close_up import CloseUp
from edu_ga.topics.nesting.views.coarse_scan import TESTED, CoarseTry
from edu_ga.topics.nesting.views.partial_layout import BOUNDARY, JUMP, NEXT_COLUMN, SETTLE, VERTEX, PartialLayout
from edu_ga.wording import counted

FIRST_PROBES, LAST_PROBES = 4, 5  # of a long search a replay shows these, and a good example of each check
MOST_COLUMNS = 500  # a replay starts no further back than this from where the part settles


class Search:
    def __init__(self, progress: PartialLayout, position: int) -> None:
        self.progress, self.position, self.part = progress, position, progress.order[position]
        stencils = progress.stencils
        column, _, self.stencil = progress.places[position].tolist()
        self.first, self.height = max(0, column - MOST_COLUMNS), int(stencils.size[self.stencil, 1])
        self.depths = depth(marked_sheet(stencils, progress.places[:position], self.first))
        self.checks, self.mask = checks_of(stencils, self.stencil), stencils.mask(self.stencil)
        self.probes = list(scan(self.depths, self.checks, self.height))
        examples = [index for index in map(self._example, ("vertex", "boundary", "inside")) if index is not None]
        every = range(len(self.probes))
        self.shown = sorted({*every[:FIRST_PROBES], *examples, *every[-LAST_PROBES:]})
        if progress.sheet_view.cell:
            self.shown = list(every)

    def _example(self, check: str) -> int | None:
        """Of the probes that fail this check, the one in which both Δy1 and Δy2 show best."""
        failing = [index for index, probe in enumerate(self.probes) if probe.failed and probe.failed.name == check]
        return max(failing[-40:], key=self.clarity, default=None)

    def clarity(self, index: int) -> tuple[bool, int]:
        probe = self.probes[index]
        return not self._over(probe), min(self._close_up(probe).worst[2:])

    def _over(self, probe: Probe) -> bool:
        return probe.y + probe.jump + self.height > self.progress.stencils.rows

    def _close_up(self, probe: Probe) -> CloseUp:
        return CloseUp(self.depths, self.mask, self.checks, probe, self.progress.sheet_view.colour(self.part))

    @cached_property
    def _unchecked(self) -> list[Probe]:
        """The same search without the vertex check."""
        return list(scan(self.depths, self.checks[1:], self.height))

    def tests(self, probe: Probe) -> list[int]:
        """The dots tested by the time that each search has come this far: with the vertex check, and without."""
        return [
            [0, *accumulate(tried.tests for tried in probes)][bisect_right(probes, probe[:2], key=lambda p: p[:2])]
            for probes in (self.probes, self._unchecked)
        ]

    def moments(self) -> list[Moment]:
        return [self._moment(step) for step in range(len(self.shown))]

    def _moment(self, step: int) -> Moment:
        index, progress = self.shown[step], self.progress
        probe = self.probes[index]
        line, outcome = self._outcome(probe)
        settled = (self.first + self.probes[-1].x, self.probes[-1].y) == tuple(progress.places[self.position, :2])
        return Moment(
            f"Try {index + 1:,}",
            f"Try {index + 1:,}, at {progress.where(self.first + probe.x, probe.y)}: {outcome}",
            self._stage(index),
            progress.strip(self.position),
            line=line,
            warning=lambda: "" if settled else "Replayed here, the part settles in another place than recorded.",
            question=lambda: self._question(index),
            before=(lambda: self._stage(index, False)) if probe.failed else None,
            seconds=2.4,
        )

    def _outcome(self, probe: Probe) -> tuple[int, str]:
        if not probe.failed and self.progress.sheet_view.cell:
            return SETTLE, f"no cell of part {self.part + 1} lies on a placed part, so it stays here."
        if not probe.failed:
            checked, unchecked = self.tests(probe)
            return SETTLE, (
                f"every check passes, and the part settles. The scan tested {counted(checked, 'cell')}; without "
                f"the vertex check it tests {unchecked:,}."
            )
        close_up, name = self._close_up(probe), probe.failed.name
        hits, (_, _, above, below) = int(close_up.hit.sum()), close_up.worst
        found = f"{counted(hits, TESTED[name])} {'hits' if hits == 1 else 'hit'} a placed part."
        line, failure = {
            "vertex": (VERTEX, found),
            "boundary": (BOUNDARY, f"the corners are clear, but {found}"),
            "inside": (JUMP, f"the whole edge is clear, but {found}"),
        }[name]
        jump = f"Δy1 + Δy2 = {above} + {below}"
        if self._over(probe):
            return NEXT_COLUMN, f"{failure} A jump of {jump} would cross the top, so it restarts one cell right."
        return line, f"{failure} It jumps up {jump} = {counted(probe.jump, 'cell')}."

    def _question(self, index: int) -> Question | None:
        """Asked where Δy1 alone, the usual mistake, would be wrong."""
        probe = self.probes[index]
        if not probe.failed or self._over(probe):
            return None
        _, _, above, below = self._close_up(probe).worst
        wrong = [
            counted(dots, "cell") for dots in dict.fromkeys([above, below, 1, self.height]) if dots != probe.jump
        ]
        text = (
            f"The worst hit must rise {counted(above, 'cell')} to leave the obstacle, and lies {below} above the "
            "part's own lower edge. How far must the part jump?"
        )
        return Question(text, counted(probe.jump, "cell"), wrong[:3], self._stage(index, False)) if below else None

    def _stage(self, index: int, jump: bool = True) -> Panel:
        progress, sheet_view, probe = self.progress, self.progress.sheet_view, self.probes[index]
        if sheet_view.cell:
            tried = self.probes[: index + 1]
            return CoarseTry(progress, self.position, tried, self._close_up(probe), self._over(probe), jump).panel()
        pose = progress.stencils.pose_at(self.first + probe.x, probe.y, self.stencil)
        verdict = "bad" if probe.failed else "good"

        def draw(canvas: Canvas, box: Box) -> None:
            left, right = box.cut_left(0.55 * box.w, 14)
            top, bottom = left.cut_top(left.h - 112, 6)
            plot = sheet_view.draw_sheet(canvas, top)
            sheet_view.draw_parts(canvas, plot, progress.placed(self.position), faded=True)
            scanned = plot.box._replace(w=plot.x((self.first + probe.x) * progress.stencils.dot) - plot.box.x)
            canvas.rect("scanned", scanned, fill="ink", alpha=0.1, tip="Scanned already")
            sheet_view.draw_part(canvas, plot, self.part, pose, label=False, stroke=verdict, width=2.5, alpha=0.9)
            self._draw_tests(canvas.scope("tests"), bottom, probe)
            self._close_up(probe).draw(canvas.scope("close"), right, jump)

        def sketch(grid: Sketch) -> None:
            sheet_view.sketch(grid, progress.placed(self.position) | {self.part: pose}, self.part, verdict)

        return Panel(
            "sheet",
            f"Part {self.part + 1} looks for a place",
            draw,
            f"try {index + 1:,} of {len(self.probes):,}",
            sketch,
            lambda: self._table(probe),
        )

    @property
    def _counted(self) -> str:
        return (
            f"Cells tested in the last {MOST_COLUMNS} columns"
            if self.first
            else "Cells tested for this part so far"
        )

    def _draw_tests(self, canvas: Canvas, box: Box, probe: Probe) -> None:
        most = max(self.tests(self.probes[-1]))
        canvas.text("title", (box.x + 6, box.y + 10), self._counted, 15, face="bold", within=box.w)
        rows = zip(
            ("with", "without"), self.tests(probe), ("accent", "faint"), box.trim(6, 22).rows(2), strict=True
        )
        for name, tests, colour, row in rows:
            canvas.text(name, (row.x, row.y + 11), f"{name} the vertex check", colour="muted")
            canvas.text(f"{name}.count", (row.right - 14, row.y + 11), f"{tests:,}", 16, align="right", face="bold")
            canvas.rect(
                f"{name}.bar", Box(row.x, row.y + 23, max(2, (row.w - 14) * tests / most), 12), 3, fill=colour
            )

    def _table(self, probe: Probe) -> Table:
        rows, reached = [], True
        for check in self.checks:
            hits = np.count_nonzero(self.depths[probe.x + check.columns, probe.y + check.rows])
            rows.append([check.name, f"{len(check.rows):,}", f"{hits:,}" if reached else "-"])
            reached = reached and check is not probe.failed
        checked, unchecked = self.tests(probe)
        rows += [["so far", f"{checked:,}", ""], ["without vertex", f"{unchecked:,}", ""]]
        return Table("Cells tested", ["check", "cells", "hit"], rows)
