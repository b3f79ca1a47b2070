"""Each subsystem's options in the order of their ranks, with the chosen one marked."""

from dataclasses import dataclass

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category, on, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Sketch
from edu_ga.topics.fuzzy.methods.ranking import Choice, Ranking
from edu_ga.topics.reliability.views.diagram import option_label, option_words, subsystem_name
from edu_ga.wording import number

LOWEST_ROW = 24
NARROWEST = 52


def window(count: int, most: int, around: int) -> range:
    """The `most` of `count` things that lie round one of them."""
    first = max(0, min(around - most // 2, count - most))
    return range(first, min(count, first + max(1, most)))


@dataclass(frozen=True, eq=False)
class OptionRanks:
    """Draws each subsystem's options in the order of their ranks."""

    ranking: Ranking
    choice: Choice | None = None
    lit: int | None = None  # the subsystem to keep in view

    @property
    def needs(self) -> tuple[float, float]:
        """The room that it would like to have."""
        return 100 + 92 * max(map(len, self.ranking.order)), 22 + 50 * len(self.ranking.order)

    def _ranks(self, group: int, most: int) -> range:
        order = self.ranking.order[group]
        return window(len(order), most, order.index(self.choice[group]) if self.choice else 0)

    def draw(self, canvas: Canvas, box: Box) -> None:
        system, orders = self.ranking.problem.system, self.ranking.order
        groups = window(len(orders), int((box.h - 22) // LOWEST_ROW), self.lit or 0)
        left = min(box.w / 3.5, 12 + max(text_width(subsystem_name(system, group), 15) for group in groups))
        area = box.trim(left, 22)
        longest = max(map(len, orders))
        across = min(longest, int(area.w // NARROWEST))
        cells = area._replace(h=min(area.h, 112 * len(groups))).grid(len(groups) * across, across, 5)
        if across == longest:
            for rank, cell in enumerate(cells[:across], 1):
                canvas.text(f"rank{rank}", (cell.cx, box.y + 8), f"rank {rank}", colour="muted", align="centre")
        if len(groups) < len(orders):
            canvas.text("part", (box.x, box.y + 8), f"{len(groups)} of {len(orders)}", colour="muted")
        for line, group in enumerate(groups):
            inner, row = canvas.scope(f"group{group}"), cells[line * across :][:across]
            inner.text("name", (box.x, row[0].cy), subsystem_name(system, group), 15, within=left - 6)
            for rank, cell in zip(self._ranks(group, across), row, strict=False):
                self._draw_option(inner, cell, group, rank)

    def _draw_option(self, canvas: Canvas, cell: Box, group: int, rank: int) -> None:
        system, place = self.ranking.problem.system, self.ranking.order[group][rank]
        option, gamma = system.options[group][place - 1], f"γ {self.ranking.gamma[group, place - 1]:.3f}"
        chosen = bool(self.choice and self.choice[group] == place)
        fill = category(group) if chosen else pale(category(group), 0.78 if self.choice else 0.4)
        canvas.rect(
            f"option{place}", cell, 6, fill=fill, tip=f"Rank {rank + 1}: {option_words(system, option)}, {gamma}"
        )
        if chosen:
            canvas.rect("chosen", cell, 6, stroke="ink", width=4)
        words = option_words(system, option)
        lines = [words if text_width(words, 16) < cell.w - 4 else option_label(system, option)]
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
        system = self.ranking.problem.system
        groups = window(len(self.ranking.order), rows, self.lit or 0)
        for row, group in enumerate(groups):
            x = 2 + grid.text(0, row, subsystem_name(system, group)[:12].ljust(12), bold=group == self.lit)
            for rank in self._ranks(group, (grid.columns - 14) // (8 if self.choice else 13)):
                place = self.ranking.order[group][rank]
                option = system.options[group][place - 1]
                label = option.design.name[:6] * (system.most_units == 1) or option_label(system, option)
                if not self.choice:
                    x = 2 + grid.text(
                        x, row, f"{label} {number(self.ranking.gamma[group, place - 1], 3)}".ljust(11)
                    )
                elif self.choice[group] == place:
                    x = grid.tile(x, row, f"[{label}]".center(8), category(group))
                else:
                    x = grid.text(x, row, label.center(8), "muted")
        return len(groups)
