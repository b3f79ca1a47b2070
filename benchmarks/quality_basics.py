"""How often the first GA succeeds, over many seeds. It reads no data, so a folder given to it is ignored."""

from statistics import median

from rich.console import Console
from rich.table import Table

import edu_ga

SEEDS = range(100)
SETTINGS: list[dict[str, str | float]] = [
    {"problem": problem, **change}
    for problem in ("peaks", "ackley", "knapsack")
    for change in ({}, {"mutation_rate": 0}, {"elite": 1}, {"population": 40})
]


def main() -> None:
    table = Table("first-ga with", "median best", "optimum", f"runs of {len(SEEDS)} that reach it", box=None)
    for settings in SETTINGS:
        runs = [edu_ga.run("first-ga", seed=seed, preset=None, input=None, **settings) for seed in SEEDS]
        found, optimum = [run.objective or 0 for run in runs], (runs[0].exact or {})["objective"]
        reached = sum(abs(value - optimum) < 1e-9 for value in found)
        words = " ".join(f"{name}={value}" for name, value in settings.items())
        table.add_row(words, f"{median(found):.3f}", f"{optimum:.3f}", str(reached))
    Console(width=100).print(table)


if __name__ == "__main__":
    main()
