"""One round of selection as moments: roulette spins, expected copies or tournaments."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from edu_ga.evolution.schemes import expected_copies, selection_shares
from edu_ga.evolution.selection import Wheel
from edu_ga.recording.columns import Events
from edu_ga.recording.model import Array
from edu_ga.story.ga.problem_view import ProblemView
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
        if len(self.table("tournament")):
            return self._tournaments(rule)
        return self._expected(rule) if len(self.table("expected")) else self._roulette(rule)

    def _name(self, index: int) -> str:
        return self.blank.candidates[index].name

    def _with(self, columns: Mapping[str, Sequence[str]], title: str, shares: Array | None) -> SelectionTable:
        fresh = {name: cells for name, cells in columns.items() if name not in self.blank.columns}
        return replace(self.blank, title=title, columns={**self.blank.columns, **fresh}, shares=shares)

    def _whole(
        self, opening: str, selection: SelectionTable, chosen: list[int], first: list[Moment], later: Lazy
    ) -> Moment:
        copies = np.bincount(chosen, minlength=len(selection.candidates))
        missed = int((copies == 0).sum())
        caption = (
            f"{opening} The best member gets {counted(int(copies[0]), 'copy', 'copies')}, and "
            f"{missed or 'none'} of the {len(copies)} {'gets' if missed < 2 else 'get'} "
            f"{'none' if missed else 'left out'}."
        )
        steps = Lazy(len(first) + len(later), lambda n: first[n] if n < len(first) else later[n - len(first)])
        return Moment(
            "Selection", caption, replace(selection, chosen=chosen).panel(), inside=lambda: steps, seconds=3
        )

    def _scaling(self, scaled: Array) -> list[Moment]:
        """The steps from raw to scaled fitness, if the scheme scales it."""
        table = self.table("scaling")
        if not len(table):
            return []
        raw, floor = table.at("raw", self.row), table.at("floor", self.row)
        kept = (raw >= np.float32(floor)) | (scaled > 0)
        selection = self._with({"fitness": _numbers(raw)}, "Fitness before scaling", selection_shares(raw))
        cut = replace(
            selection,
            title="σ-truncation",
            shares=selection_shares(raw * kept),
            faded=frozenset(np.flatnonzero(~kept).tolist()),
        )
        before, after = (values.max() / (values[kept].mean() or 1) for values in (raw, scaled))
        limit = (
            " It cannot go further: the weakest has reached 0." if scaled[kept].min() < 1e-6 * scaled.max() else ""
        )
        captions = [
            f"Fitness runs from {number(raw.min(), 3)} to {number(raw.max(), 3)}. Its mean is "
            f"{number(raw.mean(), 3)}, and its standard deviation σ, the usual distance from the mean, is "
            f"{number(raw.std(), 3)}.",
            f"σ-truncation drops whoever lies too far below the mean, here under {number(floor, 3)}: "
            f"{int((~kept).sum()) or 'none'} of the {len(raw)}.",
            f"Linear scaling stretches or squeezes the others. The best had {number(before, 3)} "
            f"times their mean, and now has {number(after, 3)} times.{limit}",
        ]
        columns = {"fitness": _numbers(raw), "scaled": _numbers(scaled)}
        stretched = replace(self._with(columns, "Linear scaling", selection_shares(scaled)), faded=cut.faded)
        return [
            Moment(label, caption, stage.panel(), seconds=3)
            for label, caption, stage in zip(
                ["Fitness", "σ-truncation", "Scaling"], captions, [selection, cut, stretched], strict=True
            )
        ]

    def _spin(
        self, selection: SelectionTable, before: list[int], turn: int, spin: float, remark: str = ""
    ) -> Moment:
        """The spin that follows `turn` earlier ones."""
        assert selection.shares is not None
        shares = selection_shares(selection.shares)
        winner = Wheel(selection.shares).slice_at(spin)
        end = float(shares[: winner + 1].sum())
        caption = (
            f"The needle stops {percent(spin)} of the way round, in the slice of {self._name(winner)}, which runs "
            f"from {percent(max(0, end - shares[winner]))} to {percent(end)}. A copy fills place "
            f"{len(before) + 1}.{remark}"
        )

        def question() -> Question | None:
            near = sorted(np.flatnonzero(shares).tolist(), key=lambda index: abs(index - winner))
            wrong = [name for name in dict.fromkeys(map(self._name, near)) if name != self._name(winner)][:3]
            text = (
                f"Slices run clockwise from the top, in the table's order. The needle stops {percent(spin)} of "
                "the way round. Which member does it pick?"
            )
            waiting = replace(selection, chosen=before, pointer=None).panel()
            return Question(text, self._name(winner), wrong, waiting) if wrong and len(shares) <= 12 else None

        stage = replace(selection, chosen=[*before, winner], marked=[winner], pointer=turn + 1 + spin)
        return Moment(f"Spin {turn + 1}", caption, stage.panel(), question=question, seconds=2)

    def _roulette(self, rule: str) -> Moment:
        fitness, spins = (self.table("roulette").at(name, self.row) for name in ("fitness", "spins"))
        shares = selection_shares(fitness)
        weight = "scaled" if len(self.table("scaling")) else self.weight
        columns = {weight: _numbers(fitness), "chance": [percent(share) for share in shares]}
        selection = replace(self._with(columns, "Selection by roulette wheel", shares), pointer=0)
        elite = len(selection.chosen)
        chosen = [*selection.chosen, *map(Wheel(shares).slice_at, spins.tolist())]
        wheel = (
            f"A member's slice of the wheel is its {self.weight} over the total. The largest is "
            f"{number(fitness.max(), 3)} / {number(fitness.sum(), 3)} = {percent(shares.max())}: its chance at "
            "each spin."
            if fitness.any()
            else "No member is fitter than another, so all get the same slice of the wheel."
        )
        first = [*self._scaling(fitness), Moment("The wheel", wheel, selection.panel(), seconds=3)]
        later = Lazy(
            len(spins), lambda turn: self._spin(selection, chosen[: elite + turn], turn, float(spins[turn]))
        )
        opening = f"The wheel is spun {counted(len(spins), 'time')}; the fitter a member, the wider its slice."
        return self._whole(rule or opening, selection, chosen, first, later)

    def _expected(self, rule: str) -> Moment:
        fitness, spins = (self.table("expected").at(name, self.row) for name in ("fitness", "spins"))
        places = self.blank.places
        whole, fractions = expected_copies(fitness, places)
        weight = "scaled" if len(self.table("scaling")) else self.weight
        columns = {weight: _numbers(fitness), "expected": [f"{value:.2f}" for value in whole + fractions]}
        selection = self._with(columns, "Selection by expected value", selection_shares(fitness))
        chosen, sure = np.repeat(np.arange(len(whole)), whole).tolist(), int(whole.sum())
        wheels = [fractions]
        for spin in spins[: places - sure].tolist():
            chosen.append(Wheel(wheels[-1]).slice_at(spin))
            wheels.append(np.where(np.arange(len(whole)) == chosen[-1], 0, wheels[-1]))
        deserved = (
            f"A member's share of the total fitness, times the {counted(places, 'place')}, is the number of "
            f"copies that it would get from a wheel on average: {(whole + fractions).max():.2f} for the fittest."
        )
        rest = f"The fractions make a new wheel for the other {places - sure}." if places > sure else ""
        given = f"The whole part of each number is handed out without any luck, filling {counted(sure, 'place')}."
        filled = replace(selection, chosen=chosen[:sure], shares=fractions if places > sure else selection.shares)
        first = [
            *self._scaling(fitness),
            Moment("Expected copies", deserved, selection.panel(), seconds=3),
            Moment("Sure copies", f"{given} {rest}".strip(), filled.panel(), seconds=3),
        ]

        def spin_for(turn: int) -> Moment:
            wheel, remark = replace(selection, shares=wheels[turn]), " The slice is then removed."
            return replace(
                self._spin(wheel, chosen[: sure + turn], turn, float(spins[turn]), remark), question=None
            )

        opening = f"Each member is sure of the whole part of its expected copies; luck fills {places - sure} more."
        return self._whole(rule or opening, selection, chosen, first, Lazy(places - sure, spin_for))

    def _tournaments(self, rule: str) -> Moment:
        entrants = self.table("tournament").at("entrants", self.row).tolist()
        selection, chosen = replace(self.blank, title="Selection by tournament"), [min(drawn) for drawn in entrants]
        values = next(iter(selection.columns.values()))

        def bout(turn: int) -> Moment:
            drawn = listed(f"{self._name(index)} ({values[index]})" for index in entrants[turn])
            caption = f"Chance draws {drawn}. The best of them, {self._name(chosen[turn])}, fills place {turn + 1}."
            stage = replace(selection, chosen=chosen[: turn + 1], marked=entrants[turn], bouts=entrants[: turn + 1])
            return Moment(f"Tournament {turn + 1}", caption, stage.panel(), seconds=2)

        opening = f"For each place, {len(entrants[0])} members are drawn at random and the best of them wins."
        return self._whole(rule or opening, replace(selection, bouts=entrants), chosen, [], Lazy(len(chosen), bout))


def _numbers(values: Array) -> list[str]:
    return [number(value, 3) for value in values.tolist()]
