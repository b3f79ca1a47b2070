"""Gets a lecture file ready to present: brings in other lectures, makes every run, and finds every mistake."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from edu_ga.errors import UserError
from edu_ga.inputs.source import Source
from edu_ga.lecture.clicks import check_fit, check_points, clicks_of
from edu_ga.lecture.markdown import is_inclusion, read_slides
from edu_ga.lecture.model import MOST_CLICKS, MOST_SLIDES, Click, Lecture, Mistakes, Place, Scenery, Slide
from edu_ga.lecture.picture_file import picture_panel
from edu_ga.lecture.runs import MOST_BIRTHS, MOST_RUNS, NeededRun, beside, needed_runs
from edu_ga.lecture.show_line import ShowLine, plain_dashes, read_show_line
from edu_ga.lecture.tour import Files, found_lecture, found_slides, own_lecture, with_saved_bookmarks
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import SILENT, Request, RunListener, obtain
from edu_ga.story.errors import report_damage
from edu_ga.story.model import Story
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.story.versus import versus

MOST_BYTES = 2**20  # of one file
MOST_INCLUSIONS = 100


class Planned(NamedTuple):
    slide: Slide
    line: ShowLine | None = None
    runs: tuple[NeededRun, ...] = ()


def is_lecture(target: object) -> bool:
    return isinstance(target, str | Path) and str(target).lower().endswith((".md", ".markdown", ".md.txt"))


def open_lecture(path: Path, listener: RunListener = SILENT) -> Lecture:
    """Raises one UserError that lists every mistake."""
    return Plan(path).carry_out(listener)


def tour_lecture(story: Story, files: Files = (), listener: RunListener = SILENT) -> Lecture:
    """What --tour presents: the lesson's own lecture for its default run, and for any other a found tour."""
    written = own_lecture(story)
    return (
        with_saved_bookmarks(open_lecture(written, listener), story, files)
        if written
        else found_lecture(story, files)
    )


class Plan:
    """A lecture's slides, each with the runs that it needs. Making a plan runs nothing."""

    def __init__(self, path: Path) -> None:
        self.path, self.mistakes, self.files = path, Mistakes(), {path: None}
        self._inclusions = 0
        cover, *slides = self._read(path)
        self.cover = self._planned(replace(cover, title=cover.title or path.stem))
        self.slides: list[Planned] = []
        self._extend(slides, [path.resolve()])
        if not self.slides:
            self.mistakes.add(Place(path), "there is no slide. Start one with a line such as: ## The problem")
        self.runs = {run.name: run for planned in (self.cover, *self.slides) for run in planned.runs}

    @contextmanager
    def _noting(self, place: Place | None) -> Iterator[None]:
        try:
            with report_damage():
                yield
        except UserError as error:
            self.mistakes.add(place or Place(self.path), error)

    def _refuse(self, complaint: str) -> None:
        self.mistakes.add(Place(self.path), complaint)
        self.mistakes.check()

    def _read(self, path: Path) -> list[Slide]:
        source = Source.read(path)
        if len(source.data) > MOST_BYTES:
            raise UserError(f"'{path}' is over {MOST_BYTES >> 20} MB, the limit for a lecture. Split it.")
        self.files[path] = None
        return read_slides(source.text(), path, self.mistakes)

    def _extend(self, slides: list[Slide], within: list[Path]) -> None:
        for slide, following in zip(slides, [*slides[1:], None], strict=False):
            only_heads = following and is_inclusion(following) and slide == Slide(slide.title, place=slide.place)
            if is_inclusion(slide):
                self._include(slide, within)
            elif not only_heads:
                self.slides.append(self._planned(slide))
            if len(self.slides) > MOST_SLIDES or self._inclusions > MOST_INCLUSIONS:
                limits = f"{MOST_SLIDES} slides, and bring in {MOST_INCLUSIONS} lectures"
                self._refuse(f"it is past the limit: a lecture may have {limits}. Split it.")

    def _include(self, slide: Slide, within: list[Path]) -> None:
        assert slide.shows
        self._inclusions += 1
        slides, place, path = list[Slide](), slide.shows.place, None
        with self._noting(place):
            name = self._line(slide.shows.text, place).target
            lesson = None if is_lecture(name) else catalog.built_in(plain_dashes(name))
            path = catalog.lecture_of(lesson) if lesson else beside(place.file.parent, name)
            if path and path.resolve() in within:
                raise UserError(f"'{path.name}' would bring itself in, without end. Remove this line.")
            if path:
                slides = self._read(path)[1:]
            elif lesson:
                slides = found_slides(Tree(story_of(obtain(lesson.name, Request()))), place=place)
        self._extend(slides, [*within, path.resolve()] if path else within)

    def _line(self, text: str, place: Place) -> ShowLine:
        line, wrong = read_show_line(text)
        for error in wrong:
            self.mistakes.add(place, error)
        return line

    def _planned(self, slide: Slide) -> Planned:
        if slide.shows:
            with self._noting(slide.shows.place):
                line = self._line(slide.shows.text, slide.shows.place)
                runs = tuple(needed_runs(line, slide.shows.place.file.parent))
                self.files |= {run.reads: None for run in runs if run.reads}
                return Planned(slide, line, runs)
        return Planned(slide)

    def carry_out(self, listener: RunListener) -> Lecture:
        stories, trees, clicks = self._stories(listener), dict[tuple[NeededRun, ...], Tree](), list[Click]()
        for number, (slide, line, runs) in enumerate((self.cover, *self.slides)):
            own, shown = [], slide.shows or slide.picture
            with self._noting(shown.place if shown else slide.place):
                scenery = None
                if runs and all(run.name in stories for run in runs):
                    if runs not in trees:
                        told = [stories[run.name] for run in runs]
                        trees[runs] = Tree(versus(*told) if len(told) > 1 else told[0])
                    scenery = Scenery(trees[runs], files=tuple(run.saved and run.reads for run in runs))
                elif slide.picture:
                    self.files[path := beside(slide.picture.place.file.parent, slide.picture.text)] = None
                    scenery = Scenery(picture=picture_panel(path))
                own = [replace(click, number=number) for click in clicks_of(slide, scenery, line)]
            with self._noting(slide.place):
                for click in own[-1:]:
                    check_fit(click)
                    with self._noting(shown and shown.place):
                        check_points(own)
            if len(clicks := clicks + own) > MOST_CLICKS:
                self._refuse(f"it takes more than {MOST_CLICKS:,} clicks, the limit. Add --play to long ranges.")
        self.mistakes.check()
        return Lecture(self.cover.slide.title, clicks, list(self.files))

    def _stories(self, listener: RunListener) -> dict[str, Story]:
        to_make = [run for run in self.runs.values() if not run.is_made]
        births, done, stories = sum(run.births for run in to_make), 0, {}
        if len(self.runs) > MOST_RUNS or births > MOST_BIRTHS:
            self._refuse(
                f"it needs {len(self.runs):,} runs, with {births:,} births still to make, and the limits are "
                f"{MOST_RUNS} runs and {MOST_BIRTHS:,} births. Make fewer or smaller runs, or record them first."
            )
        for run in self.runs.values():

            def progress(steps: int, total: int, start: int = done, share: int = run.births) -> bool:
                return listener.progress(start + share * steps // max(1, total), births)

            try:
                stories[run.name] = story_of(run.obtain(RunListener(progress, listener.note)))
            except UserError as error:
                for slide in (each.slide for each in (self.cover, *self.slides) if run in each.runs):
                    self.mistakes.add(slide.shows.place if slide.shows else Place(self.path), error)
            done += run.births * (run in to_make)
        return stories
