"""What this topic's scripts share: their parameters, the call of the GA, and the outcome."""

import math
from collections.abc import Sequence

import numpy as np

from edu_ga.evolution.crossover import PERMUTATION_CROSSOVERS, random_one_point
from edu_ga.evolution.mutation import random_flip
from edu_ga.evolution.operators import Crossover, Evaluate, Mutation
from edu_ga.evolution.selection import Wheel, linear_rank
from edu_ga.evolution.steady_state import steady_state
from edu_ga.inputs.source import Source
from edu_ga.lessons.lesson import Outcome, Run
from edu_ga.lessons.parameters import Parameter, Value
from edu_ga.recording.decoded import store_decoded
from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.methods.compaction import MOST_CORNERS, compact, corners
from edu_ga.topics.nesting.methods.coordinates import Coordinates
from edu_ga.topics.nesting.methods.orders import DuplicateFilter, Orders
from edu_ga.topics.nesting.methods.stencils import MOST_DOTS
from edu_ga.topics.nesting.model import Job, Pose
from edu_ga.topics.nesting.readers import read_job
from edu_ga.topics.nesting.readers.jigsaw import CELL, jigsaw
from edu_ga.topics.nesting.readers.patterns import make_pattern

INPUT_DOTS = 320
MOST_ROWS = 2000
SMALL_PUZZLE = 5  # pieces
CROSSOVER = Parameter(
    "crossover", "cx", "cycle, partially mapped or order crossover", choices=tuple(PERMUTATION_CROSSOVERS)
)
SHEET = [
    Parameter(
        "width",
        0.0,
        "the sheet's width, in the parts' units; 0 means their file's own",
        0,
        1e9,
        label="sheet width",
    ),
    Parameter(
        "dots",
        0,
        f"about how many grid cells lie across the sheet; 0 means one a unit, or up to {INPUT_DOTS} with --input",
        0,
        MOST_ROWS,
        label="cells across",
    ),
]
IMPROVEMENTS = [
    Parameter(
        "start",
        "random",
        "how the initial population orders its parts",
        choices=("random", "largest-first"),
        label="initial orders",
    ),
    Parameter(
        "tie_break", False, "add to the length a little for each part near the right edge", label="tie-break"
    ),
    Parameter(
        "duplicates",
        True,
        "allow a child that was tried before; if false, it gets one more swap",
        label="allow duplicates",
    ),
    Parameter(
        "compact", False, "at the end, slide the best layout's true outlines together", label="compact at the end"
    ),
]
STRONG: dict[str, Value] = {"start": "largest-first", "tie_break": True, "duplicates": False, "compact": True}


def job_of(run: Run, asset: str) -> Job:
    """The parts given with --input, or else the lesson's own."""
    if run.input:
        return read_job(run.input, run.note, run["width"])
    return read_job(Source.asset(asset), width=run["width"])


def puzzle(parts: int) -> tuple[Job, list[Pose]]:
    """A built-in jigsaw and its solution. The smallest is measured in its own cells, to be worked by hand."""
    job, poses = jigsaw(parts)
    if parts > SMALL_PUZZLE:
        return job, poses
    patterns = (make_pattern(piece.name, piece.outline / CELL, angles=piece.angles) for piece in job.patterns)
    return Job(job.width / CELL, tuple(patterns)), [Pose(x / CELL, y / CELL, angle) for x, y, angle in poses]


def dots_across(run: Run, job: Job) -> int:
    """Unless it is set, a job of many long parts gets coarser dots, so that its sheet stays within the limit."""
    widths = sum(float(np.hypot(*np.ptp(part.outline, axis=0))) for part in job.parts) / job.width
    usual = INPUT_DOTS if run.input else min(round(job.width), MOST_ROWS)
    return int(run["dots"] or max(1, min(usual, math.sqrt(MOST_DOTS / widths) / 2)))


def evolve_orders(run: Run, orders: Orders, crossover: Crossover, mutations: Sequence[Mutation]) -> History:
    novelty = DuplicateFilter(orders.meaning)

    def evaluate(genome: Array) -> float:
        if not run["duplicates"]:
            novelty.remember(genome)
        return orders.score(genome, orders.places(genome))

    initial = [orders.initial_genome(run.rng, run["start"] == "largest-first") for _ in range(run["population"])]
    return _evolve(
        run, initial, evaluate, crossover, mutations if run["duplicates"] else [*mutations, novelty.mutate]
    )


def evolve_coordinates(run: Run, coordinates: Coordinates) -> History:
    """The same GA and budget. A child has `mutation_rate` flipped bits on average."""
    return _evolve(
        run,
        [coordinates.initial_genome(run.rng) for _ in range(run["population"])],
        lambda genome: coordinates.score(genome, coordinates.places(genome)),
        random_one_point,
        [random_flip(run["mutation_rate"] / coordinates.length)],
    )


def _evolve(
    run: Run, initial: list[Array], evaluate: Evaluate, crossover: Crossover, mutations: Sequence[Mutation]
) -> History:
    return steady_state(
        initial,
        evaluate,
        wheel=Wheel(linear_rank(run["population"], run["bias"])),
        crossover=crossover,
        crossover_rate=run["crossover_rate"],
        mutations=mutations,
        generations=run["generations"],
        rng=run.rng,
        log=run.recorder(),
    )


def outcome(
    run: Run, view: str, encoding: Orders | Coordinates, history: History, optimum: list[Pose] | None = None
) -> Outcome:
    """The best layout is reported after any finishing: overlapping parts pushed apart, or gaps closed."""
    stencils, job, best = encoding.stencils, encoding.stencils.job, history.genome(history.best)
    store_decoded(history, encoding.places)

    def layout(places: Array) -> list[Pose]:
        return [pose for _, pose in sorted(stencils.poses(encoding.parts(best), places).items())]

    places, finish = encoding.places(best), []
    if isinstance(encoding, Coordinates):
        finish = [layout(encoding.pushed_apart(places))] if encoding.layers(places)[1] else []
    elif run["compact"] and corners(job) > MOST_CORNERS:
        run.note(f"No compaction: the parts have {corners(job):,} corners, and it takes up to {MOST_CORNERS:,}.")
    elif run["compact"]:
        finish = compact(job, layout(places))
    solution = job.solution(finish[-1] if finish else layout(places))
    return Outcome(
        view,
        job.to_json(),
        solution["length"],
        solution,
        history,
        exact={"objective": job.length(optimum), "solution": job.solution(optimum)} if optimum else None,
        arrays={"finish": np.array(finish).reshape(-1, len(job.parts), 3)},
        details={"stencils": stencils.to_json()},
    )
