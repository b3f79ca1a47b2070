"""A solution's satisfaction, worked out from its values."""

from dataclasses import replace

import numpy as np

from edu_ga.story.model import Moment, Panel
from edu_ga.topics.fuzzy.model import memberships, satisfaction
from edu_ga.topics.fuzzy.views.gauges import Gauges
from edu_ga.topics.fuzzy.views.memberships import worked_membership
from edu_ga.topics.fuzzy.views.working import Lines, answer, worked
from edu_ga.wording import number


def satisfaction_moment(gauges: Gauges, title: str, opening: Lines = ()) -> Moment:
    """`gauges` hold the solution's values, and `opening` says where they come from."""
    criteria, values = gauges.wishes, np.asarray(gauges.values)
    total, shares = float(satisfaction(criteria, values)), memberships(criteria, values)
    terms = [f"{number(round(each.weight, 3))} × {share:.2f}" for each, share in zip(criteria, shares, strict=True)]
    broken = [
        each.name for each, value in zip(criteria, values, strict=True) if each.hard and not each.tolerates(value)
    ]
    shown = sum(round(each.weight, 3) * round(share, 2) for each, share in zip(criteria, shares, strict=True))
    line = f"{' + '.join(terms)} {'=' if abs(shown - round(total, 3)) < 4e-4 else '≈'} {total:.3f}"
    line = f"0, as {broken[0]} is past its limit" if broken else line

    def stage(notes: list[str], result: str) -> Panel:
        panel = replace(gauges, notes=notes).panel(title)
        return worked(panel, [answer(f"satisfaction = {result}")], opening=opening)

    notes = [worked_membership(each, value) for each, value in zip(criteria, values, strict=True)]
    asked = [
        f"{number(value)} → ?   (weight {each.weight:.3f})" for each, value in zip(criteria, values, strict=True)
    ]
    caption = f"Each value gives a membership. Times their weights, these add up to the satisfaction: {total:.3f}."
    if broken:
        caption = f"A solution that breaks a constraint has no satisfaction, and {broken[0]} is past its limit."
    return Moment("Satisfaction", caption, stage(notes, line), before=lambda: stage(asked, "?"), seconds=5)
