"""σ-truncation and linear scaling, worked out beside the population's bars."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Sketch
from edu_ga.story.ga.selection.scaling import ScalingSums
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.basics.views.fitness_bars import Bars, letter
from edu_ga.topics.basics.views.wheels import Case
from edu_ga.topics.basics.views.working import Sum, draw_sums, sketch_sums
from edu_ga.wording import listed, number


@dataclass(frozen=True)
class ScalingWorked:
    case: Case

    @cached_property
    def sums(self) -> ScalingSums:
        table, wheel = self.case.table("sigma-scaling", "scaling"), self.case.table("sigma-scaling", "roulette")
        return ScalingSums(table.at("raw", 0), table.at("floor", 0), wheel.at("fitness", 0))

    def _bars(self, values: Sequence[float], levels: dict[str, float], dropping: bool) -> Bars:
        ranked, top = self.case.ranked, max(values)
        dropped = [place for place, kept in enumerate(self.sums.kept) if dropping and not kept]
        return Bars(ranked, values, top, dropped, levels)

    def _panel(self, title: str, bars: Bars, sums: Sequence[Sum], known: int) -> Panel:
        def draw(canvas: Canvas, box: Box) -> None:
            left, right = box.cut_left(box.w * 0.48, 20)
            bars.draw(canvas.scope("bars"), left)
            draw_sums(canvas, right, sums, known)

        def sketch(grid: Sketch) -> None:
            shown = [f"{letter(each)} {bars.label(place)}" for place, each in enumerate(bars.individuals)]
            grid.text(0, 0, "   ".join(shown), bold=True)
            sketch_sums(grid, 2, sums, known)

        return Panel("scaling", title, draw, sketch=sketch)

    def truncation(self) -> Moment:
        raw, floor, count = self.sums.raw.astype(float), self.sums.floor, len(self.sums.raw)
        mean, sigma = raw.mean(), raw.std()
        distances = abs(raw - mean).tolist()
        squares = " + ".join(f"{number(d, 3)}²" for d in distances) if count <= 5 else number(sigma**2 * count)
        dropped = [letter(each) for each, kept in zip(self.case.ranked, self.sums.kept, strict=True) if not kept]
        sums = [
            Sum("Mean", f"{number(raw.sum())} / {count}", number(mean)),
            Sum(
                "σ, from distances to the mean" if count <= 5 and sigma < 100 else "σ",
                f"√(({squares}) / {count})",
                number(sigma),
            ),
            Sum("Floor", f"{number(mean)} − {number(self.sums.sigmas, 3)} × {number(sigma)}", number(floor)),
            Sum("Dropped", f"fitness below {number(floor)}", listed(dropped, 3) or "none"),
        ]

        def panel(known: int) -> Panel:
            levels = {"mean": mean} | ({"floor": floor} if known > 2 and floor > 0 else {})
            return self._panel("σ-truncation", self._bars(raw.tolist(), levels, known > 2), sums, known)

        return Moment("σ-truncation", self.sums.truncation_caption(), panel(4), side=(), before=lambda: panel(2))

    def scaling(self) -> Moment:
        raw, scaled, kept = self.sums.raw.astype(float), self.sums.scaled.astype(float), self.sums.kept
        mean, slope, best = number(self.sums.mean), number(self.sums.slope), number(scaled[0])
        first, second = (letter(each) for each in self.case.ranked[:2])
        sums = [
            Sum("Mean of those left", f"{number(raw[kept].sum())} / {kept.sum()}", mean),
            Sum(f"The fittest, {first}, is to get", f"{number(scaled[0] / self.sums.mean, 3)} × {mean}", best),
        ]
        if not self.sums.level:
            sums.append(Sum("Stretch", f"({best} − {mean}) / ({number(raw[0])} − {mean})", slope))
        if kept[1]:
            sums.append(
                Sum(f"So {second} gets", f"{mean} + {slope} × ({number(raw[1])} − {mean})", number(scaled[1]))
            )

        def panel(values: list[float], known: int) -> Panel:
            bars = self._bars(values, {"mean": self.sums.mean}, True)._replace(top=max(raw[0], scaled[0]))
            return self._panel("Linear scaling", bars, sums, known)

        done, caption = panel(scaled.round(6).tolist(), len(sums)), self.sums.scaling_caption()
        return Moment("Linear scaling", caption, done, side=(), before=lambda: panel(raw.tolist(), len(sums) - 1))
