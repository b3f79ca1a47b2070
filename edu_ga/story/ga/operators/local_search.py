"""Separates a child's crossover and mutations from the local search that may follow them."""

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.story.ga.problem_view import ProblemView


def applied_operators(view: ProblemView, child: int) -> list[tuple[list[Array], Change]]:
    """Each crossover and mutation that made a child, with its inputs. A change with no explainer is a search."""
    history = view.history
    inputs, made = [history.genome(parent) for parent in history.parents(child)], []
    for change in history.changes(child):
        if change.operator in view.explainers:
            made.append((inputs, change))
        inputs = [change.genome]
    return made


def before_local_search(view: ProblemView, individual: int) -> Array:
    """The genome that the local search started from, for an initial individual or a child."""
    history = view.history
    changes = history.changes(individual)
    if not changes or changes[-1].operator in view.explainers:
        return history.genome(individual)
    return changes[-2].genome if len(changes) > 1 else history.genome(history.parents(individual)[0])
