"""The screen of a lecture: a slide, with a quiet line of links under it."""

from collections.abc import Hashable

from edu_ga.lecture.layout import FOOT, MARGIN, slide_scene
from edu_ga.lecture.picture import picture_of
from edu_ga.player.actions import Command
from edu_ga.player.presenter import Presenter
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.shapes import Scene
from edu_ga.story.model import Panel
from edu_ga.viewer.cards import draw_help
from edu_ga.viewer.enlarging import enlarged_scene
from edu_ga.viewer.overlays import Notice
from edu_ga.viewer.saving import copy_text, save_picture
from edu_ga.viewer.screen import Screen
from edu_ga.viewer.window import Window

GLIDE = 0.6
_LINKS = {
    "help": "Keys (?)",
    "gallery": "All lessons (L)",
    "in": "Step into the replay (↓)",
    "previous": "Back (←)",
}


def draw_foot(scene: Scene, links: dict[str, str], done: float) -> None:
    """Labels by their commands, from the right; and a line that shows what share is done."""
    canvas, x, bottom = Canvas(scene.shapes).scope("controls"), scene.width - MARGIN, scene.height
    for command, label in links.items():
        at = (x, bottom - FOOT / 2 - 1)
        x -= 26 + canvas.text(command, at, label, colour="muted", align="right", action=Command(command))
    canvas.rect("progress", Box(0, bottom - 4, max(1, done * scene.width), 4), fill="accent")


def presenter_scene(presenter: Presenter, size: tuple[float, float]) -> Scene:
    lecture, page = presenter.lecture, Box(0, 0, *size)
    picture = picture_of(presenter.click, presenter.step) if presenter.enlarged else None
    panels = {panel.name: (name, panel) for name, panel in picture.panels.items() if panel} if picture else {}
    if picture and panels:
        name, panel = panels.get(presenter.enlarged or "", next(iter(panels.values())))
        scene = enlarged_scene(panel, name == "stage", picture.caption, size, clicks=False)
    else:
        scene = slide_scene(presenter.click, presenter.step, size, lecture.slide_count)
        draw_foot(scene, _LINKS, presenter.index / max(1, len(lecture.clicks) - 1))
    behind = Canvas()
    behind.rect("slide", page, action=Command("next"))
    scene.shapes[:0] = behind.shapes
    if presenter.helping:
        draw_help(Canvas(scene.shapes).scope("help"), page)
    return scene


class Slides(Screen):
    def __init__(self, presenter: Presenter, window: Window, notice: Notice) -> None:
        self.presenter, self._window, self._notice = presenter, window, notice
        self._number = -1
        presenter.say, presenter.copy = notice.say, lambda text: copy_text(text, notice)

    @property
    def title(self) -> str:
        return self.presenter.lecture.title

    def can_escape(self) -> bool:
        return self.presenter.helping or self.presenter.enlarged is not None

    def state(self) -> Hashable:
        return self.presenter.state()

    def scene(self, size: tuple[float, float]) -> Scene:
        """Another slide is cut to, since nothing that the algorithm did lies between the two."""
        presenter, click = self.presenter, self.presenter.click
        self.glide = min(GLIDE, 0.8 * click.seconds[presenter.step]) if click.seconds else GLIDE
        self.glide *= click.number == self._number
        self._number = click.number
        return presenter_scene(presenter, size)

    def tick(self, elapsed: float) -> None:
        self.presenter.tick(elapsed)
        self.busy = self.presenter.busy

    def key(self, name: str) -> str | None:
        return self.presenter.key(name)

    def panels(self) -> list[Panel]:
        picture = picture_of(self.presenter.click, self.presenter.step)
        return [panel for panel in picture.panels.values() if panel] if picture else []

    @property
    def enlarged(self) -> str | None:
        return self.presenter.enlarged

    def enlarge(self, name: str | None) -> None:
        self.presenter.enlarged, self.presenter.helping, self._number = name, False, -1

    def do(self, command: str) -> None:
        presenter, window = self.presenter, self._window
        if command == "still":
            scene = slide_scene(presenter.click, presenter.step, window.canvas, presenter.lecture.slide_count)
            save_picture(window, scene, f"{presenter.lecture.title[:40]}-{presenter.click.number}", self._notice)
        else:
            presenter.do(command)

    def act(self, action: object, point: Point) -> None:
        self.presenter.act(action, point)
