"""Sasaki (1999), thesis on the fuzzy design of system reliability by hybrid genetic algorithms, chapter 6."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.evolution.elitist import elitist
from edu_ga.evolution.mutation import random_reset
from edu_ga.lessons.parameters import ga_parameters
from edu_ga.topics.fuzzy.methods.failure_modes import exact_design, founders, thesis_system


@lesson(
    "Spare units for a fuzzy goal",
    topic="fuzzy",
    parameters=[
        *ga_parameters(population=5, generations=300, crossover_rate=0.3, mutation_rate=0.2, mutation_per="gene"),
        Parameter("goal", 0.93, "the reliability that fully satisfies the designer", 0, 1),
        Parameter("worst", 0.86, "the reliability that gives no satisfaction", 0, 1),
    ],
    presets={"paper": {"generations": 300}},
    seed=6,
    order=5,
)
def fuzzy_failure_modes(run: Run) -> Outcome:
    """Give six subsystems spare units, to meet a reliability goal and three constraints that are a little soft."""
    system = thesis_system(run["goal"], run["worst"])
    history = elitist(
        founders(system, run["population"], run.rng),
        system.satisfaction,
        crossover_rate=run["crossover_rate"],
        mutate=random_reset(run["mutation_rate"], system.options),
        generations=run["generations"],
        rng=run.rng,
        log=run.recorder(maximise=True),
    )
    best, exact = history.genome(history.best), exact_design(system)
    return Outcome(
        "fuzzy/failure-modes",
        system.to_json(),
        system.satisfaction(best),
        system.solution(best),
        history,
        exact={"objective": system.satisfaction(exact), "solution": system.solution(exact)},
    )


if __name__ == "__main__":
    play(fuzzy_failure_modes)
