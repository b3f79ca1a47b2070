"""The frames between two scenes. What holds still is painted once."""

import math
from collections.abc import Callable
from itertools import islice

import pygame

from edu_ga.paint.direct import can_draw, draw_directly
from edu_ga.paint.painter import LARGE, Painter
from edu_ga.scene.shapes import Scene
from edu_ga.scene.track import ALWAYS, Track, between
from edu_ga.scene.tween import HALF, OUTLINES_END, tracks

Stroke = Callable[[pygame.Surface, float], None]  # paints one shape, a share of the way along its track
# More shapes than this cannot be redrawn in a frame, or followed by eye: they change in place.
_MOST_MORPHING = 300
_FEW = 60  # So few changing shapes are quicker painted in each frame than kept as a picture.


class Transition:
    """`spare` is a finished transition, whose memory is used again. A `fleeting` one outlines nothing."""

    def __init__(
        self,
        painter: Painter,
        before: Scene,
        after: Scene,
        spare: "Transition | None" = None,
        fleeting: bool = False,
    ) -> None:
        self._painter = painter
        journeys = [track for track in tracks(before, after) if not (fleeting and track.outline)]
        if sum(track.morphs for track in journeys) > _MOST_MORPHING:
            journeys = [half for track in journeys for half in (_halves(track) if track.morphs else [track])]
        self.outlines = any(track.outline for track in journeys)
        still, self._changing, moving = _layers(journeys, painter.scale)
        if len(self._changing) < _FEW:
            self._changing, moving = [], self._changing + moving
        self._strokes = [self._stroke(track) for track in moving]
        self._base: pygame.Surface = painter.blank(after, spare._base if spare else None)
        painter.paint(self._base, [track.end for track in still if track.end])
        self._changed: pygame.Surface | None = spare._changed if spare else None
        self._phase: object = None
        self._coming = (track.end for track in journeys if track.end and track.shown[0] and not track.outline)

    def paint(self, surface: pygame.Surface, share: float) -> None:
        surface.blit(self._ground(share), (0, 0))
        for stroke in self._strokes:
            stroke(surface, share)

    def _ground(self, share: float) -> pygame.Surface:
        """The picture without what moves. It is painted again only when something in it changes."""
        if not self._changing:
            return self._base
        if self._changed is None or self._changed.get_size() != self._base.get_size():
            self._changed = self._base.copy()
        phase = (share >= HALF, self.outlines and share >= OUTLINES_END)
        if phase != self._phase:
            self._phase = phase
            self._changed.blit(self._base, (0, 0))
            for track in self._changing:
                if track.outline:
                    self._stroke(track)(self._changed, share)
                elif track.end and track.opacity(share):
                    self._painter.paint(self._changed, [track.end])
        elif share < HALF:  # A quiet frame makes some pictures ahead, so that the one half way is not late.
            for shape in islice(self._coming, _FEW):
                if shape.visible:
                    self._painter.sprite(shape)
        return self._changed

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


def _layers(journeys: list[Track], scale: float) -> tuple[list[Track], list[Track], list[Track]]:
    """What holds still, what changes in place, and what moves or fades. A shape joins any that it lies above."""
    layers: tuple[list[Track], list[Track], list[Track]] = ([], [], [])
    changed: list[pygame.Rect] = []
    moved: list[pygame.Rect] = []
    for track in journeys:
        a, b = track.start, track.end
        if not ((a and a.visible) or (b and b.visible)):
            continue
        still = track.still
        if still and not (changed or moved):
            layers[0].append(track)
            continue
        area = _area(track, scale)
        sudden = a is b and not track.hidden and HALF in track.shown
        if not (still or sudden) or area.collidelist(moved) >= 0:
            layers[2].append(track)
            moved.append(area)
        elif sudden or area.collidelist(changed) >= 0:
            layers[1].append(track)
            changed.append(area)
        else:
            layers[0].append(track)
    return layers


def _halves(track: Track) -> list[Track]:
    return [Track(track.start, track.start, (0, HALF)), Track(track.end, track.end, (HALF, 1))]


def _area(track: Track, scale: float) -> pygame.Rect:
    """The pixels that a shape may touch on its way."""
    turns = track.start and track.end and track.start.angle != track.end.angle
    rects = []
    for shape in filter(None, [track.end] if track.start is track.end else [track.start, track.end]):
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
