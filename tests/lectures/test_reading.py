"""A Markdown file becomes slides and clicks, or one message that lists its mistakes."""

import json
import shutil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image
from support import shipped

import edu_ga
from edu_ga.lecture import runs
from edu_ga.lecture.layout import slide_scene
from edu_ga.lecture.preparing import open_lecture
from edu_ga.lecture.show_line import write_show_line
from edu_ga.lessons import catalog
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.story.versus import versus

EXAMPLE = """# Cutting cloth

## Which order wastes least?
`nesting-bottom-left --at end --panel stage`
Cloth is paid for by the **metre**.

> A speaker's note.

## Where will the fourth part go?
`nesting-bottom-left --at best/4 --ask`

## With no mutation, what happens?
- [x] The search stalls once all are alike.
- [ ] It finds the optimum sooner.

## Let us see
`first-ga --versus first-ga --set mutation_rate=0`
"""


@pytest.fixture
def read(tmp_path):
    def lecture(text, encoding="utf-8"):
        (tmp_path / "talk.md").write_bytes(text.encode(encoding))
        return open_lecture(tmp_path / "talk.md")

    return lecture


def scene_of(click):
    return slide_scene(click, click.last, (1280, 720), 9)


def words_of(click):
    return " ".join(shape.text for shape in scene_of(click).shapes if shape.text)


def runs_of(click):
    story = click.scenery.tree.story
    return [run.recording for run in story.compared or [story]]


