"""Other people's machines: read-only folders, other ways to start a process, closed pipes and missing fonts."""

import importlib
import multiprocessing
import os
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor

import pytest
from support import shipped

import edu_ga
from edu_ga import kernels
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import Request, record
from edu_ga.scene import fonts

KERNEL = "from edu_ga.kernels import kernel\n{}\n@kernel\ndef {}(x):\n    return {}\n"


@pytest.fixture
def outer(tmp_path, monkeypatch):
    """Imports afresh a kernel that calls one in another file, which adds `step`."""
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    (tmp_path / "outer_kernel.py").write_text(KERNEL.format("from inner_kernel import inner", "outer", "inner(x)"))

    def load(step=1):
        (tmp_path / "inner_kernel.py").write_text(KERNEL.format(f"STEP = {step}", "inner", "x + STEP"))
        for name in ("inner_kernel", "outer_kernel"):
            sys.modules.pop(name, None)
        importlib.invalidate_caches()
        return importlib.import_module("outer_kernel").outer

    return load


def test_a_kernel_is_cached_until_one_that_it_calls_changes(outer):
    assert outer(1)(10) == 11
    again = outer(1)
    assert (again(10), sum(again.compiled.stats.cache_hits.values())) == (11, 1)
    assert outer(2)(10) == 12


def test_a_kernel_runs_where_no_cache_can_be_written(outer, monkeypatch):
    def refuse(_):
        raise PermissionError

    monkeypatch.setattr("numba.core.caching._CacheLocator.ensure_cache_path", refuse)
    assert outer()(10) == 11


def test_a_kernel_runs_when_its_cache_is_damaged(outer, tmp_path):
    outer()(10)
    for file in tmp_path.rglob("*.nb?"):
        file.write_bytes(file.read_bytes()[:40])
    assert outer()(10) == 11


def test_compiled_code_never_meets_a_strangers_numbers(outer, tmp_path, monkeypatch):
    monkeypatch.setattr(kernels, "_untrusted", type(kernels._untrusted)())
    warm = outer()
    warm(10)
    shipped("schedule").save(tmp_path / "a.edurec")
    opened = edu_ga.load(tmp_path / "a.edurec")
    assert warm.at_once is warm.plain
    del opened
    assert warm.at_once is warm


def test_a_spawned_process_makes_the_same_recording():
    work = catalog.find("fuzzy-failure-modes"), Request(parameters={"generations": 2})
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(record, *work).result() == record(*work)


@pytest.mark.skipif(os.name == "nt", reason="Windows reports a closed pipe in another way")
@pytest.mark.parametrize("options", [[], ["--json"]])
def test_a_closed_pipe_is_no_error_and_the_run_is_saved(tmp_path, options):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "edu_ga", "run", "fuzzy-failure-modes", "--set", "generations=1", *options]
    done = subprocess.run([*command, "-o", tmp_path / "結果 1.edurec"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, len(done.stderr.splitlines())) == (0, 1)
    assert edu_ga.load(tmp_path / "結果 1.edurec").parameters["generations"] == 1


@pytest.fixture
def fresh_fonts(monkeypatch):
    monkeypatch.setattr(fonts, "_missing", [])
    fonts._file_for.cache_clear()
    yield
    fonts._file_for.cache_clear()


@pytest.mark.parametrize("face", ["sans", "bold", "mono"])
def test_accents_come_from_dejavu_and_japanese_from_the_system(fresh_fonts, face):
    if not fonts.fallback_files():
        pytest.skip("no Japanese font is installed")
    expected = [(fonts.font_file(face), "Müller é "), (fonts.fallback_files()[0], "部品あ")]
    assert (fonts.runs("Müller é 部品あ", face), fonts.missing_font_note()) == (expected, "")


def test_a_missing_font_is_named_once(fresh_fonts, monkeypatch, capsys):
    monkeypatch.setattr(fonts, "fallback_files", list)
    fonts.runs("部品", "sans")
    assert "Noto Sans CJK JP" in fonts.missing_font_note()
    assert capsys.readouterr().err == fonts.missing_font_note() + "\n"
