"""The gallery: every lesson under its topic, with a thumbnail drawn from its recording."""

from collections.abc import Callable, Hashable
from itertools import groupby

from edu_ga.lessons import catalog
from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.runner import Request, obtain
from edu_ga.player.actions import Command
from edu_ga.player.form import Button
from edu_ga.player.opening import Opened, session_of
from edu_ga.player.presenter import Presenter
from edu_ga.player.session import Session
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category
from edu_ga.scene.shapes import Scene, Shape
from edu_ga.scene.thumbnail import draw_thumbnail
from edu_ga.story.layout import MARGIN
from edu_ga.story.model import Story
from edu_ga.story.stories import story_of
from edu_ga.viewer.screen import Screen
from edu_ga.viewer.widgets import draw_buttons, height_of

STAGE = Box(0, 0, 760, 370)  # a thumbnail is drawn at this size, then shrunk
ROWS = 4  # Topics run down the left in the order of a course, and go on down the right.
HEADING = 26
TOPIC_TITLES = {
    "basics": "Start here",
    "nesting": "Nesting parts on a sheet",
    "bisection": "Cutting a graph in two",
    "fuzzy": "Fuzzy goals",
    "reliability": "Reliable systems",
    "scheduling": "Scheduling",
    "pareto": "Several objectives",
}


def _picture(story: Story) -> list[Shape]:
    """The last stage; or an earlier one, if that is only a table, whose words a thumbnail leaves out."""
    for top in (story.length - 1, story.best[0], *range(story.length - 2, -1, -1)[:6]):
        canvas = Canvas()
        story.moment(top, None).stage.draw(canvas, STAGE)
        if any(shape.kind in ("polygon", "circle", "cells") for shape in canvas.shapes) or len(canvas.shapes) > 150:
            break
    return canvas.shapes


