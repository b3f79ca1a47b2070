"""How the drone is shown: an individual is a size of motor and a size of battery."""

from collections.abc import Sequence

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import category, pale
from edu_ga.scene.genes import Gene
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Moment, Moments
from edu_ga.topics.pareto.methods import drone
from edu_ga.topics.pareto.views.objective_space import Group, space_panel
from edu_ga.topics.pareto.views.problem import ParetoView

PARTS = {"motor": category(2), "battery": category(4)}


class DroneView(ParetoView):
    noun = "drone"
    chromosome = "three bits for the motor's size, and three for the battery's"
    build_label = "Decode and evaluate"
    names = ("cost", "time")
    origin = drone.REFERENCE
    normalises = False
    problem = (
        "Choose a delivery drone's motor and battery. Larger ones cost more and deliver sooner, so there is no one "
        "best design, but a front of best compromises."
    )

    def evaluate(self, genome: Array) -> tuple[float, float]:
        return drone.objectives(genome)

    def genes(self, genome: Array) -> list[Gene]:
        parts = [part for part in PARTS for _ in range(drone.BITS // 2)]
        return [
            Gene(str(bit), pale(PARTS[part], 0 if bit else 0.65), f"a bit of the {part}'s size")
            for part, bit in zip(parts, genome.tolist(), strict=True)
        ]

    def describe(self, individual: int) -> str:
        motor, battery = drone.variables(self.history.genome(individual))
        return f"has motor {motor} and battery {battery}"

    def draw_exact(self, canvas: Canvas, plot: Plot) -> None:
        canvas.line("exact", plot.points(*self.exact.T), "good", 2, dash=True, tip="The exact front")

    def draw_genome(self, canvas: Canvas, box: Box, genome: Array, others: Sequence[int] = ()) -> None:
        rows = box.centred(min(box.w, 640), min(box.h, 180)).rows(2, 10)
        for (part, colour), size, row in zip(PARTS.items(), drone.variables(genome), rows, strict=True):
            canvas.text(part, (row.x, row.y + 10), f"{part}: size {size}", 18)
            for place, cell in enumerate(row.trim(top=24).columns(8, 4)):
                canvas.rect(f"{part}{place}", cell, 4, fill=colour if place < size else "well")

    def genome_table(self, genome: Array) -> Table:
        values = [*drone.variables(genome), *drone.objectives(genome)]
        return Table(
            "Drone", ["", "value"], [[n, str(v)] for n, v in zip((*PARTS, *self.names), values, strict=True)]
        )

    def build_caption(self, individual: int) -> str:
        return f"{self.name(individual)} {self.describe(individual)}: (cost, time) = {self.value(individual)}."

    def build(self, individual: int) -> Moments:
        genome, strip = self.history.genome(individual), self.strip(individual)
        (motor, battery), (cost, time) = drone.variables(genome), drone.objectives(genome)
        reading = f"Each half is a binary number, plus 1: motor {motor} and battery {battery}."
        scoring = (
            f"Cost is {motor} + {battery} = {cost}. The smaller part gives speed and the surplus is dead weight: "
            f"time is 18 − 2 × {min(motor, battery)} + {abs(motor - battery)} = {time}."
        )
        stage = space_panel(self, "Objective space", [Group([individual], "accent", radius=9)])
        return [
            Moment("Read the sizes", reading, self.stage(individual, "The design"), strip, seconds=3),
            Moment("Evaluate", scoring, stage, strip, seconds=3),
        ]
