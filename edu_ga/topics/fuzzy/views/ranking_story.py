"""The story of chapter 5: the set-up, the walk into the bands, then round ▸ trials, exchange, decision."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import partial

import numpy as np

from edu_ga.recording.model import Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.story.model import Bookmark, Intro, Lazy, Moment, Panel, Story
from edu_ga.topics.fuzzy.methods.ranking import Choice, Ranking
from edu_ga.topics.fuzzy.model import FuzzySystem, memberships, satisfaction
from edu_ga.topics.fuzzy.views.dialogue import Dialogue
from edu_ga.topics.fuzzy.views.gauges import Gauges, spans_of
from edu_ga.topics.fuzzy.views.memberships import membership_question
from edu_ga.topics.fuzzy.views.ranking_steps import (
    DECIDE,
    IMPROVE,
    RANGE,
    WEIGH,
    RankingSteps,
    table_panel,
    written,
)
from edu_ga.topics.fuzzy.views.redundancy import RedundancyCurves
from edu_ga.topics.fuzzy.views.weights import weights_moment, weights_panel
from edu_ga.topics.reliability.views.diagram import Diagram, option_label, option_words, subsystem_name
from edu_ga.wording import counted, listed, number

CODE = [
    "weigh the wishes",
    "find ideal and worst values",
    "rank each subsystem's options",
    "start from rank 1",
    "while a value is off its band:",
    "  make the best exchange",
    "improve it for the goals",
    "not satisfied? weigh again",
]


class RankingNarrator:
    def __init__(self, recording: Recording) -> None:
        self.recording, self.dialogue = recording, Dialogue(recording)
        self.problem, told = FuzzySystem.from_json(recording.problem), recording.details["rounds"]
        self.ranking = Ranking(self.problem, recording.details["revised"], recording.parameters["inside_bands"])
        self.system, self.rounds = self.problem.system, self.dialogue.rounds
        self.paths: list[list[Choice]] = [[tuple(choice) for choice in data["path"]] for data in told]
        self.optima: list[Choice | None] = [data["exact"] and tuple(data["exact"]) for data in told]
        path = [tuple(choice) for choice in recording.arrays["walk"].tolist()]
        seen = [*path, *(choice for each in self.paths for choice in each), *filter(None, self.optima)]
        self.spans = spans_of(self.problem.wishes, self.problem.values(np.array(seen)))
        self.walk = RankingSteps(self.ranking, path, self.spans)
        levelling = [partial(RedundancyCurves(self.system).moment, WEIGH)] * (self.system.most_units > 1)
        weights = partial(weights_moment, self.rounds[0], self.dialogue.ask, WEIGH)
        self.opening: list[Callable[[], Moment]] = [
            self.options,
            *levelling,
            weights,
            self.ranges,
            self.walk.ranks,
            self.walk.start,
        ]
        self.first_round = len(self.opening) + len(path) - 1

    def story(self) -> Story:
        what = "how many units it gets" if self.system.most_units > 1 else "one of its designs"
        intro = Intro(
            f"{counted(len(self.system.counts), 'subsystem')} must all work. For each, choose {what}, to meet "
            f"{counted(len(self.problem.wishes), 'soft wish', 'soft wishes')} as well as can be. This is a "
            "heuristic: no GA.",
            "Watch the markers being walked into their bands, one exchange at a time, and then see how "
            "far that is from "
            "the exact optimum.",
        )
        length = self.first_round + len(self.rounds) + 1
        return Story(
            self.recording,
            length,
            self.moment,
            (self.first_round,),
            range(self.first_round, length - 1),
            intro=intro,
            tour=self.tour,
            asks=[self.dialogue.ask()],
        )

    def tour(self) -> list[Bookmark]:
        start = len(self.opening) - 1
        stops = [Bookmark((index,), step().label) for index, step in enumerate(self.opening) if index != start - 2]
        if self.first_round > start + 1:
            stops.append(Bookmark((start + 1, 2), "An exchange", "Only a few designs are ever looked at."))
        return [
            *stops,
            Bookmark((self.first_round, 1), "The final improvement"),
            Bookmark(
                (self.first_round,), "Beside the exact optimum", "A heuristic is quick, but promises nothing."
            ),
            Bookmark((self.first_round + len(self.rounds),), "Your turn"),
        ]

    def moment(self, index: int, focus: Hashable) -> Moment:
        round_, step = min(index - self.first_round, len(self.rounds) - 1), index - len(self.opening) + 1
        if index < len(self.opening):
            moment = self.opening[index]()
        elif round_ < 0:
            moment = self.walk.exchange(step)
        elif index < self.first_round + len(self.rounds):
            moment = self.round(round_)
        else:
            results = [self.problem.values(path[-1]) for path in self.paths]
            moment = self.dialogue.summary(
                results, [self.problem.values(c) if c else None for c in self.optima], DECIDE
            )
        side = [weights_panel(self.rounds[round_], self.dialogue.ask)] if round_ >= 0 else moment.side
        return replace(moment, code=CODE, side=side)

    def options(self) -> Moment:
        system = self.system
        rows: list[list[str | Cell]] = [
            [
                f"{system.subsystems[group].name[:12]}: {option_label(system, option)}",
                f"{option.reliability:.4f}",
                *map(number, option.uses),
            ]
            for group, options in enumerate(system.options[:30])
            for option in options
        ]
        goals = listed((wish.name for wish in self.problem.wishes if not wish.hard), 4)
        limits = listed((wish.name for wish in self.problem.wishes if wish.hard), 3)
        scale = "" if self.problem.risk == 1 else f"{number(self.problem.risk)} "
        caption = (
            "Each subsystem takes one option. The goals are low "
            f"{goals}{f', with limits on {limits}' * bool(limits)}. "
            f"Risk is −{scale}ln R, which adds up where reliabilities multiply."
        )
        table = Table("The options", ["subsystem: option", "reliability", *system.resources], rows)
        return Moment("The problem", caption, table_panel("options", table), line=WEIGH, seconds=5)

    def ranges(self) -> Moment:
        gauges, goal = (
            Gauges(self.problem.wishes, self.spans, action=self.dialogue.ask_about),
            self.problem.wishes[0],
        )
        count, total = self.recording.details["feasible"], int(np.prod(self.system.counts.astype(float)))
        kept = f"{count:,} of the {total:,} designs keep the limits. Among them" if count else "Within the limits"
        caption = (
            f"{kept}, {goal.name} runs from an ideal {number(goal.ideal or 0)} to a worst "
            f"{number(goal.limit)}. Each "
            "membership is 1 at its goal, and 0 at the worst value or the limit."
        )
        stage = Panel("wishes", "Every wish's membership", gauges.draw, table=gauges.table)
        return Moment("Ideal and worst", caption, stage, line=RANGE, seconds=4)

    def score(self, index: int, choice: Choice) -> float:
        return float(satisfaction(self.rounds[index].wishes, self.problem.values(choice)))

    def design_panel(self, index: int, choice: Choice, exact: Choice | None = None, known: bool = True) -> Panel:
        values, diagram = self.problem.values(choice), Diagram(self.system, choice)
        gauges = Gauges(
            self.rounds[index].wishes,
            self.spans,
            values if known else (),
            self.problem.values(exact) if exact else (),
            action=self.dialogue.ask_about,
        )

        def draw(canvas: Canvas, box: Box) -> None:
            top, rest = box.cut_top(min(box.h * 0.42, 70 + 30 * self.system.most_units), 10)
            diagram.draw(canvas.scope("diagram"), top)
            gauges.draw(canvas, rest)

        def sketch(grid: Sketch) -> None:
            rows = max(2, min(self.system.most_units + 1, grid.rows - len(values) - 1))
            diagram.sketch(grid, 0, rows)
            gauges.sketch(grid, rows + 1)

        title = "The design ●, exact optimum ◆" if exact else "The design"
        return Panel("design", title, draw, f"satisfaction {self.score(index, choice):.4f}" * known, sketch)

    def round(self, index: int) -> Moment:
        path, exact = self.paths[index], self.optima[index]
        score, against = self.score(index, path[-1]), ""
        if exact and self.score(index, exact) <= score + 1e-9:
            against = " That is the exact optimum."
        elif exact:
            why = ", outside the bands" * (self.ranking.inside(path[-1]) and not self.ranking.inside(exact))
            against = (
                f" The exact optimum is {self.score(index, exact):.4f}"
                + f", at {written(self.ranking, exact)}" * (len(exact) <= 5)
                + f"{why}."
            )
        outcome = (
            f"moves to {written(self.ranking, path[-1])}"
            if len(path) > 1
            else f"keeps {written(self.ranking, path[-1])}"
        )
        opening = f"{self.dialogue.change(index)} It" if index else "The final improvement"
        stage, searches = self.design_panel(index, path[-1], exact), len(path) if self.ranking.revised else 1
        values, wishes = self.problem.values(path[-1]), self.rounds[index].wishes
        ramp = next((place for place, share in enumerate(memberships(wishes, values)) if 0.02 < share < 0.98), 0)
        decision = Moment(
            "Decision",
            self.dialogue.verdict(index, values),
            stage,
            line=DECIDE,
            seconds=4,
            question=lambda: membership_question(
                wishes[ramp], values[ramp], self.design_panel(index, path[-1], known=False)
            ),
        )
        steps = Lazy(searches + 1, lambda step: self.trials(index, step) if step < searches else decision)
        caption = f"{opening} {outcome}: satisfaction {score:.4f}.{against}"
        return Moment(f"Round {index + 1}", caption, stage, line=IMPROVE, inside=lambda: steps, seconds=4)

    def trials(self, index: int, step: int) -> Moment:
        """Every single exchange, and the one that is made."""
        path, revised = self.paths[index], self.ranking.revised
        trials, chosen = (
            self.ranking.trials(self.rounds[index].wishes, path[step]),
            path[min(step + 1, len(path) - 1)],
        )
        refused = "leaves a band" if self.ranking.inside(path[step]) else "infeasible"
        merits = [f"{trial.merit:.4f}" if revised else number(-trial.merit) for trial in trials]
        rows: list[list[str | Cell]] = [
            [self._change(path[step], trial.choice), merit, "allowed" if trial.allowed else Cell(refused, "bad")]
            for trial, merit in zip(trials, merits, strict=True)
        ]
        place = [trial.choice for trial in trials].index(chosen)
        measure = "satisfaction" if revised else "weighted distance from the goals"
        title = (
            "Each exchange by one rank"
            if revised
            else "Each exchange, judged by the sum of weight × |value − goal|"
        )
        table = Table(title, ["exchange", measure, ""], rows, place)
        caption = f"No allowed exchange has a better {measure} than the design's own {merits[0]}, so it stays."
        if place:
            caption = f"The best allowed exchange takes the {measure} from {merits[0]} to {merits[place]}."
            before, after = self.score(index, path[step]), self.score(index, chosen)
            caption += f" Yet the satisfaction falls, from {before:.4f} to {after:.4f}." * (after < before)
        if place and not index and self.is_thesis():
            caption += " The thesis overlooks this move."
        return Moment(
            f"Trials {step + 1}" if revised else "Trials", caption, table_panel("trials", table), seconds=4
        )

    def is_thesis(self) -> bool:
        parameters = self.recording.parameters
        changed = "input" in self.recording.details or parameters["weights"] or parameters["goals"]
        return parameters["inside_bands"] and not (changed or self.ranking.revised)

    def _change(self, before: Choice, after: Choice) -> str:
        for group in np.flatnonzero(np.not_equal(before, after)).tolist():
            return (
                f"{subsystem_name(self.system, group)}: "
                f"{option_words(self.system, self.system.options[group][after[group] - 1])}"
            )
        return "none"
