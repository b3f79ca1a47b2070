"""Watanabe and Ono (1997), "Determination of cutting layout of two-dimensional patterns by genetic algorithms"."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.evolution.crossover import PERMUTATION_CROSSOVERS
from edu_ga.evolution.mutation import random_swap
from edu_ga.lessons.parameters import RANK_BIAS, ga_parameters
from edu_ga.topics.nesting import lessons
from edu_ga.topics.nesting.methods.orders import Orders
from edu_ga.topics.nesting.methods.stencils import make_stencils
from edu_ga.topics.nesting.readers import FORMATS


@lesson(
    "Nesting by placement order",
    topic="nesting",
    parameters=[
        Parameter("parts", 36, "which built-in set of parts", choices=(6, 36)),
        *ga_parameters(
            population=50, generations=50, crossover_rate=1.0, mutation_rate=0.6, mutation_per="individual"
        ),
        lessons.CROSSOVER,
        RANK_BIAS,
        *lessons.SHEET,
        *lessons.IMPROVEMENTS,
    ],
    presets={
        "small": {"parts": 6, "population": 8, "generations": 12, "bias": 1.8},
        "paper": {"generations": 10},
        "strong": lessons.STRONG | {"population": 250, "generations": 80, "dots": 200},
    },
    seed=10,
    reads=FORMATS,
    order=1,
)
def nesting_bottom_left(run: Run) -> Outcome:
    """Cut 36 parts from as short a sheet as possible. The GA chooses only their order; a scan places them."""
    job = lessons.job_of(run, f"parts-{run['parts']}.json")
    orders = Orders(make_stencils(job, lessons.dots_across(run, job)), run["tie_break"])
    crossover, mutation = PERMUTATION_CROSSOVERS[run["crossover"]], random_swap(run["mutation_rate"])
    history = lessons.evolve_orders(run, orders, crossover, [mutation])
    return lessons.outcome(run, "nesting/order", orders, history)


if __name__ == "__main__":
    play(nesting_bottom_left)
