"""Decoding one chromosome, sum by sum: bits to a number to a height, or bits to items to a score."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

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
from edu_ga.topics.basics.views.working import Sum, draw_sums, sketch_sums
from edu_ga.wording import counted, listed, number


def two_places(value: float) -> str:
    """Three near zero, where Ackley's function is decided."""
    return f"{value:.{3 if 0 < abs(value) < 0.1 else 2}f}".replace("-", "−")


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
        step = (formula.high - formula.low) / problem.largest
        factor = number(step) if round(step, 3) == round(step, 9) else f"{width} / {problem.largest:,}"
        sums.append(Sum(f"Find {name}", f"{start}{whole:,} × {factor}", number(x), caption))
    point, height = ", ".join(map(number, problem.point(genome))), two_places(problem.objective(genome))
    caption = (
        f"The function's height there is {height}. That one number is all that the GA ever learns "
        "about this chromosome."
    )
    working = f"{point} × sin²({point})" if problem.name == "peaks" else f"f({point})"
    return [*sums, Sum("Height", working, height, caption)]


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
    valuing = f"With {counted(len(packed), 'item')} packed, the value is {value}."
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
            Moment(
                line.label,
                line.caption,
                self.panel(done + 1),
                question=self._question(done),
                before=partial(self.panel, done),
                seconds=3,
            )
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
            wide = box.w > 880 and len(genes) <= 10  # Then the map has the whole height.
            area, right = box.cut_left(0.55 * box.w, 24) if wide else (box, box)
            small, height = (20, 54) if wide and len(legend) == 1 else (16, 44)
            top, rest = area.cut_top(height + 10 + (small + 3) * len(legend), 6)
            row = top.centred(min(top.w, 84 * len(genes)), top.h)._replace(h=height)
            draw_genes(canvas, row, genes, widest=84)
            cells = gene_cells(row, len(genes), 84)
            for line, texts in enumerate(legend):
                size, y = largest_size(texts, cells[0].w, small), row.bottom + small - 2 + (small + 3) * line
                for position, (text, cell) in enumerate(zip(texts, cells, strict=True) if size >= SMALLEST else ()):
                    colour = "ink" if self.dot.genome[position] else "muted"
                    canvas.text(f"small{line}.{position}", (cell.cx, y), text, size, colour, align="centre")
            left, right = (rest, right) if wide else rest.cut_left(max(310, rest.w * 0.46), 14)
            self.ground.draw(canvas.scope("map"), right, dots)
            draw_sums(canvas, left, sums, len(shown))

        def sketch(grid: Sketch) -> None:
            pitch = 1 + max(len(text) for texts in legend for text in texts)
            if pitch * len(genes) > grid.columns:
                return sketch_sums(grid, sketch_genes(grid, 0, genes, rows=3) + 1, sums, len(shown))
            for position, gene in enumerate(genes):
                grid.tile(position * pitch, 0, gene.label.rjust(pitch - 1), gene.colour)
                for line, texts in enumerate(legend, 1):
                    grid.text(position * pitch, line, texts[position].rjust(pitch - 1), "muted")
            return sketch_sums(grid, len(legend) + 2, sums, len(shown))

        return Panel("decoding", self.title, draw, sketch=sketch)
