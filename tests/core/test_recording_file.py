import errno
import io
import json
import os
import random
import tracemalloc
import zipfile
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays
from support import shipped

import edu_ga
from edu_ga.errors import UserError
from edu_ga.lessons import catalog
from edu_ga.recording.model import Recording

LESSON = "fuzzy-failure-modes"
BLANK = Recording("name", "title", "topic/story", 1, {}, 0, None, {})


def npy(array, **options):
    written = io.BytesIO()
    np.save(written, array, **options)
    return written.getvalue()


def header(shape):
    written = io.BytesIO()
    np.lib.format.write_array_header_1_0(written, {"descr": "<f8", "fortran_order": False, "shape": shape})
    return written.getvalue()


def altered(folder, entries=None, **fields):
    """A shipped recording with some entries or manifest fields changed. An entry of None is removed."""
    with zipfile.ZipFile(catalog.shipped(LESSON)) as original:
        content = {name: original.read(name) for name in original.namelist()}
    content["manifest.json"] = json.dumps(json.loads(content["manifest.json"]) | fields)
    with zipfile.ZipFile(folder / "altered.edurec", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in (content | (entries or {})).items():
            if data is not None:
                archive.writestr(name, data)
    return folder / "altered.edurec"


def refusal(path):
    """The message, once it is known that little memory was spent before it."""
    tracemalloc.start()
    try:
        with pytest.raises(UserError) as refused:
            edu_ga.load(path)
        assert tracemalloc.get_traced_memory()[1] < 8e6
    finally:
        tracemalloc.stop()
    assert "\n" not in str(refused.value)
    return str(refused.value)


PLAIN = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False, allow_infinity=False) | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=3),
    max_leaves=8,
)
KINDS = st.sampled_from(["bool", "int8", "uint8", "int64", "float32", "float64"])


@given(PLAIN, st.lists(arrays.arrays(KINDS, arrays.array_shapes(min_dims=0, min_side=0)), max_size=3))
def test_what_is_saved_is_what_is_opened(tmp_path_factory, problem, columns):
    path = tmp_path_factory.getbasetemp() / "保存 first.edurec"
    recording = replace(BLANK, problem={"it": problem}, arrays={f"t.{n}": a for n, a in enumerate(columns)})
    recording.save(path)
    first, opened = path.read_bytes(), edu_ga.load(path)
    assert opened == recording
    assert [array.dtype for array in opened.arrays.values()] == [array.dtype for array in columns]
    opened.save(path)
    assert path.read_bytes() == first


def test_a_cut_or_damaged_file_is_refused_or_unharmed(tmp_path):
    path, rng = tmp_path / "a.edurec", random.Random(1)
    shipped(LESSON).save(path)
    whole = path.read_bytes()
    for length in [0, 1, 30, len(whole) // 2, len(whole) - 1]:
        path.write_bytes(whole[:length])
        assert "recording" in refusal(path)
    for place in [*rng.sample(range(len(whole)), 60), *rng.sample(range(len(whole) - 1200, len(whole)), 200)]:
        path.write_bytes(whole[:place] + bytes([whole[place] ^ 1 << rng.randrange(8)]) + whole[place + 1 :])
        with suppress(UserError):
            assert edu_ga.load(path) == shipped(LESSON), place


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        ({"manifest.json": None}, "no manifest"),
        ({"manifest.json": "[" * 100_000}, "not a whole recording"),
        ({"manifest.json": "[]"}, "no format version"),
        ({"manifest.json": '{"format": 2}'}, "Update edu_ga"),
        ({"a.npy": header((10**11,))}, "not the size that its header says"),
        ({"a.npy": header((10**15, 0))}, "not the size that its header says"),
        ({"a.npy": header((1,)) + bytes(16)}, "not the size that its header says"),
        ({"a.npy": b"not an array"}, "not a whole recording"),
        ({"individuals.objective.npy": None}, "individuals.objective"),
        ({"individuals.born.npy": npy(np.zeros(3, int))}, "differ in length"),
        ({"a.npy": npy(np.zeros(3)), "a.ends.npy": npy(np.array([2, 9]))}, "does not fit"),
    ],
)
def test_bad_entries_are_named(tmp_path, entries, expected):
    assert expected in refusal(altered(tmp_path, entries))


def test_a_history_that_points_outside_itself_is_refused(tmp_path):
    columns = shipped(LESSON).arrays
    alive, parents = columns["generations.alive"].astype(int) + 10**6, np.zeros_like(columns["individuals.parents"])
    assert "points outside" in refusal(altered(tmp_path, {"generations.alive.npy": npy(alive)}))
    assert "older than its parent" in refusal(altered(tmp_path, {"individuals.parents.npy": npy(parents)}))


