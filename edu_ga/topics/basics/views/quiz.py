"""The questions of the first three lessons."""

from edu_ga.story.questions import Drawn, Outcome, Prediction, Quiz
from edu_ga.topics.basics.views import quiz_bits, quiz_orders, quiz_selection

QUIZZES: dict[str, Quiz] = {
    "first-ga": [
        Drawn("step", quiz_bits.decode),
        Drawn("step", quiz_selection.spin),
        Drawn("mistake", quiz_bits.wrong_crossover),
        Drawn("why", quiz_bits.same_as_parent),
        Drawn("why", quiz_bits.out_of_reach),
        Prediction(
            "This GA seeks the lowest point of the valley. Without mutation, where does it end?",
            "first-ga --preset large",
            "mutation_rate",
            ("0.02", "0"),
            better=Outcome(
                "Lower than with it", "Mutation does spoil some children, but selection discards those."
            ),
            same=Outcome("About as low", "Crossover can only mix the bits that are still there."),
            worse=Outcome(
                "Higher than with it", "Once all are alike, crossover makes only copies, and the search stalls."
            ),
        ),
    ],
    "selection": [
        Drawn("step", quiz_selection.universal),
        Drawn("step", quiz_selection.scaled),
        Drawn("mistake", quiz_selection.wrong_rank_wheel),
        Drawn("mistake", quiz_selection.impossible_pool),
        Drawn("predict", quiz_selection.shifted),
        Drawn("why", quiz_selection.never_wins),
    ],
    "operators": [
        Drawn("step", quiz_orders.pmx),
        Drawn("step", quiz_orders.cx),
        Drawn("mistake", quiz_orders.wrong_ox),
        Drawn("predict", quiz_orders.roads_changed),
        Drawn("why", quiz_orders.not_cx),
        Drawn("why", quiz_orders.harmless_cut),
    ],
}
