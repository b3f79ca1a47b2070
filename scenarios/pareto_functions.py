"""Ono, Tashiro and Yokoi (1998), §5.3, simulation 1: the niched Pareto GA on two functions."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.evolution.pareto import front, hypervolume
from edu_ga.lessons.parameters import ga_parameters
from edu_ga.topics.pareto.lessons import tournament_parameters, tournaments_of
from edu_ga.topics.pareto.methods import functions
from edu_ga.topics.pareto.methods.niched import niched_pareto, population_points


@lesson(
    "A Pareto front of two functions",
    topic="pareto",
    parameters=[
        *ga_parameters(
            population=200, generations=80, crossover_rate=0.5, mutation_rate=0.001, mutation_per="gene"
        ),
        *tournament_parameters(comparison_size=8, sharing_radius=0.5, measured="in the objectives' own units"),
        Parameter("bits", 8, "how many bits code each variable", 2, 30),
    ],
    presets={"paper": {"generations": 100}, "strong": {"generations": 100, "elite": 100, "mutation_rate": 0.02}},
    seed=2,
    order=1,
)
def pareto_functions(run: Run) -> Outcome:
    """Minimise two functions that conflict. One population finds all the best compromises at once."""
    tournaments = tournaments_of(run.parameters, maximise=False, normalise=False)
    history = niched_pareto(
        2 * run["bits"], functions.objectives, tournaments, run.parameters, run.rng, run.recorder()
    )
    found = front(population_points(history, history.last))
    exact = {"objective": functions.exact_hypervolume(), "solution": {"front": functions.exact_front()}}
    return Outcome(
        "pareto/functions", {}, hypervolume(found, functions.REFERENCE), {"front": found}, history, exact=exact
    )


if __name__ == "__main__":
    play(pareto_functions)
