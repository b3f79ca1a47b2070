"""The Pareto lessons' quizzes. Each case is a new population of eight."""

from functools import partial

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.pareto import dominates, front
from edu_ga.story.model import Question
from edu_ga.story.paths import Tree
from edu_ga.story.questions import Case, Drawn, Outcome, Prediction, Quiz, case_at, small_run
from edu_ga.topics.pareto.views.drone import DroneView
from edu_ga.topics.pareto.views.generation import DOMINATED, STRONG, GenerationFront
from edu_ga.topics.pareto.views.knapsack import KnapsackView
from edu_ga.topics.pareto.views.knapsack_quiz import first_out, repair_slip, repaired_bits
from edu_ga.topics.pareto.views.niched_loop import NichedNarrator
from edu_ga.topics.pareto.views.objective_space import Group, space_panel
from edu_ga.topics.pareto.views.problem import pair
from edu_ga.topics.pareto.views.tournament import COMPARE, LETTERS, SHARE, TournamentView
from edu_ga.wording import listed, number

FUNCTIONS, KNAPSACK = "pareto-functions", "pareto-knapsack"
VIEWS = {FUNCTIONS: DroneView, KNAPSACK: KnapsackView}
ALONE, BOTH, NEITHER = "Only it passes the test", "Both pass, so sharing decided", "Both fail, so sharing decided"


def _tournaments(rng: Generator) -> tuple[Tree, list[TournamentView]]:
    """Those of the first generation, in random order, whose candidates and comparison set lie on five points."""
    tree = small_run(FUNCTIONS, rng, generations=1)
    narrator = NichedNarrator(view := DroneView(tree.story.recording))
    members, mates, contests = view.history.alive(0), narrator.mates(1), narrator.contests(1)
    apart = [len(np.unique(view.points(0)[each.candidates + each.comparison], axis=0)) == 5 for each in contests]
    turns = [turn for turn in rng.permutation(len(mates)).tolist() if apart[turn]]
    return tree, [TournamentView(view, members, mates[:turn], len(mates), contests[turn]) for turn in turns]


def niche_count(rng: Generator) -> Case | None:
    tree, tournaments = _tournaments(rng)
    for each in (each for each in tournaments if each.shared and 3 <= len(each.pool) <= 5):
        objective = each.view.history.objective
        distances = (
            np.abs(objective[each.pool] - objective[each.candidates[0]]).sum(axis=1) / each.view.tournaments.radius
        )
        near, answer = distances[distances < 1], each.contest.niche_counts[0]
        slips = {
            float(len(near)): "A winner counts a whole 1 only if it lies on the candidate.",
            near.sum(): "Near winners count most: each adds 1 minus distance / radius.",
            (1 - distances).sum(): "A winner beyond the radius adds nothing; it takes nothing away.",
        }
        wrong = {number(round(count, 1)): why for count, why in slips.items() if abs(count - answer) > 0.1}
        if len(near) >= 2 and len(wrong) >= 2:
            why = f"{' + '.join(number(round(1 - share, 1)) for share in near)} = {number(round(answer, 1))}."
            text = f"A, at {each.view.value(each.candidates[0])}, is tied. The earlier winners are "
            text += f"{listed(map(each.view.value, each.pool))}. With radius 10, what is A's niche count?"
            question = Question(text, number(round(answer, 1)), wrong, each.stage(SHARE, False), why, "type")
            return case_at(tree, (1, 1, len(each.pool) + 1, SHARE + 1), question)
    return None


def area(rng: Generator) -> Case | None:
    tree = small_run(FUNCTIONS, rng, generations=0)
    view = DroneView(tree.story.recording)
    best, answer = front(view.points(0)), view.hypervolumes[0]
    boxes = (view.origin - best).prod(axis=1)
    slips = {
        boxes.sum(): "The points' rectangles overlap, and an overlap counts once.",
        boxes.max(): "That is only the largest rectangle; the other points add to it.",
        (view.origin - best.min(axis=0)).prod(): "No point is best in both, so the corner is not covered.",
    }
    if len(best) != 3 or len({*slips, answer}) < 4:
        return None
    text = f"The front is {listed(f'({x:g}, {y:g})' for x, y in best)}. "
    text += f"What is its hypervolume, out to {pair(view.origin)}?"
    wrong = {number(value): why for value, why in slips.items()}
    return case_at(tree, tree.find("hypervolume"), Question(text, number(answer), wrong, do="type"))


