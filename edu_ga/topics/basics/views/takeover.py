"""How fast each selection method loses diversity: one run in full, and the mean of many."""

import numpy as np

from edu_ga.recording.columns import Events
from edu_ga.recording.model import Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, axes, spread_out
from edu_ga.scene.colours import category, mix
from edu_ga.scene.genes import Gene, draw_genes
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.model import Lazy, Moment, Panel
from edu_ga.topics.basics.views.fitness_bars import letter
from edu_ga.topics.basics.views.wheels import METHODS
from edu_ga.wording import counted, listed

LINES = ["accent", "warn", "good", mix(category(4), "ink", 0.3), "bad", "muted", "ink"]


class Takeover:
    def __init__(self, recording: Recording) -> None:
        table = Events(recording.arrays, "takeover")
        self.alive = table.column("first")  # by method, generation and place
        self.different, self.lost, self.runs = table.column("different"), table.column("lost"), table.at("runs", 0)
        self.about = list(METHODS.values())[: len(self.alive)]
        self.titles = [about.title for about in self.about]
        self.last, self.size = self.alive.shape[1] - 1, self.alive.shape[2]

    def left(self, generation: int) -> list[int]:
        """For each method, how many different individuals the first run has."""
        return [len(set(members)) for members in self.alive[:, generation].tolist()]

    def _state(self, method: int, generation: int) -> str:
        left = self.left(generation)[method]
        return f"{left} different" if left > 1 else f"only {letter(self.alive[method, generation, 0])}"

    def lanes(self, generation: int) -> Panel:
        def draw(canvas: Canvas, box: Box) -> None:
            area = box.trim(left=132, right=96, bottom=40)
            Plot(area, (-0.5, self.last + 0.5), (0, 1)).x_axis(canvas, "generation", whole=True)
            width = area.w / (self.last + 1)
            for method, lane in enumerate(area.trim(bottom=4).rows(len(self.titles), 8)):
                inner = canvas.scope(f"lane{method}")
                inner.text("name", (box.x, lane.cy), self.titles[method], 16)
                inner.rect("well", lane, fill="well")
                palette = [*map(category, range(self.size)), "panel"]
                cells = np.repeat(self.alive[method, : generation + 1].T, 12, axis=1)
                cells[:, 11::12] = self.size if width > 12 else cells[:, 10::12]
                inner.cells("members", lane._replace(w=width * (generation + 1)), cells, palette)
                inner.text("left", (lane.right + 8, lane.cy), self._state(method, generation), 15)

        def sketch(grid: Sketch) -> None:
            for method, title in enumerate(self.titles):
                grid.text(0, method, title)
                grid.text(17 + self.size, method, self._state(method, generation), "muted")
                for place, member in enumerate(self.alive[method, generation].tolist()):
                    grid.tile(16 + place, method, letter(member), category(member))

        title = "Selection alone: a column is a generation, a colour an individual"
        return Panel("lanes", title, draw, sketch=sketch)

    def _generation(self, generation: int) -> Moment:
        left = self.left(generation)
        over = [title for title, count in zip(self.titles, left, strict=True) if count == 1]
        if not generation:
            caption = (
                f"All methods start from the same {self.size} individuals. There is no crossover and no mutation."
            )
        elif over:
            whose = "every method" if len(over) == len(self.titles) else listed(over)
            caption = f"After {counted(generation, 'round')}, one individual has taken over under {whose}."
        else:
            caption = (
                f"After {counted(generation, 'round')} of choosing from the chosen, at most {max(left)} "
                f"of the {self.size} individuals are left. One that is lost never comes back."
            )
        return Moment(f"Generation {generation}", caption, self.lanes(generation), seconds=0.8)

    def one_run(self) -> Moment:
        caption = (
            f"Each method now selects from its own choice, {counted(self.last, 'time')} over. Selection makes "
            "nothing new, so diversity only falls: one individual has taken over under "
            f"{self.left(self.last).count(1)} of the {len(self.titles)}."
        )
        steps = Lazy(self.last + 1, self._generation)
        return Moment("Takeover", caption, self.lanes(self.last), inside=lambda: steps, seconds=4)

    def first_rounds(self, best: int) -> Moment:
        """A few rounds, individual by individual, of four methods and of taking only the best."""
        rounds = min(self.last, 4) + 1
        runs = {"Only the best": [self.alive[0, 0].tolist(), *[[best] * self.size] * (rounds - 1)]}
        for method, title in enumerate(self.titles):
            if title in ("Roulette", "Rank", "Tournament", "SUS"):
                runs[title] = self.alive[method, :rounds].tolist()

        def draw(canvas: Canvas, box: Box) -> None:
            size = 18 if box.w > 880 else 14
            names, grid = box.cut_left(4.6 * size)
            for turn, row in enumerate(names.trim(top=34).rows(rounds, 8)):
                canvas.text(f"round{turn}", (row.x, row.cy), f"round {turn}" if turn else "start", size, "muted")
            for (title, run), column in zip(runs.items(), grid.columns(len(runs), 12), strict=True):
                inner = canvas.scope(title)
                inner.text("name", (column.x, column.y + 12), title, size, face="bold")
                for turn, (alive, row) in enumerate(zip(run, column.trim(top=34).rows(rounds, 8), strict=True)):
                    genes = [Gene(letter(each), category(each)) for each in alive]
                    draw_genes(inner.scope(str(turn)), row.centred(row.w, min(row.h, 46)).trim(right=24), genes)
                    inner.text(f"left{turn}", (row.right - 8, row.cy), str(len(set(alive))), size, align="right")

        def table() -> Table:
            rows = [
                [str(turn), *("".join(map(letter, run[turn])) for run in runs.values())] for turn in range(rounds)
            ]
            return Table("Selection, repeated", ["round", *runs], rows)

        stage = Panel(
            "rounds", "Selection, repeated; the number counts the different individuals", draw, table=table
        )
        return Moment(
            "Round by round", "Whoever is lost never comes back, so diversity only falls.", stage, side=()
        )

    def many_runs(self) -> Moment:
        def draw(canvas: Canvas, box: Box) -> None:
            spans = (0, max(1, self.last)), (0, self.size + 0.3)
            plot = axes(canvas, box, *spans, "generation", "different individuals left", whole_x=True)
            middle = self.different.mean(axis=1)
            heights = spread_out((plot.box.y - middle).tolist(), 26, plot.box.y + 36, plot.box.bottom)
            canvas.text(
                "key", (box.right - 14, plot.box.y + 10), "runs that lost the best", colour="muted", align="right"
            )
            for method, (title, colour, y) in enumerate(zip(self.titles, LINES, heights, strict=False)):
                plot.curve(canvas, f"curve{method}", range(self.last + 1), self.different[method], colour, 3)
                canvas.line(f"mark{method}", [(box.right - 260, y), (box.right - 234, y)], colour, 3)
                canvas.text(f"name{method}", (box.right - 226, y), title, 17, colour)
                canvas.text(
                    f"lost{method}", (box.right - 14, y), f"{self.lost[method]:,}", 17, colour, align="right"
                )

        when = min(self.last, 5)

        def table() -> Table:
            rows = [
                [title, f"{self.different[m, when]:.1f}", str(self.lost[m])] for m, title in enumerate(self.titles)
            ]
            return Table("Mean diversity", ["method", f"different after {when}", "runs that lost the best"], rows)

        left = self.different[:, when]
        caption = (
            f"Over {counted(self.runs, 'run')}, {self.about[left.argmax()].in_sentence} has the most "
            f"left after {counted(when, 'round')} ({left.max():.1f}), and "
            f"{self.about[left.argmin()].in_sentence} the fewest "
            f"({left.min():.1f}). Drift cost roulette its best individual in {counted(int(self.lost[0]), 'run')}."
        )
        stage = Panel("diversity", f"Diversity, the mean of {counted(self.runs, 'run')}", draw, table=table)
        return Moment("Diversity", caption, stage, seconds=5)
