"""The story of chapter 6: a GA that gives spare units to subsystems with two ways to fail."""

from dataclasses import replace

from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.ga.loops.clip import improvement_stops
from edu_ga.story.ga.loops.elitist import SURVIVE, ElitistNarrator
from edu_ga.story.model import Bookmark, Example, Illustration, Moment, Panel, Path, Stop
from edu_ga.story.replacement import BEFORE_AFTER
from edu_ga.topics.fuzzy.methods.exact import every_total
from edu_ga.topics.fuzzy.views.failure_modes import FailureModesView
from edu_ga.topics.fuzzy.views.failure_modes_limits import (
    card,
    crisp_moment,
    satisfaction_steps,
)
from edu_ga.topics.fuzzy.views.failure_modes_map import DesignMap, sole_limit
from edu_ga.topics.fuzzy.views.failure_modes_spares import (
    COOLING,
    THESIS,
    ModeNames,
    example_group,
    modes_moment,
    most_units,
    spares_steps,
)
from edu_ga.topics.reliability.views.cards import cards_panel, reliability_of
from edu_ga.topics.reliability.views.diagram import Diagram, subsystem_name
from edu_ga.topics.reliability.views.options import FEW
from edu_ga.topics.reliability.views.series import built_in_problem, series_moment, snug, spelled
from edu_ga.topics.reliability.views.worksheet import ASKED, Rows, Worksheet
from edu_ga.wording import number

SEARCHED = 20  # generations, for a good example
TOUR = {
    "modes": ("Two ways to fail", "A spare guards against one, and adds to the other."),
    "spares": ("What each spare is worth", "So the most units need not be the most reliable."),
    "satisfaction": ("Scoring a design", "A design that goes past a tolerance scores 0."),
    "replacement": ("Survival", "Parents and children compete for the places."),
}


