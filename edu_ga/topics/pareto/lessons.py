"""What this topic's scripts share: the parameters of the tournament, and the selection that those set up."""

from collections.abc import Mapping
from typing import Any

from edu_ga.lessons.parameters import Parameter
from edu_ga.topics.pareto.methods.tournaments import Tournaments


def tournament_parameters(comparison_size: int, sharing_radius: float, measured: str) -> list[Parameter]:
    return [
        Parameter(
            "rule",
            "some",
            "to beat another is to be better in some objective, or in all",
            choices=("some", "all"),
            label="beats if better in",
        ),
        Parameter(
            "comparison_size", comparison_size, "how many individuals both candidates are compared with", 1, 50
        ),
        Parameter(
            "sharing", True, "whether a tie goes to the candidate in the emptier niche, or is left to chance"
        ),
        Parameter("sharing_radius", sharing_radius, f"the reach of a niche, {measured}", 0.001, 100),
        Parameter(
            "elite", 0, "how many individuals pass on untouched, the front first; the paper has none", 0, 10_000
        ),
    ]


def tournaments_of(parameters: Mapping[str, Any], maximise: bool, normalise: bool) -> Tournaments:
    rule, size, sharing, radius = (
        parameters[name] for name in ("rule", "comparison_size", "sharing", "sharing_radius")
    )
    return Tournaments(rule, size, sharing, radius, maximise, normalise)
