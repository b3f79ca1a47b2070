"""The density that nesting-hybrid reaches on five seeds, and its cost.

python benchmarks/quality_hybrid.py [FOLDER_OF_PUBLIC_DATA]
"""

import statistics
import sys
import time
from pathlib import Path

import edu_ga
from edu_ga.recording.history import History


def report(label: str, preset: str | None = None, file: Path | None = None) -> None:
    starts, ends, seconds = [], [], []
    for seed in range(1, 6):
        began = time.process_time()
        recording = edu_ga.run("nesting-hybrid", seed=seed, preset=preset, input=file)
        seconds.append(time.process_time() - began)
        ends.append(recording.solution["density"])
        starts.append(ends[-1] * recording.solution["length"] / History.of(recording).spread[0, 0])
    start, end, cost = map(statistics.median, (starts, ends, seconds))
    print(f"{label:10}{start:8.3f}{end:8.3f}{min(ends):8.3f}{max(ends):8.3f}{cost:8.1f}")


if __name__ == "__main__":
    edu_ga.run("nesting-hybrid", population=2, generations=0)  # so that compiling is not timed
    print(f"{'':10}{'start':>8}{'median':>8}{'least':>8}{'most':>8}{'CPU s':>8}")
    report("default")
    report("paper", preset="paper")
    for folder in sys.argv[1:]:
        report("fu.json", file=Path(folder) / "nesting" / "fu.json")
