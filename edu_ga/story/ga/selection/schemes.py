"""One round of selection as moments: roulette spins, expected copies, evenly spaced needles or tournaments."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from edu_ga.evolution.schemes import expected_copies, needle_positions, selection_shares
from edu_ga.evolution.selection import Wheel
from edu_ga.recording.columns import Events
from edu_ga.recording.model import Array
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.ga.selection.scaling import ScalingSums
from edu_ga.story.ga.selection.table import Candidate, SelectionTable, colours_by_member
from edu_ga.story.model import Lazy, Moment, Question
from edu_ga.wording import counted, listed, number, percent


@dataclass(frozen=True)
class SelectionNarrator:
    """One round of selection. `blank` is the table before anything is chosen; `row` is the round's recorded row."""

    blank: SelectionTable
    table: Callable[[str], Events]
    row: int
    weight: str = "fitness"  # what sizes a slice

    @classmethod
    def among(
        cls, view: ProblemView, members: Sequence[int], places: int, generation: int, pool: str
    ) -> "SelectionNarrator":
        history, colours = view.history, colours_by_member(members)
        with_genes = len(members) <= 24
        candidates = [
            Candidate(view.name(m), colours[m], view.genes(history.genome(m)) if with_genes else ())
            for m in members
        ]
        columns = {view.objective: [view.value(member) for member in members]}
        wheels = history.table("roulette")
        objectives = history.objective[list(members)].astype(np.float32)
        if len(wheels) and np.array_equal(wheels.at("fitness", generation - 1), objectives):
            columns = {"fitness": columns[view.objective]}  # One column, since they are the same numbers.
        return cls(
            SelectionTable("Selection", candidates, columns, places, pool=pool), history.table, generation - 1
        )

    def moment(self, rule: str = "") -> Moment:
        """The round as a whole, with its steps inside. `rule` replaces the sentence that states the scheme."""
        schemes = {"tournament": self._tournaments, "expected": self._expected, "universal": self._universal}
        return next((told for name, told in schemes.items() if len(self.table(name))), self._roulette)(rule)

    def _name(self, index: int) -> str:
        return self.blank.candidates[index].name

    def _with(self, columns: Mapping[str, Sequence[str]], title: str, shares: Array | None) -> SelectionTable:
        fresh = {name: cells for name, cells in columns.items() if name not in self.blank.columns}
        return replace(self.blank, title=title, columns={**self.blank.columns, **fresh}, shares=shares)

    def _weighed(self, fitness: Array, title: str) -> SelectionTable:
        """The table with what sizes the slices, and no wheel yet."""
        return self._with({"scaled" if len(self.table("scaling")) else self.weight: _numbers(fitness)}, title, None)

    def _whole(
        self, opening: str, waiting: SelectionTable, done: SelectionTable, first: list[Moment], later: Lazy
    ) -> Moment:
        """The fittest has the widest slice, and need not head the table. Rows of one name are one individual."""
        fittest = 0 if waiting.shares is None else int(np.argmax(waiting.shares))
        copies, names = Counter(map(self._name, done.chosen)), {each.name for each in done.candidates}
        missed = len(names) - len(copies)
        caption = (
            f"{opening} The fittest, {self._name(fittest)}, gets "
            f"{counted(copies[self._name(fittest)], 'copy', 'copies')}; "
            f"{missed or 'none'} of the {len(names)} {'is' if missed < 2 else 'are'} left out."
        )
        steps = Lazy(len(first) + len(later), lambda n: first[n] if n < len(first) else later[n - len(first)])
        return Moment("Selection", caption, done.panel(), inside=lambda: steps, before=waiting.panel, seconds=3)

    def _scaling(self, scaled: Array) -> list[Moment]:
        """The steps from raw to scaled fitness, if the scheme scales it."""
        table = self.table("scaling")
        if not len(table):
            return []
        sums = ScalingSums(table.at("raw", self.row), table.at("floor", self.row), scaled)
        columns, dropped = {"fitness": _numbers(sums.raw)}, frozenset(np.flatnonzero(~sums.kept).tolist())
        raw = self._with(columns, "Fitness before scaling", selection_shares(sums.raw))
        cut = replace(raw, title="σ-truncation", shares=selection_shares(sums.raw * sums.kept), faded=dropped)
        stretched = self._with(columns | {"scaled": _numbers(scaled)}, "Linear scaling", selection_shares(scaled))
        return [
            Moment("Fitness", sums.spread_caption(), raw.panel(), before=self.blank.panel, seconds=3),
            Moment("σ-truncation", sums.truncation_caption(), cut.panel(), seconds=3),
            Moment("Scaling", sums.scaling_caption(), replace(stretched, faded=dropped).panel(), seconds=3),
        ]

    def _wheel(self, fitness: Array, title: str) -> tuple[SelectionTable, list[Moment]]:
        """The table with its wheel, and the steps that lead to it."""
        bare, shares = self._weighed(fitness, title), selection_shares(fitness)
        wheel = replace(bare, columns={**bare.columns, "chance": list(map(percent, shares))}, shares=shares)
        weight = "scaled fitness" if len(self.table("scaling")) else self.weight
        caption = (
            f"An individual's slice of the wheel is its {weight} over the total. The largest is "
            f"{number(fitness.max(), 3)} / {number(fitness.sum())} ≈ {percent(shares.max())}."
            if np.ptp(fitness)
            else "No individual is fitter than another, so all get the same slice of the wheel."
        )
        made = Moment("The wheel", caption, wheel.panel(), before=bare.panel, seconds=3)
        return wheel, [*self._scaling(fitness), made]

    def _spin(
        self, selection: SelectionTable, before: list[int], turn: int, spin: float, remark: str = ""
    ) -> Moment:
        """The spin that follows `turn` earlier ones."""
        assert selection.shares is not None
        shares = selection_shares(selection.shares)
        winner = Wheel(selection.shares).slice_at(spin)
        end = float(shares[: winner + 1].sum())
        start, waiting = max(0, end - shares[winner]), replace(selection, chosen=before, pointer=None)
        caption = (
            f"The needle stops {percent(spin)} of the way round, in the slice of {self._name(winner)}, which runs "
            f"from {percent(start)} to {percent(end)}. A copy fills place {len(before) + 1}.{remark}"
        )

        def question() -> Question | None:
            near = sorted(np.flatnonzero(shares).tolist(), key=lambda index: abs(index - winner))
            wrong = [name for name in dict.fromkeys(map(self._name, near)) if name != self._name(winner)][:3]
            text = (
                f"Slices run clockwise from the top, in the table's order. The needle stops {percent(spin)} of "
                "the way round. Which individual does it pick?"
            )
            clear = min(spin - start, end - spin) > 0.003  # Any nearer, and the rounded figures might mislead.
            asked = wrong and clear and len(shares) <= 12
            return Question(text, self._name(winner), wrong, waiting.panel()) if asked else None

        stage = replace(selection, chosen=[*before, winner], marked=[winner], pointer=turn + 1 + spin)
        return Moment(
            f"Spin {turn + 1}", caption, stage.panel(), question=question, before=waiting.panel, seconds=2
        )

    def _roulette(self, rule: str) -> Moment:
        fitness, spins = (self.table("roulette").at(name, self.row) for name in ("fitness", "spins"))
        wheel, first = self._wheel(fitness, "Selection by roulette wheel")
        elite = len(wheel.chosen)
        chosen = [*wheel.chosen, *map(Wheel(selection_shares(fitness)).slice_at, spins.tolist())]
        later = Lazy(len(spins), lambda turn: self._spin(wheel, chosen[: elite + turn], turn, float(spins[turn])))
        slices = "the fitter, the wider the slice" if np.ptp(fitness) else "all slices are equal"
        opening = f"The wheel is spun {counted(len(spins), 'time')}; {slices}."
        return self._whole(rule or opening, wheel, replace(wheel, chosen=chosen), first, later)

    def _universal(self, rule: str) -> Moment:
        fitness, spin = (self.table("universal").at(name, self.row) for name in ("fitness", "spin"))
        wheel, first = self._wheel(fitness, "Stochastic universal sampling")
        expected = [f"{value:.2f}" for value in self.blank.places * selection_shares(fitness)]
        wheel = replace(wheel, columns={**wheel.columns, "expects": expected})
        positions = needle_positions(float(spin), self.blank.places)
        chosen, count = list(map(Wheel(selection_shares(fitness)).slice_at, positions)), len(positions)
        done = replace(wheel, chosen=chosen, pointer=1 + positions[0], needles=count)
        stops = listed(map(percent, positions)) if count <= 6 else f"{percent(positions[0])} and on from there"
        caption = (
            f"One spin carries {counted(count, 'needle')}, {percent(1 / count)} apart. They stop at {stops}, and "
            "each gives a copy to the individual whose slice it is in."
        )
        spun = Moment("The spin", caption, done.panel(), before=wheel.panel, seconds=3)
        opening = f"The wheel is spun once, with {counted(count, 'evenly spaced needle')}."
        return self._whole(rule or opening, wheel, done, first, Lazy(1, lambda _: spun))

    def _expected(self, rule: str) -> Moment:
        fitness, spins = (self.table("expected").at(name, self.row) for name in ("fitness", "spins"))
        places, bare = self.blank.places, self._weighed(fitness, "Selection by expected value")
        whole, fractions = expected_copies(fitness, places)
        columns = {**bare.columns, "expected": [f"{value:.2f}" for value in whole + fractions]}
        selection = replace(bare, columns=columns, shares=selection_shares(fitness))
        chosen, sure = np.repeat(np.arange(len(whole)), whole).tolist(), int(whole.sum())
        wheels = [fractions]
        for spin in spins[: places - sure].tolist():
            chosen.append(Wheel(wheels[-1]).slice_at(spin))
            wheels.append(np.where(np.arange(len(whole)) == chosen[-1], 0, wheels[-1]))
        deserved = (
            f"An individual's share of the total, times the {counted(places, 'place')}, is the number of copies "
            f"that roulette would give it on average: {(whole + fractions).max():.2f} for the fittest."
        )
        rest = f"The fractions make a new wheel for the other {places - sure}." if places > sure else ""
        given = f"The whole part of each number is handed out without any luck, filling {counted(sure, 'place')}."
        filled = replace(selection, chosen=chosen[:sure], shares=fractions if places > sure else selection.shares)
        first = [
            *self._scaling(fitness),
            Moment("Expected copies", deserved, selection.panel(), before=bare.panel, seconds=3),
            Moment("Sure copies", f"{given} {rest}".strip(), filled.panel(), seconds=3),
        ]

        def spin_for(turn: int) -> Moment:
            wheel, remark = replace(selection, shares=wheels[turn]), " The slice is then removed."
            return self._spin(wheel, chosen[: sure + turn], turn, float(spins[turn]), remark)

        luck = f"luck fills {places - sure} more" if places > sure else "that fills every place"
        opening = f"Each is sure of the whole part of its expected copies; {luck}."
        done = replace(selection, chosen=chosen)
        return self._whole(rule or opening, selection, done, first, Lazy(places - sure, spin_for))

    def _tournaments(self, rule: str) -> Moment:
        entrants = self.table("tournament").at("entrants", self.row).tolist()
        selection, chosen = replace(self.blank, title="Selection by tournament"), [min(drawn) for drawn in entrants]
        values = next(iter(selection.columns.values()))

        def bout(turn: int) -> Moment:
            drawn = listed(f"{self._name(index)} ({values[index]})" for index in entrants[turn])
            caption = f"Chance draws {drawn}. The best of them, {self._name(chosen[turn])}, fills place {turn + 1}."
            waiting = replace(selection, chosen=chosen[:turn], marked=entrants[turn], bouts=entrants[: turn + 1])
            stage = replace(waiting, chosen=chosen[: turn + 1]).panel()
            return Moment(f"Tournament {turn + 1}", caption, stage, before=waiting.panel, seconds=2)

        opening = f"For each place, {len(entrants[0])} individuals are drawn at random and the best of them wins."
        waiting = replace(selection, bouts=entrants)
        return self._whole(rule or opening, waiting, replace(waiting, chosen=chosen), [], Lazy(len(chosen), bout))


def _numbers(values: Array) -> list[str]:
    return [number(value, 3) for value in values.tolist()]
