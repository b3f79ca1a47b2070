"""The balance-preserving crossover in the sides' own colours: the parents' bits, lists X and Y, and the child."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from edu_ga.evolution.balanced import aligned, differing_positions
from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour
from edu_ga.scene.genes import gene_cells
from edu_ga.scene.sketch import Sketch
from edu_ga.story.ga.operators.explainers import Explanation, Step
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.topics.bisection.model import Graph
from edu_ga.topics.bisection.views.node_map import territories
from edu_ga.topics.bisection.views.questions import asked
from edu_ga.wording import counted

OPEN = 2  # in place of a bit that the child does not have yet
FILLS: list[Colour] = ["a", "b", "well"]
ROWS = ["Parent A", "Parent B", "List X", "List Y", "Child"]
MOST_BITS = 200


@dataclass(frozen=True, eq=False)
class CrossoverSteps:
    """The moments of one balance-preserving crossover."""

    graph: Graph
    parents: Sequence[Array]
    child: Array
    told: Explanation
    done: int  # steps

    def moment(self) -> Moment:
        """The crossover as a whole, with its steps inside."""
        return Moment(self.told.title, self.told.summary, self.panel(), inside=self.steps, seconds=2.4)

    def steps(self) -> list[Moment]:
        return [replace(self, done=done).step() for done in range(1, len(self.told.steps) + 1)]

    def step(self) -> Moment:
        return Moment(self.now.label, self.now.caption, self.panel(), question=self.question, seconds=3)

    @property
    def now(self) -> Step:
        return self.told.steps[self.done - 1]

    @cached_property
    def bits(self) -> list[Array]:
        """The two parents and the child, as they stand."""
        steps, child = self.told.steps[: self.done], np.full(len(self.child), OPEN)
        for step in steps:
            child[list(step.takes)] = self.child[list(step.takes)]
        flipped = any(step.rewrites for step in steps)
        return [self.parents[0], aligned(*self.parents) if flipped else self.parents[1], child]

    @cached_property
    def tags(self) -> dict[int, str]:
        return {position: tag for step in self.told.steps[: self.done] for position, tag in step.tags.items()}

    def panel(self) -> Panel:
        apart = counted(int((self.bits[0] != self.bits[1]).sum()), "bit")
        return Panel("crossing", self.told.title, self.draw, f"parents {apart} apart", self.sketch)

    def draw(self, canvas: Canvas, box: Box) -> None:
        if self.graph.places is not None:
            maps, box = box.cut_top(min(box.h - 210, box.w / 4.2), 14)
            for name, bits, area in zip([*ROWS[:2], ROWS[4]], self.bits, maps.columns(3, 14), strict=True):
                canvas.text(f"map.{name}.words", (area.cx, area.y + 8), name, 15, align="centre", face="bold")
                canvas.cells(f"map.{name}", area.trim(top=22), bits[territories(self.graph)], FILLS)
        count, area = min(len(self.child), MOST_BITS), box.centred(box.w, min(box.h, 340))
        head, area = area.cut_top(22)
        lines = dict(zip(ROWS, area.rows(len(ROWS), 8), strict=True))
        cells = {name: gene_cells(line.trim(left=84), count) for name, line in lines.items()}
        for name, line in lines.items():
            canvas.text(f"name.{name}", (line.x, line.cy), name, 16, face="bold" if "List" not in name else "sans")
        self._draw_head(canvas, head, cells["Child"])
        for position in range(count):
            a, b, child = (int(bits[position]) for bits in self.bits)
            tip = f"Node {self.graph.names[position]}"
            canvas.tile(f"a{position}", cells["Parent A"][position], str(a), 22, fill=FILLS[a], tip=tip)
            canvas.tile(f"b{position}", cells["Parent B"][position], str(b), 22, fill=FILLS[b], tip=tip)
            if tag := self.tags.get(position):
                cell = cells[f"List {tag}"][position]
                canvas.tile(f"tag{position}", cell, tag, 20, fill="ink", source=f"b{position}", tip=tip)
            if child != OPEN:
                source = f"tag{position}" if tag else f"a{position}"
                cell = cells["Child"][position]
                canvas.tile(f"c{position}", cell, str(child), 22, fill=FILLS[child], source=source, tip=tip)
            else:
                canvas.rect(f"slot{position}", cells["Child"][position], 2, fill="well")

    def _draw_head(self, canvas: Canvas, head: Box, cells: list[Box]) -> None:
        """The nodes' names if there is room; else what the colours mean."""
        names = self.graph.names
        if cells[0].w >= 12 * max(map(len, names)):
            for position, cell in enumerate(cells):
                canvas.text(
                    f"node{position}", (cell.cx, head.y + 9), names[position], colour="muted", align="centre"
                )
            return
        part = f"; the first {len(cells)} of {len(names):,}" if len(cells) < len(names) else ""
        canvas.text("key", (cells[0].x, head.y + 9), f"a bit for each node: blue 0, orange 1{part}", colour="muted")

    def sketch(self, sketch: Sketch) -> None:
        pitch = 2 if 2 * len(self.child) <= sketch.columns - 10 else 1
        count = min(len(self.child), (sketch.columns - 10) // pitch)
        for row, name in enumerate(["Parent A", "Parent B", "Lists", "Child"]):
            sketch.text(0, 1 + 2 * row, name, bold=True)
        first = min(int((self.parents[0] != aligned(*self.parents)).argmax()), len(self.child) - count)
        if count < len(self.child):
            sketch.text(9, 0, f"bits {first + 1:,} to {first + count:,} of {len(self.child):,}", "muted")
        for position in range(first, first + count):
            x = 9 + pitch * (position - first)
            sketch.text(x, 5, self.tags.get(position, ""), "accent", bold=True)
            for y, bits in zip((1, 3, 7), self.bits, strict=True):
                sketch.tile(x, y, "01·"[bits[position]], FILLS[bits[position]])

    def question(self) -> Question | None:
        a, b = self.parents
        if self.done == 2:
            apart, options = np.count_nonzero(a != b), ["B is flipped", "B stays as it is"]
            text = f"The parents differ in {apart:,} of {len(a):,} bits. What happens before they are crossed?"
            return asked(text, options[not self.now.rewrites], options)
        x, y = differing_positions(a, aligned(a, b))
        if self.done < len(self.told.steps) or not self.tags:
            return None
        heads, picks = int(self.child[x].sum()), int(self.child[y].sum())
        text = (
            f"X has {counted(len(x), 'position')} and Y has {len(y):,}. The coins gave X {counted(heads, 'one')}. "
            "How many ones must Y get, to keep the child balanced?"
        )
        return asked(text, str(picks), map(str, [heads, len(y), len(y) // 2, picks + 1, 0]))
