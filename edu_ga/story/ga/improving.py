"""Telling a GA whose children may be improved by a local search."""

from dataclasses import replace

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.story.ga.operator_stage import operator_moment
from edu_ga.story.ga.population import family_panel
from edu_ga.story.ga.subject import Subject
from edu_ga.story.ga.telling import Telling
from edu_ga.story.model import Moment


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


class ImprovingTelling(Telling):
    def improvement(self, child: int) -> list[Moment]:
        """Steps between a child's operators and its decoding. None are needed if decoding shows the search."""
        return []

    def operators(self, child: int, crossing_line: int, mutating_line: int, crossed: bool) -> list[Moment]:
        subject, moments = self.subject, []
        side = [family_panel(subject, child, born=False)]
        for genomes, change in operations(subject, child):
            inputs = genomes[: 1 + crossed]
            moment = operator_moment(inputs, change, subject.explainers[change.operator], subject.distinct_genes)
            moments.append(replace(moment, side=side, line=crossing_line if len(inputs) == 2 else mutating_line))
        return moments
