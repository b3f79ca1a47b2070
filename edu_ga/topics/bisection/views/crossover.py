"""The balance-preserving crossover in the sides' own colours: the parents' bits, lists X and Y, and the child."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from edu_ga.evolution.balanced import aligned, differing_positions
from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Sketch
from edu_ga.story.ga.operators.explainers import Explanation, Step
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.topics.bisection.model import Graph
from edu_ga.topics.bisection.views.node_map import territories
from edu_ga.topics.bisection.views.questions import asked
from edu_ga.topics.bisection.views.sides import MOST_MAPPED, OPEN, SIDES
from edu_ga.topics.bisection.views.worksheet import MOST_BITS, bit_cells, draw_names, sketch_names
from edu_ga.wording import counted, listed

ROWS = ["Parent A", "Parent B", "List", "Child"]
_MARGIN = 104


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
        before = replace(self, done=0).panel
        return Moment(
            self.told.title, self.told.summary, self.panel(), inside=self.steps, before=before, seconds=2.4
        )

    def steps(self) -> list[Moment]:
        return [replace(self, done=done).step() for done in range(1, len(self.told.steps) + 1)]

    def step(self) -> Moment:
        return Moment(self.now.label, self.caption(), self.panel(), question=self.question, seconds=3)

    def caption(self) -> str:
        """Each stands alone, and names the nodes if they are few."""
        a, b = self.parents
        apart, count = int(np.count_nonzero(a != b)), len(a)
        x, y = differing_positions(a, aligned(a, b))
        heads, picks = x[self.child[x] == 1], y[self.child[y] == 1]
        if self.done == 1:
            return f"The parents differ in {apart:,} of their {count:,} bits."
        if self.done == 2 and self.now.rewrites:
            return (
                f"They differed in {apart:,} of {count:,} bits, more than half, so every bit of B is flipped. "
                f"It is the same split, and now differs from A in {count - apart:,}."
            )
        if self.done == 2:
            return f"They differ in {apart:,} of {count:,} bits, no more than half, so B stays as it is."
        if self.done == 4:
            return (
                f"List X, where A has 0 and B has 1: {self._names(x)}. "
                f"List Y, where A has 1 and B has 0: {self._names(y)}."
            )
        if self.done == 5:
            return f"A coin is tossed for each node of X. Those that get a 1: {self._names(heads)}. The rest get 0."
        if self.done == 6:
            so_far = int(self.child.sum()) - len(picks)
            return (
                f"The child has {counted(so_far, 'one')} and needs {so_far + len(picks):,}. The rest are drawn at "
                f"random from Y: {self._names(picks)}. Y's other nodes get 0."
            )
        return self.now.caption

    def _names(self, nodes: Array) -> str:
        if len(nodes) > 4:
            return counted(len(nodes), "node")
        return listed(self.graph.names[node][:8] for node in nodes) or "none"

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
        if self.graph.places is not None and len(self.graph) > MOST_MAPPED:
            maps, box = box.cut_top(min(box.h - 190, box.w / 4.2), 12)
            for name, bits, area in zip([*ROWS[:2], ROWS[3]], self.bits, maps.columns(3, 30), strict=True):
                own, room = canvas.scope(f"map.{name}"), area.trim(top=26)
                own.text("name", (area.cx, area.y + 9), name, 18, align="centre", face="bold")
                own.cells("land", room, bits[territories(self.graph)], SIDES)
        count = min(len(self.child), MOST_BITS)
        head, area = box.centred(min(box.w, _MARGIN + 80 * count), min(box.h, 300)).cut_top(24)
        lines = area.rows(len(ROWS), 6)
        for name, line in zip(ROWS, lines, strict=True):
            canvas.text(
                f"name.{name}", (line.x, line.cy), name if self.tags or name != "List" else "", 18, face="bold"
            )
        draw_names(canvas, head.trim(left=_MARGIN), self.graph, count)
        for position, cells in enumerate(
            zip(*(bit_cells(line.trim(left=_MARGIN), count) for line in lines), strict=True)
        ):
            a, b, child = (int(bits[position]) for bits in self.bits)
            tip, stroke = f"Node {self.graph.names[position]}", "ink" if a != b and cells[0].w > 16 else None
            for key, cell, bit in (("a", cells[0], a), ("b", cells[1], b)):
                canvas.tile(
                    f"{key}{position}", cell, str(bit), 22, fill=SIDES[bit], stroke=stroke, width=3, tip=tip
                )
            if tag := self.tags.get(position):
                canvas.tile(
                    f"tag{position}", cells[2], tag, 20, fill="ink" if tag == "X" else "faint", tip=f"List {tag}"
                )
            canvas.rect(f"slot{position}", cells[3], 2, fill="well")
            if child != OPEN:
                source = "" if tag else f"b{position}"
                canvas.tile(f"c{position}", cells[3], str(child), 22, fill=SIDES[child], source=source, tip=tip)

    def sketch(self, sketch: Sketch) -> None:
        pitch = sketch_names(sketch, 9, 0, self.graph)
        count = min(len(self.child), (sketch.columns - 8) // pitch - (pitch == 1))
        for row, name in enumerate(ROWS):
            sketch.text(0, 1 + 2 * row, name, bold=True)
        first = min(int((self.parents[0] != aligned(*self.parents)).argmax()), len(self.child) - count)
        if count < len(self.child):
            sketch.text(9, 0, f"bits {first + 1:,} to {first + count:,} of {len(self.child):,}", "muted")
        for position in range(first, first + count):
            x = 9 + pitch * (position - first)
            sketch.text(x, 5, self.tags.get(position, ""), "accent", bold=True)
            for y, bits in zip((1, 3, 7), self.bits, strict=True):
                sketch.tile(x, y, "01·"[bits[position]], SIDES[bits[position]])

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
