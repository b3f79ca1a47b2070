from itertools import combinations

import numpy as np
import pytest
from support import User, shipped

import edu_ga
from edu_ga.topics.bisection.methods.space import Space
from edu_ga.topics.bisection.views.space_story import SpaceNarrator


@pytest.mark.parametrize(("nodes", "columns"), [(4, [1, 4, 1]), (6, [1, 9, 9, 1]), (8, [1, 16, 36, 16, 1])])
def test_columns_and_cuts(nodes, columns):
    recording = edu_ga.run("bisection-space", nodes=nodes)
    space, graph = Space(recording.arrays["space.splits"], recording.arrays["space.cuts"]), recording.problem
    assert np.bincount(space.distances(0))[::2].tolist() == columns

    def cut(side):
        ends = [[graph["names"][node] in side for node in edge] for edge in graph["edges"]]
        return sum(weight for (a, b), weight in zip(ends, graph["weights"], strict=True) if a != b)

    assert recording.objective == cut(recording.solution["sides"][0])
    assert recording.exact["objective"] == min(map(cut, combinations(graph["names"], nodes // 2)))


def test_clicking_a_state_centres_the_columns_on_it():
    user = User(shipped("bisection-space"))
    user.press("home")
    states = [shape for shape in user.app.window.scene.shapes if "Click to centre" in shape.tip]
    chosen = max(states, key=lambda shape: shape.bounds().cx)
    user.click(chosen.key)
    assert user.shape(chosen.key).bounds().cx == pytest.approx(min(shape.bounds().cx for shape in states))
    user.close()


def test_basins_are_where_steepest_ascent_leads():
    recording = shipped("bisection-space")
    space = Space(recording.arrays["space.splits"], recording.arrays["space.cuts"])
    ends = recording.arrays["space.ends"]
    for state, end in enumerate(ends):
        least = space.cuts[space.neighbours(state)].min()
        if least >= space.cuts[state]:
            assert end == state
        else:
            assert space.cuts[end] <= least
    assert set(ends) == set(space.optima)
    basins = SpaceNarrator(recording).basins.groups
    assert sorted(state for basin in basins for state in basin.states) == list(range(70))
    assert all(space.cuts[ends[state]] == space.cuts[basin.end] for basin in basins for state in basin.states)
