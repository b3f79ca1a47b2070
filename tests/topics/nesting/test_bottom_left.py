import pytest
import shapely
from support import public_data, shipped

import edu_ga


def check_layout(recording):
    solution = recording.solution
    parts = [shapely.Polygon(part["outline"], part["holes"]) for part in solution["parts"]]
    area, union = sum(part.area for part in parts), shapely.union_all(parts)
    assert union.area == pytest.approx(area, rel=1e-9)
    assert shapely.box(0, 0, solution["length"], solution["width"]).buffer(1e-7).contains(union)
    assert recording.objective == pytest.approx(union.bounds[2])
    assert solution["density"] == pytest.approx(area / solution["width"] / solution["length"])


def test_the_shipped_layout_is_sound():
    assert len(shipped("nesting-bottom-left").solution["parts"]) == 36
    check_layout(shipped("nesting-bottom-left"))


@pytest.mark.parametrize("crossover", ["cx", "pmx", "ox"])
def test_each_crossover_gives_a_sound_layout_that_is_the_best_recorded(crossover):
    recording = edu_ga.run("nesting-bottom-left", crossover=crossover, generations=3)
    check_layout(recording)
    assert recording.objective == pytest.approx(recording.arrays["individuals.objective"].min())


@pytest.mark.parametrize(("name", "parts"), [("albano", 24), ("fu", 12), ("shapes0", 43), ("shirts", 99)])
def test_public_files(name, parts):
    path = public_data(f"nesting/{name}.json")
    recording = edu_ga.run("nesting-bottom-left", input=path, population=4, generations=1)
    assert len(recording.solution["parts"]) == parts
    check_layout(recording)
