"""The presenter's view, in the terminal that started the window: the notes, what comes next, and a clock."""

import sys
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import ExitStack, contextmanager

from rich.console import Console, Group
from rich.text import Text

from edu_ga.player.presenter import Presenter
from edu_ga.scene.sketch import Cell
from edu_ga.terminal.cells import text
from edu_ga.terminal.console import new_console
from edu_ga.terminal.lines import ends, wrapped
from edu_ga.terminal.slides import word_lines


def _next_lines(console: Console, presenter: Presenter) -> list[Text]:
    click, later = presenter.click, presenter.lecture.clicks[presenter.index + 1 :]
    if not later:
        return [text(Cell("This is the end.", "accent", bold=True))]
    lines = []
    if own := sum(each.number == click.number for each in later):
        coming = "the answer" if click.asking else f"the next step ({own} to go)"
        lines += [text(Cell(f"Next click: {coming}", "accent", bold=True))]
        lines += [*word_lines(console, later[0]) * click.asking, Text()]
    if following := next((each for each in later if each.number != click.number), None):
        lines += wrapped(console, Cell(f"Next slide: {following.slide.title}", "accent", bold=True))
        lines += word_lines(console, following)
    return lines


def presenter_lines(console: Console, presenter: Presenter, seconds: int) -> list[Text]:
    click, lecture = presenter.click, presenter.lecture
    clock = f"{seconds // 60}:{seconds % 60:02} so far   {time.strftime('%H:%M')}"
    place = f"Slide {click.number} of {lecture.slide_count}" if click.number else "Title page"
    notes = [line for note in click.slide.notes.split("\n") for line in wrapped(console, note)]
    rule = text(Cell("─" * console.width, "faint"))
    return [
        ends(text(Cell(f"{place} · {lecture.title}", "muted")), text(Cell(clock, bold=True)), console.width),
        *wrapped(console, Cell(click.slide.title, bold=True)),
        rule,
        *(notes if click.slide.notes else [text(Cell("No notes.", "muted"))]),
        rule,
        *_next_lines(console, presenter),
    ]


@contextmanager
def presenter_view() -> Iterator[Callable[[Presenter], None]]:
    """Gives a function to call each frame. The clock starts at the first click past the title page.

    Where the output is no terminal, nothing is written.
    """
    consoles, began, shown = list[Console](), list[float](), list[Hashable]([None])
    with ExitStack() as stack:
        pages = []

        def update(presenter: Presenter) -> None:
            if presenter.index and not began:
                began.append(time.monotonic())
            seconds = int(time.monotonic() - began[0]) if began else 0
            state = (id(presenter.lecture), presenter.index, seconds, time.time() // 60)
            if state != shown[0] and sys.stdout.isatty():
                if not consoles:
                    consoles.append(new_console())
                    pages.append(stack.enter_context(consoles[0].screen()))
                shown[0] = state
                pages[0].update(Group(*presenter_lines(consoles[0], presenter, seconds)))

        yield update
