"""Ono, Tashiro and Yokoi (1998), §5.3, simulation 1: the niched Pareto GA on two functions."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.evolution.pareto import front, hypervolume
from edu_ga.lessons.parameters import ga_parameters
from edu_ga.topics.pareto.lessons import tournament_parameters, tournaments_of
from edu_ga.topics.pareto.methods import drone, functions
from edu_ga.topics.pareto.methods.niched import niched_pareto, population_points


@lesson(
    "A Pareto front of two functions",
    topic="pareto",
    parameters=[
        *ga_parameters(
            population=200, generations=80, crossover_rate=0.5, mutation_rate=0.001, mutation_per="gene"
        ),
        *tournament_parameters(comparison_size=8, sharing_radius=0.5, measured="in the objectives' own units"),
        Parameter("bits", 8, "how many bits code each of the paper's variables", 2, 30),
        Parameter(
            "problem", "paper", "the paper's functions, or a drone's cost and time", choices=("paper", "drone")
        ),
    ],
    presets={
        "small": {
            "problem": "drone",
            "population": 8,
            "generations": 6,
            "mutation_rate": 0.05,
            "comparison_size": 3,
            "sharing_radius": 10,
        },
        "paper": {"generations": 100},
        "strong": {"generations": 100, "elite": 100, "mutation_rate": 0.02},
    },
    seed=2,
    order=1,
)
def pareto_functions(run: Run) -> Outcome:
    """Minimise two functions that conflict. One population finds all the best compromises at once."""
    tournaments = tournaments_of(run.parameters, maximise=False, normalise=False)
    problem, bits = (drone, drone.BITS) if run["problem"] == "drone" else (functions, 2 * run["bits"])
    history = niched_pareto(bits, problem.objectives, tournaments, run.parameters, run.rng, run.recorder())
    found = front(population_points(history, history.last))
    exact = {"objective": problem.exact_hypervolume(), "solution": {"front": problem.exact_front()}}
    view = "pareto/drone" if problem is drone else "pareto/functions"
    return Outcome(view, {}, hypervolume(found, problem.REFERENCE), {"front": found}, history, exact=exact)


if __name__ == "__main__":
    play(pareto_functions)
