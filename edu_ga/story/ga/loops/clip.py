"""The parts of a GA's default clip: its start, its operators, a few improvements, and before beside after."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from edu_ga.story.clip import spread
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Example, Illustration, Moment, Panel, Stop
from edu_ga.story.paths import Tree
from edu_ga.story.replacement import before_after
from edu_ga.wording import counted

_OPERATORS = {  # by a named moment: its caption, and how many of its steps are played
    "selection": ("Selection chooses the parents.", 0),
    "crossover": ("Crossover builds a child from the genes of two parents.", 4),
    "mutation": ("Mutation changes a child's genes at random.", 2),
}


def start_stop(view: ProblemView) -> Stop:
    history = view.history
    caption = f"The GA starts from {counted(len(history.alive(0)), 'individual')}."
    if history.objective.ndim == 1:
        caption += f" The best has {view.objective} {view.value(history.leader(0))}."
    return Stop((0,), caption, chart="chart")


def operator_stops(tree: Tree, named: Mapping[str, Example | Illustration]) -> list[Stop]:
    """The named selection, crossover and mutation, the last two step by step."""
    stops = []
    for name, (caption, count) in _OPERATORS.items():
        if isinstance(example := named.get(name), Example) and (path := example.find()):
            first, *rest = (spread(tree.steps(path), count) if count else []) or [path]
            stops += [Stop(first, caption), *map(Stop, rest)]
    return stops


def improvement_stops(view: ProblemView, count: int = 3) -> list[Stop]:
    """The new bests that cut the whole gain into the most nearly equal steps, so that each can be seen."""
    history = view.history
    if history.objective.ndim > 1:
        generations = spread(range(history.last + 1), count + 1)[1:]
        return [Stop((g,), f"The population after {counted(g, 'generation')}.", chart="chart") for g in generations]
    if not history.improvements:
        return []
    best = history.spread[:, 0]
    levels = np.linspace(best[0], best[history.improvements[-1]], count + 1)[1:]
    chosen = {history.improvements[int(np.abs(best[history.improvements] - level).argmin())] for level in levels}
    return [
        Stop((g,), f"Generation {g}: a new best, with {view.objective} {view.format(best[g])}.", chart="chart")
        for g in sorted(chosen)
    ]


def in_order(stops: Iterable[Stop]) -> list[Stop]:
    """Stops at paths, forwards in time. A generation shows its own end, so it follows the steps inside it."""
    return sorted(stops, key=lambda stop: (*stop.at, math.inf))


def first_beside_last(view: ProblemView, first: Panel, last: Panel, stacked: bool) -> Moment:
    """`first` and `last` are the stages of the run's start and of its result."""
    history = view.history
    cost = counted(history.evaluations(history.last), "evaluation")
    caption = f"The population at the start, and after {cost}."
    if history.objective.ndim == 1:
        start, end = view.value(history.leader(0)), view.value(history.best)
        change = f"stays at {end}" if start == end else f"goes from {start} to {end}"
        caption = f"In {cost}, the best {view.objective} {change}."
    return before_after(replace(first, title="At the start"), replace(last, title="At the end"), caption, stacked)
