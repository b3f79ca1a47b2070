"""How near the reliability lessons come to their exact answers, over ten seeds.

python benchmarks/quality_reliability.py

The fourteen subsystems are built in, so the folder of public data, if given, is not needed.
"""

import time
from collections.abc import Callable
from statistics import mean
from typing import Any

import edu_ga
from edu_ga.evolution.pareto import hypervolume
from edu_ga.recording.model import Recording

SEEDS = range(1, 11)


def share_of_optimum(recording: Recording) -> float:
    assert recording.exact and recording.objective
    return float(recording.objective / recording.exact["objective"])


def share_of_front(recording: Recording) -> float:
    assert recording.exact
    found, exact = (
        hypervolume(solution["front"], (0, 140), (True, False))
        for solution in (recording.solution, recording.exact["solution"])
    )
    return found / exact


CASES: list[tuple[str, dict[str, Any], Callable[[Recording], float], float]] = [
    ("reliability-de-novo", {"hybrid": False}, share_of_optimum, 1),
    ("reliability-de-novo", {}, share_of_optimum, 1),
    ("reliability-de-novo", {"encoding": "binary"}, share_of_optimum, 1),
    ("reliability-de-novo", {"preset": "strong"}, share_of_optimum, 1),
    ("reliability-two-objectives", {}, share_of_front, 0.99),
    ("reliability-two-objectives", {"preset": "strong"}, share_of_front, 0.99),
]


def main() -> None:
    print(f"{'lesson':27} {'settings':16} {'mean':>7} {'least':>7} {'target':>7} {'seeds':>6} {'most CPU s':>10}")
    for lesson, settings, measure, target in CASES:
        shares, seconds = [], []
        for seed in SEEDS:
            start = time.process_time()
            shares.append(measure(edu_ga.run(lesson, seed=seed, **settings)))
            seconds.append(time.process_time() - start)
        reached = sum(share >= target - 1e-9 for share in shares)
        label = " ".join(f"{name}={value}" for name, value in settings.items()) or "default"
        print(
            f"{lesson:27} {label:16} {mean(shares):7.2%} {min(shares):7.2%} {target:7.0%} "
            f"{f'{reached}/{len(SEEDS)}':>6} {max(seconds):10.1f}"
        )


if __name__ == "__main__":
    main()
