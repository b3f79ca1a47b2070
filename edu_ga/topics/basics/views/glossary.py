"""The terms of the first lessons, beside those that every GA has, and a side panel for chosen ones."""

from edu_ga.story.glossary import GA_TERMS, RUN_TERMS, notes_panel
from edu_ga.story.model import Panel

TERMS = {
    "crossover rate": "The chance that a pair is crossed, not just copied.",
    "mutation rate": "The chance of a mutation: here, for each single bit.",
    "convergence": "The individuals growing alike, so that little new is tried.",
    "premature convergence": "All becoming alike before the search has looked around.",
    "penalty": "Points taken off a solution for breaking a constraint.",
    "schema": "A pattern of bits, where * stands for either.",
    "schema order": "How many of its bits are fixed.",
    "defining length": "How many places a cut could fall between its fixed bits.",
    "schema theorem": "A lower bound on the matches that a schema can expect in the next generation.",
    "selection pressure": "How strongly the fitter individuals are favoured.",
    "expected copies": "An individual's chance at one spin, times the number of places.",
    "super-individual": "An individual far fitter than all the others.",
    "SUS": "Stochastic universal sampling: one spin of a wheel with a needle for each place.",
    "standard deviation": "The root of the mean squared distance from the mean, written σ.",
    "σ-truncation": "Dropping the individuals that lie too many σ below the mean fitness.",
    "linear scaling": "Multiplying every distance from the mean fitness by one number.",
    "takeover": "The moment when all are copies of one individual.",
    "drift": "Losing individuals through bad luck alone.",
    "permutation": "A chromosome that holds each gene exactly once: an order.",
    "operator": "A rule that makes a new chromosome from old ones.",
    "segment": "The genes between two cuts.",
    "PMX": "Partially mapped crossover: it keeps a segment of one parent, and most positions of the other.",
    "OX": "Order crossover: it keeps a segment, then reads and fills from the second cut on, wrapping round.",
    "CX": "Cycle crossover: every gene keeps a position that it had in a parent.",
    "inversion": "A mutation that reverses a segment.",
}


def glossary_panel(*terms: str) -> Panel:
    """For where a beginner first meets these terms, and should not have to ask for them."""
    known = RUN_TERMS | GA_TERMS | TERMS
    return notes_panel("words", "New words", {term: known[term] for term in terms})