class Gallery(Screen):
    glide = 0.12

    def __init__(self, open_session: Callable[[Session | Presenter], None], sessions: dict[str, Session]) -> None:
        self._open = open_session
        self.lessons = catalog.all_lessons()
        self.selected = 0
        self.sessions = sessions  # by lesson, so that each keeps its place and its bookmarks
        self._thumbnails: list[list[Shape]] = []
        self._shrunk: dict[tuple[int, Box], list[Shape]] = {}
        self._cells: list[Box] = []

    def state(self) -> Hashable:
        return self.selected, len(self._thumbnails)

    def tick(self, elapsed: float) -> None:
        """One thumbnail a frame, so that the gallery opens at once."""
        self.busy = len(self._thumbnails) < len(self.lessons)
        if self.busy and self._cells:
            self._thumbnails.append([])
            name = self.lessons[len(self._thumbnails) - 1].name
            if catalog.shipped(name).exists():
                self._thumbnails[-1] = _picture(story_of(obtain(name, Request())))

    def scene(self, size: tuple[float, float]) -> Scene:
        scene = Scene(*size, [])
        canvas, page = Canvas(scene.shapes), Box(0, 0, *size).inset(MARGIN, 0)
        width = canvas.text("name", (page.x, 28), "edu_ga", 28, face="bold")
        motto = "See inside a genetic algorithm. Choose a lesson, or drop a file here."
        canvas.text("motto", (page.x + width + 16, 31), motto, 18, "muted")
        area, footer = page.trim(top=50).cut_top(page.h - 50 - 62)
        cells = []
        for lessons, box in self._shelves(area):
            heading, shelf = box.cut_top(HEADING)
            self._heading(canvas.scope(f"topic.{lessons[0].topic}"), heading, lessons[0].topic)
            cells += shelf.columns(len(lessons), 6)
        if cells != self._cells:
            self._cells, self._shrunk = cells, {}
        for index, lesson in enumerate(self.lessons):
            self._card(canvas.scope(lesson.name), index, lesson)
        chosen = self.lessons[self.selected]
        summary, buttons = footer.trim(top=8).cut_left(footer.w - 300, 12)
        canvas.paragraph("summary", summary, f"{chosen.name}: {chosen.summary}", 19)
        draw_buttons(
            canvas,
            buttons._replace(h=42),
            [Button("Lecture (Enter)", "tour"), Button("Replay (R)", "replay")],
            size=16,
        )
        return scene

    def _shelves(self, area: Box) -> list[tuple[list[Lesson], Box]]:
        topics = [list(lessons) for _, lessons in groupby(self.lessons, lambda lesson: lesson.topic)]
        rows, later = area.rows(min(ROWS, len(topics)), 4), topics[ROWS:]
        left, right = (max(map(len, part), default=0) for part in (topics[: len(later)], later))
        split = [row.cut_left((row.w - 22) * left / (left + right), 22) for row in rows[: len(later)]]
        boxes = [*(pair[0] for pair in split), *rows[len(later) :], *(pair[1] for pair in split)]
        return list(zip(topics, boxes, strict=True))

    def _heading(self, canvas: Canvas, box: Box, topic: str) -> None:
        colour, y = category(catalog.TOPICS.index(topic)), box.cy + 1
        width = canvas.text("title", (box.x + 2, y), TOPIC_TITLES.get(topic, topic), 16, face="bold")
        canvas.rect("rule", Box(box.x + width + 12, y - 1, box.w - width - 14, 4), 2, fill=colour)

    def _card(self, canvas: Canvas, index: int, lesson: Lesson) -> None:
        chosen, cell = index == self.selected, self._cells[index]
        canvas.rect(
            "card", cell, 9, fill="panel", stroke="accent" if chosen else "border", width=3 if chosen else 1,
            action=lesson, tip=lesson.summary,
        )  # fmt: skip
        inner = cell.inset(7, 6)
        height = min(56, height_of(lesson.title, inner.w, 14))
        picture, words = inner.cut_top(inner.h - max(height, 28), 2)
        if index < len(self._thumbnails):
            if (index, picture) not in self._shrunk:
                self._shrunk[index, picture] = draw_thumbnail(
                    self._thumbnails[index], picture, f"{lesson.name}/picture/"
                )
            canvas.shapes += self._shrunk[index, picture]
        if chosen:
            chip = Box(cell.right - 68, cell.y + 5, 63, 24)
            canvas.tile("replay", chip, "Replay", 14, 6, fill="well", stroke="accent", action=Command("replay"))
        canvas.paragraph("title", words.centred(words.w, height), lesson.title, 14, align="centre")

    def key(self, name: str) -> str | None:
        """The arrows move to the nearest card that way."""
        if name.lower() == "r":
            return "replay"
        way = {"right": 1, "down": 1j, "left": -1, "up": -1j}.get(name)
        if not way or not self._cells:
            return None
        here = self._cells[self.selected]
        offsets = [complex(cell.cx - here.cx, cell.cy - here.cy) / way for cell in self._cells]
        level = [index for index, offset in enumerate(offsets) if offset.real > 1 and (way.imag or not offset.imag)]
        self.selected = min(level, key=lambda index: abs(offsets[index]), default=self.selected)
        return ""

    def do(self, command: str) -> None:
        moves = {"next": 1, "previous": -1, "panel": 1, "first": -len(self.lessons), "last": len(self.lessons)}
        if command in ("play", "in", "tour"):
            self._open(self._session().lecture())
        elif command == "replay":
            self._session().from_slide = False
            self._open(self._session())
        else:
            self.selected = min(max(self.selected + moves.get(command, 0), 0), len(self.lessons) - 1)

    def _session(self) -> Session:
        lesson = self.lessons[self.selected]
        if lesson.name not in self.sessions:
            self.sessions[lesson.name] = session_of([Opened(obtain(lesson.name, Request()), lesson)])
        return self.sessions[lesson.name]

    def hover(self, action: object) -> None:
        if isinstance(action, Lesson):
            self.selected = self.lessons.index(action)

    def act(self, action: object, point: Point) -> None:
        if isinstance(action, Lesson):
            self.hover(action)
            self.do("tour")
