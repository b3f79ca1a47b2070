"""Ono, Tashiro and Yokoi (1998), "Genetic algorithms and optimal problem solving", §3."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.evolution.crossover import random_cycle
from edu_ga.evolution.mutation import random_swap
from edu_ga.evolution.selection import Wheel, linear_rank
from edu_ga.evolution.steady_state import steady_state
from edu_ga.lessons.parameters import ga_parameters
from edu_ga.recording.decoded import store_decoded
from edu_ga.topics.scheduling.lessons import SHOP_PARAMETERS, chosen_shop
from edu_ga.topics.scheduling.methods.builder import Builder
from edu_ga.topics.scheduling.methods.critical_path import CriticalPath
from edu_ga.topics.scheduling.readers import FORMATS


@lesson(
    "Scheduling a workshop",
    topic="scheduling",
    parameters=[
        *ga_parameters(
            population=60, generations=60, crossover_rate=1.0, mutation_rate=0.6, mutation_per="individual"
        ),
        *SHOP_PARAMETERS,
        Parameter(
            "search_moves", 0, "swaps on the critical path that a tabu search makes for each child", 0, 10_000
        ),
    ],
    presets={
        "small": {"shop": "small", "population": 6, "generations": 8},
        "paper": {"shop": "paper", "population": 100, "generations": 1, "mutation_rate": 0.1},
        "strong": {"population": 20, "generations": 30, "mutation_rate": 1, "search_moves": 300},
    },
    seed=12,
    reads=FORMATS,
    order=1,
)
def schedule(run: Run) -> Outcome:
    """Get six products through five machines early, allowing for transfers, jig changes and priorities."""
    shop, log = chosen_shop(run), run.recorder()
    builder = Builder(shop, run["objective"])
    history = steady_state(
        [run.rng.permutation(len(shop.operations)) for _ in range(run["population"])],
        builder.objective,
        wheel=Wheel(linear_rank(run["population"], run["bias"])),
        crossover=random_cycle,
        crossover_rate=run["crossover_rate"],
        mutations=[random_swap(run["mutation_rate"])],
        improve=CriticalPath(builder).improver(run["search_moves"], log) if run["search_moves"] else None,
        generations=run["generations"],
        rng=run.rng,
        log=log,
    )
    store_decoded(history, builder.starts)
    best = history.genome(history.best)
    solution, steps = shop.solution(builder.starts(best)), {"best.attempts": builder.trace(best)}
    return Outcome("scheduling/schedule", shop.to_json(), builder.objective(best), solution, history, arrays=steps)


if __name__ == "__main__":
    play(schedule)
