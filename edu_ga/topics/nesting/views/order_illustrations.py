"""Pictures that explain a GA over placement orders."""

from dataclasses import dataclass, replace
from itertools import count, permutations

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Lazy, Moment, Panel
from edu_ga.topics.nesting.methods.orders import largest_first
from edu_ga.topics.nesting.methods.paper_scan import Check, Probe, depth, marked_sheet, probe
from edu_ga.topics.nesting.views.close_up import CloseUp, draw_dots
from edu_ga.topics.nesting.views.coarse_scan import PLAIN, CoarseTry
from edu_ga.topics.nesting.views.illustrations import CODE, Layout, side_by_side
from edu_ga.topics.nesting.views.layouts import LayoutView
from edu_ga.topics.nesting.views.partial_layout import PartialLayout
from edu_ga.topics.nesting.views.placement_steps import PlacementSteps
from edu_ga.wording import counted, number

MOST_ORDERED = 5  # parts, for trying every order


@dataclass(frozen=True)
class OrderIllustrations:
    view: LayoutView

    def decoded(self, heading: str, genome: Array) -> Layout:
        """A chromosome that need not be in the run."""
        encoding, stencils = self.view.encoding, self.view.stencils
        places = encoding.places(genome)
        poses = stencils.poses(encoding.parts(genome), places)
        return Layout(heading, poses, stencils.length(places), self.view.short_genes(genome))

    def _beside(self, label: str, caption: str, *layouts: Layout) -> Moment:
        """`caption` has a {} for each layout's length."""
        sheet_view = self.view.sheet_view(0)
        lengths = (sheet_view.measure(layout.length) for layout in layouts)
        return side_by_side(label, caption.format(*lengths), sheet_view, layouts)

    def _by_size(self) -> PartialLayout:
        view, order = self.view, largest_first(self.view.job)
        places, sheet_view = view.encoding.places(order), view.sheet_view(0)
        sheet_view = sheet_view.showing(view.stencils.length(places) + sheet_view.cell)
        return view.progress(order, places, sheet_view)

    def largest_first(self) -> Moment:
        progress = self._by_size()
        steps, last = PlacementSteps(progress), len(progress.order) - 1
        length = progress.sheet_view.measure(progress.length(last + 1))
        caption = f"Placed from the largest to the smallest, the parts need {length}."
        return Moment("Largest first", caption, steps.stage(last), progress.strip(last), (), CODE, 2, steps.moments)

    def plain_scan(self) -> Moment:
        """The third largest part tries every position in turn, with no jumps."""
        progress = self._by_size()
        position, stencils = min(2, len(progress.order) - 1), progress.stencils
        mask = stencils.mask(progress.places[position, 2])
        depths, (columns, rows) = depth(marked_sheet(stencils, progress.places[:position])), np.nonzero(mask)
        checks, tried = [Check(PLAIN, columns, rows, 0 * rows)] * 2, list[Probe]()
        for x, y in ((x, y) for x in count() for y in range(stencils.rows - mask.shape[1] + 1)):
            tried.append(probe(depths, checks[:1], x, y)._replace(jump=1))
            if not tried[-1].failed:
                break

        def step(index: int) -> Moment:
            x, y, _, failed, _ = tried[index]
            close_up, over = CloseUp(depths, mask, checks, tried[index], ""), y + mask.shape[1] == stencils.rows
            stage = CoarseTry(progress, position, tried[: index + 1], close_up, over, jump=False).panel()
            caption = f"Try {index + 1}, at {progress.where(x, y)}: {'it overlaps' if failed else 'it is free'}."
            return Moment(f"Try {index + 1}", caption, stage, seconds=0.5)

        caption = f"One cell at a time, up and then right, it takes {counted(len(tried), 'try', 'tries')}."
        steps = Lazy(len(tried), step)
        return Moment("A plain scan", caption, steps[-1].stage, None, (), CODE, 1, lambda: steps)

    def two_orders(self) -> Moment:
        view = self.view
        caption = "With the same parts and rule, largest first needs {}, and the run's best order needs {}."
        first = self.decoded("Largest first", largest_first(view.job))
        return self._beside("Two orders", caption, first, view.layout("Another order", view.history.best))

    def family(self, child: int) -> Moment:
        individuals = zip(
            ("Parent A", "Parent B", "Child"), (*self.view.history.parents(child), child), strict=True
        )
        caption = "The parents' layouts need {} and {}. Their child's, after any mutation, needs {}."
        return self._beside("Parents and child", caption, *(self.view.layout(*pair) for pair in individuals))

    def mutation_effect(self, child: int) -> Moment:
        before, after = self.view.history.changes(child)[0].genome, self.view.history.genome(child)
        changed = np.flatnonzero((before != after).reshape(len(after), -1).any(axis=1)).tolist()
        genomes = {"After crossover": before, "After mutation": after}
        layouts = [self.decoded(heading, genome)._replace(marked=changed) for heading, genome in genomes.items()]
        return self._beside("A mutation's effect", "Unmutated, the child would need {}. It needs {}.", *layouts)

    def guesses(self) -> Moment:
        initial = [self.view.layout("Length", one)._replace(genes=()) for one in self.view.history.births(0)[:3]]
        return self._beside(
            "Guesses", "The first orders of the initial population. None has any overlap.", *initial
        )

    def unturned(self) -> Moment:
        """For genes with angles: the best of all orders with every part as drawn, beside the run's best."""
        orders = (np.c_[order, [0] * len(order)] for order in permutations(range(len(self.view.job.parts))))
        best = min((self.decoded("Best order, unturned", order) for order in orders), key=lambda each: each.length)
        caption = "With no part turned, the best of all orders needs {}. The run's best layout needs {}."
        alone = self._beside("As drawn", "With no part turned, the best of all orders needs {}.", best)
        both = self._beside("Unturned", caption, best, self.view.layout("With turning", self.view.history.best))
        return replace(both, inside=lambda: [alone])

    def cells(self) -> Moment:
        """The solid part that fills its cells worst, as an outline and as the scan sees it."""
        view, stencils = self.view, self.view.stencils
        placed = dict(
            zip(view.poses(view.history.best), view.places(view.history.best)[:, 2].tolist(), strict=True)
        )

        def waste(part: int) -> float:
            pattern = view.job.parts[part]
            return float(stencils.mask(placed[part]).sum() - pattern.area / stencils.dot**2) * (not pattern.holes)

        part = max(list(placed)[:36], key=waste)
        title = f"Part {part + 1}, turned {number(stencils.angle[placed[part]])}°".removesuffix(", turned 0°")
        mask, rings, colour = (
            np.pad(stencils.mask(placed[part]), 1),
            stencils.rings(placed[part]),
            view.sheet_view(0).colour(part),
        )

        def draw(canvas: Canvas, box: Box) -> None:
            plot = draw_dots(canvas, box, mask, ["well", colour])
            for index, ring in enumerate(rings):
                canvas.polygon(f"outline{index}", plot.points(*(ring + 1).T), stroke="ink", width=3)

        def sketch(grid: Sketch) -> None:
            scale = min(1, grid.pixels.w / mask.shape[0], grid.pixels.h / mask.shape[1])
            for x, y in np.argwhere(mask[:, ::-1]) * scale:
                grid.dot(x, y, colour)

        caption = f"Part {part + 1} claims the {counted(int(mask.sum()), 'cell')} that its outline covers any of."
        return Moment("Cells", caption, Panel("cells", title, draw, sketch=sketch), side=(), code=CODE, line=1)
