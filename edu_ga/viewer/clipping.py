"""Making a GIF in another process, so that the window stays live."""

import subprocess
import sys
import tempfile
from pathlib import Path

from edu_ga.files import unused_name
from edu_ga.story.paths import path_text
from edu_ga.story.player import Player
from edu_ga.viewer.overlays import Notice


class Clipper:
    def __init__(self, notice: Notice) -> None:
        self._notice = notice
        self._job: tuple[subprocess.Popen[str], Path, tempfile.TemporaryDirectory[str]] | None = None

    def start(self, player: Player, theme: str) -> None:
        """Export the steps at the player's depth."""
        if self._job:
            return
        folder, outer = tempfile.TemporaryDirectory(prefix="edu-ga-"), path_text(player.path[:-1])
        source = Path(folder.name) / "run.edurec"
        player.story.recording.save(source)
        output = unused_name(f"{player.story.recording.scenario}-{outer}", ".gif")
        command = [sys.executable, "-m", "edu_ga", "export", str(source), "-o", str(output), "--theme", theme]
        command += ["--inside", outer] if outer else []
        self._job = subprocess.Popen(command, stderr=subprocess.PIPE, text=True, errors="replace"), output, folder
        self._notice.say(f"Making {output.name}; carry on meanwhile.")

    def poll(self) -> None:
        if self._job and self._job[0].poll() is not None:
            (process, output, folder), self._job = self._job, None
            complaint = process.communicate()[1].strip().rpartition("\n")[2]
            folder.cleanup()
            self._notice.say(complaint if process.returncode else f"Saved {output}", bad=bool(process.returncode))
