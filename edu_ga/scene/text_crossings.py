"""Keeps text off text during a tween: a text is hidden for as long as its way crosses another's.

A label on an opaque tile may pass over anything, since the tile covers it.
"""

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.shapes import Shape
from edu_ga.scene.track import ALWAYS, Track

_HALVES = ((0, 0.5), (0.5, 1), ALWAYS)


def carries(tile: Track, start: Shape, end: Shape) -> bool:
    """Whether a track is an opaque tile that has a text on it all the way."""
    return tile.shown == ALWAYS and _backs(tile.start, start) and _backs(tile.end, end)


def _backs(tile: Shape | None, text: Shape) -> bool:
    if not tile or tile.kind not in ("rect", "circle") or not tile.fill or tile.alpha < 1:
        return False
    x, y, w, h = tile.bounds()
    return x - 1 <= text.x <= x + w + 1 - text.w and y - 1 <= text.y - text.h / 2 <= y + h + 1 - text.h


def kept_apart(tracks: list[Track]) -> list[Track]:
    """The same tracks, with `hidden` set. Only a text that moves or changes late can meet another."""
    texts = [
        (index, a, b)
        for index, track in enumerate(tracks)
        if (a := track.start or track.end) and a.kind == "text" and (b := track.end or a)
    ]
    yielding = np.array(
        [(a is not b and a[1:3] != b[1:3]) or tracks[index].shown not in _HALVES for index, a, b in texts], bool
    )
    if not yielding.any():
        return tracks
    rows = []
    for index, a, b in texts:
        track = tracks[index]
        shown = track.shown if track.start and track.end else _HALVES[track.start is None]
        tile = index - 1 - (index > 1 and tracks[index - 1].shown == (0, 0.5))  # past the label that it replaces
        rows.append(
            (a.x, a.y, b.x - a.x, b.y - a.y, b.w, b.h, *shown, index, index and carries(tracks[tile], a, b))
        )
    table = np.array(rows, np.float32)
    carried = table[:, -1] > 0
    for own, others in ((table[yielding & ~carried], table), (table[yielding & carried], table[~carried])):
        if len(own) and len(others):
            for index, since, until in zip(own[:, -2].tolist(), *_crossings(own, others), strict=True):
                if since < until:
                    tracks[int(index)] = tracks[int(index)]._replace(hidden=(since, until))
    return tracks


def _crossings(own: Array, others: Array) -> tuple[list[float], list[float]]:
    """For each of `own`, the first and last share at which it touches one of the others."""
    x, y, dx, dy, w, h, since, until, order, carried = own.T[:, :, None]
    x2, y2, dx2, dy2, w2, h2, since2, until2, order2, carried2 = others.T[:, None, :]
    first, last, reach = np.maximum(since, since2), np.minimum(until, until2), (h + h2) / 2 - 0.45
    for gap, speed, low, high in ((x - x2, dx - dx2, 0.05 - w, w2 - 0.05), (y - y2, dy - dy2, -reach, reach)):
        speed = np.where(speed == 0, 1e-9, speed)
        enters, leaves = (low - gap) / speed, (high - gap) / speed
        first, last = np.maximum(first, np.minimum(enters, leaves)), np.minimum(last, np.maximum(enters, leaves))
    touch = (first < last) & (order != order2) & (np.where(order > order2, carried, carried2) == 0)
    return np.where(touch, first, 1).min(axis=1).tolist(), np.where(touch, last, 0).max(axis=1).tolist()
