"""Fujita's eq. 9, the penalty function that the minimiser lowers, and its gradient.

`links` has a row (x, y, θ) for each part of the string: where it lies, seen from the part before it (eq. 6).
`places` has a row (x, y, angle) for each part, by its number, on the sheet.
"""

import math

import numpy as np

from edu_ga.kernels import kernel
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.methods.hulls import Hulls

# A penalty always leaves a little overlap, so the minimiser aims for a gap this wide, in mean radii.
CLEARANCE = 0.003

Weights = tuple[float, float, float]  # k1, k2 and k3


@kernel
def unfold(hulls: Hulls, order: Array, links: Array) -> Array:
    """Follow the string from its first part, which lies at the origin."""
    places = np.zeros((len(order), 3))
    x = y = angle = 0.0
    for position in range(len(order)):
        part = order[position]
        if position:
            cos, sin = math.cos(angle), math.sin(angle)
            x += cos * links[position, 0] - sin * links[position, 1]
            y += sin * links[position, 0] + cos * links[position, 1]
        wanted = angle = angle + links[position, 2]
        nearest = -2.0
        for allowed in hulls.angles[part]:  # An input may forbid free turning.
            if math.isnan(allowed):
                break
            if math.cos(allowed - wanted) > nearest:
                nearest, angle = math.cos(allowed - wanted), allowed
        places[part, 0], places[part, 1], places[part, 2] = x, y, angle
    return places


@kernel
def lay_out(hulls: Hulls, places: Array) -> Array:
    """Four rows: every corner's x and y, and the x and y of its edge's normal."""
    laid = np.empty((4, len(hulls.corners)))
    for part in range(len(places)):
        x, y, cos, sin = places[part, 0], places[part, 1], math.cos(places[part, 2]), math.sin(places[part, 2])
        for corner in range(hulls.first[part], hulls.first[part + 1]):
            along, across = hulls.corners[corner, 0], hulls.corners[corner, 1]
            laid[0, corner], laid[1, corner] = x + cos * along - sin * across, y + sin * along + cos * across
            along, across = hulls.normals[corner, 0], hulls.normals[corner, 1]
            laid[2, corner], laid[3, corner] = cos * along - sin * across, sin * along + cos * across
    return laid


@kernel
def widest_gap(laid: Array, first: Array, a: int, b: int, enough: float) -> tuple[float, int, int]:
    """The edge of part a that part b is furthest outside: (the gap, that edge, b's nearest corner to it).

    The search ends at a gap of `enough`.
    """
    start, stop = first[b], first[b + 1]
    widest, best_edge, best_corner, corner = -math.inf, 0, 0, start
    for edge in range(first[a], first[a + 1]):
        nx, ny = laid[2, edge], laid[3, edge]
        reach = nx * laid[0, corner] + ny * laid[1, corner]
        # As the edges go round a, the nearest corner goes round b: only the first edge looks at every corner.
        following = corner
        for _ in range(stop - start - 1):
            following = following + 1 if following + 1 < stop else start
            other = nx * laid[0, following] + ny * laid[1, following]
            if other <= reach:
                reach, corner = other, following
            elif edge > first[a]:
                break
        gap = reach - nx * laid[0, edge] - ny * laid[1, edge]
        if gap > widest:
            widest, best_edge, best_corner = gap, edge, corner
            if gap >= enough:
                break
    return widest, best_edge, best_corner


@kernel
def add_slope(slopes: Array, places: Array, part: int, x: float, y: float, dx: float, dy: float) -> None:
    """A function rises at the rate (dx, dy) as the point (x, y) of a part moves; add that to the part's slopes."""
    slopes[part, 0] += dx
    slopes[part, 1] += dy
    slopes[part, 2] += (x - places[part, 0]) * dy - (y - places[part, 1]) * dx


