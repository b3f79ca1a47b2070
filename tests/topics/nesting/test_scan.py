"""The dots, and the three ways of placing parts on them."""

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from nesting_support import jobs, square

from edu_ga.errors import UserError
from edu_ga.inputs.source import Source
from edu_ga.topics.nesting.methods.paper_scan import checks_of, count_tests, depth, lay_out, marked_sheet, probe
from edu_ga.topics.nesting.methods.placement import Placer
from edu_ga.topics.nesting.methods.stencils import Stencils, make_stencils
from edu_ga.topics.nesting.model import Job
from edu_ga.topics.nesting.readers import read_job
from edu_ga.topics.nesting.readers.patterns import make_pattern


def dot_by_dot(stencils, order):
    """Tries every position in turn, and every dot of the part there."""
    sheet, places = np.zeros((stencils.columns, stencils.rows), bool), []
    for part in order:
        found = []
        for stencil in range(*stencils.options[part]):
            mask = stencils.mask(stencil)
            w, h = mask.shape
            positions = ((x, y) for x in range(len(sheet)) for y in range(stencils.rows - h + 1))
            x, y = next((x, y) for x, y in positions if not (sheet[x : x + w, y : y + h] & mask).any())
            found.append((x + stencils.middle[stencil], y, stencil, x, mask))
        _, y, stencil, x, mask = min(found, key=lambda place: place[:3])
        sheet[x : x + mask.shape[0], y : y + mask.shape[1]] |= mask
        places.append([x, y, stencil])
    return places


@given(jobs(), st.integers(8, 30), st.randoms())
def test_the_kernel_the_papers_scan_and_a_dot_by_dot_scan_agree(job, dots, random):
    stencils = make_stencils(job, dots)
    placer, order = Placer(stencils), np.arange(len(job.parts))
    for start in (0, len(order) // 2):  # The second order opens like the first, so the kernel copies from it.
        random.shuffle(order[start:])
        expected = dot_by_dot(stencils, order)
        assert placer.in_order(order).tolist() == expected
        assert lay_out(stencils, order)[0].tolist() == expected
    assert lay_out(stencils, order, vertex_check=False)[0].tolist() == expected
    assert Placer(Stencils.from_json(job, stencils.to_json())).in_order(order).tolist() == expected


@given(jobs(), st.integers(5, 40))
def test_a_stencil_is_exactly_the_dots_that_the_part_covers_any_area_of(job, dots):
    stencils = make_stencils(job, dots)
    for stencil in range(len(stencils.size)):
        outline, *holes = stencils.rings(stencil)
        mask = stencils.mask(stencil)
        x, y = np.indices(mask.shape)
        areas = shapely.area(shapely.intersection(shapely.Polygon(outline, holes), shapely.box(x, y, x + 1, y + 1)))
        assert mask[areas > 1e-8].all()
        assert (areas[mask] > 0).all()


def probe_at(shapes, places, x, y):
    """The last shape's probe, among the others."""
    job = Job(12, tuple(make_pattern(str(name), shape, angles=[0]) for name, shape in enumerate(shapes)))
    stencils = make_stencils(job, 12)
    return probe(depth(marked_sheet(stencils, np.array(places))), checks_of(stencils, len(shapes) - 1), x, y)


def test_a_vertex_in_another_part_fails_the_first_check_and_jumps_both_distances():
    tried = probe_at([square(5), square(4)], [[0, 2, 0]], 0, 0)
    assert (tried.failed.name, tried.tests, tried.jump) == ("vertex", 4, 4 + 3)


def test_a_crossing_edge_fails_only_the_boundary_check():
    tried = probe_at([square(9, 2), square(3, 8)], [[0, 3, 0]], 2, 0)
    assert (tried.failed.name, tried.tests, tried.jump) == ("boundary", 4 + 18, 5)


def test_a_part_wholly_inside_the_boundary_is_noticed():
    tried = probe_at([square(2), square(8)], [[3, 3, 0]], 0, 0)
    assert (tried.failed.name, tried.jump) == ("inside", 5)


def test_the_vertex_check_saves_most_tests_on_the_36_parts():
    stencils = make_stencils(read_job(Source.asset("parts-36.json")), 72)
    checked, unchecked = count_tests(stencils, np.random.default_rng(1).permutation(36))
    assert unchecked > 3 * checked > 0


def test_a_small_part_settles_in_a_hole():
    frame = make_pattern("frame", square(10), [np.array(square(6)) + 2])
    stencils = make_stencils(Job(10, (frame, make_pattern("tile", square(6)))), 10)
    assert Placer(stencils).in_order(np.arange(2))[:, :2].tolist() == [[0, 0], [2, 2]]


def test_a_part_as_wide_as_the_sheet_fits_whatever_the_dots():
    job = Job(7.3, (make_pattern("bar", square(2, 7.3), angles=[0]),))
    assert all(make_stencils(job, dots).size[0, 1] == dots for dots in range(1, 60))


def test_a_replay_refuses_a_chromosome_that_would_run_off_the_sheet():
    job = Job(10, (make_pattern("long", square(90, 10), angles=[0]), make_pattern("tile", square(1), quantity=3)))
    placer = Placer(Stencils.from_json(job, make_stencils(job, 10).to_json()))
    with pytest.raises(UserError, match="do not match"):
        placer.in_order(np.zeros(4, int))
