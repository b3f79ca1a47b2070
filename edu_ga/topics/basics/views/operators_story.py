"""The story of the operators lesson: each operator in turn, then the permutation operators compared."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from edu_ga.recording.columns import Events
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category, pale
from edu_ga.scene.genes import Gene
from edu_ga.story.clicks import Goto
from edu_ga.story.ga.operators.balanced import explain_balanced
from edu_ga.story.ga.operators.explainers import EXPLAINERS, Explanation, Names, Step
from edu_ga.story.ga.operators.mutation import MUTATIONS
from edu_ga.story.ga.operators.stage import operator_moment
from edu_ga.story.glossary import notes_panel
from edu_ga.story.model import Ask, Bookmark, Example, Illustration, Intro, Moment, Panel, Stop, Story
from edu_ga.story.paths import Tree
from edu_ga.story.replacement import BEFORE_AFTER
from edu_ga.topics.basics.methods.showcase import OPERATORS
from edu_ga.topics.basics.readers.parents import Parents, read_bits, read_cuts, read_orders, read_splits
from edu_ga.topics.basics.views.bits import bit_genes
from edu_ga.topics.basics.views.glossary import glossary_panel
from edu_ga.topics.basics.views.inheritance import compared, many_parents
from edu_ga.topics.basics.views.operator_notes import DUPLICATION, HANDBOOK
from edu_ga.topics.basics.views.race import race_moment
from edu_ga.topics.basics.views.round_trips import MOST_TOWNS, RoundTrips
from edu_ga.topics.basics.views.trip_moments import TripMoments
from edu_ga.wording import listed

NAMES = list(HANDBOOK)
BROKEN = NAMES[0]
INTRO = Intro(
    "A genetic algorithm writes each answer as a row of genes, a chromosome. Crossover makes a child from two "
    "parents; mutation changes one a little. The child must still be a valid answer.",
    "First the simplest crossover ruins a round trip. Then each operator shows what it keeps of the parents. Step "
    "in to follow it gene by gene, and type parents of your own.",
)


def _checked(told: Explanation, parent: list[str], child: list[str], opening: str) -> Explanation:
    """An operator that is blind to permutations, with a last step that looks for repeats."""
    twice = [gene for gene, times in Counter(child).items() if times > 1]
    missing = [gene for gene in parent if gene not in child]
    verdict = f"visits {listed(twice, 4)} twice, and misses {listed(missing, 4)}" if twice else "is valid, by luck"
    faults = [position for position, gene in enumerate(child) if gene in twice]
    check = Step("Check", f"A trip must visit every town once. This child {verdict}.", faults=faults)
    return replace(told, summary=f"{opening} child {verdict}.", steps=[*told.steps, check])


def _explain_broken(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    told = replace(EXPLAINERS["one-point"](parents, change, names), title="One-point crossover on a permutation")
    opening = f"Each parent is a round trip: an order of {len(change.genome)} towns. Cut and joined, their"
    return _checked(told, names(parents[0]), names(change.genome), opening)


def _explain_duplication(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    told = EXPLAINERS["duplication"](before, change, names)
    return _checked(told, names(before[0]), names(change.genome), f"{told.summary} The")


_EXPLAINERS = {
    **EXPLAINERS,
    "balanced": explain_balanced,
    BROKEN: _explain_broken,
    "duplication": _explain_duplication,
}


def _kind(name: str) -> str:
    """Which parents an operator takes."""
    return OPERATORS[name][0] if name in OPERATORS else "orders"


class OperatorsNarrator:
    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.parents = {
            kind: Parents(pair["names"], np.array(pair["a"]), np.array(pair["b"]))
            for kind, pair in recording.problem.items()
        }
        shortest = min(len(self.parents[kind].a) for kind in ("orders", "bits"))
        self.asks = {
            "orders": self._ask("orders", "two orders, as in ABCDE / CEBAD", read_orders),
            "bits": self._ask("bits", "two bit strings, as in 110010 / 011100", read_bits),
            "splits": self._ask("splits", "two bit strings that are half ones", read_splits),
            "cuts": self._ask(
                "cuts", "two cuts, as in 3 6; nothing for random ones", lambda text: read_cuts(text, shortest)
            ),
        }

    def _ask(self, name: str, meaning: str, read: Callable[[str], object]) -> Ask:
        def changes(text: str) -> Mapping[str, str]:
            read(text)
            return {name: text}

        return Ask(name, meaning, self.recording.parameters[name], changes)

    def story(self) -> Story:
        story = Story(
            self.recording,
            len(NAMES) + 1,
            self.moment,
            (NAMES.index("cx"),),
            intro=INTRO,
            tour=self.tour,
            asks=list(self.asks.values()),
            named=self.named(),
        )
        return replace(story, clip=lambda: self.clip(Tree(story)))

    def _recorded(self, table: str) -> bool:
        return bool(len(Events(self.recording.arrays, table)))

    def named(self) -> dict[str, Example | Illustration]:
        """Duplication comes first among the illustrations, where the menu finds it."""
        named: dict[str, Example | Illustration] = {
            "broken" if name == BROKEN else name: Example(f"{entry.label}, gene by gene", partial(tuple, [place]))
            for place, (name, entry) in enumerate(HANDBOOK.items())
        }
        if self._recorded("duplication"):
            named["duplication"] = Illustration("Duplication, gene by gene", partial(self.operator, "duplication"))
        if self._recorded("survey-cx"):
            named["many-parents"] = Illustration(
                "what PMX, OX and CX keep on average", partial(many_parents, self.recording)
            )
        if self._recorded("race"):
            named["race"] = Illustration(
                "the operators in a GA, at equal cost", partial(race_moment, self.recording)
            )
        trips = TripMoments(self.trips, BROKEN)
        named[BEFORE_AFTER] = Illustration("one-point crossover's child beside OX's", trips.before_after)
        if len(self.parents["orders"].names) <= MOST_TOWNS:
            named["problem"] = Illustration("the parents as round trips", trips.problem)
            named["children"] = Illustration("the children of PMX, OX and CX on maps", trips.children)
            for name in (BROKEN, "pmx", "ox", "cx", "swap", "inversion"):
                make = partial(trips.child, name, "One-point crossover" if name == BROKEN else HANDBOOK[name].label)
                named[f"{'broken' if name == BROKEN else name}-trip"] = Illustration("that child on the map", make)
        return named

    def tour(self) -> list[Bookmark]:
        """An operator is left out if its child could be taken for a parent, or for another operator's."""
        notes = {
            BROKEN: "An operator has to respect what the genes mean.",
            "one-point": "A cut does no harm here: any string of bits is valid.",
            "uniform": "The most thorough mixing.",
            "pmx": "The first of five ways to keep a child a permutation.",
            "ox": "It keeps order rather than position.",
            "cx": "It keeps position rather than order.",
            "balanced": "An operator made for one problem's rule.",
            "swap": "A mutation has one parent.",
            "inversion": "However many genes move, at most two roads change.",
        }
        stops = [
            Bookmark((NAMES.index(name),), HANDBOOK[name].label, note)
            for name, note in notes.items()
            if self._clear(name)
        ]
        return [
            *stops,
            Bookmark((len(NAMES),), "What each keeps", "Choose the one that keeps what your problem rewards."),
        ]

    def _clear(self, name: str) -> bool:
        inputs, change = self.made(name)
        alike = [*inputs, *(1 - parent for parent in inputs if name == "balanced")]
        return min(int((change.genome != genome).sum()) for genome in alike) > (2 if name == "inversion" else 0)

    def clip(self, tree: Tree) -> list[Stop]:
        """A plain cut breaks a round trip, and OX does not."""
        cut, _, joined, check = tree.steps((0,))
        _, segment, *filling = tree.steps((NAMES.index("ox"),))
        first = "It then fills the gaps from B, from the second cut, wrapping round."
        broken = len(set(self.made(BROKEN)[1].genome.tolist())) < len(self.parents["orders"].a)
        return [
            Stop(cut, "Each parent visits every town once. Cut them, and join the pieces."),
            Stop(joined),
            Stop(check, "Some towns come twice, and others are lost." if broken else "This time no town is lost."),
            Stop(segment, "Order crossover keeps a segment of parent A."),
            *(Stop(step, "" if index else first, seconds=0.9) for index, step in enumerate(filling[:10])),
            Stop(BEFORE_AFTER, "Order crossover always gives a valid round trip."),
        ]

    def moment(self, index: int, focus: Hashable) -> Moment:
        return self.operator(NAMES[index]) if index < len(NAMES) else self.comparison()

    def made(self, name: str) -> tuple[list[Array], Change]:
        """An operator's inputs, and what it did."""
        table, (_, a, b) = Events(self.recording.arrays, name), self.parents[_kind(name)]
        change = Change(
            "one-point" if name == BROKEN else name, table.at("child", 0), table.at("choices", 0).tolist()
        )
        return [a] if name in MUTATIONS else [a, b], change

    def towns(self, genome: Array) -> list[Gene]:
        return [Gene(self.parents["orders"].names[gene], category(gene)) for gene in genome.tolist()]

    def trips(self, name: str) -> RoundTrips:
        inputs, change = self.made(name)
        return RoundTrips(self.parents["orders"].names, inputs, change.genome)

    def operator(self, name: str) -> Moment:
        entry, kind, (inputs, change) = HANDBOOK.get(name, DUPLICATION), _kind(name), self.made(name)
        genes = self.towns if kind == "orders" else bit_genes
        whole = operator_moment(inputs, change, _EXPLAINERS[name], genes)
        steps = _EXPLAINERS[name](inputs, change, lambda genome: [gene.label for gene in genes(genome)]).steps

        def dressed(moment: Moment, done: int) -> Moment:
            if kind != "orders":
                return moment
            trips, before = self.trips(name), moment.before
            filled = sorted({position for step in steps[:done] for position in step.takes})
            return replace(
                moment,
                stage=trips.beside(moment.stage, filled),
                before=before and (lambda: trips.beside(before(), ())),
            )

        def inside() -> list[Moment]:
            assert whole.inside is not None
            openings = [tuple(words.split("|")) for words in entry.code.values()]
            lines = [next(n for n, words in enumerate(openings) if step.label.startswith(words)) for step in steps]
            return [
                replace(dressed(step, n + 1), line=lines[n], seconds=2.4) for n, step in enumerate(whole.inside())
            ]

        notes = notes_panel("notes", "What it is for", {"It keeps": entry.keeps, "It suits": entry.suits})
        words = glossary_panel("permutation", "crossover", "operator")
        side = [words, self.menu(name), notes] if name == BROKEN else [notes, self.menu(name)]
        shown = dressed(whole, len(steps))
        return replace(shown, label=entry.label, side=side, code=list(entry.code), line=0, inside=inside, seconds=4)

    def menu(self, current: str) -> Panel:
        entries = {name: (entry.label, place) for place, (name, entry) in enumerate(HANDBOOK.items())}
        entries |= {"duplication": (DUPLICATION.label, -1)} if self._recorded("duplication") else {}
        entries[""] = ("Compared", len(NAMES))

        def draw(canvas: Canvas, box: Box) -> None:
            cells = [cell for column in box.columns(2, 6) for cell in column.rows(len(entries) // 2 + 1)]
            for index, ((name, (label, place)), cell) in enumerate(zip(entries.items(), cells, strict=False)):
                here = name == current
                canvas.rect(
                    f"entry{index}", cell, 5, fill=pale("accent", 0.82) if here else None, action=Goto((place,))
                )
                canvas.text(f"label{index}", (cell.x + 6, cell.cy), label, 14, "ink" if here else "muted")
            ask = self.asks[_kind(current)]
            canvas.text("ask", (cells[-1].x + 6, cells[-1].cy), "type your parents", 14, "accent", action=ask)

        return Panel("menu", "Click an operator", draw)

    def comparison(self) -> Moment:
        made = {name: self.made(name) for name in NAMES[1:] if OPERATORS[name][0] == "orders"}
        moment = compared({HANDBOOK[name].label: each for name, each in made.items()}, self.towns)
        return replace(moment, side=[*(moment.side or ()), self.menu("")])
