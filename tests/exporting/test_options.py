"""What the options choose, how mistakes are refused, and what an interruption leaves."""

import csv
import os
import signal
import subprocess
import sys
import time
from dataclasses import replace
from xml.etree import ElementTree

import imageio.v3 as imageio
import numpy as np
import pygame
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image
from pptx import Presentation
from pypdf import PdfReader
from support import ROOT, shipped

import edu_ga
from edu_ga.exporting import video
from edu_ga.exporting.figure import figure_for
from edu_ga.exporting.formats import job_for
from edu_ga.exporting.options import Options
from edu_ga.exporting.tables import formula_safe
from edu_ga.paint.painter import Painter
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import THEMES
from edu_ga.scene.shapes import Scene
from edu_ga.scene.tween import tracks
from edu_ga.story.ga.loops.steady_state import SteadyStateNarrator
from edu_ga.story.model import Stop
from edu_ga.story.paths import Tree
from edu_ga.topics.scheduling.views.problem import ScheduleView


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("-o clip", "needs an extension"),
        ("-o a.png --fps 10", "--fps does not apply to PNG. It is for .gif, .mp4, .webm and .pptx."),
        ("-o a.svg --from 2", "--from does not apply to SVG"),
        ("-o a.mp4 --once", "--once does not apply to MP4"),
        ("-o a.csv --no-captions", "--no-captions does not apply to CSV"),
        ("-o a.gif --at best", "use --inside best"),
        ("-o a.gif --quiz", "It is for .pdf, .html and .xml."),
        ("-o a.pdf --quiz --at 3", "does not apply to a worksheet"),
        ("-o a.pdf --at 3 --from 1", "one or the other"),
        ("-o a.gif --from 5 --to 2", "comes after"),
        ("-o a.gif --to 99999", "must be a step from 0 to"),
        ("-o a.gif --steps 1,2 --to 3", "Leave out"),
        ("-o a.gif --steps 1,2-99999", "There is no moment"),
        ("-o a.gif --steps 1,,2", "not a moment"),
        ("-o a.gif --from 3/2", "--inside"),
        ("-o a.gif --inside best/1/1", "nothing inside"),
        ("-o a.gif --duration nan", "--duration must be"),
        ("-o a.gif --fps 0", "--fps must be"),
        ("-o a.gif --max-size 2", "such as 2MB"),
        ("-o a.gif --panel chrat", "Did you mean 'chart'?"),
        ("-o a.csv --panel individual", "Did you mean 'individuals'?"),
        ("-o a.html --from 3 --at 1", "outside --from and --to"),
        ("-o a.html --max-size 20kB", "With only the tour"),
        ("-o a.png --versus missing.edurec", "no file"),
    ],
)
def test_a_mistake_gets_a_short_message_and_no_file(cli, tmp_path, arguments, expected):
    status, out, err = cli("export", "schedule", *arguments.split())
    assert (status, out) == (2, "")
    assert expected in err
    assert len(err.splitlines()) <= 2
    assert list(tmp_path.iterdir()) == []


def test_mp4_without_the_extra_gives_the_install_command(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "imageio_ffmpeg", None)
    status, _, err = cli("export", "schedule", "-o", "a.mp4")
    assert status == 2
    assert "-m pip install imageio-ffmpeg" in err


@pytest.mark.parametrize(("suffix", "codec"), [("mp4", "h264"), ("webm", "vp9")])
def test_a_video_has_even_sides_and_ends_on_its_last_step(tmp_path, suffix, codec):
    path = edu_ga.export("schedule", tmp_path / f"a.{suffix}", stop=2, size="321x181", duration=1, fps=6)
    about, frames = imageio.immeta(path, plugin="FFMPEG"), list(imageio.imiter(path, plugin="FFMPEG"))
    assert (about["codec"], about["pix_fmt"][:7], about["size"], len(frames)) == (codec, "yuv420p", (320, 180), 6)
    still = imageio.imread(edu_ga.export("schedule", tmp_path / "a.png", at=2, size="320x180"), mode="RGB")
    assert np.abs(frames[-1].astype(int) - still).mean() < 5


