"""The HTML player, used in headless Chromium."""

import os
import shutil
from dataclasses import replace

import pytest
from playwright.sync_api import Error, expect, sync_playwright
from support import shipped

import edu_ga
from edu_ga.exporting import page as exporter
from edu_ga.exporting.formats import job_for, player_html
from edu_ga.exporting.options import Options
from edu_ga.lecture.quiz import exercises
from edu_ga.lecture.tour import tour_of, with_bookmark
from edu_ga.player.player import Player
from edu_ga.scene.tween import ease, frame
from edu_ga.story.model import Bookmark
from edu_ga.story.paths import path_text

MARKUP = '</script><img src=x onerror="document.body.remove()">$x &amp;'
QUIET = "--disable-gpu --disable-quic --disable-background-networking --disable-component-update --disable-sync"
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    installed = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    program = os.environ.get("EDU_GA_BROWSER") or next(installed, None)
    with sync_playwright() as playwright:
        try:
            chromium = playwright.chromium.launch(executable_path=program, args=QUIET.split())
        except Error as error:
            pytest.skip(f"needs Chromium: install it, or set EDU_GA_BROWSER ({error.message.splitlines()[0]})")
        yield chromium
        chromium.close()


@pytest.fixture(scope="module")
def job():
    recording = with_bookmark(replace(shipped("schedule"), title=MARKUP), Bookmark((0,), MARKUP, MARKUP))
    return job_for(recording, Options())


@pytest.fixture(scope="module")
def file(job, tmp_path_factory):
    path = tmp_path_factory.mktemp("page") / "player.html"
    path.write_text(player_html(job.story.recording), encoding="utf-8")
    return path


@pytest.fixture
def visit(browser, file):
    """Opens the page offline. Afterwards, it must have raised nothing and fetched nothing."""
    problems, contexts = [], []

    def opened(address="", path=file, **device):
        contexts.append(browser.new_context(offline=True, **{"reduced_motion": "reduce"} | device))
        page = contexts[-1].new_page()
        page.on("pageerror", problems.append)
        page.on("request", lambda sent: sent.url.startswith((path.as_uri(), "data:")) or problems.append(sent.url))
        page.goto(path.as_uri() + address)
        page.wait_for_selector("#board[aria-busy]", state="attached")
        return page

    yield opened
    for context in contexts:
        context.close()
    assert problems == []


def shows(page, job, path):
    expect(page.locator("#caption")).to_have_text(job.tree.moment(path).caption)


def test_it_is_small_and_paints_the_stages_own_shapes(visit, job, file):
    assert file.stat().st_size < 5_000_000
    last = job.story.length - 1
    page, stage = visit(f"#{last}"), job.tree.moment((last,)).stage.name
    scene = replace(job.with_options(captions=False), canvas=(1280, 620)).scene((last,))
    painted = page.eval_on_selector_all(f"[data-panel={stage}] > *", "all => all.map(one => one.dataset.key)")
    assert painted == [shape.key for shape in scene.shapes if shape.key.startswith(f"{stage}/")]
    assert page.evaluate("async () => (await document.fonts.load('14px \"DejaVu Sans\"')).length") == 1


def test_the_keys_lead_where_they_do_in_the_window(visit, job):
    page, player = visit("#0"), Player(job.story)
    walk = "ArrowRight=next PageDown=next PageUp=previous n=next-improvement p=previous-improvement End=last "
    walk += (
        "Home=first End=last w=watch End=last ArrowRight=next ArrowLeft=previous Enter=in ArrowUp=out Backspace=out"
    )
    for key, command in (step.split("=") for step in walk.split()):
        page.keyboard.press(key)
        player.do(command)
        if command != "watch":
            shows(page, job, player.path)


def test_it_plays_to_the_end_and_can_be_scrubbed(visit, job):
    last = job.story.length - 1
    page = visit("#0")
    page.locator("#run input").fill(str(last - 3))
    shows(page, job, (last - 3,))
    page.click("#play")
    shows(page, job, (last,))
    expect(page.locator("#play")).not_to_have_class("playing")


