"""The tour found from a run: a slide for each of its story's stops, and for each bookmark saved in it."""

import pathlib
from collections.abc import Sequence
from dataclasses import replace

from edu_ga.lecture.clicks import clicks_of
from edu_ga.lecture.model import Block, Click, Lecture, Place, Scenery, Slide, Span, Written
from edu_ga.lecture.picture import named_panels
from edu_ga.lecture.show_line import read_show_line, write_show_line
from edu_ga.lessons import catalog
from edu_ga.recording.model import Recording
from edu_ga.story.model import Bookmark, Story
from edu_ga.story.paths import Tree

Files = Sequence[pathlib.Path | None]  # the recording that each run was read from
_NOWHERE = Place(pathlib.Path("tour"))


def tour_of(story: Story) -> list[Bookmark]:
    """The story's stops in its order. A saved one replaces the stop at its moment, or joins where it falls."""
    stops, tree = list(story.tour()), Tree(story)
    for saved in saved_bookmarks(story.recording):
        paths = [stop.path for stop in stops]
        if saved.path in paths:
            stops[paths.index(saved.path)] = saved
        elif tree.nearest(saved.path) == saved.path:
            stops.insert(next((index for index, path in enumerate(paths) if path > saved.path), len(paths)), saved)
    return stops


def saved_bookmarks(recording: Recording) -> list[Bookmark]:
    """Recordings come from strangers, so an entry of another shape is passed over."""
    entries, found = recording.details.get("bookmarks"), []
    for entry in entries if isinstance(entries, list) else ():
        match entry:
            case {"path": [_, *_] as path, "title": str(title), "note": str(note)}:
                if all(type(step) is int for step in path):
                    found.append(Bookmark(tuple(path), title, note))
    return found


def with_bookmark(recording: Recording, bookmark: Bookmark) -> Recording:
    """The recording with this bookmark in place of any at its moment. One without a title only removes."""
    kept = [saved for saved in saved_bookmarks(recording) if saved.path != bookmark.path]
    entries = [
        {"path": [int(step) for step in path], "title": title, "note": note}
        for path, title, note in sorted([*kept, bookmark])
        if title
    ]
    return replace(recording, details=recording.details | {"bookmarks": entries})


def _stops(story: Story) -> list[Bookmark]:
    return tour_of(story) or [Bookmark((story.length - 1,), "The result")]


def _slide(tree: Tree, stop: Bookmark, files: Files, place: Place, asks: bool) -> Slide:
    """A step that can show the state before it is asked about first, unless a lecturer has worded its slide."""
    line, note = write_show_line(tree, stop.path, files), (Block.of(stop.note),) * bool(stop.note)
    if len(stop.path) == 1 and "chart" in named_panels(tree.moment(stop.path), 1) and not tree.story.compared:
        line += " --panel stage,strip,chart" if tree.moment(stop.path).strip else " --panel stage,chart"
    if asks and tree.moment(stop.path).before and stop not in saved_bookmarks(tree.story.recording):
        question = (Block.of("What will this step give?"),)
        return Slide(stop.title, question, note, shows=Written(f"{line} --ask", place))
    return Slide(stop.title, note, shows=Written(line, place))


def found_slides(tree: Tree, files: Files = (), place: Place = _NOWHERE, asks: bool = True) -> list[Slide]:
    return [_slide(tree, stop, files, place, asks) for stop in _stops(tree.story)]


def found_lecture(story: Story, files: Files = (), asks: bool = True) -> Lecture:
    """Its title page is the lesson's opening card."""
    tree, recording, parts = Tree(story), story.recording, ("The problem. ", "What to watch. ")
    words = tuple(
        Block((Span(head, True), Span(text))) for head, text in zip(parts, story.intro or (), strict=False)
    )
    settings = ", ".join(f"{name} = {value}" for name, value in recording.parameters.items())
    cover = Click(
        Slide(recording.title, words, notes=f"{recording.scenario}, seed {recording.seed}. {settings}"), 0
    )
    return _extended(Lecture(recording.title, [cover]), tree, files, found_slides(tree, files, asks=asks))


def with_saved_bookmarks(lecture: Lecture, story: Story, files: Files) -> Lecture:
    """A written lecture, and then a slide for each bookmark in the run."""
    tree, saved = Tree(story), saved_bookmarks(story.recording)
    slides = [_slide(tree, stop, files, _NOWHERE, False) for stop in saved if tree.nearest(stop.path) == stop.path]
    return _extended(lecture, tree, files, slides)


def _extended(lecture: Lecture, tree: Tree, files: Files, slides: list[Slide]) -> Lecture:
    clicks, scenery = list(lecture.clicks), Scenery(tree, files=tuple(files))
    for number, slide in enumerate(slides, lecture.slide_count + 1):
        assert slide.shows
        # The run is at hand, so only what follows its name and settings is read.
        line, _ = read_show_line(f"run {slide.shows.text[slide.shows.text.rindex('--at ') :]}")
        clicks += [replace(click, number=number) for click in clicks_of(slide, scenery, line)]
    return replace(lecture, clicks=clicks)


def own_lecture(story: Story) -> pathlib.Path | None:
    """The lecture that is written for a run: only a lesson's default one has any."""
    recording = story.recording
    if story.compared or recording.scenario not in catalog.scripts():
        return None
    lesson = catalog.built_in(recording.scenario)
    is_default = (recording.seed, recording.parameters) == (lesson.seed, lesson.settings(None, {}))
    return (
        catalog.lecture_of(lesson)
        if is_default and not recording.details.keys() & {"input", "own_script"}
        else None
    )
