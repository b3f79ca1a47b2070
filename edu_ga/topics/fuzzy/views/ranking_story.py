"""The story of chapter 5: the set-up, the walk into the bands, then round ▸ trials, decision."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import partial
from itertools import zip_longest

import numpy as np

from edu_ga.recording.model import Recording
from edu_ga.story.model import Intro, Moment, Path, Stop, Story
from edu_ga.story.replacement import BEFORE_AFTER
from edu_ga.topics.fuzzy.views.climb_map import ClimbMap, has_map
from edu_ga.topics.fuzzy.views.design_cloud import MOST_STEPS, DesignCloud, has_cloud
from edu_ga.topics.fuzzy.views.named import Named, example, illustration, tour_of_names
from edu_ga.topics.fuzzy.views.ranking_problem import RankingProblem
from edu_ga.topics.fuzzy.views.ranking_rounds import RankingRounds
from edu_ga.topics.fuzzy.views.ranking_steps import DECIDE, IMPROVE, RANGE, RANK, WEIGH, RankingSteps
from edu_ga.topics.fuzzy.views.redundancy import RedundancyCurves
from edu_ga.topics.fuzzy.views.standby_groups import result_moment
from edu_ga.topics.fuzzy.views.switches import switch_illustrations
from edu_ga.topics.fuzzy.views.weights import weights_moment, weights_panel
from edu_ga.wording import counted, number

CODE = [
    "weigh the criteria",
    "find ideal and worst values",
    "rank each subsystem's options",
    "start from rank 1",
    "while a value is off its band:",
    "  make the best exchange",
    "try single exchanges for the goals",
    "not content? weigh again",
]
TOUR = [
    ("problem", "The problem"), ("shared-switch", "One shared switch"), ("spares", "Where spares stop helping"),
    ("memberships", "Goals and constraints"), ("gamma", "Ranking the options"), ("start", "The start"),
    ("scores", "An exchange"), ("trials", "The last step"), ("result", "The result"), ("rounds", "Your turn"),
]  # fmt: skip


class RankingNarrator(RankingRounds):
    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self.walk, self.offer = RankingSteps(self.ranking, self.walked, self.spans), RankingProblem(self.ranking)
        self.has_spares = self.system.most_units > 1
        self.opening: list[Callable[[], Moment]] = [
            partial(self.offer.options, WEIGH),
            *[partial(RedundancyCurves(self.system).moment, WEIGH)] * self.has_spares,
            partial(weights_moment, self.rounds[0], self.dialogue.ask, WEIGH),
            self.ranges,
            partial(self.offer.ranks, RANK),
            self.walk.start,
        ]
        self.start = len(self.opening) - 1
        self.first_round = self.start + len(self.walked)

    def story(self) -> Story:
        what = "how many units it gets" if self.has_spares else "one of its designs"
        intro = Intro(
            f"{counted(len(self.system.counts), 'subsystem')} must all work. For each, choose {what}, to meet "
            "fuzzy goals and constraints as well as can be. This is a heuristic: no GA.",
            "Watch the design change one exchange at a time, and then see how far it ends from the exact optimum.",
        )
        length, named = self.first_round + len(self.rounds) + 1, self.named()
        return Story(
            self.recording, length, self.moment, (self.first_round,), range(self.first_round, length - 1),
            intro=intro, tour=lambda: tour_of_names(named, TOUR), asks=[self.dialogue.ask()], named=named,
            clip=self.clip,
        )  # fmt: skip

    def named(self) -> Named:
        drawn: dict[str, tuple[str, Callable[[], Moment], int]] = {
            **{name: (*each, WEIGH) for name, each in switch_illustrations(self.system).items()},
            "extremes": ("the designs that look after one quantity only", self.offer.extremes, RANGE),
            "satisfaction": ("a design's satisfaction, worked", self.satisfaction, IMPROVE),
            BEFORE_AFTER: ("the start beside the result", self.start_and_result, IMPROVE),
        }
        if has_map(self.ranking):
            climb = ClimbMap(self.ranking, self.rounds[0].wishes, self.paths[0])
            drawn["climb"] = ("the first round's steps on a map of all designs", climb.moment, IMPROVE)
        way = [*self.walked, *self.paths[0][self.paths[0][0] == self.walked[-1] :]]
        if has_cloud(self.ranking, way):
            cloud = DesignCloud(self.ranking, way, self.optima[0])
            drawn["designs"] = ("every design as a dot, and the method's way among them", cloud.moment, IMPROVE)
        if self.optima[0]:
            drawn["beside-best"] = ("the result's memberships beside the exact optimum's", self.beside_best, DECIDE)
        if self.has_spares:
            drawn["nights"] = (
                "the result as a system, and how often it fails",
                partial(result_moment, self.system, self.paths[0][-1]),
                DECIDE,
            )
        exchanges = range(1, len(self.walked))
        # The best example has several offers, and several values for them to move.
        scores = max(exchanges[:6], key=lambda step: min(3, len(self.walk.offers(step)[1])), default=0)
        return {
            **{name: illustration(meaning, make, CODE, line) for name, (meaning, make, line) in drawn.items()},
            "problem": example("the system and its options", (0,)),
            "spares": example("reliability against the number of units", (1,) if self.has_spares else None),
            "memberships": example("every goal and constraint as a ramp", (self.start - 2,)),
            "ranks": example("each subsystem's options in order", (self.start - 1,)),
            "gamma": example("the index γ of one subsystem's options, worked", (self.start - 1, 1)),
            "start": example("rank 1 everywhere, against the bands", (self.start,)),
            "scores": example("the scores of an exchange, worked", (self.start + scores, 2) if scores else None),
            "trials": example("the single exchanges of the last step", (self.first_round, 1)),
            "result": example("the first round's design, beside the exact optimum", (self.first_round,)),
            "rounds": example("all rounds compared", (self.first_round + len(self.rounds),)),
        }

    def clip(self) -> list[Stop]:
        named, end = self.named(), Stop(BEFORE_AFTER, self.start_and_result().caption)
        if "perfect-switch" in named:
            return [
                Stop("shared-switch", "One shared switch: when it fails, no spare can start.", seconds=5),
                Stop("own-switches", "A switch for each spare: when one fails, the next is tried.", seconds=5),
                Stop("spares", "More spares help only as far as their switches allow.", seconds=4),
                end,
            ]
        steps: Sequence[Path | str] = [(index,) for index in range(self.start, self.first_round + 1)][:16]
        if "designs" in named:
            steps = [f"designs/{step}" for step in range(1, MOST_STEPS + 1)]
        captions = [
            "Every subsystem starts with its leanest option.",
            "Exchange one at a time, aiming for the bands.",
        ]
        return [*(Stop(at, text, seconds=1.4) for at, text in zip_longest(steps, captions, fillvalue="")), end]

    def moment(self, index: int, focus: Hashable) -> Moment:
        round_ = min(index - self.first_round, len(self.rounds) - 1)
        if index < len(self.opening):
            moment = self.opening[index]()
        elif round_ < 0:
            moment = self.walk.exchange(index - self.start)
        elif index < self.first_round + len(self.rounds):
            moment = self.round(round_)
        else:
            results = [self.problem.values(path[-1]) for path in self.paths]
            optima = [self.problem.values(choice) if choice else None for choice in self.optima]
            moment = self.dialogue.summary(results, optima, DECIDE)
        side = [weights_panel(self.rounds[round_], self.dialogue.ask)] if round_ >= 0 else moment.side
        return replace(moment, code=CODE, side=side)

    def ranges(self) -> Moment:
        goal, count = self.problem.wishes[0], self.recording.details["feasible"]
        total = int(np.prod(self.system.counts.astype(float))) if count else 0
        kept = f"{count:,} of the {total:,} designs keep the limits. Among them" if count else "Within the limits"
        caption = (
            f"{kept}, {goal.name} runs from an ideal {number(goal.ideal or 0)} to a worst {number(goal.limit)}. "
            "Each membership is 1 at its target, and 0 at the worst value or the limit."
        )
        return Moment("Ideal and worst", caption, self.gauges(0).panel("Memberships"), line=RANGE, seconds=4)
