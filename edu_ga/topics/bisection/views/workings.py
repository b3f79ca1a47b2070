"""Illustrations that work out a cut, a D-value, a gain, and the D-values after a swap."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.story.model import Illustration, Moment
from edu_ga.story.replacement import BEFORE_AFTER
from edu_ga.topics.bisection.views.captions import bracketed, pair_text, problem_text
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.worksheet import Figure, Line, Worksheet, result
from edu_ga.wording import counted, number, signed

_MOST_TERMS = 8
_SEARCHED = 40  # nodes of each side, for a good example


def with_steps(meaning: str, make: Callable[[], Sequence[Moment]]) -> Illustration:
    """An illustration that shows its first step, and has them all inside."""
    return Illustration(meaning, lambda: replace(make()[0], inside=make))


def added(weights: Array) -> str:
    """'3 + 5 = 8'. A long sum is only counted."""
    total = number(round(float(weights.sum()), 9))
    if len(weights) > _MOST_TERMS or (len(weights) > 3 and (weights % 1).any()):
        return f"{total} ({len(weights):,} edges)"
    return f"{' + '.join(map(number, weights))} = {total}" if len(weights) > 1 else total


def problem(start: Picture, best: Picture) -> Moment:
    figures = [
        Figure(f"One split: cut {number(start.cut)}", start),
        Figure(f"Best found: cut {number(best.cut)}", best.untangled()),
    ]
    return Worksheet("problem", "Graph bisection", start.graph, figures).moment(problem_text(start.graph))


def start_beside_end(start: Picture, end: Picture) -> Moment:
    figures = [Figure(f"{word}: cut {number(one.cut)}", one) for word, one in (("Start", start), ("End", end))]
    caption = f"The cut was {number(start.cut)} at the start, and the best found is {number(end.cut)}."
    return Worksheet(BEFORE_AFTER, "Before and after", start.graph, figures).moment(caption)


def cut_steps(start: Picture, pair: tuple[int, int] | None) -> list[Moment]:
    """The cut added up, and again after a swap."""
    steps = [_cut(start, "Red edges join the two sides.")]
    if pair:
        steps.append(_cut(replace(start.after([pair]), marked=pair), f"{pair_text(start, *pair)} have swapped."))
    return steps


def _cut(picture: Picture, opening: str) -> Moment:
    graph = picture.graph
    weights = graph.weights[graph.crossing(picture.split)]
    sheet = Worksheet("cut", "The cut", graph, [Figure("", picture)], [Line("The edges between the sides:")])
    caption = f"{opening} The {counted(len(weights), 'edge')} between them weigh {number(picture.cut)} in all."
    return replace(sheet, lines=[*sheet.lines, result(f"cut = {added(weights)}")]).moment(
        caption if len(weights) > 1 else f"{opening} The cut is {number(picture.cut)}.",
        replace(sheet, lines=[*sheet.lines, result("cut = ?")]),
    )


def d_value_steps(picture: Picture, first: int) -> list[Moment]:
    """The D-value of one node, and then of one that is better left where it is."""
    d_values = picture.graph.d_values(picture.split)

    def clarity(node: int) -> tuple[bool, bool, int]:
        kinds = picture.graph.crossing(picture.split)[picture.edges_at([node])]
        return len(set(kinds)) > 1, d_values[node] < 0, len(kinds)

    others = [node for node in range(min(len(picture.graph), _SEARCHED)) if node != first]
    return [_d_value(picture, node) for node in (first, max(others, key=clarity))]


def _d_value(picture: Picture, node: int) -> Moment:
    graph, edges = picture.graph, picture.edges_at([node])
    name, crossing = graph.names[node][:12], graph.crossing(picture.split)[edges]
    external, internal = graph.weights[edges][crossing], graph.weights[edges][~crossing]
    d_value = round(float(external.sum() - internal.sum()), 9)
    lines = [
        Line(f"external, to the other side: {added(external)}", "bad"),
        Line(f"internal, to its own side: {added(internal)}"),
        result(f"D({name}) = {number(external.sum())} − {number(internal.sum())} = {signed(d_value)}"),
    ]
    figure = Figure("", replace(picture, marked=(node,), lit=edges))
    sheet = Worksheet("d-value", "A D-value", graph, [figure], lines)
    effect = f"{'fall' if d_value > 0 else 'rise'} by {number(abs(d_value))}" if d_value else "stay as it is"
    return sheet.moment(
        f"If {name} alone changed sides, its external edges would leave the cut and its internal ones would join "
        f"it. The cut would {effect}.",
        replace(sheet, lines=[Line(""), Line(""), result(f"D({name}) = ?")]),
    )


def gain_pairs(picture: Picture) -> list[tuple[int, int]]:
    """The most promising pair that no edge joins, and the most promising that one does."""
    graph, left, right = picture.graph, np.array(picture.left[:_SEARCHED]), np.array(picture.right[:_SEARCHED])
    d_values, joined = graph.d_values(picture.split), graph.between(left, right) > 0
    dull = np.where(d_values == 0, -np.abs(d_values).sum(), d_values)  # A sum with 0 in it shows nothing.
    promise = dull[left, None] + dull[right]
    cells = [np.where(kind, promise, -np.inf).argmax() for kind in (~joined, joined) if kind.any()]
    return [(int(left[cell // len(right)]), int(right[cell % len(right)])) for cell in cells]


def gain_steps(picture: Picture) -> list[Moment]:
    return [_gain(picture, a, b) for a, b in gain_pairs(picture)]


def _gain(picture: Picture, a: int, b: int) -> Moment:
    graph, pair = picture.graph, pair_text(picture, a, b)
    first, second = graph.d_values(picture.split)[[a, b]].round(9)
    edge, lit = graph.weight(a, b), picture.edges_at([a, b])
    before, after = (replace(one, marked=(a, b), lit=lit) for one in (picture, picture.after([(a, b)])))
    given = f"D({graph.names[a][:12]}) = {signed(first)},  D({graph.names[b][:12]}) = {signed(second)}"
    total = f"{number(first)} + {bracketed(second)}" + (f" − 2 × {number(edge)}" if edge else "")
    gained = signed(round(first + second - 2 * edge, 9))
    figures = [
        Figure(f"Before: cut {number(before.cut)}", before),
        Figure(f"After: cut {number(after.cut)}", after),
    ]
    sheet = Worksheet("gain", f"Swapping {pair}", graph, figures, [result(f"{given}:   gain = {total} = {gained}")])
    caption = f"No edge joins {pair}, so the gain of their swap is the sum of their D-values."
    if edge:
        caption = (
            f"Each D-value counts the edge of {number(edge)} between {pair} as leaving the cut. Both move, so it "
            "stays cut: take it off twice."
        )
    asked = replace(sheet, figures=[figures[0], Figure("After: ?", None)], lines=[result(f"{given}:   gain = ?")])
    return sheet.moment(caption, asked)


def changed_edges(picture: Picture, a: int, b: int) -> Moment:
    """Why a swap's gain needs only the edges at its two nodes."""
    graph, after = picture.graph, picture.after([(a, b)])
    was, now = graph.crossing(picture.split), graph.crossing(after.split)
    changed, gained = np.flatnonzero(was != now).tolist(), signed(round(picture.cut - after.cut, 9))
    figures = [
        Figure(f"{word}: cut {number(one.cut)}", replace(one, marked=(a, b), lit=changed))
        for word, one in (("Before", picture), ("After", after))
    ]
    lines = [result(f"gain = {number(picture.cut)} − {number(after.cut)} = {gained}")]
    return Worksheet("swap", f"Swapping {pair_text(picture, a, b)}", graph, figures, lines).moment(
        f"The swap changes {len(changed):,} of the {counted(len(graph.edges), 'edge')}. An edge can join or leave "
        f"the cut only if it ends at {pair_text(picture, a, b).replace(' and ', ' or ')}."
    )


