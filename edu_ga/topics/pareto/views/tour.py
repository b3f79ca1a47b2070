"""Finding the moments of a run that show the Pareto GA's ideas most clearly."""

import numpy as np

from edu_ga.story.model import Bookmark
from edu_ga.topics.pareto.methods.tournaments import Tournament
from edu_ga.topics.pareto.views.generation import DOMINATED, STRONG, WEAK, GenerationFront
from edu_ga.topics.pareto.views.problem import ParetoView
from edu_ga.topics.pareto.views.tournament import SHARE, TEST_B

FOUNDERS, FIRST_FRONT = 1, 2  # the steps inside generation 0
SELECTION, FRONT = 1, 6  # the first and last of those inside the others
DEFINITIONS = (
    (DOMINATED, "Dominance", "This is how members are compared without weighing one objective against the other."),
    (STRONG, "Pareto optimality", "These are the members worth offering to whoever decides."),
    (WEAK, "Weak optimality", "Every strongly optimal point is weakly optimal too, but not the reverse."),
)


def definitions(view: ParetoView) -> list[Bookmark]:
    """Each grade of optimality, in the first generation that has a member of it."""
    stops = []
    for grade, title, note in DEFINITIONS:
        snapshots = (GenerationFront(view, generation) for generation in range(min(view.history.last, 30) + 1))
        if found := next((snapshot for snapshot in snapshots if snapshot.of_grade(grade)), None):
            place = 1 + sum(bool(found.of_grade(lower)) for lower in range(grade))
            stops.append(
                Bookmark((found.generation, FRONT if found.generation else FIRST_FRONT, place), title, note)
            )
    return stops


def tournament_stops(view: ParetoView, generation: int, contests: list[Tournament]) -> list[Bookmark]:
    """One tournament of each kind, with the candidates far enough apart to be told from each other."""
    points = view.points(generation - 1) / (np.ptp(view.space.xs), np.ptp(view.space.ys))
    apart = [float(np.ptp(points[contest.candidates], axis=0).sum()) for contest in contests]
    stops = [Bookmark((generation, SELECTION), "Selection", "The paper's whole idea lies in this one step.")]
    if clear := [turn for turn, contest in enumerate(contests) if not contest.tied]:
        turn = min(clear, key=lambda turn: abs(apart[turn] - 0.5))
        losers_test = (generation, SELECTION, turn + 1, 1 + TEST_B - contests[turn].winner)
        stops.append(Bookmark(losers_test, "A tournament", "This test moves the population towards the front."))
    ties = [turn for turn, contest in enumerate(contests) if contest.tied and min(contest.niche_counts) > 0]
    if ties and view.tournaments.sharing:
        turn = max(
            ties, key=lambda turn: (contests[turn].passes, apart[turn] > 0.5, np.ptp(contests[turn].niche_counts))
        )
        note = "This spreads the population along the front."
        stops.append(Bookmark((generation, SELECTION, turn + 1, 1 + SHARE), "Sharing", note))
    return stops
