"""The Pareto experiment's verdicts, and what the lectures say of many runs."""

import numpy as np
from lecture_support import lecture_experiments
from scipy.stats import mannwhitneyu
from support import shipped

from edu_ga.experiments.catalog import built_in
from edu_ga.experiments.model import Results, Trial
from edu_ga.lecture.preparing import Plan
from edu_ga.lessons.runner import SILENT
from edu_ga.resources import SCENARIOS
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of


def verdicts(*medians):
    experiment = built_in()["exact-points"]
    results = Results(experiment, [[Trial(median + each / 9, 1) for each in range(6)] for median in medians])
    return [finding.verdict for finding in experiment.judge(results)]


def test_exact_points_verdicts():
    assert verdicts(3, 14, 2, 20, 21) == ["held", "contradicted", "held", "contradicted"]
    assert verdicts(9, 5, 14, 4, 1) == ["contradicted", "held", "contradicted", "held"]


def test_sharing_helps_a_small_population_and_guessing_is_no_worse():
    (shared, unshared), (ga, guessed) = lecture_experiments("pareto_functions.md")
    assert mannwhitneyu(shared, unshared, alternative="greater").pvalue < 0.001
    assert np.median(shared) - np.median(unshared) > 0.5
    assert np.median(guessed) >= np.median(ga)


def test_an_elite_and_greedy_repair_each_multiply_the_exact_points():
    ((plain, elite, greedy, both, guessed),) = lecture_experiments("pareto_knapsack.md")
    assert min(np.median(elite), np.median(greedy)) > 3 * np.median(plain)
    assert both.min() >= 19 and abs(np.median(both) - np.median(guessed)) <= 1
    again = built_in()["exact-points"].arms[3].trial(2)
    assert again.value == both[1] and again.evaluations <= shipped("pareto-knapsack").evaluations


def test_the_default_knapsack_holds_3_of_22_and_has_lost_others():
    recording = shipped("pareto-knapsack")
    exact, ever = recording.exact["solution"]["front"], recording.arrays["individuals.objective"].tolist()
    assert (len(recording.problem["names"]), recording.parameters["population"], len(exact)) == (25, 200, 22)
    assert sum(point in exact for point in recording.solution["front"]) == 3
    tree, found = Tree(story_of(recording)), sum(point in ever for point in exact)
    assert f"finds {found}, and has lost {found - 3} " in tree.moment(tree.read("lost")).caption


def test_the_functions_lecture_names_its_population_sizes_rightly():
    runs = [run.obtain(SILENT) for run in Plan(SCENARIOS / "pareto_functions.md").runs.values()]
    assert [run.parameters["population"] for run in runs if run.view == "pareto/functions"] == [200, 40, 40]
