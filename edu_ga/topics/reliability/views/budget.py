"""The extra budget explained: the price of an excess, and splitting the budget against sharing it."""

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.reliability.methods.improvement import neighbours
from edu_ga.topics.reliability.methods.problems import Budget
from edu_ga.topics.reliability.model import System
from edu_ga.topics.reliability.views.bars import bars_of
from edu_ga.topics.reliability.views.cards import Card, cards_panel, reliability_of
from edu_ga.topics.reliability.views.diagram import Diagram, plain_name, quantity
from edu_ga.topics.reliability.views.problem import DesignView
from edu_ga.topics.reliability.views.series import snug
from edu_ga.topics.reliability.views.worksheet import ASKED, Rows, Worksheet
from edu_ga.wording import listed, number


def excess_steps(view: DesignView, budget: Budget) -> list[Moment]:
    """Two designs near the best: one that can pay for its excess, and one that only seems able to."""
    ranks = view.coding.ranks(view.history.genome(view.history.best)).astype(int)
    near = neighbours(view.coding, ranks, "pair")
    rows = np.tile(ranks, (len(near.totals) + 1, 1))
    rows[np.arange(len(near.totals))[:, None], near.groups] = near.ranks
    totals = view.coding.totals(rows)
    allowed, over = budget.feasible(totals), (budget.bought(totals) > 0).sum(axis=1)
    # The trap: setting an unused allowance against another resource's excess.
    seems_to_fit = (totals[:, 1:] - budget.amounts) @ budget.prices <= budget.extra
    merits = (np.where(allowed, 1 + over, 0), np.where(allowed, 0, 1 + seems_to_fit))
    picked = [int(np.lexsort((totals[:, 0], merit))[-1]) for merit in merits if merit.any()]
    return [_excess(view.system, budget, view.coding.order[view.coding.groups, rows[row] - 1]) for row in picked]


def _excess(system: System, budget: Budget, choice: Array) -> Moment:
    totals = system.totals(choice).round(8)
    bought, bill, allowed = budget.bought(totals), number(budget.bill(totals)), budget.feasible(totals)
    terms = [number(amount) for amount in bought * budget.prices]
    verdict = f"{'within' if allowed else 'more than'} the extra budget of {number(budget.extra)}"

    def sheet(solved: bool) -> Panel:
        rows: Rows = []
        for index, name in enumerate(system.resources):
            use, own, price = map(number, (totals[index + 1], budget.amounts[index], budget.prices[index]))
            excess = f"{use} − {own} = {number(bought[index])}" if bought[index] else "none"
            worked = [excess, f"{number(bought[index])} × {price} = {terms[index]}"]
            parts = " + ".join(number(option.uses[index]) for option in system.chosen(choice))
            rows.append(
                [
                    name,
                    f"{parts} = " * (1 < len(choice) <= 4) + use,
                    own,
                    price,
                    *(map(Cell, worked) if solved else [ASKED, ASKED]),
                ]
            )
        line = (
            f"bill = {' + '.join(terms)} = {bill}, {verdict}"
            if solved
            else f"The extra budget is {number(budget.extra)}."
        )
        table = Table("", ["", "uses", "allowance", "price", "excess".rjust(20), "to pay".rjust(18)], rows)
        headline, picture = ("feasible" if allowed else "infeasible") * solved, snug(Diagram(system, choice))
        short = len(rows) <= 2
        return Worksheet(
            "The price of excess", table, [line], picture if short else None, None, headline, True
        ).panel()

    unused = [
        plain_name(name)
        for name, left in zip(system.resources, budget.amounts - totals[1:], strict=True)
        if left > 0
    ]
    caption = f"The bill for the excess is {bill}, {verdict}: this design is {'' if allowed else 'in'}feasible."
    caption += f" Unused {listed(unused, 2)} earns nothing back." * bool(unused)
    return Moment("Excess", caption, sheet(True), before=lambda: sheet(False))


def split_steps(system: System, budget: Budget, split: Array, shared: Array) -> list[Moment]:
    """The exact optimum when the extra budget is split evenly beforehand, and when each design spends it."""
    fixed, names = budget.split_evenly(), system.resources
    values = [reliability_of(system, choice) for choice in (split, shared)]
    limits = listed(map(quantity, names, fixed.amounts), 2)
    paid = budget.bought(system.totals(shared)).round(8) * budget.prices
    spending = listed((f"{number(x)} on {plain_name(name)}" for name, x in zip(names, paid, strict=True) if x), 2)
    bill = " + ".join(
        f"{number(x / price)} × {number(price)}" for x, price in zip(paid, budget.prices, strict=True) if x
    )
    titles = (
        f"Split first: {number(budget.extra / len(names))} for each resource",
        f"Shared: a bill of {bill} = {number(paid.sum())}" if 0 < len(bill) < 24 else "Shared",
    )
    cards = [
        Card(title, choice, f"reliability {value}", bars_of(system, budget, choice)[: len(names)])
        for title, choice, value in zip(titles, (split, shared), values, strict=True)
    ]
    gain = f"reaches {values[1]}, against {values[0]}" if values[0] != values[1] else "is no more reliable"
    captions = [
        f"Spending {number(budget.extra / len(names))} on each resource raises the limits to {limits}. "
        f"The best design within them has reliability {values[0]}.",
        f"Free to choose, the best design spends {spending or 'nothing'}, and {gain}.",
    ]
    return [
        Moment(label, caption, cards_panel(system, cards[:count]))
        for count, (label, caption) in enumerate(zip(("Split", "Shared"), captions, strict=True), 1)
    ]
