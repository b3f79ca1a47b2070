"""The keys during a quiz, so that a clicker is all that it needs."""

from edu_ga.errors import UserError
from edu_ga.lecture.quiz import SKIPPED, Quiz, exercises
from edu_ga.player.player import Player
from edu_ga.story.model import Path


def start_quiz(player: Player, at: Path | None = None) -> None:
    """With `at`, only the questions from there on."""
    if not (found := [exercise for exercise in exercises(player.story) if exercise.path >= (at or ())]):
        way_out = (
            "Press V for one run alone." if player.story.compared else "Try a longer run, or an earlier start."
        )
        raise UserError(f"There is nothing to ask about here. {way_out}")
    player.focus(None)
    player.quiz = Quiz(found)
    _turn(player, player.quiz, 0)


def steer(player: Player, command: str) -> bool:
    """Carry out a command as the quiz has it. Returns False if it has its usual meaning."""
    quiz, way = player.quiz, {"next": 1, "previous": -1}.get(command, 0)
    if quiz is None:
        return False
    if quiz.asking or quiz.finished:
        _steer_question(player, quiz, command)
        return True
    following = player.tree.after(player.path) if way > 0 else player.path
    if not way or _is_inside(following, quiz.exercise.path):
        return False
    _turn(player, quiz, quiz.index + way)
    return True


def quiz_key(player: Player, key: str) -> bool:
    """The keys that choose an answer. Returns whether this was one."""
    quiz = player.quiz
    if not quiz or not quiz.asking:
        return False
    count = len(quiz.exercise.options)
    if key in ("up", "down"):
        start = quiz.pointed if quiz.pointed is not None else -1 if key == "down" else 0
        quiz.pointed = (start + (1 if key == "down" else -1)) % count
    elif key in ("return", "enter") and quiz.pointed is not None:
        _answer(player, quiz, quiz.pointed)
    elif key in [str(option + 1) for option in range(count)]:
        _answer(player, quiz, int(key) - 1)
    else:
        return False
    return True


def _steer_question(player: Player, quiz: Quiz, command: str) -> None:
    """While a question is open, nothing may move to where the answer shows."""
    if command == "previous":
        _turn(player, quiz, quiz.index - 1)
    elif command == "next" and quiz.asking:
        _answer(player, quiz, SKIPPED)
    elif command in ("next", "in") and quiz.finished:
        player.quiz = None


def _answer(player: Player, quiz: Quiz, option: int) -> None:
    quiz.given[quiz.index] = option
    player.go(quiz.exercise.path)


def _turn(player: Player, quiz: Quiz, index: int) -> None:
    quiz.index, quiz.pointed, player.playing = max(0, index), None, False
    player.go(player.tree.before(quiz.exercise.path) if quiz.asking else quiz.exercise.path)


def _is_inside(path: Path, stop: Path) -> bool:
    return len(path) > len(stop) and path[: len(stop)] == stop