@pytest.mark.parametrize(
    "fields",
    [
        {"format": "1"},
        {"format": True},
        {"view": 3},
        {"seed": "1"},
        {"notes": [1]},
        {"objective": float("nan")},
        {"parameters": {"a": []}},
        {"exact": {"solution": 1}},
        {"details": {"history": 1}},
        {"details": {"input": "a"}},
    ],
    ids=str,
)
def test_a_manifest_of_the_wrong_types_is_refused(tmp_path, fields):
    assert "not a whole recording" in refusal(altered(tmp_path, **fields))


@pytest.mark.parametrize("name", ["manifest.json", "a.npy"])
def test_a_small_file_that_unpacks_to_a_huge_one_is_refused(tmp_path, name):
    assert "too large" in refusal(altered(tmp_path, {name: header((15 * 10**6,)) + bytes(12 * 10**7)}))


def test_a_large_run_of_clones_is_not_mistaken_for_one(tmp_path):
    replace(BLANK, arrays={"a": np.zeros(12 * 10**7, np.int8)}).save(tmp_path / "a.edurec")
    assert edu_ga.load(tmp_path / "a.edurec").arrays["a"].size == 12 * 10**7


def test_opening_runs_no_code_and_writes_no_file(cli, tmp_path):
    class Marker:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "ran"),)

    pickled = npy(np.array([Marker()]), allow_pickle=True)
    assert "never loaded" in refusal(altered(tmp_path, {"a.npy": pickled}))
    (tmp_path / "script.py").write_text("import os; os.mkdir('ran')")
    path = altered(tmp_path, {"inner/note.txt": "text"}, scenario="script.py")
    assert cli("info", path)[0] == cli("play", path)[0] == 0
    assert {item.name for item in tmp_path.iterdir()} == {"altered.edurec", "script.py"}


@pytest.mark.parametrize(
    "fields", [{"view": "os/path"}, {"view": "fuzzy/later"}, {"view": ""}, {"problem": {}}], ids=str
)
@pytest.mark.parametrize("command", [["play"], ["export", "-o", "a.png"]], ids=["play", "export"])
def test_a_recording_that_no_view_can_show_gets_a_message(cli, tmp_path, command, fields):
    status, _, err = cli(*command, altered(tmp_path, **fields))
    assert (status, len(err.splitlines())) == (2, 1)


def test_fields_added_by_a_later_release_are_passed_over(tmp_path):
    assert edu_ga.load(altered(tmp_path, later=1)) == shipped(LESSON)


def test_a_result_that_could_not_be_opened_is_not_saved(tmp_path):
    with pytest.raises(UserError, match="finite"):
        replace(BLANK, objective=float("inf")).save(tmp_path / "a.edurec")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_a_save_that_fails_halfway_loses_no_earlier_file(tmp_path, monkeypatch, failure):
    def fail(*_, **__):
        raise failure

    (tmp_path / "a.edurec").write_text("earlier")
    monkeypatch.setattr(np.lib.format, "write_array", fail)
    with pytest.raises((UserError, KeyboardInterrupt)):
        shipped(LESSON).save(tmp_path / "a.edurec")
    assert [item.read_text() for item in tmp_path.iterdir()] == ["earlier"]


def test_a_run_that_finds_the_disk_full_is_kept_elsewhere(cli, tmp_path, monkeypatch):
    failures = [OSError(errno.ENOSPC, "No space left on device")]

    def fsync(_):
        if failures:
            raise failures.pop()

    (tmp_path / "spare").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "spare"))
    monkeypatch.setattr(os, "fsync", fsync)
    status, _, err = cli("run", LESSON, "--set", "generations=2", "-o", "a.edurec")
    (kept,) = (tmp_path / "spare").iterdir()
    assert (status, "No space left" in err, kept.name in err) == (2, True, True)
    assert edu_ga.load(kept).parameters["generations"] == 2


def test_hopeless_destinations_are_refused_before_the_run(cli, tmp_path, monkeypatch):
    (tmp_path / "data.csv").write_text("precious")
    assert "would replace" in cli("run", LESSON, "-o", "data.csv")[2]
    assert cli("run", LESSON, "-o", "a" * 300 + ".edurec")[0] == 2
    monkeypatch.setattr(os, "access", lambda *_: False)
    assert "read-only" in cli("run", LESSON, "-o", "a.edurec")[2]
    assert [item.read_text() for item in tmp_path.iterdir()] == ["precious"]
