"""Where did an individual come from? The moment that answers in place of a generation's usual one."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

from edu_ga.story.ga.descent import descent_of
from edu_ga.story.ga.diversity import diversity_panel
from edu_ga.story.ga.family_tree import FamilyTree
from edu_ga.story.ga.population import population_panel
from edu_ga.story.ga.subject import Subject
from edu_ga.story.model import Moment, Panel, Path
from edu_ga.story.strip import genes_panel
from edu_ga.wording import counted


@dataclass(frozen=True)
class Lineage:
    """The focus that asks for an individual's family tree."""

    individual: int


class Ancestry:
    def __init__(self, subject: Subject, birth_path: Callable[[int], Path]) -> None:
        self.subject = subject
        self.tree = lru_cache(8)(lambda member: FamilyTree(subject, descent_of(subject, member), birth_path))

    def moment(self, usual: Moment, generation: int, individual: int) -> Moment:
        subject, tree = self.subject, self.tree(individual)
        side = [diversity_panel(subject, generation)]
        if subject.history.objective.ndim == 1:  # Only one objective puts the members in order.
            side.append(population_panel(subject, generation, individual, Lineage))
        return replace(
            usual, caption=self.caption(tree), stage=tree.panel(generation), strip=self.strip(tree), side=side
        )

    def caption(self, tree: FamilyTree) -> str:
        subject, descent = self.subject, tree.descent
        who = subject.name(descent.individual)
        if subject.history.objective.ndim == 1 and descent.individual == subject.history.best:
            who = f"The winner, {who},"
        if not descent.births:
            return f"{who} is a founder: its genes were drawn at random, so it has no ancestors."
        if not descent.founders:
            return (
                f"{who} owes no gene to a founder: all {descent.new} arose on the way. The lines lead back through "
                "the genes that they replaced."
            )
        share = len(descent.sources) - descent.new if descent.new else "all"
        new = f" {counted(descent.new, 'gene')} arose on the way." if descent.new else ""
        return (
            f"{who} has {share} of its {counted(len(descent.sources), 'gene')} from {len(descent.founders)} of the "
            f"{len(subject.history.births(0))} founders, through {counted(len(descent.births), 'birth')}.{new} "
            "Ancestors whose genes were all lost are not drawn."
        )

    def strip(self, tree: FamilyTree) -> Panel:
        subject, descent = self.subject, tree.descent
        own = subject.distinct_genes(subject.history.genome(descent.individual))
        genes = []
        for position, (gene, source) in enumerate(zip(own, descent.sources, strict=True)):
            origin = f"{'new in' if source in descent.births else 'from founder'} {subject.name(source)}"
            genes.append(gene._replace(colour=tree.gene_colour(position), tip=f"{gene.label}, {origin}"))
        title = "Its genes, coloured by founder" + ("; the uncoloured ones are new" if descent.new else "")
        return genes_panel(title, genes)