def test_info_gives_each_slide(cli, tmp_path):
    (tmp_path / "talk.md").write_text(EXAMPLE)
    status, out, _ = cli("info", "talk.md", "--json")
    lecture = json.loads(out)
    assert (status, lecture["title"]) == (0, "Cutting cloth")
    assert lecture["slides"][0] == {
        "title": "Which order wastes least?",
        "words": "Cloth is paid for by the metre.",
        "notes": "A speaker's note.",
        "shows": "nesting-bottom-left --at end --panel stage",
        "asks": False,
    }
    assert [(slide["asks"], bool(slide["shows"])) for slide in lecture["slides"][1:]] == [
        (True, True),
        (True, False),
        (False, True),
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_notepad_curly_quotes_and_long_dashes(read, encoding):
    text = (
        "# Café\r\n\r\n##\xa0Où?\r\n`first–ga —at “3/2” ––set ‘population=6’ –panel stage`\r\n\r\nIt’s 5 – 3.\r\n"
    )
    lecture = read(text, encoding)
    click = lecture.clicks[1]
    assert (lecture.title, click.slide.title, click.words[0].text) == ("Café", "Où?", "It’s 5 – 3.")
    assert (click.steps, click.scenery.panels, runs_of(click)[0].parameters["population"]) == (
        ((3, 2),),
        ("stage",),
        6,
    )


def test_a_range_is_a_click_a_step_or_one_click(read):
    clicks = read(
        "## A\n`schedule --inside best --from 2 --to 4`\n## B\n`schedule --to 3 --play --duration 2`"
    ).clicks
    best = story_of(shipped("schedule")).best
    assert [click.steps for click in clicks[1:]] == [*(((*best, n),) for n in (2, 3, 4)), ((0,), (1,), (2,), (3,))]
    assert sum(clicks[-1].seconds) == 2


def test_ask_holds_back_the_child_the_caption_and_the_answer(read):
    _, asked, answered = read(
        "## A\n`first-ga --at crossover --ask --panel stage,family`\nGuess.\n\n---\nSee?"
    ).clicks
    moment = asked.scenery.tree.moment(asked.steps[0])
    children = [[shape for shape in scene_of(click).shapes if "/out" in shape.key] for click in (asked, answered)]
    assert (len(children[0]), len(children[1]) >= 8) == (0, True)
    assert (
        "Guess." in words_of(asked) and "See?" not in words_of(asked) and moment.caption[:20] not in words_of(asked)
    )
    assert "See?" in words_of(answered) and moment.caption[:20] in words_of(answered)
    assert scene_of(asked).regions["operator"] == scene_of(answered).regions["operator"]


def test_asking_for_a_generation_shows_the_one_before(read):
    top = story_of(shipped("schedule")).improvements[-1]
    line = "`schedule --panel stage,chart --no-captions --at"
    _, asked, _, earlier = read(f"## A\n{line} {top} --ask`\n## A\n{line} {top - 1}`").clicks
    pictures = [
        [s for s in scene_of(click).shapes if not s.key.startswith(("slide", "number"))]
        for click in (asked, earlier)
    ]
    assert pictures[0] == pictures[1]


def test_the_right_option_is_marked_only_at_the_second_click(read):
    _, asked, answered = read("## Q\n- [ ] No\n- [X] Yes").clicks
    assert (words_of(asked), words_of(answered)) == ("Q 1 / 9 A No B Yes", "Q 1 / 9 A No ✓ Yes")


def test_pointing_dims_all_but_the_thing(read):
    _, plain, pointed = read('## A\n`schedule --panel stage`\n## A\n`schedule --panel stage --point "P3"`').clicks
    before, after = (
        {s.key: s for s in scene_of(click).shapes if s.kind == "rect" and "/in/" in s.key}
        for click in (plain, pointed)
    )
    (kept,) = [shape for key, shape in after.items() if shape.fill and shape.fill == before[key].fill]
    label = next(shape for shape in scene_of(pointed).shapes if shape.text == "P3")
    assert kept.covers(label.x + label.w / 2, label.y) and label.alpha == 1


@pytest.mark.parametrize(
    ("line", "settings"),
    [
        ("first-ga --versus first-ga --set population=4 --seed 2", [(10, 12), (4, 2)]),
        ("first-ga --set population=4 --versus first-ga", [(10, 12), (4, 12)]),
        ("first-ga --seed 2 --versus first-ga --set population=4", [(10, 2), (4, 2)]),
        ("mine.edurec --versus first-ga --seed 2", [(10, 12), (10, 2)]),
    ],
)
def test_which_run_gets_the_options_of_a_comparison(read, tmp_path, line, settings):
    shutil.copy(catalog.shipped("first-ga"), tmp_path / "mine.edurec")
    assert [
        (run.parameters["population"], run.seed) for run in runs_of(read(f"## A\n`{line}`").clicks[1])
    ] == settings


def test_a_copied_line_shows_the_same_moment_of_the_same_runs(read):
    first, second = (
        story_of(edu_ga.run("first-ga", seed=3, schema="1 0", elite=n, preset="paper", generations=3))
        for n in (0, 1)
    )
    for tree, at in ((Tree(first), "crossover/2"), (Tree(first), "2/1"), (Tree(versus(first, second)), "1/2")):
        click = read(f"## A\n`{write_show_line(tree, tree.read(at))}`").clicks[1]
        assert click.steps == (tree.read(at),)
        assert runs_of(click) == [run.recording for run in tree.story.compared or [first]]


def test_other_lectures_are_brought_in_with_their_own_paths(read, tmp_path):
    (tmp_path / "part").mkdir()
    Image.new("RGB", (4, 3), "red").save(tmp_path / "part" / "my photo.png")
    (tmp_path / "part" / "two.md").write_text("# Two\n## Photo\n![](my%20photo.png)")
    lecture = read("## First\nWords\n## Only a heading\n`lecture part/two.md`\n`lecture schedule`\n## Last\nBye")
    own = [
        slide["title"]
        for slide in open_lecture(catalog.lecture_of(catalog.built_in("schedule"))).summary()["slides"]
    ]
    assert [slide["title"] for slide in lecture.summary()["slides"]] == ["First", "Photo", *own, "Last"]
    (picture,) = [shape for shape in scene_of(lecture.clicks[2]).shapes if shape.cells]
    assert picture.palette[picture.cells[0][0]] == "#ff0000"


def test_every_mistake_is_listed_at_once_with_its_line_and_the_nearest_name(cli, tmp_path):
    (tmp_path / "mine.py").write_text("open('ran', 'w')")
    (tmp_path / "photo.png").write_text("not a picture")
    slides = {
        "`shedule`": "Did you mean 'schedule'?",
        "`schedule --pannel stage`": "Did you mean '--panel'?",
        "`schedule --at crosover`": "Did you mean 'crossover'?",
        "`schedule --panel chrt`": "Did you mean 'chart'?",
        "`schedule --set populaton=3`": "Did you mean 'population'?",
        "`schedule --point lathes`": "Did you mean 'lathe'?",
        "`schedule --at 999`": "run from 0 to 60",
        "`schedule --at 0 --ask`": "nothing comes before 0",
        "`mine.py`": "never runs a script",
        "`experiment mine.py`": "never runs a script",
        "`lecture talk.md`": "would bring itself in",
        "![](foto.png)": "photo.png'?",
        "![](photo.png)": "not a whole PNG",
        "![](https://example.org/a.png)": "Nothing is fetched",
    }
    (tmp_path / "talk.md").write_text("".join(f"## Slide\n{line}\n" for line in slides))
    status, out, complaint = cli("play", "talk.md")
    heading, *lines = complaint.splitlines()
    assert (status, out, heading) == (2, "", f"edu-ga: The lecture has {len(slides)} mistakes.")
    for number, (line, words) in enumerate(zip(lines, slides.values(), strict=True), 1):
        assert line.startswith(f"talk.md, line {2 * number}: ") and words in line
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("# Only a title", "there is no slide"),
        ("## A\n" * 401, "400 slides"),
        ("## A\n" + "word " * 1500, "do not fit"),
        ("## A\n- [ ] No\n- [ ] Nor this", "no right answer"),
        ("## A\n`schedule`\n`first-ga`", "shows one thing"),
        ("## A\n`schedule --to 60`\n" * 40, "2,000 clicks"),
        ("## A\n`experiment schedule --set generations=30000 --runs 50`", "10,000,000 births"),
        ("## A\n`experiment schedule --vary generations=1,30000 --runs 50`", "10,000,000 births"),
    ],
    ids=lambda value: value[:16],
)
def test_what_cannot_be_presented_is_refused(read, text, words):
    with pytest.raises(edu_ga.UserError, match=words):
        read(text)


