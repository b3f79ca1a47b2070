"""A round of chapter 5: the single exchanges that are tried, the design that results, and the decision."""

from dataclasses import replace

import numpy as np

from edu_ga.recording.model import Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.story.model import Lazy, Moment, Panel
from edu_ga.story.replacement import before_after
from edu_ga.topics.fuzzy.methods.ranking import Choice, Ranking, Trial
from edu_ga.topics.fuzzy.model import FuzzySystem, memberships, satisfaction
from edu_ga.topics.fuzzy.views.dialogue import Dialogue
from edu_ga.topics.fuzzy.views.gauges import Gauges, spans_of
from edu_ga.topics.fuzzy.views.memberships import membership_question
from edu_ga.topics.fuzzy.views.ranking_problem import MOST_SPELT, written
from edu_ga.topics.fuzzy.views.ranking_steps import DECIDE, IMPROVE
from edu_ga.topics.fuzzy.views.satisfaction import bars_panel, satisfaction_moment
from edu_ga.topics.fuzzy.views.standby_groups import groups_panel
from edu_ga.topics.fuzzy.views.working import draw_enlarged, is_wide, table_panel
from edu_ga.topics.reliability.views.diagram import Diagram, option_words, subsystem_name
from edu_ga.wording import listed, number


class RankingRounds:
    def __init__(self, recording: Recording) -> None:
        self.recording, self.dialogue = recording, Dialogue(recording)
        self.problem, told = FuzzySystem.from_json(recording.problem), recording.details["rounds"]
        self.ranking = Ranking(self.problem, recording.details["revised"], recording.parameters["inside_bands"])
        self.system, self.rounds = self.problem.system, self.dialogue.rounds
        self.paths: list[list[Choice]] = [[tuple(choice) for choice in data["path"]] for data in told]
        self.optima: list[Choice | None] = [data["exact"] and tuple(data["exact"]) for data in told]
        self.walked: list[Choice] = [tuple(choice) for choice in recording.arrays["walk"].tolist()]
        seen = [*self.walked, *(choice for each in self.paths for choice in each), *filter(None, self.optima)]
        self.spans = spans_of(self.problem.wishes, self.problem.values(np.array(seen)))

    def score(self, index: int, choice: Choice) -> float:
        return float(satisfaction(self.rounds[index].wishes, self.problem.values(choice)))

    def gauges(self, index: int, choice: Choice | None = None) -> Gauges:
        values = self.problem.values(choice) if choice else ()
        return Gauges(self.rounds[index].wishes, self.spans, values, action=self.dialogue.ask_about)

    def design_panel(self, index: int, choice: Choice, exact: Choice | None = None, known: bool = True) -> Panel:
        diagram, gauges = (
            Diagram(self.system, choice, None if self.system.most_units > 1 else 0),
            self.gauges(index, choice if known else None),
        )
        exact = exact if exact and self.score(index, exact) > self.score(index, choice) + 1e-9 else None
        gauges = replace(gauges, exact=self.problem.values(exact) if exact else ())
        needs = (125 * len(choice), 46 + 26 * self.system.most_units)

        def draw(canvas: Canvas, box: Box) -> None:
            if is_wide(box) and len(choice) <= MOST_SPELT:
                first, rest = box.cut_left(box.w * 0.38, 24)
                first = first.centred(first.w, min(first.h, 1.8 * needs[1]))
            else:
                first, rest = box.cut_top(min(box.h * 0.42, 70 + 30 * self.system.most_units), 10)
            draw_enlarged(canvas.scope("diagram"), first, diagram.draw, needs)
            gauges.draw_large(canvas, rest)

        def sketch(grid: Sketch) -> None:
            rows = max(2, min(self.system.most_units + 1, grid.rows - len(gauges.wishes) - 1))
            diagram.sketch(grid, 0, rows)
            gauges.sketch(grid, rows + 1)

        title = "The design" + f" {written(self.ranking, choice)}" * (len(choice) <= MOST_SPELT and not exact)
        title += f" ●, exact optimum ★ {self.score(index, exact):.3f}" if exact else ""
        return Panel("design", title, draw, f"satisfaction {self.score(index, choice):.3f}" * known, sketch)

    def against_optimum(self, index: int) -> str:
        choice, exact = self.paths[index][-1], self.optima[index]
        if not exact:
            return ""
        if self.score(index, exact) <= self.score(index, choice) + 1e-9:
            return " That is the exact optimum."
        where = f", at {written(self.ranking, exact)}" * (len(exact) <= MOST_SPELT)
        why = ", outside the bands" * (self.ranking.inside(choice) and not self.ranking.inside(exact))
        return f" The exact optimum is {self.score(index, exact):.4f}{where}{why}."

    def searches(self, index: int) -> int:
        return len(self.paths[index]) if self.ranking.revised else 1

    def round(self, index: int) -> Moment:
        path, searches = self.paths[index], self.searches(index)
        outcome = f"{'moves to' if len(path) > 1 else 'keeps'} {written(self.ranking, path[-1])}"
        opening = f"{self.dialogue.change(index)} The method" if index else "The last step"
        stage = self.design_panel(index, path[-1], self.optima[index])
        values, criteria = self.problem.values(path[-1]), self.rounds[index].wishes
        ramp = next((place for place, share in enumerate(memberships(criteria, values)) if 0.02 < share < 0.98), 0)
        unread = self.design_panel(index, path[-1], known=False)
        decision = Moment(
            "Decision", self.dialogue.verdict(index, values), stage, line=DECIDE, seconds=4, before=lambda: unread,
            question=lambda: membership_question(criteria[ramp], values[ramp], unread),
        )  # fmt: skip
        steps = Lazy(searches + 1, lambda step: self.trials(index, step) if step < searches else decision)
        caption = (
            f"{opening} {outcome}: satisfaction {self.score(index, path[-1]):.4f}.{self.against_optimum(index)}"
        )
        return Moment(
            f"Round {index + 1}", caption, stage, line=IMPROVE, inside=lambda: steps,
            before=lambda: self.design_panel(index, path[0]), seconds=4,
        )  # fmt: skip

    def trials(self, index: int, step: int) -> Moment:
        """Every single exchange, and the one that is made."""
        path, revised, criteria = self.paths[index], self.ranking.revised, self.rounds[index].wishes
        trials, chosen = self.ranking.trials(criteria, path[step]), path[min(step + 1, len(path) - 1)]
        merits = [f"{trial.merit:.3f}" if revised else number(round(-trial.merit, 9)) for trial in trials]
        place, shown = [trial.choice for trial in trials].index(chosen), len(criteria) * (len(criteria) <= 5)
        refusal = (
            "leaves a band" if self.ranking.inside_bands and self.ranking.inside(path[step]) else "not allowed"
        )
        measure = "satisfaction" if revised else "distance from the targets"
        title = (
            "Each neighbour"
            if revised
            else "Each exchange. Distance: each goal's weight × |value − target|, summed"
        )

        def stage(known: bool) -> Panel:
            rows: list[list[str | Cell]] = []
            for trial, merit in zip(trials, merits, strict=True):
                values, barred = self.problem.values(trial.choice), self._barred(path[step], trial)
                cells = [
                    Cell(
                        number(v) + f" → {criteria[i].membership(v):.2f}" * (revised and known and shown <= 3),
                        "bad" if known and i in barred else None,
                    )
                    for i, v in enumerate(values[:shown])
                ]
                if not revised and len(goals := self.rounds[index].goals) == 1:
                    merit = (
                        f"{number(goals[0].weight, 3)} × |{number(values[0])} − "
                        f"{number(goals[0].target)}| = {merit}"
                    )
                verdict = Cell(merit, bold=True) if trial.allowed else Cell(refusal, "bad")
                rows.append([self._change(path[step], trial.choice), *cells, verdict if known else "?"])
            columns = [
                "change" if revised else "exchange",
                *(each.name for each in criteria[:shown]),
                measure.split()[0],
            ]
            key = ": value → membership" * (revised and known and 0 < shown <= 3)
            return table_panel("trials", Table(title + key, columns, rows, place if known else None))

        caption = f"No allowed exchange has a better {measure} than the design's own {merits[0]}, so it stays."
        if place:
            caption = f"The best allowed exchange takes the {measure} from {merits[0]} to {merits[place]}."
            before, after = self.score(index, path[step]), self.score(index, chosen)
            if after < before - 5e-5:
                caption += f" But that is another measure: the satisfaction falls from {before:.4f} to {after:.4f}."
        label = f"Trials {step + 1}" if revised else "Trials"
        return Moment(label, caption, stage(True), before=lambda: stage(False), seconds=4)

    def _barred(self, origin: Choice, trial: Trial) -> list[int]:
        """The criteria that keep an exchange from being allowed."""
        if self.ranking.inside(origin):
            return [int(i) for i in np.flatnonzero(self.ranking.residuals(self.problem.values(trial.choice)))]
        broken = self.problem.broken(trial.choice)
        return [index for index, each in enumerate(self.problem.wishes) if each in broken]

    def _change(self, before: Choice, after: Choice) -> str:
        for group in np.flatnonzero(np.not_equal(before, after)).tolist():
            option = self.system.options[group][after[group] - 1]
            return f"{subsystem_name(self.system, group)}: {option_words(self.system, option)}"
        return "none"

    def satisfaction(self) -> Moment:
        """Of the design halfway along the first round."""
        choice = self.paths[0][len(self.paths[0]) // 2]
        options, risk = self.system.chosen(choice), self.problem.values(choice)[list(self.problem.columns).index(0)]
        whole = float(np.prod([option.reliability for option in options]))
        line = (
            f"reliability {' × '.join(number(option.reliability) for option in options)} = {number(whole)},   "
            f"risk = −ln {number(whole)} = {number(risk)}"
        )
        parts = (f"{subsystem_name(self.system, g)}: {option_words(self.system, o)}" for g, o in enumerate(options))
        uses = zip(self.system.resources, np.transpose([option.uses for option in options]), strict=True)
        sums = ",   ".join(
            f"{name} {' + '.join(map(number, terms))} = {number(terms.sum())}" for name, terms in uses
        )
        opening = [line] * (self.problem.risk == 1 and len(choice) <= MOST_SPELT) + [sums] * (len(sums) < 70)
        return satisfaction_moment(self.gauges(0, choice), listed(parts, 3), opening)

    def beside_best(self) -> Moment:
        ends = {"The method's": self.paths[0][-1], "The best": self.optima[0] or self.paths[0][-1]}
        found, best = (bars_panel(self.gauges(0, choice), name) for name, choice in ends.items())
        moment = before_after(found, best, f"Each bar is a membership.{self.against_optimum(0)}")
        return replace(moment, label="Beside the best")

    def start_and_result(self) -> Moment:
        """With spare units, the two systems; otherwise their memberships."""
        ends = {"Start": self.walked[0], "Result": self.paths[0][-1]}
        if self.system.most_units > 1:
            measure, figures = "reliability", [float(np.exp(self.system.totals(c)[0])) for c in ends.values()]
            panels = [
                replace(
                    groups_panel(name, self.system, choice, [[]] * len(choice)), headline=f"{measure} {figure:.3f}"
                )
                for (name, choice), figure in zip(ends.items(), figures, strict=True)
            ]
        else:
            measure, figures = "satisfaction", [self.score(0, choice) for choice in ends.values()]
            panels = [bars_panel(self.gauges(0, choice), name) for name, choice in ends.items()]
        caption = f"From the start to the result, {measure} goes from {figures[0]:.3f} to {figures[1]:.3f}."
        return before_after(panels[0], panels[1], caption)
