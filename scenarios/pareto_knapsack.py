"""Ono, Tashiro and Yokoi (1998), §5.3, simulation 2: the niched Pareto GA on a knapsack with two values."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.evolution.pareto import front, hypervolume
from edu_ga.inputs.source import Source
from edu_ga.lessons.parameters import ga_parameters
from edu_ga.topics.pareto.lessons import tournament_parameters, tournaments_of
from edu_ga.topics.pareto.methods.niched import niched_pareto, population_points
from edu_ga.topics.pareto.model import REFERENCE
from edu_ga.topics.pareto.readers.knapsack import FORMATS, read_knapsack


@lesson(
    "A knapsack with two values",
    topic="pareto",
    parameters=[
        *ga_parameters(
            population=200, generations=60, crossover_rate=0.6, mutation_rate=0.001, mutation_per="gene"
        ),
        *tournament_parameters(
            comparison_size=7, sharing_radius=0.3, measured="in shares of the population's range"
        ),
        Parameter(
            "repair",
            "random",
            "unpack an overweight load at random, or by value for weight and then fill it up",
            choices=("random", "greedy"),
        ),
        Parameter("capacity", 0.0, "the most that the load may weigh; 0 means that of the input", 0, 1e15),
        Parameter("items", "paper", "the built-in items to use without --input", choices=("paper", "hike")),
    ],
    presets={
        "small": {"items": "hike", "population": 8, "generations": 8, "crossover_rate": 1, "comparison_size": 3},
        "paper": {"generations": 200},
        "strong": {"generations": 100, "elite": 40, "mutation_rate": 0.04, "repair": "greedy"},
    },
    seed=2,
    reads=FORMATS,
    order=2,
)
def pareto_knapsack(run: Run) -> Outcome:
    """Pack a knapsack from 25 items that each have two values, and find the best trade-offs between the totals."""
    if run.input:
        knapsack = read_knapsack(run.input, run.note, run["capacity"])
    else:
        asset = "knapsack-hike.toml" if run["items"] == "hike" else "knapsack-25.csv"
        knapsack = read_knapsack(Source.asset(asset), capacity=run["capacity"])
    history = niched_pareto(
        len(knapsack.names),
        knapsack.objectives,
        tournaments_of(run.parameters, maximise=True, normalise=True),
        run.parameters,
        run.rng,
        run.recorder(maximise=True),
        repair=knapsack.repack_greedily if run["repair"] == "greedy" else knapsack.unpack_at_random,
    )
    found, exact = front(population_points(history, history.last), maximise=True), None
    if (best := knapsack.exact_front()) is None:
        run.note("This knapsack is too large for the exact method, so no exact front is shown.")
    else:
        exact = {"objective": hypervolume(best, REFERENCE, maximise=True), "solution": {"front": best}}
    volume = hypervolume(found, REFERENCE, maximise=True)
    return Outcome("pareto/knapsack", knapsack.to_json(), volume, {"front": found}, history, exact=exact)


if __name__ == "__main__":
    play(pareto_knapsack)
