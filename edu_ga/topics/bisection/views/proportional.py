"""The selection step when slices go by fitness, with or without a scaling window, instead of by rank."""

from collections.abc import Sequence
from dataclasses import replace

from edu_ga.evolution.scaling_window import ProportionalWheel
from edu_ga.story.ga.selection.ranking import Spin, spin_panel
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.bisection.views.problem import SplitView
from edu_ga.wording import counted, number, percent


def proportional_selection(view: SplitView, child: int, alive: Sequence[int], by_rank: Moment) -> Moment:
    """`by_rank` is the step as a rank wheel would show it, which lends its side panels and its line."""
    history, birth = view.history, child - len(view.history.births(0))
    baseline = float(history.table("baselines").at("cut", birth + 1))
    shares = ProportionalWheel(history.objective[list(alive)], baseline).shares
    spins = history.table("births").at("spins", birth)
    draws = [Spin(one, alive.index(one), spin) for one, spin in zip(history.parents(child), spins, strict=True)]
    source = "the weight of all edges"
    if view.settings.selection == "window":
        source = f"the worst cut of this generation and the {counted(view.settings.window, 'one')} before"

    def stage(count: int) -> Panel:
        return replace(spin_panel(view, shares, draws[:count]), title="Selection: slices in proportion to fitness")

    captions = [
        f"Fitness is how far a cut lies below {number(baseline)}, {source}. The best gets {percent(shares[0])} of "
        f"the wheel, and the worst {percent(shares[-1])}.",
        *(
            f"The needle stops {percent(draw.spin, 0)} of the way round: parent {name} is "
            f"{view.name(draw.member)}, with cut {view.value(draw.member)}."
            for name, draw in zip("AB", draws, strict=True)
        ),
    ]
    assert by_rank.inside
    steps = [
        replace(step, caption=caption, stage=stage(count), before=None if count == 2 else lambda: stage(0))
        for count, (step, caption) in enumerate(zip(by_rank.inside(), captions, strict=True))
    ]
    return replace(
        by_rank, caption=captions[0], stage=stage(2), inside=lambda: steps, before=lambda: stage(0), question=None
    )
