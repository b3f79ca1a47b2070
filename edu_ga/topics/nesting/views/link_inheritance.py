"""How order crossover hands links on."""

from collections.abc import Sequence

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.scene.colours import Colour
from edu_ga.story.ga.operators.stage import NEW
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.nesting.views.cards import Card, Row, cards_panel
from edu_ga.topics.nesting.views.link_steps import CODE, as_shown
from edu_ga.topics.nesting.views.sheet import SheetView
from edu_ga.wording import listed, number


def link_cards(string: Array, unit: float, colour: Colour) -> list[Card]:
    links = [as_shown(gene, unit) for gene in string]
    return [
        Card(int(part), [f"({number(ahead)}, {number(left)})" if place else "leads", f"{turn}°"], colour)
        for place, (part, (ahead, left, turn)) in enumerate(zip(string[:, 0], links, strict=True))
    ]


def link_inheritance(sheet_view: SheetView, unit: float, parents: Sequence[Array], change: Change) -> Moment:
    """Order crossover, with every gene's link written out."""
    cut, count = int(change.choices[0]), len(change.genome)
    tail, head_of_b = change.genome[cut:, 0].astype(int).tolist(), int(parents[1][0, 0])

    def stage(filled: int) -> Panel:
        a, b = (link_cards(parent, unit, colour) for parent, colour in zip(parents, "ab", strict=True))
        a = [card._replace(marked=place < min(cut, filled)) for place, card in enumerate(a)]
        b = [card._replace(marked=filled > cut and card.part in tail) for card in b]
        child: list[Card | None] = [None] * count
        for place, card in enumerate(link_cards(change.genome, unit, "a")[:filled]):
            origin = card._replace(colour=NEW) if card.part == head_of_b else card._replace(colour="b", source=1)
            child[place] = card._replace(source=0) if place < cut else origin
        rows = [Row("Parent A", a), Row("Parent B", b), Row("Child", child)]
        return cards_panel("One-point order crossover", sheet_view, rows, cut)

    links = f"Part {head_of_b + 1} led B, so its link is random." if head_of_b in tail else "Each brings its link."
    rest = (
        f"The missing parts follow in the order that they have in B: {listed(part + 1 for part in tail)}. {links}"
    )
    front = f"The cut falls after position {cut}. Up to there the child copies A's parts, with their links."
    steps = [Moment("From A", front, stage(cut), before=lambda: stage(0)), Moment("From B", rest, stage(count))]
    return Moment("Inheritance", rest, stage(count), None, (), CODE, 0, lambda: steps, before=lambda: stage(0))
