"""The three lessons on the dot grid, from input to reported layout."""

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from nesting_support import check_layout, jobs, square, write_job
from support import public_data, screen_faults, shipped

import edu_ga
from edu_ga.errors import UserError
from edu_ga.recording.history import History
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.topics.nesting.model import Job
from edu_ga.topics.nesting.readers.patterns import make_pattern

LESSONS = ["nesting-bottom-left", "nesting-jigsaw", "nesting-rotation"]
WAYS = {
    "order": ("nesting-bottom-left", {}),
    "strong": ("nesting-bottom-left", {"preset": "strong"}),
    "rotation": ("nesting-rotation", {}),
    "strong rotation": ("nesting-rotation", {"preset": "strong"}),
    "coordinates": ("nesting-jigsaw", {"encoding": "coordinates"}),
}


def check(recording):
    check_layout(recording.solution, recording.objective)


@pytest.mark.parametrize(("name", "parts"), list(zip(LESSONS, [36, 13, 30], strict=True)))
def test_the_shipped_layout_is_sound(name, parts):
    assert len(shipped(name).solution["parts"]) == parts
    check(shipped(name))


@pytest.mark.parametrize("way", WAYS)
@settings(max_examples=15)
@given(job=jobs())
def test_random_parts_give_a_sound_layout_of_the_same_parts(way, job, tmp_path_factory):
    name, options = WAYS[way]
    path = write_job(job, tmp_path_factory.mktemp("job") / "parts.json")
    recording = edu_ga.run(name, input=path, population=4, generations=2, dots=25, **options)
    check(recording)
    areas = [shapely.Polygon(part["outline"], part["holes"]).area for part in recording.solution["parts"]]
    assert areas == pytest.approx([part.area for part in job.parts])


@pytest.mark.parametrize("crossover", ["cx", "pmx", "ox"])
def test_each_crossover_gives_a_sound_layout_that_is_the_best_recorded(crossover):
    recording = edu_ga.run("nesting-bottom-left", crossover=crossover, generations=3)
    check(recording)
    assert recording.objective == pytest.approx(recording.arrays["individuals.objective"].min())


@pytest.mark.parametrize(("name", "parts"), [("albano", 24), ("dagli", 30), ("shirts", 99), ("swim_c", 48)])
def test_compaction_shortens_public_files_soundly(name, parts):
    options = {"input": public_data(f"nesting/{name}.json"), "population": 4, "generations": 1, "dots": 90}
    plain, compacted = (edu_ga.run("nesting-bottom-left", compact=compact, **options) for compact in (False, True))
    assert len(compacted.solution["parts"]) == parts
    check(plain)
    check(compacted)
    assert compacted.objective < plain.objective


def test_without_duplicates_no_order_of_patterns_is_evaluated_twice():
    for duplicates in (True, False):
        recording = edu_ga.run("nesting-bottom-left", population=10, generations=30, duplicates=duplicates)
        patterns = recording.arrays["individuals.genome"] // 4  # There are four copies of each.
        assert (len(np.unique(patterns, axis=0)) < len(patterns)) == duplicates


def test_a_largest_first_start_beats_a_random_one():
    options = {"input": public_data("nesting/shirts.json"), "generations": 0}
    random, ordered = (
        History.of(edu_ga.run("nesting-bottom-left", start=start, **options)).spread[0, 1]
        for start in ("random", "largest-first")
    )
    assert ordered < random


@pytest.mark.parametrize("way", WAYS)
def test_one_part_and_the_least_settings_run_and_replay(way, tmp_path):
    name, options = WAYS[way]
    path = write_job(Job(5, (make_pattern("only", [(0, 0), (4, 0), (1, 3)]),)), tmp_path / "one.json")
    for generations in (0, 1):
        recording = edu_ga.run(name, input=path, population=2, generations=generations, dots=1, **options)
        check(recording)
        assert screen_faults(recording, sizes=[(1024, 768)]) == []


@pytest.mark.parametrize("way", ["strong", "coordinates"])
def test_a_finished_layout_is_what_the_end_shows(way):
    name, options = WAYS[way]
    recording = edu_ga.run(name, population=6, generations=2, **options)
    tree = Tree(story_of(recording))
    assert len(recording.arrays["finish"])
    assert f"length {recording.objective:.4g}" in tree.moment(tree.read("end")).stage.headline
    assert screen_faults(recording, sizes=[(1024, 768)]) == []


def test_500_parts_run(tmp_path):
    shapes = [
        make_pattern(f"ell {n}", [*square(n, 9)[:2], (n, 3), (3, 3), (3, 9), (0, 9)], [], 50) for n in range(5, 15)
    ]
    path = write_job(Job(100, tuple(shapes)), tmp_path / "many.json")
    recording = edu_ga.run("nesting-bottom-left", input=path, population=3, generations=1)
    assert len(recording.solution["parts"]) == 500
    check(recording)


@pytest.mark.parametrize("name", LESSONS)
def test_a_part_that_cannot_be_cut_is_refused_by_name(name, tmp_path):
    path = write_job(Job(5, (make_pattern("slab", square(6)),)), tmp_path / "parts.json")
    with pytest.raises(UserError, match="'slab'"):
        edu_ga.run(name, input=path)
    assert edu_ga.run(name, input=path, width=6, population=2, generations=0).objective == pytest.approx(6)
    path.write_text(path.read_text().replace("[6.0, 0.0], [6.0, 6.0]", "[6.0, 6.0], [6.0, 0.0]"))
    with pytest.raises(UserError, match="'slab' is not a simple outline"):
        edu_ga.run(name, input=path, width=9)


def test_a_sheet_of_too_many_dots_is_coarsened_or_if_they_were_set_refused(tmp_path):
    path = write_job(Job(1, (make_pattern("tape", square(90, 1), [], 40, [0]),)), tmp_path / "tape.json")
    assert edu_ga.run("nesting-bottom-left", input=path, population=2, generations=0).objective == pytest.approx(
        3600
    )
    with pytest.raises(UserError, match="Lower --set dots"):
        edu_ga.run("nesting-bottom-left", input=path, dots=2000)


@pytest.mark.parametrize("name", LESSONS)
def test_where_a_part_will_land_has_the_recorded_place_as_its_answer(name):
    def parts(panel):
        canvas = Canvas()
        panel.draw(canvas, Box(0, 0, 800, 400))
        return {shape.key: (round(shape.x), round(shape.y)) for shape in canvas.shapes}

    tree = Tree(story_of(shipped(name)))
    moments = [tree.moment(path) for path in tree.steps(tree.story.best)]
    asked = [(moment, question) for moment in moments if (question := moment.question())]
    assert len(asked) > len(moments) / 2
    assert len({question.answer for _, question in asked}) > 1
    for moment, question in asked:
        key, ghosts = f"part{int(moment.label.split()[1]) - 1}", parts(question.stage)
        for option in [question.answer, *question.wrong]:
            assert (ghosts[f"{option[-1]}/{key}"] == parts(moment.stage)[key]) == (option == question.answer)
