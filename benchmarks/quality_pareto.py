"""How near the Pareto lessons come to their exact fronts: the median, least and most of five seeds.

python benchmarks/quality_pareto.py
"""

import statistics
from collections.abc import Callable
from typing import Any

import numpy as np

import edu_ga
from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.topics.pareto.methods.functions import distance_above
from edu_ga.topics.pareto.methods.niched import population_points

Measure = Callable[[edu_ga.Recording], float]


def last_points(recording: edu_ga.Recording) -> Array:
    history = History.of(recording)
    return population_points(history, history.last)


def above_front(recording: edu_ga.Recording) -> float:
    return distance_above(last_points(recording))


def widest_gap(recording: edu_ga.Recording) -> float:
    """The longest stretch of f1 with no member."""
    return float(np.diff(np.sort(np.r_[0.25, last_points(recording)[:, 0], 4])).max())


def exact_points(recording: edu_ga.Recording) -> float:
    assert recording.exact
    return sum(point in recording.exact["solution"]["front"] for point in recording.solution["front"])


def volume_share(recording: edu_ga.Recording) -> float:
    assert recording.exact
    return float(recording.objective / recording.exact["objective"])


def report(lesson: str, measures: list[Measure], **options: Any) -> None:
    recordings = [edu_ga.run(lesson, seed=seed, **options) for seed in range(1, 6)]
    cells = []
    for measure in [*measures, volume_share]:
        values = [measure(recording) for recording in recordings]
        cells.append(f"{measure.__name__} {statistics.median(values):.3g} ({min(values):.3g} to {max(values):.3g})")
    print(f"{lesson:17}{' '.join(f'{name}={value}' for name, value in options.items()):15}", *cells, sep="  ")


if __name__ == "__main__":
    presets: list[dict[str, Any]] = [{}, {"preset": "paper"}, {"preset": "strong"}]
    for options in [*presets, {"rule": "all"}, {"sharing": False}]:
        report("pareto-functions", [above_front, widest_gap], **options)
    for options in presets:
        report("pareto-knapsack", [exact_points], **options)
