"""The operators lesson's description of each operator."""

from collections.abc import Mapping
from typing import NamedTuple


class Entry(NamedTuple):
    label: str
    keeps: str
    suits: str
    code: Mapping[str, str]  # a line of pseudocode, and the first words of the steps that belong to it


_ONE_POINT = {"choose a cut": "Cut", "copy A before it": "From A", "copy B after it": "From B"}
_SEGMENT = {"choose two cuts": "Cut", "copy A between them": "Segment"}


def _moving(what: str) -> dict[str, str]:
    return {f"take {what} out": "Remove", "open a gap somewhere else": "Make room", "put it in the gap": "Reinsert"}


HANDBOOK = {
    "one-point-on-permutation": Entry(
        "A bad child",
        "each gene's position, but not the rule that each comes once",
        "no permutation: those need crossovers of their own",
        _ONE_POINT | {"look for repeats": "Check"},
    ),
    "one-point": Entry(
        "One-point", "runs of neighbouring genes", "genes that are free of each other, such as bits", _ONE_POINT
    ),
    "two-point": Entry(
        "Two-point",
        "runs of genes, even one that joins the last gene to the first",
        "bit strings; the Pareto GA uses it",
        {"choose two cuts": "Cut", "copy A outside them": "From A", "copy B between them": "From B"},
    ),
    "uniform": Entry(
        "Uniform",
        "whatever both parents share, but few runs",
        "genes whose places in the string mean nothing",
        {"toss a coin for each position": "Toss", "copy A where it wins": "From A", "copy B elsewhere": "From B"},
    ),
    "pmx": Entry(
        "PMX",
        "a stretch of A, and as many of B's positions as it can",
        "orders in which a gene's position matters",
        _SEGMENT | {"copy B where that repeats nothing": "From B", "map each repeat through the pairs": "Position"},
    ),
    "ox": Entry(
        "OX",
        "a stretch of A, and B's order read from the second cut, wrapping round",
        "round trips, where neighbours matter",
        _SEGMENT | {"fill from B after cut 2, wrapping": "Position"},
    ),
    "one-point-order": Entry(
        "Fujita's order",
        "the start of A, and B's order for the rest",
        "chains that grow from the front, as in the nesting hybrid",
        {"choose a cut": "Cut", "copy A before it": "From A", "add the rest in B's order": "Position"},
    ),
    "cx": Entry(
        "CX",
        "every gene at a position that it had in a parent",
        "the order in which parts are nested or jobs scheduled",
        {"copy A along one cycle": "Gene", "copy B everywhere else": "The rest"},
    ),
    "position-based": Entry(
        "Position-based",
        "scattered positions of A, and B's order for the rest",
        "schedules, where it matters what comes before what",
        {
            "toss a coin for each position": "Toss",
            "copy A where it wins": "From A",
            "add the rest in B's order": "Position",
        },
    ),
    "balanced": Entry(
        "Bisection",
        "the bits that both parents share, and as many ones as zeros",
        "splitting a graph into halves: a bit is a node's side",
        {
            "count the differences": "Compare",
            "flip B if most bits differ": "Flip|No flip",
            "copy the shared bits": "Keep",
            "list the others as X and Y": "Lists",
            "toss a coin for each of X": "Toss",
            "fill Y to restore the balance": "Balance",
        },
    ),
    "flip": Entry(
        "Bit flip",
        "nearly every bit",
        "bit strings: it brings back a bit that all individuals have lost",
        {"give each bit a small chance": "Pick", "turn over those that are hit": "Gene"},
    ),
    "swap": Entry(
        "Swap",
        "all positions but two",
        "orders in which a gene's position matters",
        {"choose two positions": "Pick", "exchange their genes": "Swap"},
    ),
    "reinsert": Entry(
        "Reinsert",
        "the order of all genes but one",
        "chains and queues, as in the nesting hybrid",
        _moving("one gene"),
    ),
    "inversion": Entry(
        "Inversion",
        "every pair of neighbours but the two at the cuts",
        "round trips: it can undo a crossing",
        {"choose two cuts": "Cut", "reverse the genes between them": "Reverse"},
    ),
    "displacement": Entry(
        "Displacement",
        "the order inside the block, and outside it",
        "orders with groups that belong together",
        _moving("a block"),
    ),
}
DUPLICATION = Entry(
    "Duplication",
    "a block, twice over, at the cost of the genes under the copy",
    "strings whose genes may repeat; a permutation would need repair",
    {"choose a block and a place": "Pick", "copy the block over that place": "Copy", "look for repeats": "Check"},
)
