"""Reading the parents and cuts that a user types for the operators lesson."""

import re
from collections import Counter
from typing import NamedTuple

import numpy as np

from edu_ga.errors import UserError
from edu_ga.recording.model import Array

FEWEST_GENES, MOST_GENES = 3, 24
LONGEST_NAME = 3


class Parents(NamedTuple):
    names: list[str]  # of the values that a gene can have
    a: Array
    b: Array


def _two_rows(text: str, parameter: str, example: str) -> tuple[list[str], list[str]]:
    """A slash parts the parents. Genes are parted by spaces or commas; without any, each sign is a gene."""
    halves = text.split("/") if "/" in text else text.split()
    if len(halves) != 2:
        raise UserError(f"{parameter} needs two parents with a slash between them, as in '{example}'.")
    a, b = (re.findall(r"[^\s,]+", half) for half in halves)
    a, b = (list("".join(words)) if len(words) == 1 or parameter != "orders" else words for words in (a, b))
    if len(a) != len(b):
        raise UserError(f"The parents in {parameter} have {len(a)} and {len(b)} genes. Make them equally long.")
    if not FEWEST_GENES <= len(a) <= MOST_GENES:
        raise UserError(f"A parent in {parameter} may have {FEWEST_GENES} to {MOST_GENES} genes, not {len(a)}.")
    return a, b


def read_bits(text: str, parameter: str = "bits") -> Parents:
    a, b = _two_rows(text, parameter, "110010 / 011100")
    if stray := next((sign for sign in a + b if sign not in ("0", "1")), None):
        raise UserError(f"The parents in {parameter} may hold only 0 and 1, not '{stray}'.")
    return Parents(["0", "1"], np.array(a, dtype=int), np.array(b, dtype=int))


def read_splits(text: str) -> Parents:
    parents = read_bits(text, "splits")
    for name, bits in zip("AB", (parents.a, parents.b), strict=True):
        if 2 * bits.sum() != len(bits):
            raise UserError(f"Half of a split's bits must be 1, but parent {name} has {bits.sum()} in {len(bits)}.")
    return parents


def read_orders(text: str) -> Parents:
    a, b = _two_rows(text, "orders", "ABCDE / CEBAD")
    for name, genes in zip("AB", (a, b), strict=True):
        gene, times = Counter(genes).most_common(1)[0]
        if times > 1:
            raise UserError(f"Parent {name} in orders has '{gene}' {times} times. Give each gene once.")
    if stray := next((gene for gene in b if gene not in a), None):
        raise UserError(f"Parent B in orders has '{stray}', which A lacks. Give both the same genes.")
    if len(longest := max(a, key=len)) > LONGEST_NAME:
        raise UserError(f"The gene '{longest}' in orders is too long to show. Use up to {LONGEST_NAME} signs.")
    names = sorted(a, key=lambda name: (len(name), name))
    return Parents(names, *(np.array([names.index(gene) for gene in genes]) for genes in (a, b)))


def read_cuts(text: str, length: int) -> tuple[int, int] | None:
    """Two cuts, each after so many genes; None leaves them to chance. `length` is the shortest chromosome's."""
    words = text.replace(",", " ").split()
    if not words:
        return None
    if len(words) != 2 or not all(word.isdecimal() and len(word) < 9 for word in words):
        raise UserError(f"cuts needs two whole numbers, as in cuts='3 7' for after genes 3 and 7, not '{text}'.")
    start, stop = map(int, words)
    if not 0 < start < stop <= length:
        raise UserError(f"The cuts must lie from 1 to {length}, the shorter parents' length, with the lower first.")
    return start, stop
