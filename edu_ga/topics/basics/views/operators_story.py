"""The story of the operators lesson: each operator in turn, then the permutation operators compared."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace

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
from edu_ga.story.model import Ask, Bookmark, Intro, Moment, Panel, Story
from edu_ga.topics.basics.methods.showcase import OPERATORS
from edu_ga.topics.basics.readers.parents import Parents, read_bits, read_cuts, read_orders, read_splits
from edu_ga.topics.basics.views.bits import bit_genes
from edu_ga.topics.basics.views.glossary import glossary_panel, notes_panel
from edu_ga.topics.basics.views.inheritance import compared
from edu_ga.topics.basics.views.operator_notes import HANDBOOK
from edu_ga.topics.basics.views.round_trips import RoundTrips
from edu_ga.wording import listed

NAMES = list(HANDBOOK)
BROKEN = NAMES[0]
INTRO = Intro(
    "A genetic algorithm writes each answer as a row of genes, a chromosome. Crossover makes a child from two "
    "parents; mutation changes one a little. The child must still be a valid answer.",
    "First the simplest crossover ruins a round trip. Then each operator shows what it keeps of the parents. Step "
    "in to follow it gene by gene, and type parents of your own.",
)


def _explain_broken(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    told, child = EXPLAINERS["one-point"](parents, change, names), names(change.genome)
    twice = [gene for gene, times in Counter(child).items() if times > 1]
    missing = [gene for gene in names(parents[0]) if gene not in child]
    verdict = (
        f"visits {listed(twice, 4)} twice, and misses {listed(missing, 4)}"
        if twice
        else "is valid, but only because both have the same genes before this cut"
    )
    faults = [position for position, gene in enumerate(child) if gene in twice]
    check = Step("Check", f"A trip must visit every town once. This child {verdict}.", faults=faults)
    summary = f"Each parent is a round trip: an order of {len(child)} towns. Cut and joined, their child {verdict}."
    return Explanation("One-point crossover on a permutation", summary, [*told.steps, check], told.cuts)


_EXPLAINERS = {**EXPLAINERS, "balanced": explain_balanced, BROKEN: _explain_broken}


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
        asks = list(self.asks.values())
        return Story(
            self.recording,
            len(NAMES) + 1,
            self.moment,
            (NAMES.index("cx"),),
            intro=INTRO,
            tour=self.tour,
            asks=asks,
        )

    def tour(self) -> list[Bookmark]:
        notes = {
            BROKEN: "An operator has to respect what the genes mean.",
            "one-point": "The same cut does no harm here: any string of bits is valid.",
            "uniform": "The most thorough mixing.",
            "pmx": "The first of five ways to keep a child a permutation.",
            "ox": "It keeps order rather than position.",
            "cx": "It keeps position rather than order.",
            "balanced": "An operator made for one problem's rule.",
            "swap": "A mutation has one parent.",
            "inversion": "Many genes move, yet at most two roads change.",
        }
        stops = [Bookmark((NAMES.index(name),), HANDBOOK[name].label, note) for name, note in notes.items()]
        return [
            *stops,
            Bookmark((len(NAMES),), "What each keeps", "Choose the one that keeps what your problem rewards."),
        ]

    def moment(self, index: int, focus: Hashable) -> Moment:
        return self.operator(NAMES[index]) if index < len(NAMES) else self.comparison()

    def made(self, name: str) -> tuple[list[Array], Change]:
        """An operator's inputs, and what it did."""
        table, (_, a, b) = Events(self.recording.arrays, name), self.parents[OPERATORS[name][0]]
        change = Change(
            "one-point" if name == BROKEN else name, table.at("child", 0), table.at("choices", 0).tolist()
        )
        return [a] if name in MUTATIONS else [a, b], change

    def towns(self, genome: Array) -> list[Gene]:
        return [Gene(self.parents["orders"].names[gene], category(gene)) for gene in genome.tolist()]

    def operator(self, name: str) -> Moment:
        entry, kind, (inputs, change) = HANDBOOK[name], OPERATORS[name][0], self.made(name)
        genes = self.towns if kind == "orders" else bit_genes
        whole = operator_moment(inputs, change, _EXPLAINERS[name], genes)
        steps = _EXPLAINERS[name](inputs, change, lambda genome: [gene.label for gene in genes(genome)]).steps

        def dressed(moment: Moment, done: int) -> Moment:
            stage = self._with_link(moment.stage, self.asks[kind])
            if kind == "orders":
                filled = {position for step in steps[:done] for position in step.takes}
                stage = RoundTrips(self.parents[kind].names, inputs, change.genome).beside(stage, sorted(filled))
            return replace(moment, stage=stage)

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

    def _with_link(self, stage: Panel, ask: Ask) -> Panel:
        def draw(canvas: Canvas, box: Box) -> None:
            stage.draw(canvas, box.trim(bottom=20))
            canvas.text("ask", (box.x, box.bottom - 6), "type your own parents", 15, "accent", action=ask)

        return replace(stage, draw=draw)

    def menu(self, current: str) -> Panel:
        labels = [*(entry.label for entry in HANDBOOK.values()), "Compared"]

        def draw(canvas: Canvas, box: Box) -> None:
            cells = [cell for column in box.columns(2, 6) for cell in column.rows(len(labels) // 2)]
            for index, (label, cell) in enumerate(zip(labels, cells, strict=True)):
                here = [*NAMES, ""][index] == current
                canvas.rect(
                    f"entry{index}", cell, 5, fill=pale("accent", 0.82) if here else None, action=Goto((index,))
                )
                canvas.text(f"label{index}", (cell.x + 6, cell.cy), label, 15, "ink" if here else "muted")

        return Panel("menu", "Click an operator", draw)

    def comparison(self) -> Moment:
        made = {name: self.made(name) for name in NAMES[1:] if OPERATORS[name][0] == "orders"}
        moment = compared({HANDBOOK[name].label: each for name, each in made.items()}, self.towns)
        return replace(moment, side=[*(moment.side or ()), self.menu("")])
