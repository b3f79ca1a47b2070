"""The frames between two scenes. What holds still is painted once."""

import math
from collections.abc import Callable

import pygame

from edu_ga.paint.direct import can_draw, draw_directly
from edu_ga.paint.painter import LARGE, Painter
from edu_ga.scene.shapes import Scene, Shape
from edu_ga.scene.track import ALWAYS, Track, between
from edu_ga.scene.tween import HALF, tracks

Stroke = Callable[[pygame.Surface, float], None]  # paints one shape, a share of the way along its track
# More shapes than this cannot be redrawn in a frame, or followed by eye: they change in place.
_MOST_MORPHING = 300


class Transition:
    """`spare` is a finished transition, whose memory is used again."""

    def __init__(self, painter: Painter, before: Scene, after: Scene, spare: "Transition | None" = None) -> None:
        self._painter = painter
        self._strokes: list[Stroke] = []
        disturbed: list[pygame.Rect] = []
        still: list[Shape] = []
        journeys = tracks(before, after)
        if sum(track.morphs for track in journeys) > _MOST_MORPHING:
            journeys = [half for track in journeys for half in (_halves(track) if track.morphs else [track])]
        self.outlines = any(track.outline for track in journeys)
        for track in journeys:
            if not any(shape and shape.visible for shape in track[:2]):
                continue
            area = _area(track, painter.scale)
            # A still shape above a moving one has to be painted again after it.
            if track.end and track.still and area.collidelist(disturbed) < 0:
                still.append(track.end)
            else:
                self._strokes.append(self._stroke(track))
                disturbed.append(area)
        self._base: pygame.Surface = painter.blank(after, spare._base if spare else None)
        painter.paint(self._base, still)

    def paint(self, surface: pygame.Surface, share: float) -> None:
        surface.blit(self._base, (0, 0))
        for stroke in self._strokes:
            stroke(surface, share)

    def _stroke(self, track: Track) -> Stroke:
        painter, a, b = self._painter, track.start, track.end
        plain = track.shown == ALWAYS and not track.hidden
        if plain and a and b and a.look == b.look and b.w * b.h < LARGE and (picture := painter.sprite(b)):
            dx, dy, fading = b.x - a.x, b.y - a.y, b.alpha - a.alpha
            return lambda surface, share: painter.place(
                surface, picture, a.x + dx * share, a.y + dy * share, a.alpha + fading * share
            )
        direct = (track.morphs or track.outline) and a and b and can_draw(a) and can_draw(b)

        def stroke(surface: pygame.Surface, share: float) -> None:
            if not track.opacity(share):
                return
            if direct and share < 1:
                draw_directly(surface, between(track, share), painter.scale, painter.theme)
            else:
                painter.paint(surface, [between(track, share)])

        return stroke


def _halves(track: Track) -> list[Track]:
    return [Track(track.start, track.start, (0, HALF)), Track(track.end, track.end, (HALF, 1))]


def _area(track: Track, scale: float) -> pygame.Rect:
    """The pixels that a shape may touch on its way."""
    turns = track.start and track.end and track.start.angle != track.end.angle
    rects = []
    for shape in filter(None, track[track.start is track.end or track.still : 2]):
        margin = 2 + shape.width + (shape.h / 3 if shape.kind == "text" else 0)
        if turns and shape.rings:
            reach = max(math.hypot(*point) for point in shape.rings[0])
            x, y, w, h = shape.x - reach, shape.y - reach, 2 * reach, 2 * reach
        else:
            x, y, w, h = shape.bounds()
        rects.append(
            pygame.Rect(
                (x - margin) * scale, (y - margin) * scale, (w + 2 * margin) * scale, (h + 2 * margin) * scale
            )
        )
    return rects[0].union(rects[-1])
