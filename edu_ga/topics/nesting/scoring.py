"""What these lessons' objective is called, and their problems for blind sampling."""

from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.scoring import Measure, SearchSpace, one_by_one
from edu_ga.recording.model import Array, Recording
from edu_ga.topics.nesting.methods.coordinates import Coordinates
from edu_ga.topics.nesting.methods.hulls import Hulls
from edu_ga.topics.nesting.methods.link_strings import random_string
from edu_ga.topics.nesting.methods.orders import Orders
from edu_ga.topics.nesting.methods.relaxation import LayoutMinimiser
from edu_ga.topics.nesting.methods.stencils import Stencils
from edu_ga.topics.nesting.methods.turning import TurnedOrders
from edu_ga.topics.nesting.model import Job


def measure(recording: Recording) -> Measure:
    return Measure("sheet length", False)


def search_space(lesson: Lesson, recording: Recording) -> SearchSpace:
    """Parts that overlap are moved apart, as for the GA, or the layout could not be cut. Nothing closes gaps."""
    job = Job.from_json(recording.problem)
    if recording.view == "nesting/hybrid":
        minimiser = LayoutMinimiser(Hulls.from_arrays(recording.arrays), (0, 0, 0))
        return SearchSpace(one_by_one(lambda rng: random_string(len(job.parts), rng), minimiser.length))
    stencils = Stencils.from_json(job, recording.details["stencils"])
    stencils.replay = False
    encoding: Orders | Coordinates
    if recording.view == "nesting/coordinates":
        encoding = Coordinates(stencils, recording.parameters["penalty"])
    else:
        encoding = TurnedOrders(stencils) if recording.view == "nesting/rotation" else Orders(stencils)

    def length(genome: Array) -> float:
        places = encoding.places(genome)
        if isinstance(encoding, Coordinates) and encoding.layers(places)[1]:
            places = encoding.pushed_apart(places)
        return job.length([pose for _, pose in sorted(stencils.poses(encoding.parts(genome), places).items())])

    sample = one_by_one(encoding.initial_genome, lambda genome: encoding.score(genome, encoding.places(genome)))
    return SearchSpace(sample, length)