def test_a_video_that_ffmpeg_cannot_write_is_reported(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(video, "H264", video.H264._replace(name="no-such-codec"))
    status, _, err = cli("export", "schedule", "--to", 1, "--size", "100x100", "--duration", 0.5, "-o", "a.mp4")
    assert (status, list(tmp_path.iterdir())) == (2, [])
    assert "could not write the video" in err


def test_a_gas_clip_shows_each_operator_in_order_and_ends_on_before_and_after():
    job = job_for(shipped("schedule"), Options())
    *run, ending = (stop.at for stop in SteadyStateNarrator(ScheduleView(job.story.recording)).clip())
    assert ending == "before-after"
    assert [path[0] for path in run] == sorted(path[0] for path in run)
    assert {"wheel", "operator"} <= {job.tree.moment(path).stage.name for path in run}
    assert run[-1] == (job.story.improvements[-1],)


def test_nothing_glides_across_the_moments_that_a_clip_leaves_out():
    job = job_for(shipped("pareto-functions"), Options())
    story = replace(job.story, clip=lambda: [Stop((0,), "The start."), Stop((1,)), Stop((9,))])
    job = replace(job, tree=Tree(story))
    start, following, later = map(job.shot_scene, job.shots(20))
    assert all(
        track.start[1:3] == track.end[1:3] for track in tracks(following, later) if track.start and track.end
    )
    assert {shape.subject for shape in start.shapes} & {shape.subject for shape in following.shapes}


def test_steps_are_shown_exactly_as_listed():
    job = job_for(shipped("schedule"), Options.read({"steps": "2,3/1-3,3/3/2-1,0-1"}))
    wanted = [(2,), (3, 1), (3, 2), (3, 3), (3, 3, 2), (3, 3, 1), (0,), (1,)]
    assert [shot.path for shot in job.shots(20)] == wanted


def test_a_range_gives_a_page_a_step(tmp_path):
    job = job_for(shipped("schedule"), Options())
    pages = PdfReader(edu_ga.export("schedule", tmp_path / "a.pdf", inside="best", start=3, stop=5)).pages
    for page, step in zip(pages, (3, 4, 5), strict=True):
        assert job.tree.moment((*job.story.best, step)).caption[:40] in page.extract_text()


def svg_text(path):
    return " ".join(text.text for text in ElementTree.parse(path).findall(".//{*}text"))


def test_a_panel_stands_alone_and_captions_can_go(tmp_path):
    whole = svg_text(edu_ga.export("schedule", tmp_path / "a.svg"))
    chart = svg_text(edu_ga.export("schedule", tmp_path / "b.svg", panel="chart", captions=False))
    assert [word in whole for word in ("generation", "Chromosome", "evaluations the best")] == [True] * 3
    assert [word in chart for word in ("generation", "Chromosome", "evaluations the best")] == [True, False, False]


def test_versus_names_what_differs_and_changes_only_the_second_of_one_lesson(cli, tmp_path):
    arguments = "export fuzzy-failure-modes --versus fuzzy-failure-modes --set generations=7 -o a.svg"
    assert cli(*arguments.split())[0] == 0
    usual = shipped("fuzzy-failure-modes").parameters["generations"]
    assert f"generations {usual} 7" in svg_text(tmp_path / "a.svg")


def test_the_worksheet_keeps_its_answers_to_the_last_a4_page(cli, tmp_path):
    assert cli("export", "schedule", "--quiz", "-o", "sheet.pdf")[0] == 0
    pages = PdfReader(tmp_path / "sheet.pdf").pages
    assert ["Answers" in page.extract_text() for page in pages] == [False] * (len(pages) - 1) + [True]
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in pages} == {(595, 842)}


def test_a_decks_clip_plays_the_steps_inside_its_bookmark(tmp_path):
    deck = Presentation(edu_ga.export("schedule", tmp_path / "a.pptx", size="160x100", duration=1, fps=5))
    kinds = [shape.image.ext for slide in deck.slides for shape in slide.shapes if hasattr(shape, "image")]
    assert kinds[0] == kinds[-1] == "png"
    assert "gif" in kinds


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def test_the_tables_of_generations_and_individuals_agree_with_each_other_and_the_result(tmp_path):
    recording = shipped("schedule")
    generations = rows(edu_ga.export(recording, tmp_path / "g.csv"))
    individuals = rows(edu_ga.export(recording, tmp_path / "i.csv", panel="individuals"))
    assert len(individuals) == int(generations[-1]["evaluations"])
    assert float(generations[-1]["best"]) == min(float(one["objective"]) for one in individuals)
    for row in generations:
        now = int(row["generation"])
        alive = [
            float(one["objective"])
            for one in individuals
            if int(one["born"]) <= now <= int(one["last_alive"] or -1)
        ]
        assert (len(alive), np.mean(alive)) == (int(row["members"]), pytest.approx(float(row["mean"])))
    assert all(0 < int(one["parent_a"]) < int(one["individual"]) for one in individuals if one["born"] != "0")


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "\t=1", "\r=1", "-1+1"])
def test_text_is_never_a_formula(text):
    assert formula_safe(text).startswith("'")


