"""Set edu_ga up in a virtual environment beside this file, then start it.

python start.py            open the gallery
python start.py ARGUMENTS  the same as `edu-ga ARGUMENTS`
python start.py test       run the tests (further arguments go to pytest)
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
BROWSERS = ("chromium", "chromium-browser", "google-chrome")


def install(extra: str) -> None:
    """Install the project, unless this very list of dependencies is installed already."""
    wanted = hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = ENVIRONMENT / f"installed{extra}.txt"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing edu_ga into .venv (about a minute, once) ...", file=sys.stderr)
    if not PYTHON.exists() or not any(ENVIRONMENT.glob("installed*.txt")):
        try:
            venv.create(ENVIRONMENT, with_pip=True, clear=True)
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"Could not make {ENVIRONMENT}: {error}\nOn Debian and Ubuntu, install python3-venv first.")
    command = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", f".{extra}"]
    if subprocess.call(command, cwd=ROOT, stdout=sys.stderr) != 0:
        sys.exit("The installation failed; pip's message is above. Check the network and run this again.")
    for done in {stamp, ENVIRONMENT / "installed.txt"}:
        done.write_text(wanted)


def provide_browser() -> None:
    """The HTML player's tests need Chromium. Without one they are skipped, and say so."""
    stamp = ENVIRONMENT / "browser-sought.txt"
    if stamp.exists() or os.environ.get("EDU_GA_BROWSER") or any(map(shutil.which, BROWSERS)):
        return
    print("Installing Chromium for the HTML player's tests (once) ...", file=sys.stderr)
    command = [str(PYTHON), "-m", "playwright", "install", "--only-shell", "chromium"]
    try:
        subprocess.run(command, capture_output=True, timeout=180, check=True)
    except (subprocess.CalledProcessError, subprocess.TimeoutExpired):
        print(f"That failed, so they will be skipped. To try again: {' '.join(command)}", file=sys.stderr)
    stamp.touch()


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file must explain itself to older Pythons
        sys.exit(f"edu_ga needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    if arguments[:1] == ["test"]:
        install("[test]")
        provide_browser()
        return subprocess.call([str(PYTHON), "-m", "pytest", "-n", "auto", *arguments[1:]], cwd=ROOT)
    install("")
    child = subprocess.Popen([str(PYTHON), "-m", "edu_ga", *arguments])
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:
            continue  # The child received Ctrl-C too, and needs time to save its run.


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
