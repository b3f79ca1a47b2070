"""Pictures that explain several objectives: no one best, what weights do, and the points that a run loses."""

from dataclasses import replace

from edu_ga.evolution.pareto import costs, front_indices
from edu_ga.scene.sketch import Table
from edu_ga.story.curves import Curve, curves_panel
from edu_ga.story.model import Moment
from edu_ga.topics.pareto.views.aside import Line
from edu_ga.topics.pareto.views.generation import GenerationFront
from edu_ga.topics.pareto.views.objective_space import Group, space_panel
from edu_ga.topics.pareto.views.problem import ParetoView
from edu_ga.topics.pareto.views.working import individuals
from edu_ga.wording import counted, number


def trade_off(view: ParetoView) -> Moment:
    first = GenerationFront(view, 0)
    ends, lines = (first.leaders[0], first.leaders[-1]), []
    groups = [Group(first.members.tolist(), "muted", radius=6)]
    for side, member in enumerate(ends):
        groups.append(Group([member], "ab"[side], "AB"[side], "badge", 12))
        lines += [
            Line(f"{'AB'[side]} is best in {view.names[side]}", bold=True),
            Line(f"  It {view.describe(member)}."),
        ]
        lines += [
            Line(f"  {name} {number(x)}")
            for name, x in zip(view.names, view.history.objective[member], strict=True)
        ]
    outcome = "None is best in both." if len(first.leaders) > 1 else "As it happens, one is best in both."
    caption = f"Each dot is a random {view.noun}, at its ({view.names[0]}, {view.names[1]}). {outcome}"
    title = f"The initial population: {individuals(view, first.members.tolist())}"
    return Moment("Two objectives", caption, space_panel(view, title, groups, aside=lines, exact=False))


def weights(view: ParetoView) -> Moment:
    members, (first, second) = view.history.alive(0), view.names
    groups, lines, winners = [Group(members, "muted", radius=6)], [], []
    for side, (a, b) in enumerate([(3, 1), (1, 3)]):
        winners.append(members[int((costs(view.points(0), view.maximise) @ (a, b)).argmin())])
        x, y = view.history.objective[winners[-1]]
        groups.append(Group(winners[-1:], "ab"[side], "AB"[side], "badge", 12))
        lines += [
            Line(f"Score {a} × {first} + {b} × {second}", bold=True),
            Line(f"  {'AB'[side]} wins: {a} × {number(x, 3)} + {b} × {number(y, 3)} = {number(a * x + b * y, 3)}"),
            Line(""),
        ]
    outcome = "Other weights pick another." if winners[0] != winners[1] else "Here both weightings agree."
    caption = f"A weighted sum picks one {view.noun}, and hides all the rest. {outcome}"
    return Moment("Weights", caption, space_panel(view, "Merging the objectives", groups, aside=lines, exact=False))


def exact_points(view: ParetoView) -> tuple[list[int], list[int]]:
    """By generation: how many points of the exact front are held, and how many have been held at some time."""
    exact, ever = set(map(tuple, view.exact.tolist())), set[tuple[float, ...]]()
    held, found = [], []
    for generation in range(view.history.last + 1):
        now = exact & set(map(tuple, view.points(generation).tolist()))
        ever |= now
        held.append(len(now))
        found.append(len(ever))
    return held, found


def lost(view: ParetoView) -> Moment:
    (held, found), last = exact_points(view), view.history.last
    curves = [
        Curve("exact front", [0, max(1, last)], [len(view.exact)] * 2, 1, "good"),
        Curve("ever found", range(last + 1), found, last, "warn"),
        Curve("still held", range(last + 1), held, last, "accent"),
    ]
    rows = [[str(g), str(found[g]), str(held[g])] for g in sorted({round(last * part / 6) for part in range(7)})]
    table = Table("Exact points", ["generation", "ever found", "still held"], rows)
    stage = curves_panel("lost", "Points of the exact front", "generation", curves, lambda x: min(round(x), last))
    caption = (
        f"Of the {counted(len(view.exact), 'exact point')} the run finds {found[-1] or 'none'}, and has lost "
        f"{found[-1] - held[-1] or 'none'} of those by the end."
    )
    return Moment("Found and lost", caption, replace(stage, table=lambda: table))


def elite(view: ParetoView, generation: int, kept: list[int]) -> Moment:
    """Who of the generation before passed on untouched."""
    rest = list(view.history.alive(generation - 1))
    for member in kept:
        rest.remove(member)
    leaders = set(front_indices(view.history.objective[kept], view.maximise).tolist())
    first, then = (
        [each for place, each in enumerate(kept) if (place in leaders) == lead] for lead in (True, False)
    )
    groups = [
        Group(rest, "faint", "not kept", radius=4.5),
        Group(then, "warn", "elite: the next fronts", "diamond", 5),
        Group(first, "accent", "elite: the front", radius=8),
    ]
    caption = (
        f"An elite of {len(kept):,} passes on untouched: first one individual for each point of the front, then "
        "the front of those who are left, and so on."
    )
    return Moment(
        "The elite",
        caption,
        space_panel(view, f"The elite of generation {generation - 1}", groups, exact=not view.is_small),
    )
