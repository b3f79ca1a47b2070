"""Sasaki (1999), thesis on the fuzzy design of system reliability by hybrid genetic algorithms, §5.3 and §5.4."""

from edu_ga import Outcome, Run, lesson, play
from edu_ga.topics.fuzzy.lessons import PARAMETERS, problem_parameter, rank_and_improve
from edu_ga.topics.fuzzy.methods.formulation import formulate
from edu_ga.topics.fuzzy.methods.ranking import Ranking
from edu_ga.topics.fuzzy.methods.rounds import dialogue
from edu_ga.topics.fuzzy.readers.examples import clinic, standby
from edu_ga.topics.reliability.readers import FORMATS, read_system


@lesson(
    "Standby units, imperfect switches",
    topic="fuzzy",
    parameters=[*PARAMETERS, problem_parameter("clinic")],
    presets={"paper": {"inside_bands": True}, "small": {"problem": "clinic", "inside_bands": False}},
    reads=FORMATS,
    order=4,
)
def fuzzy_standby(run: Run) -> Outcome:
    """Decide how many units four subsystems get, when the switches that bring in a spare can fail too."""
    example = clinic if run["problem"] == "clinic" else standby
    spec = read_system(run.input, most_units=5, note=run.note) if run.input else example()
    problem, first = formulate(spec, risk=1, note=run.note)
    rounds = dialogue(first, spec.rounds, run["weights"], run["goals"], run["rounds"])
    ranking = Ranking(problem, revised=True, inside_bands=run["inside_bands"])
    return rank_and_improve(run, ranking, rounds, counts="units")


if __name__ == "__main__":
    play(fuzzy_standby)
