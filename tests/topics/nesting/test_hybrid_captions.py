"""What the hybrid's replay says and asks, against measurements made with shapely."""

import math
import re
from itertools import combinations, pairwise

import numpy as np
import pytest
import shapely
from nesting_support import drawn, numbers, small

from edu_ga.story.ga.operators.local_search import before_local_search
from edu_ga.topics.nesting.views.hybrid_problem import HybridView
from edu_ga.topics.nesting.views.hybrid_story import HybridNarrator

SWEEP = [
    {"generations": 2},
    {"seed": 1, "population": 5, "generations": 1, "iterations": 0},
    {"seed": 2, "population": 5, "generations": 1, "iterations": 8, "overhang_weight": 0, "overlap_weight": 1},
    {"seed": 3, "population": 5, "generations": 1, "iterations": 8, "crossover_rate": 0, "mutation_rate": 1},
    {"seed": 4, "population": 2, "generations": 0, "iterations": 8, "distance_weight": 1e6},
]


def shapes_of(view, string):
    """Each part laid out from the one before, with complex numbers. The small parts' mean radius is 1."""
    shapes, place, facing = {}, 0j, 1 + 0j
    for part, ahead, left, turn in string.tolist():
        place += facing * complex(ahead, left)
        facing *= complex(math.cos(turn), math.sin(turn))
        outline = view.job.parts[int(part)].outline
        centre = shapely.minimum_bounding_circle(shapely.Polygon(outline)).centroid
        corners = place + facing * (outline @ (1, 1j) - complex(centre.x, centre.y))
        shapes[int(part)] = np.c_[corners.real, corners.imag]
    return shapes


def gap(a, b):
    """The widest gap across any edge, from the Minkowski difference; negative where they overlap."""
    ring = shapely.MultiPoint((a[:, None] - b).reshape(-1, 2)).convex_hull.exterior
    corners = np.array(ring.coords)[:: 1 if ring.is_ccw else -1] @ (1, 1j)
    edges = np.diff(corners)
    return float((np.conj(edges / abs(edges)) * corners[:-1]).imag.max())


def terms(view, string):
    shapes, (k1, k2, k3) = list(shapes_of(view, string).values()), view.minimiser.weights
    length, height = np.ptp(np.vstack(shapes), axis=0)
    over = max(0, height - 3)
    return {
        "scrap": (3 + over) * length - sum(shapely.Polygon(shape).area for shape in shapes),
        "gaps": k1 * sum(max(0, gap(a, b)) ** 2 for a, b in pairwise(shapes)),
        "overhang": k2 * over**2,
        "overlap": k3 * sum(min(0, gap(a, b)) for a, b in combinations(shapes, 2)) ** 2,
    }


def narrated(settings):
    tree = small("hybrid", **settings)
    narrator = HybridNarrator(HybridView(tree.story.recording))
    return tree, narrator, narrator.hybrid


def test_the_largest_term_is_the_one_that_measures_largest():
    answers = set()
    for tree, narrator, view in map(narrated, SWEEP):
        for individual in range(len(view.history.objective))[-8:]:
            start = tree.moment((*narrator.build_path(individual), 1))
            measured = terms(view, before_local_search(view, individual))
            if question := start.question():
                largest = max(measured, key=measured.get)
                assert question.answer.startswith(largest)
                assert start.caption.endswith(f"{largest}.")
                answers.add(largest)
    assert answers == {"scrap", "gaps", "overhang", "overlap"}


def test_the_worked_terms_are_the_measured_ones():
    tree, narrator, view = narrated(SWEEP[0])
    measured = terms(view, before_local_search(view, narrator.followed))
    said = [numbers(tree.moment(tree.read(f"terms/{step}")).caption)[-1] for step in range(1, 5)]
    assert said[0] == pytest.approx(measured["scrap"], rel=0.01)
    # Each of up to two lengths in a term includes a clearance of 0.003, and is rounded to 0.01.
    weights = np.array([500, 1000, 1000])
    assert np.sqrt(said[1:] / weights) == pytest.approx(np.sqrt(list(measured.values())[1:] / weights), abs=0.016)
    assert min(said) > 1


@pytest.mark.parametrize("settings", SWEEP[1:])
def test_an_iteration_names_the_term_that_falls_most(settings):
    tree = small("hybrid", **settings)
    *steps, _ = tree.children((0, 1))
    assert ("takes no step" in tree.moment((0, 1)).caption) == (len(steps) == 1)
    for earlier, step in pairwise(steps):
        before, after = (
            {row[0].text: float(row[2].replace(",", "")) for row in moment.side[0].table().rows[:4]}
            for moment in (earlier, step)
        )
        falls = {name: before[name] - after[name] for name in before}
        for name in [name for name in falls if f"The {name} term falls most" in step.caption]:
            assert falls[name] > 0
            assert falls[name] == pytest.approx(max(falls.values()), abs=0.01 * max(before.values()))


@pytest.mark.parametrize("settings", SWEEP[:4])
def test_links_and_blocks_come_from_where_they_are_said_to(settings):
    tree, narrator, view = narrated(settings)
    for child in view.history.births(1)[:6]:
        string, build = before_local_search(view, child), narrator.build_path(child)
        parents = dict(zip("AB", map(view.history.genome, view.history.parents(child)), strict=False))
        blocks = tree.moment((*build[:-1], build[-1] - 1))
        for gene, step in zip(string.tolist(), blocks.inside(), strict=True):
            if question := step.question():
                holders = [f"from parent {name}" for name, parent in parents.items() if gene in parent.tolist()]
                assert question.answer in (holders or ["drawn at random"])
        for chain, name in re.findall(r"([\d–]+) from ([AB])", blocks.caption):
            parts = [int(part) - 1 for part in chain.split("–")]
            there, here = (
                np.vstack([shapes_of(view, one)[part] for part in parts]) for one in (parents[name], string)
            )
            assert np.hypot(*(here - here[0]).T) == pytest.approx(np.hypot(*(there - there[0]).T), abs=1e-4)


def test_a_link_is_worked_out_to_where_it_leads():
    tree = small("hybrid", **SWEEP[0])
    for step in tree.children(tree.read("link")):
        lines = (numbers(drawn(step.stage)[f"working/line{line}"].text) for line in range(4))
        (_, x0, y0, angle), (ahead, left, turn), (_, x, y), (final,) = lines
        expected = complex(x0, y0) + np.exp(1j * math.radians(angle)) * complex(ahead, left)
        assert complex(x, y) == pytest.approx(expected, abs=0.01)
        assert final == (angle + turn) % 360


@pytest.mark.parametrize("settings", SWEEP)
def test_named_moments_the_tour_and_the_clip_work_on_any_run(settings):
    tree = small("hybrid", **settings)
    assert all(drawn(tree.moment(path).stage) for path in tree.names().values())
    paths = [stop.path for stop in tree.story.tour()]
    assert paths[:-1] == sorted(paths[:-1])
    paths += [stop.at for stop in tree.story.clip() if not isinstance(stop.at, str)]
    assert all(tree.nearest(path) == path for path in paths)
