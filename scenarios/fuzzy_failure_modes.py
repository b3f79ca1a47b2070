"""Sasaki (1999), thesis on the fuzzy design of system reliability by hybrid genetic algorithms, chapter 6."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.evolution.elitist import elitist
from edu_ga.evolution.mutation import random_reset
from edu_ga.inputs.source import Source
from edu_ga.lessons.parameters import ga_parameters
from edu_ga.topics.fuzzy.methods.failure_modes import as_asked, initial_population
from edu_ga.topics.fuzzy.methods.formulation import exact_answer, formulate
from edu_ga.topics.fuzzy.readers.examples import failure_modes
from edu_ga.topics.reliability.readers import FORMATS, read_system


@lesson(
    "Spare units for a fuzzy goal",
    topic="fuzzy",
    parameters=[
        *ga_parameters(population=5, generations=300, crossover_rate=0.3, mutation_rate=0.2, mutation_per="gene"),
        Parameter(
            "goal", 0.0, "the reliability that fully satisfies; if 0, the problem's (the thesis has 0.93)", 0, 1
        ),
        Parameter(
            "worst", 0.0, "the reliability that gives nothing; if 0, the problem's (the thesis has 0.86)", 0, 1
        ),
        Parameter(
            "problem",
            "thesis",
            "the thesis's 6 subsystems, a cooling loop with 4, or a cooling plant with 20",
            choices=("thesis", "loop", "plant"),
        ),
        Parameter("crisp", False, "whether the limits have no tolerance", label="crisp limits"),
    ],
    presets={
        "small": {
            "problem": "loop",
            "population": 4,
            "generations": 20,
            "crossover_rate": 0.7,
            "mutation_rate": 0.15,
        },
        "paper": {"generations": 300},
        "large": {"problem": "plant", "population": 20, "generations": 60, "mutation_rate": 0.05},
    },
    seed=6,
    reads=FORMATS,
    order=5,
)
def fuzzy_failure_modes(run: Run) -> Outcome:
    """Give six subsystems spare units, to meet a reliability goal and three constraints that are a little soft."""
    if run.input:
        spec = read_system(run.input, most_units=4, note=run.note)
    elif run["problem"] == "thesis":
        spec = failure_modes()
    else:
        spec = read_system(Source.asset(f"cooling-{run['problem']}.csv"), most_units=4)
    problem, _ = formulate(as_asked(spec, run["goal"], run["worst"], run["crisp"]), risk=0, note=run.note)
    history = elitist(
        initial_population(problem, run["population"], run.rng, run.note),
        problem.satisfaction,
        crossover_rate=run["crossover_rate"],
        mutate=random_reset(run["mutation_rate"], problem.system.counts),
        generations=run["generations"],
        rng=run.rng,
        log=run.recorder(maximise=True),
    )
    best = history.genome(history.best)
    return Outcome(
        "fuzzy/failure-modes",
        problem.to_json(),
        problem.satisfaction(best),
        problem.solution(best, "spares"),
        history,
        exact=exact_answer(problem, "spares", run.note)[1],
    )


if __name__ == "__main__":
    play(fuzzy_failure_modes)
