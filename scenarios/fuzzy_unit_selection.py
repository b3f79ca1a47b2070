"""Sasaki (1999), thesis on the fuzzy design of system reliability by hybrid genetic algorithms, §5.2."""

from edu_ga import Outcome, Run, lesson, play
from edu_ga.topics.fuzzy.lessons import PARAMETERS, problem_parameter, rank_and_improve
from edu_ga.topics.fuzzy.methods.formulation import formulate
from edu_ga.topics.fuzzy.methods.ranking import Ranking
from edu_ga.topics.fuzzy.methods.rounds import dialogue
from edu_ga.topics.fuzzy.readers.examples import drone, unit_selection
from edu_ga.topics.reliability.readers import FORMATS, read_system


@lesson(
    "Choosing units by rank",
    topic="fuzzy",
    parameters=[*PARAMETERS, problem_parameter("drone", "good-motor")],
    presets={"paper": {"inside_bands": True}, "small": {"problem": "drone"}},
    reads=FORMATS,
    order=3,
)
def fuzzy_unit_selection(run: Run) -> Outcome:
    """Pick one unit for each of three subsystems, exchanging them by rank until every value is inside its band."""
    example = unit_selection() if run["problem"] == "thesis" else drone(good_motor=run["problem"] == "good-motor")
    spec = read_system(run.input, most_units=1, note=run.note) if run.input else example
    problem, first = formulate(spec, risk=100, note=run.note)
    rounds = dialogue(first, spec.rounds, run["weights"], run["goals"], run["rounds"])
    ranking = Ranking(problem, revised=False, inside_bands=run["inside_bands"])
    return rank_and_improve(run, ranking, rounds, counts="design")


if __name__ == "__main__":
    play(fuzzy_unit_selection)