def test_the_tour_visits_each_bookmark_and_its_births_can_be_opened(visit, job):
    page, tour = visit(), tour_of(job.story)
    for index, stop in enumerate(tour):
        page.keyboard.press("ArrowRight" if index else "u")
        shows(page, job, stop.path)
        expect(page.locator("h1")).to_have_text(stop.title)
    for stop in tour:
        if len(stop.path) > 1 and job.tree.steps(stop.path):
            page.evaluate("id => { location.hash = id }", "/".join(map(str, stop.path)))
            shows(page, job, stop.path)
            page.keyboard.press("ArrowDown")
            shows(page, job, (*stop.path, 1))


def frames_after(page, key, times):
    """By key, the place of each shape that shows on the stage at those times. The test drives the page's clock."""
    return page.evaluate(
        """([key, times]) => {
          let now = 0, frame;
          performance.now = () => now;
          window.requestAnimationFrame = (callback) => { frame = callback; };
          document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
          return times.map((time) => {
            now = time;
            frame();
            return Object.fromEntries([...document.querySelector("#board svg").children]
              .filter(({ shape }) => shape.alpha > 0).map(({ shape }) => [shape.key, [shape.x, shape.y]]));
          });
        }""",
        [key, times],
    )


def test_another_individual_replaces_the_first_in_place(visit):
    start, early, late, end = frames_after(visit("#0", reduced_motion="no-preference"), "End", [0, 200, 300, 500])
    moved = [key for key in end if key in start and abs(end[key][0] - start[key][0]) > 20]
    assert moved
    assert [(early[key], late[key]) for key in moved] == [(start[key], end[key]) for key in moved]
    assert [any(key.endswith(".outline") for key in shapes) for shapes in (early, late, end)] == [True, True, False]


def test_the_page_tweens_as_the_window_does(visit, job):
    crossover = job.tree.find("crossover")
    page = visit(f"#{path_text((*crossover, 1))}", reduced_motion="no-preference")
    _, middle = frames_after(page, "End", [0, 300])
    framed = replace(job.with_options(captions=False), canvas=(1280, 620))
    first, *_, last = job.tree.steps(crossover)
    wanted = frame(framed.scene(first), framed.scene(last), ease(0.6))
    places = {shape.key: [shape.x, shape.y] for shape in wanted.shapes if shape.key.startswith("operator/")}
    assert middle == {key: pytest.approx(place, abs=0.11) for key, place in places.items()}
    assert places != {s.key: [s.x, s.y] for s in framed.scene(last).shapes if s.key.startswith("operator/")}


def test_panels_themes_the_family_tree_and_help(visit, job):
    page = visit("#0")
    before = page.locator("#board svg").last.get_attribute("data-panel")
    page.keyboard.press("Tab")
    assert page.locator("#board svg").last.get_attribute("data-panel") != before
    page.keyboard.press("t")
    expect(page.locator("body")).to_have_css("background-color", "rgb(16, 20, 28)")
    page.keyboard.press("a")
    expect(page.locator("#caption")).to_have_text(
        job.with_options(panel="ancestry").moment((job.story.length - 1,)).caption
    )
    page.keyboard.press("?")
    expect(page.locator("#help")).to_contain_text("next improvement")


def test_a_users_words_stay_text(visit):
    page = visit()
    assert page.title() == page.locator("h1").text_content() == MARKUP
    page.keyboard.press("u")
    expect(page.locator("#slide")).to_contain_text(MARKUP)
    assert page.locator("h1").text_content() == MARKUP
    assert page.locator("img").count() == 0


def test_on_a_phone_the_stage_fills_the_width_and_the_buttons_fit_a_finger(visit, job):
    page = visit("#0", viewport={"width": 360, "height": 640}, has_touch=True, is_mobile=True)
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert page.locator("#board svg").first.bounding_box()["width"] > 340
    for button in page.locator("#controls button:visible").all():
        box = button.bounding_box()
        assert min(box["width"], box["height"]) >= 40
        assert box["x"] + box["width"] <= 360
        assert box["y"] + box["height"] <= 640
    page.tap("#controls [data-command=next]")
    shows(page, job, (1,))


def test_a_page_within_max_size_says_which_steps_it_lacks(visit, tmp_path):
    path = edu_ga.export("schedule", tmp_path / "small.html", max_size="250kB", at="end")
    assert 200_000 < path.stat().st_size <= 250_000
    page = visit("", path)
    page.keyboard.press("ArrowDown")
    expect(page.locator("#remark")).to_contain_text("not in this page")


