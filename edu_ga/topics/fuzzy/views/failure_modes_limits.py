"""Crisp against fuzzy limits (the end of §6.3.4), and a design's satisfaction worked out."""

from dataclasses import replace

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.fuzzy.methods.exact import extreme, most_satisfying
from edu_ga.topics.fuzzy.model import Criterion, FuzzySystem, memberships
from edu_ga.topics.fuzzy.views.gauges import Gauges, spans_of
from edu_ga.topics.fuzzy.views.memberships import criterion_colour, draw_membership, in_words
from edu_ga.topics.reliability.views.cards import Card, cards_panel, reliability_of
from edu_ga.topics.reliability.views.diagram import quantity
from edu_ga.topics.reliability.views.worksheet import Worksheet
from edu_ga.wording import listed, number


def card(problem: FuzzySystem, title: str, choice: Array) -> Card:
    system = problem.system
    uses = map(quantity, system.resources[:1], system.totals(choice)[1:])
    return Card(title, choice, ", ".join([f"reliability {reliability_of(system, choice)}", *uses]))


def _best_if_crisp(problem: FuzzySystem) -> Array | None:
    """The most reliable design within the limits as stated."""
    pairs = [(each, column) for each, column in zip(problem.wishes, problem.columns, strict=True) if each.hard]
    limits = [replace(each, limit=each.target) for each, _ in pairs]
    return extreme(problem.system, 0, 1, limits, [column for _, column in pairs]).choice


def crisp_moment(problem: FuzzySystem) -> Moment:
    """Both optima come from trying every design."""
    system, crisp, fuzzy = problem.system, _best_if_crisp(problem), most_satisfying(problem).choice
    assert fuzzy is not None  # A problem with no feasible design is refused before it is run.
    cards, value = [card(problem, "The optimum with fuzzy limits", fuzzy)], reliability_of(system, fuzzy)
    if crisp is None:
        caption = (
            f"With crisp limits, none of the {int(system.counts.prod()):,} designs is feasible. "
            f"With the tolerances, the optimum has reliability {value}."
        )
        return Moment("Crisp and fuzzy", caption, cards_panel(system, cards, 1))
    past = [
        f"{each.name} by {number(abs(amount - each.target))}"
        for each, amount in zip(problem.wishes, problem.values(fuzzy), strict=True)
        if each.hard and each.membership(amount) < 1
    ]
    how = f"oversteps the limit on {listed(past, 2)}" if past else "keeps every limit too"
    caption = (
        f"Crisp limits allow reliability {reliability_of(system, crisp)}. The fuzzy optimum {how}, and has {value}."
    )
    cards.insert(0, card(problem, "The most reliable within crisp limits", crisp))
    return Moment("Crisp and fuzzy", caption, cards_panel(system, cards))


def _ramp(criterion: Criterion, value: float) -> str:
    """The membership as a sum: how far along the ramp the value lies."""
    share, shown = float(criterion.membership(value)), number(value)
    if not 0 < share < 1:
        return f"membership of {criterion.name} = {share:.0f}, since {shown} is not on the slope"
    target, limit = number(criterion.target), number(criterion.limit)
    sum_ = (
        f"({shown} − {limit}) / ({target} − {limit})"
        if criterion.rising
        else f"({limit} − {shown}) / ({limit} − {target})"
    )
    return f"membership of {criterion.name} = {sum_} = {share:.2f}"


def satisfaction_steps(problem: FuzzySystem, best: Array) -> list[Moment]:
    """The best design's memberships and their weighted sum; then the same for the best within crisp limits."""
    criteria, rival = problem.wishes, _best_if_crisp(problem)

    def sheet(choice: Array, marked: int, lines: list[str]) -> Panel:
        values = problem.values(choice)

        def draw(canvas: Canvas, box: Box) -> None:
            for index, cell in enumerate(box.centred(box.w, min(box.h, 200)).columns(len(criteria), 30)):
                value = values[index] if index < marked else None
                draw_membership(canvas.scope(f"ramp{index}"), cell, criteria[index], criterion_colour(index), value)

        gauges = Gauges(criteria, spans_of(criteria), values[:marked])
        design = "A design with " + listed(map(quantity, (each.name for each in criteria), values), 2)
        return Worksheet(
            "",
            None,
            [design, *lines],
            draw,
            lambda grid: gauges.sketch(grid, 0),
            aside=[f"{each.name}: {in_words(each)}" for each in criteria[:2]],
        ).panel()

    def total(choice: Array) -> str:
        shares = memberships(criteria, problem.values(choice))
        terms = " + ".join(f"{number(each.weight, 2)} × {x:.2f}" for each, x in zip(criteria, shares, strict=True))
        return f"satisfaction = {terms} = {problem.satisfaction(choice):.2f}"

    def worked(choice: Array) -> list[str]:
        return [_ramp(each, value) for each, value in zip(criteria, problem.values(choice), strict=True)][:2]

    weights = listed(f"{number(each.weight, 2)} for {each.name}" for each in criteria)
    steps = [
        Moment(
            "Memberships",
            "A membership says how well a goal or a constraint is met, from 0 to 1.",
            sheet(best, len(criteria), worked(best)),
        ),
        Moment(
            "Satisfaction",
            f"Satisfaction adds up weight × membership. The weights are {weights}.",
            sheet(best, len(criteria), [total(best), ""]),
        ),
    ]
    if rival is None or problem.satisfaction(rival) >= problem.satisfaction(best):
        return steps
    caption = (
        f"The most reliable design within crisp limits has satisfaction {problem.satisfaction(rival):.2f}, "
        f"against {problem.satisfaction(best):.2f}."
    )
    stage = sheet(rival, len(criteria), [*worked(rival), total(rival)])
    return [
        *steps,
        Moment("A rival", caption, stage, before=lambda: sheet(rival, 0, [f"The weights are {weights}.", "", ""])),
    ]
