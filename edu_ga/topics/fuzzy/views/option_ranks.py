"""Each subsystem's options in the order of their ranks, with the chosen one marked."""

from collections.abc import Sequence
from dataclasses import dataclass

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category, on, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Sketch
from edu_ga.topics.fuzzy.methods.ranking import Choice, Exchange, Ranking
from edu_ga.topics.reliability.views.diagram import option_label, option_words, subsystem_name
from edu_ga.wording import number

LOWEST_ROW = 24
NARROWEST = 52


def offer_score(offer: Exchange) -> str:
    return f"{offer.score:+.3f}".replace("-", "−")


def window(count: int, most: int, around: int) -> range:
    """The `most` of `count` things that lie round one of them."""
    first = max(0, min(around - most // 2, count - most))
    return range(first, min(count, first + max(1, most)))


@dataclass(frozen=True, eq=False)
class OptionRanks:
    """Draws each subsystem's options in the order of their ranks."""

    ranking: Ranking
    choice: Choice | None = None
    offers: Sequence[Exchange] = ()  # at most one for each subsystem
    lit: int | None = None

    @property
    def height(self) -> float:
        """What it would like to have."""
        return 22 + 50 * len(self.ranking.order)

    def _ranks(self, group: int, most: int) -> range:
        order = self.ranking.order[group]
        return window(len(order), most, order.index(self.choice[group]) if self.choice else 0)

    def draw(self, canvas: Canvas, box: Box) -> None:
        system, orders = self.ranking.problem.system, self.ranking.order
        groups = window(len(orders), int((box.h - 22) // LOWEST_ROW), self.lit or 0)
        left = min(box.w / 4, 12 + max(text_width(subsystem_name(system, group), 15) for group in groups))
        area = box.trim(left, 22, 74)
        longest = max(map(len, orders))
        across = min(longest, int(area.w // NARROWEST))
        cells = area._replace(h=min(area.h, 112 * len(groups))).grid(len(groups) * across, across, 5)
        if across == longest:
            for rank, cell in enumerate(cells[:across], 1):
                canvas.text(f"rank{rank}", (cell.cx, box.y + 8), f"rank {rank}", colour="muted", align="centre")
        if len(groups) < len(orders):
            canvas.text("part", (box.x, box.y + 8), f"{len(groups)} of {len(orders)}", colour="muted")
        canvas.text("score", (box.right, box.y + 8), "score" * bool(self.offers), colour="muted", align="right")
        offers = {offer.group: offer for offer in self.offers}
        for line, group in enumerate(groups):
            inner, row, offer = canvas.scope(f"group{group}"), cells[line * across :][:across], offers.get(group)
            inner.text("name", (box.x, row[0].cy), subsystem_name(system, group), 15, within=left - 6)
            for rank, cell in zip(self._ranks(group, across), row, strict=False):
                self._draw_option(inner, cell, group, rank, offer)
            if offer:
                colour = "accent" if group == self.lit else "ink" if offer.helps else "muted"
                inner.text(
                    "score",
                    (box.right, row[0].cy),
                    offer_score(offer),
                    16,
                    colour,
                    align="right",
                    face="bold" if group == self.lit else "sans",
                )

    def _draw_option(self, canvas: Canvas, cell: Box, group: int, rank: int, offer: Exchange | None) -> None:
        system, place = self.ranking.problem.system, self.ranking.order[group][rank]
        option, gamma = system.options[group][place - 1], f"γ {self.ranking.gamma[group, place - 1]:.3f}"
        chosen = bool(self.choice and self.choice[group] == place)
        fill = category(group) if chosen else pale(category(group), 0.78 if self.choice else 0.4)
        canvas.rect(
            f"option{place}", cell, 6, fill=fill, tip=f"Rank {rank + 1}: {option_words(system, option)}, {gamma}"
        )
        if chosen:
            canvas.rect("chosen", cell, 6, stroke="ink", width=3)
        if offer and offer.option == place:
            canvas.rect(
                "offer",
                cell,
                6,
                stroke="accent" if group == self.lit else "faint",
                width=3 if group == self.lit else 2,
            )
        lines = [option_words(system, option) if cell.w > 130 else option_label(system, option)]
        lines += [gamma] * (cell.h >= 38 and cell.w >= 62)
        for line, text in enumerate(lines):
            at = (cell.cx, cell.cy + (line - (len(lines) - 1) / 2) * 18)
            canvas.text(
                f"text{place}.{line}",
                at,
                text,
                14 if line or cell.w < 70 else 16,
                on(fill),
                align="centre",
                within=cell.w - 2,
            )

    def sketch(self, grid: Sketch, rows: int) -> int:
        """Returns the number of rows used."""
        system, offers = self.ranking.problem.system, {offer.group: offer for offer in self.offers}
        groups = window(len(self.ranking.order), rows, self.lit or 0)
        for row, group in enumerate(groups):
            x = 2 + grid.text(0, row, subsystem_name(system, group)[:12].ljust(12), bold=group == self.lit)
            for rank in self._ranks(group, (grid.columns - 22) // (7 if self.choice else 11)):
                place = self.ranking.order[group][rank]
                label = option_label(system, system.options[group][place - 1])
                if not self.choice:
                    x = 2 + grid.text(x, row, f"{label} {number(self.ranking.gamma[group, place - 1], 3)}".ljust(9))
                elif self.choice[group] == place:
                    x = grid.tile(x, row, f"[{label}]".center(7), category(group))
                else:
                    x = grid.text(x, row, label.center(7), "muted")
            if group in offers:
                grid.text(grid.columns - 7, row, offer_score(offers[group]), bold=group == self.lit)
        return len(groups)
