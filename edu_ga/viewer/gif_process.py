"""Making a GIF in another process, so that the window stays live."""

import subprocess
import sys
import tempfile
from pathlib import Path

from edu_ga.errors import UserError
from edu_ga.files import unused_name
from edu_ga.player.marks import Marks
from edu_ga.player.player import Player
from edu_ga.viewer.overlays import Notice


def export_arguments(player: Player, folder: Path) -> list[str]:
    """What `edu-ga export` needs for the marked steps, or else those at the player's depth. The runs are
    saved in `folder`."""
    runs = [str(folder / name) for name in ("a.edurec", "b.edurec")]
    for story, path in zip(player.story.compared or [player.run], runs, strict=False):
        story.recording.save(path)
    arguments = [runs[0], "--versus", runs[1]] if player.story.compared else runs[:1]
    steps, address = player.marked_steps(), player.tree.address
    if steps and (steps[0][0] < 0 or not Marks(steps).is_range):
        return [*arguments, "--steps", ",".join(map(address, steps))]
    outer = (steps[0] if steps else player.path)[:-1]
    arguments += ["--inside", address(outer)] if outer else []
    return arguments + (["--from", str(steps[0][-1]), "--to", str(steps[-1][-1])] if steps else [])


class GifProcess:
    """Runs `edu-ga export` in another process."""

    def __init__(self, notice: Notice) -> None:
        self._notice = notice
        self._job: tuple[subprocess.Popen[bytes], Path, tempfile.TemporaryDirectory[str]] | None = None

    def start(self, player: Player, theme: str) -> None:
        if self._job:
            raise UserError(f"{self._job[1].name} is still being made. Try again when it is saved.")
        folder = tempfile.TemporaryDirectory(prefix="edu-ga-")
        arguments = export_arguments(player, Path(folder.name))
        steps = [word for word in arguments if word[0].isdecimal()]
        output = unused_name("-".join([player.story.recording.scenario, *steps])[:60], ".gif")
        command = [sys.executable, "-m", "edu_ga", "export", *arguments, "-o", str(output), "--theme", theme]
        with (Path(folder.name) / "log").open("wb") as log:  # Unlike a pipe, a file never fills up and blocks.
            self._job = subprocess.Popen(command, stdin=subprocess.DEVNULL, stderr=log), output, folder
        self._notice.say(f"Making {output.name}; carry on meanwhile.")

    def poll(self) -> None:
        if self._job and self._job[0].poll() is not None:
            (process, output, folder), self._job = self._job, None
            complaint = (Path(folder.name) / "log").read_text(errors="replace").strip().rpartition("\n")[2]
            folder.cleanup()
            self._notice.say(complaint if process.returncode else f"Saved {output}", bad=bool(process.returncode))

    def finish(self) -> None:
        """After the window has closed: a GIF that was asked for is still made."""
        if self._job:
            print(f"Finishing {self._job[1].name} ...", file=sys.stderr)
            self._job[0].wait()
            self.poll()
            print(self._notice.text, file=sys.stderr)
