"""Where the scenarios, assets and recordings are: inside the package in a wheel, beside it in a clone."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_HOME = _PACKAGE if (_PACKAGE / "scenarios").is_dir() else _PACKAGE.parent

SCENARIOS = _HOME / "scenarios"
ASSETS = _HOME / "assets"
RECORDINGS = _HOME / "recordings"
