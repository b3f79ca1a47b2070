"""The three things that the window or the terminal can be at. Each sets `goes_to` to change to another."""

from edu_ga.player.presenter import Presenter
from edu_ga.player.quiz_taker import QuizTaker
from edu_ga.player.session import Session

Activity = Session | Presenter | QuizTaker
