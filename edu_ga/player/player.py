"""Where the user is in a story, and how each command moves them. Shared by the window and the terminal."""

from collections.abc import Hashable
from typing import Literal

from edu_ga.lessons.lesson import Lesson
from edu_ga.player.form import Form
from edu_ga.player.marks import Marks
from edu_ga.story.code_panel import side_panels
from edu_ga.story.curves import with_ghost
from edu_ga.story.model import Moment, Path, Story, Trend
from edu_ga.story.paths import Tree
from edu_ga.story.versus import aligned_trends, place_of, top_showing, versus

SPEEDS = (0.25, 0.5, 1, 2, 4, 8, 16)


class Player:
    """Everything that a view draws. player/session.py turns keys and clicks into changes of it."""

    def __init__(self, story: Story, at: str | int = 0, lesson: Lesson | None = None) -> None:
        self.lesson = lesson  # the one that the user named; None for a recording opened from a file
        self.run = story.compared[1] if story.compared else story
        self.earlier = story.compared[0] if story.compared else None  # the run before the last what-if
        self.tree = Tree(story)
        self.path = self.tree.read(at)
        self.playing = False
        self.speed: float = 1
        self.panel: str | None = None  # the side panel asked for
        self.overlay: Literal["intro", "help"] | Form | None = None
        self.enlarged: str | None = None  # the panel that fills the window
        self.marks: Marks | None = None
        self.progress: float | None = None  # of a run in the background
        self._waited = 0.0

    @property
    def story(self) -> Story:
        """What is shown: the run, with a ghost perhaps, or its comparison with the earlier one."""
        return self.tree.story

    @property
    def moment(self) -> Moment:
        return self.tree.moment(self.path)

    @property
    def siblings(self) -> range:
        return self.tree.numbers(self.path[:-1])

    @property
    def seconds(self) -> float:
        """How long the current moment stays when playing."""
        return self.moment.seconds / self.speed

    @property
    def shows_ancestry(self) -> bool:
        return self.moment.stage.name == "ancestry"

    def trends(self) -> list[Trend]:
        """The curves that matter now, each with a value for a top-level moment of what is shown."""
        if self.story.compared:
            return aligned_trends(self.story)
        trend, ghost = self.story.trend, self.earlier and self.earlier.trend
        if trend and ghost and ghost.name == trend.name:
            return [Trend("before", ghost.values), trend]
        return [trend] if trend else []

    def go(self, path: Path, skipping: bool = False) -> None:
        """With `skipping`, the steps that are jumped over do not count as walked."""
        self.path = self.tree.nearest(path)
        self.marks = self.marks and self.marks.walked_to(self.path, skipping)
        self._waited = 0

    def load(self, run: Story, earlier: Story | None = None, ghost: bool = True) -> None:
        """Change to another run of the lesson, staying as near as possible to the same moment."""
        path = (place_of(self.story, self.path[0], 1),) if self.story.compared else self.path
        self.run, self.earlier = run, earlier
        self._show(with_ghost(run, earlier) if earlier and ghost else run, path)

    def compare(self) -> None:
        """Put the earlier run beside this one, or take it away again."""
        if self.story.compared:
            self.load(self.run, self.earlier)
        elif self.earlier:
            comparison, at_end = versus(self.earlier, self.run), self.path[0] == self.run.length - 1
            self._show(comparison, (comparison.length if at_end else top_showing(comparison, self.path[0], 1),))

    def _show(self, story: Story, path: Path) -> None:
        self.tree, self.marks = Tree(story), None
        self.go(path)

    def focus(self, on: Hashable) -> None:
        self.tree = Tree(self.story, None if on == self.tree.focus else on)
        self.go(self.path)

    def mark(self, end: Literal["start", "stop"], path: Path) -> None:
        """Move one end of a marked range. The other end gives way if it would be on the wrong side."""
        whole, marks = self.tree.steps(path[:-1]), self.marks
        old = marks.steps if marks and marks.is_range and marks.steps[0][:-1] == path[:-1] else whole
        if end == "start":
            self.marks = Marks.between(path, old[-1] if old[-1] >= path else max(whole[-1], path))
        else:
            self.marks = Marks.between(old[0] if old[0] <= path else min(whole[0], path), path)

    def marked_steps(self) -> list[Path] | None:
        """What G saves. A start alone stands for all the steps from there on."""
        if self.marks and self.marks.is_open and len(self.marks.steps) == 1:
            return Marks.between(self.path, (*self.path[:-1], self.siblings[-1])).steps
        return self.marks.steps if self.marks else None

    def tick(self, elapsed: float) -> None:
        """Let time pass. Playing stops at the last moment of the current depth."""
        if not self.playing:
            return
        self._waited += elapsed
        if self._waited >= self.seconds:
            self._sideways(self.path[-1] + int(min(self._waited, self.seconds + 0.02) / self.seconds))
        if self.path[-1] == self.siblings[-1]:
            self.playing = False

    def do(self, command: str) -> None:
        """Carry out a command from player/keys.py; those that do not move through the story are ignored."""
        match command:
            case "play":
                self.playing = not self.playing
                if self.playing and self.path[-1] == self.siblings[-1]:
                    self._sideways(self.siblings[0])
                elif self.playing:
                    self._waited = self.seconds * 0.8  # answer the key at once
            case "faster" | "slower":
                index = SPEEDS.index(self.speed) + (1 if command == "faster" else -1)
                self.speed = SPEEDS[min(max(index, 0), len(SPEEDS) - 1)]
            case "panel":
                names = [panel.name for panel in side_panels(self.moment, len(self.path))][1:] or [""]
                self.panel = names[(names.index(self.panel) + 1 if self.panel in names else 1) % len(names)]
            case "watch":
                watch = self.story.watch
                self.go((*(watch(self.path[0], self.tree.focus) if watch else self.story.best), 1))
                self.playing = True
            case "ancestry" if self.shows_ancestry:
                self.focus(None)
            case "ancestry" if self.story.ancestry:
                (self.tree, self.path), self.playing = self.tree.ancestry(self.path), False
            case "mark-start":
                self.marks = Marks([self.path], is_open=True)
            case "mark-end" if self.marks and self.marks.is_open:
                self.marks = self.marks._replace(is_open=False)
            case "mark-end":
                self.mark("stop", self.path)
            case _:
                if (path := self._destination(command)) is not None:
                    self.playing = False
                    self.go(path, skipping=command.endswith("improvement"))

    def _destination(self, command: str) -> Path | None:
        outer, top = self.path[:-1], self.path[0]
        match command:
            case "next":
                return self.tree.after(self.path)
            case "previous":
                return self.tree.before(self.path)
            case "in":
                return (*self.path, 1)
            case "out":
                return outer or self.path
            case "first" | "last":
                return (*outer, self.siblings[0 if command == "first" else -1])
            case "next-improvement":
                return (next((i for i in self.story.improvements if i > top), self.story.length - 1),)
            case "previous-improvement":
                return (next((i for i in reversed(self.story.improvements) if i < top), 0),)
        return None

    def _sideways(self, number: int) -> None:
        self.go((*self.path[:-1], max(0, number)))
