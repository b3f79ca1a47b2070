"""Closing the gaps that the dots leave, by sliding the true outlines together.

Parts are cut into triangles. Two triangles do not overlap while some edge of one has the other wholly
outside it, and for a given edge that is linear in the parts' moves. So each round picks an edge for every
close pair and solves a linear programme for the small moves that shorten the sheet most.
"""

from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.topics.nesting.model import Job, Pose

MOST_ROUNDS = 30
MOST_CORNERS = 20_000
STEP = 0.08  # the longest move in a round; lengths here are in units of a typical part's side
LEFTWARD = 0.3  # the weight of the parts' mean x beside the length, so that those inside make room too
TOUCHING = 1e-10  # an overlap thinner than this is rounding error


class Walls(NamedTuple):
    """For each close pair of triangles: their parts, a direction from the first to the second, and the gap."""

    first: Array
    second: Array
    normal: Array
    gap: Array


def corners(job: Job) -> int:
    return sum(len(ring) for part in job.parts for ring in (part.outline, *part.holes))


def compact(job: Job, poses: list[Pose]) -> list[list[Pose]]:
    """The layout after each round that shortened it."""
    unit = float(np.sqrt(np.median([part.area for part in job.parts])))
    triangles, owner = _triangles(job, poses)
    triangles, moved = triangles / unit, np.zeros((len(poses), 2))
    walls, rounds, length = _walls(triangles, owner), [], triangles[..., 0].max()
    for _ in range(MOST_ROUNDS):
        moves = _best_moves(triangles, owner, walls, job.width / unit)
        if moves is None:
            break
        triangles, moved = triangles + moves[owner, None], moved + moves * unit
        walls = _walls(triangles, owner)
        if walls.gap.min(initial=0) < -TOUCHING or _overhang(triangles, job.width / unit) > TOUCHING:
            break  # The solver's own tolerance has let something overlap.
        if triangles[..., 0].max() < length - 1e-3:
            length = triangles[..., 0].max()
            rounds.append(
                [Pose(x + dx, y + dy, angle) for (x, y, angle), (dx, dy) in zip(poses, moved, strict=True)]
            )
        elif -moves[:, 0].mean() < 1e-4:
            break
    return rounds


def _overhang(triangles: Array, width: float) -> float:
    return float(max(-triangles.min(), triangles[..., 1].max() - width))


def _triangles(job: Job, poses: list[Pose]) -> tuple[Array, Array]:
    """Their corners, clockwise, and the part that each belongs to."""
    import shapely

    cut = []
    for pattern in job.patterns:
        pieces = shapely.constrained_delaunay_triangles(shapely.Polygon(pattern.outline, pattern.holes))
        cut.append(shapely.get_coordinates(shapely.orient_polygons(pieces, exterior_cw=True)).reshape(-1, 4, 2))
    placed = [pose.apply(cut[kind][:, :3]) for kind, pose in zip(job.kinds, poses, strict=True)]
    return np.concatenate(placed), np.repeat(np.arange(len(placed)), [len(own) for own in placed])


def _walls(triangles: Array, owner: Array) -> Walls:
    """Of the six edges of each pair that could meet in a round, the one with the widest gap."""
    import shapely

    boxes = shapely.box(*(triangles.min(axis=1) - STEP).T, *(triangles.max(axis=1) + STEP).T)
    a, b = shapely.STRtree(boxes).query(boxes)
    a, b = a[owner[a] < owner[b]], b[owner[a] < owner[b]]
    edges = np.roll(triangles, -1, axis=1) - triangles
    outward = edges[..., ::-1] * (-1, 1) / np.linalg.norm(edges, axis=2, keepdims=True)
    normals = np.concatenate([outward[a], -outward[b]], axis=1)
    along_a, along_b = (normals @ triangles[side].transpose(0, 2, 1) for side in (a, b))
    gaps = along_b.min(axis=2) - along_a.max(axis=2)
    normal, gap = normals[np.arange(len(a)), gaps.argmax(axis=1)], gaps.max(axis=1)
    close = gap < 2 * STEP * np.abs(normal).sum(axis=1)
    return Walls(owner[a][close], owner[b][close], normal[close], gap[close])


def _best_moves(triangles: Array, owner: Array, walls: Walls, width: float) -> Array | None:
    """The unknowns are each part's (dx, dy), and last the length."""
    from scipy import sparse
    from scipy.optimize import linprog

    starts = np.flatnonzero(np.diff(owner, prepend=-1))
    low, high = (
        np.minimum.reduceat(triangles.min(axis=1), starts),
        np.maximum.reduceat(triangles.max(axis=1), starts),
    )
    count = len(starts)
    apart = sparse.coo_array(  # normal · (first's move − second's move) ≤ gap
        (
            np.column_stack([walls.normal, -walls.normal]).ravel(),
            (
                np.repeat(np.arange(len(walls.gap)), 4),
                (
                    2 * np.column_stack([walls.first, walls.first, walls.second, walls.second]) + (0, 1, 0, 1)
                ).ravel(),
            ),
        ),
        shape=(len(walls.gap), 2 * count + 1),
    )
    within = sparse.hstack([sparse.kron(sparse.eye(count), [[1, 0]]), -np.ones((count, 1))])  # right + dx ≤ length
    least, most = np.clip(-low, -STEP, 0), np.clip((np.inf, width) - high, 0, STEP)
    solved = linprog(
        [*[LEFTWARD / count, 0] * count, 1],
        sparse.vstack([apart, within]),
        np.r_[np.maximum(walls.gap, 0), -high[:, 0]],
        bounds=[*zip(least.ravel(), most.ravel(), strict=True), (0, high[:, 0].max())],
        options={"primal_feasibility_tolerance": TOUCHING},
    )
    return solved.x[:-1].reshape(count, 2) if solved.success else None
