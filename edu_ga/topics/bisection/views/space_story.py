"""Hill climbs through a whole search space: start, look round, move, and look round again."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from edu_ga.recording.columns import Events
from edu_ga.recording.model import Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.model import Lazy, Moment, Panel, Story, Trend
from edu_ga.topics.bisection.methods.space import Space
from edu_ga.topics.bisection.model import Graph
from edu_ga.topics.bisection.views.sides import draw_sides, seats_after, sketch_sides
from edu_ga.topics.bisection.views.space_map import SpaceMap, split_text
from edu_ga.wording import counted, listed, number, signed

CODE = [
    "start from a random split",
    "repeat:",
    "  try every swap of two nodes",
    "  if none is better: stop",
    "  make the best swap",
]
START, LOOK, STOP, MOVE = 0, 2, 3, 4


class Step(NamedTuple):
    line: int
    climb: int  # from 1
    trail: list[int]  # the states so far; the last is the current one
    seats: list[int]
    following: int | None  # the state that the climber goes to next


class SpaceTelling:
    def __init__(self, recording: Recording) -> None:
        self.recording, self.graph = recording, Graph.from_json(recording.problem)
        self.space = Space(recording.arrays["space.splits"], recording.arrays["space.cuts"])
        self.steps: list[Step] = []
        climbs, seats = Events(recording.arrays, "climbs"), list(range(len(self.graph.names)))
        for climb in range(len(climbs)):
            walk = climbs.at("walk", climb).tolist()
            for count, state in enumerate(walk, 1):
                seats = seats_after(seats, self.space.splits[state])
                following = walk[count] if count < len(walk) else None
                for line in (MOVE if count > 1 else START, STOP if following is None else LOOK):
                    self.steps.append(Step(line, climb + 1, walk[:count], seats, following))

    def story(self) -> Story:
        cuts = [float(self.space.cuts[step.trail[-1]]) for step in self.steps]
        improvements = [index for index in range(1, len(cuts)) if cuts[index] < min(cuts[:index])]
        best = cuts.index(min(cuts))
        return Story(self.recording, len(cuts), self.moment, (max(best - 1, 1),), improvements, Trend("cut", cuts))

    def cut(self, state: int) -> str:
        return number(self.space.cuts[state])

    def swapped(self, state: int, other: int) -> list[int]:
        return [int(node) for node in np.flatnonzero(self.space.splits[state] != self.space.splits[other])]

    def pair(self, state: int, other: int) -> str:
        return listed(self.graph.names[node] for node in self.swapped(state, other))

    def moment(self, index: int, focus: Hashable) -> Moment:
        step, space = self.steps[index], self.space
        state, label = step.trail[-1], f"Step {index}"
        if isinstance(focus, int):
            return self.inspected(label, focus, step)
        chart, neighbours = SpaceMap(self.graph, space, step.trail[0], state, step.trail), space.neighbours(state)
        marked: Sequence[int] = ()
        if step.line == START:
            caption = (
                f"Climb {step.climb} starts from a random split, {split_text(self.graph, space, state)}, whose "
                f"red edges add up to a cut of {self.cut(state)}."
            )
            if index == 0:
                caption += f" The map shows all {len(space.cuts)} equal splits, each with its cut."
        elif step.line == MOVE:
            marked = self.swapped(step.trail[-2], state)
            caption = (
                f"{self.pair(step.trail[-2], state)} trade sides, and the cut falls from "
                f"{self.cut(step.trail[-2])} to {self.cut(state)}."
            )
        elif step.following is not None:
            marked = self.swapped(state, step.following)
            caption = (
                f"One swap leads to any of {len(neighbours)} neighbours. The best of them swaps "
                f"{self.pair(state, step.following)}, for a cut of {self.cut(step.following)}."
            )
        else:
            caption = (
                f"None of the {len(neighbours)} neighbours beats {self.cut(state)}, so the climb ends at a local "
                f"optimum. {self.verdict(state)}"
            )
        looking = step.line in (LOOK, STOP)
        if looking:
            chart = replace(chart, lit=neighbours, chosen=step.following)
        inside = Lazy(len(neighbours) if looking else 0, lambda place: self.trial(step, chart, place))
        stage = self.stage(f"Climb {step.climb}", chart, state, step.seats, marked)
        return Moment(label, caption, stage, code=CODE, line=step.line, inside=lambda: inside, seconds=2.2)

    def verdict(self, state: int) -> str:
        least = self.space.cuts.min()
        if self.space.cuts[state] == least:
            return "It is also the best split of all."
        return f"Yet a cut of {number(least)} exists: the climber is stuck."

    def trial(self, step: Step, chart: SpaceMap, place: int) -> Moment:
        """One neighbour being tried."""
        state, other = step.trail[-1], chart.lit[place]
        cuts, change = self.space.cuts, self.space.cuts[other] - self.space.cuts[state]
        leads = change < 0 and all(cuts[other] < cuts[earlier] for earlier in chart.lit[:place])
        verdict = "the best so far" if leads else "better, but not the best so far" if change < 0 else "no better"
        caption = (
            f"Swapping {self.pair(state, other)} would make the cut {self.cut(other)} "
            f"({signed(change)}): {verdict}."
        )
        chart = replace(chart, lit=chart.lit[: place + 1], chosen=other)
        seats = seats_after(step.seats, self.space.splits[other])
        return Moment(
            f"Neighbour {place + 1}",
            caption,
            self.stage("Trying a swap", chart, other, seats, self.swapped(state, other)),
            line=LOOK,
        )

    def inspected(self, label: str, state: int, step: Step) -> Moment:
        """A state that the user clicked, with the columns measured from it."""
        space = self.space
        better = sum(space.cuts[other] < space.cuts[state] for other in space.neighbours(state))
        standing = f"{counted(better, 'neighbour')} would be better" if better else "it is a local optimum"
        caption = (
            f"The split {split_text(self.graph, space, state)} has a cut of {self.cut(state)}, and {standing}. "
            "The columns now count from it. Press Esc to return to the climb."
        )
        stage = self.stage(
            "The split that you chose",
            SpaceMap(self.graph, space, state, state),
            state,
            seats_after(step.seats, space.splits[state]),
        )
        return Moment(label, caption, stage, code=CODE, line=step.line)

    def stage(self, title: str, chart: SpaceMap, shown: int, seats: list[int], marked: Sequence[int] = ()) -> Panel:
        graph, split = self.graph, self.space.splits[shown]

        def draw(canvas: Canvas, box: Box) -> None:
            left, right = box.cut_left(box.w * 0.42, 14)
            draw_sides(
                canvas.scope("graph"), left.centred(left.w, min(left.h, left.w * 1.35)), graph, split, seats, marked
            )
            chart.draw(canvas.scope("space"), right)

        def sketch(grid: Sketch) -> None:
            sketch_sides(grid, 0, graph, split, marked)
            grid.text(0, 1, "all splits by distance; * local optimum", "muted")
            chart.sketch(grid, 2)

        def table() -> Table:
            here, others = chart.current, self.space.neighbours(chart.current)
            rows = [
                [self.pair(here, other), self.cut(other), signed(self.space.cuts[other] - self.space.cuts[here])]
                for other in others
            ]
            return Table(
                "Neighbours",
                ["swap", "cut", "change"],
                rows,
                others.index(chart.chosen) if chart.chosen in others else None,
            )

        return Panel("space", title, draw, f"cut {self.cut(shown)}", sketch, table)
