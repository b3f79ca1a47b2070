"""Fujita, Akagi and Hirokawa (1993), "Approach for optimal nesting using genetic algorithm and local
minimization algorithm"."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.evolution.fitness import Scaling, squared_relative
from edu_ga.evolution.generational import generational
from edu_ga.evolution.schemes import expected_value
from edu_ga.inputs.source import Source
from edu_ga.lessons.parameters import ga_parameters
from edu_ga.topics.nesting.methods.hulls import make_hulls
from edu_ga.topics.nesting.methods.link_strings import cross_strings, random_strings, remove_and_reinsert
from edu_ga.topics.nesting.methods.relaxation import LayoutMinimiser
from edu_ga.topics.nesting.readers import FORMATS, read_job


@lesson(
    "Nesting with a continuous minimiser",
    topic="nesting",
    parameters=[
        Parameter("parts", 12, "which built-in set of parts", choices=(6, 12)),
        *ga_parameters(
            population=31, generations=40, crossover_rate=0.6, mutation_rate=0.3, mutation_per="individual"
        ),
        Parameter(
            "iterations",
            300,
            "the most that the minimiser makes for one layout",
            0,
            5000,
            label="minimiser iterations",
        ),
        Parameter("distance_weight", 500.0, "k1: how hard neighbours in the string are drawn together", 0, 1e6),
        Parameter("overhang_weight", 1000.0, "k2: the penalty for crossing the sheet's edge", 0, 1e6),
        Parameter("overlap_weight", 1000.0, "k3: the penalty for overlap", 0, 1e6),
        Parameter(
            "truncation",
            1.0,
            "c: individuals this many σ below the mean fitness cannot be parents",
            0,
            10,
            label="σ-truncation",
        ),
        Parameter(
            "scaling",
            2.0,
            "C_mult: the best individual's scaled fitness, against the mean",
            1,
            10,
            label="fitness scaling",
        ),
        Parameter("width", 0.0, "the sheet's width; 0 means that of the input", 0, 1e9, label="sheet width"),
    ],
    presets={
        "small": {"parts": 6, "population": 18, "generations": 12, "iterations": 95},
        "paper": {"mutation_rate": 0.03},
    },
    seed=4,
    reads=FORMATS,
    order=4,
)
def nesting_hybrid(run: Run) -> Outcome:
    """Nest 12 convex parts at any angle. The GA chooses who lies next to whom; a minimiser fits them together."""
    if run.input:
        job = read_job(run.input, run.note, run["width"])
    else:
        job = read_job(Source.asset(f"parts-{run['parts']}-convex.json"), width=run["width"])
    hulls, log = make_hulls(job, run.note), run.recorder()
    minimiser = LayoutMinimiser(hulls, (run["distance_weight"], run["overhang_weight"], run["overlap_weight"]))
    history = generational(
        random_strings(run["population"], len(job.parts), run.rng, run.progress),
        minimiser.length,
        select=expected_value(squared_relative, Scaling(run["truncation"], run["scaling"])),
        elite=1,
        crossover=cross_strings,
        crossover_rate=run["crossover_rate"],
        mutate=remove_and_reinsert(run["mutation_rate"]),
        improve=minimiser.relaxation(run["iterations"], log),
        generations=run["generations"],
        rng=run.rng,
        log=log,
    )
    solution = job.solution(hulls.poses(minimiser.layout(history.genome(history.best))))
    return Outcome(
        "nesting/hybrid", job.to_json(), solution["length"], solution, history, arrays=minimiser.arrays(history)
    )


if __name__ == "__main__":
    play(nesting_hybrid)
