"""A lecture's slides as text: on the terminal's whole screen, or printed one after another."""

from rich.console import Console
from rich.text import Text

from edu_ga.lecture.model import Block, Click, Lecture
from edu_ga.lecture.picture import Picture, picture_of
from edu_ga.lecture.pointing import is_area
from edu_ga.player.presenter import Presenter
from edu_ga.player.quiz_taker import QuizTaker
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Panel
from edu_ga.terminal import pages
from edu_ga.terminal.cells import sketched, tabulated, text
from edu_ga.terminal.lines import ends, hints, padded, rendered, wrapped
from edu_ga.wording import listed

LEAST_PICTURE = 8  # rows


def _block_lines(console: Console, block: Block, width: int) -> list[Text]:
    words = Text.assemble(
        *(text(Cell(span.text, "accent" if span.strong else "ink", bold=span.strong)) for span in block.spans)
    )
    lead = f"{'  ' * block.depth}{block.bullet} " if block.bullet else ""
    lines = words.wrap(console, max(1, width - len(lead)))
    return [Text(" " * len(lead) if row else lead) + line for row, line in enumerate(lines)]


def word_lines(console: Console, click: Click, spaced: bool = False, pointed: int | None = None) -> list[Text]:
    lines = []
    for block in click.words:
        lines += [*_block_lines(console, block, console.width), *[Text()] * (spaced and not block.code)]
    for letter, option in zip(click.labels, click.slide.options, strict=False):
        right = option.right and not click.asking
        own = _block_lines(
            console,
            Block.of(option.text)._replace(
                bullet=f"{'✓' if right else '▸' if pointed == click.labels.index(letter) else ' '} {letter})"
            ),
            console.width,
        )
        for line in own * (not click.asking):
            line.stylize("bold green" if right else "grey54")
        lines += own
    return lines


def _panel_lines(console: Console, panel: Panel, rows: int, as_table: bool) -> list[Text]:
    title = [ends(text(Cell(panel.title, "muted")), text(Cell(panel.headline, bold=True)), console.width)]
    title *= bool(panel.title or panel.headline)
    if panel.table and (as_table or not panel.sketch):
        return [*title, *rendered(console, tabulated(panel.table(), rows - len(title), 2), console.width)]
    return [*title, *sketched(panel, console.width, max(1, rows - len(title)))]


def _views(picture: Picture) -> list[tuple[Panel, bool]]:
    """What Tab goes through: each panel's picture, then each one's table."""
    panels = [
        panel for name, panel in picture.panels.items() if panel and (name != "strip" or len(picture.panels) == 1)
    ]
    return [(panel, False) for panel in panels if panel.sketch] + [(panel, True) for panel in panels if panel.table]


def _picture_lines(console: Console, click: Click, step: int, turn: int, rows: int) -> list[Text]:
    picture = picture_of(click, step)
    if not picture or not click.scenery:
        return []
    points = [point for point in click.scenery.points if not is_area(point) and not click.before]
    below = wrapped(console, Cell(f"Look at: {listed(points)}.", "warn")) if points else []
    caption = f"{picture.warning} {picture.caption}".strip()
    below += wrapped(console, Cell(caption, "bad" if picture.warning else "muted")) if caption else []
    strip, views = picture.panels.get("strip"), _views(picture)
    if strip and strip.sketch and len(picture.panels) > 1 and rows - len(below) >= LEAST_PICTURE + 3:
        below = [text(Cell(strip.title, "muted")), *sketched(strip, console.width, 2), *below]
    room = max(2, rows - len(below))
    if not views:
        return [text(Cell("This chart shows only in the window.", "muted")), *below]
    panel, as_table = views[turn % len(views)]
    return [*_panel_lines(console, panel, room, as_table)[:room], *below]


def _title(click: Click, slides: int, width: int) -> Text:
    count = f"{click.number}/{slides}" if click.number else ""
    return ends(text(Cell(click.slide.title, bold=True)), text(Cell(count, "muted")), width)


def slide_screen(console: Console, presenter: Presenter | QuizTaker, turn: int, message: str = "") -> list[Text]:
    """Exactly the terminal's lines. `turn` counts the presses of Tab."""
    (width, height), click = console.size, presenter.click
    said = wrapped(console, Cell(message, "warn"))[:6] if message else []
    rows, picture = max(1, height - 2 - len(said)), picture_of(click, presenter.step)
    if presenter.helping:
        body = pages.help_lines(console, rows)
    elif picture:
        words = word_lines(console, click, pointed=getattr(presenter, "pointed", None))[: max(1, rows - 4)]
        body = [
            *padded(_picture_lines(console, click, presenter.step, turn, rows - len(words)), rows - len(words)),
            *words,
        ]
    else:
        body = [Text(), *word_lines(console, click, spaced=True)]
        body = body if len(body) <= rows else word_lines(console, click)
    more = "Tab table  " * bool(picture and len(_views(picture)) > 1)
    if isinstance(presenter, QuizTaker):
        slides, keys = len(presenter.exercises), _quiz_keys(presenter)
    else:
        slides = presenter.lecture.slide_count
        keys = f"← back  {'→ answer' if click.asking else '→ next'}  ↓ replay  {more}? keys  Q quit"
    return [_title(click, slides, width), *padded(body, rows), *said, hints(keys, width)][:height]


def _quiz_keys(quiz: QuizTaker) -> str:
    if quiz.is_typing:
        return "Enter answer  → show the answer  Tab the options"
    if quiz.asking:
        typing = "Tab type it  " * bool(quiz.exercise.question.do)
        return f"1-{len(quiz.exercise.options)} answer  {typing}→ show the answer  Z end  Q quit"
    return f"← back  {'N new questions' if quiz.finished else '→ next'}  Z end  Q quit"


def print_quiz(console: Console, quiz: QuizTaker) -> None:
    """All the questions, and only then the answers."""
    rows = []
    for number, exercise in enumerate(quiz.exercises, 1):
        click = exercise.asking(number)
        lines = [*_picture_lines(console, click, 0, 0, 18), *word_lines(console, click)]
        console.print(text(Cell(click.slide.title, bold=True)), *lines, "", sep="\n")
        rows.append([str(number), f"{exercise.correct + 1}) {exercise.answer}", exercise.reason])
    console.print(tabulated(Table("Answers", ["question", "answer", "why"], rows)))


def print_lecture(console: Console, lecture: Lecture) -> None:
    """Every click, for when nobody is at the keys."""
    for click in lecture.clicks:
        lines = [*_picture_lines(console, click, click.last, 0, 22), *word_lines(console, click)]
        shown = [text(Cell(click.slide.shows.text, "muted"))] if click.slide.shows else []
        heading = f"{click.number}. {click.slide.title}" if click.number else click.slide.title
        console.print(text(Cell(heading, bold=True)), *shown, *lines, "", sep="\n")
