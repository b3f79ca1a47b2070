"""CSV: a row for each generation, individual or step, or the table of one panel."""

import csv
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from edu_ga.errors import UserError, unknown
from edu_ga.exporting.job import Job
from edu_ga.recording.history import History
from edu_ga.scene.spreadsheet import NUMBER, formula_safe
from edu_ga.story.code_panel import side_panels
from edu_ga.story.paths import path_text

Rows = Iterator[Sequence[object]]


def write_csv(job: Job, path: Path) -> None:
    with path.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows([formula_safe(value) for value in row] for row in _rows(job))
    if not (data := path.read_bytes()).isascii():
        path.write_bytes("\N{BYTE ORDER MARK}".encode() + data)  # Without it, Excel misreads UTF-8.


def _rows(job: Job) -> Rows:
    options, recording = job.options, job.story.recording
    is_ga = job.has_generations
    if options.at is not None or options.panel not in (None, "generations", "individuals", "steps"):
        return _panel(job, ["generations", "individuals", "steps"] if is_ga else ["steps"])
    table = options.panel or ("generations" if is_ga and options.inside is None else "steps")
    if table == "steps":
        return _steps(job)
    if not is_ga:
        raise UserError(f"{recording.scenario} has no {table}. Leave out --panel for a row a step.")
    if options.inside is not None:
        raise UserError(f"--inside lists steps, not {table}. Choose generations with --from and --to.")
    history = History.of(recording)
    numbers = job.between(range(history.last + 1))
    return _generations(job, history, numbers) if table == "generations" else _individuals(job, history, numbers)


def _numbered(name: str, count: int) -> list[str]:
    return [name] if count == 1 else [f"{name}_{place}" for place in range(1, count + 1)]


def _watched(job: Job, numbers: Sequence[int]) -> Iterator[int]:
    for done, number in enumerate(numbers):
        job.listener.progress(done, len(numbers))
        yield number


def _generations(job: Job, history: History, numbers: Sequence[int]) -> Rows:
    """With two objectives no member is simply the best, so each objective gets its range."""
    single, trend = history.objective.ndim == 1, job.story.trend if job.story.length == history.last + 1 else None
    columns = ["best", "mean", "worst"]
    if not single:
        names = _numbered("objective", history.objective.shape[1])
        columns = [f"{name}_{part}" for name in names for part in ("min", "mean", "max")]
        columns += [trend.name] if trend else []
    yield ["generation", "evaluations", *columns, "members", "distinct"]
    for generation in _watched(job, numbers):
        alive = history.alive(generation)
        if single:
            figures = history.spread[generation].tolist()
        else:
            values = history.objective[alive]
            figures = np.column_stack([values.min(0), values.mean(0), values.max(0)]).ravel().tolist()
            figures += [trend.values[generation]] if trend else []
        yield [generation, history.evaluations(generation), *figures, len(alive), len(history.distinct(generation))]


def _individuals(job: Job, history: History, numbers: Sequence[int]) -> Rows:
    """Individuals count from 1, as on screen."""
    last_alive = np.full(len(history.objective), -1)
    for generation in range(history.last + 1):
        last_alive[history.alive(generation)] = generation
    objectives = _numbered("objective", history.objective[0].size)
    genes = [f"gene_{place + 1}" for place in range(history.genome(0).size)]
    yield ["individual", "born", "last_alive", "parent_a", "parent_b", "operators", *objectives, *genes]
    for generation in _watched(job, numbers):
        for one in history.births(generation):
            parents = [*(parent + 1 for parent in history.parents(one)), "", ""][:2]
            operators = "; ".join(change.operator for change in history.changes(one))
            genome = history.genome(one).ravel()
            yield [
                *(one + 1, generation, last_alive[one] if last_alive[one] >= 0 else "", *parents, operators),
                *history.objective[one].ravel().tolist(),
                *(genome.astype(int) if genome.dtype == bool else genome).tolist(),
            ]


def _steps(job: Job) -> Rows:
    paths, trend = job.steps(), job.story.trend if job.options.inside is None else None
    yield ["moment", "label", *([trend.name] if trend else []), "caption"]
    for index in _watched(job, range(len(paths))):
        path, moment = paths[index], job.tree.moment(paths[index])
        yield [path_text(path), moment.label, *([trend.values[path[0]]] if trend else []), moment.caption]


def _panel(job: Job, others: list[str]) -> Rows:
    """What the terminal shows as a table, at one moment."""
    if job.options.ranged:
        raise UserError("A panel's table belongs to one moment. Choose it with --at, not --inside, --from or --to.")
    path, name = job.still(), job.options.panel
    moment = job.tree.moment(path)
    panels = {"stage": moment.stage} | {panel.name: panel for panel in side_panels(moment, len(path))}
    tables = {key: panel.table for key, panel in panels.items() if panel.table}
    if name in others:
        raise UserError(f"--at does not apply to the table of {name}. Choose its rows with --from and --to.")
    if (name := name or next(iter(tables), "stage")) not in tables:
        raise unknown("table", name, [*others, *tables])
    table = tables[name]()
    if table.columns:
        yield table.columns
    for row in table.rows:
        texts = (cell if isinstance(cell, str) else cell.text for cell in row)
        yield [text.replace("−", "-") if NUMBER.fullmatch(text) else text for text in texts]
