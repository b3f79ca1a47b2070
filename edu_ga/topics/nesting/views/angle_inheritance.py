"""One birth of the GA with angles, told with a picture on every gene."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.scene.colours import Colour
from edu_ga.story.ga.loops.examples import SEARCHED
from edu_ga.story.ga.operators.local_search import applied_operators
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.nesting.model import Pattern
from edu_ga.topics.nesting.views.cards import Card, Row, cards_panel
from edu_ga.topics.nesting.views.layouts import LayoutView
from edu_ga.wording import listed

CODE = [
    "cross the orders by a cycle;",
    "  each angle stays with its part",
    "maybe swap two genes",
    "maybe draw one new angle",
]


def turn_visibility(part: Pattern, degrees: float) -> float:
    """From 0 to 1: high for about a quarter turn of a part that is far from round."""
    circle = np.pi * np.hypot(*(part.outline - part.outline.mean(axis=0)).T).max() ** 2
    return float(abs(np.sin(np.radians(degrees))) * (1 - part.area / circle) * (not part.holes))


def turn_clarity(view: LayoutView, before: Array, change: Change) -> float:
    position = int(change.choices[0])
    return turn_visibility(view.job.parts[before[position, 0]], change.genome[position, 1] - before[position, 1])


def clearest_birth(view: LayoutView) -> int | None:
    """An early one with a cycle of about half the genes, unlike angles, a swap and a large turn."""
    history, scores = view.history, {}
    first = len(history.births(0))
    for child in range(first, min(first + SEARCHED, len(history.objective))):
        made = {change.operator: (inputs, change) for inputs, change in applied_operators(view, child)}
        if "cx" not in made:
            continue
        (a, b), crossed = made["cx"]
        share = len(crossed.choices) / len(a)
        unlike = (a[a[:, 0].argsort(), 1] != b[b[:, 0].argsort(), 1]).mean() + (a[:, 0] != b[:, 0]).mean()
        turn = turn_clarity(view, made["turn"][0][0], made["turn"][1]) if "turn" in made else -0.5
        better = history.objective[child] < history.objective[history.parents(child)].min()
        scores[child] = (
            2 * (1 / len(a) < share < 1)
            + (2 / len(a) < share < 1)
            - abs(share - 0.55)
            + unlike
            + turn
            + ("swap" in made)
            + 1.2 * better
        )
    return max(scores, key=scores.__getitem__, default=None)


def inheritance(view: LayoutView, child: int) -> Moment:
    steps = [step for made in applied_operators(view, child) for step in _steps(view, *made)]
    caption = "A gene is a part and its angle. Crossover and swaps move both; only the angle mutation parts them."
    return Moment("Inheritance", caption, steps[0].stage, side=(), code=CODE, line=0, inside=lambda: steps)


def _cards(view: LayoutView, genome: Array, colour: Colour = "", marked: Collection[int] = ()) -> list[Card]:
    return [
        Card(part, [f"{angle}°"], colour or view.sheet_view(0).colour(part), angle, position in marked)
        for position, (part, angle) in enumerate(genome.tolist())
    ]


def _steps(view: LayoutView, inputs: Sequence[Array], change: Change) -> list[Moment]:
    if change.operator == "cx":
        return _crossover(view, inputs[0], inputs[1], [int(position) for position in change.choices])
    old, positions = inputs[0], sorted(map(int, change.choices))
    before = Row("Before", _cards(view, old, marked=positions))
    after = Row("After", [card._replace(source=0) for card in _cards(view, change.genome, marked=positions)])
    genes = [f"part {part + 1} at {angle}°" for part, angle in old[positions].tolist()]
    label, line = ("Angle mutation", 3) if change.operator == "turn" else ("Swap mutation", 2)
    caption = f"Two genes change places: {listed(genes)}. Each part keeps its angle."
    if change.operator == "turn":
        caption = (
            f"One gene, {genes[0]}, gets a new angle at random: {change.genome[positions[0], 1]}°. The order stays."
        )
    empty = cards_panel(label, view.sheet_view(0), [before, Row("After", [None] * len(old))])
    stage = cards_panel(label, view.sheet_view(0), [before, after])
    return [Moment(label, caption, stage, line=line, before=lambda: empty, seconds=4)]


def _crossover(view: LayoutView, a: Array, b: Array, cycle: list[int]) -> list[Moment]:
    rest = [position for position in range(len(a)) if position not in cycle]

    def stage(from_a: Collection[int], from_b: Collection[int]) -> Panel:
        rows, child = [], dict[int, Card]()
        for index, (genome, given) in enumerate(((a, from_a), (b, from_b))):
            cards = _cards(view, genome, "ab"[index])
            child |= {position: cards[position]._replace(source=index) for position in given}
            shown = [card._replace(marked=position in given) for position, card in enumerate(cards)]
            rows.append(Row(f"Parent {'AB'[index]}", shown))
        rows.append(Row("Child", [child.get(position) for position in range(len(a))]))
        return cards_panel("Cycle crossover", view.sheet_view(0), rows)

    path = " → ".join(str(position + 1) for position in [*cycle, cycle[0]])
    first = Moment(
        "The cycle",
        f"The cycle visits positions {path}. There the child takes A's parts, with A's angles.",
        stage(cycle, ()),
        line=0,
        before=lambda: stage((), ()),
        seconds=4,
    )
    genes = listed(f"part {part + 1} at {angle}°" for part, angle in b[rest].tolist())
    caption = f"The other positions take B's genes, with B's angles: {genes}."
    return [
        first,
        replace(first, label="The rest", caption=caption, stage=stage(cycle, rest), line=1, before=None),
    ][: 1 + bool(rest)]
