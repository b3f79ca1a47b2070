"""The steps that are marked for a clip: those that the user walked from one mark to the other."""

from itertools import pairwise
from typing import NamedTuple

from edu_ga.story.model import Path


def _siblings(first: Path, last: Path) -> list[Path]:
    return [(*first[:-1], number) for number in range(first[-1], last[-1] + 1)]


class Marks(NamedTuple):
    steps: list[Path]  # in order, at any depths
    is_open: bool = False  # The start is marked, and the end not yet.

    @classmethod
    def between(cls, first: Path, last: Path) -> "Marks":
        """Of two steps inside one moment."""
        return cls(_siblings(first, last))

    @property
    def is_range(self) -> bool:
        """Whether they follow each other at one depth."""
        return all(later == (*step[:-1], step[-1] + 1) for step, later in pairwise(self.steps))

    def walked_to(self, path: Path, skipping: bool) -> "Marks":
        """Going back takes steps away. A jump forwards takes in the steps between, unless `skipping`."""
        last = self.steps[-1]
        sideways = path[:-1] == last[:-1]
        if not self.is_open or path == last:
            return self
        if path in self.steps and (sideways or self.steps[-2] == path > last or last == (*path, 1)):
            return self._replace(steps=self.steps[: len(self.steps) - self.steps[::-1].index(path)])
        filled = _siblings(last, path)[1:] if sideways and path > last and not skipping else [path]
        return self._replace(steps=[*self.steps, *filled])