def not_on_the_front(lesson: str, rng: Generator) -> Case | None:
    """The odd one out is dominated by just one point, so it lies close to the front."""
    tree = small_run(lesson, rng, generations=0)
    first = GenerationFront(view := VIEWS[lesson](tree.story.recording), 0)
    rivals = {
        each: first.members[dominates(first.points, view.history.objective[each], view.maximise)]
        for each in first.of_grade(DOMINATED)
    }
    odd = next((each for each in rivals if len(rivals[each]) == 1), None)
    if odd is None or not 3 <= len(first.leaders) == len(first.of_grade(STRONG)) <= 4:
        return None
    claimed = listed(
        map(view.value, sorted([*first.leaders, odd], key=lambda each: view.history.objective[each, 0]))
    )
    wrong = dict.fromkeys(
        map(view.value, first.leaders), "Whatever is better in one objective is worse in the other."
    )
    opening = (
        "A student gives the front as" if lesson == FUNCTIONS else "For an elite, a student keeps as the front"
    )
    stage = space_panel(view, "The population", [Group(first.members.tolist(), "muted")], exact=False)
    why = f"{view.value(rivals[odd][0])} is better in both."
    question = Question(f"{opening} {claimed}. Which does not belong?", view.value(odd), wrong, stage, why)
    return case_at(tree, tree.find("front"), question)


def why_it_wins(tied: bool, rng: Generator) -> Case | None:
    tree, tournaments = _tournaments(rng)
    for each in tournaments:
        contest = each.contest
        if contest.tied == tied and abs(contest.niche_counts[0] - contest.niche_counts[1]) > 0.1:
            answer = ALONE if not tied else BOTH if contest.passes[0] else NEITHER
            why = f"A beats {contest.beaten[0].sum()} of the three, and B {contest.beaten[1].sum()}."
            wrong = {
                other: "Test each against every square: better in one objective is enough."
                for other in (ALONE, BOTH, NEITHER)
                if other != answer
            }
            question = Question(
                f"{LETTERS[contest.winner]} wins this tournament. Why?", answer, wrong, each.stage(COMPARE), why
            )
            return case_at(tree, (1, 1, len(each.pool) + 1), question)
    return None


def why_it_forgets(rng: Generator) -> Case | None:
    tree = small_run(KNAPSACK, rng, generations=3)
    volumes = tree.story.trend.values if tree.story.trend else []
    fall = next((step for step in range(1, len(volumes)) if volumes[step] < 0.95 * volumes[step - 1]), None)
    if fall is None:
        return None
    wrong = {
        "Repair unpacked the old generation's loads": "Repair changes only children; old loads fit already.",
        "Sharing lowered the values of crowded loads": "Sharing only breaks ties. It changes no load's values.",
    }
    text = f"With no elite, one generation later the hypervolume is only {number(volumes[fall])}. How can it fall?"
    stage = GenerationFront(KnapsackView(tree.story.recording), fall - 1).panel(f"Generation {fall - 1}")
    why = "Without an elite, a load lives on only if it is chosen and then left unchanged."
    return case_at(tree, (fall,), Question(text, "A load on the front left no copy of itself", wrong, stage, why))


STRICT_RULE = Prediction(
    "To pass, a candidate must now be better than every square in both objectives. The hypervolume ends up:",
    "pareto-functions --set population=40 --set generations=30",
    "rule",
    ("some", "all"),
    better=Outcome(
        "Higher: only the very best breed", "Hardly anyone passes, and when both fail, sharing decides."
    ),
    same=Outcome("The same: the same ones pass", "Points along a front never beat each other in both objectives."),
    worse=Outcome(
        "Lower: nearly all are ties", "Hardly anyone passes, so only sharing acts, and it scatters them."
    ),
)
MORE_MUTATION = Prediction(
    "Half of 40 loads are an elite. If children average one flipped bit, not almost none, the hypervolume ends up:",
    "pareto-knapsack --set population=40 --set elite=20 --set generations=40",
    "mutation_rate",
    ("0.001", "0.04"),
    better=Outcome(
        "Higher: more is tried, and none lost", "Mutation brings in missing items, and the elite is safe."
    ),
    same=Outcome("The same: repair undoes it", "Repair unpacks random items, not just the new ones."),
    worse=Outcome("Lower: good loads are spoilt", "The elite passes on unchanged, so the front is safe."),
    runs=12,
)
QUIZZES: dict[str, Quiz] = {
    FUNCTIONS: [
        Drawn("mistake", partial(not_on_the_front, FUNCTIONS)),
        Drawn("step", area),
        Drawn("why", partial(why_it_wins, False)),
        Drawn("step", niche_count),
        Drawn("why", partial(why_it_wins, True)),
        STRICT_RULE,
    ],
    KNAPSACK: [
        Drawn("step", first_out),
        Drawn("step", repaired_bits),
        Drawn("mistake", repair_slip),
        Drawn("why", why_it_forgets),
        Drawn("mistake", partial(not_on_the_front, KNAPSACK)),
        MORE_MUTATION,
    ],
}
