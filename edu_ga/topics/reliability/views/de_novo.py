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
from edu_ga.story.ga.loops.clip import improvement_stops, in_order
from edu_ga.story.ga.loops.pooled import IMPROVE
from edu_ga.story.model import Bookmark, Example, Illustration, Intro, Lazy, Moment, Moments, Panel, Question, Stop
from edu_ga.story.replacement import BEFORE_AFTER
from edu_ga.topics.reliability.methods.problems import Budget
from edu_ga.topics.reliability.views.archive import MOST_DOTS
from edu_ga.topics.reliability.views.bars import bars_of
from edu_ga.topics.reliability.views.budget import excess_steps, split_steps
from edu_ga.topics.reliability.views.cards import Card, cards_panel
from edu_ga.topics.reliability.views.diagram import Diagram, plain_name
from edu_ga.topics.reliability.views.hybrid_story import DesignNarrator
from edu_ga.topics.reliability.views.options import efficiency_steps, priced_sum
from edu_ga.topics.reliability.views.problem import DesignView
from edu_ga.topics.reliability.views.worksheet import Rows, Worksheet
from edu_ga.wording import counted, listed, number

MOST_LISTED = 10  # So small a pool is shown as a table alone.
TOUR = {
    "problem": ("The problem", "Spare units and better ones raise that, but use up resources."),
    "excess": ("The price of excess", "Each design decides for itself where the extra budget goes."),
    "efficiency": ("Ranking the options", "A gene holds a rank, and the search starts near rank 1."),
    "fitness": ("Fitness", "This decides each individual's slice of the wheel."),
    "neighbours": ("Local search", "Each survivor makes at most one such move in a generation."),
}


class DeNovoView(DesignView):
    problem: Budget

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording, Budget.from_json(recording.problem["budget"]))
        self.reference = ("optimum", recording.exact["objective"]) if recording.exact else None
        self.intro = Intro(
            f"{counted(len(self.system.counts), 'subsystem')} must all work. For each, choose a kind of unit and "
            "how many, to make the system most reliable. Each resource has an allowance, and an extra budget of "
            f"{number(self.problem.extra)} buys more of whichever runs short.",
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
            (
                f"{plain_name(name)} by {number(x)}"
                for name, x in zip(self.system.resources, bought, strict=True)
                if x
            ),
            2,
        )
        if not over:
            return (
                f"With {self.uses(totals)} it needs none of the extra budget. Its reliability is "
                f"{self.value(individual)}."
            )
        price = (
            f"It exceeds the allowance of {over}. The bill is {number(budget.bill(totals))}, of an extra "
            f"{number(budget.extra)}"
        )
        if not budget.feasible(totals):
            return f"{price}: too much, so it is infeasible, and scores 0."
        return f"{price}, so it is feasible. Its reliability is {self.value(individual)}."

    def build(self, individual: int) -> Moments:
        steps = super().build(individual)
        last = replace(
            steps[-1], question=lambda: self._question(individual), before=lambda: self._bare(individual)
        )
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
        text = f"It uses {facts}. How much of the extra budget does it spend?"
        return Question(text, answer, wrong, self._bare(individual)) if wrong and len(bought) <= 2 else None

    def _bare(self, individual: int) -> Panel:
        diagram = Diagram(self.system, self.choice(individual))
        return Panel("system", f"Design {self.name(individual)}", diagram.draw, sketch=diagram.sketch)


