"""How the scheduling GA is shown."""

import numpy as np

from edu_ga.recording.decoded import decoded
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category
from edu_ga.scene.genes import Gene
from edu_ga.story.ga.subject import Subject
from edu_ga.story.model import Lazy, Moments, Panel
from edu_ga.topics.scheduling.methods.builder import Builder, attempts_by_gene
from edu_ga.topics.scheduling.model import Shop
from edu_ga.topics.scheduling.views.building import Building
from edu_ga.topics.scheduling.views.gantt import Gantt
from edu_ga.wording import number

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class ScheduleSubject(Subject):
    noun = "schedule"
    chromosome = "each gene stands for its product's next step"
    build_label = "Build the schedule"

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self.shop = Shop.from_json(recording.problem)
        self.goal: str = recording.parameters["objective"]
        unit = f" ({self.shop.unit})" if self.shop.unit else ""
        self.objective = "makespan" if self.goal == "makespan" else "total"
        self.axis = f"Makespan{unit}" if self.goal == "makespan" else "Total: priority × finish time"
        self.builder = Builder(self.shop, self.goal, replay=True)
        self.starts = decoded(self.history, self.builder.starts)
        leaders = {self.history.leader(generation) for generation in [0, *self.history.improvements]}
        self._horizon = max(map(self.makespan, leaders))

    def makespan(self, individual: int) -> float:
        return self.shop.objective(self.starts(individual), "makespan")

    def gantt(self, individual: int) -> Gantt:
        """One time scale for the whole run, stretched only for a schedule that would not fit."""
        return Gantt(self.shop, max(1.08 * self._horizon, 1.02 * self.makespan(individual)) or 1)

    def genes(self, genome: Array) -> list[Gene]:
        shop, seen = self.shop, [0] * len(self.shop.products)
        genes = []
        for gene in genome.tolist():
            product = shop.product[gene]
            seen[product] += 1
            name = shop.products[product]
            genes.append(Gene(name[:3], category(product), f"product {name}, step {seen[product]}", f"g{gene}"))
        return genes

    def distinct_genes(self, genome: Array) -> list[Gene]:
        copies = [self.shop.step(gene) for gene in genome.tolist()]
        return [
            gene._replace(
                label=gene.label + str(copy).translate(_SUBSCRIPTS),
                tip=(
                    f"Copy {copy} of gene {gene.label}: copies are numbered only so that crossover can "
                    "tell them apart"
                ),
            )
            for gene, copy in zip(self.genes(genome), copies, strict=True)
        ]

    def recomputed(self, individual: int) -> float:
        return self.shop.objective(self.starts(individual), self.goal)

    def stage(self, individual: int, title: str) -> Panel:
        gantt, starts = self.gantt(individual), dict(enumerate(self.starts(individual).tolist()))
        makespan = self.makespan(individual)

        def draw(canvas: Canvas, box: Box) -> None:
            plot = gantt.draw_lanes(canvas, box)
            gantt.draw_bars(canvas, plot, starts)
            plot.upright(canvas, "makespan", makespan, "accent", 2.5)
            at = (max(plot.x(makespan), plot.box.x + 260), plot.box.y - 12)
            canvas.text("makespan.label", at, f"all done at {number(makespan)}", colour="accent", align="right")

        headline = f"{self.objective} {self.value(individual)}"
        return Panel(
            "gantt", title, draw, headline, lambda sketch: gantt.sketch(sketch, starts), lambda: gantt.table(starts)
        )

    def thumbnail(self, canvas: Canvas, box: Box, individual: int) -> None:
        box = box.fit(2.2, 1)
        shop, columns = self.shop, int(2 * box.w) + 1
        cells = np.zeros((5 * len(shop.machines) + 1, columns))
        scale = columns / self.gantt(individual).horizon
        for operation, start in zip(shop.operations, self.starts(individual), strict=True):
            during = slice(round(start * scale), round((start + operation.duration) * scale))
            cells[5 * operation.machine + 1 : 5 * operation.machine + 5, during] = 1 + operation.product % 12
        canvas.cells("schedule", box, np.repeat(cells, 4, axis=0), ["well", *map(category, range(12))])

    def build_caption(self, individual: int) -> str:
        shop, opening = self.shop, "Read gene by gene, each step starts as early as it can."
        if self.goal == "makespan":
            return f"{opening} The last product is done at {self.value(individual)}: the makespan."
        terms = [
            number(time) if priority == 1 else f"{number(priority)}×{number(time)}"
            for priority, time in zip(shop.priorities, shop.completions(self.starts(individual)), strict=True)
        ]
        working = f"{' + '.join(terms)} = " if len(terms) <= 7 else ""
        return f"{opening} The finish times, by priority, total {working}{self.value(individual)}."

    def build(self, individual: int) -> Moments:
        genome = self.history.genome(individual)
        trace = (
            self.recording.arrays["best.attempts"]
            if individual == self.history.best
            else self.builder.trace(genome)
        )
        building = Building(
            self.gantt(individual),
            attempts_by_gene(trace),
            lambda position: self.strip(individual, [position], range(position + 1, len(genome))),
        )
        return Lazy(len(genome), building.gene)
