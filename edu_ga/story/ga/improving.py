"""Telling a child's crossovers and mutations from the local search that may follow them."""

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.story.ga.subject import Subject


def operations(subject: Subject, child: int) -> list[tuple[list[Array], Change]]:
    """Each crossover and mutation that made a child, with its inputs. A change with no explainer is a search."""
    history = subject.history
    inputs, made = [history.genome(parent) for parent in history.parents(child)], []
    for change in history.changes(child):
        if change.operator in subject.explainers:
            made.append((inputs, change))
        inputs = [change.genome]
    return made


def unimproved(subject: Subject, individual: int) -> Array:
    """The genome that the local search started from, for a founder or a child."""
    history = subject.history
    changes = history.changes(individual)
    if not changes or changes[-1].operator in subject.explainers:
        return history.genome(individual)
    return changes[-2].genome if len(changes) > 1 else history.genome(history.parents(individual)[0])
