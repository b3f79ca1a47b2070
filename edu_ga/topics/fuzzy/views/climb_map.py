"""Every design of two subsystems as a grid, with the steps of the final climb drawn on it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.fuzzy.methods.ranking import Choice, Ranking
from edu_ga.topics.fuzzy.model import Criterion, satisfaction
from edu_ga.topics.fuzzy.views.ranking_problem import written
from edu_ga.topics.fuzzy.views.working import draw_enlarged
from edu_ga.topics.reliability.views.diagram import option_label, subsystem_name

MOST_OPTIONS = 6


def has_map(ranking: Ranking) -> bool:
    return ranking.revised and len(ranking.order) == 2 and max(map(len, ranking.order)) <= MOST_OPTIONS


@dataclass(frozen=True, eq=False)
class ClimbMap:
    """Rows and columns are in the order of the ranks, so a step goes to a cell next door."""

    ranking: Ranking
    criteria: Sequence[Criterion]
    path: Sequence[Choice]

    def score(self, choice: Choice) -> float:
        return float(satisfaction(self.criteria, self.ranking.problem.values(choice)))

    def moment(self) -> Moment:
        designs = list(product(*self.ranking.order))
        best, reached = max(map(self.score, designs)), self.score(self.path[-1])
        verdict = "none is better" if best <= reached + 1e-9 else f"the best has {best:.3f}"
        caption = (
            f"The climb ends at {written(self.ranking, self.path[-1])}, with {reached:.3f}. "
            f"Of all {len(designs)} designs, {verdict}."
        )
        return Moment(
            "The climb", caption, self.panel(designs, len(self.path)), before=lambda: self.panel(self.path[:1], 1),
            inside=lambda: list(map(self.step, range(len(self.path)))), seconds=4,
        )  # fmt: skip

    def step(self, step: int) -> Moment:
        here, after = self.path[step], self.path[min(step + 1, len(self.path) - 1)]
        near = [
            {trial.choice for trial in self.ranking.trials(self.criteria, choice)}
            for choice in self.path[: step + 1]
        ]
        earlier, seen = {here}.union(*near[:-1]), set[Choice]().union(*near)
        caption = f"No allowed neighbour beats {self.score(here):.3f}, so the climb stops."
        if after != here:
            caption = (
                f"From {self.score(here):.3f}, the best allowed neighbour has {self.score(after):.3f}. Move there."
            )
        return Moment(
            f"Step {step + 1}",
            caption,
            self.panel(seen, step + 2),
            before=lambda: self.panel(earlier, step + 1, near[-1]),
            seconds=2,
        )

    def panel(self, seen: Collection[Choice], steps: int, asked: Collection[Choice] = ()) -> Panel:
        """The `seen` designs show their satisfaction, and the first `steps` designs of the path are joined."""
        system, (down, across), trail = self.ranking.problem.system, self.ranking.order, self.path[:steps]
        names = [subsystem_name(system, group) for group in (0, 1)]
        labels = [
            [option_label(system, system.options[g][n - 1]).lstrip("×") for n in self.ranking.order[g]]
            for g in (0, 1)
        ]

        def cell(choice: Choice) -> Cell:
            if choice not in seen:
                return Cell("?" * (choice in asked), fill="well")
            if broken := self.ranking.problem.broken(choice):
                return Cell(f"{broken[0].name[:8]}: past limit", "bad", pale("bad", 0.9))
            return Cell(
                f"{self.score(choice):.3f}",
                fill=pale("good", 1 - 0.4 * self.score(choice) ** 2),
                bold=choice in trail,
            )

        def draw(canvas: Canvas, box: Box) -> None:
            area = box.centred(min(box.w, 120 + 160 * len(across)), box.h)
            boxes = area.trim(120, 42).grid(len(down) * len(across), len(across), 6)
            places = dict(zip(product(down, across), boxes, strict=True))
            canvas.text("across", (area.cx + 60, area.y + 8), names[1], 16, align="centre", face="bold")
            canvas.text("down", (area.x, area.y + 30), names[0], 16, face="bold", within=130)
            for label, place in zip(labels[1], boxes, strict=False):
                canvas.text(f"column{label}", (place.cx, area.y + 30), label, 16, align="centre")
            for label, place in zip(labels[0], boxes[:: len(across)], strict=True):
                canvas.text(f"row{label}", (place.x - 14, place.cy), label, 16, align="right")
            for choice, place in places.items():
                shown = cell(choice)
                canvas.tile(f"design{choice}", place, shown.text, 14 if shown.colour else 17, 6, fill=shown.fill)
            canvas.rect("here", places[trail[-1][0], trail[-1][1]], 6, stroke="accent", width=4)
            for index, pair in enumerate(pairwise(trail)):
                start, stop = (np.array([places[a, b].cx, places[a, b].cy]) for a, b in pair)
                canvas.arrow(
                    f"step{index}", [start + share * (stop - start) for share in (0.27, 0.73)], "accent", 3.5
                )

        def table() -> Table:
            rows = [
                [label, *(f"{'▸ ' * ((a, b) in trail)}{cell((a, b)).text[:17] or '·'}" for b in across)]
                for label, a in zip(labels[0], down, strict=True)
            ]
            return Table("Satisfaction", [f"{names[0][:10]} ↓ {names[1][:10]} →", *labels[1]], rows)

        needs = (120 + 140 * len(across), 42 + 44 * len(down))
        return Panel(
            "map", "Each design's satisfaction", lambda c, box: draw_enlarged(c, box, draw, needs), table=table
        )
