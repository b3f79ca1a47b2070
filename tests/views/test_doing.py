"""What-if, comparison, ancestry, the quiz and the tour, through the session that both views share."""

import shlex
import threading
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from support import shipped

import edu_ga
from edu_ga.lecture.tour import saved_bookmarks, tour_of, with_bookmark
from edu_ga.lessons import catalog
from edu_ga.player.opening import Opened, session_of
from edu_ga.recording.history import History
from edu_ga.story.ga.population.diversity import diversity
from edu_ga.story.ga.population.gene_origins import gene_origins
from edu_ga.story.model import Bookmark
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.story.versus import aligned, versus
from edu_ga.terminal.app import Terminal
from edu_ga.topics.scheduling.views.problem import ScheduleView


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


class Student:
    def __init__(self, opened=None, **options):
        self.session = session_of([opened or Opened(shipped("first-ga"))], **options)
        self.terminal, self.player = Terminal(self.session), self.session.player

    def press(self, *keys):
        for key in keys:
            self.terminal.press(key)

    def fill(self, name, text):
        form = self.player.overlay
        form.select([field.name for field in form.fields].index(name))
        self.press(*text)

    def wait(self):
        while self.session.reruns.runner.share is not None:
            self.session.tick(0.02)


def test_the_card_gives_way_to_a_step_and_is_skipped_with_at():
    student = Student()
    assert student.player.overlay == "intro"
    student.press("right")
    assert (student.player.overlay, student.player.path) == (None, (1,))
    assert Student(at=0).player.overlay is None


def test_what_if_gives_the_run_that_its_command_line_does(cli):
    student = Student()
    student.press("i")
    form = student.player.overlay
    assert [field.name for field in form.fields][:3] == ["schema", "seed", "population"]
    student.fill("population", "14")
    student.fill("seed", ["right"])
    command = shlex.split(form.footer(form))
    student.press("return")
    student.wait()
    new = student.player.run.recording
    assert (new.seed, new.parameters["population"]) == (shipped("first-ga").seed + 1, 14)
    assert student.player.earlier.recording is shipped("first-ga")
    assert cli("run", *command[2:], "-o", "again.edurec")[0] == 0
    student.press("r")
    assert edu_ga.load(student.session.saving.file) == edu_ga.load("again.edurec") == new
    student.press("v")
    assert student.player.moment.side[1].table().rows[0] == ("population", "10", "14")
    student.press("v")
    assert student.player.path == (student.player.run.length - 1,)


@pytest.mark.parametrize(("name", "text"), [("population", "1"), ("seed", "x"), ("preset", "no"), ("schema", "2")])
def test_a_bad_value_keeps_the_form_open(name, text):
    student = Student()
    student.press("i")
    student.fill(name, text)
    student.press("return")
    student.wait()
    assert student.player.overlay.error
    assert student.player.earlier is None


def test_a_preset_fills_the_form():
    student = Student(Opened(shipped("schedule")))
    student.press("i")
    student.fill("preset", "paper")
    texts = {field.name: field.text for field in student.player.overlay.fields}
    assert (texts["shop"], texts["population"]) == ("paper", "100")


def test_a_run_shows_progress_and_can_be_cancelled():
    began, stopped = threading.Event(), threading.Event()

    def endless(run):
        while run.progress(1, 4):
            began.set()
            stopped.wait(0.001)
        stopped.set()

    student = Student(Opened(shipped("first-ga"), replace(catalog.built_in("first-ga"), function=endless)))
    student.press("i", "return")
    student.session.tick(0)
    assert began.wait(30)
    student.session.tick(0)
    student.press("right")
    assert (student.player.progress, student.player.path) == (0.25, (1,))
    student.press("escape")
    assert stopped.wait(30)
    student.session.tick(0)
    assert (student.player.progress, student.player.run.recording) == (None, shipped("first-ga"))


