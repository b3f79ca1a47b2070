import numpy as np
import pytest
import shapely
from nesting_support import check_layout

import edu_ga
from edu_ga.recording.history import History
from edu_ga.topics.nesting.methods.coordinates import Coordinates
from edu_ga.topics.nesting.methods.stencils import make_stencils
from edu_ga.topics.nesting.readers.jigsaw import jigsaw
from edu_ga.topics.nesting.views.search_spaces import power_of_ten, space_sizes


@pytest.mark.parametrize(("parts", "length"), [(13, 100), (14, 110)])
def test_a_puzzle_fills_its_rectangle_and_has_concave_parts(parts, length):
    exact = edu_ga.run("nesting-jigsaw", parts=parts, population=2, generations=0).exact
    check_layout(exact["solution"], exact["objective"])
    assert (exact["objective"], exact["solution"]["density"]) == (length, pytest.approx(1))
    outlines = [shapely.Polygon(part["outline"]) for part in exact["solution"]["parts"]]
    assert len(outlines) == parts
    assert sum(outline.convex_hull.area > outline.area for outline in outlines) > parts / 2


def test_orders_solve_it_on_19_of_20_seeds_and_seldom_at_once():
    histories = [History.of(edu_ga.run("nesting-jigsaw", seed=seed)) for seed in range(20)]
    assert sum(history.objective.min() == 100 for history in histories) >= 19
    assert sum(history.spread[0, 0] == 100 for history in histories) < 10


def test_coordinates_do_not_solve_it_with_the_same_budget():
    recording = edu_ga.run("nesting-jigsaw", encoding="coordinates")
    check_layout(recording.solution, recording.objective)
    assert 100 < recording.arrays["individuals.objective"].min() < History.of(recording).spread[0, 0]


def test_the_coordinate_score_is_length_plus_the_true_overlap():
    job, _ = jigsaw(13)
    stencils = make_stencils(job, 60)
    coordinates = Coordinates(stencils, penalty=3)
    for genome in [coordinates.initial_genome(np.random.default_rng(1)), np.ones(coordinates.length, int)]:
        places = coordinates.places(genome)
        poses = stencils.poses(np.arange(13), places)
        union = shapely.union_all([shapely.Polygon(poses[part].apply(job.parts[part].outline)) for part in poses])
        assert coordinates.score(genome, places) == pytest.approx(union.bounds[2] + 3 * (6000 - union.area) / 60)
    assert union.bounds[2:] == (160, 60)  # All ones is the far corner.


def test_the_search_spaces():
    sizes = space_sizes(Coordinates(make_stencils(jigsaw(13)[0], 60), 0))
    assert power_of_ten(sizes["order"]) == "6.2 × 10⁹"  # 13!
    assert power_of_ten(sizes["coordinates"]) == "6.1 × 10⁵⁴"  # 13 parts of 8 + 6 bits


def test_on_another_sheet_no_optimum_is_claimed():
    recording = edu_ga.run("nesting-jigsaw", width=50, population=2, generations=0)
    assert (recording.exact, recording.solution["width"]) == (None, 50)