def _draw_pool(canvas: Canvas, box: Box, spent: Array, reliability: Array, fitness: Array) -> None:
    """Each individual is a dot, with a line down to the fitness that the penalty leaves it."""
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
        """The last stage shows the best design ever bred, so its caption is about that one."""
        view, history = self.view, self.history
        if not generation:
            return self.start()
        if generation < history.last or history.spread[generation, 0] == history.objective[history.best]:
            return super().progress(generation)
        optimum = f"; the optimum is {view.format(view.reference[1])}" if view.reference else ""
        return (
            f"After {counted(history.evaluations(generation), 'evaluation')} the best design found has reliability "
            f"{view.value(history.best)}{optimum}. It arose in generation {history.born(history.best)}, and the "
            "wheel lost it."
        )

    def named(self) -> dict[str, Example | Illustration]:
        view, budget, details = self.view, self.view.problem, self.view.recording.details
        named = super().named()
        named["excess"] = self.illustration("the price of excess, worked", lambda: excess_steps(view, budget))
        if view.is_ranked:
            named["efficiency"] = self.illustration(
                "options being ranked", lambda: efficiency_steps(view, budget), line=0
            )
        if self.search_path:
            named["move"] = self.illustration(
                "that survivor, before and after its move", lambda: [self._move()], IMPROVE
            )
        if view.recording.exact and details.get("split") is not None:
            named["split"] = self.illustration(
                "the budget split evenly, against shared",
                lambda: split_steps(view.system, budget, np.array(details["split"]), np.array(details["exact"])),
            )
        return named

    def _card(self, title: str, one: int) -> Card:
        view = self.view
        figures = f"reliability {view.value(one)}" if self.history.objective[one] else "infeasible"
        return Card(title, view.choice(one), figures, bars_of(view.system, view.problem, view.choice(one)))

    def _move(self) -> Moment:
        assert self.search_path
        child = self.improved(self.search_path[0])[self.search_path[2] - 1]
        cards = [self._card("Before the move", self.history.parents(child)[0]), self._card("After it", child)]
        return Moment("The move", self.improved_copy(child).caption, cards_panel(self.view.system, cards))

    def tour(self) -> list[Bookmark]:
        return self.tour_with(TOUR, without=["selection", "decoding", "last-improvement"])

    def before_after(self) -> Moment:
        cards = [
            self._card("Best at the start", self.history.leader(0)),
            self._card("Best found", self.history.best),
        ]
        return replace(super().before_after(), stage=cards_panel(self.view.system, cards))

    def clip(self) -> list[Stop]:
        """Spares pile up until the extra budget is spent."""
        view, history = self.view, self.history
        bill, moves = view.problem.bill(view.totals(history.best)), []
        if self.search_path:
            moves = [Stop(self.search_path, "Each survivor tries its neighbours, and takes the best feasible one.")]
        spent = f"The best design spends {number(bill)} of the extra budget of {number(view.problem.extra)}."
        return [
            Stop((0,), "Every subsystem must work. Spares help, but use up resources.", chart="chart"),
            *in_order([*moves, *improvement_stops(view, 4)[:-1]]),
            Stop(
                (history.last,), f"The best design found has reliability {view.value(history.best)}.", chart="chart"
            ),
            Stop(BEFORE_AFTER, spent if history.objective[history.best] else "No feasible design was found."),
        ]

    def fitness(self, generation: int) -> Moment:
        view, budget = self.view, self.view.problem
        members, totals = self.pool(generation)
        fitness, loads, feasible = budget.fitness(totals), budget.load(totals), budget.feasible(totals)
        reliability, fittest, whole = np.exp(totals[:, 0]), int(fitness.argmax()), number(budget.total)
        rows: Rows = [
            [
                view.name(member),
                f"{reliability[row]:.4f}",
                number(budget.bill(totals[row])),
                priced_sum(budget.prices, totals[row, 1:]),
                f"{fitness[row]:.4f}" if feasible[row] else Cell("infeasible: 0", "bad"),
            ]
            for row, member in enumerate(members)
        ]
        table = Table("Fitness", ["design", "reliability", "bill", "priced total", "fitness"], rows, fittest)
        infeasible = int((~feasible).sum())
        caption = (
            f"Fitness is reliability times the share of the whole budget used: {fitness.max():.4f} at best. "
            f"It is 0 for the infeasible: {infeasible or 'none'} of these {len(members)}."
        )

        def draw(canvas: Canvas, box: Box) -> None:
            chart, rest = box.cut_top(box.h - 150, 6)
            _draw_pool(canvas.scope("chart"), chart, 100 * loads / (budget.total or 1), reliability, fitness)
            draw_table(canvas, rest, table)

        stage = Panel("fitness", table.title, draw, table=lambda: table)
        if len(members) <= MOST_LISTED and feasible.any():
            lines = [
                f"whole budget = priced allowances ({priced_sum(budget.prices, budget.amounts)}) "
                f"+ extra {number(budget.extra)} = {whole}",
                f"{view.name(members[fittest])}: fitness = {reliability[fittest]:.4f} "
                f"× {number(loads[fittest])} / {whole} = {fitness[fittest]:.4f}",
            ]
            stage = Worksheet("", table, lines).panel("fitness")
        waiting = replace(table, columns=table.columns[:-1], rows=[row[:-1] for row in rows], current=None)
        return Moment(
            "Fitness",
            caption,
            stage,
            before=lambda: Worksheet("Parents and children", waiting).panel(),
            seconds=3.5,
        )
