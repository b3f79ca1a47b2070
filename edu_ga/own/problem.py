"""The decorator that makes a lesson of an objective function."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from edu_ga.errors import UserError
from edu_ga.evolution.fitness import above_worst, by_rank
from edu_ga.evolution.generational import generational
from edu_ga.evolution.schemes import roulette, tournament
from edu_ga.lessons.lesson import Lesson, Outcome, Run
from edu_ga.lessons.parameters import Parameter, ga_parameters
from edu_ga.own.genomes import Genome
from edu_ga.own.user_functions import Draw, Objective, drawn, evaluated, script_of

SELECTIONS = {"tournament": tournament(3), "rank": roulette(by_rank), "roulette": roulette(above_worst)}


@dataclass(frozen=True)
class Problem(Lesson):
    """A lesson that can still be called as the objective that it was made from."""

    objective: Objective

    def __call__(self, genome: list[Any]) -> float:
        return self.objective(genome)

    @property
    def script(self) -> Path:
        return script_of(self.objective)

    @property
    def name(self) -> str:
        """A notebook's cell has no file to be named after."""
        return super().name if self.script.is_file() else _name_of(self.objective).replace(" ", "-")

    @property
    def summary(self) -> str:
        return " ".join((self.objective.__doc__ or "").split())


def _name_of(objective: Objective) -> str:
    name = getattr(objective, "__name__", "")
    return name.replace("_", " ").strip() if name.isidentifier() else "value"


def _parameters(genome: Genome, population: int, generations: int) -> list[Parameter]:
    def choice(name: str, meaning: str, *choices: str) -> Parameter:
        return Parameter(name, choices[0], meaning, choices=choices)

    size, length, *rates = ga_parameters(1, 1, 0.9, genome.mutation_rate, genome.mutation_per)
    return [
        replace(size, default=size.read(population)),
        replace(length, default=length.read(generations)),
        *rates,
        choice("selection", "how parents are chosen: the best of three, or by a wheel", *SELECTIONS),
        choice("crossover", "how two parents make a child", *genome.crossovers),
        choice("mutation", "how a child is changed", *genome.mutations),
        Parameter("elite", 1, "how many of the best individuals pass on untouched", 0, 100),
    ]


def problem(
    title: str,
    genome: Genome,
    *,
    maximise: bool = False,
    draw: Draw | None = None,
    population: int = 40,
    generations: int = 50,
    seed: int = 1,
) -> Callable[[Objective], Problem]:
    """Make a lesson of the function below, which takes a genome as a list and returns a number.

    The number is minimised unless `maximise` is true, and goes by the function's name on screen.
    `draw(genome, picture)` pictures a genome. The other arguments are defaults that --set and --seed override.
    """
    if not isinstance(title, str) or not isinstance(genome, Genome):
        raise UserError('A problem needs a title and a kind of genome, as in @problem("My title", Bits(20)).')
    if draw is not None and not callable(draw):
        raise UserError("draw must be a function of a genome and a picture, given by its name: draw=my_drawing.")
    parameters = _parameters(genome, population, generations)

    def solve(objective: Objective, run: Run) -> Outcome:
        history = generational(
            [genome.random(run.rng) for _ in range(run["population"])],
            partial(evaluated, objective),
            select=SELECTIONS[run["selection"]],
            crossover=genome.crossovers[run["crossover"]],
            crossover_rate=run["crossover_rate"],
            mutate=genome.mutations[run["mutation"]](run["mutation_rate"]),
            elite=run["elite"],
            generations=run["generations"],
            rng=run.rng,
            log=run.recorder(bool(maximise)),
        )
        leaders = sorted({history.best, *map(history.leader, range(history.last + 1))})
        different = {history.genome(leader).tobytes(): leader for leader in leaders}.values()
        pictures = {leader: drawn(draw, history.genome(leader)) for leader in different} if draw else {}
        about = {"genome": genome.to_json(), "objective": _name_of(objective), "summary": objective.__doc__ or ""}
        best, solution = history.objective[history.best], {"genome": history.genome(history.best)}
        return Outcome("own/problem", about, best, solution, history, details={"pictures": pictures})

    def declare(objective: Objective) -> Problem:
        return Problem(
            function=partial(solve, objective),
            title=title,
            topic="own",
            parameters=parameters,
            presets={},
            seed=seed,
            reads="",
            order=0,
            objective=objective,
        )

    return declare
