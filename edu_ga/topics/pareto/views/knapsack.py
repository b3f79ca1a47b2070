"""How the double knapsack is shown: a member is a load, repaired until it fits."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import category
from edu_ga.scene.genes import Gene
from edu_ga.scene.sketch import Table
from edu_ga.story.ga.operators.local_search import before_local_search
from edu_ga.story.model import Intro, Lazy, Moment, Moments, Panel
from edu_ga.story.strip import genes_panel
from edu_ga.topics.pareto.model import REFERENCE, Knapsack
from edu_ga.topics.pareto.views.packing import Packing, item_name
from edu_ga.topics.pareto.views.problem import ParetoView
from edu_ga.wording import counted, number


class KnapsackView(ParetoView):
    noun = "knapsack"
    chromosome = "a bit for each item, 1 if it is packed"
    build_label = "Pack the knapsack"
    origin = REFERENCE
    normalises = True

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self.knapsack = Knapsack.from_json(recording.problem)
        first, second = (name if len(name) <= 14 else f"{name[:12]}.." for name in self.knapsack.value_names)
        self.names = first, second
        self.intro = Intro(
            f"Choose from {counted(len(self.knapsack.names), 'item')} a load that weighs "
            f"{number(self.knapsack.capacity)} "
            f"at most. Each item has two values, {first} and {second}, and both totals should be large.",
            "The population climbs towards the best compromises, which form a staircase and not a curve. Click a "
            "dot to see what it packs.",
        )

    def evaluate(self, genome: Array) -> tuple[float, float]:
        return self.knapsack.objectives(genome)

    @cached_property
    def _genes(self) -> list[tuple[Gene, Gene]]:
        names = [item_name(self.knapsack, item) for item in range(len(self.knapsack.names))]
        return [
            (Gene("0", "well", f"{name} stays out"), Gene("1", category(item), f"{name} is packed"))
            for item, name in enumerate(names)
        ]

    def genes(self, genome: Array) -> list[Gene]:
        return [pair[bit] for pair, bit in zip(self._genes, genome.tolist(), strict=True)]

    def describe(self, individual: int) -> str:
        genome = self.history.genome(individual)
        return f"packs {counted(int(genome.sum()), 'item')} weighing {number(self.knapsack.weight(genome))}"

    def nearness(self, points: Array) -> str:
        held = len({*map(tuple, points.tolist())} & {*map(tuple, self.exact.tolist())})
        return f"The population holds {held or 'none'} of the {counted(len(self.exact), 'exact point')}." * bool(
            len(self.exact)
        )

    def draw_exact(self, canvas: Canvas, plot: Plot) -> None:
        if len(self.exact):
            canvas.line("exact", plot.points(*self.space.staircase(self.exact).T), "good", 1.5, dash=True)
        for place, (first, second) in enumerate(self.exact.tolist() if len(self.exact) <= 100 else ()):
            tip = f"An exact point: {self.names[0]} {number(first)}, {self.names[1]} {number(second)}"
            canvas.circle(f"exact{place}", plot.at(first, second), 7, stroke="good", width=1.5, tip=tip)

    def load(self, genome: Array, heaviest: Array | None = None, marked: int | None = None) -> Packing:
        """The scales leave room for the `heaviest` genome too, so that they hold still during a repair."""
        usual = (self.knapsack.capacity, self.space.xs[1], self.space.ys[1])
        tops = np.maximum(usual, (genome if heaviest is None else heaviest) @ self.knapsack.amounts)
        return Packing(self.knapsack, ("weight", *self.names), genome, tops, marked)

    def genome_table(self, genome: Array) -> Table:
        return self.load(genome).table()

    def draw_genome(self, canvas: Canvas, box: Box, genome: Array, others: Sequence[int] = ()) -> None:
        self.load(genome).draw(canvas, box)

    def stage(self, individual: int, title: str) -> Panel:
        return self.load(self.history.genome(individual)).panel(title)

    def turned(self, individual: int) -> list[int]:
        """The items that the repair took out or put in, in order."""
        changes = self.history.changes(individual)
        return [int(item) for item in changes[-1].choices] if changes and changes[-1].operator == "repair" else []

    def build_caption(self, individual: int) -> str:
        repairs = len(self.turned(individual))
        after = f"After a repair of {counted(repairs, 'bit')}, " if repairs else ""
        return f"{after}{self.name(individual)} {self.describe(individual)}, and is worth {self.value(individual)}."

    def build(self, individual: int) -> Moments:
        start, turned = before_local_search(self, individual), self.turned(individual)

        def step(index: int) -> Moment:
            genome = start.copy()
            for item in turned[:index]:
                genome[item] = 1 - genome[item]
            item_now = turned[index - 1] if index else None
            label, caption = self._told(genome, item_now)
            stage = self.load(genome, start, item_now).panel(label)
            strip = genes_panel(f"Chromosome: {self.chromosome}", self.genes(genome), turned[:index][-1:])
            return Moment(label, caption, stage, strip, seconds=2)

        return Lazy(len(turned) + 1, step)

    def _told(self, genome: Array, item: int | None) -> tuple[str, str]:
        weight, capacity = self.knapsack.weight(genome), self.knapsack.capacity
        first, second = map(number, self.evaluate(genome))
        state = (
            f"The load weighs {number(weight)}: {number(weight - capacity)} too much."
            if weight > capacity
            else f"The load weighs {number(weight)}, which fits, and is worth {first} and {second}."
        )
        if item is None:
            return (
                "Pack",
                f"Each bit that is 1 packs its item: {counted(int(genome.sum()), 'item')} in all. {state}",
            )
        if genome[item]:
            return (
                f"Add {item + 1}",
                f"Of all that still fit, {item_name(self.knapsack, item)} gives most for its weight. {state}",
            )
        why = (
            "picked at random" if self.recording.parameters["repair"] == "random" else "the poorest for its weight"
        )
        return (
            f"Remove {item + 1}",
            f"Out comes {item_name(self.knapsack, item)}, {why}, and its bit is cleared. {state}",
        )
