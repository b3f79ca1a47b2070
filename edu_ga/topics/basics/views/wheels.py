"""One population under six selection methods: each alone, and their wheels side by side."""

from dataclasses import dataclass, replace
from functools import cached_property
from string import ascii_uppercase
from typing import NamedTuple

from edu_ga.recording.columns import Events
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import category
from edu_ga.scene.genes import Gene, draw_genes
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.clicks import Goto
from edu_ga.story.ga.selection.schemes import SelectionNarrator
from edu_ga.story.ga.selection.table import Candidate, SelectionTable
from edu_ga.story.ga.selection.wheel import draw_wheel
from edu_ga.story.model import Moment, Panel, Path
from edu_ga.topics.basics.views.glossary import notes_panel
from edu_ga.wording import number, percent


class About(NamedTuple):
    title: str
    rule: str
    good: str
    bad: str


METHODS = {
    "roulette": About(
        "Roulette",
        "Each spin picks a member with a chance in proportion to its fitness.",
        "it is simple, and everyone with any fitness has a chance",
        "the outcome depends on the scale of fitness, and much on luck",
    ),
    "rank": About(
        "Rank",
        "Only the order counts: the worst gets 1 share of the wheel, the next 2, and so on.",
        "the pressure is the same whatever the numbers are",
        "it cannot tell a small lead from a great one",
    ),
    "expected-value": About(
        "Expected value",
        "Each gets the copies that roulette would give on average, rounded up or down by lot.",
        "a member above the mean cannot be lost by bad luck",
        "like roulette, it depends on the scale of fitness",
    ),
    "sigma-scaling": About(
        "σ and scaling",
        "σ-truncation drops the weakest; linear scaling sets the best one's lead; then roulette.",
        "it tames a runaway leader, and magnifies a small lead",
        "it has two more numbers to tune",
    ),
    "tournament": About(
        "Tournament",
        "For each place, a few members are drawn at random and the fittest of them wins.",
        "it needs no wheel, only comparisons",
        "the worst member can never win",
    ),
    "elitism": About(
        "Elitism",
        "The best member, the elite, is given a place outright, and roulette fills the others.",
        "the best is never lost",
        "its copies can soon crowd out the rest",
    ),
}


def letter(member: int) -> str:
    return ascii_uppercase[member]


@dataclass(frozen=True)
class Case:
    recording: Recording
    name: str

    @property
    def fitness(self) -> list[float]:
        values: list[float] = self.recording.problem[self.name]
        return values

    @cached_property
    def ranked(self) -> list[int]:
        return sorted(range(len(self.fitness)), key=lambda member: -self.fitness[member])

    def table(self, method: str, name: str) -> Events:
        return Events(self.recording.arrays, f"{self.name}.{method}.{name}")

    def shares(self, method: str) -> Array:
        """Best first."""
        shares: Array = self.table(method, "round").at("shares", 0)
        return shares

    def chosen(self, method: str) -> list[int]:
        return sorted(self.table(method, "round").at("chosen", 0).tolist(), key=self.ranked.index)

    def method(self, method: str) -> Moment:
        """One round of one method, with its steps inside."""
        about, size = METHODS[method], len(self.ranked)
        candidates = [Candidate(letter(member), category(member)) for member in self.ranked]
        columns = {"fitness": [number(self.fitness[member]) for member in self.ranked]}
        elite = int(method == "elitism")
        selection = SelectionTable(about.title, candidates, columns, size, chosen=[0] * elite, elite=elite)
        choosing = SelectionNarrator(
            selection, lambda name: self.table(method, name), 0, "shares" if method == "rank" else "fitness"
        )
        notes = notes_panel("notes", "For and against", {"For": about.good, "Against": about.bad})
        moment = choosing.moment(about.rule)
        stage = replace(moment.stage, title=about.title)
        return replace(moment, label=about.title, stage=stage, side=[notes, self.bars("bars")], seconds=4)

    def bars(self, name: str, action: object = None) -> Panel:
        """The members' fitness."""
        fitness, top = self.fitness, 1.18 * max(self.fitness)

        def draw(canvas: Canvas, box: Box) -> None:
            large = box.h > 300
            plot = Plot(box.trim(top=26 * large, bottom=26), (0, len(fitness)), (0, top))
            plot.level(canvas, "ground", 0, "faint")
            width = plot.box.w / len(fitness)
            for member, value in enumerate(fitness):
                x, y = plot.at(member + 0.5, value)
                bar = Box(x - 0.4 * width, y, 0.8 * width, plot.box.bottom - y)
                tip = f"{letter(member)}: fitness {number(value)}"
                canvas.rect(f"bar{member}", bar, 3, fill=category(member), tip=tip)
                if width > 16:
                    canvas.text(
                        f"name{member}", (x, bar.bottom + 13), letter(member), 18 if large else 14, align="centre"
                    )
                canvas.tile(
                    f"value{member}", Box(x - width / 2, y - 22, width, 20), number(value), 18 if large else 14
                )
            if action:
                at = (box.right, box.y + 8)
                canvas.text("ask", at, "type your own numbers", 16, "accent", align="right", action=action)

        def sketch(grid: Sketch) -> None:
            for member, value in enumerate(fitness[: grid.rows]):
                grid.text(0, member, f"{letter(member)} {number(value):>6}")
                grid.bar(10, member, grid.columns - 12, value / max(fitness), category(member))

        return Panel(name, "Each member's fitness", draw, sketch=sketch)

    def wheels(self, title: str, paths: list[Path]) -> Panel:
        """A click on a wheel leads to its path."""
        names = [letter(member) for member in self.ranked]
        colours = dict(enumerate(map(category, self.ranked)))

        def draw(canvas: Canvas, box: Box) -> None:
            for method, cell, path in zip(METHODS, box.grid(len(METHODS), 3, 14), paths, strict=True):
                inner, shares = canvas.scope(method), self.shares(method)
                heading = METHODS[method].title
                inner.text(
                    "name", (cell.cx, cell.y + 9), heading, 17, align="centre", face="bold", action=Goto(path)
                )
                draw_wheel(inner, cell.trim(top=22, bottom=48), shares, names, colours, scale=False)
                words = f"{names[0]} expects {percent(shares[0], 0)}; chosen:"
                inner.text("best", (cell.cx, cell.bottom - 36), words, colour="muted", align="centre")
                genes = [Gene(letter(member), category(member)) for member in self.chosen(method)]
                row = cell.trim(top=cell.h - 24).centred(min(cell.w, 28 * len(genes)), 24)
                draw_genes(inner, row, genes, widest=28)

        def table() -> Table:
            rows = [
                [
                    about.title,
                    percent(self.shares(m)[0], 0),
                    percent(self.shares(m)[-1], 0),
                    "".join(map(letter, self.chosen(m))),
                ]
                for m, about in METHODS.items()
            ]
            return Table(title, ["method", f"best, {names[0]}", f"worst, {names[-1]}", "chosen"], rows)

        return Panel("wheels", title, draw, table=table)
