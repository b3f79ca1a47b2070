"""Steps 5 to 8 of the ranking heuristic: the ranks, the start, and each exchange."""

from dataclasses import replace

import numpy as np

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Span
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.scene.table import draw_table
from edu_ga.story.model import Lazy, Moment, Panel, Question
from edu_ga.topics.fuzzy.methods.ranking import Choice, Exchange, Ranking
from edu_ga.topics.fuzzy.views.gauges import Gauges
from edu_ga.topics.fuzzy.views.option_ranks import OptionRanks, offer_score
from edu_ga.topics.reliability.views.diagram import Diagram, option_label, option_words, subsystem_name
from edu_ga.wording import counted, number

WEIGH, RANGE, RANK, START, RESIDUALS, EXCHANGE, IMPROVE, DECIDE = range(8)


def written(ranking: Ranking, choice: Choice) -> str:
    """'(1, 3, 2)': the designs, or the units if only they vary. Long ones are not spelt out."""
    system = ranking.problem.system
    if len(choice) > 5:
        return "the design"
    labels = [option_label(system, option) for option in system.chosen(choice)]
    return f"({', '.join(label.removeprefix('D').removeprefix('×') for label in labels)})"


def table_panel(name: str, table: Table) -> Panel:
    return Panel(name, table.title, lambda canvas, box: draw_table(canvas, box, table), table=lambda: table)


