"""The scheduling experiments' verdicts, and what the lectures say of many runs."""

import numpy as np
import pytest
from lecture_support import lecture_experiments
from scipy.stats import mannwhitneyu

import edu_ga
from edu_ga.experiments.catalog import built_in
from edu_ga.experiments.model import Results, Trial

SPREAD = np.arange(12)


def verdicts(name, *arms):
    experiment = built_in()[name]
    results = Results(experiment, [[Trial(value, 1) for value in values] for values in arms])
    return [finding.verdict for finding in experiment.judge(results)]


def test_setup_times_verdicts():
    assert verdicts("setup-times", 9 + SPREAD, 1 + SPREAD / 9, 900 + SPREAD, 300 + SPREAD) == [
        "held",
        "contradicted",
    ]
    assert verdicts("setup-times", [1, 900, 901], [2, 3, 999], 390 + SPREAD, 220 + SPREAD) == ["not shown", "held"]


def test_replanning_verdicts():
    assert verdicts("replanning", SPREAD + 1, SPREAD, SPREAD) == ["held", "contradicted"]
    assert verdicts("replanning", SPREAD + SPREAD % 2, SPREAD + 1, SPREAD) == ["not shown", "held"]


def test_a_trial_of_setup_times_counts_evaluations_up_to_the_first_best():
    arms = built_in()["setup-times"].arms[2:]
    for arm, setup_times in zip(arms, (True, False), strict=True):
        recording = edu_ga.run("schedule", seed=1, setup_times=setup_times)
        scores = recording.arrays["individuals.objective"].tolist()
        assert arm.trial(1).value == scores.index(recording.objective) + 1


def test_the_ga_beats_guessing_narrowly_with_six_products_and_widely_with_twelve():
    (ga, guess), (large_ga, large_guess) = lecture_experiments("schedule.md")
    assert mannwhitneyu(ga, guess, alternative="less").pvalue < 0.05
    assert np.median(ga) > 0.97 * np.median(guess)
    assert np.median(large_ga) < 0.93 * np.median(large_guess)
    assert edu_ga.run("schedule", shop="factory", seed=1).objective == large_ga[0]


def test_reordering_pays_and_guessing_does_almost_as_well():
    ((pushed, guessed, replanned),) = lecture_experiments("schedule_breakdown.md")
    assert (replanned < pushed).mean() > 0.8
    assert np.mean(pushed - guessed) > 0.85 * np.mean(pushed - replanned)
    assert [arm.trial(1).value for arm in built_in()["replanning"].arms] == [pushed[0], guessed[0], replanned[0]]


def test_the_small_breakdown_is_as_its_lecture_tells():
    """Pushed later by hand: H1 8 to 13, G2 15 to 17, P3 to 19, G3 18 to 21, H3 23 to 25."""
    solution = edu_ga.run("schedule-breakdown", preset="small").solution
    mill = sorted((step["start"], step["product"]) for step in solution["operations"] if step["machine"] == "Mill")
    assert solution["pushed_later"] == pytest.approx(2 * 21 + 25 + 19)
    assert mill == [(10, "Gear"), (12, "Pulley"), (16, "Hub")]
