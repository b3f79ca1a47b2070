"""An experiment's results as a file: a figure, or a table of the runs."""

import csv
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from edu_ga.errors import unknown
from edu_ga.experiments.model import Results
from edu_ga.files import atomic_write, check_writable
from edu_ga.scene.colours import THEMES, category, mix
from edu_ga.scene.spreadsheet import formula_safe

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FORMATS = (".png", ".pdf", ".svg", ".csv")
_STYLE = {
    "font.size": 13,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "svg.fonttype": "none",
    "pdf.fonttype": 42,
    "text.parse_math": False,
}


def check_destination(path: Path) -> None:
    if path.suffix.lower() not in FORMATS:
        raise unknown("format", path.suffix, FORMATS)
    check_writable(path)


def write(results: Results, path: Path) -> None:
    with atomic_write(path) as draft:
        (_write_runs if path.suffix.lower() == ".csv" else _write_figure)(results, draft)


def _write_runs(results: Results, path: Path) -> None:
    with path.open("w", newline="", encoding="utf-8-sig") as file:
        table = csv.writer(file)
        table.writerow(["arm", "group", "seed", "value", "evaluations"])
        for arm, trials in zip(results.experiment.arms, results.trials, strict=True):
            for seed, trial in enumerate(trials, 1):
                table.writerow([formula_safe(arm.label), arm.group, seed, trial.value, trial.evaluations])


def _write_figure(results: Results, path: Path) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    experiment, curves = results.experiment, any(trials[0].curve is not None for trials in results.trials)
    with matplotlib.rc_context(_STYLE):  # type: ignore[arg-type]
        figure = Figure(figsize=(12.8, 7.2), layout="constrained")
        figure.suptitle(experiment.title, x=0.01, ha="left", size=19, weight="bold")
        axes = figure.subplots(1, 1 + curves, squeeze=False)[0]
        if curves:
            _draw_curves(axes[0], results)
        _draw_spread(axes[-1], results)
        lines = [f"{len(results.trials[0])} seeds each. Lines are medians; bands and boxes span the middle half."]
        lines += [
            textwrap.fill(f"{each.verdict.capitalize()}: {each.claim}", 125) for each in experiment.judge(results)
        ]
        figure.supxlabel("\n".join(lines), x=0.01, ha="left", size=12)
        figure.savefig(path, dpi=100)


def _colour(results: Results, label: str) -> str:
    labels = list(dict.fromkeys(arm.label for arm in results.experiment.arms))
    return THEMES["light"].hex(mix(category(labels.index(label)), "ink", 0.2))


def _draw_curves(axes: "Axes", results: Results) -> None:
    reaches = []
    for arm, trials in zip(results.experiment.arms, results.trials, strict=True):
        if curves := [trial.curve for trial in trials if trial.curve is not None]:
            first, last = max(curve[0, 0] for curve in curves), max(curve[-1, 0] for curve in curves)
            steps = np.linspace(first, last, 400)
            best = [curve[np.searchsorted(curve[:, 0], steps, "right") - 1, 1] for curve in curves]
            low, median, high = np.percentile(best, [25, 50, 75], axis=0)
            axes.fill_between(steps, low, high, color=_colour(results, arm.label), alpha=0.2, linewidth=0)
            axes.plot(steps, median, color=_colour(results, arm.label), linewidth=2.5, label=arm.label)
            reaches.append(last)
    axes.set(xlabel="evaluations", ylabel="best objective so far")
    if max(reaches) > 10 * min(reaches):
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter("{x:,.0f}")
        axes.xaxis.set_minor_formatter("")
    if len(reaches) <= 12:
        axes.legend(frameon=False, ncols=2, loc="lower left", bbox_to_anchor=(0, 1), fontsize=12)


def _draw_spread(axes: "Axes", results: Results) -> None:
    """Arms on different problems are measured from the least value met on each."""
    arms, names = results.experiment.arms, []
    for row, arm in enumerate(arms):
        values, colour = results.values(arm.label, arm.group), _colour(results, arm.label)
        if arm.group:
            least = min(results.values(other.label, arm.group).min() for other in arms if other.group == arm.group)
            values = 100 * (values / least - 1)
        low, median, high = np.percentile(values, [25, 50, 75])
        axes.barh(row, high - low, 0.6, low, color=colour, alpha=0.25)
        axes.scatter(values, row + np.linspace(-0.22, 0.22, len(values)), 18, colour, linewidths=0)
        axes.vlines(median, row - 0.36, row + 0.36, "black", linewidth=2.5)
        names.append(f"{arm.group} {arm.label}".strip())
    axes.use_sticky_edges = False
    axes.set_yticks(range(len(arms)), names)
    axes.set_ylim(len(arms) - 0.4, -0.6)
    axes.set_xlabel(results.experiment.measure + (", % above the graph's best" if arms[0].group else ""))
