"""An operator at work: its inputs in rows, and the child's genes flying down from them."""

import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, pale
from edu_ga.scene.fonts import SMALLEST, largest_size
from edu_ga.scene.genes import Gene, gene_cells, label_size, room_for
from edu_ga.scene.sketch import Sketch
from edu_ga.story.ga.operators.explainers import Explainer, Explanation, Spot, Step
from edu_ga.story.ga.operators.questions import operator_question
from edu_ga.story.model import Lazy, Moment, Panel, Question
from edu_ga.story.replacement import shows

NEW: Colour = "#F5D45E"
NAMES = 112  # the room for the rows' names, where they stand on the left
MOST_GENES = 120  # of a longer chromosome, only the stretch where the action is can be shown


def operator_moment(
    inputs: Sequence[Array], change: Change, explain: Explainer, genes: Callable[[Array], list[Gene]]
) -> Moment:
    """The operator as a whole, with its steps inside. `inputs` are two parents, or the one genome mutated."""
    told = explain(inputs, change, lambda genome: [gene.label for gene in genes(genome)])
    child = genes(change.genome)

    def stage(done: Sequence[Step], now: Step) -> Panel:
        rewritten = {row: genome for step in done for row, genome in step.rewrites.items()}
        rows = [genes(rewritten.get(row, genome)) for row, genome in enumerate(inputs)]
        subject = (change.operator, zlib.crc32(change.genome.tobytes()))
        return shows(_Stage(told, rows, child, done, now).panel(), subject, marked=False)

    def untouched() -> Panel:
        return stage([], Step("", ""))

    def posed() -> Panel:
        return stage([], Step("", "", marks=told.given))

    def step(index: int) -> Moment:
        now = told.steps[index]
        before = None if index else untouched
        return Moment(now.label, now.caption, stage(told.steps[: index + 1], now), before=before)

    def question() -> Question | None:
        labels = [[gene.label for gene in row] for row in (*map(genes, inputs), child)]
        return operator_question(change, labels[:-1], labels[-1], lambda marks: stage([], Step("", "", {}, marks)))

    whole = stage(told.steps, Step("", "", arrows=told.arrows, faults=told.steps[-1].faults, working=told.working))
    steps = Lazy(len(told.steps), step)
    return Moment(
        told.title, told.summary, whole, inside=lambda: steps, question=question, before=posed, seconds=2.4
    )


