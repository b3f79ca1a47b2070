"""From a string to its layout: relax it with the minimiser (§4.8), then separate the parts."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice

import numpy as np

from edu_ga.evolution.operators import Improve
from edu_ga.recording.history import Change, History
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Recorder
from edu_ga.topics.nesting.methods.hulls import Hulls
from edu_ga.topics.nesting.methods.link_strings import GRAIN, links_of, order_of, string_of
from edu_ga.topics.nesting.methods.penalty_function import Weights, objective, unfold
from edu_ga.topics.nesting.methods.quasi_newton import begin, iterate, minimise
from edu_ga.topics.nesting.methods.separation import left_to_right, separate


@dataclass(frozen=True)
class LayoutMinimiser:
    """Turns a string into a layout by minimising the penalty function."""

    hulls: Hulls
    weights: Weights

    def relaxation(self, iterations: int, log: Recorder) -> Improve:
        """The minimum is written back into the string, so that children inherit it."""

        def relax(string: Array, _: object) -> Change:
            order, links = order_of(string), links_of(string)
            search = begin(links, *objective(self.hulls, self.weights, order, links)[:2])
            done, evaluations = minimise(self.hulls, self.weights, order, search, iterations)
            log.evaluations += evaluations
            return Change("relax", string_of(order, search.links), (done,))

        return relax

    def length(self, string: Array) -> float:
        """What the GA ranks by. Scrap is this times the width, less the parts' area, so eq. 7 is the same."""
        places = unfold(self.hulls, order_of(string), links_of(string))
        return float(separate(self.hulls, places, left_to_right(places))[1] * self.hulls.unit)

    def layout(self, string: Array) -> Array:
        """The places of a relaxed string's parts, once separated."""
        places = self.places(order_of(string), links_of(string))
        return separate.at_once(self.hulls, places, left_to_right(places))[0]

    def places(self, order: Array, links: Array) -> Array:
        return unfold.at_once(self.hulls, order, links)

    def trace(self, string: Array, compile_after: float = math.inf) -> Iterator[tuple[Array, Array]]:
        """The places and the four terms of eq. 9, at the start and after each iteration, for as long as asked.

        Plain Python answers at once and compiled code is faster in the end. Both take the same steps.
        """
        order, links = order_of(string), links_of(string)
        search = begin(links, *objective.at_once(self.hulls, self.weights, order, links)[:2])
        for done in count():
            measure, step = (objective, iterate) if done >= compile_after else (objective.at_once, iterate.at_once)
            yield (
                self.places(order, search.links),
                np.array(measure(self.hulls, self.weights, order, search.links)[2]),
            )
            step(self.hulls, self.weights, order, search)

    def arrays(self, history: History) -> dict[str, Array]:
        """What a replay needs besides the history: the hulls, and the relaxation of the best string."""
        *_, start, relaxed = history.changes(history.best)
        places, terms = zip(*islice(self.trace(start.genome, 0), int(relaxed.choices[0]) + 1), strict=True)
        return self.hulls.arrays() | {
            "best.places": (np.round(np.array(places) / GRAIN) * GRAIN).astype(np.float32),
            "best.terms": np.array(terms, dtype=np.float32),
        }