def test_numbers_are_left_as_numbers():
    assert [formula_safe(value) for value in (-3, "-3.5", "+2", "plain")] == [-3, "-3.5", "+2", "plain"]


def test_a_users_names_stay_text(tmp_path):
    name = "=<b>&$x$旋盤"
    shop = tmp_path / "shop.toml"
    shop.write_text((ROOT / "assets" / "shop-paper.toml").read_text().replace('"A"', f'"{name}"'), encoding="utf-8")
    recording = edu_ga.run("schedule", input=shop, generations=1, population=4)
    assert name in svg_text(edu_ga.export(recording, tmp_path / "a.svg", at="best/1")).replace(" ", "")
    assert name[:8] in PdfReader(edu_ga.export(recording, tmp_path / "a.pdf", at="best/1")).pages[0].extract_text()
    deck = Presentation(edu_ga.export(recording, tmp_path / "a.pptx", size="160x100", duration=5, fps=4))
    assert any(name in slide.notes_slide.notes_text_frame.text for slide in deck.slides)
    cells = [cell for row in rows(edu_ga.export(recording, tmp_path / "a.csv", at="end")) for cell in row.values()]
    assert any(name in cell for cell in cells)
    assert not any(cell.startswith("=") for cell in cells)


def test_matplotlib_and_pygame_paint_every_kind_of_shape_alike():
    canvas = Canvas()
    square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    canvas.polygon("frame", square * 80 + 20, [square * 40 + 40], angle=10, fill="a", stroke="ink")
    canvas.rect("card", Box(120, 20, 80, 50), 20, fill="b", alpha=0.5)
    canvas.circle("dot", (240, 50), 25, fill="good")
    canvas.line("path", [(20, 130), (100, 180), (110, 130)], "bad", 4)
    canvas.cells("grid", Box(130, 100, 120, 80), [[0, 0, 1], [2, 1, 1]], ["ink", "warn", "accent"])
    canvas.text("covered", (140, 120), "word", 20, "panel")
    canvas.rect("cover", Box(135, 105, 70, 30), fill="ink")
    scene = Scene(288, 192, canvas.shapes)
    agg = FigureCanvasAgg(figure_for(scene, THEMES["dark"]))
    agg.draw()
    painted = pygame.surfarray.array3d(Painter(1, THEMES["dark"]).picture(scene)).swapaxes(0, 1)
    assert (np.abs(np.asarray(agg.buffer_rgba())[..., :3] - painted.astype(int)).max(axis=2) > 100).mean() < 0.003


@pytest.mark.parametrize("size", ["100x100", "2000x100", "600x900"])
def test_a_picture_has_exactly_the_size_asked_for(tmp_path, size):
    with Image.open(edu_ga.export("schedule", tmp_path / "a.png", size=size)) as picture:
        assert f"{picture.width}x{picture.height}" == size


@pytest.mark.skipif(os.name == "nt", reason="Windows ends a process without telling it")
@pytest.mark.parametrize(("name", "number"), [("a.gif", signal.SIGINT), ("a.mp4", signal.SIGTERM)])
def test_an_interrupted_export_leaves_nothing(tmp_path, name, number):
    command = [sys.executable, "-m", "edu_ga", "export", "schedule", "--from", "0", "--fps", "50", "-o", name]
    with subprocess.Popen(
        command, cwd=tmp_path, stderr=subprocess.PIPE, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)
    ) as process:
        while process.poll() is None and not any(tmp_path.iterdir()):
            time.sleep(0.01)
        process.send_signal(number)
        assert b"Traceback" not in process.communicate()[1]
    assert (process.returncode, list(tmp_path.iterdir())) == (130, [])
