"""How the scheduling GA is shown."""

from dataclasses import replace
from functools import partial

from edu_ga.recording.decoded import decoded
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.genes import Gene
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Intro, Lazy, Moments, Panel, Scale
from edu_ga.topics.scheduling.methods.builder import Builder, attempts_by_gene
from edu_ga.topics.scheduling.methods.critical_path import CriticalPath
from edu_ga.topics.scheduling.model import Shop
from edu_ga.topics.scheduling.views.decoding import DecodingSteps
from edu_ga.topics.scheduling.views.due_dates import draw_due_dates, due_panel
from edu_ga.topics.scheduling.views.gantt import Gantt, product_colour
from edu_ga.wording import number

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def _tag(label: str, copy: int) -> str:
    """Ga, Gb, Gc: letters where they will do, since G2 is already the name of a step."""
    return chr(ord("a") + copy - 1) if len(label) == 1 and copy <= 26 else str(copy).translate(_SUBSCRIPTS)


class ScheduleView(ProblemView):
    noun = "schedule"
    chromosome = "each gene stands for its product's next step"
    build_label = "Build the schedule"

    intro = Intro(
        "Each product visits the machines in its own order. A machine does one thing at a time, and moving a "
        "product or changing a jig takes time. Which operation should go when?",
        "The chromosome holds no times, only an order of products. Press W to see each step take the "
        "earliest gap that it fits.",
    )

    def __init__(self, recording: Recording, builder: Builder | None = None) -> None:
        super().__init__(recording)
        self.goal: str = recording.parameters["objective"]
        self.builder = builder or Builder(Shop.from_json(recording.problem), self.goal, replay=True)
        self.shop = self.builder.shop
        unit = f" ({self.shop.unit})" if self.shop.unit else ""
        self.objective = "makespan" if self.goal == "makespan" else "total"
        self.axis = f"Makespan{unit}" if self.goal == "makespan" else "Total: priority × finish time"
        self.starts = decoded(self.history, self.builder.starts)
        leaders = {self.history.leader(generation) for generation in [0, *self.history.improvements]}
        self.horizon = max(map(self.makespan, leaders))

    def makespan(self, individual: int) -> float:
        return self.shop.objective(self.starts(individual), "makespan")

    def gantt(self, individual: int) -> Gantt:
        """One time scale for the whole run, stretched only for a schedule that would not fit."""
        return Gantt(self.shop, max(1.08 * self.horizon, 1.02 * self.makespan(individual)) or 1)

    def genes(self, genome: Array) -> list[Gene]:
        shop, start_state = self.shop, self.builder.start_state
        steps, genes = (start_state.due_next - shop.first[:-1]).tolist(), []
        for operation in start_state.remaining[genome].tolist():
            product = shop.operations[operation].product
            steps[product] += 1
            name = shop.products[product]
            genes.append(
                Gene(
                    shop.labels[product][:3],
                    product_colour(product),
                    f"product {name}, step {steps[product]}",
                    f"g{operation}",
                )
            )
        return genes

    def distinct_genes(self, genome: Array) -> list[Gene]:
        copies = [self.shop.step(gene) for gene in self.builder.start_state.remaining[genome].tolist()]
        return [
            gene._replace(
                label=gene.label + _tag(gene.label, copy),
                tip=(
                    f"Copy {copy} of gene {gene.label}: copies are tagged only so that crossover can "
                    "tell them apart"
                ),
            )
            for gene, copy in zip(self.genes(genome), copies, strict=True)
        ]

    def recomputed(self, individual: int) -> float:
        return self.shop.objective(self.starts(individual), self.goal)

    def stage(self, individual: int, title: str, horizon: float = 0) -> Panel:
        gantt, starts = self.gantt(individual), dict(enumerate(self.starts(individual).tolist()))
        gantt, makespan = replace(gantt, horizon=horizon or gantt.horizon), self.makespan(individual)

        def draw(canvas: Canvas, box: Box) -> None:
            searched = bool(self.recording.parameters.get("search_moves"))
            plot = gantt.draw_lanes(canvas, box, "due", *["critical"] * searched)
            gantt.draw_bars(canvas, plot, starts)
            if searched:
                gantt.draw_path(
                    canvas, plot, starts, CriticalPath(self.builder).after(self.starts(individual), [])[1]
                )
            draw_due_dates(canvas, plot, gantt, self.starts(individual))
            if self.goal == "makespan":  # Otherwise the last finish is not what improves, and would mislead.
                plot.upright(canvas, "makespan", makespan, "accent", 2.5)
                at = (max(plot.x(makespan), plot.box.x + 160), plot.box.y - 12)
                canvas.text("makespan.label", at, f"all done at {number(makespan)}", colour="accent", align="right")

        panel = gantt.panel(title, draw, f"{self.objective} {self.value(individual)}", starts)
        return replace(panel, scale=Scale(gantt.horizon, partial(self.stage, individual, title)))

    def thumbnail(self, canvas: Canvas, box: Box, individual: int) -> None:
        self.gantt(individual).draw_picture(
            canvas, box.fit(2.2, 1), dict(enumerate(self.starts(individual).tolist()))
        )

    def extra_panels(self, generation: int) -> list[Panel]:
        leader = self.history.leader(generation)
        return [due_panel(self.gantt(leader), self.starts(leader))] if self.shop.due else []

    def worked_score(self, starts: Array, most: int) -> str:
        """'total 2×12 + 22 + 19 = 65', with the terms only if there are at most `most`."""
        shop = self.shop
        terms = [
            number(time) if priority == 1 else f"{number(priority)}×{number(time)}"
            for priority, time in zip(shop.priorities, shop.completions(starts), strict=True)
        ]
        working = f"{' + '.join(terms)} = " if 1 < len(terms) <= most and self.goal != "makespan" else ""
        return f"{self.objective} {working}{self.format(shop.objective(starts, self.goal))}"

    def build_caption(self, individual: int) -> str:
        opening = "Read gene by gene, each step starts as early as it can."
        if self.goal == "makespan":
            return f"{opening} The last product is done at {self.value(individual)}: the makespan."
        return f"{opening} The finish times, by priority, {self.worked_score(self.starts(individual), 7)}."

    def build(self, individual: int) -> Moments:
        genome = self.history.genome(individual)
        trace = (
            self.recording.arrays["best.attempts"]
            if individual == self.history.best
            else self.builder.trace(genome)
        )
        building = DecodingSteps(
            self.gantt(individual),
            self.builder.start_state,
            attempts_by_gene(trace),
            lambda position: self.strip(individual, [position], range(position + 1, len(genome))),
        )
        return Lazy(len(genome), building.gene)
