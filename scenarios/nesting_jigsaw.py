"""Watanabe and Ono (1997), "Determination of cutting layout of two-dimensional patterns ...", simulation A."""

from dataclasses import replace

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.evolution.crossover import PERMUTATION_CROSSOVERS
from edu_ga.evolution.mutation import random_swap
from edu_ga.lessons.parameters import RANK_BIAS, ga_parameters
from edu_ga.topics.nesting import lessons
from edu_ga.topics.nesting.methods.coordinates import Coordinates
from edu_ga.topics.nesting.methods.orders import Orders
from edu_ga.topics.nesting.methods.stencils import make_stencils
from edu_ga.topics.nesting.readers import FORMATS, read_job


@lesson(
    "A jigsaw with a known optimum",
    topic="nesting",
    parameters=[
        Parameter("encoding", "order", "what the genes hold", choices=("order", "coordinates")),
        Parameter("parts", 13, "which built-in puzzle", choices=(5, 13, 14)),
        *ga_parameters(
            population=100, generations=15, crossover_rate=1.0, mutation_rate=0.6, mutation_per="individual"
        ),
        lessons.CROSSOVER,
        RANK_BIAS,
        Parameter(
            "penalty",
            4.0,
            "with coordinates: what overlap costs, against the same area of sheet",
            0,
            1000,
            label="overlap penalty",
        ),
        *lessons.SHEET,
        *lessons.IMPROVEMENTS,
    ],
    presets={
        "small": {"parts": 5, "population": 8, "generations": 10, "mutation_rate": 1},
        "paper": {"population": 100, "generations": 30},
        "strong": lessons.STRONG | {"generations": 50},
    },
    seed=9,
    reads=FORMATS,
    order=2,
)
def nesting_jigsaw(run: Run) -> Outcome:
    """Put a cut-up rectangle together again. Should the genes give each piece an x and a y, or only an order?"""
    job, optimum = (
        (read_job(run.input, run.note, run["width"]), None) if run.input else lessons.puzzle(run["parts"])
    )
    if run["width"] not in (0, job.width):
        job, optimum = replace(job, width=run["width"]), None  # On another sheet the best layout is not known.
    stencils = make_stencils(job, lessons.dots_across(run, job))
    if run["encoding"] == "coordinates":
        coordinates = Coordinates(stencils, run["penalty"])
        history = lessons.evolve_coordinates(run, coordinates)
        return lessons.outcome(run, "nesting/coordinates", coordinates, history, optimum)
    orders = Orders(stencils, run["tie_break"])
    crossover, mutation = PERMUTATION_CROSSOVERS[run["crossover"]], random_swap(run["mutation_rate"])
    history = lessons.evolve_orders(run, orders, crossover, [mutation])
    return lessons.outcome(run, "nesting/jigsaw", orders, history, optimum)


if __name__ == "__main__":
    play(nesting_jigsaw)
