"""The one-file HTML player: exported scenes, the script that paints them, and their fonts."""

import base64
import html
import json
import string
import zlib
from contextlib import suppress
from dataclasses import replace
from pathlib import Path as File

from edu_ga.errors import UserError
from edu_ga.exporting.job import Job
from edu_ga.exporting.lecture_job import LectureJob
from edu_ga.exporting.options import bytes_text
from edu_ga.exporting.page_moments import needed_moments, slide_moments, wanted_moments
from edu_ga.exporting.page_scenes import Packer
from edu_ga.exporting.page_slides import packed_click, packed_exercise
from edu_ga.exporting.webfonts import font_rules
from edu_ga.lecture.exercise import Exercise
from edu_ga.lecture.model import Click
from edu_ga.lecture.quiz import exercises
from edu_ga.lecture.tour import found_lecture
from edu_ga.player.keys import bindings
from edu_ga.recording.model import Json
from edu_ga.resources import ASSETS
from edu_ga.scene.colours import THEMES
from edu_ga.scene.fonts import printable
from edu_ga.story.model import Path
from edu_ga.story.paths import Tree, path_text

USUAL_LIMIT = 4_800_000  # bytes
CLICKS_WITHIN_LIMIT = 30  # A longer lecture gets that much again for each so many clicks.
_FONT_BYTES, _LETTER_BYTES = 10_000, 200  # more than the embedded fonts take, in all and for each letter
_SCRIPTS = (
    "recording",
    "tween",
    "paint",
    "stage",
    "quiz",
    "player",
    "controls",
    "slides",
    "main",
)  # each uses those before it
_ROLES = ("background", "panel", "border", "faint", "muted", "ink", "accent", "good")

Place = tuple[Tree, Path]


def write_html(job: Job, path: File) -> None:
    path.write_bytes(page(job).encode())


def _contents(job: Job) -> tuple[list[Click], list[Place], list[Place]]:
    """The slides, the moments that no page is without, and the others."""
    if isinstance(job, LectureJob):
        return list(job.lecture.clicks), *slide_moments(job.lecture)
    tops = job.steps()
    opening = tops[0] if job.options.at is None else job.still()
    if opening[:1] not in tops and opening[0] >= 0:
        raise UserError(f"--at {job.options.at} is outside --from and --to. Choose a moment between them.")
    needed = needed_moments(job, tops, opening)
    job.check_panel(needed)
    wanted = wanted_moments(job, tops, needed, max(1, (job.options.max_size or 0) / USUAL_LIMIT))
    clicks = [
        replace(click, scenery=replace(click.scenery, tree=job.tree, captions=job.options.captions))
        for click in found_lecture(job.story, asks=False).clicks
        if click.scenery and click.steps[0] in needed
    ]
    return clicks, [(job.tree, path) for path in needed], [(job.tree, path) for path in wanted]


def _exercises(job: Job) -> list[Exercise]:
    """A run's page has its quiz, unless it has to be small. A lesson's lecture has the lesson's."""
    story = job.tour_of if isinstance(job, LectureJob) else job.story
    if story and job.options.quiz:
        return exercises(story)
    with suppress(UserError):  # There is nothing to ask.
        return exercises(story) if story and not story.compared and not job.options.max_size else []
    return []


def page(job: Job) -> str:
    clicks, needed, wanted = _contents(job)
    trees = list(dict.fromkeys(tree for tree, _ in needed))
    limit = job.options.max_size or USUAL_LIMIT * max(1, len(clicks) // CLICKS_WITHIN_LIMIT)
    archive = _Archive(_about(job, trees), limit - len(_filled(job, "", "").encode()))

    def id_of(tree: Tree, path: Path) -> str:
        return f"{trees.index(tree)}:{path_text(path)}".removeprefix("0:")

    def moment(tree: Tree, path: Path) -> Json:
        return archive.packer.moment(Job(tree, job.options), trees.index(tree), path)

    quiz = [
        record
        for number, each in enumerate(_exercises(job), 1)
        for record in packed_exercise(archive.packer, each, number, True)
    ]
    for record in quiz:
        archive.add(record, at_any_cost=True)
    slides = len(quiz) + len(clicks)
    total = slides + len(needed) + len(wanted)
    for click in clicks:
        job.listener.progress(archive.count, total)
        archive.add(packed_click(archive.packer, click, id_of, isinstance(job, LectureJob)), at_any_cost=True)
    for place in (*needed, *wanted):
        job.listener.progress(archive.count, total)
        if not archive.add(moment(*place), at_any_cost=archive.count < slides + len(needed)):
            break
    text = _filled(job, archive.text(), font_rules(archive.packer.letters))
    if job.options.max_size and (size := len(text.encode())) > limit:
        raise UserError(
            f"With only the tour in it the page takes {bytes_text(size)}, more than {bytes_text(limit)}.\n"
            "Show less (--from, --to, --panel stage), or raise --max-size."
        )
    if archive.count < total:
        job.listener.note(
            f"To stay within {bytes_text(limit)}, the page holds only {archive.count - slides} moments."
        )
    return text


class _Archive:
    """Compressed lines of JSON: one about the runs, then a click or a moment each for as long as there is room."""

    def __init__(self, about: Json, room: int) -> None:
        self.packer, self.count, self._room = Packer(), 0, room
        self._compressor = zlib.compressobj()
        self._data = bytearray(self._compressed(about))

    def add(self, record: Json, at_any_cost: bool = False) -> bool:
        """Whether it fitted. Once one has not, no more may be added."""
        before = self._compressor.copy()
        more = self._compressed(record)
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


def _about(job: Job, trees: list[Tree]) -> Json:
    story, is_lecture = job.story, isinstance(job, LectureJob)
    return {
        "runs": [
            {
                "title": printable(run.recording.title),
                "length": run.length,
                "best": path_text(run.best),
                "improvements": list(run.improvements),
            }
            for run in (tree.story for tree in trees)
        ],
        "opening": None if is_lecture else path_text(job.steps()[0] if job.options.at is None else job.still()),
        "intro": story.intro._asdict() if story.intro and job.options.at is None else None,
        "asks": job.options.quiz,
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
