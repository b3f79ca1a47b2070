"""One shape's way from a scene to the next."""

from typing import NamedTuple

from edu_ga.scene.shapes import Shape

Span = tuple[float, float]  # two shares of the way
ALWAYS: Span = (0, 1)
DIMMING = 0.08  # the share of the way in which a text fades before it would touch another, and after


class Track(NamedTuple):
    """It has no `start` if it fades in, and no `end` if it fades out."""

    start: Shape | None
    end: Shape | None
    shown: Span = ALWAYS  # it appears and vanishes at once at the ends of this
    hidden: Span | None = None  # while it would lie over other text
    outline: bool = False  # it only marks a shape that is being replaced

    @property
    def still(self) -> bool:
        return self.start is self.end and self.shown == ALWAYS and not self.hidden

    @property
    def morphs(self) -> bool:
        """Whether its size, outline or angle changes smoothly on the way."""
        a, b = self.start, self.end
        return a is not b and a is not None and b is not None and a[5:10] != b[5:10]

    def opacity(self, share: float) -> float:
        """From 0 to 1, apart from the shape's own."""
        a, b, (since, until), hidden, _ = self
        if share < since or (until < 1 and share >= until):
            return 0
        if a is None or b is None:  # The old has left before the new arrives.
            return min(max(0, 2.5 * (share - 0.5 if b else 0.5 - share)), 1)
        if hidden and share < 1:
            return min(max(0, hidden[0] - share, share - hidden[1]) / DIMMING, 1)
        return 1


def can_glide(a: Shape, b: Shape) -> bool:
    """Whether there is a picture for every point between two shapes."""
    if a.kind != b.kind:
        return False
    if b.kind == "text":
        return (a.text, a.h, a.face) == (b.text, b.h, b.face)
    if b.kind == "cells":
        return a.look == b.look
    return list(map(len, a.rings)) == list(map(len, b.rings))


def between(track: Track, share: float) -> Shape:
    """What to paint for a track when it is `share` of the way along."""
    a, b, opacity = track.start, track.end, track.opacity(share)
    if a is None or b is None or a is b or share >= 1:
        shape = b or a
        assert shape is not None
        return shape if opacity == 1 else Shape(shape.key, shape.x, shape.y, shape.alpha * opacity, *shape[4:])
    rest = 1 - share
    x, y = a.x * rest + b.x * share, a.y * rest + b.y * share
    alpha, paint = opacity * (a.alpha + (b.alpha - a.alpha) * share), a if share < 0.5 else b
    if not track.morphs:
        return Shape(b.key, x, y, alpha, *paint[4:])
    rings = b.rings
    if a.rings != b.rings:
        rings = tuple(
            tuple([(p[0] * rest + q[0] * share, p[1] * rest + q[1] * share) for p, q in zip(old, new, strict=True)])
            for old, new in zip(a.rings, b.rings, strict=True)
        )
    w, h, radius = a.w * rest + b.w * share, a.h * rest + b.h * share, a.radius * rest + b.radius * share
    return Shape(b.key, x, y, alpha, b.kind, w, h, radius, rings, a.angle * rest + b.angle * share, *paint[10:])
