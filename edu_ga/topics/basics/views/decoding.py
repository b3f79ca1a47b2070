"""Decoding one chromosome, sum by sum: bits to a number to a height, or bits to items to a score."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.fonts import SMALLEST, largest_size
from edu_ga.scene.genes import draw_genes, gene_cells, sketch_genes
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.topics.basics.model import Function, Knapsack
from edu_ga.topics.basics.views.bits import bit_genes
from edu_ga.topics.basics.views.landscapes import Dot, Map
from edu_ga.wording import counted, listed, number


class Sum(NamedTuple):
    """One line of the working."""

    label: str
    working: str
    result: str
    caption: str
    question: str = ""
    slips: Sequence[float] = ()


def _added(terms: Sequence[int]) -> str:
    if len(terms) > 8:
        return f"the sum of {len(terms)} place values"
    return " + ".join(map(number, terms)) or "nothing"


def function_sums(problem: Function, genome: Array) -> list[Sum]:
    formula, sums = problem.formula, []
    groups = genome.reshape(-1, problem.bits)
    for index, (name, bits, x) in enumerate(zip(formula.variables, groups, problem.point(genome), strict=True)):
        whole, terms = int(bits @ problem.place_values), problem.place_values[bits == 1].tolist()
        which = "the bits" if len(groups) == 1 else f"the {('first', 'last')[index]} {problem.bits} bits"
        caption = (
            f"Read {which} as a binary number: each place is worth twice the one to its right, and the places "
            f"that hold a 1 add up to {whole:,}."
        )
        slips = [int(bits[::-1] @ problem.place_values), problem.largest - whole, 2 * whole, whole // 2, whole + 1]
        working = _added(terms) if max(terms, default=0) < 1000 or len(terms) < 2 else f"{len(terms)} place values"
        sums.append(Sum("Binary", working, f"{whole:,}", caption, f"Which whole number do {which} spell?", slips))
        start, width = f"{number(formula.low)} + " * bool(formula.low), number(formula.high - formula.low)
        caption = (
            f"The whole numbers 0 to {problem.largest:,} are spread evenly from {name} = {number(formula.low)} to "
            f"{number(formula.high)}, so {whole:,} stands for {name} = {number(x)}."
        )
        sums.append(Sum(f"Find {name}", f"{start}{whole:,} × {width} / {problem.largest:,}", number(x), caption))
    point, height = ", ".join(map(number, problem.point(genome))), number(problem.objective(genome))
    caption = (
        f"The function's height there is {height}. That one number is all that the GA ever learns "
        "about this chromosome."
    )
    working = f"{point} × sin²({point})" if problem.name == "peaks" else f"f({point})"
    return [*sums, Sum("Evaluate", working, height, caption)]


def knapsack_sums(problem: Knapsack, genome: Array) -> list[Sum]:
    packed = genome.nonzero()[0].tolist()
    weight, value, excess = problem.weight(genome), problem.value(genome), problem.excess(genome)
    penalty, score = number(problem.penalty), number(problem.objective(genome))
    contents = listed([problem.items[item] for item in packed], 10) or "nothing"
    weighing = (
        f"Each 1 packs an item: {contents}. That weighs {weight} kg, against a limit of {problem.capacity} kg."
    )
    judging = (
        f"It is {excess} kg too heavy. It stays in the population, but pays a penalty of {penalty} for each "
        f"kilogram, which leaves a score of {score}."
        if excess
        else f"It keeps the limit, so there is no penalty: its score is its value, {score}."
    )
    asked = f"The limit is {problem.capacity} kg, and each kilogram over it costs {penalty}. What is the score?"
    slips = [
        value,
        value - problem.penalty,
        value - excess,
        value - problem.penalty * (problem.capacity - weight),
        0,
    ]
    valuing = f"The {counted(len(packed), 'packed item')} come to a value of {value}."
    return [
        Sum("Weigh", "+".join(str(problem.weights[item]) for item in packed) or "0", f"{weight} kg", weighing),
        Sum("Value", "+".join(str(problem.values[item]) for item in packed) or "0", str(value), valuing),
        Sum("Score", f"{value} − {penalty} × {excess} kg over", score, judging, asked, slips),
    ]


@dataclass(frozen=True)
class Decoding:
    problem: Function | Knapsack
    ground: Map
    dot: Dot
    title: str

    @property
    def sums(self) -> list[Sum]:
        if isinstance(self.problem, Knapsack):
            return knapsack_sums(self.problem, self.dot.genome)
        return function_sums(self.problem, self.dot.genome)

    def moments(self) -> list[Moment]:
        return [
            Moment(line.label, line.caption, self.panel(done + 1), question=self._question(done), seconds=3)
            for done, line in enumerate(self.sums)
        ]

    def _question(self, done: int) -> Callable[[], Question | None]:
        line = self.sums[done]
        wrong = [text for text in dict.fromkeys(map(number, line.slips)) if text != line.result][:3]
        return lambda: Question(line.question, line.result, wrong, self.panel(done)) if wrong else None

    def _legend(self) -> list[list[str]]:
        """The rows of small print under the bits."""
        if isinstance(self.problem, Knapsack):
            weights = [f"{weight} kg" for weight in self.problem.weights]
            return [list(self.problem.items), weights, list(map(str, self.problem.values))]
        return [list(map(str, self.problem.place_values.tolist())) * len(self.problem.formula.variables)]

    def panel(self, done: int | None = None) -> Panel:
        """With the first `done` sums, or all."""
        sums, genes, legend = self.sums, bit_genes(self.dot.genome), self._legend()
        shown = sums[:done]
        dots = [self.dot] if len(shown) == len(sums) else []

        def draw(canvas: Canvas, box: Box) -> None:
            top, rest = box.cut_top(54 + 19 * len(legend), 6)
            row = top.centred(min(top.w, 68 * len(genes)), top.h)._replace(h=44)
            draw_genes(canvas, row, genes, widest=68)
            cells = gene_cells(row, len(genes), 68)
            for line, texts in enumerate(legend):
                size = largest_size(texts, cells[0].w, 16)
                for position, (text, cell) in enumerate(zip(texts, cells, strict=True) if size >= SMALLEST else ()):
                    at, colour = (
                        (cell.cx, row.bottom + 14 + 19 * line),
                        "ink" if self.dot.genome[position] else "muted",
                    )
                    canvas.text(f"small{line}.{position}", at, text, size, colour, align="centre")
            left, right = rest.cut_left(max(310, rest.w * 0.46), 14)
            self.ground.draw(canvas.scope("map"), right, dots)
            cards = left.centred(left.w, min(left.h, 96 * len(sums))).rows(len(sums), 6)
            for index, card in enumerate(cards):
                _draw_sum(canvas.scope(f"sum{index}"), card, sums[index], index < len(shown))

        def sketch(grid: Sketch) -> None:
            y = sketch_genes(grid, 0, genes, rows=3) + 1
            for index, line in enumerate(shown):
                grid.text(
                    grid.text(0, y + 2 * index, f"{line.label}: ", "muted"), y + 2 * index, line.result, bold=True
                )
                grid.text(2, y + 2 * index + 1, f"= {line.working}")

        return Panel("decoding", self.title, draw, sketch=sketch)


def _draw_sum(canvas: Canvas, card: Box, line: Sum, known: bool) -> None:
    canvas.rect("card", card, 8, fill="well")
    upper, lower = card.y + card.h * 0.3, card.y + card.h * 0.73
    canvas.text("label", (card.x + 10, upper), line.label, 16, "accent", face="bold")
    canvas.text("result", (card.right - 10, upper), line.result if known else "?", 20, align="right", face="bold")
    if known:
        size = max(SMALLEST, largest_size([line.working], card.w - 20, 17))
        canvas.text("working", (card.x + 10, lower), line.working, size, within=card.w - 16)
