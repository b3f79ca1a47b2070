"""The local search of step 6: a survivor among its neighbours, which are tried one by one."""

from dataclasses import replace

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import axes, padded
from edu_ga.scene.colours import Colour, category, pale
from edu_ga.scene.genes import gene_cells
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Lazy, Moment, Panel, Question
from edu_ga.topics.reliability.methods.improvement import best_neighbour, neighbours
from edu_ga.topics.reliability.methods.problems import Budget, Evaluator
from edu_ga.topics.reliability.views.diagram import Diagram, option_name, subsystem_name
from edu_ga.topics.reliability.views.problem import DesignView
from edu_ga.topics.reliability.views.worksheet import Rows, Worksheet, fixed
from edu_ga.wording import counted, number, signed

MOST_SHOWN = 60
MOST_LISTED = 8  # So few are shown as a table, in place of the chart.
CODE = [
    "for each subsystem:",
    "  try its gene 1 less, 1 more",
    "if feasible: take the best",
    "if not: take the cheapest",
]
LOOKS: dict[str, Colour] = {"better": "good", "no better": "faint", "infeasible": "bad"}


class Search:
    """The neighbours of an improved child's one parent, found again by the code that chose among them."""

    def __init__(self, view: DesignView, child: int, evaluator: Evaluator) -> None:
        self.view, self.evaluator, self.child = view, evaluator, child
        (self.original,) = view.history.parents(child)
        self.ranks = view.coding.ranks(view.history.genome(self.original))
        self.paired = view.recording.parameters["neighbourhood"] == "pair"
        self.tried = neighbours(view.coding, self.ranks, view.recording.parameters["neighbourhood"])
        self.own, totals = view.coding.totals(self.ranks), self.tried.totals
        self.taken = int(view.history.changes(child)[-1].choices[0])
        self.repairing = not evaluator.feasible(self.own)
        self.allowed = evaluator.feasible(totals) | self.repairing
        self.gains = (
            evaluator.load(self.own) - evaluator.load(totals)
            if self.repairing
            else evaluator.merit(totals) - evaluator.merit(self.own)
        )
        best_first = np.lexsort((-self.gains, ~self.allowed))
        self.shown: list[int] = sorted({*best_first[:MOST_SHOWN].tolist(), self.taken})
        self.budgeted = isinstance(view.problem, Budget)

    def verdict(self, index: int) -> str:
        return "infeasible" if not self.allowed[index] else "better" if self.gains[index] > 1e-12 else "no better"

    def moves(self, index: int) -> dict[int, int]:
        return dict(zip(self.tried.groups[index].tolist(), self.tried.ranks[index].tolist(), strict=True))

    def label(self, index: int) -> str:
        return ", ".join(f"gene {group + 1} to {rank}" for group, rank in self.moves(index).items())

    def spending(self, totals: Array) -> Array:
        problem = self.view.problem
        spending: Array = problem.load(totals) if isinstance(problem, Budget) else totals[..., problem.cost]
        return spending

    def moment(self) -> Moment:
        name, count = self.view.name(self.original), len(self.tried.totals)
        reach = "one or two genes away" if self.paired else "each with one gene changed by 1"
        aim = "most reliable feasible one" if self.budgeted else "feasible one with the best score F"
        rule = (
            f"It is infeasible, so it moves to the {'cheapest' if self.budgeted else 'leanest'}"
            if self.repairing
            else f"It moves to the {aim}"
        )
        caption = f"{name} has {counted(count, 'neighbour')}, {reach}. {rule}, {self.view.name(self.child)}: "
        caption += f"{self.label(self.taken)}."
        code = [CODE[0], "  try any rank, and pairs too", *CODE[2:]] if self.paired else CODE
        survivor = Diagram(self.view.system, self.view.choice(self.original))
        side = [Panel("survivor", f"The survivor, {name}", survivor.draw)]
        steps = Lazy(len(self.shown) + 1, self._step)
        return Moment(
            "Neighbours", caption, self.panel(len(self.shown), self.taken), code=code, line=2 + self.repairing,
            side=side, inside=lambda: steps, question=self._question, warning=self._warning, seconds=3.5,
            before=lambda: self.panel(len(self.shown), None, judged=False),
        )  # fmt: skip

    def _warning(self) -> str:
        again = best_neighbour(self.evaluator, self.own, self.tried.totals)
        same = again is not None and np.isclose(self.gains[again], self.gains[self.taken])
        return "" if same else "Replayed here, another neighbour is the best."

    def _question(self) -> Question | None:
        """The mistakes are the most reliable whatever it costs, the cheapest and the dearest."""
        totals, spent = self.tried.totals, self.spending(self.tried.totals)
        tempting = [self.taken, *(int(column.argmax()) for column in (totals[:, 0], -spent, spent))]
        answer, *wrong = dict.fromkeys(
            f"{self.label(index)}: {np.exp(totals[index, 0]):.5f} for {number(spent[index])}"
            + ", infeasible" * (not self.allowed[index])
            for index in tempting
            if index == self.taken or not (self.allowed[index] and self.gains[index] == self.gains[self.taken])
        )
        if not wrong or self.repairing or not self.budgeted:
            return None
        text = "The survivor is feasible. Which of these neighbours does it move to?"
        return Question(text, answer, wrong, self.panel(len(self.shown), None, judged=False))

    def _step(self, place: int) -> Moment:
        if place == len(self.shown):
            return replace(self.moment(), label="Take the best", inside=None)
        index, view = self.shown[place], self.view
        group, rank = next(iter(self.moves(index).items()))
        change = (
            f"{subsystem_name(view.system, group)} at {view.gene_word} {rank} has {view.option_at(group, rank)}"
        )
        totals = self.tried.totals[index]
        caption = (
            f"{self.label(index).capitalize() if len(self.moves(index)) > 1 else change}. Reliability goes from "
            f"{np.exp(self.own[0]):.4f} to {np.exp(totals[0]):.4f}, with {self.view.uses(totals)}: "
            f"{self._outcome(index)}."
        )
        return Moment(
            f"Neighbour {place + 1}", caption, self.panel(place + 1, index), line=1, seconds=0.9,
            before=lambda: self.panel(place, None),
        )  # fmt: skip

    def _outcome(self, index: int) -> str:
        if self.repairing:
            return "nearer to feasible" if self.verdict(index) == "better" else "no nearer to feasible"
        scored = not self.budgeted and self.allowed[index]
        return self.verdict(index) + (f", as F changes by {signed(self.gains[index], 2)}" if scored else "")

    def _table(self, shown: list[int], current: int | None, judged: bool) -> Table:
        rows: list[list[str | Cell]] = [
            [
                self.label(index),
                f"{np.exp(self.tried.totals[index, 0]):.4f}",
                number(float(self.spending(self.tried.totals[index]))),
                Cell(self.verdict(index) * judged, LOOKS[self.verdict(index)]),
            ]
            for index in shown
        ]
        columns = ["change", "reliability", "priced total" if self.budgeted else "cost", ""]
        return Table("Neighbours", columns, rows, shown.index(current) if current in shown else None)

    def panel(self, done: int, current: int | None, judged: bool = True) -> Panel:
        """The first `done` neighbours. Unless `judged`, the tables do not say which are better."""
        shown, count = self.shown[:done], len(self.tried.totals)
        title = f"Local search: the neighbours of {self.view.name(self.original)}"
        if count <= MOST_LISTED and not self.paired:
            return self._sheet(title, shown, current, judged).panel("neighbours")

        def draw(canvas: Canvas, box: Box) -> None:
            chart, grid = box.cut_top(box.h - 126, 10)
            self._draw_chart(canvas.scope("chart"), chart, shown, current)
            self._draw_grid(canvas.scope("grid"), grid, shown, current)

        headline = f"{done} of {count} tried" if count == len(self.shown) else f"the best {done} of {count:,}"
        return Panel("neighbours", title, draw, headline, table=lambda: self._table(shown, current, judged))

    def _sheet(self, title: str, shown: list[int], current: int | None, judged: bool) -> Worksheet:
        view, problem = self.view, self.view.problem

        def figures(totals: Array) -> list[str]:
            last = (
                number(problem.bill(totals)) if isinstance(problem, Budget) else fixed(self.evaluator.merit(totals))
            )
            return [f"{np.exp(totals[0]):.4f}", *map(number, totals[1:3]), last]

        rows: Rows = [[" ".join(map(str, self.ranks)), "as it is", *figures(self.own), ""]]
        for index in shown:
            ((group, rank),), verdict = self.moves(index).items(), self.verdict(index)
            genes = " ".join(str(rank if place == group else gene) for place, gene in enumerate(self.ranks))
            option = view.system.options[group][view.coding.order[group, rank - 1] - 1]
            change = f"{subsystem_name(view.system, group)}: {option_name(view.system, option)}"
            remark = Cell(verdict * judged, "muted" if verdict == "no better" else LOOKS[verdict])
            rows.append([genes, change, *figures(self.tried.totals[index]), remark])
        columns = ["genes", "change", "reliability", *view.system.resources[:2], "bill" if self.budgeted else "F"]
        table = Table("", [*columns, " " * 16], rows, None if current is None else shown.index(current) + 1)
        return Worksheet(
            title, table, headline=f"extra budget {number(problem.extra)}" if isinstance(problem, Budget) else ""
        )

    def _draw_chart(self, canvas: Canvas, box: Box, shown: list[int], current: int | None) -> None:
        totals = np.vstack([self.tried.totals[self.shown], self.own])
        xs, ys = self.spending(totals), np.exp(totals[:, 0])
        across = "priced total of the resources" if self.budgeted else "cost"
        plot = axes(
            canvas, box, padded(xs.min(), xs.max()), padded(ys.min(), ys.max()), across, "reliability", right=116
        )
        home = plot.at(xs[-1], ys[-1])
        for index, point in zip(shown, plot.points(xs, ys).tolist(), strict=False):
            colour, tip = LOOKS[self.verdict(index)], f"{self.label(index)}: {self.verdict(index)}"
            canvas.line(f"spoke{index}", [home, point], "grid")
            canvas.circle(
                f"dot{index}",
                point,
                6,
                fill=colour if self.allowed[index] else None,
                stroke=colour,
                width=2,
                tip=tip,
            )
        canvas.circle("own", home, 8, fill="ink")
        if current is not None:
            place = self.shown.index(current)
            canvas.line("move", [home, plot.at(xs[place], ys[place])], "accent", 2.5)
            canvas.circle("current", plot.at(xs[place], ys[place]), 11, stroke="accent", width=3)
        for row, (name, colour) in enumerate({"survivor": "ink", **LOOKS}.items()):
            x, y = plot.box.right + 22, plot.box.y + 10 + 24 * row
            canvas.circle(
                f"key{row}", (x, y), 6, fill=None if name == "infeasible" else colour, stroke=colour, width=2
            )
            canvas.text(f"key{row}.name", (x + 13, y), name, colour="muted")

    def _draw_grid(self, canvas: Canvas, box: Box, shown: list[int], current: int | None) -> None:
        """The chromosome in the middle row, with the ranks tried above and below it."""
        names, area = box.cut_left(64)
        rows = [gene_cells(row, len(self.ranks)) for row in area.rows(3, 4)]
        for line, name in zip(names.rows(3, 4), ("1 less", "now", "1 more"), strict=True):
            canvas.text(name, (line.x, line.cy), name, colour="muted")
        for group, rank in enumerate(self.ranks.tolist()):
            canvas.tile(f"own{group}", rows[1][group], str(rank), fill=category(group))
        for index in [i for i in shown if not self.paired or i == current]:
            verdict = self.verdict(index)
            for group, rank in self.moves(index).items():
                row = 0 if rank < self.ranks[group] else 2
                canvas.tile(
                    f"tried{row}.{group}", rows[row][group], str(rank), fill=pale(LOOKS[verdict], 0.6), width=3,
                    stroke="accent" if index == current else None, tip=f"{self.label(index)}: {verdict}",
                )  # fmt: skip
