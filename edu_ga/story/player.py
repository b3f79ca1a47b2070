"""Where the user is in a story, and how each command moves them. Shared by the window and the terminal."""

from collections.abc import Hashable

from edu_ga.lessons.lesson import Lesson
from edu_ga.story.code_panel import side_panels
from edu_ga.story.model import Moment, Path, Story
from edu_ga.story.paths import Tree

SPEEDS = (0.25, 0.5, 1, 2, 4, 8, 16)


class Player:
    def __init__(self, story: Story, at: str | int = 0, lesson: Lesson | None = None) -> None:
        self.lesson = lesson  # the one that the user named; None for a recording opened from a file
        self.tree = Tree(story)
        self.path = self.tree.read(at)
        self.playing = False
        self.speed: float = 1
        self.panel: str | None = None  # the side panel asked for
        self.help = False
        self._waited = 0.0

    @property
    def story(self) -> Story:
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

    def go(self, path: Path) -> None:
        self.path = self.tree.nearest(path)
        self._waited = 0

    def load(self, story: Story) -> None:
        """Change to another run of the lesson, staying as near as possible to the same moment."""
        self.tree = Tree(story)
        self.go(self.path)

    def focus(self, on: Hashable) -> None:
        self.tree = Tree(self.story, None if on == self.tree.focus else on)
        self.go(self.path)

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
        """Carry out a command from story/keys.py; those that belong to one view are ignored."""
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
            case "help":
                self.help = not self.help
            case "escape" if self.help:
                self.help = False
            case "escape":
                self.focus(None)
            case "watch":
                watch = self.story.watch
                self.go((*(watch(self.path[0], self.tree.focus) if watch else self.story.best), 1))
                self.playing = True
            case _:
                if (path := self._destination(command)) is not None:
                    self.playing = False
                    self.go(path)

    def _destination(self, command: str) -> Path | None:
        outer, here, top = self.path[:-1], self.path[-1], self.path[0]
        match command:
            case "next":
                return self._after(self.path)
            case "previous":
                return (*outer, here - 1) if here > self.siblings[0] else outer or self.path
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

    def _after(self, path: Path) -> Path:
        """As in a debugger, the step after the last one inside a moment is the one after that moment."""
        while len(path) > 1 and path[-1] == self.tree.numbers(path[:-1])[-1]:
            path = path[:-1]
        return (*path[:-1], path[-1] + 1)

    def _sideways(self, number: int) -> None:
        self.go((*self.path[:-1], number))
