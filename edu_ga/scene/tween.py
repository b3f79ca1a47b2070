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


def between(track: Track, share: float) -> list[Shape]:
    """What to paint for a track when it is `share` of the way along."""
    a, b = track
    if a is None or b is None:
        shape = a or b
        assert shape is not None
        # The old leaves before the new arrives, so that two texts are never mixed.
        return [shape._replace(alpha=shape.alpha * max(0, 2 * (share if b else 1 - share) - 1))]

    def part(start: float, end: float) -> float:
        return start + (end - start) * share

    x, y, alpha = part(a.x, b.x), part(a.y, b.y), part(a.alpha, b.alpha)
    if a.look == b.look:
        return [Shape(b.key, x, y, alpha, *b[4:])]
    if a.kind != b.kind or b.kind in ("text", "cells") or list(map(len, a.rings)) != list(map(len, b.rings)):
        return [b._replace(x=x, y=y) if b.kind == "text" and a.text == b.text else b]
    rings = b.rings
    if a.rings != b.rings:
        rings = tuple(
            tuple((part(p[0], q[0]), part(p[1], q[1])) for p, q in zip(old, new, strict=True))
            for old, new in zip(a.rings, b.rings, strict=True)
        )
    paint = a if share < 0.5 else b
    size = {"w": part(a.w, b.w), "h": part(a.h, b.h), "radius": part(a.radius, b.radius)}
    return [paint._replace(x=x, y=y, alpha=alpha, rings=rings, angle=part(a.angle, b.angle), **size)]  # type: ignore[arg-type]


def snapshot(before: Scene, after: Scene, share: float) -> Scene:
    """The scene part of the way through a tween."""
    shapes = [shape for track in tracks(before, after) for shape in between(track, share) if shape.alpha > 0]
    return Scene(after.width, after.height, shapes, after.regions)
