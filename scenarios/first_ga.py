"""The simple GA, as in Sasaki's thesis (1999), §3.2 and §3.3."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.evolution.crossover import random_one_point
from edu_ga.evolution.fitness import raw_objective
from edu_ga.evolution.generational import generational
from edu_ga.evolution.mutation import random_flip
from edu_ga.lessons.parameters import ga_parameters
from edu_ga.topics.basics.methods.schema import DEFAULT_SCHEMA, Schema
from edu_ga.topics.basics.methods.schemes import ga_selections
from edu_ga.topics.basics.model import Function, Knapsack, to_json


@lesson(
    "A first genetic algorithm",
    topic="basics",
    parameters=[
        *ga_parameters(population=10, generations=15, crossover_rate=0.7, mutation_rate=0.02, mutation_per="gene"),
        Parameter(
            "problem",
            "peaks",
            "a curve, a map of two variables, or packing",
            choices=("peaks", "ackley", "knapsack"),
        ),
        Parameter(
            "selection", "roulette", "how the parents are chosen", choices=tuple(ga_selections(raw_objective))
        ),
        Parameter("elite", 0, "how many of the best individuals pass on untouched", 0, 100),
        Parameter("bits", 8, "the bits for each variable of peaks and ackley", 4, 24),
        Parameter("penalty", 12.0, "what each kilogram too many costs a knapsack", 0, 1000),
        Parameter("schema", DEFAULT_SCHEMA, "a pattern of 0, 1 and * to follow through the run; stars fill it up"),
    ],
    presets={
        "paper": {"problem": "ackley", "bits": 23, "crossover_rate": 0.25, "generations": 200},
        "small": {"population": 4, "generations": 3, "crossover_rate": 1.0, "mutation_rate": 0.03},
        "large": {"problem": "ackley", "bits": 16, "population": 20, "generations": 50, "elite": 1},
    },
    seed=12,
    order=1,
)
def first_ga(run: Run) -> Outcome:
    """Ten strings of bits breed their way up the highest of several peaks, with every number on show."""
    problem = Knapsack(run["penalty"]) if run["problem"] == "knapsack" else Function(run["problem"], run["bits"])
    Schema.read(run["schema"], problem.length)
    history = generational(
        run.rng.integers(0, 2, (run["population"], problem.length)),
        problem.objective,
        select=ga_selections(problem.fitness)[run["selection"]],
        crossover=random_one_point,
        crossover_rate=run["crossover_rate"],
        mutate=random_flip(run["mutation_rate"]),
        elite=run["elite"],
        generations=run["generations"],
        rng=run.rng,
        log=run.recorder(problem.maximise),
    )
    best, optimum = history.genome(history.best), problem.optimum()
    if isinstance(problem, Knapsack) and problem.excess(best):
        run.note(f"The best-scoring knapsack is {problem.excess(best)} kg too heavy. Try a higher penalty.")
    exact = {"objective": problem.objective(optimum), "solution": {"genome": optimum}}
    return Outcome(
        "basics/first-ga", to_json(problem), problem.objective(best), {"genome": best}, history, exact=exact
    )


if __name__ == "__main__":
    play(first_ga)
