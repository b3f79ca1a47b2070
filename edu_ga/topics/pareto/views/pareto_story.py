"""The Pareto GA's story: its steps, with named moments, a tour and a clip."""

from collections.abc import Iterable
from functools import partial

from edu_ga.story.model import (
    Bookmark,
    Example,
    Illustration,
    Moment,
    Path,
    Stop,
)
from edu_ga.story.replacement import BEFORE_AFTER, before_after
from edu_ga.topics.pareto.views import illustrations
from edu_ga.topics.pareto.views.examples import examples
from edu_ga.topics.pareto.views.niched_loop import NichedNarrator
from edu_ga.wording import number

STOPS = {  # by a named moment: its title in the tour, and why it matters
    "dominance": ("Dominance", "This compares individuals without weighing one objective against the other."),
    "optimal": ("Pareto optimality", "These are the ones worth offering to whoever decides."),
    "weakly-optimal": ("Weak optimality", "Every Pareto optimal point is weakly optimal too, but not the reverse."),
    "hypervolume": ("Hypervolume", "One number for how good a whole front is."),
    "test": ("A tournament", "A candidate that fails this test loses to one that passes."),
    "sharing": ("Sharing", "A tie goes to the candidate with the lower count."),
    "crossover": ("Crossover", "Only selection is special. Crossover and mutation are the usual ones."),
}
CLIP = {
    "test": "In a tournament, a candidate must beat a random few.",
    "sharing": "A tie goes to the one in the emptier place.",
}


class ParetoNarrator(NichedNarrator):
    def named(self) -> dict[str, Example | Illustration]:
        view, last = self.pareto, self.history.last
        usual = {
            name: each for name, each in super().named().items() if "improvement" not in name and name != "spin"
        }
        named = usual | examples(view, self.contests)
        named["problem"] = Illustration("no individual is best in both", partial(illustrations.trade_off, view))
        named["weights"] = Illustration("whom two weighted sums pick", partial(illustrations.weights, view))
        if last and (kept := self.elite(1)):
            named["elite"] = Illustration("who passes on untouched", partial(illustrations.elite, view, 1, kept))
        return named

    def before_after(self) -> Moment:
        first, last = (
            self.snapshot(generation).panel(title)
            for generation, title in ((0, "At the start"), (self.history.last, "At the end"))
        )
        start, end = (number(self.pareto.hypervolumes[generation]) for generation in (0, -1))
        return before_after(first, last, f"The area that the front dominates goes from {start} to {end}.")

    def _found(self, names: Iterable[str]) -> list[tuple[Path, str]]:
        """The named examples that this run has, in the order of the run."""
        named = self.named()
        return sorted(
            (path, name) for name in names if isinstance(each := named[name], Example) and (path := each.find())
        )

    def tour(self) -> list[Bookmark]:
        last = self.history.last
        stops = [
            Bookmark((0,), "A random start"),
            *(Bookmark(path, *STOPS[name]) for path, name in self._found(STOPS)),
        ]
        return stops + [
            Bookmark((last,), "The result", "Choosing one point of the front is left to a person.")
        ] * bool(last)

    def progress_stops(self, first: int) -> list[Stop]:
        """Generations from `first` on, at ever longer intervals, since most happens early."""
        last = self.history.last
        generations = sorted({round(first + (last - first) * share) for share in (0.02, 0.06, 0.15, 0.4, 1)})
        caption = "Generation by generation, the population is bred from the winners."
        return [Stop((each,), caption * (each == generations[0]), chart="chart") for each in generations]

    def clip(self) -> list[Stop]:
        """One test favours the undominated, sharing favours the lonely, and a whole front comes of them."""
        found = self._found(CLIP)
        stops = [
            Stop((0,), "Each dot is a solution, scored on two objectives."),
            *(Stop(path, CLIP[name]) for path, name in found),
        ]
        later = self.progress_stops(max((path[0] for path, _ in found), default=0))
        return [*stops, *later, Stop(BEFORE_AFTER, self.before_after().caption)]
