"""Addressing moments: reading a path such as 37/4/2, and walking down to it."""

from collections.abc import Hashable
from dataclasses import replace
from functools import lru_cache

from edu_ga.errors import UserError, nearest_name
from edu_ga.story.glossary import glossary_of
from edu_ga.story.model import Example, Lazy, Moment, Moments, Path, Story

NEAR_END = 4  # moments: a story may close with a few that are not numbered


def path_text(path: Path) -> str:
    return "/".join(map(str, path))


class Tree:
    """A story's moments by path. It remembers the last few, so a step sideways traces nothing again."""

    def __init__(self, story: Story, focus: Hashable = None) -> None:
        self.story, self.focus = story, focus
        self.moment = lru_cache(maxsize=32)(self._moment)
        self.children = lru_cache(maxsize=16)(self._children)
        self.last_numbered = lru_cache(maxsize=4)(self._last_numbered)

    def _children(self, path: Path) -> Moments:
        if not path:
            return Lazy(self.story.length, lambda index: self.story.moment(index, self.focus))
        inside = self.moment(path).inside
        return inside() if inside else ()

    def _moment(self, path: Path) -> Moment:
        """The moment at a path, with what it inherits filled in."""
        if len(path) == 1:
            top = path[0]
            own = self.children(())[top] if top >= 0 else list(self.story.illustrations.values())[-1 - top].make()
            return replace(
                own, glossary=glossary_of([run.recording for run in self.story.compared or [self.story]])
            )
        outer, own = self.moment(path[:-1]), self.children(path[:-1])[path[-1] - 1]
        names = ("side", "code", "line", "warning", "glossary")
        return replace(own, **{name: getattr(outer, name) for name in names if getattr(own, name) is None})

    def _last_numbered(self, word: str) -> int:
        """The last top-level moment labelled with this word and its own number; 0 if none is near the end."""
        tops = reversed(range(self.story.length)[-NEAR_END:])
        return next((top for top in tops if self.story.moment(top, None).label == f"{word} {top}"), 0)

    def heading(self, path: Path) -> str:
        """A moment's label, with the count if top-level moments are numbered: "Generation 3 of 15"."""
        label = self.moment(path).label
        word, _, own = label.rpartition(" ")
        if len(path) > 1 or own != str(path[0]) or not word.isalpha() or self.last_numbered(word) < max(1, path[0]):
            return label
        return f"{label} of {self.last_numbered(word)}"

    def steps(self, path: Path) -> list[Path]:
        """The paths of the moments directly inside one; for the empty path, the top-level ones."""
        return [(*path, index) for index in self.numbers(path)]

    def numbers(self, path: Path) -> range:
        """The numbers that may follow a path."""
        return range(1, len(self.children(path)) + 1) if path else range(self.story.length)

    def before(self, path: Path) -> Path:
        """The step before; from the first one inside a moment, that moment."""
        outer = path[:-1]
        return (*outer, path[-1] - 1) if path[-1] > self.numbers(outer)[0] else outer or path

    def after(self, path: Path) -> Path:
        """As in a debugger, the step after the last one inside a moment is the one after that moment."""
        while len(path) > 1 and path[-1] == self.numbers(path[:-1])[-1]:
            path = path[:-1]
        return (*path[:-1], max(0, path[-1] + 1))

    def nearest(self, path: Path) -> Path:
        """The closest path that exists."""
        found: Path = path[:1] if path and -len(self.story.illustrations) <= path[0] < 0 else ()
        for wanted in path[len(found) :]:
            if not (numbers := self.numbers(found)):
                break
            found = (*found, min(max(wanted, numbers[0]), numbers[-1]))
        return found

    def ancestry(self, path: Path) -> tuple["Tree", Path]:
        """Where the family tree of whoever a path is about can be seen. Moments outside the GA have none."""
        assert self.story.ancestry
        path = path if path[0] >= 0 else (self.story.length - 1,)
        tree = Tree(self.story, self.story.ancestry(path, self.focus))
        return tree, path[:1] if tree.moment(path[:1]).stage.name == "ancestry" else self.story.best[:1]

    def find(self, name: str) -> Path | None:
        """The moment that the story names so, if this run has one."""
        named = self.story.named.get(name)
        if named is None or isinstance(named, Example):
            return named and named.find()
        return (-1 - list(self.story.illustrations).index(name),)

    def names(self) -> dict[str, Path]:
        return {name: path for name in self.story.named if (path := self.find(name))}

    def address(self, path: Path) -> str:
        """What to type after --at for a path."""
        top = list(self.story.illustrations)[-1 - path[0]] if path[0] < 0 else path[0]
        return "/".join(map(str, (top, *path[1:])))

    def read(self, text: str | int) -> Path:
        """A path from what a user typed: 37, 37/4/2, end, best, best/3, crossover, crossover/2."""
        path: Path = ()
        for word in str(text).strip().strip("/").lower().split("/"):
            numbers = self.numbers(path)
            if word == "best" and not path:
                path = self.story.best
            elif word in self.story.named and not path:
                if not (path := self.find(word) or ()):
                    raise UserError(f"This run has no moment '{word}' ({self.story.named[word].meaning}).")
            elif word != "end" and not (word.isdecimal() and len(word) < 20):
                raise self._not_a_moment(str(text), word if not path else "")
            elif not numbers:
                raise UserError(f"There is no moment '{text}': {self.address(path)} has nothing inside it.")
            elif word == "end" or int(word) in numbers:
                path = (*path, numbers[-1] if word == "end" else int(word))
            else:
                first, last = self.address((*path, numbers[0])), self.address((*path, numbers[-1]))
                raise UserError(f"There is no moment '{text}'. Here they run from {first} to {last}.")
        return path

    def _not_a_moment(self, text: str, word: str) -> UserError:
        names = ["end", "best", *self.story.named]
        if near := nearest_name(word, names):
            return UserError(f"'{text}' is not a moment. Did you mean '{near}'?")
        return UserError(
            f"'{text}' is not a moment. Write a path such as 12 or 12/4/2, or one of: {', '.join(names)}."
        )
