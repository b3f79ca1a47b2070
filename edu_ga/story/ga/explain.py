"""The explainer of each shared operator, by the name that its changes carry, and the types to write another."""

from edu_ga.story.ga.explain_crossover import CROSSOVERS
from edu_ga.story.ga.explain_mutation import MUTATIONS
from edu_ga.story.ga.explanation import Explainer, Explanation, Names, Spot, Step

__all__ = ["EXPLAINERS", "Explainer", "Explanation", "Names", "Spot", "Step"]

EXPLAINERS: dict[str, Explainer] = CROSSOVERS | MUTATIONS
