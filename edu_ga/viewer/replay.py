"""The replay screen: a moment, the controls, and whatever lies over them."""

from collections.abc import Hashable

from edu_ga.lecture.picture import named_panels
from edu_ga.player.form import Form
from edu_ga.player.player import Player
from edu_ga.player.session import Session
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.shapes import Scene
from edu_ga.story.clicks import Adjust
from edu_ga.story.layout import MARGIN, Framing, compose
from edu_ga.story.model import Panel
from edu_ga.viewer.cards import draw_help, draw_intro
from edu_ga.viewer.controls import HEIGHT, draw_controls
from edu_ga.viewer.enlarging import enlarged_scene
from edu_ga.viewer.form_card import draw_form
from edu_ga.viewer.gif_process import GifProcess
from edu_ga.viewer.overlays import Notice
from edu_ga.viewer.saving import copy_text, save_picture
from edu_ga.viewer.screen import Screen
from edu_ga.viewer.window import Window

GLIDE = 0.5
QUICK = 0.12  # for what is not a step of the story: a card, a button, another run


def _panels(player: Player) -> list[Panel]:
    return list(named_panels(player.moment, len(player.path)).values())


def replay_scene(player: Player, size: tuple[float, float], from_slide: bool = False) -> Scene:
    page = Box(0, 0, *size)
    if player.enlarged and not player.overlay and (panels := _panels(player)):
        panel = next((panel for panel in panels if panel.name == player.enlarged), panels[0])
        return enlarged_scene(panel, panel is panels[0], player.moment.caption, size)
    above, bar = page.cut_top(page.h - HEIGHT)
    scene = _story_scene(player, size, HEIGHT)
    canvas = Canvas(scene.shapes)
    if player.overlay == "intro" and player.story.intro:  # The controls stay live under this one.
        draw_intro(_covering(scene, "intro"), above, player, player.story.intro)
    draw_controls(canvas.scope("controls"), bar.inset(MARGIN, 0), player, from_slide)
    if player.overlay == "help":
        draw_help(_covering(scene, "help"), page)
    elif isinstance(player.overlay, Form):
        draw_form(_covering(scene, "form"), page, player.overlay)
    return scene


def _story_scene(player: Player, size: tuple[float, float], controls: float) -> Scene:
    return compose(player.tree, player.path, size, Framing(controls, side=player.panel))


def _covering(scene: Scene, name: str) -> Canvas:
    """A canvas for a card. What lies under it shows no tips."""
    scene.shapes[:] = [shape._replace(tip="") if shape.tip else shape for shape in scene.shapes]
    return Canvas(scene.shapes).scope(name)


class Replay(Screen):
    def __init__(self, session: Session, window: Window, notice: Notice, clipper: GifProcess) -> None:
        self.session, self.player = session, session.player
        self._window, self._notice, self._clipper = window, notice, clipper
        self._place: Hashable = None
        session.say, session.has_clipboard = notice.say, True
        session.copy = lambda text: copy_text(text, notice)

    @property
    def title(self) -> str:
        return self.player.story.recording.title

    @property
    def enlarged(self) -> str | None:
        return self.player.enlarged

    def panels(self) -> list[Panel]:
        return _panels(self.player)

    def enlarge(self, name: str | None) -> None:
        self.player.enlarged, self.player.overlay = name, None

    def hover(self, action: object) -> None:
        if isinstance(action, Adjust):
            self.session.reruns.warm_up()

    def can_escape(self) -> bool:
        return self.session.can_escape

    def is_typing(self) -> bool:
        return isinstance(self.player.overlay, Form)

    def state(self) -> Hashable:
        return self.session.state()

    def scene(self, size: tuple[float, float]) -> Scene:
        player = self.player
        scene, place = replay_scene(player, size, self.session.from_slide), (player.path, player.tree.focus)
        steady = min(GLIDE, 0.8 * player.seconds) if player.playing else GLIDE
        self.glide, self._place = QUICK if place == self._place and not player.playing else steady, place
        self.session.drawn()
        return scene

    def retreat(self) -> None:
        self.session.retreat()

    def tick(self, elapsed: float) -> None:
        self.session.tick(elapsed)
        self.busy = self.session.busy

    def key(self, name: str) -> str | None:
        return self.session.key(name)

    def do(self, command: str) -> None:
        overlay = self.player.overlay
        if command in ("still", "gif"):
            self.player.overlay = None
        if command == "still":
            self._save_still()
        elif command == "gif":
            self._clipper.start(self.player, self._window.theme.name)
        elif command == "copy" and isinstance(overlay, Form):
            self.session.copy(overlay.footer(overlay))
        else:
            self.session.do(command)

    def act(self, action: object, point: Point) -> None:
        if self.player.overlay == "intro":
            self.player.overlay = None
        self.session.act(action, point)

    def _save_still(self) -> None:
        player, window = self.player, self._window
        stem = f"{player.story.recording.scenario}-{player.tree.address(player.path)}"
        save_picture(window, _story_scene(player, window.canvas, 0), stem, self._notice)
