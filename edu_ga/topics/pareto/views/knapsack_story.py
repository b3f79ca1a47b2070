"""The knapsack's story: the Pareto GA's, with pictures of the problem and of repairing a heavy load."""

from dataclasses import replace
from functools import cached_property, partial
from itertools import product

import numpy as np

from edu_ga.evolution.pareto import front
from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import padded
from edu_ga.scene.legend import dot, draw_legend
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.ga.operators.local_search import applied_operators, before_local_search
from edu_ga.story.model import Example, Illustration, Moment, Panel, Stop
from edu_ga.story.replacement import BEFORE_AFTER
from edu_ga.topics.pareto.views import illustrations
from edu_ga.topics.pareto.views.knapsack import KnapsackView
from edu_ga.topics.pareto.views.packing import FEW_ITEMS, item_name
from edu_ga.topics.pareto.views.pareto_story import ParetoNarrator
from edu_ga.topics.pareto.views.problem import pair
from edu_ga.wording import counted, number

SEARCHED = 200  # individuals
EVEN = 0.5  # the blend of the two values in the worked greedy repair


class KnapsackNarrator(ParetoNarrator):
    view: KnapsackView

    @cached_property
    def heavy(self) -> int | None:
        """An early individual that was too heavy: a child of crossover alone if possible, repaired in two steps."""
        view, history, clarity = self.view, self.history, {}
        for each in range(min(len(history.objective), len(history.births(0)) + SEARCHED)):
            if (turned := view.turned(each)) and view.knapsack.weight(
                before_local_search(view, each)
            ) > view.knapsack.capacity:
                crossed = len(history.parents(each)) == 2 and len(history.changes(each)) == 2
                clarity[each] = 3 * crossed - abs(len(turned) - 2)
        return max(clarity, key=clarity.__getitem__, default=None)

    def named(self) -> dict[str, Example | Illustration]:
        view, heavy = self.view, self.heavy
        named = super().named()
        named |= {
            "items": Illustration("the items, and the best load for the first value alone", self.items),
            "repair": Example(
                "a heavy load being repaired", lambda: None if heavy is None else self.build_path(heavy)
            ),
        }
        if len(view.knapsack.names) <= FEW_ITEMS:
            named["all-loads"] = Illustration("every load, with the exact front", self.all_loads)
        if len(view.exact):
            named["lost"] = Illustration("exact points found, and lost again", partial(illustrations.lost, view))
        if heavy is not None:
            named["greedy"] = Illustration("that heavy load, repaired greedily", partial(self.greedy, heavy))
        if heavy is not None and len(self.history.parents(heavy)) == 2:
            named["heavy-child"] = Illustration(
                "parents that fit, and a child that does not", partial(self.family_loads, heavy)
            )
        return named

    def items(self) -> Moment:
        view, knapsack = self.view, self.view.knapsack
        best = int(self.history.objective[:, 0].argmax())
        caption = (
            f"{counted(len(knapsack.names), 'item')} weigh {number(knapsack.weights.sum())} in all, and the "
            f"capacity is {number(knapsack.capacity)}. Of the loads tried, this has most {view.names[0]}."
        )
        return Moment("The items", caption, view.stage(best, "One load"), view.strip(best))

    def all_loads(self) -> Moment:
        view, knapsack = self.view, self.view.knapsack
        loads = np.array(list(product((0, 1), repeat=len(knapsack.names)))) @ knapsack.amounts
        fits, points = loads[:, 0].round(9) <= knapsack.capacity, loads[:, 1:]
        best = front(points[fits], True)
        space = replace(view.space, xs=padded(0, points[:, 0].max()), ys=padded(0, points[:, 1].max()))
        kinds = {
            "too heavy": (points[~fits], "bad", 4, "×"),
            "fits": (points[fits], "faint", 6, "○"),
            "exact front": (best, "good", 9, "●"),
        }

        def draw(canvas: Canvas, box: Box) -> None:
            plot = space.axes(canvas, box)
            for kind, (dots, colour, radius, _) in kinds.items():
                for index, point in enumerate(dots):
                    canvas.circle(
                        f"{kind}{index}", plot.at(*point), radius, fill=colour, tip=f"{pair(point)}: {kind}"
                    )
            keys = [dot(kind, fill=colour) for kind, (_, colour, _, _) in kinds.items()]
            draw_legend(canvas, box._replace(h=24), keys, "right", 18 if box.w > 700 else 14)

        def sketch(grid: Sketch) -> None:
            plot = space.sketch_axes(grid)
            for dots, colour, _, mark in kinds.values():
                space.sketch_points(grid, plot, dots, mark, colour)

        caption = (
            f"Of all {len(loads)} loads, {fits.sum()} fit. The exact front, which no load that fits dominates, has "
            f"{counted(len(best), 'point')}."
        )
        return Moment("Every load", caption, Panel("loads", "Every possible load", draw, sketch=sketch))

    def family_loads(self, child: int) -> Moment:
        view, knapsack = self.view, self.view.knapsack
        parents, change = applied_operators(view, child)[0]
        genomes = {"Parent A": parents[0], "Parent B": parents[1], "Child": before_local_search(view, child)}

        def stage(count: int) -> Panel:
            loads = {name: view.load(genome, genomes["Child"]) for name, genome in list(genomes.items())[:count]}

            def draw(canvas: Canvas, box: Box) -> None:
                for (name, load), row in zip(loads.items(), box.rows(3, 8), strict=False):
                    load.draw_weighed(canvas.scope(name), row, name, change.choices)

            rows = [
                [name, "".join(map(str, load.genome))[:30], number(knapsack.weight(load.genome))]
                for name, load in loads.items()
            ]
            return Panel(
                "family",
                "Two-point crossover, with its cuts",
                draw,
                table=lambda: Table("Loads", ["", "bits", "weight"], rows),
            )

        a, b, heavy = (number(knapsack.weight(genome)) for genome in genomes.values())
        caption = f"The parents weigh {a} and {b}, and their child {heavy}. Only {number(knapsack.capacity)} fits."
        return Moment("A heavy child", caption, stage(3), before=lambda: stage(2))

    def greedy(self, individual: int) -> Moment:
        """A run draws a new blend of the values for each repair. This one is even, so that it can be followed."""
        view, knapsack = self.view, self.view.knapsack
        start = before_local_search(view, individual)
        change = knapsack.repack(start, EVEN)
        turned = [int(item) for item in change.choices] if change else []
        worth = knapsack.worth(EVEN) * knapsack.values[:, 0].sum()

        def step(index: int, genome: Array) -> Moment:
            item = turned[index - 1] if index else None
            label, caption = view.told(genome, item, greedy=True)
            if item is None:
                poorest = min(np.flatnonzero(genome).tolist(), key=worth.__getitem__)
                caption = f"The poorest item in the load is {item_name(knapsack, poorest)}. {view.state(genome)}"
            stage = replace(view.load(genome, start, item), worth=worth).panel("Greedy repair")
            return Moment(label, caption, stage, seconds=3)

        steps = [step(index, genome) for index, genome in enumerate(view.repaired(start, turned))]
        return replace(steps[-1], label="Greedy repair", inside=lambda: steps, before=lambda: steps[0].stage)

    def clip(self) -> list[Stop]:
        """A heavy load is repaired, and the population of loads approaches the front."""
        stops = []
        if self.heavy is not None:
            first, *rest = self.tree.steps(self.build_path(self.heavy))
            stops = [Stop(first, "Each bit packs an item. This load is too heavy.", strip=True)]
            stops += [
                Stop(path, "Repair unpacks items until it fits." * (path == rest[0]), strip=True)
                for path in rest[:5]
            ]
        born = 0 if self.heavy is None else self.history.born(self.heavy)
        return [*stops, *self.progress_stops(born), Stop(BEFORE_AFTER, self.before_after().caption)]