class FailureModesNarrator(ElitistNarrator):
    view: FailureModesView

    def named(self) -> dict[str, Example | Illustration]:
        problem, system, setting = self.view.problem, self.view.system, built_in_problem(self.view.recording)
        names, named = COOLING if setting in ("loop", "plant") else THESIS, super().named()
        named["problem"] = self.illustration("subsystems in series", lambda: [series_moment(system, setting)])
        named["genes"] = self.illustration("what the genes stand for", lambda: [self._genes(names)])
        named["replacement"] = Example("a survival among unlike individuals", self._survival)
        if group := example_group(system):
            named["modes"] = self.illustration(
                "the two ways to fail", lambda: [modes_moment(system, *group, names)]
            )
            named["spares"] = self.illustration(
                "reliability, spare by spare", lambda: spares_steps(system, *group, names)
            )
        named["most-spares"] = self.illustration(
            "every spare, against the most reliable", lambda: [self._most_spares()]
        )
        if (place := sole_limit(problem)) is not None:
            named["crisp-limit"] = self.illustration(
                "every design against the limit", lambda: [DesignMap(problem, place).crisp_moment()]
            )
            named["search"] = self.illustration(
                "the population among all designs", lambda: DesignMap(problem, place).search_steps(self.history), 1
            )
        if (survival := self._survival()) and len(system.counts) <= FEW:
            named["survival"] = self.illustration(
                "that survival, with two children to score", lambda: [self._survival_sheet(survival[0])], SURVIVE
            )
        if every_total(system) is not None and all(each.width for each in problem.wishes):
            named["crisp-and-fuzzy"] = self.illustration(
                "the optimum for each kind of limit", lambda: [crisp_moment(problem)]
            )
            if len(problem.wishes) <= 4 and self.history.objective[self.history.best]:
                best = self.history.genome(self.history.best)
                named["satisfaction"] = self.illustration(
                    "a score, worked", lambda: satisfaction_steps(problem, best)
                )
        return named

    def _survival(self) -> Path | None:
        history = self.history

        def clarity(generation: int) -> float:
            pool = [*history.alive(generation - 1), *history.births(generation)]
            old, new = (set(history.objective[history.alive(each)]) for each in (generation - 1, generation))
            loses = history.objective[list(set(pool) - set(history.alive(generation)))].any()
            return (
                2 * loses
                + 8 * len(set(history.objective[pool])) / len(pool)
                + min(len(new - old), 1)
                - len(pool) / 10
            )

        generation = max(range(1, min(history.last, SEARCHED) + 1), key=clarity, default=0)
        return (generation, 3) if generation else None

    def _genes(self, names: ModeNames) -> Moment:
        view, history = self.view, self.history
        one = max(history.births(0), key=lambda each: (history.objective[each] > 0, len(set(history.genome(each)))))
        genes, diagram = view.genes(history.genome(one)), Diagram(view.system, history.genome(one))
        line = f"{card(view.problem, '', history.genome(one)).figures}, satisfaction {view.value(one)}"
        rows: Rows = [
            [
                subsystem_name(view.system, index),
                *(number(sum(modes)) for modes in (each.design.o_modes, each.design.a_modes)),
                number(each.uses[0] / each.units),
            ]
            for index, each in enumerate(view.system.chosen(history.genome(one)))
        ]
        table = (
            Table("", ["one unit", names.o, names.a, view.system.resources[0]], rows)
            if names is COOLING and len(rows) <= FEW
            else None
        )
        sheet = Worksheet("", table, [line], snug(diagram, genes), diagram.sketch, aside=[spelled(genes)])
        return Moment(
            "Genes", f"The genes of {view.name(one)} give {view.chromosome}.", sheet.panel(), view.strip(one)
        )

    def _survival_sheet(self, generation: int) -> Moment:
        """Beforehand, the satisfactions of the best two children are left to be worked out."""
        view, history = self.view, self.history
        born, alive = history.births(generation), history.alive(generation)
        hidden = sorted(born, key=lambda one: -history.objective[one])[:2]

        def sheet(solved: bool) -> Panel:
            rows: Rows = []
            for one in [*history.alive(generation - 1), *born]:
                genes = " ".join(gene.label for gene in view.genes(history.genome(one)))
                fate = Cell("survives", "good") if one in alive else Cell("leaves", "bad")
                rows.append([f"{'child' if one in born else 'parent'} {view.name(one)}", genes])
                rows[-1] += map(number, view.problem.values(history.genome(one))[:2])
                rows[-1] += [view.value(one), fate] if solved else [ASKED if one in hidden else view.value(one), ""]
            columns = ["", "genes", *(each.name for each in view.criteria[:2]), "satisfaction", " " * 18]
            return Worksheet("", Table("", columns, rows)).panel()

        return Moment("Survival", self.surviving(generation).caption, sheet(True), before=lambda: sheet(False))

    def _most_spares(self) -> Moment:
        problem, system = self.view.problem, self.view.system
        fullest, surest = most_units(system)
        full, sure = reliability_of(system, fullest), reliability_of(system, surest)
        caption = f"With every spare on offer the reliability is {full}. " + (
            "No design has more." if full == sure else f"Another design reaches {sure}."
        )
        cards = [card(problem, "Every spare on offer", fullest), card(problem, "The most reliable of all", surest)]
        return Moment("Most spares", caption, cards_panel(system, cards))

    def birth(self, child: int) -> Moment:
        """A mutation that takes a unit away and gains reliability is remarked on."""
        moment, parents, system = super().birth(child), self.history.parents(child), self.view.system
        old, new = (system.chosen(self.history.genome(one)) for one in (parents[0], child))
        gains = any(
            after.design is before.design and after.units < before.units and after.reliability > before.reliability
            for before, after in zip(old, new, strict=True)
        )
        remark = " One subsystem gains reliability by losing a spare." * (gains and len(parents) == 1)
        return replace(moment, caption=moment.caption + remark)

    def tour(self) -> list[Bookmark]:
        return self.tour_with(TOUR, without=["selection", "last-improvement"])

    def before_after(self) -> Moment:
        view, history = self.view, self.history
        cards = [
            card(view.problem, f"{when}: satisfaction {view.value(one)}", history.genome(one))
            for when, one in (("At the start", history.leader(0)), ("At the end", history.best))
        ]
        return replace(super().before_after(), stage=cards_panel(view.system, cards))

    def clip(self) -> list[Stop]:
        """Spares cut both ways, and the GA finds how many each subsystem should have."""
        return [
            Stop("modes", "Spares guard against one way to fail, and add to the other.", seconds=4),
            Stop((0,), "A design gives each subsystem its spares. Satisfaction scores it."),
            *(stop._replace(chart="") for stop in improvement_stops(self.view)),
            Stop(BEFORE_AFTER, self.before_after().caption),
        ]
