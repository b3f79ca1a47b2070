"""A lecture as it is written, and as it is presented. Both are inert data."""

import pathlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from edu_ga.errors import UserError
from edu_ga.recording.model import Json
from edu_ga.story.model import Panel, Path
from edu_ga.story.paths import Tree

MOST_SLIDES = 400
MOST_CLICKS = 2_000


class Span(NamedTuple):
    text: str
    strong: bool = False
    code: bool = False


class Block(NamedTuple):
    """A paragraph, or an item of a list."""

    spans: tuple[Span, ...]
    bullet: str = ""  # "•" or "2."
    depth: int = 0  # how many lists lie round its own
    code: bool = False

    @classmethod
    def of(cls, text: str) -> "Block":
        return cls((Span(text),))

    @property
    def text(self) -> str:
        return "".join(span.text for span in self.spans)

    @property
    def line(self) -> str:
        return f"{'  ' * self.depth}{self.bullet} {self.text}" if self.bullet else self.text


class Option(NamedTuple):
    text: str
    right: bool


class Place(NamedTuple):
    """Where something is written."""

    file: pathlib.Path
    line: int = 0


class Written(NamedTuple):
    text: str
    place: Place


@dataclass(frozen=True)
class Slide:
    title: str
    words: tuple[Block, ...] = ()
    answer: tuple[Block, ...] = ()  # takes the place of `words` at the next click
    options: tuple[Option, ...] = ()
    notes: str = ""
    shows: Written | None = None
    picture: Written | None = None  # a file's name
    place: Place | None = None


@dataclass(frozen=True)
class Scenery:
    """What a slide's picture is made from: some panels of a story's moments, or a picture file."""

    tree: Tree | None = None
    panels: tuple[str, ...] = ()  # by default, the stage and its strip
    points: tuple[str, ...] = ()
    captions: bool = True
    picture: Panel | None = None
    files: tuple[pathlib.Path | None, ...] = (None,)  # the user's recording that each run was read from


@dataclass(frozen=True)
class Click:
    """What one press of the clicker brings. With several steps, it plays them and rests on the last."""

    slide: Slide
    number: int  # the slide's, from 1; 0 for the title page
    scenery: Scenery | None = None
    steps: tuple[Path, ...] = ()
    seconds: tuple[float, ...] = ()  # for each step, if it plays
    asking: bool = False  # the answer is still held back
    before: bool = False  # the picture is the state before its step
    labels: str = "ABCDEF"  # of the options

    @property
    def words(self) -> tuple[Block, ...]:
        return self.slide.words if self.asking or not self.slide.answer else self.slide.answer

    @property
    def last(self) -> int:
        return max(0, len(self.steps) - 1)

    def replay_path(self, step: int) -> Path:
        """Where ↓ leads. From a question, that is the step before, and never the moment round it."""
        path = self.steps[step]
        while self.before and len(path) > 1 and path[-1] == 1:
            path = path[:-1]
        return (*path[:-1], max(0, path[-1] - 1)) if self.before and path[-1] >= 0 else path


@dataclass(frozen=True)
class Lecture:
    """Ready to present: every run is made, and every moment found."""

    title: str
    clicks: Sequence[Click]  # The first is the title page.
    files: Sequence[pathlib.Path] = ()  # its Markdown file, then all that it reads

    @property
    def slide_count(self) -> int:
        return self.clicks[-1].number

    def first_click(self, number: int) -> int:
        return next(
            index for index, click in enumerate(self.clicks) if click.number >= min(number, self.slide_count)
        )

    def summary(self) -> Json:
        """The object that `edu-ga info --json` prints."""
        slides = []
        for number in range(1, self.slide_count + 1):
            click = self.clicks[self.first_click(number)]
            slide = click.slide
            lines = [
                *(b.line for b in slide.words),
                *(o.text for o in slide.options),
                *(b.line for b in slide.answer),
            ]
            shown = slide.shows or slide.picture
            about = {"title": slide.title, "words": "\n".join(lines), "notes": slide.notes}
            slides.append(about | {"shows": shown.text if shown else None, "asks": click.asking})
        return {"title": self.title, "slides": slides}


class Mistakes:
    """Collects what is wrong with a lecture, so that its author hears all of it at once."""

    def __init__(self) -> None:
        self._found: dict[tuple[Place, str], None] = {}

    def add(self, place: Place, complaint: str | UserError) -> None:
        self._found[place, " ".join(str(complaint).split())] = None

    def check(self) -> None:
        files = list(dict.fromkeys(place.file for place, _ in self._found))
        lines = [
            f"{place.file.name}, line {place.line}: {complaint}"
            if place.line
            else f"{place.file.name}: {complaint}"
            for place, complaint in sorted(
                self._found, key=lambda found: (files.index(found[0].file), found[0].line)
            )
        ]
        if lines:
            raise UserError("\n".join([f"The lecture has {len(lines)} mistakes."] * (len(lines) > 1) + lines))
