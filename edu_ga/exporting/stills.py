"""One moment as PNG, SVG or PDF, and a range of them as the pages of a PDF."""

import io
import json
import logging
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import pygame

from edu_ga.errors import UserError
from edu_ga.exporting.job import Job
from edu_ga.scene.fonts import font_file, printable, runs
from edu_ga.scene.shapes import Scene


def png_bytes(job: Job, scene: Scene) -> bytes:
    stream = io.BytesIO()
    pygame.image.save(job.painter(scene).picture(scene), stream, "still.png")
    return stream.getvalue()


def write_png(job: Job, path: Path) -> None:
    path.write_bytes(png_bytes(job, _still(job)))


def write_svg(job: Job, path: Path) -> None:
    from edu_ga.exporting.figure import figure_for
    from edu_ga.exporting.webfonts import font_rules

    scene, stream = _still(job), io.StringIO()
    with _real_text(job):
        about = {"Title": printable(job.story.recording.title), "Date": None}
        figure_for(scene, job.theme).savefig(stream, format="svg", metadata=about)
    rules = font_rules((shape.face, shape.text) for shape in scene.shapes if shape.text)
    drawing = stream.getvalue().replace("</style>", f"\n{rules}text{{white-space:pre}}</style>", 1)
    path.write_text(re.sub(r'<path d="[^"]*"', _shortened, drawing), encoding="utf-8")


def _shortened(outline: re.Match[str]) -> str:
    """Hundredths of a point are plenty, and halve the file."""
    return re.sub(r"(?<=\.\d\d)\d+|\s*\n|(?<=[MLC]) ", "", outline[0])


def write_pdf(job: Job, path: Path) -> None:
    if not job.options.ranged:
        save_pages(job, [_still(job)], 1, path)
        return
    if job.options.at is not None:
        raise UserError(
            "--at gives one page, and --inside, --from and --to give a page a step. Use one or the other."
        )
    steps = job.steps()
    job.check_panel(steps)
    save_pages(job, map(job.scene, steps), len(steps), path)


def save_pages(
    job: Job, scenes: Iterable[Scene], count: int, path: Path, inches: tuple[float, float] | None = None
) -> None:
    from matplotlib.backends.backend_pdf import PdfPages

    from edu_ga.exporting.figure import figure_for

    about = {"Title": printable(job.story.recording.title), "Creator": "edu_ga", "CreationDate": None}
    with _real_text(job), PdfPages(path, metadata=about) as pages:
        for done, scene in enumerate(scenes):
            job.listener.progress(done, count)
            pages.savefig(figure_for(scene, job.theme, inches), dpi=160)


def _still(job: Job) -> Scene:
    path = job.still()
    job.check_panel([path])
    return job.scene(path)


@contextmanager
def _real_text(job: Job) -> Iterator[None]:
    """matplotlib's own defaults, whatever the user's settings, with text kept as text."""
    import matplotlib.style

    letters = "".join(set(printable(json.dumps(job.story.recording.manifest(), ensure_ascii=False))))
    # A system font for Japanese is seldom TrueType, and then only type 3 embeds it validly.
    embedding = 42 if all(file == font_file("sans") for file, _ in runs(letters, "sans")) else 3
    settings = {"pdf.fonttype": embedding, "svg.fonttype": "none", "svg.hashsalt": "edu_ga", "text.hinting": "none"}
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    with matplotlib.style.context(["default", settings]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # The window shows an empty box for it too.
        yield
