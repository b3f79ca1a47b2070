"""What this topic's scripts share: their parameters, and the GA that those set up."""

from collections.abc import Sequence

from edu_ga.inputs.source import Source
from edu_ga.lessons.lesson import Run
from edu_ga.lessons.parameters import Parameter
from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.topics.reliability.methods.formulation import system_spec
from edu_ga.topics.reliability.methods.genome import Coding
from edu_ga.topics.reliability.methods.hybrid import HybridGa
from edu_ga.topics.reliability.methods.improvement import NEIGHBOURHOODS
from edu_ga.topics.reliability.methods.problems import Budget, Tradeoff
from edu_ga.topics.reliability.model import Requirement, SystemSpec
from edu_ga.topics.reliability.readers import read_system
from edu_ga.topics.reliability.readers.checks import MOST_UNITS

PARAMETERS = [
    Parameter("hybrid", True, "whether each survivor moves to its best neighbour (step 6)", label="local search"),
    Parameter("encoding", "gub", "a gene for each subsystem, or a bit for each option", choices=("gub", "binary")),
    Parameter(
        "neighbourhood", "rank", "a move changes one gene by one rank, or up to two by any", choices=NEIGHBOURHOODS
    ),
    Parameter("elite", 0, "how many of the most reliable survive without a spin", 0, 100),
    Parameter(
        "max_units", 5, "the most units in a subsystem, where the table does not say", 1, MOST_UNITS,
        label="most units",
    ),
]  # fmt: skip
RANKING = Parameter("ranking", True, "whether options are ranked by efficiency, and the search starts near rank 1")
PROBLEM = Parameter(
    "problem", "thesis", "the thesis's 14 subsystems, or a satellite with 4", choices=("thesis", "satellite")
)
NOTHING_FEASIBLE = "The GA found no feasible design, so it scores 0. Try more generations, or hybrid=true."


def spec_of(run: Run, thesis: Sequence[Requirement], satellite: str) -> SystemSpec:
    """The user's system, or else the one that `problem` names. `satellite` is the lesson's own file for that."""
    if run.input is None and run["problem"] == "satellite":
        return read_system(Source.asset(satellite), run["max_units"])
    return system_spec(run.input, run["max_units"], thesis, run.note)


def evolve(run: Run, problem: Budget | Tradeoff, coding: Coding, start: Array) -> History:
    neighbourhood = run["neighbourhood"] if run["hybrid"] else None
    history = HybridGa(problem, coding, neighbourhood, run.rng, run.recorder(maximise=True)).run(
        start,
        crossover_rate=run["crossover_rate"],
        mutation_rate=run["mutation_rate"],
        generations=run["generations"],
        elite=run["elite"],
    )
    if not history.objective.any():
        run.note(NOTHING_FEASIBLE)
    return history