@kernel
def pair_terms(hulls: Hulls, order: Array, places: Array, laid: Array) -> tuple[float, float, Array, Array]:
    """Dist2 (eq. 5) and Overlap (eq. 1), then their slopes by each part's place.

    Both come from the widest gap across any edge of two parts; where it is negative, it is the depth of overlap.
    """
    dist2 = overlap = 0.0
    dist2_slopes, overlap_slopes = np.zeros(places.shape), np.zeros(places.shape)
    first, radii = hulls.first, hulls.radii
    for i in range(len(order)):
        for j in range(i + 1, len(order)):
            a, b = order[i], order[j]
            dx, dy, reach = places[a, 0] - places[b, 0], places[a, 1] - places[b, 1], radii[a] + radii[b]
            if j > i + 1 and dx * dx + dy * dy > reach * reach:
                continue
            enough = CLEARANCE if j > i + 1 else math.inf
            gap, edge, corner = widest_gap(laid, first, a, b, enough)
            if gap >= enough:
                continue
            other_gap, other_edge, other_corner = widest_gap(laid, first, b, a, enough)
            if other_gap > gap:
                gap, edge, corner, a, b = other_gap, other_edge, other_corner, b, a
            if gap >= enough:
                continue
            gap -= CLEARANCE
            if gap < 0:
                overlap, slopes, rate = overlap - gap, overlap_slopes, -1.0
            else:
                dist2, slopes, rate = dist2 + gap * gap, dist2_slopes, 2 * gap
            x, y, nx, ny = laid[0, corner], laid[1, corner], laid[2, edge], laid[3, edge]
            add_slope(slopes, places, b, x, y, rate * nx, rate * ny)
            add_slope(slopes, places, a, x, y, -rate * nx, -rate * ny)
    return dist2, overlap, dist2_slopes, overlap_slopes


@kernel
def by_links(hulls: Hulls, order: Array, places: Array, slopes: Array) -> Array:
    """The chain rule: changing a link moves its part, and all the parts after it, as one rigid piece."""
    gradient = np.zeros(places.shape)
    dx = dy = turn = 0.0
    for position in range(len(order) - 1, -1, -1):
        part = order[position]
        dx, dy, turn = dx + slopes[part, 0], dy + slopes[part, 1], turn + slopes[part, 2]
        if not math.isnan(hulls.angles[part, 0]):
            turn = 0.0
        gradient[position, 2] = turn
        if position:
            before = order[position - 1]
            cos, sin = math.cos(places[before, 2]), math.sin(places[before, 2])
            gradient[position, 0], gradient[position, 1] = cos * dx + sin * dy, cos * dy - sin * dx
            turn += (places[part, 0] - places[before, 0]) * dy - (places[part, 1] - places[before, 1]) * dx
    return gradient


@kernel
def objective(
    hulls: Hulls, weights: Weights, order: Array, links: Array
) -> tuple[float, Array, tuple[float, float, float, float]]:
    """Obj = Scrap + k1 Dist2 + k2 δ² + k3 Overlap², its gradient by the links, and its four terms."""
    k1, k2, k3 = weights
    places = unfold(hulls, order, links)
    laid = lay_out(hulls, places)
    dist2, overlap, dist2_slopes, overlap_slopes = pair_terms(hulls, order, places, laid)
    slopes = k1 * dist2_slopes + 2 * k3 * overlap * overlap_slopes

    # The sheet is laid against the leftmost and the lowest corner (§2.1).
    left, right, bottom, top = laid[0].argmin(), laid[0].argmax(), laid[1].argmin(), laid[1].argmax()
    length = laid[0, right] - laid[0, left]
    overhang = max(0.0, laid[1, top] - laid[1, bottom] + CLEARANCE - hulls.width)
    along = hulls.width + overhang
    across = length + 2 * k2 * overhang if overhang > 0 else 0.0
    for corner, dx, dy in ((right, along, 0.0), (left, -along, 0.0), (top, 0.0, across), (bottom, 0.0, -across)):
        part = 0
        while hulls.first[part + 1] <= corner:
            part += 1
        add_slope(slopes, places, part, laid[0, corner], laid[1, corner], dx, dy)

    terms = along * length - hulls.area, k1 * dist2, k2 * overhang * overhang, k3 * overlap * overlap
    return terms[0] + terms[1] + terms[2] + terms[3], by_links(hulls, order, places, slopes), terms
