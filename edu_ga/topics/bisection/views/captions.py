"""The sentences and tour stops that this topic's stories share."""

from collections.abc import Sequence

import numpy as np

from edu_ga.recording.model import Recording
from edu_ga.story.model import Bookmark
from edu_ga.topics.bisection.model import Graph
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.wording import number


def problem_text(graph: Graph) -> str:
    halves = "groups that differ by one" if len(graph) % 2 else "equal groups"
    return (
        f"Split {len(graph):,} nodes into two {halves}, with the least cut: the weight of the edges between them."
    )


def pair_text(picture: Picture, a: int, b: int) -> str:
    return f"{picture.graph.names[a]} and {picture.graph.names[b]}"


def bracketed(value: float) -> str:
    """A number that follows a plus or a minus."""
    return f"({number(value)})" if value < 0 else number(value)


def known_optimum(recording: Recording) -> list[tuple[str, float]]:
    """A level for a chart, if every split was tried."""
    return [("optimum", recording.exact["objective"])] if recording.exact else []


def improvements(cuts: Sequence[float]) -> list[int]:
    record = np.minimum.accumulate(cuts)
    return [int(index) + 1 for index in np.flatnonzero(record[1:] < record[:-1] * (1 - 1e-12))]


def tour_of(stops: Sequence[Bookmark]) -> list[Bookmark]:
    """The stops in order, each place once: in a short run some fall together."""
    return sorted({stop.path: stop for stop in reversed(stops)}.values())
