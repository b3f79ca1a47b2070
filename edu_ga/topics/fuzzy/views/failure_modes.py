"""How the GA over numbers of spare units is shown."""

from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category
from edu_ga.scene.genes import Gene
from edu_ga.scene.sketch import Sketch
from edu_ga.story.ga.subject import Subject
from edu_ga.story.model import Moment, Moments, Panel
from edu_ga.topics.fuzzy.model import System
from edu_ga.topics.fuzzy.views.diagram import draw_diagram
from edu_ga.topics.fuzzy.views.wishes import (
    draw_membership,
    draw_satisfaction,
    sketch_wishes,
    wish_colour,
    wish_table,
)
from edu_ga.wording import counted, listed, number

CODE = [
    "for each subsystem:",
    "  find its reliability",
    "multiply them: the system's",
    "for the goal and each constraint:",
    "  read off its membership",
    "add up weight × membership",
]


class FailureModesSubject(Subject):
    noun = "design"
    objective = "satisfaction"
    axis = "Satisfaction"
    chromosome = "the number of spare units in each subsystem"
    build_label = "Score the design"
    has_thumbnails = False

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self.system = System.from_json(recording.problem)
        assert recording.exact is not None
        self.optimum: float = recording.exact["objective"]
        self.reference = ("optimum", self.optimum)

    def format(self, value: float) -> str:
        return f"{value:.4f}" if value else "0"

    def genes(self, genome: Array) -> list[Gene]:
        return [
            Gene(str(spares), category(index), f"subsystem {index + 1} has {counted(spares, 'spare unit')}")
            for index, spares in enumerate(genome.tolist())
        ]

    def recomputed(self, individual: int) -> float:
        return self.system.satisfaction(self.history.genome(individual))

    def stage(self, individual: int, title: str, done: int | None = None) -> Panel:
        """`done` counts the steps of scoring shown so far: subsystems, then wishes, then the sum."""
        system, design = self.system, self.history.genome(individual)
        steps = len(design) + len(system.wishes) + 1
        done = steps if done is None else done
        values = system.values(design)[: max(0, done - len(design))]
        feasible = not system.broken(design)
        notes = [f"{system.reliability[i, m - 1]:.4f}" if i < done else "" for i, m in enumerate(design)]

        def draw(canvas: Canvas, box: Box) -> None:
            diagram, rest = box.cut_top(box.h * 0.37, 14)
            curves, total = rest.cut_top(rest.h - 62, 10)
            draw_diagram(
                canvas.scope("diagram"), diagram, (design + 1).tolist(), system.options.max() + 1, notes, done - 1
            )
            for index, (wish, cell) in enumerate(
                zip(system.wishes, curves.columns(len(system.wishes), 12), strict=True)
            ):
                value = values[index] if index < len(values) else None
                draw_membership(canvas.scope(f"wish{index}"), cell, wish, wish_colour(index), value, hard=index > 0)
            shares = system.memberships(design)[: len(values)]
            draw_satisfaction(
                canvas.scope("sum"), total, system.wishes, shares, self.optimum, feasible or done < steps
            )

        def sketch(grid: Sketch) -> None:
            pitch = min(8, grid.columns // len(design))
            grid.text(0, 1, "─" * pitch * len(design), "muted")
            for index, spares in enumerate(design.tolist()):
                for unit in range(spares + 1):
                    grid.tile(
                        index * pitch + 1,
                        (1, 2, 0, 3)[unit],
                        f" {index + 1} " if unit == 0 else " · ",
                        category(index),
                    )
                grid.text(index * pitch, 4, notes[index], "muted")
            sketch_wishes(grid, 6, system.wishes, values)

        headline = (
            f"satisfaction {self.value(individual)}{'' if feasible else ' (infeasible)'}" if done == steps else ""
        )
        return Panel("system", title, draw, headline, sketch, lambda: wish_table(system.wishes, values))

    def build_caption(self, individual: int) -> str:
        system, design = self.system, self.history.genome(individual)
        if broken := system.broken(design):
            names = listed(system.wishes[index].name for index in broken)
            return (
                f"The design takes {names} past the tolerance, so it is infeasible and scores 0, whatever "
                "else it achieves."
            )
        terms = [
            f"{number(wish.weight)}×{share:.2f}"
            for wish, share in zip(system.wishes, system.memberships(design), strict=True)
        ]
        return (
            f"The memberships are weighted and added: {' + '.join(terms)} gives a satisfaction of "
            f"{self.value(individual)}."
        )

    def build(self, individual: int) -> Moments:
        system, design = self.system, self.history.genome(individual)
        steps = [
            (
                f"Subsystem {index + 1}",
                f"Subsystem {index + 1} has {counted(spares, 'spare')}, and works with chance "
                f"{system.reliability[index, spares - 1]:.4f}. Spares cover most failures, but each adds a way to "
                "stop them all.",
                1,
            )
            for index, spares in enumerate(design.tolist())
        ]
        for index, (wish, value) in enumerate(zip(system.wishes, system.values(design), strict=True)):
            opening = (
                f"Constraint {wish.name} comes to"
                if index
                else "All must work, so the system's reliability is their product,"
            )
            side = "at least" if wish.target > wish.limit else "at most"
            verdict = f"it is met to degree {wish.membership(value):.2f}"
            if index and not wish.tolerates(value):
                verdict = "this is past the tolerance"
            caption = (
                f"{opening} {number(value)}. The wish is {side} {number(wish.target)}, fading to nothing at "
                f"{number(wish.limit)}: {verdict}."
            )
            steps.append((wish.name[0].upper() + wish.name[1:], caption, 4 if index else 2))
        steps.append(("Satisfaction", self.build_caption(individual), 5))
        return [
            Moment(
                label, caption, self.stage(individual, f"Design {self.name(individual)}", done),
                self.strip(individual, [done - 1]), code=CODE, line=line, seconds=2,
            )
            for done, (label, caption, line) in enumerate(steps, 1)
        ]  # fmt: skip
