"""How the double knapsack is shown: an individual is a load, repaired until it fits."""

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
from edu_ga.story.model import Lazy, Moment, Moments, Panel
from edu_ga.story.strip import genes_panel
from edu_ga.topics.pareto.model import REFERENCE, Knapsack
from edu_ga.topics.pareto.views.packing import Packing, item_name
from edu_ga.topics.pareto.views.problem import ParetoView, pair
from edu_ga.wording import counted, number


class KnapsackView(ParetoView):
    noun = "load"
    chromosome = "a bit for each item, 1 if it is packed"
    build_label = "Pack the knapsack"
    origin = REFERENCE
    normalises = True

    def __init__(self, recording: Recording) -> None:
        self.knapsack = Knapsack.from_json(recording.problem)
        first, second = (name if len(name) <= 14 else f"{name[:12]}.." for name in self.knapsack.value_names)
        self.names = first, second
        self.problem = (
            f"Choose from {counted(len(self.knapsack.names), 'item')} a load that weighs "
            f"{number(self.knapsack.capacity)} at most. Each item has two values, {first} and {second}, and both "
            "totals should be large."
        )
        super().__init__(recording)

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
        return f"{after}{self.name(individual)} {self.describe(individual)}, and scores {self.value(individual)}."

    def repaired(self, start: Array, turned: Sequence[int]) -> list[Array]:
        """A genome before a repair, and after each bit that it turns over."""
        genomes = [start]
        for item in turned:
            genomes.append(genomes[-1].copy())
            genomes[-1][item] = 1 - genomes[-1][item]
        return genomes

    def build(self, individual: int) -> Moments:
        start, turned = before_local_search(self, individual), self.turned(individual)
        genomes, greedy = self.repaired(start, turned), self.recording.parameters["repair"] == "greedy"

        def step(index: int) -> Moment:
            genome, item = genomes[index], turned[index - 1] if index else None
            label, caption = self.told(genome, item, greedy)
            stage = self.load(genome, start, item).panel(label)
            strip = genes_panel(f"Chromosome: {self.chromosome}", self.genes(genome), turned[:index][-1:])
            return Moment(label, caption, stage, strip, seconds=2)

        return Lazy(len(genomes), step)

    def state(self, genome: Array) -> str:
        weight, capacity = self.knapsack.weight(genome), self.knapsack.capacity
        if weight > capacity:
            return f"The load weighs {number(weight)}: {number(weight - capacity)} too much."
        return f"The load weighs {number(weight)}, which fits, and scores {pair(self.evaluate(genome))}."

    def told(self, genome: Array, item: int | None, greedy: bool) -> tuple[str, str]:
        """The label and caption of the step that turned over this item's bit; with None, of the first packing."""
        state = self.state(genome)
        if item is None:
            return (
                "Pack",
                f"Each bit that is 1 packs its item: {counted(int(genome.sum()), 'item')} in all. {state}",
            )
        name = item_name(self.knapsack, item)
        if genome[item]:
            return f"Add item {item + 1}", f"Of all that still fit, {name} gives most for its weight. {state}"
        why = "the poorest for its weight" if greedy else "picked at random"
        return f"Remove item {item + 1}", f"Out comes {name}, {why}, and its bit is cleared. {state}"