def test_a_run_is_made_once_and_again_if_its_cache_is_damaged(read, monkeypatch, tmp_path):
    made, record = [], runs.record
    monkeypatch.setenv("EDU_GA_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(runs, "record", lambda *given: made.append(given) or record(*given))
    text = "## A\n`first-ga --seed 8`\n## B\n`first-ga --seed 8 --set population=10 --at 2`"
    assert runs_of(read(text).clicks[1]) == runs_of(read(text).clicks[2]) == [edu_ga.run("first-ga", seed=8)]
    assert len(made) == 1
    next((tmp_path / "cache").iterdir()).write_bytes(b"PK")
    read(text)
    assert len(made) == 2


def test_new_writes_a_lecture_that_has_the_lessons_slides(cli):
    assert cli("new", "week_3", "--lecture", "first-ga", "--lecture", "schedule")[0] == 0
    mine, *theirs = (
        json.loads(cli("info", *target, "--json")[1])
        for target in (["week_3.md"], ["first-ga", "--tour"], ["schedule", "--tour"])
    )
    assert (mine["title"], mine["slides"]) == ("Week 3", theirs[0]["slides"] + theirs[1]["slides"])
    assert "exists already" in cli("new", "week_3", "--lecture", "schedule")[2]


OPTIONS = (
    "--at --inside --from --to --panel --point --ask --play --duration --versus --seed --input --set — - \" ' ="
)
VALUES = (
    "0 2 1/2 99 -1 ² end best crossover stage ancestry first-ga schedule . .. a.edurec 1,1,50,50 nan \x00 elite=1"
)
WORDS = st.lists(st.sampled_from([*OPTIONS.split(), *VALUES.split()]), max_size=5).map(" ".join)
LINES = st.one_of(
    st.builds("## Slide\n`{} {}`".format, st.sampled_from(["first-ga", "lecture", "experiment x", ""]), WORDS),
    st.builds(
        "{}{}".format,
        st.sampled_from(["", "# ", "## ", "> ", "- ", "- [x] ", "    ", "9. ", "![](", "```", "---", "**"]),
        st.text(max_size=30),
    ),
)


@settings(max_examples=250)
@given(st.lists(LINES, max_size=5).map("\n".join))
def test_any_text_gives_slides_or_a_message(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "any.md"
    path.write_text(text, encoding="utf-8")
    try:
        lecture = open_lecture(path)
    except edu_ga.UserError as error:
        assert "any.md" in str(error) and "cannot be shown (" not in str(error)
    else:
        assert lecture.slide_count and scene_of(lecture.clicks[-1]).shapes
