"""The screen of a quiz: a question as a slide whose options, and perhaps whose picture, can be clicked."""

from collections.abc import Hashable

from edu_ga.lecture.layout import frame_of, slide_scene
from edu_ga.player.actions import Press
from edu_ga.player.quiz_taker import QuizTaker
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.shapes import Scene
from edu_ga.story.clicks import Pick
from edu_ga.viewer.cards import draw_help
from edu_ga.viewer.screen import Screen
from edu_ga.viewer.slides import GLIDE, draw_foot


def _links(quiz: QuizTaker) -> dict[str, str]:
    links = {"quiz": "End the quiz" + " (Z)" * (not quiz.is_typing), "previous": "Back (←)"}
    if quiz.finished:
        return links | {"next-improvement": "New questions (N)"}
    if not quiz.asking:
        return links | {"next": "Next (→)"} | ({"in": "Step into the run (↓)"} if quiz.exercise.case.replay else {})
    links["next"] = "Show the answer (→)"
    if do := quiz.exercise.question.do:
        own = "Click in the picture, or type (Tab)" if do == "click" else "Type it yourself (Tab)"
        links["panel"] = "Show the options (Tab)" if quiz.is_typing else own
    return links


def quiz_scene(quiz: QuizTaker, size: tuple[float, float]) -> Scene:
    """While a question is open nothing has a hover tip, which might hold the answer."""
    click = quiz.click
    scene = slide_scene(click, quiz.step, size, len(quiz.exercises))
    picked = [
        shape for shape in scene.shapes if isinstance(shape.action, Pick) and shape.action.answer in quiz.picked
    ]
    scene.shapes[:] = [
        shape._replace(tip="") if quiz.asking else shape._replace(action=None) for shape in scene.shapes
    ]
    canvas = Canvas(scene.shapes).scope("question")
    for index, shape in enumerate(picked):
        canvas.rect(f"picked{index}", shape.bounds().inset(-5), 10, stroke="accent", width=4)
    for index, box in enumerate(frame_of(click, size).options if not quiz.is_typing else ()):
        stroke = "accent" if index == quiz.pointed else None
        canvas.rect(f"option{index + 1}", box, 9, stroke=stroke, width=3, action=Press(str(index + 1)))
    draw_foot(scene, _links(quiz), quiz.index / len(quiz.exercises))
    if quiz.helping:
        draw_help(Canvas(scene.shapes).scope("help"), Box(0, 0, *size))
    return scene


class QuizScreen(Screen):
    def __init__(self, quiz: QuizTaker) -> None:
        self.quiz = quiz
        self._shown: tuple[int, bool, int] | None = None

    @property
    def title(self) -> str:
        return self.quiz.home.player.story.recording.title

    def can_escape(self) -> bool:
        return self.quiz.helping

    def is_typing(self) -> bool:
        return self.quiz.is_typing

    def state(self) -> Hashable:
        return self.quiz.state()

    def scene(self, size: tuple[float, float]) -> Scene:
        quiz, before = self.quiz, self._shown
        self._shown = quiz.index, quiz.asking, quiz.step
        self.glide = GLIDE if before and before[0] == quiz.index and before != self._shown else 0
        return quiz_scene(quiz, size)

    def tick(self, elapsed: float) -> None:
        self.quiz.tick(elapsed)
        self.busy = self.quiz.busy

    def key(self, name: str) -> str | None:
        return self.quiz.key(name)

    def do(self, command: str) -> None:
        self.quiz.do(command)

    def act(self, action: object, point: Point) -> None:
        self.quiz.act(action, point)
