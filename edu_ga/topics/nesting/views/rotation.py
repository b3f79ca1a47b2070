"""How the GA with two chromosomes, an order and its angles, is shown."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import ClassVar, Unpack

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas, Style
from edu_ga.scene.colours import pale
from edu_ga.scene.fonts import SMALLEST, largest_size
from edu_ga.scene.genes import Gene, draw_genes
from edu_ga.story.clip import spread
from edu_ga.story.ga.loops.examples import SEARCHED
from edu_ga.story.ga.loops.narrator import Narrator
from edu_ga.story.ga.operators.explainers import Explainer, Explanation, Names, Spot, Step
from edu_ga.story.ga.operators.local_search import applied_operators
from edu_ga.story.model import Example, Illustration, Intro, Panel, Path, Stop
from edu_ga.topics.nesting.methods.turning import TurnedOrders
from edu_ga.topics.nesting.views import angle_inheritance
from edu_ga.topics.nesting.views.cards import MOST_CARDS
from edu_ga.topics.nesting.views.order import OrderView
from edu_ga.topics.nesting.views.order_illustrations import MOST_ORDERED, OrderIllustrations
from edu_ga.topics.nesting.views.placement_steps import PlacementSteps
from edu_ga.topics.nesting.views.rotation_steps import four_angles, turning_steps
from edu_ga.wording import counted

AT = " at "  # between the part and the angle in a gene's label
ROOM = 31  # what a gene needs to show an angle of three digits


class Stacked(Canvas):
    """Draws the tile of a gene "7 at 45°" as the paper does: the part, over its angle."""

    @classmethod
    def panel(cls, panel: Panel, genes: int) -> Panel:
        def draw(canvas: Canvas, box: Box) -> None:
            panel.draw(cls(canvas.shapes, canvas._prefix), box)

        return replace(panel, draw=draw, wants=ROOM * genes) if panel.wants else panel

    def tile(
        self, key: str, box: Box, label: str, size: float = 18, radius: float = 4, **style: Unpack[Style]
    ) -> None:
        if AT not in label:
            return super().tile(key, box, label, size, radius, **style)
        (part, angle), (upper, lower) = label.split(AT), box.rows(2)
        size = max(SMALLEST, largest_size(["359°"], box.w - 4, min(20, upper.h - 2)))
        angle = angle if box.w >= 36 else angle.removesuffix("°")
        super().tile(key, upper, part, size, 3, **style | {"stroke": None})
        source = f"{style['source']}.angle" if style.get("source") else ""
        fill = pale(style.get("fill") or "well", 0.5)
        super().tile(f"{key}.angle", lower, angle, size, 3, fill=fill, tip=style.get("tip", ""), source=source)
        if stroke := style.get("stroke"):
            self.rect(f"{key}.mark", box, 4, stroke=stroke, width=2.5)
        return None


def _turn(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    position = int(change.choices[0])
    (part, old), new = before[0][position].tolist(), change.genome[position, 1]
    kept: dict[int, Spot | None] = {other: (0, other) for other in range(len(before[0])) if other != position}
    steps = [
        Step(
            "Pick", f"Position {position + 1} is picked at random. It holds part {part + 1}.", kept, [(0, position)]
        ),
        Step("Turn", f"Its angle is drawn afresh: {old}° becomes {new}°.", {position: None}, [(0, position)]),
    ]
    summary = (
        f"The angles have a mutation of their own: part {part + 1} goes from {old}° to {new}°. The order stays."
    )
    return Explanation("Angle mutation", summary, steps)


def _with_angles(name: str, remark: str) -> Explainer:
    def explain(inputs: Sequence[Array], change: Change, names: Names) -> Explanation:
        told = OrderView.explainers[name](inputs, change, names)
        summary = told.summary.split(". ")[0].removesuffix(".")
        if name == "cx" and (inputs[0][:, 0] == inputs[1][:, 0]).all() and (inputs[0] != inputs[1]).any():
            summary = "The parents have the same order, so the cycle is one gene: A gives it, and B all the others"
        return replace(told, summary=f"{summary}. {remark}")

    return explain


class RotationView(OrderView):
    chromosome = "the order of placing, over each part's angle"
    reading = "Each part in turn takes the first free place."
    decoder = TurnedOrders
    explainers: ClassVar[Mapping[str, Explainer]] = {
        **OrderView.explainers,
        "cx": _with_angles("cx", "Each angle comes from the parent that gave its part."),
        "swap": _with_angles("swap", "The angles travel with their parts."),
        "turn": _turn,
    }

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self._turns = any(len(angles) > 1 for angles in self.stencils.angles)
        freedom = "A part may be turned to fit." if self._turns else "In this run no part has a choice of angles."
        self.intro = Intro(
            f"Cut {counted(len(self.job.parts), 'part')} from as short a sheet as possible. {freedom}",
            "Under the order runs a second chromosome of angles. An angle stays with its part through crossover "
            "and swaps, and has a mutation of its own.",
        )

    def genes(self, genome: Array) -> list[Gene]:
        return [
            gene._replace(label=f"{gene.label}{AT}{angle}°", tip=f"{gene.tip}, turned {angle}°")
            for gene, angle in zip(super().genes(genome), genome[:, 1].tolist(), strict=True)
        ]

    def genome_strip(self, genome: Array, marked: Collection[int] = (), faded: Collection[int] = ()) -> Panel:
        parts = super().genes(genome)

        def draw(canvas: Canvas, box: Box) -> None:
            sign = "°" if box.w >= 38 * len(parts) else ""
            angles = [
                gene._replace(label=f"{angle}{sign}", colour=pale(gene.colour, 0.5), tip=f"{angle}°")
                for gene, angle in zip(parts, genome[:, 1].tolist(), strict=True)
            ]
            for name, genes, row in zip(("order", "angles"), (parts, angles), box.rows(2), strict=True):
                draw_genes(canvas.scope(name), row, genes, marked=marked, faded=faded)

        return replace(super().genome_strip(genome, marked, faded), draw=draw, wants=ROOM * len(parts))

    def placing(self, individual: int) -> PlacementSteps:
        progress = super().placing(individual).progress
        return PlacementSteps(progress, partial(turning_steps, progress), tries_each_way=False)

    def short_genes(self, genome: Array) -> list[Gene]:
        return [gene._replace(label=gene.label.replace(AT, ":")) for gene in self.genes(genome)]

    def clearest_birth(self) -> int | None:
        return angle_inheritance.clearest_birth(self)

    def named(self, narrator: Narrator) -> dict[str, Example | Illustration]:
        named = super().named(narrator)
        named |= {
            "angles": Illustration("one part at four angles", lambda: four_angles(self.sheet_view(0))),
            "turn": Example(
                "a large angle mutation, of a part that is far from round", lambda: self._turn(narrator)
            ),
            "holes": Example("the cells of a part being turned", lambda: self._holes(narrator)),
        }
        pictures, angles = OrderIllustrations(self), self.stencils.angles
        if 1 < len(self.job.parts) <= MOST_ORDERED and all(own == angles[0] and 0 in own for own in angles):
            named["unturned"] = Illustration(
                "the best order with no turning, beside the run's best", pictures.unturned
            )
        if len(self.job.parts) <= MOST_CARDS and (child := narrator.examples.crossover):
            meaning = "that crossover and its mutations, with each part drawn at its angle"
            named["inheritance"] = Illustration(meaning, lambda: angle_inheritance.inheritance(self, child))
        return named

    def birth_stops(self, narrator: Narrator, child: int) -> list[Stop]:
        """For the clip: a long part turning by its gene's angle, and then the parts being placed."""
        steps, genes = narrator.tree.steps(narrator.build_path(child)), self.history.genome(child)[:8].tolist()
        merits = [angle_inheritance.turn_visibility(self.job.parts[part], angle) for part, angle in genes]
        position = merits.index(max(merits))
        if not merits[position]:
            return super().birth_stops(narrator, child)
        (part, angle), step = genes[position], steps[position]
        return [
            Stop((*step, 1), f"A gene holds a part and an angle: part {part + 1}, {angle}°."),
            Stop((*step, 2), seconds=1.5),
            Stop(step, "Turned by its angle, each part takes the first free place."),
            *(Stop(later, seconds=0.6) for later in spread(steps[position + 1 :], 5)),
        ]

    def _turn(self, narrator: Narrator) -> Path | None:
        first = narrator.examples.crossover or len(self.history.births(0))
        scores = {
            child: angle_inheritance.turn_clarity(self, inputs[0], change) + 0.2 * (child == first)
            for child in range(first, min(first + SEARCHED // 5, len(self.history.objective)))
            for inputs, change in applied_operators(self, child)
            if change.operator == "turn"
        }
        if not scores:
            return None
        steps = narrator.tree.steps(narrator.child_path(max(scores, key=scores.__getitem__)))
        return next(step for step in steps if narrator.tree.moment(step).label == "Angle mutation")

    def _holes(self, narrator: Narrator) -> Path | None:
        """The large part that is furthest from a quarter turn, where the holes are at their worst."""
        child = narrator.examples.crossover or 0
        angles = self.stencils.angle[self.places(child)[:, 2]]
        merits = (45 - abs(angles % 90 - 45)) * [self.job.parts[part].area for part in self.poses(child)]
        return (*narrator.build_path(child), int(merits.argmax()) + 1, 3) if merits.any() else None
