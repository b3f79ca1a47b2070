"""A question about a changed setting. Its key is worked out from many seeds, and then a pair of runs plays."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from edu_ga.errors import UserError
from edu_ga.lecture.runs import NeededRun, needed_runs
from edu_ga.lecture.show_line import read_show_line
from edu_ga.lessons.runner import SILENT
from edu_ga.recording.model import Recording
from edu_ga.story.clip import spread
from edu_ga.story.model import Question
from edu_ga.story.paths import Tree
from edu_ga.story.questions import Case, Outcome, Prediction
from edu_ga.story.stories import story_of
from edu_ga.story.versus import versus

CLEAR, LEVEL = 0.25, 0.12  # how far from a half the share of wins must be for a difference, and may be for none
PLAYED = 10  # steps of the runs


def prediction_runs(prediction: Prediction) -> list[NeededRun]:
    """The experiment, the run as it is, and the run with the change."""
    run, name, values = prediction.run, prediction.setting, prediction.values
    lines = [f"experiment {run} --vary {name}={','.join(values)} --runs {prediction.runs}"]
    lines += [f"{run} --set {name}={value} --seed {prediction.seed}" for value in values]
    return [needed_runs(read_show_line(line)[0], Path())[0] for line in lines]


def share_of_wins(experiment: Recording) -> float:
    """Over all pairs of a changed and an unchanged run, how often the changed one is better. A tie is a half."""
    old, new = (np.array(arm["values"]) for arm in experiment.solution["arms"])
    gains = np.sign((new[:, None] - old).round(9)) * (1 if experiment.solution["maximise"] else -1)
    return float(gains.mean() + 1) / 2


def outcome_of(prediction: Prediction, experiment: Recording) -> Outcome:
    lead = share_of_wins(experiment) - 0.5
    if LEVEL < abs(lead) < CLEAR:
        raise UserError(f"Changing {prediction.setting} in '{prediction.run}' has no clear effect to ask about.")
    return prediction.same if abs(lead) <= LEVEL else prediction.better if lead > 0 else prediction.worse


@cache
def prediction_case(prediction: Prediction) -> Case:
    experiment, *runs = (run.obtain(SILENT) for run in prediction_runs(prediction))
    right, (old, new) = outcome_of(prediction, experiment), map(story_of, runs)
    wrong = {
        each.option: each.reason for each in (prediction.better, prediction.same, prediction.worse) if each != right
    }
    before, both = Tree(old), Tree(versus(old, new))
    stage = before.moment(before.read(prediction.at)).stage
    played = [both.moment(path) for path in spread(both.steps(()), PLAYED)]
    figure = replace(story_of(experiment).moment(0, None), side=())
    question = Question(prediction.text, right.option, wrong, stage, why=right.reason)
    return Case(question, [*played, figure], (both, both.read("end")))
