"""Run edu_ga and its peers in turn on the same work, and print a table of ratios. See docs/benchmarks.md."""

import argparse
import os
from collections.abc import Callable, Iterator
from pathlib import Path

os.environ.setdefault("SDL_VIDEODRIVER", "dummy")
os.environ.setdefault("MPLBACKEND", "Agg")

import drawing
import growing
import searching
import starting
from measure import Row

BENCHMARKS: dict[str, Callable[[Path], Iterator[Row]]] = {
    "job-shop": searching.job_shop,
    "kernighan-lin": searching.kernighan_lin,
    "placing": searching.placing,
    "density": searching.density,
    "frames": drawing.frames,
    "gantt-gif": drawing.gantt_gif,
    "gif": drawing.gif,
    "generations": growing.generations,
    "inputs": growing.inputs,
    "opening": starting.opening,
    "running": starting.running,
}
NEED_DATA = ("job-shop", "density", "gantt-gif")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"some of: {', '.join(BENCHMARKS)}")
    parser.add_argument("--data", type=Path, help="the folder of public benchmark files")
    asked = parser.parse_args()
    if wrong := set(asked.names) - BENCHMARKS.keys():
        parser.error(f"there is no benchmark '{wrong.pop()}'")
    print("| work | found | target |\n|---|---|---|")
    for name in asked.names or BENCHMARKS:
        if name in NEED_DATA and not asked.data:
            print(f"| {name} | skipped: it needs --data | |")
            continue
        try:
            for row in BENCHMARKS[name](asked.data):
                verdict = "" if row.met is None else ": met" if row.met else ": **missed**"
                print(f"| {row.work} | {row.found} | {row.target}{verdict} |", flush=True)
        except ModuleNotFoundError as error:
            print(f"| {name} | skipped: it needs {error.name}, from `pip install -e '.[peers]'` | |")


if __name__ == "__main__":
    main()
