"""Questions on D-values and gains, for the hill climbers."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from edu_ga.recording.model import Array
from edu_ga.story.questions import Case
from edu_ga.topics.bisection.views.captions import pair_text
from edu_ga.topics.bisection.views.climb_steps import gain_working, nodes_of
from edu_ga.topics.bisection.views.gain_table import GainTable
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.questions import blank_table
from edu_ga.topics.bisection.views.quiz_cases import beside, case, clickable, diagnosis, one_of, small_graph
from edu_ga.wording import counted, number, signed


def d_values_of(picture: Picture) -> Array:
    return picture.graph.d_values(picture.split)


def d_value(rng: Generator) -> Case | None:
    picture = small_graph(rng)
    graph, node = picture.graph, int(rng.integers(6))
    edges, name = picture.edges_at([node]), graph.names[node]
    crossing = graph.crossing(picture.split)[edges]
    external, internal = graph.weights[edges][crossing].sum(), graph.weights[edges][~crossing].sum()
    wrong = [
        (signed(internal - external), "It is external minus internal, not the other way round."),
        (signed(external), "The internal edges would join the cut, so they must be taken off."),
        (signed(external + internal), "Internal edges count against a move, not for it."),
    ]
    why = f"External {number(external)}, minus internal {number(internal)}."
    stage = beside(replace(picture, marked=(node,)))
    return (
        case(f"What is D({name})?", stage, signed(external - internal), why, wrong, "type")
        if len(edges) > 2
        else None
    )


def _choice(picture: Picture, text: str, cell: int, others: dict[int, str]) -> Case | None:
    """A pair to click, from the D-values and the graph."""
    wrong = [
        (
            pair_text(picture, *nodes_of(picture, other)),
            f"{gain_working(picture, *nodes_of(picture, other))[0]}. {words}",
        )
        for other, words in others.items()
    ]
    pair = nodes_of(picture, cell)
    stage, shown = (
        clickable(blank_table(picture), picture.graph),
        GainTable(replace(picture, marked=pair), None, cell),
    )
    return case(
        text,
        stage,
        pair_text(picture, *pair),
        f"{gain_working(picture, *pair)[0]}.",
        wrong,
        "click",
        shown.panel(""),
    )


def best_pair(picture: Picture, text: str, gaining: bool) -> Case | None:
    """The two largest D-values are not the answer, and no other pair comes near."""
    table = GainTable(picture)
    gains, sums = table.gains.ravel(), np.add.outer(*(d_values_of(picture)[side] for side in table.shown)).ravel()
    free = [cell for cell in range(gains.size) if not set(nodes_of(picture, cell)) & set(picture.locked)]
    best, *rest = sorted(free, key=lambda cell: -gains[cell])
    rest.sort(key=lambda cell: -sums[cell])
    if gains[rest].max() > gains[best] - 2 or sums[rest[0]] <= sums[best] or (gains[best] > 0) != gaining:
        return None
    return _choice(picture, text, best, dict.fromkeys(rest, "Another pair does better."))


def steepest_pair(rng: Generator) -> Case | None:
    return best_pair(small_graph(rng), "Which pair does steepest ascent swap?", True)


def next_pair(rng: Generator) -> Case | None:
    picture = small_graph(rng)
    gains = GainTable(picture).gains.ravel()
    first, best = int((gains > 0).argmax()), int(gains.argmax())
    if not 1 < first < 5 or best == first:
        return None
    others = {best: "That is steepest ascent's choice, but an earlier cell gains too."}
    others |= dict.fromkeys(range(first), "That is not above 0, so it reads on.")
    return _choice(
        picture,
        "Next ascent reads this table row by row, from the top left. Which pair does it swap?",
        first,
        others,
    )


def _joined(rng: Generator) -> tuple[Picture, str, float, float]:
    """A marked pair that a cut edge joins: its names, the sum of its D-values, and that edge's weight."""
    picture = small_graph(rng)
    a, b = map(int, rng.choice(picture.graph.edges[picture.graph.crossing(picture.split)]))
    total = float(d_values_of(picture)[[a, b]].sum())
    return replace(picture, marked=(a, b)), pair_text(picture, a, b), total, picture.graph.weight(a, b)


def wrong_gain(rng: Generator) -> Case | None:
    picture, pair, total, edge = _joined(rng)
    results = {
        "Their own edge was not taken off.": total,
        "Their own edge was taken off only once.": total - edge,
        "Their own edge was added on, instead of taken off.": total + 2 * edge,
        "Nothing is wrong.": total - 2 * edge,
    }
    made = one_of(rng, results)
    stage = beside(
        picture, *(f"D({picture.graph.names[n]}) = {signed(d_values_of(picture)[n])}" for n in picture.marked)
    )
    text = f"A student says that swapping {pair} gains {signed(results[made])}. What, if anything, went wrong?"
    options = {option: f"That would give {signed(value)}." for option, value in results.items()}
    return diagnosis(text, stage, made, f"{gain_working(picture, *picture.marked)[0]}.", options)


def why_twice(rng: Generator) -> Case | None:
    picture, pair, total, edge = _joined(rng)
    wrong = [
        ("Their edge joins the cut, from both of its ends.", "It is in the cut already, before the swap."),
        (
            "Their edge leaves the cut, which neither D-value counted.",
            "Both nodes move, so it still joins the sides.",
        ),
        ("The swap changes the D-values of other nodes.", "It does, but that matters only for the next swap."),
    ]
    text = (
        f"The D-values of {pair} add up to {signed(total)}, yet their swap gains {signed(total - 2 * edge)}. Why?"
    )
    answer = "Their edge stays cut, though each D-value counted it as saved."
    return case(text, beside(picture), answer, f"So its weight of {number(edge)} comes off twice.", wrong)


def looks(rng: Generator) -> Case | None:
    picture, moves = small_graph(rng), 0
    end = picture
    while (gains := GainTable(end).gains).max() > 0:
        end, moves = end.after([nodes_of(end, int(gains.argmax()))]), moves + 1
    wrong = [
        (str(9 * moves), "One more whole table is needed, to see that nothing gains."),
        (str(6 * (moves + 1)), "A table has a cell for each pair, 3 × 3, not for each node."),
        (str(moves), "That counts the swaps made, not those looked at."),
    ]
    text = f"From here steepest ascent makes {counted(moves, 'swap')}, and stops. How many gains did it work out?"
    why = f"A table of 9 for each swap, and one more before it can stop: {moves + 1} × 9."
    return case(text, beside(picture), str(9 * (moves + 1)), why, wrong, "type") if moves else None
