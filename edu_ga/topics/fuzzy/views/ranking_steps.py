"""Steps 6 to 8 of the ranking heuristic: the start, and each exchange on the way into the bands."""

from dataclasses import replace

import numpy as np

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Span
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.topics.fuzzy.methods.ranking import Choice, Exchange, Ranking
from edu_ga.topics.fuzzy.views.gauges import Gauges
from edu_ga.topics.fuzzy.views.option_ranks import OptionRanks
from edu_ga.topics.fuzzy.views.ranking_problem import MOST_SPELT, end_of, written
from edu_ga.topics.fuzzy.views.working import answer, draw_enlarged, draw_large_table, is_wide, sketch_table
from edu_ga.topics.reliability.views.diagram import Diagram, option_label, option_words, subsystem_name
from edu_ga.wording import counted, number

WEIGH, RANGE, RANK, START, RESIDUALS, EXCHANGE, IMPROVE, DECIDE = range(8)
SCOPES = {
    1: "Each subsystem offers its next rank",
    -1: "No next rank helps and is new, so each offers the rank before",
    None: "No near rank helps and is new, so each offers any other",
}


def score_text(score: float) -> str:
    return f"{round(score, 3) + 0.0:+.3f}".replace("-", "−")


class RankingSteps:
    """The moments of the ranking heuristic, from its start to the first design inside the bands."""

    def __init__(self, ranking: Ranking, path: list[Choice], spans: list[Span]) -> None:
        self.ranking, self.path, self.spans = ranking, path, spans
        self.problem, self.system = ranking.problem, ranking.problem.system

    def gauges(self, choice: Choice, lit: int | None = None) -> Gauges:
        return Gauges(
            self.problem.wishes, self.spans, self.problem.values(choice), bands=self.ranking.bands, lit=lit
        )

    def headline(self, choice: Choice) -> str:
        outside = int(np.count_nonzero(self.ranking.residuals(self.problem.values(choice))))
        return f"{counted(outside, 'value')} outside" if outside else "all inside"

    def panel(self, choice: Choice, group: int | None = None, lit: int | None = None) -> Panel:
        """The chosen options beside their totals. `group` is the subsystem in view, and `lit` a criterion."""
        board, gauges = OptionRanks(self.ranking, choice, group), self.gauges(choice, lit)

        def draw(canvas: Canvas, box: Box) -> None:
            if is_wide(box):
                first, rest = box.cut_left(box.w * 0.44, 24)
            else:
                first, rest = box.cut_top(
                    min(1.3 * board.needs[1], max(box.h * 0.42, box.h - gauges.height - 10)), 10
                )
            draw_enlarged(canvas.scope("board"), first, board.draw, board.needs)
            gauges.draw_large(canvas, rest)

        def sketch(grid: Sketch) -> None:
            used = board.sketch(grid, max(1, grid.rows - 1 - len(gauges.wishes)))
            gauges.sketch(grid, used + 1)

        return Panel(
            "walk", "The chosen options, and each total against its band", draw, self.headline(choice), sketch
        )

    def largest(self, choice: Choice) -> tuple[int, str]:
        """The criterion with the largest residual, and that residual in words."""
        residuals = self.ranking.residuals(self.problem.values(choice))
        index = int(np.abs(residuals).argmax())
        side = "short of" if residuals[index] > 0 else "over"
        return index, f"{self.problem.wishes[index].name}, {number(abs(residuals[index]), 3)} {side} its band"

    def state(self, step: int) -> str:
        if self.ranking.inside(self.path[step]):
            return "Every value is inside its band."
        if step < len(self.path) - 1:
            return f"Furthest out is {self.largest(self.path[step])[1]}."
        return "The walk gives up short of the bands, and the most satisfying design that it passed goes on."

    def start(self) -> Moment:
        aim = (
            "Room left under a target counts as waste."
            if self.ranking.inside_bands
            else "No value may pass its limit."
        )
        caption = f"Every subsystem starts at rank 1. {aim} {self.state(0)}"
        return Moment(
            "Start", caption, self.panel(self.path[0]), side=self.side(self.path[0]), line=START, seconds=4
        )

    def offers(self, step: int) -> tuple[Exchange, list[Exchange], int | None]:
        """The exchange that was made, each subsystem's offer of the same kind, and how many ranks down that is."""
        before, after = self.path[step - 1 : step + 1]
        group = int(np.flatnonzero(np.not_equal(before, after))[0])
        order = self.ranking.order[group]
        moved = order.index(after[group]) - order.index(before[group])
        shift = moved if abs(moved) == 1 else None
        offers = sorted(self.ranking.exchanges(before, shift), key=lambda offer: (offer.helps, offer.score))
        made = next(offer for offer in offers if offer.made(before) == after)
        return made, sorted({offer.group: offer for offer in [*offers, made]}.values()), shift

    def scores_table(self, step: int, known: bool) -> Table:
        """A column for each value that is outside its band, as far as there is room."""
        before, (made, offers, _) = self.path[step - 1], self.offers(step)
        residuals = self.ranking.residuals(self.problem.values(before))
        outside = np.flatnonzero(residuals).tolist()
        shown, few = outside * (len(outside) <= 4), len(outside) <= 2

        def term(offer: Exchange, index: int) -> str:
            old, new = self.problem.table[offer.group, [before[offer.group] - 1, offer.option - 1], index]
            if not known:
                return f"{number(old, 3)} → {number(new, 3)}"
            high, low = (new, old) if residuals[index] > 0 else (old, new)
            scale = abs(self.ranking.scales[index])
            return (
                f"({number(high, 3)} − {number(low, 3)}) / {number(scale)}"
                if few
                else score_text((high - low) / scale)
            )

        rows: list[list[str | Cell]] = []
        for offer in offers:
            old, new = (self.system.options[offer.group][n - 1] for n in (before[offer.group], offer.option))
            labels = [
                each.design.name[:10] * (self.system.most_units == 1) or option_label(self.system, each)
                for each in (old, new)
            ]
            name = f"{self.system.subsystems[offer.group].name[:12]}: {' → '.join(labels)}"
            score = Cell(score_text(offer.score), None if offer.helps else "muted", bold=offer == made)
            rows.append([name, *(term(offer, index) for index in shown), score if known else answer("?")])
        criteria = [self.problem.wishes[index] for index in shown]
        columns = [
            "exchange",
            *(f"{each.name}, {end_of(each)}" if few else each.name for each in criteria),
            "score",
        ]
        return Table("Each exchange's score", columns, rows, offers.index(made) if known else None)

    def scores_panel(self, step: int, known: bool) -> Panel:
        before, table = self.path[step - 1], self.scores_table(step, known)
        gauges = self.gauges(before)

        def draw(canvas: Canvas, box: Box) -> None:
            top, rest = box.cut_top(min(box.h * 0.5, 44 * (len(table.rows) + 1)), 10)
            draw_large_table(canvas.scope("scores"), top, table)
            gauges.draw_large(canvas, rest.centred(min(rest.w, 900), rest.h))

        def sketch(grid: Sketch) -> None:
            sketch_table(grid, table)
            gauges.sketch(grid, len(table.rows) + 2)

        return Panel("scores", table.title, draw, self.headline(before), sketch, wants=700)

    def exchange(self, step: int) -> Moment:
        before, after = self.path[step - 1 : step + 1]
        made, offers, shift = self.offers(step)
        old, new = (option_words(self.system, self.system.chosen(choice)[made.group]) for choice in (before, after))
        name, (furthest, need) = subsystem_name(self.system, made.group), self.largest(before)
        rivals = [offer for offer in offers if offer != made]
        clear = all(offer.score < made.score - 1e-3 for offer in rivals)
        best = (
            "the best score"
            if all(o.score <= made.score for o in rivals)
            else "the best of those that help and are new"
        )
        giving = f", giving {written(self.ranking, after)}" * (len(after) <= MOST_SPELT)
        done = Moment(
            "Exchange", f"{name[0].upper()}{name[1:]} exchanges {old} for {new}{giving}. {self.state(step)}",
            self.panel(after, made.group), side=self.side(after), line=EXCHANGE,
            before=lambda: self.panel(before), seconds=2.5,
        )  # fmt: skip

        def question() -> Question | None:
            others = list(dict.fromkeys(subsystem_name(self.system, offer.group) for offer in rivals))[:3]
            text = f"{SCOPES[shift]}. Which has the best score?"
            workable = (
                clear and others and name not in others and len(self.scores_table(step, False).columns) in (3, 4)
            )
            return Question(text, name, others, self.scores_panel(step, False)) if workable else None

        steps = [
            Moment(
                "Residuals", (
                    "A residual is how far a value lies outside its band. "
                    f"The exchange must help the largest: {need}."
                ),
                self.panel(before, lit=furthest), side=self.side(before), line=RESIDUALS, seconds=3,
            ),
            Moment(
                "Scores",
                f"{SCOPES[shift]}, scored by how far it moves the outside values. "
                f"For {name} that is {score_text(made.score)}, {best}.",
                self.scores_panel(step, True), side=self.side(before), question=question,
                before=lambda: self.scores_panel(step, False), seconds=4,
            ),
            done,
        ]  # fmt: skip
        return replace(done, label=f"Exchange {step}", inside=lambda: steps)

    def side(self, choice: Choice) -> list[Panel]:
        return [Panel("system", "The system so far", Diagram(self.system, choice).draw)]
