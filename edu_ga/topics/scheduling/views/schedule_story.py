"""The story of the scheduling GA, with its named moments and its tour."""

from collections.abc import Callable
from functools import cached_property, partial

from edu_ga.story.ga.loops.clip import improvement_stops, in_order, operator_stops
from edu_ga.story.ga.loops.steady_state import SteadyStateNarrator
from edu_ga.story.model import Bookmark, Example, Illustration, Moment, Path, Stop
from edu_ga.story.replacement import BEFORE_AFTER
from edu_ga.topics.scheduling.methods.builder import Attempt, attempts_by_gene
from edu_ga.topics.scheduling.model import Shop
from edu_ga.topics.scheduling.views import illustrations
from edu_ga.topics.scheduling.views.clash import clash, clashing_cross
from edu_ga.topics.scheduling.views.problem import ScheduleView

GENES_SEARCHED = 400  # in all, over the first individuals; a replay decodes them without the compiler
Rule = Callable[[Shop, list[Attempt]], bool]


def _waits(shop: Shop, attempts: list[Attempt]) -> bool:
    fit = attempts[-1]
    changes = fit.before >= 0 and shop.changeover[shop.facts[fit.before, 2], shop.facts[fit.operation, 2]] > 0
    return (
        len(attempts) == 1
        and fit.after < 0
        and fit.start > fit.ready > 0
        and (changes or not shop.changeover.any())
    )


DECODING_EXAMPLES: dict[str, tuple[str, Rule]] = {
    "wait": ("a step that must wait for its machine", _waits),
    "gap": ("a step that drops into an earlier gap", lambda _, tried: tried[-1].after >= 0 and tried[-1].ready > 0),
    "no-room": ("a step that finds a gap too short", lambda _, tried: len(tried) == 2 and tried[-1].after < 0),
}


class ScheduleNarrator(SteadyStateNarrator):
    view: ScheduleView

    @cached_property
    def decodings(self) -> list[tuple[int, dict[str, int]]]:
        """The first individuals, with the gene that shows each case. Those that show most cases come first."""
        builder, found = self.view.builder, []
        for individual in self.history.births(0)[: GENES_SEARCHED // len(builder.products)]:
            genes, cases = attempts_by_gene(builder.trace(self.history.genome(individual))), dict[str, int]()
            for name, (_, rule) in DECODING_EXAMPLES.items():
                later = range(max(cases.values(), default=0), len(genes))
                if (gene := next((each for each in later if rule(builder.shop, genes[each])), None)) is not None:
                    cases[name] = gene + 1
            found.append((individual, cases))
        return sorted(found, key=lambda each: -len(each[1])) or [(0, {})]

    def _case(self, name: str) -> Path | None:
        return next(
            ((*self.build_path(each), cases[name]) for each, cases in self.decodings if name in cases), None
        )

    def decoding_examples(self) -> dict[str, Example | Illustration]:
        named: dict[str, Example | Illustration] = {
            name: Example(meaning, partial(self._case, name)) for name, (meaning, _) in DECODING_EXAMPLES.items()
        }
        reading = Example("a chromosome read gene by gene", lambda: self.build_path(self.decodings[0][0]))
        return {"reading": reading} | named

    def illustrations(self) -> dict[str, Illustration]:
        view = self.view
        drawn = {
            "problem": ("the obvious schedule above the GA's", illustrations.problem),
            "rules": ("the routes, transfers and jig changes", illustrations.rules),
            "score": ("a schedule's score, added up", illustrations.score),
            "search-space": ("how many orders there are", illustrations.search_space),
        }
        named = {name: Illustration(meaning, partial(make, view)) for name, (meaning, make) in drawn.items()}
        if crossed := clashing_cross(view):
            named["clash"] = Illustration("start times as genes, crossed", partial(clash, view, *crossed))
        return named

    def named(self) -> dict[str, Example | Illustration]:
        return super().named() | self.decoding_examples() | self.illustrations()

    def before_after(self) -> Moment:
        view, best, initial = self.view, self.history.best, self.history.alive(0)
        typical = initial[len(initial) // 2]
        schedules = {"A typical random order": view.starts(typical), "The best evolved": view.starts(best)}
        caption = (
            f"{len(initial)} random orders: typically {view.value(typical)}, at best {view.value(initial[0])}. "
            f"Evolved: {view.value(best)}."
        )
        gantt = view.gantt(max(typical, best, key=view.makespan))
        return Moment(
            "Before and after", caption, illustrations.scored_charts(view, "", gantt, schedules, due=True)
        )

    def clip(self) -> list[Stop]:
        """Genes give an order, the decoder gives the times, and evolution improves the order."""
        reading, genes = self.build_path(self.decodings[0][0]), len(self.view.builder.products)
        captions = {1: "Each gene books its product's next step, as early as it can."}
        stops = [
            Stop((*reading, gene), captions.get(gene, ""), strip=True, seconds=0.7)
            for gene in range(1, min(genes, 8) + 1)
        ]
        stops.append(Stop(reading, "So every order of the genes is a valid schedule.", strip=True))
        run = in_order([*operator_stops(self.tree, self.named()), *improvement_stops(self.view)])
        return [*stops, *run, Stop(BEFORE_AFTER, self.before_after().caption)]

    def tour(self) -> list[Bookmark]:
        titles = {"wait": "When a step starts", "gap": "Gaps get filled"}
        stops = [Bookmark(path, title) for name, title in titles.items() if (path := self._case(name))]
        return sorted([*super().tour(), *stops], key=lambda stop: stop.path)
