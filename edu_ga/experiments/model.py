"""An experiment is some arms, each run once for every seed, and the claims that their results are held against."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from edu_ga.lessons.scoring import Measure
from edu_ga.recording.model import Array, Json

Verdict = Literal["held", "not shown", "contradicted"]


class Trial(NamedTuple):
    """One run."""

    value: float
    evaluations: int
    curve: Array | None = None  # rows of (evaluations so far, best so far), one for each generation
    exact: float | None = None  # the optimum, where it is known
    measure: Measure | None = None  # what a lesson calls the value
    blind: "Trial | None" = None  # blind sampling of the same problem at the same cost, if it was asked for


class Arm(NamedTuple):
    label: str
    trial: Callable[[int], Trial]  # from a seed; it is sent to other processes
    group: str = ""  # the problem that it works on, if the arms have several
    blind: bool = False  # its trials come with those of the arm before it, which saves running the GA twice


class Finding(NamedTuple):
    claim: str
    verdict: Verdict
    evidence: str


@dataclass(frozen=True)
class Experiment:
    name: str
    title: str
    source: str  # whose claims these are
    measure: str  # what a trial's value is; if empty, what the lesson calls it
    arms: Sequence[Arm]
    runs: int  # by default
    judge: Callable[["Results"], list[Finding]] = lambda results: []
    maximise: bool | None = (
        None  # by default as in the lesson that the first arm runs; with no lesson, lower is better
    )


@dataclass(frozen=True)
class Results:
    """`trials` has a list for each arm, in order, by seed from 1."""

    experiment: Experiment
    trials: Sequence[Sequence[Trial]]

    @property
    def measure(self) -> Measure:
        experiment, own = self.experiment, self.trials[0][0].measure or Measure("objective", False)
        names = dict.fromkeys((trials[0].measure or own).name for trials in self.trials)
        maximise = own.maximise if experiment.maximise is None else experiment.maximise
        return Measure(experiment.measure or " or ".join(names), maximise)

    def of(self, label: str, group: str = "") -> Sequence[Trial]:
        return self.trials[[(arm.label, arm.group) for arm in self.experiment.arms].index((label, group))]

    def values(self, label: str, group: str = "") -> Array:
        return np.array([trial.value for trial in self.of(label, group)])

    def summary(self) -> Json:
        """The object that `edu-ga experiment --json` prints."""
        experiment, arms = self.experiment, []
        for arm, trials in zip(experiment.arms, self.trials, strict=True):
            values = [trial.value for trial in trials]
            low, median, high = np.percentile(values, [25, 50, 75]).tolist()
            figures = {"median": median, "quartiles": [low, high], "values": values}
            evaluations = [trial.evaluations for trial in trials]
            arms.append({"label": arm.label, "group": arm.group} | figures | {"evaluations": evaluations})
        return {
            "experiment": experiment.name,
            "source": experiment.source,
            "measure": self.measure.name,
            "maximise": self.measure.maximise,
            "runs": len(self.trials[0]),
            "arms": arms,
            "findings": [finding._asdict() for finding in experiment.judge(self)],
        }
