"""Getting from one scene to the next: shapes with the same key glide, the others fade."""

from typing import NamedTuple

from edu_ga.scene.shapes import Scene, Shape


class Track(NamedTuple):
    """One shape's journey. It has no `start` if it appears, and no `end` if it leaves."""

    start: Shape | None
    end: Shape | None

    @property
    def still(self) -> bool:
        return self.start is not None and self.end is not None and self.start[1:18] == self.end[1:18]

    @property
    def morphs(self) -> bool:
        """Whether its size, outline or angle changes smoothly on the way."""
        a, b = self
        if a is None or b is None or a.kind != b.kind or b.kind in ("text", "cells"):
            return False
        return a[5:10] != b[5:10] and list(map(len, a.rings)) == list(map(len, b.rings))


def ease(time: float) -> float:
    """Slow at both ends."""
    time = min(max(time, 0), 1)
    return time * time * (3 - 2 * time)


def tracks(before: Scene, after: Scene) -> list[Track]:
    """Every shape of either scene, from back to front."""
    old = {shape.key: shape for shape in before.shapes}
    new = {shape.key: shape for shape in after.shapes}
    leaving: dict[str | None, list[Track]] = {}  # by the surviving shape that they lie just above
    beneath = None
    for shape in before.shapes:
        if shape.key in new:
            beneath = shape.key
        else:
            leaving.setdefault(beneath, []).append(Track(shape, None))
    result = leaving.get(None, [])
    for shape in after.shapes:
        start = old.get(shape.key)
        if start is None and (origin := old.get(shape.source) or new.get(shape.source)):
            here, there = shape.bounds(), origin.bounds()
            start = shape._replace(x=shape.x + there.cx - here.cx, y=shape.y + there.cy - here.cy)
        result += [Track(start, shape), *leaving.get(shape.key, [])]
    return result


def between(track: Track, share: float) -> Shape:
    """What to paint for a track when it is `share` of the way along."""
    a, b = track
    if a is None or b is None:
        shape = a or b
        assert shape is not None
        # The old leaves before the new arrives, so that two texts are never mixed.
        return Shape(
            shape.key, shape.x, shape.y, shape.alpha * max(0, 2 * (share if b else 1 - share) - 1), *shape[4:]
        )
    if share >= 1:
        return b
    rest = 1 - share
    x, y, alpha = a.x * rest + b.x * share, a.y * rest + b.y * share, a.alpha + (b.alpha - a.alpha) * share
    paint = a if share < 0.5 else b
    if track.morphs:
        rings = b.rings
        if a.rings != b.rings:
            rings = tuple(
                tuple(
                    [
                        (p[0] * rest + q[0] * share, p[1] * rest + q[1] * share)
                        for p, q in zip(old, new, strict=True)
                    ]
                )
                for old, new in zip(a.rings, b.rings, strict=True)
            )
        w, h, radius = a.w * rest + b.w * share, a.h * rest + b.h * share, a.radius * rest + b.radius * share
        return Shape(b.key, x, y, alpha, b.kind, w, h, radius, rings, a.angle * rest + b.angle * share, *paint[10:])
    if a[4:10] == b[4:10] and a.text == b.text and b.kind != "cells":
        return Shape(b.key, x, y, alpha, *paint[4:])
    return b._replace(x=x, y=y) if b.kind == "text" and a.text == b.text else b


def snapshot(before: Scene, after: Scene, share: float) -> Scene:
    """The scene part of the way through a tween."""
    shapes = [shape for track in tracks(before, after) if (shape := between(track, share)).alpha > 0]
    return Scene(after.width, after.height, shapes, after.regions)
