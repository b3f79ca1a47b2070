"""The experiment command."""

import json
import os
import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from edu_ga.cli.options import AsJson, Input, Preset, Settings, request
from edu_ga.errors import UserError, unknown
from edu_ga.files import check_writable
from edu_ga.recording.model import Recording
from edu_ga.scene.sketch import Cell, Table
from edu_ga.terminal.progress import progress_bar
from edu_ga.terminal.reports import print_parts
from edu_ga.wording import number

FORMATS = (".png", ".pdf", ".svg", ".csv")


def experiment(
    name: Annotated[
        str | None, Argument(metavar="[NAME]", help="An experiment or a lesson; none lists them.")
    ] = None,
    vary: Annotated[list[str] | None, Option(metavar="NAME=A,B,C", help="A lesson's parameter to vary.")] = None,
    against: Annotated[
        str | None, Option(metavar="random", help="Add blind sampling with as many evaluations as the GA.")
    ] = None,
    runs: Annotated[int | None, Option(metavar="N", help="Run seeds 1 to N.")] = None,
    jobs: Annotated[int | None, Option(metavar="N", help="How many cores to use; all by default.")] = None,
    output: Annotated[
        list[Path] | None,
        Option("--output", "-o", metavar="FILE", help="A PNG, PDF or SVG figure, or a CSV of the runs."),
    ] = None,
    settings: Settings = None,
    preset: Preset = None,
    input: Input = None,
    as_json: AsJson = False,
) -> None:
    """Rerun a paper's comparison over many seeds, or make your own."""
    from edu_ga.experiments import catalog
    from edu_ga.experiments.results import record_experiment

    if name is None:
        known = [
            {"name": each.name, "source": each.source, "title": each.title} for each in catalog.built_in().values()
        ]
        if as_json:
            print(json.dumps(known))
        else:
            table = Table("", ["experiment", "compares"], [[each["name"], each["title"]] for each in known])
            print_parts(table, "", "Or any lesson: edu-ga experiment first-ga --vary population=4,10,40")
        return
    chosen = catalog.find(name, vary or (), request(None, settings, preset, input), against)
    if jobs is not None and jobs < 1:
        raise UserError(f"--jobs must be 1 or more, not {jobs}.")
    for path in output or ():
        if path.suffix.lower() not in FORMATS:
            raise unknown("format", path.suffix, FORMATS)
        check_writable(path)
    with progress_bar("Running", stoppable=False) as listener:
        recording = record_experiment(
            chosen, chosen.runs if runs is None else runs, jobs or os.cpu_count() or 1, listener.progress
        )
    if as_json:
        print(json.dumps(recording.solution))
    else:
        _print_summary(recording)
    for path in output or ():
        _write(recording, path)
        print(f"Wrote {path}.", file=sys.stderr)


def _write(recording: Recording, path: Path) -> None:
    from edu_ga.experiments.results import write_runs
    from edu_ga.exporting.formats import write
    from edu_ga.exporting.options import Options

    if path.suffix.lower() == ".csv":
        write_runs(recording, path)
    else:
        write(recording, path, Options())


def _print_summary(recording: Recording) -> None:
    from edu_ga.story.experiment import VERDICT_COLOURS
    from edu_ga.story.experiment_rows import ArmResults

    title, summary, results = recording.title, recording.solution, ArmResults(recording)
    rows = [
        [
            f"{arm['group']} {arm['label']}".strip(),
            number(arm["median"], 5),
            " to ".join(number(value, 5) for value in arm["quartiles"]),
            " to ".join(number(pick(arm["values"]), 5) for pick in (min, max)),
            f"{sum(arm['evaluations']) // summary['runs']:,}",
        ]
        for arm in summary["arms"]
    ]
    print_parts(Cell(title, bold=True), f"{results.heading}, over seeds 1 to {summary['runs']}", "")
    print_parts(Table("", ["", "median", "middle half", "range", "evaluations"], rows))
    print_parts("", results.caption())
    if summary["findings"]:
        print_parts("", Cell(f"The claims of {summary['source']}", bold=True))
    for finding in summary["findings"]:
        print_parts(
            Cell(f"{finding['verdict'].upper()}: {finding['claim']}", VERDICT_COLOURS[finding["verdict"]]),
            finding["evidence"],
        )
