"""A picture of every click of a lecture, and contact sheets of them; or its screens in an 80 × 24 terminal.

python scripts/lecture_pages.py schedule -o pages     pages/01.png, ..., and pages-sheet1.png, ...
python scripts/lecture_pages.py week.md --terminal
python scripts/lecture_pages.py schedule --quiz 7 -o quiz   the quiz of seed 7: each question, then a wrong answer
"""

import argparse
from pathlib import Path

from rich.console import Console

from edu_ga.errors import UserError
from edu_ga.lecture.layout import slide_scene
from edu_ga.lecture.model import Lecture
from edu_ga.lecture.preparing import is_lecture, open_lecture, tour_lecture
from edu_ga.lecture.quiz import drawn_exercises
from edu_ga.lessons.runner import Request, obtain
from edu_ga.paint.painter import Painter
from edu_ga.player.presenter import Presenter
from edu_ga.player.session import Session
from edu_ga.scene.audit import faults
from edu_ga.scene.colours import theme_named
from edu_ga.story.stories import story_of
from edu_ga.terminal.slides import slide_screen

SIZE, SMALL = (1280, 720), (960, 540)
TO_A_SHEET = 6


def _lecture(target: str) -> Lecture:
    return open_lecture(Path(target)) if is_lecture(target) else tour_lecture(story_of(obtain(target, Request())))


def _quiz(lesson: str, seed: int, answers: bool) -> Lecture:
    clicks = []
    for number, exercise in enumerate(drawn_exercises(lesson, seed), 1):
        wrong = exercise.options[exercise.correct - 1]
        clicks += [exercise.asking(number), *[exercise.explaining(number, wrong)] * answers]
    return Lecture(lesson, clicks)


def main() -> None:
    import pygame  # after edu_ga, which silences its greeting

    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("target", help="a lesson, a recording or a lecture file")
    parser.add_argument("-o", "--output", type=Path, default=Path("pages"))
    parser.add_argument("--theme", default="light")
    parser.add_argument("--terminal", action="store_true")
    parser.add_argument("--quiz", type=int, metavar="SEED")
    parser.add_argument("--no-answers", action="store_true", help="of a quiz, only the questions")
    asked = parser.parse_args()
    lecture = (
        _lecture(asked.target) if asked.quiz is None else _quiz(asked.target, asked.quiz, not asked.no_answers)
    )
    if asked.terminal:
        presenter, console = Presenter(lecture, Session), Console(width=80, height=24)
        for index in range(len(lecture.clicks)):
            presenter.go(index, playing=False)
            console.print(*slide_screen(console, presenter, 0), "─" * 80, sep="\n")
        return
    asked.output.mkdir(parents=True, exist_ok=True)
    for old in [*asked.output.glob("[0-9][0-9].png"), *asked.output.parent.glob(f"{asked.output.name}-sheet*.png")]:
        old.unlink()
    painter, sheet = Painter(1, theme_named(asked.theme)), pygame.Surface((2 * SMALL[0] + 6, 3 * SMALL[1] + 12))
    for index, click in enumerate(lecture.clicks):
        scene, place = slide_scene(click, click.last, SIZE, lecture.slide_count), index % TO_A_SHEET
        for fault in [*faults(scene), *faults(slide_scene(click, click.last, (1024, 768), lecture.slide_count))]:
            print(f"click {index}, slide {click.number}: {fault}")
        pygame.image.save(picture := painter.picture(scene), asked.output / f"{index:02}.png")
        if not place:
            sheet.fill("grey40")
        sheet.blit(
            pygame.transform.smoothscale(picture, SMALL), (place % 2 * (SMALL[0] + 6), place // 2 * (SMALL[1] + 6))
        )
        if place == TO_A_SHEET - 1 or index == len(lecture.clicks) - 1:
            pygame.image.save(sheet, f"{asked.output}-sheet{index // TO_A_SHEET + 1}.png")
    print(f"{lecture.slide_count} slides, {len(lecture.clicks)} clicks")


if __name__ == "__main__":
    try:
        main()
    except UserError as error:
        raise SystemExit(str(error)) from None
