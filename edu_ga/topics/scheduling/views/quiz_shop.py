"""Small random shops for the quizzes, and a plain picture of a schedule."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.genes import Gene
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Panel
from edu_ga.story.strip import genes_panel
from edu_ga.topics.scheduling.methods.builder import Builder, attempts_by_gene
from edu_ga.topics.scheduling.model import Operation, Shop
from edu_ga.topics.scheduling.views.decoding import DecodingSteps
from edu_ga.topics.scheduling.views.gantt import Gantt
from edu_ga.topics.scheduling.views.routes import beside_routes, sketch_routes

GOAL = "weighted-completion"
LONGEST = 20  # minutes: with more, single minutes cannot be read off the chart


def random_shop(rng: Generator) -> Shop:
    operations = [
        Operation(product, int(machine), float(rng.integers(2, 5)), int(rng.integers(2)))
        for product in range(3)
        for machine in rng.permutation(3)
    ]
    names = ("Valve", "Wheel", "Yoke"), ("Saw", "Press", "Drill")
    times = 2 * (1 - np.eye(2)), 1 - np.eye(3)
    return Shop(*names, operations, ("vice", "clamp"), *times, rng.permutation([3.0, 1, 1]), "min")


def random_plan(rng: Generator) -> tuple[Gantt, Builder, Array] | None:
    """A shop's chart, its decoder, and a chromosome whose schedule is short enough to read."""
    builder, genome = Builder(random_shop(rng), GOAL, replay=True), rng.permutation(9)
    end = builder.shop.objective(builder.starts(genome), "makespan")
    return (Gantt(builder.shop, end + 1), builder, genome) if end <= LONGEST else None


def decoding_of(gantt: Gantt, builder: Builder, genome: Array) -> DecodingSteps:
    genes = attempts_by_gene(builder.trace(genome))
    tiles = [Gene(gantt.name(tried[-1].operation)[0], gantt.colour(tried[-1].operation)) for tried in genes]
    return DecodingSteps(gantt, builder.start_state, genes, lambda place: genes_panel("Chromosome", tiles, [place]))


def chart(title: str, gantt: Gantt, starts: Array, marked: int | None = None) -> Panel:
    placed = dict(enumerate(starts.tolist()))

    def draw(canvas: Canvas, box: Box) -> None:
        plot = gantt.draw_lanes(canvas, beside_routes(canvas, box, gantt, (), marked))
        gantt.draw_bars(canvas, plot, placed, without=[marked] if marked is not None else [])
        if marked is not None:
            gantt.draw_operation(canvas, plot, marked, placed[marked], stroke="ink", width=3)

    def sketch(grid: Sketch) -> None:
        gantt.sketch(grid, placed, marked, rows=max(4, grid.rows - 3))
        sketch_routes(grid, gantt, max(4, grid.rows - 3))

    return replace(gantt.panel(title, draw, "", placed), sketch=sketch)
