"""Hill climbs through a whole search space: start, look round, move, look round again; and last, the basins."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from edu_ga.recording.columns import Events
from edu_ga.recording.model import Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.scene.subject import showing
from edu_ga.story.model import (
    Lazy,
    Moment,
    Panel,
    Question,
)
from edu_ga.topics.bisection.methods.space import Space
from edu_ga.topics.bisection.model import Graph
from edu_ga.topics.bisection.views.basins import Basin, Basins
from edu_ga.topics.bisection.views.captions import known_optimum, pair_text
from edu_ga.topics.bisection.views.charts import Curve, cut_chart
from edu_ga.topics.bisection.views.climb_steps import CODES, LOOK, MOVE, START, STOP, ClimbSteps, nodes_of
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.questions import asked
from edu_ga.topics.bisection.views.space_map import SpaceMap, split_text
from edu_ga.wording import counted, number, signed


class Step(NamedTuple):
    line: int
    climb: int  # from 0
    scan: int  # the one that this step makes, or that comes next


class SpaceSteps:
    """The moments of the climbs, each on the map of all splits."""

    def __init__(self, recording: Recording) -> None:
        self.recording, self.graph = recording, Graph.from_json(recording.problem)
        self.space = Space(recording.arrays["space.splits"], recording.arrays["space.cuts"])
        self.basins = Basins(self.graph, self.space, recording.arrays["space.ends"])
        table, climber = Events(recording.arrays, "climbs"), recording.parameters["climber"]
        starts = [Picture.of(self.graph, self.space.splits[state]) for state in table.column("start")]
        self.climbs = [
            ClimbSteps(start, climber, table.at("seed", row), table.at("steps", row).reshape(-1, 2), "The climber")
            for row, start in enumerate(starts)
        ]
        self.centre = self.state(starts[0])  # The map keeps this one arrangement, through every restart.
        self.steps: list[Step] = []
        for row, climb in enumerate(self.climbs):
            self.steps.append(Step(START, row, 0))
            for index, scan in enumerate(climb.scans):
                self.steps += (
                    [Step(LOOK, row, index), Step(MOVE, row, index + 1)] if scan.pair else [Step(STOP, row, index)]
                )
        self.cuts = [self.climbs[step.climb].cuts[step.scan] for step in self.steps]

    @cached_property
    def ends(self) -> list[Picture]:
        return [climb.before(len(climb.scans)) for climb in self.climbs]

    def end_of(self, basin: Basin) -> Picture:
        """With the sides that a climb left it with, if one ended there."""
        reached = (end for end in self.ends if self.state(end) in basin.states)
        return next(reached, Picture.of(self.graph, self.space.splits[basin.end])).untangled()

    def known(self, step: Step) -> list[int]:
        """The local optima at which climbs have stopped by this step."""
        ends = self.ends[: step.climb + (step.line == STOP)]
        return [state for state in map(self.state, ends) if state in self.space.optima]

    def state(self, picture: Picture) -> int:
        return self.space.state(picture.split)

    def cut(self, state: int) -> str:
        return number(self.space.cuts[state])

    def side(self, index: int) -> list[Panel]:
        curves = []
        for row in range(len(self.climbs)):
            own = [place for place, step in enumerate(self.steps) if step.climb == row]
            curves.append(
                Curve("", "accent", own, self.cuts[own[0] : own[-1] + 1], sum(place <= index for place in own))
            )
        return [cut_chart(curves, "step", known_optimum(self.recording))]

    def moment(self, index: int, focus: Hashable) -> Moment:
        step = self.steps[min(index, len(self.steps) - 1)]
        climb = self.climbs[step.climb]
        if isinstance(focus, int) and 0 <= focus < len(self.space.cuts):
            moment = self.inspected(focus)
        elif index == len(self.steps):
            moment = self.all_basins()
        else:
            moment = self.climbing(step, climb)
        side = [self.basins.panel()] if index == len(self.steps) else self.side(index)
        return replace(
            moment, label=f"Step {index}", side=side, code=CODES[climb.scans[step.scan].way], line=step.line
        )

    def climbing(self, step: Step, climb: ClimbSteps) -> Moment:
        trail = [self.state(climb.before(scan)) for scan in range(step.scan + 1)]
        picture, scan, title = climb.before(step.scan), climb.scans[step.scan], f"Climb {step.climb + 1}"
        chart = SpaceMap(
            self.graph, self.space, self.centre, trail[-1], list(dict.fromkeys(trail)), optima=self.known(step)
        )
        if step.line == START:
            caption = (
                f"{title} starts from a random split, whose red edges add up to a cut of {self.cut(trail[0])}."
            )
            if not step.climb:
                caption += f" The map shows all {len(self.space.cuts)} splits, each with its cut."
            return Moment(
                "", caption, self.stage(title if step.climb else "Our start", chart, picture), seconds=2.2
            )
        if step.line == MOVE and (pair := climb.scans[step.scan - 1].pair):
            caption = (
                f"{pair_text(picture, *pair)} trade sides, and the cut falls from {self.cut(trail[-2])} to "
                f"{self.cut(trail[-1])}."
            )
            return Moment("", caption, self.stage(title, chart, replace(picture, marked=pair)), seconds=2.2)
        pairs = [nodes_of(picture, cell) for cell in climb.cells(scan, np.arange(scan.looked)).tolist()]
        tried = [replace(picture.after([pair]), marked=pair) for pair in pairs]
        chosen = self.state(picture.after([scan.pair])) if scan.pair else None
        chart = replace(chart, lit=[self.state(other) for other in tried], chosen=chosen)
        caption = climb.caption(step.scan, picture)
        if scan.pair:
            caption = caption.partition(" The cut falls")[0].replace(" cell", " neighbour", 1)
        elif scan.way != "R":
            caption += f" {self.verdict(trail[-1])}"
        return Moment(
            "",
            caption,
            self.stage(title, chart, replace(picture, marked=scan.pair or ())),
            inside=lambda: Lazy(len(tried), lambda place: self.trial(chart, tried[place], pairs[place], place)),
            before=lambda: self.stage(
                title, replace(chart, chosen=None, optima=self.known(step._replace(line=LOOK))), picture
            ),
            question=lambda: (
                self.question(chart, picture) if scan.way == "S" and scan.pair else climb.question(scan, picture)
            ),
            seconds=2.2,
        )

    def question(self, chart: SpaceMap, picture: Picture) -> Question | None:
        """The mistakes: the best split of all, which may be out of sight, and the other good neighbours."""
        seen = np.sort(self.space.cuts[list(chart.lit)])
        stage = self.stage("The lit splits are the neighbours", replace(chart, chosen=None), picture)
        mistakes = map(number, [self.space.cuts.min(), *seen])
        return asked("What is the cut after steepest ascent's next move?", number(seen[0]), mistakes, stage)

    def verdict(self, state: int) -> str:
        least = self.space.cuts.min()
        if self.space.cuts[state] == least:
            return "It is also the global optimum."
        return f"Yet a cut of {number(least)} exists: the climber is stuck."

    def trial(self, chart: SpaceMap, picture: Picture, pair: Sequence[int], place: int) -> Moment:
        """One neighbour being tried."""
        other, cuts = chart.lit[place], self.space.cuts
        gained = round(cuts[chart.current] - cuts[other], 9)
        leads = all(cuts[other] < cuts[earlier] for earlier in chart.lit[:place])
        verdict = "no better" if gained <= 0 else "the best so far" if leads else "better, but not the best so far"
        caption = (
            f"Swapping {pair_text(picture, *pair)} would make the cut {self.cut(other)}, a gain of "
            f"{signed(gained)}: {verdict}."
        )
        stage = self.stage("Trying a swap", replace(chart, lit=chart.lit[: place + 1], chosen=other), picture)
        return Moment(f"Neighbour {place + 1}", caption, stage, line=LOOK)

    def inspected(self, state: int) -> Moment:
        """A state that the user clicked, with the columns measured from it."""
        space = self.space
        better = sum(space.cuts[other] < space.cuts[state] for other in space.neighbours(state))
        standing = f"{counted(better, 'neighbour')} would be better" if better else "it is a local optimum"
        caption = (
            f"The split {split_text(self.graph, space, state)} has a cut of {self.cut(state)}, and "
            f"{standing}. A climb "
            f"from it ends at {self.cut(self.basins.ends[state])}. The columns now count from it; Esc returns."
        )
        chart = SpaceMap(self.graph, space, state, state, optima=space.optima, origin="this split")
        return Moment(
            "", caption, self.stage("The split that you chose", chart, Picture.of(self.graph, space.splits[state]))
        )

    def all_basins(self) -> Moment:
        basins = self.basins

        def stage(title: str, basin: Basin, lit: Sequence[int] = ()) -> Panel:
            picture = self.end_of(basin)
            end = self.state(picture)
            chart = SpaceMap(
                self.graph, self.space, self.centre, end, shades=basins.shades, lit=lit, optima=self.space.optima
            )
            return self.stage(title, chart, picture)

        def one(index: int) -> Moment:
            basin = basins.groups[index]
            return Moment(
                f"Basin {index + 1}", basins.caption(basin), stage(f"Basin {index + 1}", basin, basin.states)
            )

        inside = Lazy(len(basins.groups), one)
        return Moment("", basins.summary(), stage("Basins", basins.groups[0]), inside=lambda: inside, seconds=4)

    def stage(self, title: str, chart: SpaceMap, picture: Picture) -> Panel:
        def draw(canvas: Canvas, box: Box) -> None:
            left, right = box.cut_left(box.w * 0.4, 14)
            with showing(canvas, chart.trail[0] if chart.trail else f"at {chart.current}", marked=False):
                picture.draw(canvas, left.centred(left.w, min(left.h, left.w * 1.5)))
            chart.draw(canvas.scope("space"), right)

        def sketch(grid: Sketch) -> None:
            picture.sketch_sides(grid)
            grid.text(0, 2, "all splits by distance; * local optimum", "muted")
            chart.sketch(grid, 3)

        def table() -> Table:
            space, here = self.space, chart.current
            others = space.neighbours(here)
            swaps = [np.flatnonzero(space.splits[here] != space.splits[other]).tolist() for other in others]
            rows = [
                [pair_text(picture, *swap), self.cut(other), signed(round(space.cuts[here] - space.cuts[other], 9))]
                for swap, other in zip(swaps, others, strict=True)
            ]
            current = others.index(chart.chosen) if chart.chosen in others else None
            return Table("Neighbours", ["swap", "cut", "gain"], rows, current)

        return Panel("space", title, draw, f"cut {number(picture.cut)}", sketch, None if chart.shades else table)
