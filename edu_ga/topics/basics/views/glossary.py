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
    "gene": "one place in a chromosome: here a bit, 0 or 1",
    "population": "the chromosomes alive at one time, its members",
    "generation": "one round of breeding, and the population that it leaves",
    "decoding": "reading the answer that a chromosome stands for",
    "evaluation": "working out how good one answer is",
    "fitness": "a member's claim to have children: more is better",
    "selection": "choosing who will breed, by luck that favours the fit",
    "mating pool": "the chosen parents; a member may be in it many times",
    "crossover": "making a child from parts of two parents",
    "crossover rate": "the chance that a pair is crossed, not just copied",
    "mutation": "a small random change to one chromosome",
    "mutation rate": "the chance that it happens, here to each single bit",
    "elite": "the best members, kept as they are for the next generation",
    "clone": "a member with the same genes as another",
    "local optimum": "an answer better than all near it, but not the best of all",
    "convergence": "the members growing alike, so that little new is tried",
    "penalty": "points taken off an answer for breaking a rule",
    "schema": "a pattern of bits, where * stands for either",
    "order": "how many of its bits are fixed",
    "defining length": "how many places a cut could fall between fixed bits",
    "rank": "a member's place when all are sorted, best first",
    "selection pressure": "how strongly the fitter members are favoured",
    "diversity": "how many different members a population still has",
    "takeover": "the moment when all are copies of one member",
    "drift": "losing members through bad luck alone",
    "premature convergence": "all becoming alike before the search has looked around",
    "permutation": "a chromosome that holds each gene exactly once: an order",
    "operator": "a rule that makes a new chromosome from old ones",
}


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
