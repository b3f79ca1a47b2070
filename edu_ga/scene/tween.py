"""Getting from one scene to the next. assets/player/tween.js follows the same rules.

- A shape glides if it keeps its key and its subject, and its panel keeps its place.
- Otherwise it holds still if the other scene has one just like it, whatever that one's key.
- What is replaced changes in place, half way. Between two individuals it is outlined, before and after.
- The rest fades: the old in the first half, and the new in the second.
- A caption changes last, when its picture is all but there.
"""

from edu_ga.scene.shapes import MARKED, Scene, Shape
from edu_ga.scene.text_crossings import carries, kept_apart
from edu_ga.scene.track import Track, between, can_glide

HALF = 0.5
CAPTION_CHANGES = 0.8
OUTLINES_END = 0.999
MOST_OUTLINES = 240  # More than this pick nothing out.
_GROUNDS = (None, "well", "panel", "grid", "faint")  # fills of what a solution lies on


def ease(time: float) -> float:
    """Slow at both ends."""
    time = min(max(time, 0), 1)
    return time * time * (3 - 2 * time)


def tracks(before: Scene, after: Scene) -> list[Track]:
    """Every shape of either scene, from back to front."""
    return kept_apart(_Change(before, after).tracks())


def frame(before: Scene, after: Scene, share: float) -> Scene:
    """The scene part of the way through a tween."""
    shapes = [shape for track in tracks(before, after) if (shape := between(track, share)).alpha > 0]
    return Scene(after.width, after.height, shapes, after.regions)


def snapshot(before: Scene, after: Scene, share: float) -> Scene:
    """Where a new tween starts that cuts this one short: `after`, but with what glides still on its way."""
    shapes = [
        between(Track(track.start or track.end, track.end), share)
        for track in _Change(before, after).tracks()
        if track.end and track.shown[1] == 1
    ]
    return Scene(after.width, after.height, shapes, after.regions)


def _is_caption(shape: Shape) -> bool:
    return shape.kind == "text" and shape.key.rpartition("/")[2].startswith("caption")


def _placed_on(shape: Shape, other: Shape) -> Shape:
    here, there = shape.bounds(), other.bounds()
    return shape._replace(x=shape.x + there.cx - here.cx, y=shape.y + there.cy - here.cy)


def _spot(shape: Shape) -> tuple[object, ...]:
    return round(shape.x, 1), round(shape.y, 1), shape[3:18]


class _Change:
    """Which shape of the old scene becomes which of the new."""

    def __init__(self, before: Scene, after: Scene) -> None:
        self.before, self.after = before.shapes, after.shapes
        self.old = {shape.key: shape for shape in self.before}
        self.new = {shape.key: shape for shape in self.after}
        self.starts: dict[str, Shape] = {}  # by the new shape's key
        self.replaced: dict[str, bool] = {}  # the subjects that give way or take over, and whether to outline them
        shifted = tuple(f"{name}/" for name, box in after.regions.items() if before.regions.get(name, box) != box)
        for b in self.after:
            if (a := self.old.get(b.key)) is None:
                continue
            if a.subject != b.subject and a.subject and b.subject:
                marked = a.subject[0] == b.subject[0] == MARKED and not b.key.startswith(shifted)
                self.replaced[a.subject] = self.replaced[b.subject] = marked
            if a[1:18] == b[1:18]:
                self.starts[b.key] = b
            elif (
                a.subject == b.subject and not b.key.startswith(shifted) and can_glide(a, b) and not _is_caption(b)
            ):
                self.starts[b.key] = a
        self._pair_the_identical()

    def _pair_the_identical(self) -> None:
        spare = {_spot(a): a for a in self.before if a.key not in self.starts}
        self.heirs = {key: key for key in self.starts}  # by the old shape's key, the new one's
        for b in self.after:
            if spare and b.key not in self.starts and (a := spare.pop(_spot(b), None)):
                self.starts[b.key], self.heirs[a.key] = b, b.key

    def tracks(self) -> list[Track]:
        leaving: dict[str | None, list[Track]] = {}  # by the new shape that they lie just above
        beneath = None
        for a in self.before:
            if a.key in self.heirs:
                beneath = self.heirs[a.key]
            else:
                leaving.setdefault(beneath, []).extend(self._lone(a, arriving=False, beneath=beneath))
        result, beneath = leaving.get(None, []), None
        for b in self.after:
            if start := self.starts.get(b.key):
                result += [Track(start, b), *leaving.get(b.key, [])]
            elif b.source and (origin := self._origin(b)):
                result.append(Track(_placed_on(b, origin), b))
            else:
                result += self._lone(b, arriving=True, beneath=beneath)
            beneath = b.key
        if sum(track.outline for track in result) > MOST_OUTLINES:
            return [track for track in result if not track.outline]
        return result

    def _origin(self, shape: Shape) -> Shape | None:
        """What a new shape flies in from. Nothing flies in a picture that is replacing another."""
        if shape.key in self.old or shape.subject in self.replaced:
            return None
        return self.old.get(shape.source) or self.new.get(shape.source)

    def _lone(self, shape: Shape, arriving: bool, beneath: str | None) -> list[Track]:
        """The track of a shape that is in only one of the scenes, and perhaps its outline's."""
        other = (self.old if arriving else self.new).get(shape.key)
        if _is_caption(shape):
            return [Track(shape, shape, (CAPTION_CHANGES, 1) if arriving else (0, CAPTION_CHANGES))]
        if other is None and shape.subject not in self.replaced:
            return [Track(None, shape) if arriving else Track(shape, None)]
        shown, there = (HALF, 1) if arriving else (0, HALF), shape
        if other and shape.kind == "text" and beneath and beneath in self.starts:
            tile = Track(self.starts[beneath], self.new[beneath])
            if not tile.still and carries(tile, *((other, shape) if arriving else (shape, other))):
                there = _placed_on(shape, other)  # A label that changes stays on its moving tile.
        found = [Track(there, shape, shown) if arriving else Track(shape, there, shown)]
        if self.replaced.get(shape.subject) and stands_out(shape):
            line = shape._replace(
                key=f"{shape.key}.outline", fill=None, stroke="accent", width=3, dash=False, alpha=1
            )
            found.append(Track(line, line, (shown[0], min(shown[1], OUTLINES_END)), outline=True))
        return found


def stands_out(shape: Shape) -> bool:
    """Whether a shape is a part of a solution, and large enough to outline."""
    return (
        shape.kind in ("rect", "circle", "polygon") and shape.fill not in _GROUNDS and min(shape.bounds()[2:]) >= 8
    )
