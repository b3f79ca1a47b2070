"""How good and how fast graph bisection is.

python benchmarks/quality_bisection.py DATA_FOLDER [SEEDS]
"""

import sys
import time
from pathlib import Path

import networkx
import numpy as np

import edu_ga
from edu_ga.topics.bisection.methods.graphs import paper_graph
from edu_ga.topics.bisection.methods.kernighan_lin import kernighan_lin
from edu_ga.topics.bisection.model import random_split, sides

BEST_KNOWN = {"G124.02": 13, "G124.16": 449, "G250.04": 357, "U500.20": 178}


def against_networkx(graphs: int = 4, starts: int = 40) -> tuple[float, float]:
    """Kernighan-Lin on the paper's graphs, from the same starts: (times faster, our mean cut over networkx's)."""
    rng, seconds, cuts = np.random.default_rng(1), np.zeros(2), np.zeros(2)
    for _ in range(graphs):
        graph = paper_graph(200, rng)
        theirs = networkx.empty_graph(len(graph))
        theirs.add_weighted_edges_from(zip(*graph.edges.T.tolist(), graph.weights.tolist(), strict=True))
        splits = [random_split(len(graph), rng) for _ in range(starts)]
        partitions = [tuple(set(side.tolist()) for side in sides(split)) for split in splits]
        kernighan_lin(graph, splits[0])  # Loading the compiled code is no part of a run.
        began = time.process_time()
        ours = [kernighan_lin(graph, split).split for split in splits]
        between = time.process_time()
        halves = [networkx.community.kernighan_lin_bisection(theirs, partition) for partition in partitions]
        seconds += between - began, time.process_time() - between
        cuts += sum(map(graph.cut, ours)), sum(networkx.cut_size(theirs, *pair, weight="weight") for pair in halves)
    return seconds[1] / seconds[0], cuts[0] / cuts[1]


def strong_preset(data: Path, seeds: int) -> None:
    print(f"{'graph':<9}{'best known':>11}{'reached':>10}{'worst':>7}{'slowest (s)':>13}")
    for name, known in BEST_KNOWN.items():
        cuts, seconds = [], []
        for seed in [None, *range(1, seeds)]:
            began = time.process_time()
            run = edu_ga.run(
                "bisection-hybrid", seed=seed, preset="strong", input=data / "graphs" / f"{name}.graph"
            )
            seconds.append(time.process_time() - began)
            cuts.append(run.objective or 0)
        reached = f"{sum(cut <= known for cut in cuts)} of {len(cuts)}"
        print(f"{name:<9}{known:>11}{reached:>10}{max(cuts):>7g}{max(seconds):>13.1f}")


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    faster, ratio = against_networkx()
    print(f"Kernighan-Lin: {faster:.0f} times as fast as networkx's, with a mean cut {ratio:.4f} times its\n")
    strong_preset(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 5)


if __name__ == "__main__":
    main()