def test_a_grid_of_cells_is_painted_in_its_colours(visit, job, tmp_path):
    def draw(canvas, box):
        canvas.cells("grid", box, [[0, 1], [1, 1]], ["#ff0000", "#0000ff"])

    first = job.story.moment(0, None)
    moment = replace(first, stage=replace(first.stage, draw=draw), inside=None)
    story = replace(job.story, length=1, moment=lambda *_: moment, best=(0,), improvements=(), tour=tuple)
    path = tmp_path / "cells.html"
    path.write_text(exporter.page(replace(job, tree=type(job.tree)(replace(story, ancestry=None)))), "utf-8")
    pixels = visit("#0", path).evaluate(
        """async () => {
          const image = Object.assign(new Image(), { src: document.querySelector("#board image").href.baseVal });
          await image.decode();
          const context = new OffscreenCanvas(2, 2).getContext("2d");
          context.drawImage(image, 0, 0);
          return [...context.getImageData(0, 0, 2, 2).data];
        }"""
    )
    assert pixels == [255, 0, 0, 255] + [0, 0, 255, 255] * 3


def test_a_notebook_shows_the_player_in_a_frame(browser, job):
    page = browser.new_page(offline=True)
    page.set_content(f"<body><p>A cell above</p>{job.story.recording._repr_html_()}</body>")
    player = page.frame_locator("iframe")
    expect(player.locator("#caption")).to_have_text(job.tree.moment((0,)).caption)
    player.locator("#caption").click(force=True)
    page.keyboard.press("End")
    expect(player.locator("#caption")).to_have_text(job.tree.moment((job.story.length - 1,)).caption)
    expect(page.locator("p")).to_have_text("A cell above")
    page.close()


@pytest.fixture(scope="module")
def lecture_page(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lecture")
    slides = [
        f"## {MARKUP}\n{MARKUP}\n- [ ] No\n- [x] Yes".replace("&", "&amp;"),
        "## Cross\n`first-ga --at crossover --ask`",
        "## Build\n`schedule --inside best --to 3 --play --duration 0.5`\n\nOne **gene** at a time.",
    ]
    (folder / "talk.md").write_text("\n".join(["# Talk", *slides]), encoding="utf-8")
    return edu_ga.export(folder / "talk.md", folder / "talk.html")


def test_a_lecture_is_clicked_through_and_its_slides_can_be_stepped_into(visit, lecture_page, job):
    page, first = visit(path=lecture_page), job_for(shipped("first-ga"), Options())
    page.keyboard.press("PageDown")
    assert (page.locator("h1").text_content(), page.locator("img, #slide .right").count()) == (MARKUP, 0)
    page.keyboard.press("PageDown")
    expect(page.locator("#slide .right")).to_have_text("✓Yes")
    page.keyboard.press("PageDown")
    expect(page.locator("#caption")).to_have_text("")
    for key in ("PageDown", "Escape", "ArrowDown", "ArrowDown"):
        page.keyboard.press(key)
    shows(page, first, first.tree.read("crossover/1"))
    for key in ("u", "PageDown"):
        page.keyboard.press(key)
    shows(page, job, job.tree.read("best/3"))
    page.keyboard.press("PageDown")
    expect(page.locator("#count")).to_have_text("3 / 3")


def test_a_slide_is_readable_on_a_phone(visit, lecture_page):
    page = visit("#slide-3", lecture_page, viewport={"width": 360, "height": 640}, has_touch=True, is_mobile=True)
    expect(page.locator("#slide")).to_have_text("One gene at a time.")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert page.evaluate("parseFloat(getComputedStyle(document.querySelector('#slide p')).fontSize)") >= 16
    assert page.locator("#board svg").first.bounding_box()["height"] > 180


def test_the_page_has_the_quiz(visit, tmp_path):
    found = exercises(job_for(shipped("first-ga"), Options()).story)
    page = visit(path=edu_ga.export("first-ga", tmp_path / "quiz.html", quiz=True, stop=1))
    expect(page.locator("#slide")).to_contain_text(found[0].question.text)
    page.locator("#slide li").nth(found[0].correct).click()
    expect(page.locator("#slide")).to_contain_text("✓ Right")
    for _ in range(3 * len(found)):
        page.keyboard.press("PageDown")
    expect(page.locator("h1")).to_have_text("1 of 1 right")
    page.keyboard.press("z")
    expect(page.locator("h1")).to_have_text(shipped("first-ga").title)
