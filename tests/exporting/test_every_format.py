"""Every lesson to every format, each file read back by another library than the one that wrote it."""

import base64
import csv
import io
import json
import re
import zlib
from itertools import groupby, pairwise
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageSequence
from pptx import Presentation
from pygame.image import tobytes
from pypdf import PdfReader
from support import LESSONS, shipped

import edu_ga
from edu_ga.exporting import page_moments
from edu_ga.exporting.formats import job_for
from edu_ga.exporting.options import Options
from edu_ga.exporting.worksheet import worksheet
from edu_ga.lecture.quiz import exercises
from edu_ga.lecture.tour import tour_of
from edu_ga.recording.history import History
from edu_ga.scene.audit import faults, motion_faults


@pytest.fixture(params=LESSONS, scope="module")
def job(request):
    return job_for(shipped(request.param), Options())


@pytest.fixture
def export(job, tmp_path, monkeypatch):
    monkeypatch.setattr("edu_ga.exporting.formats.story_of", lambda _: job.story)  # keeps what it has decoded
    return lambda suffix, **options: edu_ga.export(job.story.recording, tmp_path / f"out.{suffix}", **options)


def squeezed(text):
    return "".join(text.split())


def end_caption(job):
    return squeezed(job.tree.moment(job.tree.read("end")).caption)


def difference(first, second):
    return np.abs(np.array(first.convert("RGB"), float) - np.array(second.convert("RGB"))).mean()


def test_the_default_gif_is_small_and_ends_on_its_last_stop(job, export):
    path, last = export("gif"), job.shot_scene(job.shots(20)[-1])
    assert path.stat().st_size < 1_500_000
    with Image.open(path) as gif:
        delays = [frame.info["duration"] for frame in ImageSequence.Iterator(gif)]
        assert gif.size == (1280, 720)
        assert (
            difference(gif, Image.frombytes("RGB", gif.size, tobytes(job.painter(last).picture(last), "RGB"))) < 1.2
        )
    assert 10_000 <= sum(delays) <= 60_000
    assert min(delays) >= 20
    assert delays[-1] >= 2000


def test_every_frame_of_the_default_clip_can_be_read(job):
    shots = job.shots(20)
    scenes = [job.shot_scene(shot) for shot in shots]
    assert [fault for scene in scenes for fault in faults(scene)] == []
    assert [fault for pair in pairwise(scenes) for fault in motion_faults(*pair)] == []
    for caption, under in groupby(shots, lambda shot: shot.stop.caption):
        assert sum(shot.seconds for shot in under) >= len(caption.split()) / 3 > 0


def test_text_never_crosses_text_between_steps(job):
    tree, last = job.tree, job.story.length - 1
    inner = (tree.steps(job.story.best) or [job.story.best])[-2:]
    scenes = [job.scene(path) for path in [(0,), (min(1, last),), (last,), *inner]]
    assert [fault for pair in pairwise(scenes) for fault in motion_faults(*pair)] == []


def test_pdf(job, export):
    (sheet,) = PdfReader(export("pdf", panel="stage")).pages
    assert end_caption(job) in squeezed(sheet.extract_text())
    assert not sheet.images


def test_svg(job, export):
    root = ElementTree.parse(export("svg", panel="stage")).getroot()
    assert end_caption(job) in squeezed("".join(text.text for text in root.findall(".//{*}text")))
    assert root.findall(".//{*}path")
    assert not root.findall(".//{*}image")


def test_pptx(job, export):
    deck, tour = Presentation(export("pptx", size="320x180", duration=0.5, fps=2)), tour_of(job.story)
    assert deck.slide_width / deck.slide_height == pytest.approx(16 / 9, abs=1e-4)
    assert [slide.shapes.title.text for slide in deck.slides] == [job.story.recording.title] + [
        stop.title for stop in tour
    ]
    for slide, stop in zip(list(deck.slides)[1:], tour, strict=True):
        caption, picture = job.tree.moment(stop.path).caption, slide.shapes[-1]
        assert caption in slide.notes_slide.notes_text_frame.text
        assert caption in picture.element.nvPicPr.cNvPr.get("descr")
        assert Image.open(io.BytesIO(picture.image.blob)).width == round(320 * picture.width / deck.slide_width)
        assert picture.top + picture.height <= deck.slide_height


def test_html(job, export, monkeypatch):
    for limit in ("MOST_STEPS", "MOST_OTHER_STEPS", "USUAL_MOMENTS"):
        monkeypatch.setattr(page_moments, limit, 2)
    data = re.search(r'id="data">([^<]*)<', export("html").read_text(encoding="utf-8"))[1]
    _, *moments = map(json.loads, zlib.decompress(base64.b64decode(data)).splitlines())
    moments = [record for record in moments if "path" in record]
    captions = {tuple(moment["path"]): moment["view"]["caption"] for moment in moments}
    for path in [job.story.best, *(stop.path for stop in tour_of(job.story))]:
        assert captions[path] == job.tree.moment(path).caption
    assert all(moment["view"]["panels"][0]["shapes"] for moment in moments)


def test_csv(job, export):
    with export("csv").open(encoding="utf-8-sig", newline="") as stream:
        header, *rows = csv.reader(stream)
    recording = job.story.recording
    count = History.of(recording).last + 1 if "history" in recording.details else job.story.length
    assert [row[0] for row in rows] == [str(number) for number in range(count)]
    assert {len(row) for row in rows} == {len(header)}


def test_the_worksheet_is_readable_and_ends_with_its_answers(job):
    questions, answers = worksheet(job, exercises(job.story))
    assert [fault for scene in (*questions, *answers) for fault in faults(scene)] == []
    asked = squeezed("".join(shape.text for scene in questions for shape in scene.shapes))
    answered = squeezed("".join(shape.text for scene in answers for shape in scene.shapes))
    for number, exercise in enumerate(exercises(job.story), 1):
        assert squeezed(f"{number}.{exercise.question.text}") in asked
        right = re.search(rf"{number}\.([a-d]\){re.escape(squeezed(exercise.answer))})", answered)[1]
        assert f"○{right}" in squeezed(
            "".join(shape.text for scene in questions for shape in scene.shapes if f"item{number}/" in shape.key)
        )
