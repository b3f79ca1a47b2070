import numpy as np
import pytest
from support import screen_faults, shipped

import edu_ga
from edu_ga.evolution.fitness import Scaling
from edu_ga.recording.recorder import Recorder
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.topics.basics.methods.schemes import CASES, Trial, methods
from edu_ga.topics.basics.views.wheels import METHODS

TRIED = methods(Scaling(), 3)


@pytest.mark.parametrize("name", TRIED)
def test_each_wheel_shows_what_its_method_really_chooses(name):
    members, rng, log = Trial(CASES["ordinary"]).members, np.random.default_rng(0), Recorder()
    chosen = [member.id for _ in range(800) for member in TRIED[name].choose(members, rng, log)]
    seen = [chosen.count(member.id) / len(chosen) for member in members]
    shown = TRIED[name].shares(np.array([member.objective for member in members], dtype=float))
    assert seen == pytest.approx(shown, abs=0.02)


def test_inayoshis_two_cases():
    arrays = shipped("selection").arrays
    assert arrays["super-individual.roulette.round.shares"][0, 0] > 0.5
    assert arrays["nearly-equal.roulette.round.shares"][0] == pytest.approx([0.25] * 4, abs=0.005)
    for case in ("super-individual", "nearly-equal"):
        assert arrays[f"{case}.rank.round.shares"][0] == pytest.approx([0.4, 0.3, 0.2, 0.1])


def test_diversity_only_falls_and_only_three_methods_never_lose_the_best():
    arrays = shipped("selection").arrays
    assert (arrays["takeover.different"][:, 0] == 8).all() and (np.diff(arrays["takeover.different"]) <= 0).all()
    safe = [name for name, lost in zip(METHODS, arrays["takeover.lost"], strict=True) if not lost]
    assert safe == ["expected-value", "elitism", "sus"]


def test_the_replay_fills_the_pool_with_the_reported_members():
    recording = shipped("selection")
    tree = Tree(story_of(recording))
    for name, chosen in recording.solution.items():
        caption = tree.moment(tree.read(name)).caption
        assert f"fittest, C, gets {chosen.count(3)} cop" in caption
        assert f"{8 - len(set(chosen))} of the 8" in caption


@pytest.mark.parametrize(
    ("fitness", "words"),
    [
        ("3 -1", "not '-1'"),
        ("3 nan", "not 'nan'"),
        ("3 x", "not 'x'"),
        ("3", "2 to 26"),
        ("0 0", "Every fitness"),
        ("1,5 2,5", "comma"),
    ],
)
def test_bad_fitness_is_refused(fitness, words):
    with pytest.raises(edu_ga.UserError, match=words):
        edu_ga.run("selection", fitness=fitness)


@pytest.mark.parametrize("fitness", ["5 0", "2, 2, 2", " ".join(str(n**6) for n in range(26))])
def test_typed_populations_replay(fitness):
    recording = edu_ga.run("selection", fitness=fitness, runs=1, generations=len(fitness) % 3, tournament_size=26)
    assert screen_faults(recording, sizes=[(1024, 768)]) == []
