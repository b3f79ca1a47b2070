"""The jigsaw, with genes that give each piece's x and y."""

from collections.abc import Sequence
from dataclasses import replace

from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.scene.genes import Gene
from edu_ga.scene.sketch import Sketch
from edu_ga.story.ga.loops.narrator import Narrator
from edu_ga.story.model import Example, Illustration, Intro, Lazy, Moment, Moments, Panel, Question
from edu_ga.topics.nesting.methods.coordinates import Coordinates
from edu_ga.topics.nesting.views.illustrations import Layout
from edu_ga.topics.nesting.views.jigsaw import puzzle_in_words
from edu_ga.topics.nesting.views.layouts import LayoutView, stencils_of
from edu_ga.topics.nesting.views.pile import Pile
from edu_ga.topics.nesting.views.search_spaces import counting, spaces_panel
from edu_ga.topics.nesting.views.sheet import SheetView
from edu_ga.topics.nesting.views.working import Line
from edu_ga.wording import number

CODE = [
    "for each part:",
    "  read its bits as x and y",
    "  put it there, free or not",
    "score = length + overlap penalty",
]
SEARCHED = 100  # of the initial population


class CoordinateView(LayoutView):
    objective = "score"
    chromosome = "each part's x and y in binary"
    build_label = "Read the positions"
    reading = "Each part goes where its bits say, free or not."
    finish_label = "Pushing apart"

    def __init__(self, recording: Recording) -> None:
        self.coordinates = Coordinates(stencils_of(recording), recording.parameters["penalty"])
        super().__init__(recording, self.coordinates)
        self.axis, self._bits = "Length + overlap penalty", sum(self.coordinates.bits)
        self.intro = Intro(
            puzzle_in_words(self),
            "This is our reconstruction of Petridis and Kazarlis's approach: the genes give each x and y, and "
            "only a penalty keeps the parts apart. Overlap is drawn in red.",
        )

    def sheet_view(self, individual: int) -> SheetView:
        length = self.coordinates.sheet * self.stencils.dot
        view = SheetView(self.job, 0).with_cells(self.stencils.dot, length)
        return view.showing(length if view.cell else max(length, self.recording.objective or 0))

    def genes(self, genome: Array) -> list[Gene]:
        sheet_view, genes = self.sheet_view(0), []
        for position, bit in enumerate(genome.tolist()):
            part, place = divmod(position, self._bits)
            colour, axis = sheet_view.colour(part), "xy"[place >= self.coordinates.bits[0]]
            genes.append(
                Gene(str(bit), colour if bit else pale(colour, 0.75), f"a {bit} in part {part + 1}'s {axis}")
            )
        return genes

    def extra_panels(self, generation: int) -> Sequence[Panel]:
        return [spaces_panel(self.coordinates, "coordinates")]

    def pile(self, individual: int, count: int | None = None) -> Pile:
        view = self.sheet_view(individual)
        return Pile(view, self.coordinates, self.places(individual)[:count], None if view.cell else self.optimum)

    def stage(self, individual: int, title: str) -> Panel:
        return self.pile(individual).panel(title)

    def cuttable(self, individual: int, heading: str = "") -> Layout:
        places = self.coordinates.pushed_apart(self.places(individual))
        return Layout(
            heading, self.stencils.poses(self.coordinates.parts(places), places), self.stencils.length(places)
        )

    def build_caption(self, individual: int) -> str:
        overlap, length = self.pile(individual).layers[1], number(self.length(individual))
        if not overlap:
            return f"The parts go where their bits say. None overlap, so the score is the length, {length}."
        return (
            f"The parts go where their bits say, and overlap by an area of {number(overlap)}. The score is "
            f"{self._sum(individual)}."
        )

    def _sum(self, individual: int) -> str:
        terms = self.length(individual), self.coordinates.penalty, self.pile(individual).layers[1], self.job.width
        return "{} + {} × {} / {} = {}".format(*map(number, terms), self.value(individual))

    def finish_caption(self, before: float, after: float) -> str:
        change = f"goes from {number(before)} to" if number(before) != number(after) else "stays at"
        return (
            "The best layout still has overlap, so it cannot be cut. With its parts pushed right until they are "
            f"clear, its length {change} {number(after)}."
        )

    def build(self, individual: int) -> Moments:
        return Lazy(len(self.job.parts), lambda part: self._part(individual, part))

    def _reading(self, individual: int, part: int, worked: bool) -> list[Line]:
        """From a part's bits to its position, along x and then along y."""
        genome, coordinates, lines = self.history.genome(individual), self.coordinates, []
        bits = "".join(map(str, genome[part * self._bits : (part + 1) * self._bits].tolist()))
        for axis, own in enumerate((bits[: coordinates.bits[0]], bits[coordinates.bits[0] :])):
            name, choices, cell = "xy"[axis], coordinates.slack[part, axis] + 1, self.places(individual)[part, axis]
            room = (coordinates.sheet, self.stencils.rows)[axis]
            note = f"{2 ** len(own)} values; {room}−{room - choices + 1}+1 = {choices} positions"
            lines.append(Line(f"{name} bits {own} = {int(own, 2) if worked else '?'}", note))
            scaled = (
                f"{int(own, 2)} × {choices} / {2 ** len(own)} = {number(int(own, 2) * choices / 2 ** len(own), 4)}"
            )
            result = Line(f"{name} = {number(cell * self.stencils.dot)}", f"{scaled}, rounded down", "accent")
            lines.append(result if worked else Line(f"{name} = ?", "", "accent"))
        return lines

    def _part(self, individual: int, part: int) -> Moment:
        genome, own = self.history.genome(individual), range(part * self._bits, (part + 1) * self._bits)
        bits, cut = "".join(map(str, genome[own].tolist())), self.coordinates.bits[0]
        x, y = self.coordinates.numbers(genome)[part].tolist()
        column, row = self.places(individual)[part, :2] * self.stencils.dot
        before, after = self.pile(individual, part), self.pile(individual, part + 1)
        added = after.layers[1] - before.layers[1]
        caption = (
            f"Part {part + 1} has the bits {bits[:cut]} and {bits[cut:]}, which are {x} and {y}. Scaled to the "
            f"sheet, that is ({number(column)}, {number(row)}). "
            + (f"It overlaps others by an area of {number(added)}." if added else "That place is free.")
        )

        def stage(pile: Pile, worked: bool) -> Panel:
            working = self._reading(individual, part, worked) if pile.sheet_view.cell else ()
            return pile.panel(f"Part {part + 1} of {len(self.job.parts)}", part if worked else None, working)

        def question() -> Question | None:
            others = dict.fromkeys([int(bits[:cut][::-1], 2), bits[:cut].count("1"), 2**cut - 1 - x])
            wrong, text = (
                [str(other) for other in others if other != x],
                f"Part {part + 1}'s x is written {bits[:cut]}.",
            )
            return Question(f"{text} What number is that?", str(x), wrong, stage(before, False))

        strip = self.strip(individual, faded=range(own.stop, len(genome)))
        moment = Moment(
            f"Part {part + 1}", caption, stage(after, True), strip, code=CODE, line=2, question=question
        )
        return replace(moment, before=lambda: stage(before, False))

    def named(self, narrator: Narrator) -> dict[str, Example | Illustration]:
        return super().named(narrator) | {
            "bits": Example("a random chromosome being read", lambda: narrator.build_path(self._countable())),
            "score": Illustration("that chromosome's score, worked out", lambda: self._score(self._countable())),
            "guesses": Illustration("the first layouts of the initial population", self._guesses),
            "search-spaces": Illustration(
                "how many chromosomes each encoding has", lambda: counting(self.coordinates)
            ),
        }

    def _countable(self) -> int:
        """An initial individual with some overlap, which is easy to count: little of it, and two deep at most."""

        def difficulty(individual: int) -> tuple[bool, int, float]:
            layers, overlap = self.pile(individual).layers
            return not overlap, int(layers.max()), overlap

        return min(self.history.births(0)[:SEARCHED], key=difficulty)

    def _score(self, individual: int) -> Moment:
        pile, penalty = self.pile(individual), number(self.coordinates.penalty)
        rule = f"length + {penalty} × overlap / width"
        lines = [
            Line(f"length = {number(pile.length)}", "up to the blue line", "accent"),
            Line(f"overlap = {number(pile.layers[1])}", "each extra layer on a cell counts 1", "bad"),
            Line(f"width = {number(self.job.width)}", "of the sheet"),
        ]
        stage = pile.panel("The score", None, [*lines, Line(self._sum(individual), f"score = {rule}")])
        asked = pile.panel("The score", None, [*lines, Line("score = ?", f"score = {rule}")])
        caption, strip = self.build_caption(individual), self.strip(individual)
        return Moment("The score", caption, stage, strip, (), CODE, 3, before=lambda: asked)

    def _guesses(self) -> Moment:
        initial = self.history.births(0)[:SEARCHED]
        sheet_view = self.sheet_view(0).showing(self.coordinates.sheet * self.stencils.dot)
        piles = [replace(self.pile(individual), sheet_view=sheet_view, optimum=None) for individual in initial]

        def draw(canvas: Canvas, box: Box) -> None:
            for index, (pile, cell) in enumerate(zip(piles, box.grid(4, 2, 14), strict=False)):
                inner, plot = canvas.scope(f"guess{index}"), pile.sheet_view.plot(cell.trim(top=6))
                inner.rect("sheet", plot.box, fill="well")
                pile.draw(inner, plot, labels=False)

        def sketch(grid: Sketch) -> None:
            for pile, cell in zip(piles, grid.pixels.columns(2, 2), strict=False):
                pile.sketch(grid, cell)

        free = sum(not pile.layers[1] for pile in piles)
        caption = f"Random coordinates, with overlap in red. Free of overlap: {free} of {len(piles)} such layouts."
        return Moment("Guesses", caption, Panel("guesses", "", draw, sketch=sketch), side=(), code=CODE, line=2)
