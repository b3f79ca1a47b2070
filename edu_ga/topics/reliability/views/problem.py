"""How a chromosome of chapters 7 and 8 is shown and decoded."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import ClassVar

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category, pale
from edu_ga.scene.genes import Gene
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.scene.table import draw_table
from edu_ga.story.filling import filling
from edu_ga.story.ga.operators.explainers import EXPLAINERS
from edu_ga.story.ga.operators.explanation import Explanation, Names, Step, places, straight_from
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Lazy, Moment, Moments, Panel, Question
from edu_ga.topics.reliability.methods.archive import totals_of
from edu_ga.topics.reliability.methods.genome import Coding, ranked
from edu_ga.topics.reliability.methods.problems import Budget, Tradeoff
from edu_ga.topics.reliability.model import System
from edu_ga.topics.reliability.views.bars import bars_of, draw_bars, sketch_bars
from edu_ga.topics.reliability.views.diagram import (
    Diagram,
    group_question,
    option_name,
    option_words,
    quantity,
    subsystem_name,
    why_reliable,
)
from edu_ga.wording import counted, listed, number

CODE = [
    "for each subsystem:",
    "  look its gene up: an option",
    "multiply their reliabilities",
    "add up each resource",
]


def _one_gene(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    told, position = EXPLAINERS["reset"](before, change, names), int(change.choices[0])
    pick = replace(told.steps[0], caption=f"One gene is picked at random: gene {position + 1}.")
    return replace(told, steps=[pick, *told.steps[1:]])


def _repair(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    flipped = [int(position) for position in change.choices]
    kept = straight_from(0, sorted(set(range(len(change.genome))) - set(flipped)))
    rule = "Each subsystem must have exactly one bit set, and here that no longer holds."
    mend = f"A subsystem with no bit set gets one at random, and one with two loses one: {places(flipped)}."
    marks = [(0, position) for position in flipped]
    steps = [Step("Check", rule, kept, marks), Step("Mend", mend, dict.fromkeys(flipped), marks)]
    summary = f"{rule} Repair flips {counted(len(flipped), 'bit')}. One gene a subsystem never needs this."
    return Explanation("Repair", summary, steps)


class DesignView(ProblemView):
    noun = "design"
    objective = "reliability"
    axis = "Reliability (0 if infeasible)"
    build_label = "Build the system"
    explainers: ClassVar = {**EXPLAINERS, "reset": _one_gene, "repair": _repair}

    def __init__(self, recording: Recording, problem: Budget | Tradeoff) -> None:
        super().__init__(recording)
        self.system, self.problem = System.from_json(recording.problem["system"]), problem
        binary = recording.parameters["encoding"] == "binary"
        self.efficiency = recording.arrays["efficiency"]
        self.coding = Coding(self.system, ranked(self.system, self.efficiency), binary)
        self.is_ranked: bool = recording.parameters.get("ranking", True)
        self.gene_word = "rank" if self.is_ranked else "number"
        self.chromosome = "a bit for each option" if binary else f"the {self.gene_word} of each subsystem's option"
        self.has_thumbnails = binary or len(self.system.counts) > 8

    def format(self, value: float) -> str:
        return f"{value:.4f}" if value > 0.001 else number(value, 2)

    def totals(self, individual: int) -> Array:
        totals: Array = totals_of(self.history, self.coding, [individual])[0]
        return totals

    def choice(self, individual: int) -> Array:
        return self.coding.choice(self.history.genome(individual))

    def recomputed(self, individual: int) -> float:
        totals = self.system.totals(self.choice(individual))
        return math.exp(totals[0]) if self.problem.feasible(totals) else 0

    def genes(self, genome: Array) -> list[Gene]:
        if self.coding.binary:
            groups = self.coding.groups.repeat(self.system.counts).tolist()
            return [
                Gene(str(bit), "ink" if bit else pale(category(group), 0.45))
                for bit, group in zip(genome.tolist(), groups, strict=True)
            ]
        chosen = self.system.chosen(self.coding.choice(genome))
        return [
            Gene(str(rank), category(index), f"{self.gene_word} {rank}, {option_words(self.system, option)}")
            for index, (rank, option) in enumerate(zip(genome.tolist(), chosen, strict=True))
        ]

    def thumbnail(self, canvas: Canvas, box: Box, individual: int) -> None:
        """A bar for each subsystem, as high as it has units."""
        units = [option.units for option in self.system.chosen(self.choice(individual))][:40]
        area = box.centred(box.w, min(box.h, 48))
        for index, (count, cell) in enumerate(zip(units, area.columns(len(units)), strict=True)):
            bar = cell.centred(cell.w * 0.8, cell.h * count / self.system.most_units)
            canvas.rect(f"group{index}", bar, fill=category(index))

    def uses(self, totals: Array) -> str:
        return listed(map(quantity, self.system.resources, totals[1:]), 3)

    def option_at(self, group: int, rank: int) -> str:
        return option_words(self.system, self.system.options[group][self.coding.order[group, rank - 1] - 1])

    def stage(self, individual: int, title: str) -> Panel:
        diagram = Diagram(self.system, self.choice(individual))
        bars = bars_of(self.system, self.problem, self.choice(individual))

        def draw(canvas: Canvas, box: Box) -> None:
            top, rest = box.trim(bottom=22).cut_top(box.h - 34 - min(52 * len(bars), box.h * 0.56), 12)
            diagram.draw(canvas.scope("diagram"), top)
            draw_bars(canvas, rest, bars)
            canvas.text("exact", (box.x, box.bottom - 8), self.exact_words(), 15, "good", within=box.w)

        def sketch(grid: Sketch) -> None:
            rows = max(2, min(self.system.most_units + 1, grid.rows - len(bars) - 1))
            diagram.sketch(grid, 0, rows)
            sketch_bars(grid, rows, bars)
            grid.text(0, rows + len(bars), self.exact_words(), "good")

        headline = f"reliability {self.value(individual)}" if self.history.objective[individual] else "infeasible"
        room = 100 + 26 * self.system.most_units + 40 * len(bars)
        return filling(Panel("system", title, draw, headline, sketch), max(700, 62 * len(self.system.counts)), room)

    def exact_words(self) -> str:
        """The exact answer, to set beside a design."""
        return ""

    def ranking(self, group: int, rank: int) -> Table:
        """Table 7.2, for any subsystem."""
        system, rows = self.system, []
        for place, option_number in enumerate(self.coding.order[group, : system.counts[group]], 1):
            option = system.options[group][option_number - 1]
            efficiency = self.efficiency[group, option_number - 1]
            uses = [number(amount) for amount in option.uses[:3]]
            rows.append(
                [
                    str(place),
                    option_name(system, option),
                    f"{option.reliability:.5f}",
                    *uses,
                    *[number(efficiency, 3)] * self.is_ranked,
                ]
            )
        columns = [self.gene_word, "option", "reliability", *system.resources[:3], *["efficiency"] * self.is_ranked]
        title = f"{subsystem_name(system, group)}: options" + " by efficiency" * self.is_ranked
        return Table(title, columns, rows, rank - 1)

    def build(self, individual: int) -> Moments:
        count = len(self.system.counts)
        return Lazy(
            count + 2,
            lambda step: self._look_up(individual, step) if step < count else self._sum(individual, step - count),
        )

    def _look_up(self, individual: int, group: int) -> Moment:
        choice = self.choice(individual)
        rank, option = (
            int(self.coding.ranks(self.history.genome(individual))[group]),
            self.system.chosen(choice)[group],
        )
        table = self.ranking(group, rank)

        def panel(known: int, ranking: Table | None) -> Panel:
            diagram = Diagram(self.system, choice, known, [group])

            def draw(canvas: Canvas, box: Box) -> None:
                top, rest = box.cut_top(box.h * 0.46, 8)
                diagram.draw(canvas.scope("diagram"), top)
                if ranking:
                    draw_table(canvas.scope("ranking"), rest, ranking)

            title = table.title if ranking else subsystem_name(self.system, group)
            return Panel(
                "system",
                title,
                draw,
                "",
                None if ranking else diagram.sketch,
                (lambda: table) if ranking else None,
            )

        def question() -> Question | None:
            asked = group_question(option)
            return asked and replace(asked, stage=panel(group, None))

        which = f"of rank {rank} by efficiency" if self.is_ranked else f"number {rank}"
        caption = (
            f"{subsystem_name(self.system, group)} takes its option {which}: "
            f"{option_words(self.system, option)}. {why_reliable(option)}"
        )
        marked: Collection[int] = [int(self.coding.starts[group]) + rank - 1 if self.coding.binary else group]
        return Moment(
            subsystem_name(self.system, group), caption, panel(group + 1, table), self.strip(individual, marked),
            code=CODE, line=1, question=question, before=lambda: panel(group, None), seconds=2,
        )  # fmt: skip

    def _sum(self, individual: int, step: int) -> Moment:
        chosen = [option.reliability for option in self.system.chosen(self.choice(individual))]
        weakest = chosen.index(min(chosen))
        product = (
            f"Every subsystem must work, so their reliabilities multiply, to {math.prod(chosen):.4f}. "
            f"{subsystem_name(self.system, weakest)} is the weakest link, at {chosen[weakest]:.4f}."
        )
        return Moment(
            ("In series", "Resources")[step],
            self.build_caption(individual) if step else product,
            self.stage(individual, f"Design {self.name(individual)}"),
            self.strip(individual),
            code=CODE,
            line=2 + step,
            seconds=3,
        )