class RankingSteps:
    """The moments of the ranking heuristic, from its start to the first design inside the bands."""

    def __init__(self, ranking: Ranking, path: list[Choice], spans: list[Span]) -> None:
        self.ranking, self.path, self.spans = ranking, path, spans
        self.problem, self.system = ranking.problem, ranking.problem.system

    def ranks(self) -> Moment:
        board = OptionRanks(self.ranking)
        stage = Panel(
            "walk",
            "Options ranked by γ, lowest first",
            board.draw,
            sketch=lambda grid: self._sketch(grid, board, None),
        )
        caption = (
            "An option's index γ adds up its values, each as a share of that wish's worst value or "
            "limit. The lower it "
            "is, the leaner the option, and the higher its rank."
        )
        return Moment(
            "Ranks", caption, stage, line=RANK, inside=lambda: Lazy(len(self.path[0]), self._gammas), seconds=4
        )

    def _gammas(self, group: int) -> Moment:
        ranking, options = self.ranking, self.system.options[group]
        shares, names = self.problem.table[group] / ranking.scales, [wish.name for wish in self.problem.wishes]
        rows: list[list[str | Cell]] = [
            [
                f"{rank}. {option_label(self.system, options[place - 1])}",
                *(f"{share:.3f}" for share in shares[place - 1]),
                Cell(f"{ranking.gamma[group, place - 1]:.3f}", bold=True),
            ]
            for rank, place in enumerate(ranking.order[group], 1)
        ]
        first, name = ranking.order[group][0] - 1, subsystem_name(self.system, group)
        terms = [
            f"{number(value, 3)}/{number(scale, 3)}"
            for value, scale in zip(self.problem.table[group, first], ranking.scales, strict=True)
        ]
        caption = (
            f"{name}: rank 1 goes to {option_words(self.system, options[first])}, with γ = "
            f"{' + '.join(terms[:5])}{' + …' * (len(terms) > 5)} = {ranking.gamma[group, first]:.3f}."
        )
        table = Table(f"{name}: each value as a share of its limit", ["rank", *names, "γ"], rows, 0)
        return Moment(name, caption, table_panel("gamma", table), seconds=3)

    def panel(self, board: OptionRanks, lit: int | None = None, residuals: bool = True) -> Panel:
        assert board.choice
        values = self.problem.values(board.choice)
        gauges = Gauges(
            self.problem.wishes, self.spans, values if residuals else (), bands=self.ranking.bands, lit=lit
        )

        def draw(canvas: Canvas, box: Box) -> None:
            top, rest = box.cut_top(min(board.height, max(box.h * 0.42, box.h - gauges.height - 10)), 10)
            board.draw(canvas.scope("board"), top)
            gauges.draw(canvas, rest)

        outside = int(np.count_nonzero(self.ranking.residuals(values)))
        headline = f"{counted(outside, 'value')} outside" if outside else "all inside"
        return Panel(
            "walk",
            "Ranks, and each value's band",
            draw,
            headline * residuals,
            lambda grid: self._sketch(grid, board, gauges),
        )

    def _sketch(self, grid: Sketch, board: OptionRanks, gauges: Gauges | None) -> None:
        used = board.sketch(grid, max(1, grid.rows - 1 - (len(gauges.wishes) if gauges else 0)))
        if gauges:
            gauges.sketch(grid, used + 1)

    def largest(self, choice: Choice) -> tuple[int, str]:
        """The wish with the largest residual, and that residual in words."""
        residuals = self.ranking.residuals(self.problem.values(choice))
        index = int(np.abs(residuals).argmax())
        way = "rise" if residuals[index] > 0 else "fall"
        return index, f"{self.problem.wishes[index].name} must {way} by {number(abs(residuals[index]), 3)}"

    def state(self, step: int) -> str:
        if self.ranking.inside(self.path[step]):
            return "Every value is inside its band."
        if step < len(self.path) - 1:
            return f"Next, {self.largest(self.path[step])[1]}."
        return "The walk gives up short of the bands, and the most satisfying design that it passed goes on."

    def start(self) -> Moment:
        caption = (
            "Every subsystem starts at rank 1. The method now seeks a design with every value inside its band. "
            f"{self.state(0)}"
        )
        return Moment(
            "Start",
            caption,
            self.panel(OptionRanks(self.ranking, self.path[0])),
            side=self.side(self.path[0]),
            line=START,
            seconds=4,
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

    def exchange(self, step: int) -> Moment:
        before, after = self.path[step - 1 : step + 1]
        made, offers, shift = self.offers(step)
        old, new = (option_words(self.system, self.system.chosen(choice)[made.group]) for choice in (before, after))
        name, (wish, need) = subsystem_name(self.system, made.group), self.largest(before)
        scope = {
            1: "Each subsystem offers its next rank",
            -1: "No next rank helps and is new, so each offers the rank before",
            None: "No near rank helps and is new, so each offers any other",
        }[shift]
        best = (
            "has the best score"
            if made.score >= max(offer.score for offer in offers)
            else "has the best score of those that help and are new"
        )
        caption = (
            f"{name} exchanges {old} for {new}"
            + f", giving {written(self.ranking, after)}" * (len(after) <= 5)
            + f". {self.state(step)}"
        )
        done = Moment(
            "Exchange",
            caption,
            self.panel(OptionRanks(self.ranking, after, lit=made.group)),
            line=EXCHANGE,
            seconds=2.5,
        )

        def question() -> Question | None:
            others = [subsystem_name(self.system, offer.group) for offer in offers if offer.group != made.group][:3]
            stage = self.panel(OptionRanks(self.ranking, before, offers), wish)
            return (
                Question(f"{need[0].upper()}{need[1:]}. {scope}. Which exchange is made?", name, others, stage)
                if others
                else None
            )

        residuals = (
            f"A residual is how far a value lies from its band. The largest decides what must get better: {need}."
        )
        scores = (
            f"{scope}, scored by how far that moves all the values that are outside. {name} {best}: "
            f"{offer_score(made)}."
        )
        steps = [
            Moment(
                "Residuals",
                residuals,
                self.panel(OptionRanks(self.ranking, before), wish),
                line=RESIDUALS,
                seconds=3,
            ),
            Moment(
                "Scores",
                scores,
                self.panel(OptionRanks(self.ranking, before, offers, made.group), wish),
                question=question,
                seconds=4,
            ),
            done,
        ]
        steps[:2] = [replace(moment, side=self.side(before)) for moment in steps[:2]]
        return replace(done, label=f"Exchange {step}", side=self.side(after), inside=lambda: steps)

    def side(self, choice: Choice) -> list[Panel]:
        return [Panel("system", "The system so far", Diagram(self.system, choice).draw)]
