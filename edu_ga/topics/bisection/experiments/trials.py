"""Single runs for the experiments, each from a seed."""

from collections.abc import Iterable, Iterator
from functools import cache

import numpy as np
from numpy.random import Generator

from edu_ga.experiments.model import Trial
from edu_ga.experiments.trials import with_curve
from edu_ga.recording.recorder import Individual, Recorder
from edu_ga.topics.bisection.methods.climbers import CLIMBERS, SEEDS, climb
from edu_ga.topics.bisection.methods.graphs import geometric_graph, paper_graph, sparse_graph
from edu_ga.topics.bisection.methods.hybrid import Settings, hybrid
from edu_ga.topics.bisection.methods.kernighan_lin import kernighan_lin
from edu_ga.topics.bisection.methods.space import Space
from edu_ga.topics.bisection.model import Graph, distance, random_split
from edu_ga.topics.bisection.scoring import least_cut

KERNIGHAN_LIN, NO_SEARCH = "Kernighan-Lin", "no search"
CLIMBS = 50  # to measure a basin


@cache
def graph_numbered(index: int) -> Graph:
    return paper_graph(200, np.random.default_rng([index, 200]))


def _search(method: str, graph: Graph, rng: Generator) -> Trial:
    split, examined = random_split(len(graph), rng), 0
    if method in CLIMBERS:
        split, examined, _ = climb(graph, split, method, int(rng.integers(SEEDS)))
    elif method == KERNIGHAN_LIN:
        split, examined, _ = kernighan_lin(graph, split)
    return Trial(round(graph.cut(split), 9), 1 + examined)


def _best_of(trials: list[Trial]) -> Trial:
    return Trial(min(trial.value for trial in trials), sum(trial.evaluations for trial in trials))


def restarted(method: str, restarts: int, index: int, seed: int) -> Trial:
    """The best of some searches from random splits."""
    rng = np.random.default_rng(seed)
    return _best_of([_search(method, graph_numbered(index), rng) for _ in range(restarts)])


def once(method: str, seed: int) -> Trial:
    return restarted(method, 1, 1, seed)


def restarted_as_long_as(rival: str, method: str, seed: int) -> Trial:
    """Searches from random splits, until they have examined at least as many neighbours as one of the rival's."""
    budget, rng, trials = restarted(rival, 1, 1, seed).evaluations, np.random.default_rng(seed), list[Trial]()
    while sum(trial.evaluations for trial in trials) < budget:
        trials.append(_search(method, graph_numbered(1), rng))
    return _best_of(trials)


def guessed_as_long_as(rival: str, seed: int) -> Trial:
    """The best of as many random splits as one of the rival's searches examines."""
    graph, count = graph_numbered(1), restarted(rival, 1, 1, seed).evaluations
    split = least_cut(graph.edges.astype(np.uint32), graph.weights, len(graph), count, np.random.default_rng(seed))
    return Trial(round(graph.cut(split), 9), count)


def basin_share(nodes: int, seed: int) -> Trial:
    """On a new sparse graph, the percentage of steepest ascents from random splits that reach the optimum."""
    rng = np.random.default_rng(seed)
    graph = sparse_graph(nodes, rng)
    least, climbs = Space.of(graph).cuts.min(), [_search("steepest", graph, rng) for _ in range(CLIMBS)]
    return Trial(100 * sum(trial.value == least for trial in climbs) / CLIMBS, _best_of(climbs).evaluations)


def bred(settings: Settings, index: int, seed: int) -> Trial:
    history = hybrid(graph_numbered(index), settings, np.random.default_rng(seed), Recorder())
    trial = Trial(round(float(history.objective.min()), 9), history.evaluations(history.last))
    return with_curve(trial, history) if settings.local_search == "none" else trial


def bred_on_a_map(settings: Settings, nodes: int, seed: int) -> Trial:
    rng = np.random.default_rng(seed)
    history = hybrid(geometric_graph(nodes, rng), settings, rng, Recorder())
    return Trial(float(history.objective.min()), history.evaluations(history.last))


def restarted_on_a_map(restarts: int, nodes: int, seed: int) -> Trial:
    """The seed draws the same map as for `bred_on_a_map`."""
    rng = np.random.default_rng(seed)
    graph = geometric_graph(nodes, rng)
    return _best_of([_search(KERNIGHAN_LIN, graph, rng) for _ in range(restarts)])


class _UntilConverged(Recorder):
    """Ends a run with the first generation in which every individual is the same split, or its mirror image."""

    converged = False

    def end_generation(self, population: Iterable[Individual]) -> None:
        alive = list(population)
        self.converged = not distance(np.array([one.genome for one in alive]), alive[0].genome).any()
        super().end_generation(alive)

    def generations(self, count: int) -> Iterator[int]:
        for generation in super().generations(count):
            yield generation
            if self.converged:
                return


def converging(settings: Settings, limit: int, seed: int) -> Trial:
    """The splits evaluated until the population converges; `limit` if it has not by the end."""
    log = _UntilConverged()
    hybrid(graph_numbered(1), settings, np.random.default_rng(seed), log)
    return Trial(log.evaluations if log.converged else limit, log.evaluations)
