"""A lecture as the writers of pages and clips see it: a scene for each step of each click."""

from dataclasses import dataclass, field, replace
from pathlib import Path as File

from edu_ga.exporting.job import Job
from edu_ga.exporting.options import Options
from edu_ga.exporting.shots import ARRIVAL, HOLD, WORDS_A_SECOND, Shot
from edu_ga.exporting.stills import save_pages
from edu_ga.lecture.layout import slide_scene
from edu_ga.lecture.model import Click, Lecture
from edu_ga.lecture.picture import picture_of
from edu_ga.lessons.runner import RunListener
from edu_ga.recording.model import Recording
from edu_ga.scene.shapes import Scene, canvas_size
from edu_ga.story.model import Moment, Panel, Path, Story
from edu_ga.story.paths import Tree

LOOK, THINK = 1.5, 4.0  # seconds for a new picture, and for a question


@dataclass(frozen=True)
class LectureJob(Job):
    """A path here is a click's place in the lecture, and then a step's place in that click."""

    lecture: Lecture = field(kw_only=True)
    tour_of: Story | None = None  # the run whose lecture it is

    def scene(self, path: Path) -> Scene:
        """Each slide has keys of its own, so that nothing glides from one to the next."""
        click = self.lecture.clicks[path[0]]
        scene = slide_scene(click, path[1], self.canvas or canvas_size(self.size), self.lecture.slide_count)
        own = f"{click.number}:"
        shapes = [
            shape._replace(key=own + shape.key, source=shape.source and own + shape.source)
            for shape in scene.shapes
        ]
        return replace(scene, shapes=shapes, regions={own + name: box for name, box in scene.regions.items()})

    def shots(self, fps: float) -> list[Shot]:
        """Each click stays for as long as its new words take to read, unless --duration says otherwise."""
        shots, read = list[Shot](), set[str]()
        for index, click in enumerate(self.lecture.clicks):
            texts = _texts(click)
            reading = ARRIVAL + sum(len(text.split()) for text in texts - read) / WORDS_A_SECOND
            playing = [max(seconds, 1 / fps) for seconds in click.seconds[:-1]]
            rest = max(LOOK, reading + LOOK * bool(click.scenery) - sum(playing) / 2) + THINK * click.asking
            shots += [Shot((index, step), seconds) for step, seconds in enumerate([*playing, rest])]
            read = texts
        total = sum(shot.seconds for shot in shots)
        stretch = self.options.duration / total if self.options.duration else 1
        hold = 0 if self.options.duration else HOLD
        return [shot._replace(seconds=shot.seconds * stretch + hold * (shot is shots[-1])) for shot in shots]


def _texts(click: Click) -> set[str]:
    picture = picture_of(click, click.last)
    words = (each.text for each in click.words), (each.text for each in click.slide.options)
    return {click.slide.title, picture.caption if picture else "", *words[0], *words[1]}


def lecture_job(lecture: Lecture, options: Options, listener: RunListener) -> LectureJob:
    """Its story has a moment for each click, and carries the title and the words for a file's own properties."""

    def moment(index: int, focus: object) -> Moment:
        return Moment(lecture.clicks[index].slide.title, "", Panel("slide", "", lambda canvas, box: None))

    recording = Recording("lecture", lecture.title, "", 0, {}, 0, None, {}, details=lecture.summary())
    return LectureJob(Tree(Story(recording, len(lecture.clicks), moment, (0,))), options, listener, lecture=lecture)


def write_pdf(job: LectureJob, path: File) -> None:
    """A page a click. One that plays shows where it ends."""
    clicks = job.lecture.clicks
    save_pages(job, (job.scene((index, click.last)) for index, click in enumerate(clicks)), len(clicks), path)
