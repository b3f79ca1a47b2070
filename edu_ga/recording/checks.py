"""What must hold of a recording from a stranger before anything is drawn from it. Failures are ValueErrors."""

import math
from collections.abc import Mapping
from types import NoneType
from typing import Any

import numpy as np

from edu_ga.recording.model import Array, Json, Recording

_FIELDS: dict[str, tuple[type, ...]] = {
    "scenario": (str,),
    "title": (str,),
    "view": (str,),
    "seed": (int,),
    "parameters": (dict,),
    "evaluations": (int,),
    "objective": (int, float, NoneType),
    "solution": (dict,),
    "exact": (dict, NoneType),
    "problem": (dict,),
    "details": (dict,),
    "notes": (list,),
}


def _require(condition: Any, complaint: str) -> None:
    if not condition:
        raise ValueError(complaint)


def checked_fields(manifest: Json) -> Json:
    """The manifest's fields. Others are left out, so that a later release can add some without a new format."""
    for name, kinds in _FIELDS.items():
        _require(name in manifest, f"it has no '{name}'")
        _require(type(manifest[name]) in kinds, f"its '{name}' is of the wrong kind")
    exact = manifest["exact"] or {"objective": None}
    _require(manifest["seed"] >= 0 and manifest["evaluations"] >= 0, "its seed or evaluations are below 0")
    _require(all(type(note) is str for note in manifest["notes"]), "its notes are not text")
    _require(
        all(type(value) in (bool, int, float, str) for value in manifest["parameters"].values()),
        "a parameter is of the wrong kind",
    )
    for objective in (manifest["objective"], exact.get("objective", "")):
        _require(
            objective is None or (type(objective) in (int, float) and math.isfinite(objective)),
            "its objective is not a number",
        )
    return {name: manifest[name] for name in _FIELDS}


def check_arrays(recording: Recording) -> None:
    arrays = recording.arrays
    for name, ends in arrays.items():
        if name.endswith(".ends") and (data := arrays.get(name.removesuffix(".ends"))) is not None:
            in_order = _within(ends, 0, len(data) + 1) and ends.ndim == 1 and (ends[1:] >= ends[:-1]).all()
            _require(in_order, f"'{name}' does not fit its column")
    if "input" in recording.details:
        _require(type(recording.details["input"]) is str and "input" in arrays, "its input file is missing")
    if "history" in recording.details:
        _check_history(arrays, recording.details["history"])


def _check_history(arrays: Mapping[str, Array], settings: Any) -> None:
    """Every number that points at an individual, an operator or a stage must point at one that is there."""
    _require(
        type(settings) is dict
        and type(settings.get("maximise")) is bool
        and type(settings.get("operators")) is list,
        "its history's settings are of the wrong kind",
    )
    births, generations = (
        _rows(arrays, "individuals", "genome", "objective", "born", "parents"),
        _rows(arrays, "generations", "alive", "evaluations"),
    )
    _require(births and generations and arrays["generations.alive"].size, "its history is empty")
    ranges = {"individuals.parents": (-1, births), "generations.alive": (0, births)}
    if "changes.individual" in arrays:
        _rows(arrays, "changes", "individual", "operator", "stage", "choices")
        ranges["changes.individual"] = (0, births)
        ranges["changes.operator"] = (0, len(settings["operators"]))
        ranges["changes.stage"] = (-1, _rows(arrays, "stages", "genome"))
    for name, (low, stop) in ranges.items():
        _require(_within(arrays[name], low, stop), f"'{name}' points outside the history")
    parents = arrays["individuals.parents"]
    _require(parents.shape == (births, 2), "'individuals.parents' is not two to a row")
    _require((parents.max(axis=1) < np.arange(births)).all(), "an individual is older than its parent")


def _rows(arrays: Mapping[str, Array], table: str, *fields: str) -> int:
    """The length of a table, whose columns must all be there and agree."""
    names = [f"{table}.{field}" for field in fields]
    for name in names:
        _require(name in arrays and arrays[name].ndim and arrays[name].dtype.kind != "U", f"it has no '{name}'")
    lengths = {len(arrays.get(f"{name}.ends", arrays[name])) for name in names}
    _require(len(lengths) == 1, f"the columns of '{table}' differ in length")
    return lengths.pop()


def _within(array: Array, low: int, stop: int) -> bool:
    return not array.size or (array.dtype.kind in "iu" and low <= int(array.min()) and int(array.max()) < stop)
