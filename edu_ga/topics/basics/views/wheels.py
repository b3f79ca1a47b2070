"""One population under each selection method: each alone, and their wheels side by side."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from edu_ga.recording.columns import Events
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category
from edu_ga.scene.genes import Gene, draw_genes, sketch_genes
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.clicks import Goto
from edu_ga.story.ga.selection.schemes import SelectionNarrator
from edu_ga.story.ga.selection.table import Candidate, SelectionTable
from edu_ga.story.ga.selection.wheel import draw_wheel
from edu_ga.story.glossary import notes_panel
from edu_ga.story.model import Moment, Panel
from edu_ga.story.replacement import shows
from edu_ga.topics.basics.methods.schemes import expected_value_shares
from edu_ga.topics.basics.views.fitness_bars import Bars, letter
from edu_ga.wording import number


class About(NamedTuple):
    title: str
    rule: str
    good: str
    bad: str

    @property
    def in_sentence(self) -> str:
        return self.title if self.title.isupper() else self.title.lower()


METHODS = {
    "roulette": About(
        "Roulette",
        "Each spin picks an individual with a chance in proportion to its fitness.",
        "it is simple, and everyone with any fitness has a chance",
        "the outcome depends on the scale of fitness, and much on luck",
    ),
    "rank": About(
        "Rank",
        "Only the order counts: on the wheel the worst has weight 1, the next 2, and so on.",
        "the pressure is the same whatever the numbers are",
        "it cannot tell a small lead from a great one",
    ),
    "expected-value": About(
        "Expected value",
        "Each gets the copies that roulette would give on average, rounded up or down by lot.",
        "an individual above the mean cannot be lost by bad luck",
        "like roulette, it depends on the scale of fitness",
    ),
    "sigma-scaling": About(
        "σ and scaling",
        "σ-truncation drops any far below the mean; linear scaling sets the best one's lead; then roulette.",
        "it tames a runaway leader, and magnifies a small lead",
        "it has two more numbers to tune",
    ),
    "tournament": About(
        "Tournament",
        "For each place, a few individuals are drawn at random and the fittest of them wins.",
        "it needs no wheel, only comparisons",
        "the worst individual can never win",
    ),
    "elitism": About(
        "Elitism",
        "The best individual, the elite, is given a place outright, and roulette fills the others.",
        "the best is never lost",
        "its copies can soon crowd out the rest",
    ),
    "sus": About(
        "SUS",
        "Stochastic universal sampling spins the roulette wheel once, with a needle for each place.",
        "it has roulette's averages, and is never a whole copy away from them",
        "like roulette, it depends on the scale of fitness",
    ),
}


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

    @cached_property
    def methods(self) -> list[str]:
        """Those that were recorded."""
        return [method for method in METHODS if len(self.table(method, "round"))]

    def table(self, method: str, name: str) -> Events:
        return Events(self.recording.arrays, f"{self.name}.{method}.{name}")

    def shares(self, method: str) -> Array:
        """Best first."""
        if method == "expected-value":  # The first release recorded the shares of the fitness for it.
            return expected_value_shares(np.array(sorted(self.fitness, reverse=True), dtype=np.float64))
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
        pool = "Chosen" if elite else "Mating pool"  # An elite does not mate: it passes on as it is.
        selection = SelectionTable(
            about.title, candidates, columns, size, chosen=[0] * elite, elite=elite, pool=pool
        )
        choosing = SelectionNarrator(
            selection, lambda name: self.table(method, name), 0, "weight" if method == "rank" else "fitness"
        )
        notes = notes_panel("notes", "For and against", {"For": about.good, "Against": about.bad})
        moment = choosing.moment(about.rule)

        def titled(step: Moment) -> Moment:
            """Rank and elitism spin a roulette wheel too, but go by their own names."""

            def own(stage: Panel) -> Panel:
                title = about.title if method in ("rank", "elitism") else stage.title
                return shows(replace(stage, title=title), (self.name, method), marked=False)

            before = step.before
            return replace(step, stage=own(step.stage), before=before and (lambda: own(before())))

        steps, side = moment.inside() if moment.inside else (), [notes, self.bars("bars")]
        return replace(
            titled(moment), label=about.title, inside=lambda: list(map(titled, steps)), side=side, seconds=4
        )

    def _bars(self) -> Bars:
        return Bars(range(len(self.fitness)), self.fitness, max(self.fitness))

    def bars(self, name: str) -> Panel:
        return self._bars().panel(name, "Each individual's fitness")

    def with_pool(self, chosen: list[int]) -> Panel:
        """The bars, over a mating pool that holds the `chosen`."""
        count = len(self.fitness)
        places = [Gene(letter(each), category(each)) for each in chosen] + [Gene("?", "well")] * (
            count - len(chosen)
        )

        def draw(canvas: Canvas, box: Box) -> None:
            above, below = box.cut_top(box.h - 70, 16)
            self._bars().draw(canvas, above)
            name, pool = below.centred(min(below.w, 170 + 110 * count), below.h).cut_left(170)
            canvas.text("pool", (name.x, name.cy), "Mating pool", 22, face="bold")
            draw_genes(canvas, pool, places, widest=110)

        def sketch(grid: Sketch) -> None:
            sketch_genes(grid, 0, places, left=grid.text(0, 0, "Mating pool: ", "muted"))
            self._bars().sketch(grid, 2)

        return Panel("population", "Each individual's fitness", draw, sketch=sketch)

    def wheels(self, title: str, moment: int) -> Panel:
        """A click on a method's name leads to it, inside the given moment."""
        names, count = [letter(member) for member in self.ranked], len(self.methods)
        colours = dict(enumerate(map(category, self.ranked)))

        def copies(method: str, place: int) -> str:
            return f"{len(names) * self.shares(method)[place]:.2f}"

        def draw(canvas: Canvas, box: Box) -> None:
            cells = box.grid(count, count if box.w > 2.8 * box.h else -(-count // 2), 8)
            for step, (method, cell) in enumerate(zip(self.methods, cells, strict=True), 1):
                inner, cell = canvas.scope(method), cell.centred(cell.w, min(cell.h, cell.w + 64))
                size, link = 18 if cell.w > 160 else 15, Goto((moment, step))
                inner.text(
                    "name",
                    (cell.cx, cell.y + 10),
                    METHODS[method].title,
                    size,
                    align="centre",
                    face="bold",
                    action=link,
                )
                draw_wheel(inner, cell.trim(top=26, bottom=28), self.shares(method), names, colours, scale=False)
                words = f"{names[0]}: {copies(method, 0)} copies"
                inner.text("best", (cell.cx, cell.bottom - 14), words, size, align="centre")

        def table() -> Table:
            rows = [[METHODS[method].title, copies(method, 0), copies(method, -1)] for method in self.methods]
            return Table("Expected copies", ["method", f"best, {names[0]}", f"worst, {names[-1]}"], rows)

        return Panel("wheels", title, draw, table=table)
