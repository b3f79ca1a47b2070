"""Running an experiment's trials, on as many cores as asked."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from edu_ga.errors import UserError
from edu_ga.experiments.blind import sample_blindly
from edu_ga.experiments.model import Arm, Experiment, Results, Trial
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import Request, record
from edu_ga.lessons.scoring import measure_of
from edu_ga.recording.history import History
from edu_ga.recording.model import Array, Recording
from edu_ga.recording.recorder import Progress

MOST_TRIALS = 100_000


def run_experiment(experiment: Experiment, runs: int, jobs: int, progress: Progress) -> Results:
    """A trial's only chance comes from its seed, so `jobs` cannot change the results."""
    from joblib import Parallel, delayed

    total = runs * len(experiment.arms)
    if runs < 1 or total > MOST_TRIALS:
        raise UserError(f"--runs must be from 1 to {MOST_TRIALS // len(experiment.arms):,} here, not {runs}.")
    arms = experiment.arms
    tasks = (delayed(arm.trial)(seed) for seed in range(1, runs + 1) for arm in arms if not arm.blind)
    done: list[Trial] = []
    for trial in Parallel(min(jobs, total), return_as="generator")(tasks):
        done.append(trial)
        if trial.blind and arms[len(done) % len(arms)].blind:
            done.append(trial.blind)
        progress(len(done), total)
    return Results(experiment, [done[index :: len(arms)] for index in range(len(arms))])


def lesson_arm(label: str, scenario: str, **parameters: Any) -> Arm:
    return Arm(label, partial(lesson_trial, scenario, Request(parameters=parameters)))


def lesson_trial(scenario: str, request: Request, seed: int, blind: bool = False) -> Trial:
    lesson = catalog.find(scenario)
    recording = record(lesson, replace(request, seed=seed))
    if recording.objective is None:
        raise UserError(f"{recording.scenario} has no objective, so its runs cannot be compared.")
    exact = (recording.exact or {}).get("objective")
    trial = Trial(recording.objective, recording.evaluations, exact=exact, measure=measure_of(recording))
    if "history" in recording.details:
        trial = trial._replace(curve=_curve(recording))
    return trial._replace(blind=sample_blindly(lesson, recording, trial)) if blind else trial


def blind_trial(scenario: str, request: Request, seed: int) -> Trial:
    trial = lesson_trial(scenario, request, seed, blind=True).blind
    assert trial
    return trial


def _curve(recording: Recording) -> Array | None:
    """With several objectives, the course of whatever the lesson's own chart follows."""
    history = History.of(recording)
    if history.objective.ndim == 1:
        return with_curve(Trial(0, 0), history).curve
    from edu_ga.story.stories import story_of

    story = story_of(recording)
    return np.column_stack([story.evaluations, story.trend.values]) if story.trend else None


def with_curve(trial: Trial, history: History) -> Trial:
    curve = np.column_stack([history.table("generations").column("evaluations"), history.records])
    return trial._replace(curve=curve)
