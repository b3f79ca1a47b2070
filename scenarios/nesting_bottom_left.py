"""Watanabe and Ono (1997), "Determination of cutting layout of two-dimensional patterns by genetic algorithms"."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.evolution.crossover import PERMUTATION_CROSSOVERS
from edu_ga.evolution.mutation import random_swap
from edu_ga.evolution.selection import Wheel, linear_rank
from edu_ga.evolution.steady_state import steady_state
from edu_ga.inputs.source import Source
from edu_ga.lessons.parameters import RANK_BIAS, ga_parameters
from edu_ga.recording.decoded import store_decoded
from edu_ga.topics.nesting.methods.placement import Placer
from edu_ga.topics.nesting.methods.stencils import make_stencils
from edu_ga.topics.nesting.readers import FORMATS, read_job


@lesson(
    "Nesting by placement order",
    topic="nesting",
    parameters=[
        *ga_parameters(
            population=50, generations=50, crossover_rate=1.0, mutation_rate=0.6, mutation_per="individual"
        ),
        Parameter(
            "crossover", "cx", "cycle, partially mapped or order crossover", choices=tuple(PERMUTATION_CROSSOVERS)
        ),
        RANK_BIAS,
        Parameter("dots", 0, "about how many dots lie across the sheet; 0 means 72, or 200 with --input", 0, 2000),
    ],
    presets={"paper": {"generations": 10}},
    seed=10,
    reads=FORMATS,
    order=1,
)
def nesting_bottom_left(run: Run) -> Outcome:
    """Cut 36 parts from as short a sheet as possible. The GA chooses only their order; a scan places them."""
    job = read_job(run.input, run.note) if run.input else read_job(Source.asset("parts-36.json"))
    stencils = make_stencils(job, run["dots"] or (200 if run.input else 72))
    placer = Placer(stencils)
    history = steady_state(
        [run.rng.permutation(len(job.parts)) for _ in range(run["population"])],
        placer.length,
        wheel=Wheel(linear_rank(run["population"], run["bias"])),
        crossover=PERMUTATION_CROSSOVERS[run["crossover"]],
        crossover_rate=run["crossover_rate"],
        mutations=[random_swap(run["mutation_rate"])],
        generations=run["generations"],
        rng=run.rng,
        log=run.recorder(),
    )
    store_decoded(history, placer.places)
    best = history.genome(history.best)
    solution = job.solution(stencils.poses(placer.places(best)))
    return Outcome(
        "nesting/order", job.to_json(), solution["length"], solution, history, arrays=placer.arrays(best)
    )


if __name__ == "__main__":
    play(nesting_bottom_left)
