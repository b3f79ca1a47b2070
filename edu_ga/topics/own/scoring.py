"""What these lessons' objective is called, and their problems for blind sampling."""

from collections.abc import Callable
from functools import partial

from edu_ga.errors import UserError
from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.scoring import Measure, SearchSpace, one_by_one
from edu_ga.own.genomes import Bits, Genome, Integers, Permutation, Reals
from edu_ga.own.problem import Problem
from edu_ga.own.user_functions import evaluated
from edu_ga.recording.model import Recording

KINDS: dict[str, Callable[..., Genome]] = {
    kind.__name__.lower(): kind for kind in (Bits, Permutation, Integers, Reals)
}


def measure(recording: Recording) -> Measure:
    return Measure(recording.problem["objective"], recording.details["history"]["maximise"])


def search_space(lesson: Lesson, recording: Recording) -> SearchSpace:
    if not isinstance(lesson, Problem):
        raise UserError(f"{lesson.name} does not say what its genomes are. Declare it with @edu_ga.problem.")
    told, length = recording.problem["genome"], len(recording.solution["genome"])
    genome = KINDS[told["kind"]](length, *(told[bound] for bound in ("low", "high") if bound in told))
    return SearchSpace(one_by_one(genome.random, partial(evaluated, lesson.objective)))
