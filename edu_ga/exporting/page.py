"""The one-file HTML player: exported scenes, the script that paints them, and their fonts."""

import base64
import html
import json
import string
import zlib
from pathlib import Path as File

from edu_ga.errors import UserError
from edu_ga.exporting.job import Job
from edu_ga.exporting.options import bytes_text
from edu_ga.exporting.page_moments import needed_moments, wanted_moments
from edu_ga.exporting.page_scenes import Packer
from edu_ga.exporting.webfonts import font_rules
from edu_ga.lecture.tour import tour_of
from edu_ga.player.keys import bindings
from edu_ga.recording.model import Json
from edu_ga.resources import ASSETS
from edu_ga.scene.colours import THEMES
from edu_ga.scene.fonts import printable
from edu_ga.story.model import Path
from edu_ga.story.paths import path_text

USUAL_LIMIT = 4_800_000  # bytes
_FONT_BYTES, _LETTER_BYTES = 10_000, 200  # more than the embedded fonts take, in all and for each letter
_SCRIPTS = ("recording", "tween", "paint", "stage", "player", "controls", "main")  # each uses those before it
_ROLES = ("background", "panel", "border", "faint", "muted", "ink", "accent", "good")


def write_html(job: Job, path: File) -> None:
    path.write_bytes(page(job).encode())


def page(job: Job) -> str:
    limit, tops = job.options.max_size or USUAL_LIMIT, job.steps()
    opening = tops[0] if job.options.at is None else job.still()
    if opening[:1] not in tops:
        raise UserError(f"--at {job.options.at} is outside --from and --to. Choose a moment between them.")
    needed = needed_moments(job, tops, opening)
    job.check_panel(needed)
    archive = _Archive(job, _about(job, opening), limit - len(_filled(job, "", "").encode()))
    for path in needed:
        archive.add(path, at_any_cost=True)
    wanted = wanted_moments(job, tops, needed, max(1, limit / USUAL_LIMIT))
    for done, path in enumerate(wanted):
        job.listener.progress(done, len(wanted))
        if not archive.add(path):
            break
    text = _filled(job, archive.text(), font_rules(archive.packer.letters))
    if job.options.max_size and (size := len(text.encode())) > limit:
        raise UserError(
            f"With only the tour in it the page takes {bytes_text(size)}, more than {bytes_text(limit)}.\n"
            "Show less (--from, --to, --panel stage), or raise --max-size."
        )
    if archive.count < len(needed) + len(wanted):
        job.listener.note(f"To stay within {bytes_text(limit)}, the page holds only {archive.count} moments.")
    return text


class _Archive:
    """Compressed lines of JSON: one about the run, then a moment each for as long as there is room."""

    def __init__(self, job: Job, about: Json, room: int) -> None:
        self.packer, self.count, self._room = Packer(job), 0, room
        self._compressor = zlib.compressobj()
        self._data = bytearray(self._compressed(about))

    def add(self, path: Path, at_any_cost: bool = False) -> bool:
        """Whether the moment fitted. Once one has not, no more may be added."""
        before = self._compressor.copy()
        more = self._compressed(self.packer.moment(path))
        fonts = _FONT_BYTES + _LETTER_BYTES * len(self.packer.letters)
        if not at_any_cost and (len(self._data) + len(more)) * 4 / 3 + fonts > self._room:
            self._compressor = before
            return False
        self._data += more
        self.count += 1
        return True

    def text(self) -> str:
        return base64.b64encode(self._data + self._compressor.flush()).decode()

    def _compressed(self, record: Json) -> bytes:
        line = json.dumps(record, separators=(",", ":"), default=lambda number: number.item()) + "\n"
        return self._compressor.compress(line.encode()) + self._compressor.flush(zlib.Z_SYNC_FLUSH)


def _about(job: Job, opening: Path) -> Json:
    story = job.story
    return {
        "length": story.length,
        "opening": path_text(opening),
        "intro": story.intro._asdict() if story.intro and job.options.at is None else None,
        "best": path_text(story.best),
        "improvements": list(story.improvements),
        "tour": [
            {"id": path_text(stop.path), "title": stop.title, "note": stop.note} for stop in tour_of(job.story)
        ],
        "keys": [binding._asdict() for binding in bindings("window")],
        "theme": list(THEMES).index(job.options.theme),
        "themes": [{role: theme.hex(role) for role in _ROLES} for theme in THEMES.values()],
        "captions": job.options.captions,
    }


def _filled(job: Job, data: str, fonts: str) -> str:
    def source(name: str) -> str:
        return (ASSETS / "player" / name).read_text(encoding="utf-8")

    return string.Template(source("page.html")).substitute(
        title=html.escape(printable(job.story.recording.title)),
        style=fonts + source("player.css"),
        script="\n".join(source(f"{name}.js") for name in _SCRIPTS),
        data=data,
    )
