"""The states of a small search space, grouped by where a climb from each of them ended."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, category
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Panel
from edu_ga.topics.bisection.methods.space import Space
from edu_ga.topics.bisection.model import Graph, distance
from edu_ga.topics.bisection.views.space_map import split_text
from edu_ga.wording import counted, number, percent

_COLOURS = [2, 1, 0, 5, 6, 7, 8, 10, 11]  # of the categories, those that are not the sides'


class Basin(NamedTuple):
    end: int
    states: list[int]
    colour: Colour
    is_short: bool  # R gave up before a local optimum; all such climbs make one group


@dataclass(frozen=True, eq=False)
class Basins:
    graph: Graph
    space: Space
    ends: Array  # for each state

    @cached_property
    def groups(self) -> list[Basin]:
        """Best first. A local optimum and its mirror image share one basin."""
        space, groups, left = self.space, list[Basin](), list(range(len(self.ends)))
        for optimum in space.optima:
            same = distance(space.splits, space.splits[optimum]) == 0
            if states := [state for state in left if same[self.ends[state]]]:
                groups.append(Basin(optimum, states, category(_COLOURS[len(groups) % len(_COLOURS)]), False))
                left = [state for state in left if state not in states]
        return [*groups, Basin(int(self.ends[left[0]]), left, "faint", True)] if left else groups

    @cached_property
    def shades(self) -> dict[int, Colour]:
        return {state: basin.colour for basin in self.groups for state in basin.states}

    def name(self, basin: Basin) -> str:
        return "gave up early" if basin.is_short else f"end at cut {number(self.space.cuts[basin.end])}"

    @property
    def lucky(self) -> int:
        """How many starts lead to a global optimum."""
        return int((self.space.cuts[self.ends] == self.space.cuts.min()).sum())

    def summary(self) -> str:
        cuts, lucky = self.space.cuts, self.lucky
        return (
            f"Each split is coloured by where a climb from it ends. Of the {len(cuts)} starts, "
            f"{lucky} ({percent(lucky / len(cuts), 0)}) lead to the best cut, {number(cuts.min())}."
        )

    def caption(self, basin: Basin) -> str:
        starts = counted(len(basin.states), "start")
        if basin.is_short:
            return (
                f"From {starts} the climber gave up before a local optimum: its draws missed every swap that gains."
            )
        return (
            f"From {starts} the climb ends at {split_text(self.graph, self.space, basin.end)} or its mirror image, "
            f"with a cut of {number(self.space.cuts[basin.end])}."
        )

    def panel(self) -> Panel:
        def draw(canvas: Canvas, box: Box) -> None:
            shown = self.groups[: max(1, int(box.h // 20))]
            largest = max(len(basin.states) for basin in shown)
            rows = box._replace(h=min(box.h, 48 * len(shown))).rows(len(shown), 4)
            for index, (basin, row) in enumerate(zip(shown, rows, strict=True)):
                canvas.text(f"name{index}", (row.x, row.cy), self.name(basin), 15, within=122)
                bar = Box(row.x + 126, row.y, (row.w - 156) * len(basin.states) / largest, row.h)
                canvas.rect(f"bar{index}", bar, 4, fill=basin.colour, tip=self.caption(basin))
                canvas.text(f"size{index}", (bar.right + 6, row.cy), str(len(basin.states)), 15)

        def table() -> Table:
            return Table(
                "Basins", ["", "starts"], [[self.name(basin), str(len(basin.states))] for basin in self.groups]
            )

        return Panel("basins", "Starts in each basin", draw, table=table)
