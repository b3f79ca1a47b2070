"""Questions on Kernighan-Lin's passes."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from edu_ga.recording.model import Array
from edu_ga.story.questions import Case
from edu_ga.topics.bisection.methods.kernighan_lin import best_prefix, try_pass
from edu_ga.topics.bisection.views.captions import pair_text
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.quiz_cases import beside, case, diagnosis, one_of, small_graph
from edu_ga.topics.bisection.views.quiz_gains import best_pair, d_values_of
from edu_ga.wording import number, signed


def _after_one_swap(rng: Generator, nodes: int) -> tuple[Picture, Picture, list[int]]:
    start = small_graph(rng, nodes)
    pair = try_pass.plain(start.graph.links, start.split)[0][0].tolist()
    return start, replace(start.after([pair]), locked=pair), pair


def free_pair(rng: Generator) -> Case | None:
    return best_pair(
        _after_one_swap(rng, 8)[1], "The grey nodes are locked. Which pair does Kernighan-Lin swap next?", False
    )


def updated(rng: Generator) -> Case | None:
    start, after, pair = _after_one_swap(rng, 6)
    node = int(rng.choice([node for node in start.seats if node not in pair]))
    name, old, new = start.graph.names[node], d_values_of(start)[node], d_values_of(after)[node]
    wrong = [
        (
            signed((old + new) / 2),
            "An edge that changes kind counts twice: once off one sum, and once onto the other.",
        ),
        (signed(2 * old - new), "A neighbour that leaves raises the D-value, and one that joins lowers it."),
        (signed(old), "Its edge to a swapped node changes kind, though that node is locked."),
    ]
    stage = beside(replace(start, marked=pair), f"Now, D({name}) = {signed(old)}")
    text = f"{pair_text(start, *pair)} are about to swap. What will D({name}) be afterwards?"
    why = (
        f"Twice the weight is added for a node that leaves, and taken off for one that joins: {signed(new - old)}."
    )
    return case(text, stage, signed(new), why, wrong, "type", beside(replace(after, marked=(node,))))


def _a_pass(rng: Generator) -> tuple[Picture, Array, int, str] | None:
    """A real pass that keeps a losing swap, and has a single peak."""
    for _ in range(8):  # Only one start in twenty has such a pass.
        picture = small_graph(rng, 10)
        gains = try_pass.plain(picture.graph.links, picture.split)[1]
        totals, kept = gains.cumsum(), best_prefix(gains, 0.1)
        if kept and gains[:kept].min() < 0 and (totals == totals.max()).sum() == 1:
            return picture, gains, kept, ",  ".join(map(signed, gains))
    return None


def cut_after_a_pass(rng: Generator) -> Case | None:
    if not (found := _a_pass(rng)):
        return None
    picture, gains, kept, listing = found
    cut, peak = picture.cut, gains[:kept].sum()
    wrong = [
        (
            number(cut - gains[: (gains < 0).argmax()].sum()),
            "That stops at the first loss, as a hill climber would.",
        ),
        (
            number(cut - gains[gains > 0].sum()),
            "Swaps cannot be picked out: each gain depends on the swaps before it.",
        ),
        (number(cut + peak), "A gain lowers the cut."),
    ]
    stage = beside(picture, f"It starts at a cut of {number(cut)}.", "Its gains, in order:", listing)
    why = f"The total gain peaks at {signed(peak)}, after swap {kept}."
    return case("What is the cut once this pass is finished?", stage, number(cut - peak), why, wrong, "type")


def wrong_keeping(rng: Generator) -> Case | None:
    if not (found := _a_pass(rng)):
        return None
    picture, gains, kept, listing = found
    counts = {
        "They stopped at the first loss.": int((gains < 0).argmax()),
        "They kept everything up to the last swap that gains.": int(np.flatnonzero(gains > 0)[-1]) + 1,
        "Nothing is wrong.": kept,
    }
    made = one_of(rng, counts)
    if len(set(counts.values())) < len(counts):
        return None
    text = f"A student keeps the first {counts[made]} of this pass's swaps. What, if anything, went wrong?"
    options = {option: f"That would keep {count}." for option, count in counts.items()}
    why = f"The totals are {', '.join(map(signed, gains.cumsum()))}: the peak is after swap {kept}."
    return diagnosis(text, beside(picture, "The gains, in order:", listing), made, why, options)


def why_zero(rng: Generator) -> Case | None:
    picture = small_graph(rng, 8)
    gains = try_pass.plain(picture.graph.links, picture.split)[1]
    wrong = [
        ("The pass started at a local optimum.", "The gains of a whole pass add up to 0 from any start."),
        ("Each swap undoes an earlier one.", "Locking prevents that: every node moves exactly once."),
        (
            "The swaps after the peak have been undone.",
            "Undoing comes later. These are the gains of all the swaps.",
        ),
    ]
    stage = beside(picture, "The gains of a pass from here:", ",  ".join(map(signed, gains)))
    answer = "Every node has changed sides, so the same edges are cut."
    return case(
        "These gains add up to 0. Why must they?", stage, answer, "The two sides have only traded places.", wrong
    )


def why_not_pick(rng: Generator) -> Case | None:
    if not (found := _a_pass(rng)):
        return None
    picture, gains, kept, listing = found
    wrong = [
        ("Undoing it would unbalance the sides.", "Every swap keeps the balance, and so does undoing one."),
        ("A locked node can never move again.", "Locks last only for the pass, and later swaps are undone."),
        ("Losing swaps are always kept.", "Those after the peak are undone."),
    ]
    loser = int((gains < 0).argmax()) + 1
    text = f"The first {kept} swaps are kept, though swap {loser} loses. Why not undo just that one?"
    answer, why = (
        "The later gains depend on that swap.",
        "Without it, the later swaps would gain something else.",
    )
    return case(text, beside(picture, "The gains, in order:", listing), answer, why, wrong)
