"""Each bisection lesson's quiz."""

from edu_ga.story.questions import Drawn, Outcome, Prediction, Quiz
from edu_ga.topics.bisection.views import quiz_crossover, quiz_gains, quiz_passes, quiz_space

QUIZZES: dict[str, Quiz] = {
    "bisection-space": [
        Drawn("step", quiz_space.cut_after_a_swap),
        Drawn("step", quiz_space.swaps_apart),
        Drawn("mistake", quiz_space.wrong_move),
        Drawn("mistake", quiz_space.wrong_count),
        Drawn("why", quiz_space.after_stopping),
        Drawn("predict", quiz_space.chance_of_missing),
    ],
    "bisection-climb": [
        Drawn("step", quiz_gains.d_value),
        Drawn("mistake", quiz_gains.wrong_gain),
        Drawn("step", quiz_gains.steepest_pair),
        Drawn("predict", quiz_gains.next_pair),
        Drawn("why", quiz_gains.why_twice),
        Drawn("predict", quiz_gains.looks),
    ],
    "bisection-kernighan-lin": [
        Drawn("step", quiz_passes.updated),
        Drawn("step", quiz_passes.free_pair),
        Drawn("predict", quiz_passes.cut_after_a_pass),
        Drawn("mistake", quiz_passes.wrong_keeping),
        Drawn("why", quiz_passes.why_zero),
        Drawn("why", quiz_passes.why_not_pick),
    ],
    "bisection-hybrid": [
        Drawn("why", quiz_crossover.why_flip),
        Drawn("step", quiz_crossover.ones_for_y),
        Drawn("step", quiz_crossover.child),
        Drawn("mistake", quiz_crossover.wrong_child),
        Drawn("predict", quiz_crossover.refused),
        Prediction(
            "The same GA breeds as many children, but without local search. How does its final cut compare?",
            "bisection-hybrid",
            "local_search",
            ("kernighan-lin", "none"),
            at="before-after",
            better=Outcome(
                "Lower", "Local search never raises a cut, and few random splits are anywhere near good."
            ),
            same=Outcome("About the same", "Crossover only shuffles what differs. Nothing clears the speckles."),
            worse=Outcome(
                "Much higher", "Random splits are far from good, and a few crossovers cannot close the gap."
            ),
        ),
    ],
}
