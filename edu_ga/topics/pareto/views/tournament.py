"""Selection, tournament by tournament: candidates, comparison set, dominance regions, niches and the winner."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import pale
from edu_ga.scene.sketch import Cell, Table
from edu_ga.scene.table import draw_table
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.topics.pareto.methods.tournaments import Tournament, shares
from edu_ga.topics.pareto.views.aside import Line
from edu_ga.topics.pareto.views.objective_space import Group, Layer, draw_region, region_outline, space_panel
from edu_ga.topics.pareto.views.pool import pool_strip
from edu_ga.topics.pareto.views.problem import ParetoView
from edu_ga.topics.pareto.views.working import comparison_lines, individuals, niche_lines
from edu_ga.wording import counted, number

CODE = (
    "draw two candidates, A and B",
    "draw a comparison set",
    "does A beat all of the set?",
    "does B beat all of the set?",
    "on a tie, count their niches",
    "the winner joins the pool",
)
DRAW, COMPARE, TEST_A, TEST_B, SHARE, WIN = range(6)
LETTERS = "AB"


@dataclass(frozen=True)
class TournamentView:
    """One tournament. `members` is the population, and `pool` the winners before it."""

    view: ParetoView
    members: list[int]
    pool: list[int]
    places: int
    contest: Tournament

    @property
    def candidates(self) -> list[int]:
        return [self.members[place] for place in self.contest.candidates]

    @property
    def shared(self) -> bool:
        return self.contest.tied and self.view.tournaments.sharing

    @cached_property
    def reach(self) -> Array:
        return self.view.tournaments.reach(self.view.history.objective[self.members])

    def neighbours(self, side: int) -> list[int]:
        """The earlier winners within a candidate's niche."""
        objective = self.view.history.objective
        near = shares(objective[self.pool], objective[self.candidates[side]], self.reach)
        return [member for member, share in zip(self.pool, near, strict=True) if share > 0]

    def moment(self) -> Moment:
        lines = [DRAW, COMPARE, TEST_A, TEST_B, *[SHARE] * self.shared, WIN]
        return Moment(
            f"Tournament {len(self.pool) + 1}",
            f"{self._introduction()} {self._outcome()}",
            self.stage(WIN),
            self.strip(1),
            [self.scores(WIN)],
            inside=lambda: [self.step(line) for line in lines],
            before=lambda: self.stage(COMPARE),
        )

    def step(self, line: int) -> Moment:
        label = ("Candidates", "Comparison set", "Test A", "Test B", "Sharing", "Winner")[line]
        strip, side = self.strip(int(line == WIN)), [self.scores(line)]
        question = (lambda: self._question(line)) if line in (TEST_A, TEST_B, SHARE) else None
        return Moment(
            label,
            self._caption(line),
            self.stage(line),
            strip,
            side,
            CODE,
            line,
            question=question,
            before=(lambda: self.stage(SHARE, False)) if line == SHARE else None,
            seconds=3,
        )

    def _introduction(self) -> str:
        a, b = self.candidates
        return f"A is at {self.view.value(a)} and B at {self.view.value(b)}."

    def _caption(self, line: int) -> str:
        contest, size = self.contest, len(self.contest.comparison)
        if line == DRAW:
            return f"Two candidates are drawn at random for place {len(self.pool) + 1}. {self._introduction()}"
        if line == COMPARE:
            return (
                f"With two objectives, neither need be simply better. So each is tested against a comparison set "
                f"of {counted(size, 'other individual')}, also drawn at random."
            )
        if line in (TEST_A, TEST_B):
            return self._test(line - TEST_A)
        if line == SHARE:
            first, second = (
                f"{individuals(self.view, self.neighbours(side), 'earlier winner')}, "
                f"for a count of {number(count, 3)}"
                for side, count in enumerate(contest.niche_counts)
            )
            return f"A's diamond holds {first}. B's holds {second}. {LETTERS[contest.winner]} wins."
        return f"{self._outcome()} A copy of it takes place {len(self.pool) + 1} in the mating pool."

    def _test(self, side: int) -> str:
        name, missed = LETTERS[side], int((~self.contest.beaten[side]).sum())
        found, verdict = (
            f"{missed or 'None'} of the set {'lie' if missed > 1 else 'lies'}",
            "fails" if missed else "passes",
        )
        if self.view.tournaments.rule == "some":
            return (
                f"{name} beats another by being better in some objective, so it beats all outside the red region. "
                f"{found} inside it: {name} {verdict}."
            )
        return (
            f"{name} beats another only by being better in all objectives, so only those in the green region. "
            f"{found} outside it: {name} {verdict}."
        )

    def _outcome(self) -> str:
        contest, winner = self.contest, LETTERS[self.contest.winner]
        if not contest.tied:
            return f"Only {winner} beats the whole comparison set, so {winner} wins."
        tie = "Both beat" if contest.passes[0] else "Neither beats"
        low, high = sorted(contest.niche_counts)
        if not self.shared or low == high:
            reason = "their niches are equally full" if self.shared else "sharing is off"
            return f"{tie} the whole comparison set, and {reason}: {winner} wins by the luck of the draw."
        return (
            f"{tie} the whole comparison set; {winner} wins by its emptier niche, {number(low, 3)} against "
            f"{number(high, 3)}."
        )

    def _question(self, line: int) -> Question | None:
        contest = self.contest
        if line == SHARE:
            if abs(contest.niche_counts[0] - contest.niche_counts[1]) < 0.3 * max(contest.niche_counts) + 0.3:
                return None  # too close to call by eye
            text = "A and B are tied. The dark dots have won already. Whom does sharing choose?"
            wrong = [LETTERS[1 - contest.winner], "either, by chance"]
            return Question(text, LETTERS[contest.winner], wrong, self.stage(SHARE, False))
        name, beaten, size = (
            LETTERS[line - TEST_A],
            int(contest.beaten[line - TEST_A].sum()),
            len(contest.comparison),
        )
        rule = "some objective" if self.view.tournaments.rule == "some" else "all objectives"
        text = f"To beat another is to be better in {rule}. How many of the {size} squares does {name} beat?"
        others = dict.fromkeys([size - beaten, size, beaten - 1, beaten + 1, beaten - 2])
        wrong = [str(count) for count in others if 0 <= count <= size and count != beaten][:3]
        return Question(text, str(beaten), wrong, self.stage(COMPARE)) if wrong else None

    def stage(self, line: int, worked: bool = True) -> Panel:
        contest, view = self.contest, self.view
        comparison = [self.members[place] for place in contest.comparison]
        beneath: Layer | None = None
        outlines = []
        groups = [Group(self.members, pale("faint", 0.35), "population", radius=3, labelled=False)]
        if self.shared and line >= SHARE:
            beneath, outlines = self._niches, [(self._rim(side), "ab"[side]) for side in (0, 1)]
            groups.append(Group(self.pool, "muted", "earlier winners", radius=4.5))
        elif line in (TEST_A, TEST_B):
            beneath, beaten = self._region(line - TEST_A), contest.beaten[line - TEST_A]
            outlines = [region_outline(view, self.candidates[line - TEST_A], view.tournaments.rule == "some")]
            passed, failed = (
                [m for m, won in zip(comparison, beaten, strict=True) if won == b] for b in (True, False)
            )
            groups.append(Group(passed, "good", "beaten", "square", 6))
            groups += [Group(failed, "bad", "not beaten", "cross", 7)] if failed else []
        elif line != DRAW:
            groups.append(Group(comparison, "ink", "comparison set", "square", 6))
        for side, member in enumerate(self.candidates):
            groups.append(Group([member], "ab"[side], LETTERS[side], "badge", 13))
        headline = f"{LETTERS[contest.winner]} wins" if line >= SHARE and worked else ""
        return space_panel(
            view,
            f"Tournament {len(self.pool) + 1}",
            groups,
            beneath=beneath,
            outlines=outlines,
            headline=headline,
            aside=self._working(line, worked),
            exact=not view.is_small,
        )

    def _working(self, line: int, worked: bool) -> list[Line]:
        view, contest = self.view, self.contest
        comparison, sides = [self.members[place] for place in contest.comparison], range(2)
        if self.shared and line >= SHARE:
            lines = [Line(f"Sharing radius {number(view.tournaments.radius)}", "muted")]
            if not worked:
                winners = [Line(f"  {view.value(each)}") for each in self.pool] if view.is_small else []
                return [*lines, Line(f"Earlier winners: {len(self.pool)}", bold=True), *winners[:8]]
            for side in sides:
                lines += niche_lines(view, LETTERS[side], self.candidates[side], self.neighbours(side), self.reach)
            return lines
        if line < TEST_A:
            lines = [Line(f"{LETTERS[side]} {view.value(self.candidates[side])}", bold=True) for side in sides]
            others = [
                Line("Comparison set", bold=True),
                *(Line(f"  {view.value(each)}") for each in comparison[:8]),
            ]
            return lines + others * (line == COMPARE)
        tests = [
            comparison_lines(view, LETTERS[side], self.candidates[side], comparison, contest.beaten[side])
            for side in sides
        ]
        if line == WIN or (line == TEST_B and len(comparison) <= 3):
            return [*tests[0], *tests[1]] if len(comparison) <= 3 else [tests[0][-1], tests[1][-1]]
        return tests[line - TEST_A]

    def _region(self, side: int) -> Layer:
        lenient = self.view.tournaments.rule == "some"
        return lambda canvas, plot: draw_region(canvas, plot, self.view, self.candidates[side], lenient)

    def _rim(self, side: int) -> Array:
        """Points round a candidate's diamond, which is cut off at the plot's edge."""
        slope = np.linspace(-1, 1, 41)
        diamond = np.r_[np.c_[slope, 1 - abs(slope)], np.c_[-slope, abs(slope) - 1][1:-1]] * self.reach
        return self.view.space.within(self.view.history.objective[self.candidates[side]] + diamond)

    def _niches(self, canvas: Canvas, plot: Plot) -> None:
        """The diamonds, with a spoke to each winner that they hold."""
        objective = self.view.history.objective
        for side, member in enumerate(self.candidates):
            ring, centre = plot.points(*self._rim(side).T), plot.at(*objective[member])
            canvas.polygon(f"niche{side}", ring, pivot=centre, fill="ab"[side], stroke="ink", alpha=0.35)
            for near in list(dict.fromkeys(self.neighbours(side)))[:30]:
                canvas.line(f"spoke{side}.{near}", [centre, plot.at(*objective[near])], "ab"[side], 1.5)

    def scores(self, line: int) -> Panel:
        """What is known about the two candidates by this line of the tournament."""
        contest, points = self.contest, self.view.history.objective[self.candidates]

        def tested(side: int) -> str | Cell:
            beaten = f"{contest.beaten[side].sum()} of {len(contest.comparison)}"
            return Cell(beaten, "good" if contest.passes[side] else "bad") if line >= TEST_A + side else "?"

        counts = [number(count, 3) if line >= SHARE else "?" for count in contest.niche_counts]
        rows: list[list[str | Cell]] = [
            [self.view.names[0], *map(number, points[:, 0])],
            [self.view.names[1], *map(number, points[:, 1])],
            ["beats", tested(0), tested(1)],
            ["niche count", *(counts if self.shared or line < SHARE else ["–", "–"])],
        ]
        table = Table("The candidates", ["", *LETTERS], rows)
        return Panel("scores", table.title, lambda canvas, box: draw_table(canvas, box, table), table=lambda: table)

    def strip(self, more: int) -> Panel:
        return pool_strip(len(self.pool) + more, self.places)
