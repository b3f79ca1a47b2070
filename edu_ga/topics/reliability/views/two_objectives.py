"""The story of chapter 8: reliability against cost, with an archive of the designs that nothing beats."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import axes
from edu_ga.scene.sketch import Table
from edu_ga.story.ga.population.panels import population_panel
from edu_ga.story.model import Intro, Moment, Panel, Question, Story, Trend
from edu_ga.topics.reliability.methods.archive import compromise
from edu_ga.topics.reliability.methods.problems import Standardised, Tradeoff
from edu_ga.topics.reliability.views.archive import MOST_DOTS, Archive
from edu_ga.topics.reliability.views.diagram import Diagram
from edu_ga.topics.reliability.views.hybrid_story import DesignNarrator
from edu_ga.topics.reliability.views.problem import DesignView
from edu_ga.wording import counted, listed, number, percent, signed

REACH = 3.2  # standard deviations, on each axis of the standardised picture


class TradeoffView(DesignView):
    problem: Tradeoff

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording, Tradeoff(**recording.problem["tradeoff"]))
        self.intro = Intro(
            f"{counted(len(self.system.counts), 'subsystem')} must all work, and spare units cost "
            "money. No design is "
            "both the cheapest and the most reliable, so the answer is a front: the designs that nothing "
            "beats in both.",
            "The population goes where the weight λ sends it. Watch the archive that it leaves behind "
            "grow toward the "
            "exact front.",
        )

    def build_caption(self, individual: int) -> str:
        totals, problem = self.totals(individual), self.problem
        over = [
            f"{number(limit)} on {self.system.resources[column - 1]}"
            for column, limit in zip(problem.limited, problem.limits, strict=True)
            if round(totals[column], 8) > limit
        ]
        if not problem.feasible(totals):
            return f"With {self.uses(totals)} it breaks the limit of {listed(over, 2)}, so it is infeasible."
        return f"It has reliability {self.value(individual)} with {self.uses(totals)}, within the limits."


class TradeoffNarrator(DesignNarrator):
    view: TradeoffView

    def __init__(self, view: TradeoffView) -> None:
        super().__init__(view)
        self.archive = Archive(view, view.problem)
        self.code = [*self.code, "  archive what nothing beats"]

    def story(self) -> Story:
        shares = self.archive.shares
        return replace(
            super().story(),
            improvements=(np.flatnonzero(np.diff(shares) > 0) + 1).tolist(),
            trend=Trend("hypervolume %", (100 * shares).tolist()),
        )

    def shown(self, generation: int, focus: Hashable) -> int:
        members = self.archive.members(generation)
        if isinstance(focus, int) and focus in {*members, *self.history.alive(generation)}:
            return focus
        if not members:
            return self.history.leader(generation)
        return compromise(self.history, self.view.coding, self.view.problem, members)

    def generation(self, generation: int, focus: Hashable) -> Moment:
        view, shown = self.view, self.shown(generation, focus)
        moment, diagram = super().generation(generation, None), Diagram(view.system, view.choice(shown))
        cost = number(view.totals(shown)[view.problem.cost])
        design = Panel("design", f"{view.value(shown)} for {self.archive.cost} {cost}", diagram.draw)
        clicked = f"Design {view.name(shown)}. {view.build_caption(shown)} Press W to watch it being built."
        return replace(
            moment,
            caption=clicked if shown == focus else moment.caption,
            stage=self.archive.panel(generation, shown, focus),
            strip=view.strip(shown),
            side=[self.archive.chart(generation), design, population_panel(view, generation, focus)],
            seconds=0.5 if generation else 1.4,
        )

    def progress(self, generation: int) -> str:
        if not generation:
            return self.start()
        archive = self.archive
        members, share = archive.members(generation), percent(archive.shares[generation])
        covers = f"The archive of {len(members)} dominates {share} of the area that {archive.against} does"
        if generation == self.history.last:
            exact = f"; {archive.on_front(generation) or 'none'} of its points lie on that front" * bool(
                len(archive.exact)
            )
            return f"After {counted(self.history.evaluations(generation), 'evaluation')}: {covers.lower()}{exact}."
        before = set(archive.members(generation - 1))
        joined, left = len(set(members) - before), len(before - set(members))
        change = (
            f"{counted(joined, 'new design')} entered, pushing out {left or 'none'}"
            if joined
            else "Nothing new entered"
        )
        return f"Reliability has weight λ = {self.view.problem.weight_in(generation):.2f}. {change}. {covers}."

    def fitness(self, generation: int) -> Moment:
        members, totals = self.pool(generation)
        evaluator = self.view.problem.evaluator_for(totals, generation)
        fittest = int(evaluator.fitness(totals).argmax())
        (gain, cost), weight = evaluator.scores(totals[fittest]), evaluator.weight
        caption = (
            f"Both objectives are measured in standard deviations from the mean, then weighted. The fittest scores "
            f"F = {weight:.2f} × ({signed(gain, 2)}) − {1 - weight:.2f} × ({signed(cost, 2)}) = "
            f"{number(evaluator.merit(totals[fittest]), 2)}."
        )

        def question() -> Question | None:
            guesses = [
                weight * gain - (1 - weight) * cost,
                weight * gain + (1 - weight) * cost,
                gain - cost,
                weight * gain,
            ]
            answer, *wrong = dict.fromkeys(number(guess, 2) for guess in guesses)
            text = (
                f"A design lies {signed(gain, 2)} standard deviations from the mean in reliability, and "
                f"{signed(cost, 2)} in cost. Reliability has weight λ = {weight:.2f}. What is its score F?"
            )
            return Question(text, answer, wrong) if wrong else None

        stage = self._standardised(members, totals, evaluator, fittest)
        return Moment("Standardise", caption, stage, question=question, seconds=4)

    def _standardised(self, members: list[int], totals: Array, evaluator: Standardised, fittest: int) -> Panel:
        scores, merit, feasible = evaluator.scores(totals), evaluator.merit(totals), evaluator.feasible(totals)

        def draw(canvas: Canvas, box: Box) -> None:
            span = (-REACH, REACH)
            plot = axes(
                canvas,
                box,
                span,
                span,
                f"{self.archive.cost}, in σ from the mean",
                "reliability (its logarithm), in σ from the mean",
            )
            plot.upright(canvas, "mean.cost", 0, "faint")
            plot.level(canvas, "mean.gain", 0, "faint")
            points = plot.points(*np.clip(scores[:, ::-1], *span).T).tolist()
            for index in range(min(len(members), MOST_DOTS)):
                tip = f"{self.view.name(members[index])}: " + (
                    f"F = {merit[index]:.2f}" if feasible[index] else "infeasible"
                )
                fill, stroke = ("accent", None) if feasible[index] else (None, "bad")
                canvas.circle(
                    f"member{index}", points[index], 5, fill=fill, stroke=stroke, width=2, alpha=0.7, tip=tip
                )
            canvas.circle("fittest", points[fittest], 11, stroke="warn", width=3)
            heading = np.array([evaluator.weight - 1, evaluator.weight])
            x, y = plot.at(*(2.6 * heading / np.hypot(*heading)))
            canvas.arrow("better", [plot.at(0, 0), (x, y)], "good", 3)
            canvas.text("better.name", (x, y - 14), "higher F", 16, "good", align="centre")

        def table() -> Table:
            rows = [
                [
                    self.view.name(member),
                    signed(gain, 2),
                    signed(cost, 2),
                    number(score, 2) if allowed else "infeasible",
                ]
                for member, (gain, cost), score, allowed in zip(members, scores, merit, feasible, strict=True)
            ]
            return Table("Standardised objectives", ["member", "ln R (σ)", "cost (σ)", "F"], rows, fittest)

        return Panel(
            "standardised", "Both objectives on one scale", draw, f"λ = {evaluator.weight:.2f}", table=table
        )
