"""The fuzzy lessons' quizzes."""

from edu_ga.story.questions import Quiz
from edu_ga.topics.fuzzy.views import quiz_diet, quiz_ranking, quiz_sets, quiz_standby

QUIZZES: dict[str, Quiz] = {
    "fuzzy-sets": quiz_sets.QUIZ,
    "fuzzy-diet": quiz_diet.QUIZ,
    "fuzzy-unit-selection": quiz_ranking.QUIZ,
    "fuzzy-standby": quiz_standby.QUIZ,
}
