"""The one-file HTML player: exported scenes, the script that paints them, and their fonts."""

import base64
import html
import json
import string
import zlib
from collections import deque
from collections.abc import Iterator
from pathlib import Path as File

from edu_ga.errors import UserError
from edu_ga.exporting.job import Job
from edu_ga.exporting.options import bytes_text
from edu_ga.exporting.page_scenes import Packer
from edu_ga.exporting.shots import spread
from edu_ga.exporting.webfonts import font_rules
from edu_ga.recording.model import Json
from edu_ga.resources import ASSETS
from edu_ga.scene.colours import THEMES
from edu_ga.scene.fonts import printable
from edu_ga.story.keys import bindings
from edu_ga.story.model import Path
from edu_ga.story.paths import path_text
from edu_ga.story.tour import tour_of

USUAL_LIMIT = 4_800_000  # bytes
USUAL_MOMENTS = 500  # more would fit, but each takes time to draw; a larger --max-size raises it in proportion
MOST_STEPS = 160  # of the run, of the best solution's building, or of the opening moment
MOST_OTHER_STEPS = 60  # inside any other moment
_RESERVED = 45_000  # bytes, for the fonts
_SCRIPTS = ("recording", "tween", "paint", "stage", "player", "controls", "main")  # each uses those before it
_ROLES = ("background", "panel", "border", "faint", "muted", "ink", "accent", "good")


def write_html(job: Job, path: File) -> None:
    path.write_bytes(page(job).encode())


def page(job: Job) -> str:
    limit = job.options.max_size or USUAL_LIMIT
    tops = job.steps()
    opening = tops[0] if job.options.at is None else job.still()
    if opening[:1] not in tops:
        raise UserError(f"--at {job.options.at} is outside --from and --to. Choose a moment between them.")
    needed = _needed(job, tops, opening)
    job.check_panel(needed)
    packer, room = Packer(job), (limit - len(_filled(job, "", "")) - _RESERVED) * 3 / 4
    data = _packed(job, packer, _about(job, opening), needed, _wanted(job, tops, needed, opening), room)
    text = _filled(job, base64.b64encode(data).decode(), font_rules(packer.texts))
    if job.options.max_size and (size := len(text.encode())) > limit:
        raise UserError(
            f"With only the tour in it the page takes {bytes_text(size)}, more than {bytes_text(limit)}.\n"
            "Show less (--from, --to, --panel stage), or raise --max-size."
        )
    return text


def _needed(job: Job, tops: list[Path], opening: Path) -> list[Path]:
    """What no page is without: the ends, the tour and the best, and the way down to each."""
    goals = [tops[0], tops[-1], opening, job.story.best, *(stop.path for stop in tour_of(job.story))]
    ways = (goal[:depth] for goal in goals if goal[:1] in tops for depth in range(1, len(goal) + 1))
    return sorted(set(ways))


def _wanted(job: Job, tops: list[Path], needed: list[Path], opening: Path) -> Iterator[Path]:
    """The other moments, most useful first. A moment always comes after the one that it is inside."""
    tree, story = job.tree, job.story
    turns = spread(
        [(number,) for number in story.improvements if tops[0] <= (number,) <= tops[-1]], MOST_STEPS // 2
    )
    yield from turns
    if story.best in needed:
        yield from spread(tree.steps(story.best), MOST_STEPS)
    if job.options.at is not None:
        yield from spread(tree.steps(opening), MOST_STEPS)
    run = spread(tops, MOST_STEPS - len(turns) // 2 if len(tops) > MOST_STEPS else len(tops))
    # The steps of the tour's births come before the whole run, and a generation's other births after it.
    deep = sorted((path for path in needed if len(path) > 1 and path != story.best), key=len)
    queue = deque([*deep, (), *(path for path in needed if len(path) == 1)])
    opened = set(queue)
    while queue:
        outer = queue.popleft()
        steps = spread(tree.steps(outer), MOST_OTHER_STEPS) if outer else run
        yield from steps
        fresh = [step for step in steps if step not in opened]
        opened.update(fresh)
        queue.extend(fresh)


def _packed(
    job: Job, packer: Packer, about: Json, needed: list[Path], wanted: Iterator[Path], room: float
) -> bytes:
    """Compressed lines of JSON: one about the run, then a moment each for as long as there is room."""
    most = round(USUAL_MOMENTS * max(1, (job.options.max_size or 0) / USUAL_LIMIT))
    compressor, data, held = zlib.compressobj(6), bytearray(), set(needed)

    def compressed(record: Json) -> bytes:
        line = json.dumps(record, separators=(",", ":"), default=lambda number: number.item()) + "\n"
        return compressor.compress(line.encode()) + compressor.flush(zlib.Z_SYNC_FLUSH)

    for record in (about, *map(packer.moment, needed)):
        data += compressed(record)
    for path in wanted:
        if path in held:
            continue
        job.watcher.progress(len(held), most)
        without = compressor.copy()
        more = compressed(packer.moment(path))
        if len(data) + len(more) > room or len(held) >= most:
            if len(held) < most and job.options.max_size:
                job.watcher.note(
                    f"To stay within {bytes_text(job.options.max_size)}, the page has {len(held)} moments."
                )
            return bytes(data + without.flush())
        data += more
        held.add(path)
    return bytes(data + compressor.flush())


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