@dataclass(frozen=True)
class _Stage:
    told: Explanation
    rows: list[list[Gene]]
    child: list[Gene]
    done: Sequence[Step]
    now: Step

    def panel(self) -> Panel:
        return Panel("operator", self.told.title, self.draw, sketch=self.sketch, wants=room_for(self.child) * 1.3)

    @cached_property
    def taken(self) -> dict[int, Spot | None]:
        return {position: spot for step in self.done for position, spot in step.takes.items()}

    @cached_property
    def tags(self) -> dict[int, str]:
        return {position: tag for step in self.done for position, tag in step.tags.items()}

    @cached_property
    def widest(self) -> Gene:
        return max((gene for row in (*self.rows, self.child) for gene in row), key=lambda gene: room_for([gene]))

    @property
    def labels(self) -> list[str]:
        return ["Parent A", "Parent B", "Child"] if len(self.rows) == 2 else ["Before", "After"]

    def colour(self, position: int) -> Colour:
        """A child's gene has the colour of the parent that gave it; after a mutation, its own."""
        spot = self.taken[position]
        if position in self.now.faults:
            return "bad"
        if len(self.rows) == 2:
            return NEW if spot is None else "ab"[spot[0]]
        return pale(self.child[position].colour) if spot == (0, position) else self.child[position].colour

    def window(self, most: int) -> range:
        """The positions shown when only `most` fit."""
        marked = [spot[1] for spot in self.now.marks]
        ever_marked = next((step.marks[0][1] for step in reversed(self.told.steps) if step.marks), 0)
        # A mutation copies most genes as they are, so its marks say more than what it takes.
        busy = [*marked * (len(self.rows) == 1), *self.now.takes, *marked, *self.told.cuts, ever_marked]
        first = max(0, min(busy[0] - most // 2, len(self.child) - most))
        return range(first, min(len(self.child), first + most))

    def _lay_out(self, canvas: Canvas, box: Box, shown: range) -> tuple[dict[Spot, Box], float]:
        """Write the rows' names: on the left if the genes can spare the room. Returns the cells and their pitch."""
        beside = (box.w - NAMES) / len(shown) >= max(30, 1.2 * room_for([self.widest]))
        pitch, gaps = min(104, (box.w - NAMES * beside) / len(shown)), len(self.rows)
        above, below = (26, 4) if beside else (44, 24)
        height = min(max(0.85 * pitch, 36), (box.h - above - below) / (4.9 if gaps == 2 else 3))
        stride = min(height + 84, (box.h - above - below - height) / gaps)
        area = box.centred(pitch * len(shown) + NAMES * beside, above + gaps * stride + height + below)
        cells: dict[Spot, Box] = {}
        for row, label in enumerate(self.labels):
            line = Box(area.x, area.y + above + row * stride, area.w, height).trim(left=NAMES * beside)
            cells |= {(row, p): cell for p, cell in zip(shown, gene_cells(line, len(shown), pitch), strict=True)}
            y = line.cy if beside else line.bottom + 14 if row else line.y - 34  # Arrows run between the parents.
            canvas.text(f"name{row}", (area.x, y), label, 20 if beside else 16, face="bold")
        if len(shown) < len(self.child):
            note = f"positions {shown[0] + 1} to {shown[-1] + 1} of {len(self.child):,}"
            canvas.text("window", (area.right, area.y + 10), note, colour="muted", align="right")
        return cells, pitch

    def draw(self, canvas: Canvas, box: Box) -> None:
        shown, child = self.window(MOST_GENES), len(self.rows)
        worked = box.h > 290 and any(step.working for step in self.told.steps)
        cells, pitch = self._lay_out(canvas, box.trim(bottom=38 * worked), shown)
        top, bottom = cells[0, shown[0]].y, cells[child, shown[0]].bottom
        every = next(step for step in (1, 5, 10, 20) if step == 20 or step * pitch > 10 * len(str(shown.stop)) + 4)
        for position in shown:
            if (position + 1) % every == 0:
                above, size = (cells[0, position].cx, top - 14), 18 if pitch > 44 else SMALLEST
                canvas.text(f"place{position}", above, str(position + 1), size, "muted", align="centre")
        self._draw_inputs(canvas, cells, shown)
        for position, tag in self.tags.items():
            if position in shown and pitch >= 13:
                middle = (cells[0, position].cx, (cells[0, position].bottom + cells[1, position].y) / 2)
                canvas.text(f"tag{position}", middle, tag, min(22, pitch), "accent", align="centre", face="bold")
        for cut in self.told.cuts:
            if cut in shown or cut == shown.stop:
                x = cells[0, shown[0]].x + (cut - shown.start) * pitch - (pitch - cells[0, shown[0]].w) / 2
                canvas.line(f"cut{cut}", [(x, top - 6), (x, bottom + 4)], "bad", 3, dash=True)
        self._draw_child(canvas, cells, shown)
        for start, end in self.now.arrows:
            if start in cells and end in cells:
                a, b, down = cells[start], cells[end], start[0] < end[0]
                ends = [(a.cx, a.bottom + 3), (b.cx, b.y - 3)] if down else [(a.cx, a.y - 3), (b.cx, b.bottom + 3)]
                canvas.arrow(f"arrow{start}{end}", ends, "ink" if down else "accent", 2.5, dash=not down)
        if worked and (fitting := largest_size([self.now.working], box.w, 22)) >= SMALLEST:
            at = (box.cx, min(bottom + 44, box.bottom - 13))
            canvas.text("working", at, self.now.working, fitting, align="centre")

    def _draw_inputs(self, canvas: Canvas, cells: dict[Spot, Box], shown: range) -> None:
        used = set(self.taken.values()) - {None} or (set() if self.now.marks else set(cells))
        for row, genes in enumerate(self.rows):
            for position in shown:
                spot, gene = (row, position), genes[position]
                marked = spot in self.now.marks
                colour = (
                    gene.colour if len(self.rows) == 1 else "ab"[row] if marked or spot in used else pale("ab"[row])
                )
                self._gene(canvas, f"in{row}.{position}", cells[spot], gene, colour, marked)

    def _draw_child(self, canvas: Canvas, cells: dict[Spot, Box], shown: range) -> None:
        for position in shown:
            canvas.rect(f"slot{position}", cells[len(self.rows), position].inset(1), 4, fill="well")
        for position in sorted(shown, key=lambda each: each in self.now.takes):  # Those in flight go on top.
            if position in self.taken:
                spot = self.taken[position]
                moved = len(self.rows) == 1 and spot != (0, position)
                marked = moved or (position in self.now.takes and len(self.now.takes) == 1)
                source = f"in{spot[0]}.{spot[1]}" if spot else ""
                cell = cells[len(self.rows), position]
                self._gene(
                    canvas, f"out{position}", cell, self.child[position], self.colour(position), marked, source
                )

    def _gene(
        self, canvas: Canvas, key: str, cell: Box, gene: Gene, fill: Colour, marked: bool, source: str = ""
    ) -> None:
        stroke = "ink" if marked else None
        size = label_size([self.widest], cell.w, max(18, min(36, 0.55 * cell.h)))
        canvas.tile(
            key, cell, gene.label, size, 6, fill=fill, stroke=stroke, width=2.5, tip=gene.tip, source=source
        )

    def sketch(self, sketch: Sketch) -> None:
        """Every position, numbered, in as many bands as that takes. Many bits go unspaced, numbered in tens."""
        count, names = len(self.child), ["position", *self.labels]
        left, height = 1 + max(map(len, names)), len(names) + bool(self.tags)
        bands, room = max(1, (sketch.rows + 1) // (height + 1)), sketch.columns - left
        widest = max(len(gene.label) for row in (*self.rows, self.child) for gene in row)
        pitches = [max(widest, len(str(count))) + 1, widest + 1, *[1] * (widest == 1)]
        pitch = next((each for each in pitches if room // each * bands >= count), pitches[-1])
        shown = self.window(max(1, room // pitch) * bands)
        needed = -(-len(shown) // max(1, room // pitch))
        across, airy = -(-len(shown) // needed), needed == 1 and sketch.rows >= 2 * height and not self.tags
        lines = [0, 1, *range(3, 2 * len(self.labels), 2)] if airy else [0, 1, *range(2 + bool(self.tags), height)]
        for index, position in enumerate(shown):
            x, top = left + index % across * pitch, index // across * (height + 1)
            if index % across == 0:
                for line, name in zip(lines, names, strict=True):
                    sketch.text(0, top + line, name, None if line else "muted", bold=bool(line))
            label, width = str(position + 1), max(1, pitch - 1)
            if pitch == pitches[0] or (position + 1) % (5 if pitch > 1 else 10) == 0:
                sketch.text(x + width - len(label), top, label, "muted")
            for row, line in enumerate(lines[1:]):
                self._sketch_gene(sketch, x, top + line, (row, position), pitch)
            if position in self.tags:
                sketch.text(x, top + 2, self.tags[position].rjust(width), "accent", bold=True)
        foot = (needed - 1) * (height + 1) + lines[-1] + 2
        note = (
            f"positions {shown[0] + 1} to {shown[-1] + 1} of {count:,}" if len(shown) < count else self.now.working
        )
        sketch.text(0, min(foot, max(foot - 1, sketch.rows - 1)), note)

    def _sketch_gene(self, sketch: Sketch, x: int, y: int, spot: Spot, pitch: int) -> None:
        (row, position), width = spot, max(1, pitch - 1)
        if row < len(self.rows):
            gene = self.rows[row][position]
            colour = "ab"[row] if len(self.rows) == 2 else gene.colour
            sketch.tile(x, y, gene.label.rjust(width), colour, spot in self.now.marks)
        elif position in self.taken:
            label = self.child[position].label.rjust(width)
            sketch.tile(x, y, label, self.colour(position), position in self.now.faults)
        else:
            sketch.text(x, y, "·".rjust(width), "faint")
        if position + 1 in self.told.cuts and pitch > 1:
            sketch.text(x + width, y, "|", "bad", bold=True)
