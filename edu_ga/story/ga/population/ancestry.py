"""The moment that shows an individual's family tree in place of a generation's usual picture."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

from edu_ga.story.ga.population.diversity import diversity_panel
from edu_ga.story.ga.population.family_tree import FamilyTree
from edu_ga.story.ga.population.gene_origins import gene_origins
from edu_ga.story.ga.population.panels import population_panel
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Moment, Panel, Path
from edu_ga.story.strip import genes_panel
from edu_ga.wording import counted


@dataclass(frozen=True)
class Lineage:
    """The focus that asks for an individual's family tree."""

    individual: int


class Ancestry:
    def __init__(self, view: ProblemView, birth_path: Callable[[int], Path]) -> None:
        self.view = view
        self.tree = lru_cache(8)(lambda member: FamilyTree(view, gene_origins(view, member), birth_path))

    def moment(self, usual: Moment, generation: int, individual: int) -> Moment:
        view, tree = self.view, self.tree(individual)
        side = [diversity_panel(view, generation)]
        if view.history.objective.ndim == 1:  # Only one objective puts the individuals in order.
            side.append(population_panel(view, generation, individual, Lineage))
        return replace(usual, caption=self.caption(tree), stage=tree.panel(), strip=self.strip(tree), side=side)

    def caption(self, tree: FamilyTree) -> str:
        view, descent = self.view, tree.descent
        who = view.name(descent.individual)
        if view.history.objective.ndim == 1 and descent.individual == view.history.best:
            who = f"The winner, {who},"
        if not descent.births:
            return f"{who} belongs to the initial population, so it has no ancestors."
        if not descent.founders:
            return (
                f"{who} owes no gene to the initial population: all {descent.new} arose on the way. The lines lead "
                "back through the genes that they replaced."
            )
        share = len(descent.sources) - descent.new if descent.new else "all"
        return (
            f"{who} has {share} of its {counted(len(descent.sources), 'gene')} from {len(descent.founders)} of the "
            f"initial population's {len(view.history.births(0))}. Each bar shows the genes that an ancestor handed "
            "down. Births that mixed none are left out."
        )

    def strip(self, tree: FamilyTree) -> Panel:
        view, descent = self.view, tree.descent
        own = view.distinct_genes(view.history.genome(descent.individual))
        genes = []
        for position, (gene, source) in enumerate(zip(own, descent.sources, strict=True)):
            origin = f"{'new in' if source in descent.births else 'from'} {view.name(source)}"
            genes.append(gene._replace(colour=tree.gene_colour(position), tip=f"{gene.label}, {origin}"))
        title = "Its genes, coloured by the initial individual that each came from"
        return genes_panel(title, genes)
