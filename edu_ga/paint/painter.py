"""Paints scenes and tweens, remembering each shape's picture and leaving alone what does not move."""

import math
from collections import OrderedDict
from collections.abc import Iterable
from itertools import pairwise

import pygame

from edu_ga.paint.sprites import DASH, Sprite, sprite
from edu_ga.scene.colours import Theme
from edu_ga.scene.shapes import Scene, Shape
from edu_ga.scene.tween import Track, between, tracks

_REMEMBERED_PIXELS = 12_000_000
_SPRAWLING = 12_000  # pixels; a line whose box is larger is quicker drawn directly than as a sprite


class Painter:
    def __init__(self, scale: float, theme: Theme) -> None:
        self.scale, self.theme = scale, theme
        self._sprites: OrderedDict[tuple[object, ...], Sprite | None] = OrderedDict()
        self._pixels = 0

    def picture(self, scene: Scene) -> pygame.Surface:
        surface = self.blank(scene)
        self.paint(surface, scene.shapes)
        return surface

    def blank(self, scene: Scene) -> pygame.Surface:
        surface = pygame.Surface((round(scene.width * self.scale), round(scene.height * self.scale)), depth=32)
        surface.fill(self.theme.rgb("background"))
        return surface

    def paint(self, surface: pygame.Surface, shapes: Iterable[Shape]) -> None:
        scale = self.scale
        for shape in shapes:
            if shape.alpha <= 0 or not (shape.fill or shape.stroke or shape.cells):
                continue
            if found := self._sprite(shape):
                found.surface.set_alpha(round(255 * shape.alpha))
                surface.blit(
                    found.surface, (round(shape.x * scale) + found.left, round(shape.y * scale) + found.top)
                )
            else:
                self._stroke(surface, shape)

    def area(self, track: Track) -> pygame.Rect:
        """The pixels that a shape may touch on its way."""
        rects = []
        for shape in filter(None, track):
            box = shape.bounds().inset(-2 - shape.width - (shape.h / 3 if shape.kind == "text" else 0))
            if track.start and track.end and track.start.angle != track.end.angle:
                reach = max(math.hypot(*point) for point in shape.rings[0]) + shape.width + 2
                box = box._replace(x=shape.x - reach, y=shape.y - reach, w=2 * reach, h=2 * reach)
            rects.append(pygame.Rect([side * self.scale for side in box]))
        return rects[0].union(rects[-1])

    def _sprite(self, shape: Shape) -> Sprite | None:
        """The shape's picture, or None for a line that is drawn directly."""
        look = shape.look
        if look in self._sprites:
            self._sprites.move_to_end(look)
            return self._sprites[look]
        made = None if self._sprawls(shape) else sprite(shape, self.scale, self.theme)
        self._sprites[look] = made
        self._pixels += _cost(made)
        while self._pixels > _REMEMBERED_PIXELS * max(1, self.scale / 1.5) ** 2:
            self._pixels -= _cost(self._sprites.popitem(last=False)[1])
        return made

    def _sprawls(self, shape: Shape) -> bool:
        if shape.kind != "line":
            return False
        box = shape.bounds()
        return (
            box.w * box.h * self.scale**2 > _SPRAWLING * (len(shape.rings[0]) - 1) ** 2 and len(shape.rings[0]) < 4
        )

    def _stroke(self, surface: pygame.Surface, shape: Shape) -> None:
        """A long straight line. It fades by taking on the panel's colour."""
        colour = pygame.Color(self.theme.rgb("panel")).lerp(
            self.theme.rgb(shape.stroke or "ink"), min(1, shape.alpha)
        )
        width = max(1, round(shape.width * self.scale))
        points = [pygame.Vector2(shape.x + x, shape.y + y) * self.scale for x, y in shape.turned()[0]]
        for start, end in pairwise(points):
            length = start.distance_to(end)
            on, period = (DASH[0] * self.scale, sum(DASH) * self.scale) if shape.dash else (length, length + 1)
            for dash in range(math.ceil(length / period)):
                ends = [start.move_towards(end, dash * period + extra) for extra in (0, on)]
                pygame.draw.aaline(surface, colour, ends[0], ends[1], width)


def _cost(made: Sprite | None) -> int:
    return 400 + (made.surface.get_width() * made.surface.get_height() if made else 0)


class Transition:
    """The frames between two scenes. What holds still is painted once."""

    def __init__(self, painter: Painter, before: Scene, after: Scene) -> None:
        self._painter = painter
        self._live: list[Track] = []
        disturbed: list[pygame.Rect] = []
        still = []
        for track in tracks(before, after):
            area = painter.area(track)
            # A still shape above a moving one has to be painted again after it.
            if track.still and track.end and area.collidelist(disturbed) < 0:
                still.append(track.end)
            else:
                self._live.append(track)
                disturbed.append(area)
        self.moves = bool(self._live)
        self._base = painter.blank(after)
        painter.paint(self._base, still)

    def paint(self, surface: pygame.Surface, share: float) -> None:
        surface.blit(self._base, (0, 0))
        self._painter.paint(surface, (shape for track in self._live for shape in between(track, share)))
