"""The gallery: every lesson, with a thumbnail drawn from its recording."""

import math
from collections.abc import Callable, Hashable

from edu_ga.lessons import catalog
from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.runner import Request, obtain
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category
from edu_ga.scene.miniature import miniature
from edu_ga.scene.shapes import Scene, Shape
from edu_ga.story.compose import MARGIN
from edu_ga.story.player import Player
from edu_ga.story.stories import story_of
from edu_ga.viewer.screen import Screen

STAGE = Box(0, 0, 720, 400)  # a thumbnail is drawn at this size, then shrunk


class Gallery(Screen):
    glide = 0.12

    def __init__(self, open_player: Callable[[Player], None]) -> None:
        self._open = open_player
        self.lessons = catalog.all_lessons()
        self.selected = 0
        self._across = 1
        self._thumbnails: list[list[Shape]] = []
        self._shown = False

    def state(self) -> Hashable:
        return self.selected, len(self._thumbnails)

    def tick(self, elapsed: float) -> None:
        """One thumbnail a frame, so that the gallery opens at once."""
        self.busy = len(self._thumbnails) < len(self.lessons)
        if self.busy and self._shown:
            self._thumbnails.append([])
            name = self.lessons[len(self._thumbnails) - 1].name
            if catalog.shipped(name).exists():
                story, canvas = story_of(obtain(name, Request())), Canvas(self._thumbnails[-1])
                story.moment(story.length - 1, None).stage.draw(canvas, STAGE)

    def scene(self, size: tuple[float, float]) -> Scene:
        scene, self._shown = Scene(*size, []), True
        canvas, page = Canvas(scene.shapes), Box(0, 0, *size).inset(MARGIN, 0)
        width = canvas.text("name", (page.x, 32), "edu_ga", 28, face="bold")
        canvas.text(
            "motto", (page.x + width + 16, 35), "See inside a genetic algorithm. Choose a lesson.", 18, "muted"
        )
        area, footer = page.trim(top=62).cut_top(page.h - 62 - 66)
        count = len(self.lessons)
        self._across = max(range(1, 9), key=lambda n: min(area.w / n, 1.5 * (area.h / math.ceil(count / n) - 40)))
        for index, (lesson, cell) in enumerate(zip(self.lessons, area.grid(count, self._across, 8), strict=True)):
            self._card(canvas.scope(lesson.name), cell, index, lesson)
        canvas.paragraph("summary", footer.trim(top=9), self.lessons[self.selected].summary, 19)
        return scene

    def _card(self, canvas: Canvas, cell: Box, index: int, lesson: Lesson) -> None:
        chosen = index == self.selected
        canvas.rect(
            "card", cell, 9, fill="panel", stroke="accent" if chosen else "border", width=3 if chosen else 1,
            action=lesson, tip=f"{lesson.name}: {lesson.summary}",
        )  # fmt: skip
        picture, words = cell.inset(8, 6).cut_top(cell.h - 12 - 38)
        if index < len(self._thumbnails):
            canvas.shapes += miniature(self._thumbnails[index], picture.trim(bottom=3), f"{lesson.name}/picture/")
        canvas.rect("topic", Box(words.x, words.y + 3, 4, 32), 2, fill=category(catalog.TOPICS.index(lesson.topic)))
        canvas.paragraph("title", words.trim(left=10), lesson.title, 18 if words.w > 400 else 14)

    def do(self, command: str) -> None:
        moves = {"next": 1, "previous": -1, "panel": 1, "down": self._across, "up": -self._across}
        moves |= {"first": -len(self.lessons), "last": len(self.lessons)}
        if command in ("play", "in"):
            self.act(self.lessons[self.selected], (0, 0))
        else:
            self.selected = min(max(self.selected + moves.get(command, 0), 0), len(self.lessons) - 1)

    def act(self, action: object, point: Point) -> None:
        if isinstance(action, Lesson):
            self.selected = self.lessons.index(action)
            self._open(Player(story_of(obtain(action.name, Request())), lesson=action))
