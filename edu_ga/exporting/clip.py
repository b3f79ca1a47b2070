"""Which moments a clip shows and for how long, and their frames."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import pygame

from edu_ga.errors import UserError
from edu_ga.exporting.options import Options
from edu_ga.paint.painter import Painter, Transition
from edu_ga.recording.recorder import Progress
from edu_ga.scene.colours import theme_named
from edu_ga.scene.shapes import Scene, canvas_size
from edu_ga.scene.tween import ease
from edu_ga.story.compose import Framing, compose
from edu_ga.story.model import Path
from edu_ga.story.paths import Tree, path_text

FRAME = 50  # milliseconds
TWEEN_FRAMES = 8
MOST_SHOTS = 10  # of a whole run


class Shot(NamedTuple):
    path: Path
    milliseconds: int


def shots(tree: Tree, options: Options) -> list[Shot]:
    """The steps asked for; with none asked for, the run's start, its improvements and its end."""
    outer = () if options.inside is None else tree.read(options.inside)
    numbers = tree.numbers(outer)
    if not numbers:
        raise UserError(f"Moment {path_text(outer)} has nothing inside it. Export it as a still, with --at.")
    first = numbers[0] if options.start is None else options.start
    last = numbers[-1] if options.stop is None else options.stop
    if not numbers[0] <= first <= last <= numbers[-1]:
        raise UserError(f"--from and --to must be in order, and between {numbers[0]} and {numbers[-1]}.")
    chosen = list(range(first, last + 1))
    if not outer and options.start is None and options.stop is None and len(chosen) > MOST_SHOTS:
        turning = list(tree.story.improvements)
        chosen = sorted({first, *turning[:: -(len(turning) // (MOST_SHOTS - 2) + 1)], last})
    each = min(2400, max(200, 15_000 // len(chosen) // 10 * 10))
    return [Shot((*outer, number), each + 2000 * (number == last)) for number in chosen]


class Camera:
    """Pictures of a story at one size and in one theme."""

    def __init__(self, tree: Tree, options: Options) -> None:
        self.tree, self.options = tree, options
        self._canvas = canvas_size(options.size)
        self._painter = Painter(options.size[0] / self._canvas[0], theme_named(options.theme))

    def scene(self, path: Path) -> Scene:
        return compose(self.tree, path, self._canvas, Framing(only=self.options.panel))

    def picture(self, path: Path) -> pygame.Surface:
        return self._painter.picture(self.scene(path))

    def film(self, clip: Sequence[Shot], progress: Progress) -> Iterator[tuple[pygame.Surface, int]]:
        """Each frame with its milliseconds. The one surface is painted over and over."""
        before = self.scene(clip[0].path)
        surface = self._painter.picture(before)
        yield surface, clip[0].milliseconds
        for done, shot in enumerate(clip[1:], 1):
            progress(done, len(clip))
            after = self.scene(shot.path)
            transition = Transition(self._painter, before, after)
            count = max(1, min(TWEEN_FRAMES, shot.milliseconds // FRAME // 2))
            for frame in range(1, count + 1):
                transition.paint(surface, ease(frame / count))
                yield surface, FRAME if frame < count else shot.milliseconds - FRAME * (count - 1)
            before = after
