"""Sasaki (1999), thesis on the fuzzy design of system reliability by hybrid genetic algorithms, chapter 7."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.lessons.parameters import ga_parameters
from edu_ga.topics.reliability.lessons import PARAMETERS, PROBLEM, RANKING, evolve, spec_of
from edu_ga.topics.reliability.methods.exact import best_if_split, best_within
from edu_ga.topics.reliability.methods.formulation import CHAPTER_7, budget_of, no_design
from edu_ga.topics.reliability.methods.genome import Coding, near_rank_one, ranked, unranked
from edu_ga.topics.reliability.methods.problems import solution
from edu_ga.topics.reliability.readers import FORMATS


@lesson(
    "Reliability on a shared budget",
    topic="reliability",
    parameters=[
        *ga_parameters(
            population=50, generations=50, crossover_rate=0.4, mutation_rate=0.6, mutation_per="individual"
        ),
        PROBLEM,
        RANKING,
        *PARAMETERS,
        Parameter("extra_budget", 75.0, "the money that may buy more of any resource", 0, 1e12),
        Parameter("limits", "", "each resource's allowance; if empty, the problem's (the thesis has 130 170)"),
        Parameter("prices", "", "each resource's price for one more; if empty, the problem's (the thesis has 4 6)"),
    ],
    presets={
        "small": {
            "problem": "satellite",
            "extra_budget": 12,
            "population": 4,
            "generations": 8,
            "mutation_rate": 0.5,
        },
        "paper": {"population": 100, "generations": 5000},
        "strong": {"population": 40, "generations": 60, "neighbourhood": "pair", "elite": 1},
    },
    seed=3,
    reads=FORMATS,
    order=1,
)
def reliability_de_novo(run: Run) -> Outcome:
    """Choose a design and spare units for fourteen subsystems, and let the search decide where extra money goes."""
    spec = spec_of(run, CHAPTER_7, "satellite-budget.csv")
    system, budget = spec.system, budget_of(spec, run["limits"], run["prices"], run["extra_budget"], run.note)
    optimum, proven = best_within(system, budget)
    if optimum is None and proven:
        raise no_design(system.resources)
    if not proven:
        run.note("This problem is too large to solve exactly, so no optimum is shown.")

    if run["ranking"]:
        efficiency, start = budget.efficiency(system.table), near_rank_one(system, run["population"], run.rng)
    else:
        efficiency, start = unranked(system, run["population"], run.rng)
    coding = Coding(system, ranked(system, efficiency), binary=run["encoding"] == "binary")
    history = evolve(run, budget, coding, start)

    exact = solution(system, optimum) if proven and optimum is not None else None
    return Outcome(
        "reliability/de-novo",
        {"system": system.to_json(), "budget": budget.to_json()},
        history.objective[history.best],
        solution(system, coding.choice(history.genome(history.best))),
        history,
        exact=exact and {"objective": exact["reliability"], "solution": exact},
        arrays={"efficiency": efficiency},
        details={"exact": optimum, "split": best_if_split(system, budget)},
    )


if __name__ == "__main__":
    play(reliability_de_novo)
