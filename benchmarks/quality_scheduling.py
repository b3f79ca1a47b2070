"""Makespans on the public job shops, against their proven optima. Give the folder of public data."""

import sys
import time
from pathlib import Path

import edu_ga

OPTIMA = {"ft06": 55, "la01": 666, "la05": 593, "ft10": 930, "la16": 945, "abz5": 1234}


def main(data: Path) -> None:
    edu_ga.run("schedule", preset="strong", generations=0)  # compiles
    print("shop   optimum  preset   seeds 1 to 5                   worst gap  slowest")
    for name, optimum in OPTIMA.items():
        for preset in (None, "strong"):
            found, seconds = [], []
            for seed in range(1, 6):
                began = time.perf_counter()
                path = data / "jobshop" / f"{name}.txt"
                run = edu_ga.run("schedule", seed=seed, preset=preset, input=path, objective="makespan")
                found.append(run.solution["makespan"])
                seconds.append(time.perf_counter() - began)
            values = " ".join(f"{value:5.0f}" for value in found)
            gap = max(found) / optimum - 1
            print(f"{name}  {optimum:8}  {preset or 'default':8} {values}  {gap:8.1%}  {max(seconds):6.1f} s")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