def update_steps(picture: Picture, a: int, b: int) -> list[Moment]:
    """How a swap changes D-values: for a node that a neighbour left, one that a neighbour joined, and all."""
    graph, split = picture.graph, picture.split
    after = replace(picture.after([(a, b)]), locked={*picture.locked, a, b})
    old, new = graph.d_values(split).round(9), graph.d_values(after.split).round(9)
    free = [node for node in picture.seats if node not in after.locked]
    to_a, to_b = graph.between(np.array([a, b]), np.arange(len(graph)))
    left_it, joined_it = np.where(split == split[a], (to_a, to_b), (to_b, to_a))
    touched = [node for node in free if left_it[node] or joined_it[node]]

    def sum_text(node: int) -> str:
        terms = "".join(
            f" {sign} 2 × {number(w)}" for sign, w in (("+", left_it[node]), ("−", joined_it[node])) if w
        )
        return f"D({graph.names[node][:12]}) = {number(old[node])}{terms} = {signed(new[node])}"

    def one(node: int) -> Moment:
        name, (leaver, joiner) = graph.names[node][:12], (a, b) if split[node] == split[a] else (b, a)
        moves = [(leaver, left_it[node], "left"), (joiner, joined_it[node], "joined")]
        lines = [Line(f"Before the swap, D({name}) = {signed(old[node])}")]
        lines += [
            Line(f"{graph.names[who][:12]} {verb} {name}'s side; weight {number(w)}") for who, w, verb in moves if w
        ]
        lit = sorted(set(picture.edges_at([node])) & set(picture.edges_at([a, b])))
        figure = Figure(f"After swapping {pair_text(picture, a, b)}", replace(after, marked=(node,), lit=lit))
        sheet = Worksheet("update", "Updating a D-value", graph, [figure], [*lines, result(sum_text(node))])
        reasons = [
            f"The edge to {graph.names[who][:12]} was {kinds[0]} and is now {kinds[1]}, so D({name}) {kinds[2]} by "
            "twice its weight."
            for (who, w, _), kinds in zip(
                moves, (("internal", "external", "rises"), ("external", "internal", "falls")), strict=True
            )
            if w
        ]
        return sheet.moment(" ".join(reasons), replace(sheet, lines=[*lines, result(f"D({name}) = ?")]))

    examples = [
        min(nodes, key=lambda node: bool(left_it[node] and joined_it[node]))
        for weights in (left_it, joined_it)
        if (nodes := [node for node in touched if weights[node]])
    ]
    lines = [Line(sum_text(node)) for node in touched[:6]]
    lines += [Line(f"and {len(touched) - 6:,} more", "muted")] * (len(touched) > 6)
    lines += [Line(f"{counted(len(free) - len(touched), 'free node')} unchanged", "muted")]
    figure = Figure(f"After swapping {pair_text(picture, a, b)}", replace(after, lit=picture.edges_at([a, b])))
    every = Worksheet("update", "Updating the D-values", graph, [figure], lines).moment(
        f"Only a node with an edge to {pair_text(picture, a, b).replace(' and ', ' or ')} needs a new D-value."
    )
    return [*map(one, dict.fromkeys(examples)), every]
