"""What `list`, `info` and `run` print for people."""

from collections.abc import Mapping, Sequence

from edu_ga.lessons import catalog
from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.parameters import written
from edu_ga.recording.model import Json, Recording
from edu_ga.scene.sketch import Cell, Table
from edu_ga.terminal.cells import tabulated, text
from edu_ga.terminal.console import new_console
from edu_ga.wording import number


def print_parts(*parts: str | Cell | Table) -> None:
    console = new_console()
    for part in parts:
        console.print(tabulated(part) if isinstance(part, Table) else text(part))


def print_lessons(lessons: Sequence[Lesson]) -> None:
    rows = [[Cell(lesson.name, "accent"), lesson.topic, lesson.title] for lesson in lessons]
    print_parts(Table("", ["lesson", "topic", "title"], rows))  # type: ignore[arg-type]


def print_lesson(lesson: Lesson) -> None:
    rows = [[p.name, written(p.default), p.allowed, p.meaning] for p in lesson.parameters]
    print_parts(Cell(f"{lesson.name}: {lesson.title}", bold=True), lesson.summary, "")
    print_parts(Table("", ["parameter", "default", "range", "meaning"], rows), "", f"Default seed: {lesson.seed}")
    for name, values in lesson.presets.items():
        changes = " ".join(f"{key}={written(value)}" for key, value in values.items())
        print_parts(f"--preset {name}: {changes or 'the defaults'}")
    if lesson.reads:
        print_parts(f"--input reads {lesson.reads}")


def print_result(recording: Recording) -> None:
    rows = [["seed", str(recording.seed)], ["evaluations", f"{recording.evaluations:,}"]]
    if recording.objective is not None:
        rows.append(["objective", number(recording.objective, 6)])
    if recording.exact and recording.exact["objective"] is not None:
        rows.append(["exact optimum", number(recording.exact["objective"], 6)])
    for name, value in recording.solution.items():
        items = value if isinstance(value, list) else [value]
        if len(items) <= 30 and all(isinstance(item, int | float) for item in items):
            rows.append([name, "  ".join(number(item, 6) for item in items)])
    print_parts(Cell(f"{recording.scenario}: {recording.title}", bold=True), Table("", [], rows))


def print_recording(recording: Recording) -> None:
    print_result(recording)
    built_in = recording.scenario in catalog.scripts()
    known = (
        {p.name: [p.allowed, p.meaning] for p in catalog.built_in(recording.scenario).parameters}
        if built_in
        else {}
    )
    rows = [[name, written(value), *known.get(name, ["", ""])] for name, value in recording.parameters.items()]
    print_parts("", Table("", ["parameter", "value", "range", "meaning"], rows), *recording.notes)


def print_moments(moments: Mapping[str, Mapping[str, str]]) -> None:
    if moments:
        rows = [[name, about["path"], about["meaning"]] for name, about in moments.items()]
        print_parts("", Table("", ["--at", "path", "shows"], rows))


def print_slides(lecture: Json) -> None:
    rows = [
        [str(number), slide["title"], slide["shows"] or "", "yes" * slide["asks"]]
        for number, slide in enumerate(lecture["slides"], 1)
    ]
    print_parts(Cell(lecture["title"], bold=True), Table("", ["", "slide", "shows", "asks"], rows))
