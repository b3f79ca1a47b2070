import atexit
import os
import shutil
import signal
import tempfile

os.environ["SDL_VIDEODRIVER"] = "dummy"
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings

from edu_ga.cli import main

# A shell starts a background job with Ctrl-C ignored, and the programs under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)

os.environ["EDU_GA_CACHE"] = tempfile.mkdtemp(prefix="edu-ga-tests-")
atexit.register(shutil.rmtree, os.environ["EDU_GA_CACHE"], ignore_errors=True)
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs `edu-ga` in an empty folder, with no display, and returns (status, standard output, standard error)."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("edu_ga.viewer.window.has_display", lambda: False)

    def run(*arguments):
        with pytest.raises(SystemExit) as stopped:
            main([str(argument) for argument in arguments])
        return (stopped.value.code, *capsys.readouterr())

    return run
