"""The terms of the first lessons, and the side panel that explains those in use."""

from collections.abc import Mapping
from textwrap import wrap

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.fonts import SMALLEST, text_width, wrapped
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Panel

MEANINGS = {
    "chromosome": "one candidate answer, written as a row of genes",
    "gene": "one place in a chromosome: a bit, say, or a town",
    "individual": "one candidate answer: a chromosome and its score",
    "population": "all the individuals that are alive at one time",
    "generation": "one round of breeding, and the population that it leaves",
    "decoding": "reading the answer that a chromosome stands for",
    "evaluation": "working out how good one answer is",
    "fitness": "an individual's claim to have children: more is better",
    "selection": "choosing who will breed, by luck that favours the fit",
    "mating pool": "the chosen parents; an individual may be in it many times",
    "crossover": "making a child from parts of two parents",
    "crossover rate": "the chance that a pair is crossed, not just copied",
    "mutation": "a small random change to one chromosome",
    "mutation rate": "the chance that it happens, here to each single bit",
    "elite": "the best individuals, kept as they are for the next generation",
    "clone": "an individual with the same genes as another",
    "local optimum": "an answer better than all near it, but not the best of all",
    "convergence": "the individuals growing alike, so that little new is tried",
    "penalty": "points taken off an answer for breaking a rule",
    "schema": "a pattern of bits, where * stands for either",
    "schema order": "how many of a schema's bits are fixed",
    "defining length": "how many places a cut could fall between fixed bits",
    "schema theorem": "the fewest matches that a schema can expect in the next generation",
    "standard deviation": "the root of the mean squared distance from the mean, written σ",
    "super-individual": "an individual far fitter than all the others",
    "tournament": "drawing a few individuals at random, and choosing the best",
    "rank": "an individual's place when all are sorted, best first",
    "selection pressure": "how strongly the fitter individuals are favoured",
    "diversity": "how many different individuals a population still has",
    "takeover": "the moment when all are copies of one individual",
    "drift": "losing individuals through bad luck alone",
    "premature convergence": "all becoming alike before the search has looked around",
    "permutation": "a chromosome that holds each gene exactly once: an order",
    "operator": "a rule that makes a new chromosome from old ones",
    "PMX": "partially mapped crossover: it keeps a segment of one parent, and most positions of the other",
    "OX": "order crossover: it keeps a segment, and fills up from the second cut on, wrapping round",
    "CX": "cycle crossover: every gene keeps a position that it had in a parent",
    "SUS": "stochastic universal sampling: one spin of a wheel with a needle for each place",
}
TERMS = {term: f"{meaning[0].upper()}{meaning[1:]}." for term, meaning in MEANINGS.items()}


def glossary_panel(*terms: str) -> Panel:
    return notes_panel("words", "Words used here", {term: MEANINGS[term] for term in terms})


def notes_panel(name: str, title: str, notes: Mapping[str, str]) -> Panel:
    """Short paragraphs, each running on from a heading in bold."""

    def laid_out(width: float, size: float) -> list[list[str]]:
        """The lines of each paragraph. Those beside the heading come first, and may be empty."""
        paragraphs = []
        for heading, text in notes.items():
            words, room = text.split(), width - text_width(f"{heading}:  ", size, "bold")
            beside = max(n for n in range(len(words) + 1) if not n or text_width(" ".join(words[:n]), size) <= room)
            rest = " ".join(words[beside:])
            paragraphs.append([" ".join(words[:beside]), *(wrapped(rest, width, size) if rest else [])])
        return paragraphs

    def draw(canvas: Canvas, box: Box) -> None:
        for size in range(18, SMALLEST - 1, -1):
            paragraphs = laid_out(box.w, size)
            spare = box.h - 1.25 * size * sum(map(len, paragraphs))
            if spare >= 8 * (len(notes) - 1):
                break
        y = box.y + 0.6 * size
        for heading, (first, *rest) in zip(notes, paragraphs, strict=True):
            inner = canvas.scope(heading)
            width = inner.text("term", (box.x, y), f"{heading}:", size, "accent", face="bold")
            inner.text("first", (box.x + width + 0.5 * size, y), first, size)
            for row, line in enumerate(rest, 1):
                inner.text(f"line{row}", (box.x, y + 1.25 * size * row), line, size)
            y += 1.25 * size * (1 + len(rest)) + min(14, max(0, spare) / max(1, len(notes) - 1))

    def table() -> Table:
        rows: list[list[str | Cell]] = []
        for heading, text in notes.items():
            rows.append([Cell(heading, "accent", bold=True)])
            rows.extend([line] for line in wrap(text, 28))
        return Table(title, [], rows)

    return Panel(name, title, draw, table=table)
