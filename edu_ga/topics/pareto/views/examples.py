"""Rules that find the moments of a run that show the Pareto GA's ideas most clearly."""

from collections.abc import Callable
from functools import partial

import numpy as np

from edu_ga.story.model import Example, Path
from edu_ga.topics.pareto.methods.tournaments import Tournament
from edu_ga.topics.pareto.views.generation import DOMINATED, STRONG, WEAK, GenerationFront
from edu_ga.topics.pareto.views.problem import ParetoView
from edu_ga.topics.pareto.views.tournament import SHARE, TEST_B

INITIAL, FIRST_FRONT = 1, 2  # the steps inside generation 0
SELECTION, FRONT = 1, 6  # the first and last of those inside the others
Contests = Callable[[int], list[Tournament]]  # by generation


def examples(view: ParetoView, contests: Contests) -> dict[str, Example]:
    def losers_test() -> Path | None:
        path = _tournament(view, contests, tied=False)
        return path and (*path, 1 + TEST_B - contests(path[0])[path[2] - 1].winner)

    def sharing() -> Path | None:
        path = _tournament(view, contests, tied=True)
        return (*path, 1 + SHARE) if path and view.tournaments.sharing else None

    def hypervolume() -> Path:
        return 0, FIRST_FRONT, 1 + len(set(GenerationFront(view, 0).grades.tolist()))

    return {
        "dominance": Example("an individual that others dominate", partial(_graded, view, DOMINATED)),
        "optimal": Example("an individual that none dominates", partial(_graded, view, STRONG)),
        "weakly-optimal": Example("one that is only weakly Pareto optimal", partial(_graded, view, WEAK)),
        "front": Example("the front of the initial population", lambda: (0, FIRST_FRONT)),
        "hypervolume": Example("the area that the first front dominates", hypervolume),
        "tournament": Example(
            "a tournament that the comparison set decides", partial(_tournament, view, contests, False)
        ),
        "test": Example("the test that its loser fails", losers_test),
        "tie": Example(
            "a tournament that the comparison set leaves tied", partial(_tournament, view, contests, True)
        ),
        "sharing": Example("the niche counts that break that tie", sharing),
    }


def _graded(view: ParetoView, grade: int) -> Path | None:
    """In the first generation that has an individual of this grade."""
    for generation in range(min(view.history.last, 30) + 1):
        if (snapshot := GenerationFront(view, generation)).of_grade(grade):
            place = 1 + sum(bool(snapshot.of_grade(lower)) for lower in range(grade))
            return generation, FRONT if generation else FIRST_FRONT, place
    return None


def _tournament(view: ParetoView, contests: Contests, tied: bool) -> Path | None:
    """In the first generation that has one. Its points lie apart, and a tie has a few winners in each niche."""
    for generation in range(1, min(view.history.last, 3) + 1):
        points = view.points(generation - 1) / (np.ptp(view.space.xs), np.ptp(view.space.ys))
        clarity = {}
        for turn, contest in enumerate(contests(generation)):
            if contest.tied == tied:
                a, b = points[contest.candidates]
                clearance = np.abs(points[contest.comparison][:, None] - (a, b)).min(initial=1)
                level = (a - b).prod() < 0  # Neither candidate dominates the other.
                loser = points[contest.candidates[1 - contest.winner]]
                depth = np.abs(loser - (points.max(axis=0) if view.maximise else points.min(axis=0))).min()
                region = 5 * min(clearance, 0.06) + 3 * min(depth, 0.3)  # The loser's red region should be wide.
                low, high = sorted(contest.niche_counts)
                counts = (low > 0) + (high - low > 0.25) + (1 < high < 3) / 2 + contest.passes[0] / 2
                clarity[turn] = (counts if tied else region) + level - abs(np.abs(a - b).sum() - 0.7)
        if clarity:
            return generation, SELECTION, 1 + max(clarity, key=clarity.__getitem__)
    return None
