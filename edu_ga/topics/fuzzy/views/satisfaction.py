"""A solution's memberships, and its satisfaction worked out from them."""

from dataclasses import replace

import numpy as np

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.scene.fonts import text_width
from edu_ga.story.model import Moment, Panel
from edu_ga.story.replacement import shows
from edu_ga.topics.fuzzy.model import memberships, satisfaction
from edu_ga.topics.fuzzy.views.gauges import Gauges
from edu_ga.topics.fuzzy.views.memberships import criterion_colour, worked_membership
from edu_ga.topics.fuzzy.views.working import Lines, answer, draw_enlarged, worked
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


def bars_panel(gauges: Gauges, title: str) -> Panel:
    """Only the memberships, a bar each: plain enough for a clip."""
    criteria, values = gauges.wishes, np.asarray(gauges.values)

    def draw(canvas: Canvas, box: Box) -> None:
        left = min(box.w / 2.5, 14 + max(text_width(each.name, 18) for each in criteria))
        rows = box.centred(box.w, min(box.h, 64 * len(criteria))).rows(len(criteria))
        for index, (each, share, row) in enumerate(zip(criteria, memberships(criteria, values), rows, strict=True)):
            inner, track = canvas.scope(f"criterion{index}"), row.trim(left, row.h * 0.14, 56, row.h * 0.14)
            inner.rect("lit", row.inset(-5, 0), 6, fill=pale("accent", 0.86) if index == gauges.lit else None)
            inner.text("name", (row.x, row.cy), each.name, 18, within=left - 6)
            inner.rect("track", track, 3, fill="well", tip=f"{each.name} {number(values[index])}")
            inner.rect("bar", track._replace(w=track.w * share), 3, fill=criterion_colour(index))
            inner.text("share", (row.right, row.cy), f"{share:.2f}", 18, align="right", face="bold")

    headline, needs = f"satisfaction {satisfaction(criteria, values):.3f}", (460, 34 * len(criteria))
    panel = Panel("bars", title, lambda c, box: draw_enlarged(c, box, draw, needs), headline, gauges.sketch)
    return shows(panel, title, marked=False)
