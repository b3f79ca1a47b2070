"""Bisection worked the slow way, with sets of names, for checking what the lessons say."""

import re
from itertools import combinations, product


def figures(text):
    """The numbers in a sentence, in order."""
    return [
        float(word.replace(",", "").replace("−", "-")) for word in re.findall(r"(?<![#\w])−?\d[\d,]*\.?\d*", text)
    ]


class ByHand:
    """A split is the list of the names on side 0."""

    def __init__(self, recording):
        problem = recording.problem
        self.names = list(problem["names"])
        self.edges = [
            (self.names[a], self.names[b], weight)
            for (a, b), weight in zip(problem["edges"], problem["weights"], strict=True)
        ]

    def left(self, bits):
        return [name for name, bit in zip(self.names, bits, strict=True) if not bit]

    def cut(self, left):
        return sum(weight for a, b, weight in self.edges if (a in left) != (b in left))

    def least(self):
        return min(map(self.cut, combinations(self.names, len(self.names) // 2)))

    def d_value(self, left, name):
        return self.cut(left) - self.cut(set(left) ^ {name})

    def swapped(self, left, a, b):
        return sorted(set(left) ^ {a, b})

    def gains(self, left, locked=()):
        free = [name for name in self.names if name not in locked]
        pairs = product([name for name in free if name in left], [name for name in free if name not in left])
        return {pair: self.cut(left) - self.cut(self.swapped(left, *pair)) for pair in pairs}

    def pair(self, text):
        """The first two names that a sentence joins by 'and'."""
        name = "|".join(self.names)
        return re.search(rf"\b({name}) and ({name})\b", text).groups()
