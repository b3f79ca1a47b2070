"""Questions on cuts, distances, local optima and restarts."""

import numpy as np
from numpy.random import Generator

from edu_ga.story.questions import Case
from edu_ga.topics.bisection.model import random_split
from edu_ga.topics.bisection.views.captions import pair_text
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.quiz_cases import beside, case, diagnosis, one_of, small_graph
from edu_ga.topics.bisection.views.workings import added
from edu_ga.topics.bisection.views.worksheet import Row, Worksheet
from edu_ga.wording import number, percent


def _neighbours(picture: Picture) -> list[float]:
    return [picture.after([(a, b)]).cut for a in picture.left for b in picture.right]


def cut_after_a_swap(rng: Generator) -> Case | None:
    picture = small_graph(rng)
    graph, a, b = picture.graph, picture.left[0], picture.right[1]
    after, alone = picture.after([(a, b)]), picture.split
    alone[a] = 1
    crossing = graph.crossing(after.split)
    wrong = [
        (number(picture.cut), "That is the cut before the swap."),
        (number(graph.cut(alone)), f"That moves only {graph.names[a]}. A swap moves both nodes."),
        (number(int(crossing.sum())), "That counts the edges. The cut adds up their weights."),
    ]
    text = f"{pair_text(picture, a, b)} swap sides. What is the cut then?"
    why = f"The edges between the new sides weigh {added(graph.weights[crossing])}."
    return case(text, beside(picture), number(after.cut), why, wrong, "type", beside(after))


def swaps_apart(rng: Generator) -> Case | None:
    graph, first, second = small_graph(rng, 12).graph, random_split(12, rng), random_split(12, rng)
    apart = int((first != second).sum())
    if apart not in (4, 6):
        return None
    stage = Worksheet("case", "Each node's side", graph, [], rows=[Row("From", first), Row("To", second)]).panel()
    wrong = [
        (str(apart), "That is the Hamming distance. Each swap changes two bits."),
        (str(2 * apart), "A swap changes two bits, so halve the distance instead of doubling it."),
        ("1", "One swap reaches only a neighbour, at distance 2."),
    ]
    why = f"{apart} bits differ, and each swap puts two of them right."
    return case(
        "What is the fewest swaps that turn one row into the other?", stage, str(apart // 2), why, wrong, "type"
    )


def wrong_move(rng: Generator) -> Case | None:
    picture = small_graph(rng)
    cuts = _neighbours(picture)
    better = sorted({cut for cut in cuts if cut < picture.cut})
    options = {
        "It should have stopped.": "A neighbour beats its cut, so it must go on.",
        "It should have gone to a lower neighbour.": "No neighbour is lower than the one that it chose.",
        "Nothing: that is its move.": "Compare the chosen cut with the lowest neighbour, and with its own.",
    }
    stop, lower, fine = options
    made = one_of(rng, options)
    if len(better) < 2 if made != stop else min(cuts) <= picture.cut:
        return None
    went = better[1] if made == lower else min(cuts)
    if made == stop:
        options[lower] = "No neighbour is lower than that, and even that one is worse than where it stood."
    stage = beside(picture, "The cuts of its nine neighbours:", ", ".join(map(number, cuts)))
    why = f"Its own cut is {number(picture.cut)}, and the best neighbour has {number(min(cuts))}."
    why += " So it moves there." * (made == fine)
    text = (
        f"From this split a hill climber goes to a neighbour with cut {number(went)}. What, if anything, is wrong?"
    )
    return diagnosis(text, stage, made, why, options)


def chance_of_missing(rng: Generator) -> Case | None:
    lucky = 7 * int(rng.choice([6, 7, 8, 9]))
    miss = 1 - lucky / 70
    stage = beside(small_graph(rng, 8), "70 splits", f"{lucky} in the best basin")
    wrong = [
        (percent(miss, 0), "That is the chance that one climb misses."),
        (percent(2 * miss, 0), "A second try makes missing less likely: multiply the chances."),
        (percent((1 - miss) ** 2, 0), "That is the chance that both succeed."),
    ]
    text = (
        f"Suppose that {lucky} of the 70 starts lead to the global optimum. How often do two climbs both miss it?"
    )
    return case(text, stage, percent(miss**2, 0), f"One misses {70 - lucky}/70 of the time; square that.", wrong)


def after_stopping(rng: Generator) -> Case | None:
    picture = small_graph(rng, 8)
    while (gains := picture.graph.gains(picture.split, np.array(picture.left), np.array(picture.right))).max() > 0:
        row, column = divmod(int(gains.argmax()), 4)
        picture = picture.after([(picture.left[row], picture.right[column])])
    wrong = [
        (
            "No split at all has a lower cut.",
            "It has seen only the neighbours. A better split may lie further off.",
        ),
        ("Every other start would end here too.", "Starts in another basin end at another local optimum."),
        (
            "No split two swaps away has a lower cut.",
            "It never looks that far, since the first swap would not gain.",
        ),
    ]
    text = f"A hill climber stops here, at a cut of {number(picture.cut)}. What does its stopping prove?"
    why = "It stops at a local optimum, which need not be the global one."
    return case(text, beside(picture), "No split one swap away has a lower cut.", why, wrong)


def wrong_count(rng: Generator) -> Case | None:
    half = int(rng.choice([3, 5, 6]))
    counts = {
        "They moved one node alone.": 2 * half,
        "They also swapped nodes of the same side.": half * (2 * half - 1),
        "They counted each swap twice.": 2 * half * half,
        "Nothing is wrong.": half * half,
    }
    made = one_of(rng, counts)
    text = f"A student counts {counts[made]} neighbours for this split. What, if anything, went wrong?"
    options = {option: f"That would give {count}." for option, count in counts.items()}
    why = f"Each of {half} nodes can swap with each of {half} others: {half * half} neighbours."
    return diagnosis(text, beside(small_graph(rng, 2 * half)), made, why, options)
