"""Each lab of docs/teaching.md, followed as a student would: it must show what it sets out to show."""

import json
import re
import shlex
import statistics

import pytest
from support import ROOT

import edu_ga
from edu_ga.player.opening import Opened, session_of
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of

TEXT = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")


def lab(number, seed=17):
    block = re.search(rf"^\*\*{number}\. .*?```sh\n(.*?)```", TEXT, re.S | re.M)[1]
    return [shlex.split(line.replace("--seed 17", f"--seed {seed}"))[1:] for line in block.splitlines()]


@pytest.mark.parametrize("seed", [1, 17, 30])
def test_lab_1_has_a_crossover_worth_working_and_nine_start_times(cli, seed):
    assert [cli(*command)[0] for command in lab(1, seed)] == [0, 0]
    tree = Tree(story_of(edu_ga.run("schedule", preset="small", seed=seed)))
    assert tree.read("crossover")[:2] == tree.read("decoding")[:2]
    assert 3 <= len(tree.steps(tree.read("crossover"))) <= 9
    assert len(tree.steps(tree.read("decoding"))) == 9


@pytest.mark.parametrize("seed", [1, 17, 30])
def test_lab_2_changes_one_thing_and_the_run_without_mutation_stalls(cli, seed):
    assert [cli(*command)[0] for command in lab(2, seed)] == [0, 0, 0]
    first, second = edu_ga.load("with.edurec"), edu_ga.load("without.edurec")
    assert (first.seed, first.parameters | {"mutation_rate": 0}) == (second.seed, second.parameters)
    assert second.objective > max(first.objective, 0.1)
    session = session_of([Opened(first), Opened(second)], "end")
    session.do("ancestry")
    assert "diversity" in session.player.moment.stage.title.lower()


def test_lab_3_shows_the_ga_beating_guessing_only_with_mutation(cli):
    (command,) = lab(3)
    arms = json.loads(cli(*command, "--json", "--jobs", 1)[1])["arms"]
    medians = {arm["label"]: statistics.median(arm["values"]) for arm in arms}
    assert 10 * medians["mutation_rate=0.02"] < medians["random (mutation_rate=0.02)"]
    assert medians["random (mutation_rate=0)"] < medians["mutation_rate=0"]


def test_lab_4_gives_a_gif_of_the_students_own_problem(cli, tmp_path):
    assert [cli(*command)[0] for command in lab(4)] == [0, 0]
    assert (tmp_path / "my_lab.gif").read_bytes().startswith(b"GIF89a")
