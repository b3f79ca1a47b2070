"""What a topic hands to the three views. Moments are cheap: nothing is drawn until it is shown."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from edu_ga.recording.model import Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Sketch, Table

if TYPE_CHECKING:
    from edu_ga.story.glossary import Glossary

Path = tuple[int, ...]  # the first number counts from 0, the others from 1. An Illustration's is negative.


class Scale(NamedTuple):
    """How far a stage's axis reaches. Two compared stages are both drawn to the greater extent."""

    extent: float
    stretched: Callable[[float], "Panel"]  # the same stage with this extent


@dataclass(frozen=True)
class Panel:
    """One card of the picture. Shapes tween between panels that have the same name."""

    name: str
    title: str
    draw: Callable[[Canvas, Box], None]
    headline: str = ""  # its key figures, at the top right
    sketch: Callable[[Sketch], None] | None = None  # the terminal's picture of a stage or a strip
    table: Callable[[], Table] | None = None  # the terminal's table
    wants: float = 0  # a stage or strip gets the window's whole width if it would have less than this
    ghosted: Callable[["Trend"], "Panel"] | None = None  # the same chart with an earlier run's curve behind it
    scale: Scale | None = None


@dataclass(frozen=True)
class Question:
    """What a student is asked to predict just before a moment is shown. The moment then explains the answer."""

    text: str  # it must not give the answer away
    answer: str
    # Up to three that are shown, and any others that a student may type or click. Each is a real misconception, and
    # comes with a sentence about it.
    wrong: Mapping[str, str] | Sequence[str]
    stage: Panel | None = None  # what to look at while thinking; the state before the moment if not given
    why: str = ""  # the answer worked out in a sentence; by default, the explaining moment's caption
    # Whether a student can do the step instead of choosing. To be clicked, shapes of the stage have a Pick action.
    # An answer that takes two clicks is written "A and F". What can be clicked can also be typed.
    do: Literal["", "type", "click"] = ""


@dataclass(frozen=True)
class Moment:
    """A field left as None is taken from the enclosing moment."""

    label: str  # for the breadcrumb
    caption: str  # with this moment's own numbers; at most about 170 characters
    stage: Panel
    strip: Panel | None = None  # a low panel under the stage: the chromosome. Never inherited.
    side: Sequence[Panel] | None = None  # two show, with the pseudocode among them; the others on request
    code: Sequence[str] | None = None  # pseudocode, at most 8 lines of 34 characters
    line: int | None = None  # the current line of it, from 0
    inside: Callable[[], "Moments"] | None = None
    warning: Callable[[], str] | None = None  # says so if a replayed result differs from the recorded one
    question: Callable[[], Question | None] | None = None  # for the quiz. Never inherited.
    # The stage as it was just before, for asking what comes next. By default, the previous step's. Never inherited.
    before: Callable[[], Panel] | None = None
    seconds: float = 1.6  # how long it stays when playing
    glossary: "Glossary | None" = None  # the lesson's terms, which the Tree fills in


@dataclass(frozen=True)
class Lazy:
    """A sequence of moments that are made when asked for."""

    count: int
    make: Callable[[int], Moment]  # from an index that counts from 0

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, index: int) -> Moment:
        return self.make(range(self.count)[index])

    def __iter__(self) -> Iterator[Moment]:
        return map(self.make, range(self.count))


Moments = Sequence[Moment] | Lazy


class Trend(NamedTuple):
    """One number for each top-level moment: the terminal's sparkline."""

    name: str
    values: Sequence[float]


class Intro(NamedTuple):
    """The card that a lesson opens on: a sentence or two each."""

    problem: str
    watch: str


class Example(NamedTuple):
    """A named moment of the run: a good example of something, found by a rule."""

    meaning: str
    find: Callable[[], Path | None]  # None if this run has none


class Illustration(NamedTuple):
    """A named moment that lies outside the run's own steps: a picture drawn to explain."""

    meaning: str
    make: Callable[[], Moment]


class Bookmark(NamedTuple):
    """A moment with a title. The tour makes a slide of each."""

    path: Path
    title: str
    note: str = ""  # why it matters, beyond what the moment's caption says


class Stop(NamedTuple):
    """One picture of a story's default clip."""

    at: Path | str  # or a name as --at takes it, such as "crossover/2"; left out if the run has no such moment
    caption: str = ""  # about twelve words at most; if empty, the one before stays up
    chart: str = ""  # the name of a side panel to show beside the picture
    strip: bool = False  # whether the moment's strip shows under it
    panel: str = "stage"  # or the name of a side panel to show large in its place
    seconds: float = 0  # how long it stays, about one if not given; longer if its caption needs that


@dataclass(frozen=True)
class Ask:
    """Something that the user can type to steer the lesson, beside its plain parameters. Also a click's action."""

    name: str
    meaning: str
    current: str
    changes: Callable[[str], Mapping[str, Any]]  # the parameters to run with; raises UserError for bad text
    then: Callable[["Story"], Path] | None = None  # where to go in the new run; by default, the same moment


@dataclass(frozen=True)
class Story:
    """`focus` is whatever the user last clicked with a Focus action, or None."""

    recording: Recording
    length: int  # top-level moments
    moment: Callable[[int, Hashable], Moment]  # from an index and the focus
    best: Path  # the moment that builds the final best solution
    improvements: Sequence[int] = ()  # top-level moments, for N, P and the timeline's marks
    trend: Trend | None = None
    # Where W leads from a top-level moment and a focus; to `best` if not given.
    watch: Callable[[int, Hashable], Path] | None = None
    intro: Intro | None = None
    tour: Callable[[], Sequence[Bookmark]] = tuple  # five to ten stops, found from the recording
    asks: Sequence[Ask] = ()
    # Evaluations made by each top-level moment. Two runs are aligned by them, or without them step for step.
    evaluations: Sequence[int] = ()
    # The focus that shows the family tree of whoever a path and a focus are about.
    ancestry: Callable[[Path, Hashable], Hashable] | None = None
    compared: Sequence["Story"] = ()  # the two runs, if this story is a comparison
    named: Mapping[str, Example | Illustration] = field(default_factory=dict)  # for --at NAME
    clip: Callable[[], Sequence[Stop]] = tuple  # the default GIF or video: it makes the lesson's one point

    @property
    def illustrations(self) -> dict[str, Illustration]:
        """The first has the path (-1,), the second (-2,), and so on."""
        return {name: named for name, named in self.named.items() if isinstance(named, Illustration)}
