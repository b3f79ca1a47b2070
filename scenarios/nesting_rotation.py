"""Ono, Tashiro and Yokoi (1998), §4: cutting two-dimensional material when the parts may turn."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.evolution.mutation import random_swap
from edu_ga.lessons.parameters import RANK_BIAS, ga_parameters
from edu_ga.topics.nesting import lessons
from edu_ga.topics.nesting.methods.stencils import make_stencils
from edu_ga.topics.nesting.methods.turning import TurnedOrders, allowed_angles, angle_step, random_cycle_with_angles
from edu_ga.topics.nesting.readers import FORMATS


@lesson(
    "Nesting with rotation",
    topic="nesting",
    parameters=[
        Parameter("rotation", "free", "none, a step in degrees such as 90, or free (any whole degree)"),
        Parameter("parts", 30, "which built-in set of parts", choices=(5, 30)),
        *ga_parameters(
            population=50, generations=60, crossover_rate=1.0, mutation_rate=0.6, mutation_per="individual"
        ),
        Parameter(
            "turn_rate", 0.6, "the chance that one angle mutates, per individual", 0, 1, label="angle mutation rate"
        ),
        RANK_BIAS,
        *lessons.SHEET,
        *lessons.IMPROVEMENTS,
    ],
    presets={
        "small": {"parts": 5, "rotation": "90", "population": 10, "generations": 12},
        "paper": {"population": 100, "generations": 4},
        "strong": lessons.STRONG | {"population": 250, "generations": 80},
    },
    seed=1,
    reads=FORMATS,
    order=3,
)
def nesting_rotation(run: Run) -> Outcome:
    """Nest 30 free-form parts that may turn. A second chromosome of angles travels with the order."""
    step = angle_step(run["rotation"])
    job = lessons.job_of(run, f"parts-{run['parts']}.json")
    if step < 360 and any(pattern.angles for pattern in job.patterns):
        run.note(
            "Parts whose orientations the file lists keep to those. Leave the list out to let them turn freely."
        )
    stencils = make_stencils(job, lessons.dots_across(run, job), allowed_angles(job, step))
    orders = TurnedOrders(stencils, run["tie_break"])
    mutations = [random_swap(run["mutation_rate"]), orders.random_turn(run["turn_rate"])]
    history = lessons.evolve_orders(run, orders, random_cycle_with_angles, mutations)
    return lessons.outcome(run, "nesting/rotation", orders, history)


if __name__ == "__main__":
    play(nesting_rotation)
