"""The story of the selection lesson: a population, its methods, two hard cases, and the loss of diversity."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from statistics import mean

from edu_ga.recording.model import Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.model import (
    Ask,
    Bookmark,
    Example,
    Illustration,
    Intro,
    Lazy,
    Moment,
    Path,
    Question,
    Stop,
    Story,
)
from edu_ga.story.paths import Tree
from edu_ga.story.replacement import BEFORE_AFTER, before_after
from edu_ga.topics.basics.methods.schemes import read_fitness
from edu_ga.topics.basics.views.fitness_bars import Bars, letter
from edu_ga.topics.basics.views.glossary import glossary_panel
from edu_ga.topics.basics.views.pressure import pressure
from edu_ga.topics.basics.views.scaling_story import ScalingWorked
from edu_ga.topics.basics.views.takeover import Takeover
from edu_ga.topics.basics.views.wheels import METHODS, Case
from edu_ga.wording import counted, number, percent

CODE = [
    "know each individual's fitness",
    "for each method:",
    "  fill the mating pool",
    "compare the methods",
    "repeat, and count who is left",
]
ALONE = 6  # These methods have a top-level moment each. Any later one is met inside the comparison that follows.
SIDE_BY_SIDE, SUPER, EQUAL, TAKEOVER, DIVERSITY = range(ALONE + 1, ALONE + 6)
INTRO = Intro(
    "A genetic algorithm must choose which individuals of its population will breed. Favour the best too much and "
    "the search stops early; too little, and it wanders.",
    "Several methods choose from the same individuals. Compare their wheels, above all when one individual is far "
    "ahead and when all are nearly equal.",
)


class SelectionLessonNarrator:
    def __init__(self, recording: Recording) -> None:
        self.recording, self.main = recording, Case(recording, "main")
        current = " ".join(f"{value:.12g}" for value in self.main.fitness)
        self.ask = Ask("fitness", "each individual's fitness, with spaces between", current, _typed)
        self.places: dict[str, Path] = {
            method: (place,) if place <= ALONE else (SIDE_BY_SIDE, place)
            for place, method in enumerate(self.main.methods, 1)
        }

    def story(self) -> Story:
        takeover, bars = Takeover(self.recording), self.main.bars("bars")
        makers: list[tuple[Callable[[], Moment], int]] = [
            (self.population, 0),
            *((partial(self.main.method, method), 2) for method in self.main.methods[:ALONE]),
            (self.side_by_side, 3),
            (self.super_individual, 3),
            (self.nearly_equal, 3),
            (lambda: replace(takeover.one_run(), side=[bars, glossary_panel("diversity", "takeover")]), 4),
            (lambda: replace(takeover.many_runs(), side=[glossary_panel("diversity", "drift")]), 4),
        ]
        story = Story(
            self.recording,
            len(makers),
            lambda index, focus: replace(makers[index][0](), code=CODE, line=makers[index][1]),
            best=(SIDE_BY_SIDE,),
            intro=INTRO,
            tour=self.tour,
            asks=[self.ask],
            named=self.named(),
        )
        return replace(story, clip=lambda: self.clip(Tree(story)))

    def named(self) -> dict[str, Example | Illustration]:
        worked = ScalingWorked(self.main)
        places = {method: (f"one round of {METHODS[method].title}", path) for method, path in self.places.items()}
        places |= {
            "side-by-side": ("every method's wheel", (SIDE_BY_SIDE,)),
            "super-individual": ("the wheels when one individual is far ahead", (SUPER,)),
            "nearly-equal": ("the wheels when all are nearly equal", (EQUAL,)),
            "takeover": ("selection repeated with nothing else", (TAKEOVER,)),
            "diversity": ("the mean of many such runs", (DIVERSITY,)),
        }
        return {
            **{name: Example(meaning, partial(tuple, path)) for name, (meaning, path) in places.items()},
            "problem": Illustration("the population, and the places to fill", partial(self.filled, [])),
            "only-the-best": Illustration("a mating pool of the fittest alone", self.only_the_best),
            "rounds": Illustration(
                "selection repeated, round by round",
                lambda: Takeover(self.recording).first_rounds(self.main.ranked[0]),
            ),
            "truncation": Illustration("σ-truncation, worked out", worked.truncation),
            "scaling": Illustration("linear scaling, worked out", worked.scaling),
            "pressure": Illustration("the fittest's copies under each method", partial(pressure, self.recording)),
            BEFORE_AFTER: Illustration("the population beside roulette's mating pool", self.before_after),
        }

    def tour(self) -> list[Bookmark]:
        return [
            *(Bookmark(path, METHODS[method].title) for method, path in self.places.items()),
            Bookmark((SUPER,), "One far ahead", "Under roulette its copies soon fill the population."),
            Bookmark((EQUAL,), "All nearly equal", "Late in a run, roulette hardly selects at all."),
            Bookmark((TAKEOVER,), "Takeover", "This is why a GA needs mutation."),
        ]

    def clip(self, tree: Tree) -> list[Stop]:
        """Roulette, from the fitness to the mating pool."""
        wheel, first, *spins = tree.steps(self.places["roulette"])
        return [
            Stop((0,), "Which of these individuals should breed?"),
            Stop(wheel, "Each gets a slice of a wheel, in proportion to its fitness."),
            Stop(first, "Each spin copies one individual into the mating pool.", seconds=1.2),
            *(Stop(spin, seconds=0.9) for spin in spins[:7]),
            Stop(BEFORE_AFTER, self.before_after().caption),
        ]

    def filled(self, chosen: list[int]) -> Moment:
        """The population's bars over the mating pool."""
        count = len(self.main.fitness)
        caption = f"Selection must fill {count} places with copies of these {count} individuals."
        return Moment("The problem", caption, self.main.with_pool(chosen), side=())

    def only_the_best(self) -> Moment:
        best, count = self.main.ranked[0], len(self.main.fitness)
        caption = f"With {letter(best)} in every place, the genes of the other {count - 1} are lost in one round."
        moment, before = self.filled([best] * count), self.filled([]).stage
        return replace(moment, label="Only the best", caption=caption, before=lambda: before)

    def before_after(self) -> Moment:
        fitness, chosen = self.main.fitness, self.main.chosen("roulette")
        means = [number(mean(fitness[each] for each in group), 3) for group in (self.main.ranked, chosen)]
        before, after = (
            Bars(group, [fitness[each] for each in group], max(fitness)).panel("bars", title, f"mean {value}")
            for group, title, value in zip(
                (self.main.ranked, chosen), ("Population", "Mating pool"), means, strict=True
            )
        )
        left = counted(len(set(chosen)), "individual")
        return before_after(before, after, f"Mean fitness goes from {means[0]} to {means[1]}, with {left} left.")

    def population(self) -> Moment:
        fitness, ranked, bars = self.main.fitness, self.main.ranked, self.main.bars("population")
        caption = (
            f"These {len(fitness)} have a fitness from {number(min(fitness))} ({letter(ranked[-1])}) to "
            f"{number(max(fitness))} ({letter(ranked[0])}). Selection must fill {len(fitness)} places with copies "
            "of them: the parents of the next generation."
        )
        words = glossary_panel("fitness", "selection", "mating pool")

        def draw(canvas: Canvas, box: Box) -> None:
            words.draw(canvas, box.trim(bottom=24))
            canvas.text(
                "ask", (box.x, box.bottom - 10), "type your own fitness values", 16, "accent", action=self.ask
            )

        return Moment("The population", caption, bars, side=[replace(words, draw=draw)], seconds=4)

    def side_by_side(self) -> Moment:
        shares = {METHODS[method].in_sentence: self.main.shares(method)[0] for method in self.main.methods}
        least, most = (pick(shares, key=lambda method: round(shares[method], 6)) for pick in (min, max))
        caption = (
            f"Each wheel shows the share of the places that an individual can expect. The fittest's runs from "
            f"{percent(shares[least], 0)} under {least} to {percent(shares[most], 0)} under {most}."
        )
        return self._compared(self.main, SIDE_BY_SIDE, "Side by side", caption, "selection pressure")

    def super_individual(self) -> Moment:
        case = Case(self.recording, "super-individual")
        caption = (
            f"A super-individual, {letter(case.ranked[0])}, takes {percent(case.shares('roulette')[0], 0)} of the "
            f"roulette wheel, and would soon be everyone's parent. Rank holds it to "
            f"{percent(case.shares('rank')[0], 0)}, so the others keep a chance."
        )
        moment = self._compared(case, SUPER, "A super-individual", caption, "premature convergence")
        return replace(moment, question=partial(_share_question, case, "rank", "roulette"))

    def nearly_equal(self) -> Moment:
        case = Case(self.recording, "nearly-equal")
        wheel, rank = case.shares("roulette"), case.shares("rank")
        caption = (
            f"When all are nearly equal, roulette gives the best {percent(wheel[0])} and the worst "
            f"{percent(wheel[-1])}: hardly a preference. Rank still gives {percent(rank[0], 0)} and "
            f"{percent(rank[-1], 0)}."
        )
        moment = self._compared(case, EQUAL, "Nearly equal individuals", caption, "selection pressure")
        return replace(moment, question=partial(_share_question, case, "roulette", "rank"))

    def _compared(self, case: Case, place: int, title: str, caption: str, word: str) -> Moment:
        names = case.methods
        return Moment(
            title,
            caption,
            case.wheels(f"{title}: the share of the places that each can expect", place),
            side=[case.bars("bars"), glossary_panel(word, "rank")],
            inside=lambda: Lazy(len(names), lambda index: replace(case.method(names[index]), line=2)),
            before=lambda: case.bars("population"),
            seconds=5,
        )


def _share_question(case: Case, asked: str, other: str) -> Question:
    answer = percent(case.shares(asked)[0], 0)
    slips = [case.shares(other)[0], 1 / len(case.fitness), case.shares("rank")[-1], 0.5]
    wrong = [text for text in dict.fromkeys(percent(share, 0) for share in slips) if text != answer][:3]
    text = f"About what share of the wheel does {letter(case.ranked[0])} get under {asked} selection?"
    return Question(text, answer, wrong, case.bars("population"))


def _typed(text: str) -> Mapping[str, str]:
    read_fitness(text)
    return {"fitness": text}
