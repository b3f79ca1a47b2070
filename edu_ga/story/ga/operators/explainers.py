"""The explainer of each shared operator, by the operator's name, and the types for writing another."""

from edu_ga.story.ga.operators.crossover import CROSSOVERS
from edu_ga.story.ga.operators.explanation import Explainer, Explanation, Names, Spot, Step
from edu_ga.story.ga.operators.mutation import MUTATIONS
from edu_ga.story.ga.operators.permutation import PERMUTATION_CROSSOVERS

__all__ = ["EXPLAINERS", "Explainer", "Explanation", "Names", "Spot", "Step"]

EXPLAINERS: dict[str, Explainer] = CROSSOVERS | PERMUTATION_CROSSOVERS | MUTATIONS
