"""Lessons in a user's own script."""

import pickle
import sys

import pytest

import edu_ga
from edu_ga.errors import UserError
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import lesson_of

SCRIPT = """import edu_ga
{top}
@edu_ga.lesson("Mine")
def mine(run):
    {body}
    return edu_ga.Outcome("basics/own", {{}}, 7, {{}})
"""


@pytest.fixture
def script(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))

    def write(top="", body="pass", name="my 授業.py"):
        (tmp_path / name).write_text(SCRIPT.format(top=top, body=body), encoding="utf-8")
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ({"top": "def (:"}, "line 2: SyntaxError"),
        ({"top": "import nowhere_to_be_found"}, "line 2: ModuleNotFoundError"),
        ({"top": "raise SystemExit(3)"}, "line 2: SystemExit"),
        ({"body": "1 / 0"}, "line 5: ZeroDivisionError"),
        ({"body": "run['size']"}, "line 5: KeyError"),
        ({"body": "mine.function(run)"}, "line 5: RecursionError"),
        ({"body": "return 3"}, "must return an edu_ga.Outcome"),
    ],
)
def test_a_failure_is_reported_by_the_users_own_line(cli, script, parts, expected):
    status, _, err = cli("run", script(**parts))
    assert (status, "my 授業.py" in err, expected in err) == (2, True, True)
    assert len(err.splitlines()) <= 2


def test_a_script_imports_its_neighbours_and_an_edit_shows_at_once(script, tmp_path):
    (tmp_path / "my_neighbour.py").write_text("SIZE = 4")
    for times in (1, 2):
        path = script("from my_neighbour import SIZE", f"run.note(str({times} * SIZE))")
        assert edu_ga.run(path).notes == [str(times * 4)]


def test_a_script_is_not_taken_for_the_built_in_lesson_of_its_name(script):
    with pytest.raises(UserError, match="open its script"):
        lesson_of(edu_ga.run(script(name="schedule.py")))


def test_lessons_can_be_sent_to_another_process(script):
    for lesson in (catalog.find(script()), catalog.find("schedule")):
        assert pickle.loads(pickle.dumps(lesson)).title == lesson.title
