"""The pictures of a comparison: two stages side by side, and the settings in which the runs differ."""

from collections.abc import Sequence
from dataclasses import replace

from edu_ga.lessons.parameters import written
from edu_ga.recording.model import Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.embedding import draw_scaled
from edu_ga.story.model import Moment, Panel
from edu_ga.wording import number

COLOURS = ("accent", "warn")
Difference = tuple[str, str, str]  # a setting, and its value in A and in B


def differences(a: Recording, b: Recording) -> list[Difference]:
    """Among the settings that both runs have."""
    first, second = _settings(a), _settings(b)
    return [(name, value, second[name]) for name, value in first.items() if second.get(name, value) != value]


def _settings(recording: Recording) -> dict[str, str]:
    given = {"lesson": recording.scenario, "input": recording.details.get("input", "built in")}
    return {
        name: written(value) for name, value in {**given, **recording.parameters, "seed": recording.seed}.items()
    }


def run_names(a: Recording, b: Recording) -> list[str]:
    """Each run, named by the first thing that tells it from the other."""
    for name, *values in differences(a, b)[:1]:
        return values if name in ("lesson", "input") else [f"{name} {value}" for value in values]
    return ["", ""]


def pair_panel(moments: Sequence[Moment], names: Sequence[str]) -> Panel:
    """It has no title, since each half has its own."""
    moments = _to_one_scale(moments)

    def draw(canvas: Canvas, box: Box) -> None:
        canvas.line("divide", [(box.cx, box.y), (box.cx, box.bottom)], "border")
        for letter, colour, name, moment, half in zip(
            "AB", COLOURS, names, moments, box.columns(2, 32), strict=True
        ):
            inner, y, headline = canvas.scope(letter), half.y + 12, moment.stage.headline
            inner.tile("letter", Box(half.x, half.y, 26, 24), letter, 17, fill=colour)
            words = name if text_width(name, 16, "bold") < half.w - 40 else ""
            left = 34 + inner.text("name", (half.x + 34, y), words, 16, colour, face="bold", tip=moment.label)
            figures = headline.split("  ")
            while figures and text_width("  ".join(figures), 16) > half.w - left - 12:
                figures.pop()
            inner.text("headline", (half.right, y), "  ".join(figures).strip(), 16, align="right", tip=moment.label)
            draw_scaled(inner.scope(moment.stage.name), half.trim(top=30), moment.stage)

    def sketch(grid: Sketch) -> None:
        width = (grid.columns - 2) // 2
        for side, moment in enumerate(moments):
            half = Sketch(width, grid.rows)
            half.text(
                half.tile(0, 0, f" {'AB'[side]} ", COLOURS[side]) + 1, 0, names[side] or moment.label, bold=True
            )
            half.text(0, 1, moment.stage.headline or moment.label)
            _paste(grid, half, side * (width + 2), 0)
            _paste(grid, _picture(moment.stage, width, max(1, grid.rows - 2)), side * (width + 2), 2)

    return Panel("versus", "", draw, sketch=sketch, wants=10_000)


def _to_one_scale(moments: Sequence[Moment]) -> Sequence[Moment]:
    scales = [moment.stage.scale for moment in moments if moment.stage.scale]
    if len(scales) < len(moments) or moments[0].stage.name != moments[1].stage.name:
        return moments
    extent = max(scale.extent for scale in scales)
    return [replace(moment, stage=scale.stretched(extent)) for moment, scale in zip(moments, scales, strict=True)]


def _picture(stage: Panel, columns: int, rows: int) -> Sketch:
    picture = Sketch(columns, rows)
    if stage.sketch:
        stage.sketch(picture)
    elif stage.table:
        table = stage.table()
        for row, cells in enumerate([table.columns, *table.rows[: rows - 1]]):
            for place, cell in enumerate(cells):
                pitch = columns // len(cells)
                picture.text(place * pitch, row, (cell if isinstance(cell, str) else cell.text)[: pitch - 1])
    return picture


def _paste(grid: Sketch, part: Sketch, left: int, top: int) -> None:
    for row, cells in enumerate(part.lines()):
        for column, cell in enumerate(cells):
            if cell.text.strip() or cell.fill:
                grid.text(left + column, top + row, *cell)


def differences_panel(rows: Sequence[Difference]) -> Panel:
    def draw(canvas: Canvas, box: Box) -> None:
        if not rows:
            canvas.paragraph("same", box, "Nothing: the settings and the seed are the same.")
            return
        fits = int(box.h // 21) - 1
        shown = rows if len(rows) <= fits else [*rows[: fits - 1], (f"and {len(rows) - fits + 1} more", "", "")]
        size, pitch = (18, 28) if len(shown) < box.h // 28 else (15, 21)
        left = min(0.4 * box.w, 24 + max(text_width(name, size) for name, _, _ in shown))
        cells = [box.cut_left(left)[0], *box.trim(left=left).columns(2)]
        for row, words in enumerate([("", "A", "B"), *shown]):
            for place, (word, cell, colour) in enumerate(zip(words, cells, ("ink", *COLOURS), strict=True)):
                fitted = size if text_width(word, size) < cell.w - 8 else 14
                at = (cell.x, box.y + (row + 0.5) * pitch)
                canvas.text(f"cell{row}.{place}", at, word, fitted, colour, within=cell.w - 8, tip=word)

    return Panel("differences", "What differs", draw, table=lambda: Table("What differs", ["", "A", "B"], rows))


def absent(words: str) -> Moment:
    """What stands in for a moment that one run lacks."""

    def draw(canvas: Canvas, box: Box) -> None:
        canvas.text("words", (box.cx, box.cy), words, 22, "muted", align="centre")

    def sketch(grid: Sketch) -> None:
        grid.text(0, 0, words)

    return Moment("None", words, Panel("absent", "", draw, sketch=sketch))


def results_panel(recordings: Sequence[Recording]) -> Panel:
    """The chart of two runs that have no course to follow: a bar for each one's result."""
    results = [recording.objective for recording in recordings]
    words = ["no score" if result is None else number(result) for result in results]
    longest = max(abs(result or 0) for result in results) or 1

    def draw(canvas: Canvas, box: Box) -> None:
        rows = box.centred(box.w, min(box.h, 110)).rows(2, 10)
        for letter, colour, result, text, row in zip("AB", COLOURS, results, words, rows, strict=True):
            length = (row.w - 130) * abs(result or 0) / longest
            canvas.text(letter, (row.x, row.cy), letter, 18, colour, face="bold")
            canvas.rect(f"{letter}.bar", Box(row.x + 24, row.cy - 14, length, 28), 3, fill=colour)
            canvas.text(f"{letter}.value", (row.x + 32 + length, row.cy), text, 18)

    return Panel("chart", "Final results", draw, table=lambda: Table("Final results", ["A", "B"], [words]))
