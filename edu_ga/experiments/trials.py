"""Running an experiment's trials, on as many cores as asked."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from edu_ga.errors import UserError
from edu_ga.experiments.model import Arm, Experiment, Results, Trial
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import Request, record
from edu_ga.recording.history import History
from edu_ga.recording.recorder import Progress

MOST_TRIALS = 100_000


def run_experiment(experiment: Experiment, runs: int, jobs: int, progress: Progress) -> Results:
    """A trial's only chance comes from its seed, so `jobs` cannot change the results."""
    from joblib import Parallel, delayed

    total = runs * len(experiment.arms)
    if runs < 1 or total > MOST_TRIALS:
        raise UserError(f"--runs must be from 1 to {MOST_TRIALS // len(experiment.arms):,} here, not {runs}.")
    tasks = (delayed(arm.trial)(seed) for seed in range(1, runs + 1) for arm in experiment.arms)
    done: list[Trial] = []
    for trial in Parallel(min(jobs, total), return_as="generator")(tasks):
        done.append(trial)
        progress(len(done), total)
    return Results(experiment, [done[index :: len(experiment.arms)] for index in range(len(experiment.arms))])


def lesson_arm(label: str, scenario: str, **parameters: Any) -> Arm:
    return Arm(label, partial(lesson_trial, scenario, Request(parameters=parameters)))


def lesson_trial(scenario: str, request: Request, seed: int) -> Trial:
    recording = record(catalog.find(scenario), replace(request, seed=seed))
    if recording.objective is None:
        raise UserError(f"{recording.scenario} has no objective, so its runs cannot be compared.")
    trial = Trial(recording.objective, recording.evaluations, exact=(recording.exact or {}).get("objective"))
    if "history" in recording.details and recording.arrays["individuals.objective"].ndim == 1:
        return with_curve(trial, History.of(recording))
    return trial


def with_curve(trial: Trial, history: History) -> Trial:
    born = history.table("individuals").column("born").searchsorted(np.arange(history.last + 1), "right")
    best = (np.maximum if history.maximise else np.minimum).accumulate(history.objective)[born - 1]
    curve = np.column_stack([history.table("generations").column("evaluations"), best])
    return trial._replace(curve=curve)
