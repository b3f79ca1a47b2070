"""The population panel, with clones grouped, and the family panel of a birth."""

from collections.abc import Callable, Hashable

from edu_ga.recording.decoded import THUMBNAILS
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale, ramp
from edu_ga.scene.fonts import text_width
from edu_ga.scene.genes import draw_genes
from edu_ga.scene.sketch import Table
from edu_ga.scene.subject import showing
from edu_ga.story.clicks import Focus
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Panel
from edu_ga.story.replacement import shows


def population_panel(
    view: ProblemView, generation: int, focus: Hashable = None, pick: Callable[[int], Hashable] = int
) -> Panel:
    """Pictures of the best distinct members, over a band in which every distinct member can be clicked.

    `pick` turns the member clicked into a focus.
    """
    history = view.history
    groups, size = history.distinct(generation), len(history.alive(generation))

    def tip(member: int, copies: int) -> str:
        clones = f", {copies} identical copies" if copies > 1 else ""
        return (
            f"{view.name(member)}: {view.objective} {view.value(member)}, born in generation "
            f"{history.born(member)}{clones}. Click to inspect it."
        )

    def draw(canvas: Canvas, box: Box) -> None:
        top, band = box.cut_top(box.h - 36, 4)
        if view.has_thumbnails:
            cells = top.grid(THUMBNAILS, 3, 4)
        else:
            cells = top.rows(max(min(size, 5), min(size, int(top.h // 30))), 2)
        labels = [
            view.value(member) + (f" ×{copies}" if copies > 1 else "") for member, copies in groups[: len(cells)]
        ]
        room = min(0.6 * box.w, max(104, *(text_width(label, 15) + 2 for label in labels)))
        for slot, ((member, copies), cell, label) in enumerate(zip(groups, cells, labels, strict=False)):
            fill = pale("accent", 0.8) if member == focus else None
            canvas.rect(f"slot{slot}", cell, 5, fill=fill, action=Focus(pick(member)), tip=tip(member, copies))
            inner, colour = canvas.scope(f"member{slot}"), "accent" if slot == 0 else "ink"
            if view.has_thumbnails:
                with showing(inner, member, marked=False):
                    view.thumbnail(inner, cell.trim(3, 3, 3, 19), member)
                inner.text("value", (cell.cx, cell.bottom - 9), label, colour=colour, align="centre", within=cell.w)
            else:
                with showing(inner, member, marked=False):
                    draw_genes(inner, cell.trim(3, 1, room + 6, 1), view.genes(history.genome(member)), widest=36)
                inner.text("value", (cell.right - room + 2, cell.cy), label, 15, colour, within=room)
        low, high = history.spread[:, 0].min(), history.spread[:, 2].max()
        if history.maximise:
            low, high = history.spread[:, 0].max(), history.spread[:, 2].min()
        x = band.x
        for slot, (member, copies) in enumerate(groups[:400]):
            width = band.w * copies / size
            shade = ramp((history.objective[member] - low) / (high - low or 1))
            canvas.rect(
                f"band{slot}", Box(x, band.y, max(1, width - 1), 14), fill=shade, width=2,
                stroke="ink" if member == focus else None, action=Focus(pick(member)), tip=tip(member, copies),
            )  # fmt: skip
            x += width
        canvas.text("distinct", (band.x, band.y + 26), f"{len(groups)} different among all {size}", colour="muted")

    def table() -> Table:
        rows = [[view.name(member), view.value(member), str(copies)] for member, copies in groups]
        current = next((row for row, (member, _) in enumerate(groups) if member == focus), None)
        return Table(
            f"Population: {len(groups)} different", ["individual", view.objective, "copies"], rows, current
        )

    panel = Panel("population", "Population, best first", draw, table=table)
    return shows(panel, f"generation {generation}", marked=False)


def family_panel(view: ProblemView, child: int, parents_known: int = 2, born: bool = True) -> Panel:
    """The parents and their child. Those that the story has not reached yet are left blank."""
    parents = view.history.parents(child)
    roles = ["Parent A", "Parent B"] if len(parents) == 2 else ["Original"]
    members = [
        (role, parent, index < parents_known)
        for index, (role, parent) in enumerate(zip(roles, parents, strict=True))
    ]
    members.append(("Child", child, born))

    def draw(canvas: Canvas, box: Box) -> None:
        across = box.w > 2.6 * box.h
        room = min(0.6 * box.w, max(104, *(text_width(view.value(member), 14) + 18 for _, member, _ in members)))
        cells = box.columns(len(members), 12) if across else box.rows(len(members), 6)
        for (role, member, known), cell, colour in zip(
            members, cells, [*"ab"[: len(parents)], "good"], strict=True
        ):
            words, picture = cell.cut_top(42) if across else cell.cut_left(room)
            inner = canvas.scope(role)
            inner.rect("mark", Box(words.x, words.cy - 17, 5, 34), 2, fill=colour)
            inner.text("role", (words.x + 12, words.cy - 9), role, face="bold")
            inner.text(
                "value", (words.x + 12, words.cy + 9), view.value(member) if known else "?", within=words.w - 12
            )
            if known:
                with showing(inner, member, marked=False):
                    view.thumbnail(inner, picture, member)

    def table() -> Table:
        rows = [[role, view.value(member) if known else "?"] for role, member, known in members]
        return Table("Family", ["", view.objective], rows)

    return Panel("family", f"Family, with each {view.objective}", draw, table=table)
