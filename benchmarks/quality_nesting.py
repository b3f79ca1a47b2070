"""How good the nesting lessons' results are. Times are seconds of processor time.

python benchmarks/quality_nesting.py DATA_FOLDER [paper] [strong] [jigsaw] [rotation] [scan]
"""

import argparse
import time
from collections.abc import Callable
from pathlib import Path
from statistics import mean, median

import numpy as np

import edu_ga
from edu_ga.inputs.source import Source
from edu_ga.recording.history import History
from edu_ga.topics.nesting.methods.paper_scan import count_tests, lay_out
from edu_ga.topics.nesting.methods.placement import Placer
from edu_ga.topics.nesting.methods.stencils import make_stencils
from edu_ga.topics.nesting.readers import read_job

FILES = ["albano", "blaz1", "dagli", "fu", "jakobs1", "shapes0", "shirts", "trousers"]
SEEDS = range(1, 21)


def densities(data: Path, preset: str | None, seed: int | None) -> None:
    print(f"{'file':10}{'density %':>10}{'seconds':>9}")
    found = []
    for name in FILES:
        path, start = data / "nesting" / f"{name}.json", time.process_time()
        if preset:
            recording = edu_ga.run("nesting-bottom-left", input=path, seed=seed, preset=preset)
        else:
            recording = edu_ga.run("nesting-bottom-left", input=path, seed=seed, population=50, generations=200)
        found.append(100 * recording.solution["density"])
        print(f"{name:10}{found[-1]:10.1f}{time.process_time() - start:9.1f}", flush=True)
    print(f"{'mean':10}{mean(found):10.2f}")


def jigsaw() -> None:
    """The median evaluations that solving took, and the mean length reported."""
    print(f"{'encoding':13}{'parts':>6}{'solved':>8}{'in generation 0':>17}{'evaluations':>13}{'length':>8}")
    for encoding, parts in [("order", 13), ("order", 14), ("coordinates", 13)]:
        runs = [edu_ga.run("nesting-jigsaw", seed=seed, encoding=encoding, parts=parts) for seed in SEEDS]
        solved = [History.of(run) for run in runs if run.exact and run.objective == run.exact["objective"]]
        at_once = sum(history.born(history.best) == 0 for history in solved)
        cost = median(history.best + 1 for history in solved) if solved else "-"
        length = mean(run.solution["length"] for run in runs)
        print(f"{encoding:13}{parts:6}{len(solved):5}/{len(runs)}{at_once:17}{cost:>13}{length:8.1f}")


def rotation() -> None:
    print(f"{'rotation':10}{'mean length of 10 seeds':>25}")
    for step in ["none", "90", "free"]:
        runs = [edu_ga.run("nesting-rotation", seed=seed, rotation=step) for seed in SEEDS[:10]]
        print(f"{step:10}{mean(run.solution['length'] for run in runs):25.1f}")


def scan() -> None:
    stencils = make_stencils(read_job(Source.asset("parts-36.json")), 72)
    placer, rng = Placer(stencils), np.random.default_rng(1)
    orders = [rng.permutation(36) for _ in range(2000)]
    placer.in_order(orders.pop())

    def seconds(decode: Callable[..., object], count: int) -> float:
        start = time.process_time()
        for order in orders[:count]:
            decode(order)
        return (time.process_time() - start) / count

    ratio = seconds(lambda order: lay_out(stencils, order), 10) / seconds(placer.in_order, len(orders))
    checked, unchecked = np.mean([count_tests(stencils, order) for order in orders[:10]], axis=0)
    print(f"The kernel is {ratio:,.0f} times as fast as the paper's scan on the 36 parts.")
    print(f"Dots tested for a layout: {checked:,.0f} with the vertex check, {unchecked:,.0f} without.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("tables", nargs="*", help="all of them by default")
    parser.add_argument("--seed", type=int, help="for the public files; by default the lesson's own")
    asked = parser.parse_args()
    tables: dict[str, Callable[[], None]] = {
        "paper": lambda: densities(asked.data, None, asked.seed),
        "strong": lambda: densities(asked.data, "strong", asked.seed),
        "jigsaw": jigsaw,
        "rotation": rotation,
        "scan": scan,
    }
    for name in asked.tables or tables:
        print(f"\n{name}")
        tables[name]()


if __name__ == "__main__":
    main()
