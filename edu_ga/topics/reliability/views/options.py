"""A subsystem's options as tables: how reliable each is, its efficiency, and the gene that picks it."""

from collections.abc import Sequence

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.colours import category
from edu_ga.scene.genes import Gene
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Moment
from edu_ga.topics.reliability.methods.problems import Budget
from edu_ga.topics.reliability.model import PARALLEL, Option, System
from edu_ga.topics.reliability.views.diagram import Diagram, option_name, power, subsystem_name, why_reliable
from edu_ga.topics.reliability.views.problem import DesignView
from edu_ga.topics.reliability.views.series import Draw, snug, spelled
from edu_ga.topics.reliability.views.worksheet import Rows, Worksheet
from edu_ga.wording import counted, number

FEW = 6  # subsystems whose names and options fit across a table


def _beside_table(
    system: System, choice: Array, lit: Sequence[int] = (), genes: Sequence[Gene] = ()
) -> Draw | None:
    """The design's diagram, if it is small enough to share the stage."""
    return snug(Diagram(system, choice, lit=lit), genes) if len(choice) <= FEW else None


def priced_sum(prices: Array, amounts: Sequence[float] | Array) -> str:
    """'3×4 + 2×6 = 24'. A long sum is left out."""
    terms = " + ".join(f"{number(price)}×{number(amount)}" for price, amount in zip(prices, amounts, strict=True))
    return f"{terms} = " * (len(prices) <= 3) + number(float(prices @ np.asarray(amounts)))


def _digits(efficiency: float) -> str:
    return f"{efficiency:.4f}" if 0.01 <= efficiency < 1 else number(efficiency, 3)


def _worked(option: Option) -> str:
    fails = number(1 - option.design.reliability)
    spared = option.design.kind == PARALLEL and option.units > 1
    return f"1 − {fails}{power(option.units)} = " * spared + number(option.reliability)


def options_moment(system: System) -> Moment:
    """The weakest subsystem's options, with the first that has a spare worked out."""
    group = int(system.table[:, 0, 0].argmin())
    options, name = system.options[group], subsystem_name(system, group)
    place = next((index for index, option in enumerate(options) if option.units > 1), 0)
    choice = np.where(np.arange(len(system.counts)) == group, place + 1, 1)
    rows: Rows = [[option_name(system, each), _worked(each), *map(number, each.uses[:3])] for each in options]
    table = Table("", ["option", "reliability", *system.resources[:3]], rows, place)
    sheet = Worksheet(
        f"{name}: {counted(len(options), 'option')}", table, (), _beside_table(system, choice, [group])
    )
    caption = f"{name} with {counted(options[place].units, 'unit')}. {why_reliable(options[place])}"
    return Moment("Options", caption, sheet.panel())


def efficiency_steps(view: DesignView, budget: Budget) -> list[Moment]:
    """Eq. 7.19 for the first subsystem whose first option is not its most efficient."""
    system, group = view.system, int((view.coding.order[:, 0] != 1).argmax())
    options, name = system.options[group], subsystem_name(system, group)
    order, top = view.coding.order[group].tolist(), int(view.coding.order[group, 0]) - 1
    priced: Rows = [
        [
            option_name(system, each),
            number(each.reliability),
            *map(number, each.uses[:2]),
            priced_sum(budget.prices, each.uses),
        ]
        for each in options
    ]
    totals = [number(float(budget.prices @ each.uses)) for each in options]
    scores = [_digits(score) for score in view.efficiency[group]]
    ranked: Rows = [
        [
            *priced[row][:2],
            f"{1 + np.log(each.reliability):.3f}",
            totals[row],
            scores[row],
            Cell(str(order.index(row + 1) + 1), bold=True),
        ]
        for row, each in enumerate(options)
    ]
    first = Table("", [name, "reliability R", *system.resources[:2], "priced total"], priced)
    second = Table("", [name, "reliability R", "1 + ln R", "priced total", "efficiency", "rank"], ranked, top)
    worked = f"(1 + ln {number(options[top].reliability)}) / {totals[top]} = {scores[top]}"
    line = f"efficiency = (1 + ln R) / priced total = {worked}"
    caption = (
        f"Efficiency is reliability for the resources used. {name}'s most efficient option, "
        f"{option_name(system, options[top])}, gets rank 1."
    )
    return [
        Moment(
            "Priced totals",
            "An option's priced total is all that it uses, at the prices.",
            Worksheet("", first).panel(),
        ),
        Moment("Efficiency", caption, Worksheet("", second, [line]).panel()),
    ]


def genes_moment(view: DesignView, individual: int) -> Moment:
    """Every subsystem's options by rank, with those that the individual's genes pick."""
    system, coding = view.system, view.coding
    ranks, rows = coding.ranks(view.history.genome(individual)).tolist(), Rows()
    for rank in range(1, int(system.counts.max()) + 1):
        rows.append([str(rank)])
        for group, options in enumerate(system.options):
            label = option_name(system, options[coding.order[group, rank - 1] - 1]) if rank <= len(options) else ""
            rows[-1].append(Cell(label, fill=category(group) if ranks[group] == rank else None))
    genes = view.genes(view.history.genome(individual))
    table = Table("", [view.gene_word, *(subsystem_name(system, group) for group in coding.groups)], rows)
    sheet = Worksheet(
        "", table, (), _beside_table(system, view.choice(individual), genes=genes), aside=[spelled(genes)]
    )
    caption = (
        f"Each gene of {view.name(individual)} picks one option of its subsystem, by {view.gene_word}. "
        f"The first gene is {ranks[0]}, so {subsystem_name(system, 0)} gets {view.option_at(0, ranks[0])}."
    )
    return Moment("Genes", caption, sheet.panel(), view.strip(individual))
