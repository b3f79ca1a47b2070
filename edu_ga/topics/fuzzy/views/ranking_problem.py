"""The system to be designed: what is on offer, why the obvious choices fail, and how the options are ranked."""

from dataclasses import dataclass

import numpy as np

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.story.model import Lazy, Moment, Panel
from edu_ga.topics.fuzzy.methods.ranking import Choice, Ranking
from edu_ga.topics.fuzzy.model import Criterion
from edu_ga.topics.fuzzy.views.cards import Card, cards_panel
from edu_ga.topics.fuzzy.views.option_ranks import OptionRanks
from edu_ga.topics.fuzzy.views.standby_groups import system_panel
from edu_ga.topics.fuzzy.views.working import answer, draw_enlarged, table_panel
from edu_ga.topics.reliability.views.diagram import option_label, option_words, subsystem_name
from edu_ga.wording import listed, number

MOST_SPELT = 5  # subsystems, in a design that is written out
MOST_LISTED = 30  # subsystems, in the table of options


def written(ranking: Ranking, choice: Choice) -> str:
    """'(1, 3, 2)': the designs, or the units if only they vary. Long ones are not spelt out."""
    system = ranking.problem.system
    if len(choice) > MOST_SPELT:
        return "the design"
    labels = [
        option.design.name[:10] * (system.most_units == 1) or option_label(system, option).lstrip("D×")
        for option in system.chosen(choice)
    ]
    return f"({', '.join(labels)})"


def end_of(criterion: Criterion) -> str:
    """'limit 70' or 'worst 190': where its membership reaches 0."""
    return f"{'limit' if criterion.hard else 'worst'} {number(criterion.limit)}"


@dataclass(frozen=True, eq=False)
class RankingProblem:
    ranking: Ranking

    def options(self, line: int) -> Moment:
        """With spare units the system is drawn, and the table of all options lies inside."""
        problem, system = self.ranking.problem, self.ranking.problem.system
        names = [each.name for each in problem.wishes]
        rows = [
            [f"{system.subsystems[group].name[:12]}: {option_words(system, option)[:20]}", *map(number, values)]
            for group, options in enumerate(system.options[:MOST_LISTED])
            for option, values in zip(options, problem.table[group].tolist(), strict=False)
        ]
        table = Table("The options", ["", *names], rows)
        goals = listed((each.name for each in problem.wishes if not each.hard), 3)
        limits = listed((each.name for each in problem.wishes if each.hard), 3)
        scale = "" if problem.risk == 1 else f"{number(problem.risk)} "
        aims = f"We want low {goals}{f', within limits on {limits}' * bool(limits)}."
        risk = f"Risk is −{scale}ln(reliability), so it adds up over the subsystems."
        if system.most_units > 1:
            listing = Moment(
                "The options", f"Each subsystem takes one option. {risk}", table_panel("options", table)
            )
            caption = f"Every subsystem must work. How many units should each have? {aims}"
            return Moment(
                "The problem", caption, system_panel(system), line=line, inside=lambda: [listing], seconds=5
            )
        cards = {
            subsystem_name(system, group): [
                Card(option_words(system, option), category(group), values)
                for option, values in zip(options, problem.table[group].tolist(), strict=False)
            ]
            for group, options in enumerate(system.options[:MOST_LISTED])
        }
        stage = cards_panel(table, cards, names)
        return Moment("The problem", f"Each subsystem takes one option. {aims} {risk}", stage, line=line, seconds=5)

    def extremes(self) -> Moment:
        """For each criterion, the design that takes every subsystem's best option for it alone."""
        problem, rows, broken = self.ranking.problem, list[list[str | Cell]](), 0
        groups, criteria = np.arange(len(problem.table)), problem.wishes[:3]
        for index, aim in enumerate(criteria[:2]):
            choice = (aim.sign * problem.table[..., index]).argmax(axis=1) + 1
            cells = [
                Cell(
                    f"{' + '.join(number(term, 3) for term in terms)} = " * (len(groups) <= 3)
                    + number(terms.sum()),
                    "bad" if each.membership(terms.sum()) < 1e-9 else None,
                    bold=bool(each.membership(terms.sum()) < 1e-9),
                )
                for each, terms in zip(criteria, problem.table[groups, choice - 1].T, strict=False)
            ]
            rows.append([f"{'most' if aim.rising else 'least'} {aim.name}", *cells])
            broken += bool(problem.broken(choice))
        table = Table("", ["in every part", *(f"{each.name}, {end_of(each)}" for each in criteria)], rows)
        caption = (
            "Each row looks after one quantity and ignores the others. A total in red has membership 0. "
            f"Designs here that break a limit: {broken}."
        )
        return Moment("One thing at a time", caption, table_panel("extremes", table), seconds=5)

    def ranks(self, line: int) -> Moment:
        caption = (
            "An option's index γ adds up its values, each as a share of that quantity's limit or worst value. "
            "In each subsystem, the lowest γ has rank 1."
        )
        board = OptionRanks(self.ranking)

        def draw(canvas: Canvas, box: Box) -> None:
            draw_enlarged(canvas, box, board.draw, board.needs)

        def sketch(grid: Sketch) -> None:
            board.sketch(grid, grid.rows)

        return Moment(
            "Ranks", caption, Panel("ranks", "Options ranked by γ, lowest first", draw, sketch=sketch), line=line,
            inside=lambda: Lazy(len(self.ranking.order), self.gammas), before=lambda: self.options(line).stage,
            seconds=4,
        )  # fmt: skip

    def gammas(self, group: int) -> Moment:
        ranking, problem, system = self.ranking, self.ranking.problem, self.ranking.problem.system
        name, order, few = subsystem_name(system, group), ranking.order[group], len(problem.wishes) <= 3

        def stage(known: bool) -> Panel:
            rows: list[list[str | Cell]] = []
            for place, option in enumerate(system.options[group]):
                terms = [
                    number(value, 3)
                    if not known
                    else f"{number(value, 3)} / {number(scale)} = " * few + f"{value / scale:.3f}"
                    for value, scale in zip(problem.table[group, place], ranking.scales, strict=True)
                ]
                results = (f"{ranking.gamma[group, place]:.3f}", str(order.index(place + 1) + 1))
                label = option_words(system, option) if few else option_label(system, option)
                rows.append([label, *terms, *(answer(text if known else "?") for text in results)])
            columns = [f"{each.name}, {end_of(each)}" if few else each.name for each in problem.wishes]
            title = f"{name}: γ is the sum of value / (limit or worst)"
            return table_panel(
                "gamma", Table(title, [name * few, *columns, "γ", "rank"], rows, order[0] - 1 if known else None)
            )

        pairs = zip(problem.table[group, order[0] - 1], ranking.scales, strict=True)
        terms = [f"{number(value, 3)}/{number(scale, 3)}" for value, scale in pairs]
        caption = (
            f"{name}: rank 1 goes to {option_words(system, system.options[group][order[0] - 1])}, with γ = "
            f"{' + '.join(terms[:5])}{' + …' * (len(terms) > 5)} = {ranking.gamma[group, order[0] - 1]:.3f}."
        )
        return Moment(name, caption, stage(True), before=lambda: stage(False), seconds=3)
