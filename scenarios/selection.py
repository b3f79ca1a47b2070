"""The selection schemes of Sasaki's thesis (1999) §3.2.4, Inayoshi et al. §3.3, and Fujita et al. (1993) §4.4."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.evolution.fitness import Scaling
from edu_ga.topics.basics.methods.schemes import CASES, Trial, methods, read_fitness


@lesson(
    "Seven ways to select",
    topic="basics",
    parameters=[
        Parameter("case", "ordinary", "the built-in population", choices=tuple(CASES), label="population"),
        Parameter("fitness", "", "your own population in its place: 2 to 26 numbers, such as '9 4 14 2'"),
        Parameter("tournament_size", 2, "how many individuals meet in a tournament", 2, 26),
        Parameter(
            "sigmas",
            1.0,
            "σ-truncation drops individuals this many σ below the mean",
            0,
            10,
            label="σ below the mean",
        ),
        Parameter(
            "multiple",
            2.0,
            "linear scaling gives the best this many times the mean",
            1,
            10,
            label="the best's multiple",
        ),
        Parameter("generations", 15, "how often selection is repeated, to see diversity go", 0, 200),
        Parameter("runs", 100, "how many such runs are averaged", 1, 1000),
    ],
    presets={"paper": {"case": "super-individual"}, "small": {"case": "early"}},
    seed=3,
    order=2,
)
def selection(run: Run) -> Outcome:
    """Who gets to breed? Seven rules choose from one population, and each loses diversity at its own pace."""
    trial = Trial(read_fitness(run["fitness"]) if run["fitness"] else list(CASES[run["case"]]))
    tried = methods(Scaling(run["sigmas"], run["multiple"]), run["tournament_size"])
    cases = {"main": trial, **{name: Trial(list(CASES[name])) for name in ("super-individual", "nearly-equal")}}
    arrays = {
        f"{case}.{name}.{column}": values
        for case, population in cases.items()
        for name, method in tried.items()
        for column, values in population.once(method, run.rng).items()
    }
    arrays |= trial.takeovers(tried, run["generations"], run["runs"], run.rng, run.progress)
    chosen = {name: arrays[f"main.{name}.round.chosen"][0] + 1 for name in tried}
    problem = {case: population.fitness for case, population in cases.items()}
    return Outcome("basics/selection", problem, None, chosen, arrays=arrays)


if __name__ == "__main__":
    play(selection)
