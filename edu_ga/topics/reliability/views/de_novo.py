"""The story of chapter 7: the most reliable system that a shared extra budget allows."""

from dataclasses import replace

import numpy as np

from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import axes, padded
from edu_ga.scene.colours import pale
from edu_ga.scene.sketch import Cell, Table
from edu_ga.scene.table import draw_table
from edu_ga.story.model import Intro, Lazy, Moment, Moments, Panel, Question
from edu_ga.topics.reliability.methods.problems import Budget
from edu_ga.topics.reliability.views.archive import MOST_DOTS
from edu_ga.topics.reliability.views.diagram import Diagram
from edu_ga.topics.reliability.views.hybrid_story import DesignNarrator
from edu_ga.topics.reliability.views.problem import DesignView
from edu_ga.wording import counted, listed, number, percent


class DeNovoView(DesignView):
    problem: Budget

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording, Budget.from_json(recording.problem["budget"]))
        self.reference = ("optimum", recording.exact["objective"]) if recording.exact else None
        self.intro = Intro(
            f"{counted(len(self.system.counts), 'subsystem')} must all work. For each, choose a "
            "design and how many "
            f"units of it, to make the system most reliable. Each resource has its own amount, and an extra budget "
            f"of {number(self.problem.extra)} buys more of whichever runs short.",
            "Watch the stacks of spare units grow until they press on the limits, and where the extra budget goes.",
        )

    def exact_words(self) -> str:
        if not self.recording.exact:
            return ""
        exact = self.recording.exact
        return (
            f"Exact optimum {exact['objective']:.4f}, with "
            f"{self.uses(np.r_[0, [*exact['solution']['resources'].values()]])}"
        )

    def extra_panels(self, generation: int) -> list[Panel]:
        if not self.recording.exact:
            return []
        diagram = Diagram(self.system, self.recording.details["exact"])
        return [Panel("optimum", "The exact optimum", diagram.draw)]

    def build_caption(self, individual: int) -> str:
        budget, totals = self.problem, self.totals(individual)
        bought = budget.bought(totals).round(8)
        over = listed(
            (f"{name} by {number(x)}" for name, x in zip(self.system.resources, bought, strict=True) if x), 2
        )
        if not over:
            return (
                f"With {self.uses(totals)} it needs none of the extra budget. Its reliability is "
                f"{self.value(individual)}."
            )
        price = (
            f"It exceeds the limit on {over}. That costs {number(float(bought @ budget.prices))} of the extra "
            f"{number(budget.extra)}"
        )
        if not budget.feasible(totals):
            return f"{price}: too much, so it is infeasible, and scores 0."
        return f"{price}, so it is feasible. Its reliability is {self.value(individual)}."

    def build(self, individual: int) -> Moments:
        steps = super().build(individual)
        last = replace(steps[-1], question=lambda: self._question(individual))
        return Lazy(len(steps), lambda index: last if index == len(steps) - 1 else steps[index])

    def _question(self, individual: int) -> Question | None:
        budget, totals = self.problem, self.totals(individual)
        bought, balance = budget.bought(totals), totals[1:] - budget.amounts
        guesses = [bought @ budget.prices, bought.sum(), balance @ budget.prices, budget.extra]
        answer, *wrong = dict.fromkeys(number(round(float(guess), 8)) for guess in guesses)
        facts = "; ".join(
            f"{name} {number(use)} of {number(own)}, at {number(price)} a unit"
            for name, use, own, price in zip(
                self.system.resources, totals[1:], budget.amounts, budget.prices, strict=True
            )
        )
        diagram = Diagram(self.system, self.choice(individual))
        stage = Panel("system", f"Design {self.name(individual)}", diagram.draw, sketch=diagram.sketch)
        text = f"It uses {facts}. How much of the extra budget does it spend?"
        return Question(text, answer, wrong, stage) if wrong and len(bought) <= 2 else None


def _draw_pool(canvas: Canvas, box: Box, spent: Array, reliability: Array, fitness: Array) -> None:
    """Each member is a dot, with a line down to the fitness that the penalty leaves it."""
    xs = padded(spent.min(), max(100, spent.max()))
    plot = axes(canvas, box, xs, (0, 1), "share of the whole budget used (%)", "reliability ○, and fitness ●")
    for index in range(min(len(spent), MOST_DOTS)):
        colour = "accent" if fitness[index] else "bad"
        before, after = plot.at(spent[index], reliability[index]), plot.at(spent[index], fitness[index])
        canvas.line(f"penalty{index}", [before, after], pale(colour, 0.75))
        canvas.circle(f"reliability{index}", before, 4, stroke=colour, width=1.5)
        canvas.circle(f"fitness{index}", after, 4, fill=colour)


class DeNovoNarrator(DesignNarrator):
    view: DeNovoView

    def progress(self, generation: int) -> str:
        history, caption = self.history, super().progress(generation) if generation else self.start()
        if generation == history.last and history.spread[generation, 0] < history.objective[history.best]:
            caption += f" That best arose in generation {history.born(history.best)}; the wheel lost it."
        return caption

    def fitness(self, generation: int) -> Moment:
        view, budget = self.view, self.view.problem
        members, totals = self.pool(generation)
        fitness, shares = budget.fitness(totals), budget.load(totals) / (budget.total or 1)
        rows: list[list[str | Cell]] = [
            [
                view.name(member),
                f"{np.exp(row[0]):.4f}",
                percent(share),
                f"{fit:.4f}" if fit else Cell("infeasible: 0", "bad"),
            ]
            for member, row, share, fit in zip(members, totals, shares, fitness, strict=True)
        ]
        fittest = int(fitness.argmax())
        table = Table(
            "Fitness, by eq. 7.18", ["member", "reliability", "× budget used", "= fitness"], rows, fittest
        )
        caption = (
            "Fitness is reliability times the share of the whole budget used, so thrift is penalised: "
            f"{fitness.max():.4f} "
            f"at best. Overspending scores 0, as it does for {int((fitness == 0).sum()) or 'none'} of these "
            f"{len(members)}."
        )

        def draw(canvas: Canvas, box: Box) -> None:
            chart, rest = box.cut_top(box.h - 150, 6)
            _draw_pool(canvas.scope("chart"), chart, 100 * shares, np.exp(totals[:, 0]), fitness)
            draw_table(canvas, rest, table)

        stage = Panel("fitness", table.title, draw, table=lambda: table)
        return Moment("Fitness", caption, stage, seconds=3.5)
