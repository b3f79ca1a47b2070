"""How the GA over numbers of spare units is shown."""

from dataclasses import replace

from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category
from edu_ga.scene.genes import Gene
from edu_ga.scene.sketch import Sketch
from edu_ga.story.filling import filling
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Intro, Lazy, Moment, Moments, Panel
from edu_ga.topics.fuzzy.model import FuzzySystem, memberships
from edu_ga.topics.fuzzy.views.gauges import Gauges, spans_of
from edu_ga.topics.fuzzy.views.memberships import (
    criterion_colour,
    draw_membership,
    draw_satisfaction,
    in_words,
    membership_question,
)
from edu_ga.topics.reliability.views.diagram import (
    Diagram,
    group_question,
    option_words,
    subsystem_name,
    why_reliable,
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


class FailureModesView(ProblemView):
    noun = "design"
    objective = "satisfaction"
    axis = "Satisfaction"
    build_label = "Score the design"
    has_thumbnails = False

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self.problem = FuzzySystem.from_json(recording.problem)
        self.system, self.criteria = self.problem.system, self.problem.wishes
        self.optimum: float | None = recording.exact["objective"] if recording.exact else None
        self.reference = None if self.optimum is None else ("optimum", self.optimum)
        several = self.system.several_designs
        self.chromosome = (
            "each subsystem's option, a design with its units"
            if several
            else "the number of spare units in each subsystem"
        )
        self.intro = Intro(
            f"{counted(len(self.system.counts), 'subsystem')} must all work. Spare units guard against some "
            "failures, but add to others, and use up resources. Each goal and constraint is met to a degree "
            "from 0 to 1.",
            "Watch the markers on their ramps, as the GA gives up a little of a constraint for more reliability.",
        )

    def format(self, value: float) -> str:
        return f"{value:.4f}" if value else "0"

    def genes(self, genome: Array) -> list[Gene]:
        system = self.system
        return [
            Gene(
                str(genome[index]) if system.several_designs else str(option.units - 1),
                category(index),
                f"{subsystem_name(system, index)} has {option_words(system, option)}",
            )
            for index, option in enumerate(system.chosen(genome))
        ]

    def recomputed(self, individual: int) -> float:
        return self.problem.satisfaction(self.history.genome(individual))

    def stage(self, individual: int, title: str, done: int | None = None) -> Panel:
        """`done` counts the steps of scoring shown so far: subsystems, then criteria, then the sum."""
        criteria, choice = self.criteria, self.history.genome(individual)
        steps = len(choice) + len(criteria) + 1
        done = steps if done is None else done
        values, feasible = (
            self.problem.values(choice)[: max(0, done - len(choice))],
            not self.problem.broken(choice),
        )
        diagram = Diagram(self.system, choice, done, [done - 1] * (0 < done <= len(choice)))
        gauges = Gauges(criteria, spans_of(criteria), values)

        def draw(canvas: Canvas, box: Box) -> None:
            top, rest = box.cut_top(box.h * (0.39 if len(criteria) < 7 else 0.3), 12)
            curves, total = rest.cut_top(rest.h - 62, 10)
            diagram.draw(canvas.scope("diagram"), top)
            if len(criteria) > 4 or not all(criterion.width for criterion in criteria):
                gauges.draw(canvas, curves)
            else:
                for index, cell in enumerate(curves.columns(len(criteria), 12)):
                    value = values[index] if index < len(values) else None
                    draw_membership(
                        canvas.scope(f"criterion{index}"), cell, criteria[index], criterion_colour(index), value
                    )
            shares = memberships(criteria[: len(values)], values)
            draw_satisfaction(canvas.scope("sum"), total, criteria, shares, self.optimum, feasible or done < steps)

        def sketch(grid: Sketch) -> None:
            rows = max(2, min(self.system.most_units + 1, grid.rows - len(criteria) - 1))
            diagram.sketch(grid, 0, rows)
            gauges.sketch(grid, rows + 1)

        headline = f"satisfaction {self.value(individual)}{'' if feasible else ' (infeasible)'}" * (done == steps)
        return filling(Panel("system", title, draw, headline, sketch), max(760, 62 * len(choice)), 350)

    def build_caption(self, individual: int) -> str:
        choice = self.history.genome(individual)
        if broken := self.problem.broken(choice):
            return (
                f"The design takes {listed((criterion.name for criterion in broken), 3)} past the tolerance, so it "
                "is infeasible "
                "and scores 0, whatever else it achieves."
            )
        shares = memberships(self.criteria, self.problem.values(choice))
        terms = [
            f"{number(criterion.weight, 2)}×{number(share, 4 if len(shares) < 3 else 2)}"
            for criterion, share in zip(self.criteria, shares, strict=True)
        ]
        return (
            f"The memberships are weighted and added: {' + '.join(terms[:4])}{' + …' * (len(terms) > 4)} gives a "
            f"satisfaction of {self.value(individual)}."
        )

    def build(self, individual: int) -> Moments:
        return Lazy(len(self.system.counts) + len(self.criteria) + 1, lambda step: self._step(individual, step))

    def _step(self, individual: int, step: int) -> Moment:
        choice, title = self.history.genome(individual), f"Design {self.name(individual)}"
        stage, before = (self.stage(individual, title, done) for done in (step + 1, step))
        moment = Moment(
            "Satisfaction",
            self.build_caption(individual),
            stage,
            self.strip(individual, [step]),
            code=CODE,
            line=5,
            before=lambda: before,
            seconds=2,
        )
        if step < len(choice):
            option, name = self.system.chosen(choice)[step], subsystem_name(self.system, step)
            caption = f"{name}: {option_words(self.system, option)}. {why_reliable(option)}"
            fewer = option.units - 1
            if fewer in option.design.units and option.design.group_reliability(fewer) > option.reliability:
                caption += " One unit fewer would do better."
            return replace(moment, label=name, caption=caption, line=1, question=lambda: group_question(option))
        if (index := step - len(choice)) == len(self.criteria):
            return moment
        criterion, value = self.criteria[index], self.problem.values(choice)[index]
        name, product = criterion.name[0].upper() + criterion.name[1:], not self.problem.columns[index]
        opening = "All must work, so their reliabilities multiply, to" if product else f"{name} comes to"
        kind = "constraint" if criterion.hard else "goal"
        broken = criterion.hard and not criterion.tolerates(value)
        verdict = (
            "this is past the tolerance" if broken else f"it is met to degree {criterion.membership(value):.2f}"
        )
        caption = f"{opening} {number(value)}. The {kind} is {in_words(criterion)}: {verdict}."
        return replace(
            moment, label=name, caption=caption,
            line=2 if product else 4, question=lambda: membership_question(criterion, value, before),
        )  # fmt: skip
