"""Ono, Tashiro and Yokoi (1998), "Genetic algorithms and optimal problem solving", §3.4."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.evolution.crossover import random_cycle
from edu_ga.evolution.mutation import random_swap
from edu_ga.evolution.selection import Wheel, linear_rank
from edu_ga.evolution.steady_state import steady_state
from edu_ga.lessons.parameters import ga_parameters
from edu_ga.recording.decoded import store_decoded
from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.topics.scheduling.lessons import SHOP_PARAMETERS, chosen_shop
from edu_ga.topics.scheduling.methods.breakdown import Breakdown, choose_failure
from edu_ga.topics.scheduling.methods.builder import Builder
from edu_ga.topics.scheduling.readers import FORMATS


def evolve(run: Run, builder: Builder, known: list[Array]) -> History:
    """The GA of the `schedule` lesson, from the `known` chromosomes and random ones."""
    return steady_state(
        known + [run.rng.permutation(len(builder.products)) for _ in range(run["population"] - len(known))],
        builder.objective,
        wheel=Wheel(linear_rank(run["population"], run["bias"])),
        crossover=random_cycle,
        crossover_rate=run["crossover_rate"],
        mutations=[random_swap(run["mutation_rate"])],
        generations=run["generations"],
        rng=run.rng,
        log=run.recorder(),
    )


@lesson(
    "Replanning after a breakdown",
    topic="scheduling",
    parameters=[
        Parameter(
            "time",
            -1.0,
            "when the machine fails; -1 means about a third of the way through the plan",
            -1,
            1e12,
            label="time of failure",
        ),
        Parameter("machine", "", "the machine that fails; if empty, the one with most work left"),
        Parameter(
            "length",
            -1.0,
            "how long the repair takes; -1 means a quarter of the plan's length",
            -1,
            1e12,
            label="repair time",
        ),
        Parameter("resume", False, "whether the interrupted operation carries on, rather than starting again"),
        *ga_parameters(
            population=40, generations=20, crossover_rate=1.0, mutation_rate=0.6, mutation_per="individual"
        ),
        *SHOP_PARAMETERS,
    ],
    presets={
        "small": {"shop": "small", "population": 8, "generations": 6, "machine": "Mill", "time": 4, "length": 4},
        "paper": {"shop": "paper", "population": 100, "generations": 1, "mutation_rate": 0.1},
        "strong": {"population": 200, "generations": 100, "mutation_rate": 1},
    },
    seed=9,
    reads=FORMATS,
    order=2,
)
def schedule_breakdown(run: Run) -> Outcome:
    """A machine fails while the plan is running. Freeze what is done, and let the GA replan the rest."""
    planner = Builder(chosen_shop(run), run["objective"])
    planning = evolve(run, planner, [])
    plan = planner.starts(planning.genome(planning.best))

    failure = choose_failure(planner.shop, plan, run["machine"], run["time"], run["length"], run["resume"])
    breakdown = Breakdown(planner.shop, plan, failure)
    shop, builder = breakdown.shop, Builder(breakdown.shop, run["objective"], breakdown.start_state)
    old_order = builder.genome_of(plan)
    pushed = builder.starts(old_order, fill_gaps=False)
    history = evolve(run, builder, [old_order])

    store_decoded(history, builder.starts)
    best = history.genome(history.best)
    starts = min(builder.starts(best), pushed, key=lambda starts: shop.objective(starts, run["objective"]))
    return Outcome(
        "scheduling/breakdown",
        planner.shop.to_json(),
        shop.objective(starts, run["objective"]),
        shop.solution(starts) | breakdown.solution(shop.objective(pushed, run["objective"])),
        history,
        evaluations=planning.evaluations(planning.last),
        arrays={"plan": plan, "pushed": pushed, "best.attempts": builder.trace(best)},
        details={"failure": failure},
    )


if __name__ == "__main__":
    play(schedule_breakdown)
