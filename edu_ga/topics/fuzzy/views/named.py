"""What the fuzzy stories share in naming their moments."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from edu_ga.story.model import Bookmark, Example, Illustration, Moment, Path
from edu_ga.topics.fuzzy.views.working import WHOLE_WIDTH

Named = Mapping[str, Example | Illustration]


def illustration(meaning: str, make: Callable[[], Moment], code: Sequence[str], line: int) -> Illustration:
    """One that stands alone, with no side panels, at a line of the story's pseudocode."""

    def alone() -> Moment:
        moment = make()
        stage = replace(moment.stage, wants=max(moment.stage.wants, WHOLE_WIDTH))
        return replace(moment, stage=stage, code=code, line=line, side=())

    return Illustration(meaning, alone)


def example(meaning: str, path: Path | None) -> Example:
    return Example(meaning, lambda: path)


def tour_of_names(named: Named, stops: Sequence[tuple[str, str]]) -> list[Bookmark]:
    """A stop for each name and title, where the run has such a moment."""
    drawn = [name for name, each in named.items() if isinstance(each, Illustration)]
    paths = {name: each.find() for name, each in named.items() if isinstance(each, Example)}
    paths |= {name: (-1 - index,) for index, name in enumerate(drawn)}
    return [Bookmark(path, title) for name, title in stops if (path := paths.get(name))]
