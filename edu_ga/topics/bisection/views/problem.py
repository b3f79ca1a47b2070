"""How the hybrid GA's individuals are shown."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import ClassVar

import numpy as np

from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.genes import Gene
from edu_ga.story.ga.operators.balanced import explain_balanced
from edu_ga.story.ga.operators.explainers import EXPLAINERS, Explainer
from edu_ga.story.ga.operators.local_search import before_local_search
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Intro, Lazy, Moment, Moments, Panel
from edu_ga.topics.bisection.methods.climbers import NAMES
from edu_ga.topics.bisection.methods.hybrid import IMPROVE, Settings
from edu_ga.topics.bisection.methods.kernighan_lin import kept_by_pass, try_pass
from edu_ga.topics.bisection.model import FEW_NODES, Graph
from edu_ga.topics.bisection.views import climb_steps, passes
from edu_ga.topics.bisection.views.captions import known_optimum, problem_text
from edu_ga.topics.bisection.views.charts import cut_chart
from edu_ga.topics.bisection.views.landscape import Landscape
from edu_ga.topics.bisection.views.node_map import territories
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.sides import SIDES
from edu_ga.wording import counted, number

_BITS = [Gene(str(side), SIDES[side], f"side {side}") for side in range(2)]
_NAMED_GENES = 300
_SEARCH_START = "start from the new split"


class SplitView(ProblemView):
    noun = "split"
    objective = "cut"
    axis = "Cut"
    chromosome = "each node's side, 0 (violet) or 1 (yellow)"
    explainers: ClassVar[Mapping[str, Explainer]] = {**EXPLAINERS, "balanced": explain_balanced}

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self.graph, self.method = Graph.from_json(recording.problem), str(recording.parameters["local_search"])
        self.landscape = Landscape(self.history, recording.arrays["random.cuts"])
        self.reference = next(iter(known_optimum(recording)), None)
        self.searches = self.method != "none"
        self.searcher = NAMES.get(self.method, "Kernighan-Lin").replace(
            "random, then next", "random and next ascent"
        )
        self.settings = Settings.of(recording.parameters)
        self.build_label = "Improve by local search" if self.searches else "Add up the cut"
        method = f"every new one is improved by {self.searcher}" if self.searches else "there is no local search"
        self.intro = Intro(
            f"{problem_text(self.graph)} A genetic algorithm breeds splits, and {method}.",
            "A child keeps what its parents agree on and scrambles the rest. See how far the population gets from "
            "random splits, and how it gathers round the best.",
        )

    def genes(self, genome: Array) -> list[Gene]:
        genes = [_BITS[bit] for bit in genome.tolist()]
        if len(genes) > _NAMED_GENES:
            return genes
        return [
            gene._replace(tip=f"node {name}, {gene.tip}")
            for gene, name in zip(genes, self.graph.names, strict=True)
        ]

    def recomputed(self, individual: int) -> float:
        return self.graph.cut(self.history.genome(individual))

    def stage(self, individual: int, title: str) -> Panel:
        return Picture.of(self.graph, self.history.genome(individual)).panel(title)

    def thumbnail(self, canvas: Canvas, box: Box, individual: int) -> None:
        """A map's territories, or else the chromosome folded into rows."""
        split = self.history.genome(individual)
        if self.graph.places is not None:
            cells = split[territories(self.graph)[:: 1 + (box.w < 130), :: 1 + (box.w < 130)]]
        else:
            across = math.ceil(math.sqrt((4 if len(split) <= FEW_NODES else 2) * len(split)))
            cells = np.append(split, np.full(-len(split) % across, 2)).reshape(-1, across)
        canvas.cells("split", box.fit(cells.shape[1], cells.shape[0]), cells, [*SIDES[:2], "panel"])

    def extra_panels(self, generation: int) -> Sequence[Panel]:
        return [self.landscape.peaks(generation), self.landscape.scatter(generation)]

    def search(self, individual: int) -> climb_steps.ClimbSteps | passes.Passes | None:
        """The local search that an individual made at its birth."""
        change = next((change for change in self.history.changes(individual) if change.operator == IMPROVE), None)
        if change is None:
            return None
        start = Picture.of(self.graph, before_local_search(self, individual))
        seed, steps = change.choices[0], np.array(change.choices[1:], dtype=np.int64).reshape(-1, 2)
        if self.method in climb_steps.LETTERS:
            return climb_steps.ClimbSteps(start, self.method, seed, steps)
        return passes.Passes(start, kept_by_pass(steps), lambda _, split: try_pass.at_once(self.graph.links, split))

    def build_caption(self, individual: int) -> str:
        search = self.search(individual)
        if search is None:
            edges = int(self.graph.crossing(self.history.genome(individual)).sum())
            return (
                f"The sides are joined by {counted(edges, 'edge')}, of total weight "
                f"{self.value(individual)}: the cut."
            )
        if isinstance(search, passes.Passes):
            effort = counted(len(search.kept), "pass", "passes")
        else:
            effort = counted(search.moves, "move")
        before = number(search.start.cut)
        if self.history.objective[individual] >= search.start.cut:
            return f"The split's cut is {before}, and {self.searcher} finds nothing better."
        return (
            f"In {effort}, {self.searcher} takes the cut from {before} to {self.value(individual)}. "
            "The improved split becomes its chromosome."
        )

    def build(self, individual: int) -> Moments:
        search = self.search(individual)
        if search is None:
            stage = self.stage(individual, "The edges between the sides")
            return [Moment("The cut", self.build_caption(individual), stage, self.strip(individual))]

        def step(done: int) -> Moment:
            if isinstance(search, passes.Passes):
                code, x_name = passes.CODE, "passes"
                moment = search.at(done - 1).moment() if done else None
            else:
                code, x_name = climb_steps.CODES[search.scans[0].way], "neighbours examined"
                moment = search.moment(done - 1) if done else None
            if moment is None:
                caption = f"As it is born, before any search, the split has a cut of {number(search.start.cut)}."
                moment = Moment("Before", caption, search.start.panel("Before the search"), code=code, line=0)
            side = [cut_chart([search.curve(done)], x_name)]
            return replace(moment, side=side, code=[_SEARCH_START, *(moment.code or code)[1:]])

        return Lazy(1 + len(search.kept if isinstance(search, passes.Passes) else search.scans), step)
