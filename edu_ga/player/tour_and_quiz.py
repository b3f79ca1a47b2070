"""The step keys during a tour or a quiz, so that a clicker is all that either needs."""

from edu_ga.errors import UserError
from edu_ga.lecture.quiz import SKIPPED, Quiz, exercises
from edu_ga.lecture.tour import Tour, tour_of
from edu_ga.player.player import Player
from edu_ga.story.model import Path


def start_tour(player: Player, at: Path | None = None) -> None:
    """From the first stop, or the first that is not before `at`."""
    if not (stops := tour_of(player.story)):
        raise UserError("This run has no bookmarks yet. Press M to add one.")
    player.focus(None)
    player.guide = Tour(stops)
    later = (index for index, stop in enumerate(stops) if stop.path >= (at or ()))
    _turn(player, player.guide, next(later, len(stops) - 1))


def start_quiz(player: Player, at: Path | None = None) -> None:
    """With `at`, only the questions from there on."""
    if not (found := [exercise for exercise in exercises(player.story) if exercise.path >= (at or ())]):
        way_out = (
            "Press V for one run alone." if player.story.compared else "Try a longer run, or an earlier start."
        )
        raise UserError(f"There is nothing to ask about here. {way_out}")
    player.focus(None)
    player.guide = Quiz(found)
    _turn(player, player.guide, 0)


def steer(player: Player, command: str) -> bool:
    """Carry out a command as the tour or the quiz has it. Returns False if it has its usual meaning."""
    guide, way = player.guide, {"next": 1, "previous": -1}.get(command, 0)
    if guide is None:
        return False
    if isinstance(guide, Quiz) and (guide.asking or guide.finished):
        _steer_question(player, guide, command)
        return True
    stop = guide.stop.path if isinstance(guide, Tour) else guide.exercise.path
    following = player.tree.after(player.path) if way > 0 else player.path
    if not way or _is_inside(following, stop):
        return False
    if isinstance(guide, Tour) and guide.index + way == len(guide.stops):
        player.guide = None
    else:
        _turn(player, guide, guide.index + way)
    return True


def quiz_key(player: Player, key: str) -> bool:
    """The keys that choose an answer. Returns whether this was one."""
    quiz = player.guide
    if not isinstance(quiz, Quiz) or not quiz.asking:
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
        player.guide = None


def _answer(player: Player, quiz: Quiz, option: int) -> None:
    quiz.given[quiz.index] = option
    player.go(quiz.exercise.path)


def _turn(player: Player, guide: Tour | Quiz, index: int) -> None:
    guide.index, player.playing = max(0, index), False
    if isinstance(guide, Tour):
        player.go(guide.stop.path)
    else:
        guide.pointed = None
        player.go(player.tree.before(guide.exercise.path) if guide.asking else guide.exercise.path)


def _is_inside(path: Path, stop: Path) -> bool:
    return len(path) > len(stop) and path[: len(stop)] == stop
