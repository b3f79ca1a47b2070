"""The story of the selection lesson: a population, six methods, two hard cases, and the loss of diversity."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from edu_ga.recording.model import Recording
from edu_ga.story.model import Ask, Bookmark, Intro, Lazy, Moment, Question, Story
from edu_ga.topics.basics.methods.schemes import read_fitness
from edu_ga.topics.basics.views.glossary import glossary_panel
from edu_ga.topics.basics.views.takeover import Takeover
from edu_ga.topics.basics.views.wheels import METHODS, Case, letter
from edu_ga.wording import number, percent

CODE = [
    "know each member's fitness",
    "for each method:",
    "  fill the mating pool",
    "compare the methods",
    "repeat, and count who is left",
]
SIDE_BY_SIDE, SUPER, EQUAL, TAKEOVER, DIVERSITY = range(len(METHODS) + 1, len(METHODS) + 6)
INTRO = Intro(
    "A genetic algorithm must choose which members of its population will breed. Favour the best too much and the "
    "search stops early; too little, and it wanders.",
    "Six methods choose from the same members. Compare their wheels, above all when one member is far ahead and "
    "when all are nearly equal.",
)


class SelectionLessonNarrator:
    def __init__(self, recording: Recording) -> None:
        self.recording, self.main = recording, Case(recording, "main")
        current = " ".join(f"{value:.12g}" for value in self.main.fitness)
        self.ask = Ask("fitness", "each member's fitness, with spaces between", current, _typed)

    def story(self) -> Story:
        takeover, bars = Takeover(self.recording), self.main.bars("bars")
        makers: list[tuple[Callable[[], Moment], int]] = [
            (self.population, 0),
            *((partial(self.main.method, method), 2) for method in METHODS),
            (self.side_by_side, 3),
            (self.super_individual, 3),
            (self.nearly_equal, 3),
            (lambda: replace(takeover.one_run(), side=[bars, glossary_panel("diversity", "takeover")]), 4),
            (lambda: replace(takeover.many_runs(), side=[glossary_panel("diversity", "drift")]), 4),
        ]
        return Story(
            self.recording,
            len(makers),
            lambda index, focus: replace(makers[index][0](), code=CODE, line=makers[index][1]),
            best=(SIDE_BY_SIDE,),
            intro=INTRO,
            tour=self.tour,
            asks=[self.ask],
        )

    def tour(self) -> list[Bookmark]:
        """The six methods are met in the first seven stops."""
        return [
            *(Bookmark((place,), about.title) for place, about in enumerate(METHODS.values(), 1)),
            Bookmark((SUPER,), "One member far ahead", "Under roulette its copies soon fill the population."),
            Bookmark((EQUAL,), "All nearly equal", "Late in a run, roulette hardly selects at all."),
            Bookmark((TAKEOVER,), "Takeover", "This is why a GA needs mutation."),
            Bookmark((DIVERSITY,), "How fast diversity goes"),
        ]

    def population(self) -> Moment:
        fitness, ranked = self.main.fitness, self.main.ranked
        caption = (
            f"These {len(fitness)} members have a fitness from {number(min(fitness))} ({letter(ranked[-1])}) to "
            f"{number(max(fitness))} ({letter(ranked[0])}). Selection must fill {len(fitness)} places with copies "
            "of them: the parents of the next generation."
        )
        side = [glossary_panel("fitness", "selection", "mating pool")]
        return Moment("The population", caption, self.main.bars("population", self.ask), side=side, seconds=4)

    def side_by_side(self) -> Moment:
        shares = {about.title.lower(): self.main.shares(method)[0] for method, about in METHODS.items()}
        least, most = min(shares, key=shares.__getitem__), max(shares, key=shares.__getitem__)
        caption = (
            f"Each wheel shows the share of the places that a member can expect. The best member's runs from "
            f"{percent(shares[least], 0)} under {least} to {percent(shares[most], 0)} under {most}."
        )
        stage = self.main.wheels("Expected shares, and one draw", [(place + 1,) for place in range(len(METHODS))])
        side = [self.main.bars("bars"), glossary_panel("selection pressure", "rank")]
        return Moment("Side by side", caption, stage, side=side, seconds=5)

    def super_individual(self) -> Moment:
        case = Case(self.recording, "super-individual")
        caption = (
            f"A super-individual, {letter(case.ranked[0])}, takes {percent(case.shares('roulette')[0], 0)} of the "
            f"roulette wheel, and would soon be everyone's parent. Rank holds it to "
            f"{percent(case.shares('rank')[0], 0)}, so the others keep a chance."
        )
        return self._hard_case(case, SUPER, "A super-individual", caption, "premature convergence")

    def nearly_equal(self) -> Moment:
        case = Case(self.recording, "nearly-equal")
        wheel, rank = case.shares("roulette"), case.shares("rank")
        caption = (
            f"When all are nearly equal, roulette gives the best {percent(wheel[0])} and the worst "
            f"{percent(wheel[-1])}: hardly a preference. Rank still gives {percent(rank[0], 0)} and "
            f"{percent(rank[-1], 0)}."
        )
        return self._hard_case(case, EQUAL, "Nearly equal members", caption, "selection pressure")

    def _hard_case(self, case: Case, place: int, title: str, caption: str, word: str) -> Moment:
        names = list(METHODS)

        def question() -> Question:
            asked, other = ("rank", "roulette") if place == SUPER else ("roulette", "rank")
            answer = percent(case.shares(asked)[0], 0)
            slips = [case.shares(other)[0], 1 / len(case.fitness), case.shares("rank")[-1], 0.5]
            wrong = [text for text in dict.fromkeys(percent(share, 0) for share in slips) if text != answer][:3]
            text = f"About what share of the wheel does {letter(case.ranked[0])} get under {asked} selection?"
            return Question(text, answer, wrong, case.bars("population"))

        return Moment(
            title,
            caption,
            case.wheels(title, [(place, step + 1) for step in range(len(names))]),
            side=[case.bars("bars"), glossary_panel(word, "rank")],
            inside=lambda: Lazy(len(names), lambda index: replace(case.method(names[index]), line=2)),
            question=question,
            seconds=5,
        )


def _typed(text: str) -> Mapping[str, str]:
    read_fitness(text)
    return {"fitness": text}