def test_runs_are_aligned_by_evaluations():
    assert aligned([10, 20, 30], [5, 10, 15, 20]) == [(0, 0), (0, 1), (0, 2), (1, 3), (2, 3)]
    a, b = story_of(shipped("first-ga")), story_of(edu_ga.run("first-ga", population=30))
    tree = Tree(versus(a, b))
    for top, spent in list(enumerate(tree.story.evaluations))[2:]:
        for side, run in enumerate((a, b), 1):
            reached = max(
                index for index, cost in enumerate(run.evaluations) if cost <= max(spent, run.evaluations[0])
            )
            shown = int(tree.moment((top, side)).label.split()[-1])
            assert run.evaluations[shown] == run.evaluations[reached]


def test_play_takes_two_targets_a_tour_and_a_quiz(cli):
    status, out, _ = cli("play", "first-ga", "first-ga", "--set", "population=14")
    assert status == 0
    assert ["population", "10", "14"] in [line.split() for line in out.splitlines()]
    assert (
        tour_of(story_of(edu_ga.run("first-ga", seed=5)))[-1].title
        in cli("play", "first-ga", "--seed", 5, "--tour")[1]
    )
    out = cli("play", "first-ga", "--quiz")[1]
    assert out.index("Question 1") < out.index("answer ")
    assert cli("play", "first-ga", "--tour", "--quiz")[0] == 2


def test_every_gene_is_traced_to_a_founder_that_had_it():
    view = ScheduleView(shipped("schedule"))
    history = view.history
    descent, genome = gene_origins(view, history.best), history.genome(history.best)
    assert sum(descent.founders.values()) == len(genome)
    for (parent, child), genes in descent.links.items():
        assert parent in history.parents(child)
        if not history.born(parent):
            assert {descent.sources[gene] for gene in genes} == {parent}
    # Cycle crossover leaves a gene where it is, so with no mutation its founder has it in the same place.
    view = ScheduleView(edu_ga.run("schedule", mutation_rate=0, population=12, generations=4))
    last = len(view.history.objective) - 1
    sources = gene_origins(view, last).sources
    assert len(set(sources)) > 1
    assert [view.history.genome(source)[place] for place, source in enumerate(sources)] == list(
        view.history.genome(last)
    )


def test_diversity_agrees_with_counting_pairs():
    history = History.of(shipped("first-ga"))
    for generation in range(history.last + 1):
        genomes = [history.genome(member) for member in history.alive(generation)]
        distinct, genes, _ = diversity(history, generation)
        assert distinct == len(set(map(tuple, genomes))) / len(genomes)
        assert genes == pytest.approx(np.mean([a != b for a, b in combinations(genomes, 2)]))


def test_a_clicker_walks_a_found_tour_and_stays_at_its_end():
    student = Student(Opened(edu_ga.run("first-ga", seed=5)))
    student.press("u")
    presenter, visited = student.terminal.view, []
    for _ in range(len(presenter.lecture.clicks) + 2):
        student.press("page down", "escape")
        visited += presenter.click.steps
    assert list(dict.fromkeys(visited)) == [stop.path for stop in student.player.story.tour()]
    assert student.terminal.view is presenter
    assert presenter.click is presenter.lecture.clicks[-1]


def test_bookmarks_are_saved_with_the_recording_but_never_in_a_shipped_one(tmp_path):
    original = catalog.shipped("first-ga")
    before = original.read_bytes()
    student = Student(Opened(edu_ga.load(original), file=original), at="7/2")
    student.press("m", "end", "!", "down", *"Ask", "space", *"é", "return")
    (copy,) = tmp_path.glob("*.edurec")
    mine = Bookmark((7, 2), "Crossover!", "Ask é")
    assert original.read_bytes() == before
    assert mine in tour_of(story_of(edu_ga.load(copy)))
    student = Student(Opened(edu_ga.load(copy), file=copy), at="7/2")
    student.press("m", "down", "down", "down", "return")
    assert list(tmp_path.iterdir()) == [copy]
    assert saved_bookmarks(edu_ga.load(copy)) == []


def test_bookmarks_that_lead_nowhere_are_passed_over():
    recording = with_bookmark(shipped("first-ga"), Bookmark((999, 5), "Gone"))
    recording.details["bookmarks"] += [7, {"path": ["x"], "title": "", "note": ""}, {"path": []}]
    assert tour_of(story_of(recording)) == list(story_of(shipped("first-ga")).tour())
