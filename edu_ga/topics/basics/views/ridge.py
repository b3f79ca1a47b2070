"""The curve with four peaks as a problem: what may be asked of it, and where walking uphill ends."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.basics.model import Function
from edu_ga.topics.basics.views.landscapes import Curve, Dot

MOST_WALKERS = 10


def problem_moment(problem: Function, first: Dot) -> Moment:
    """One evaluation, at an individual of the initial population."""
    curve = Curve(problem)
    (x, height), (top_x, top) = curve.place(first.genome), curve.place(problem.optimum())

    def draw(canvas: Canvas, box: Box) -> None:
        plot = curve.draw(canvas, box, [first._replace(label="", colour="b")])
        (px, py), (tx, ty) = plot.at(x, height), plot.at(top_x, top)
        canvas.line("probe", [(px, plot.box.bottom), (px, py + 9)], "ink", 2, dash=True)
        words = f"at x = {x:.2f} the height is {height:.2f}"
        at = (plot.box.x + 16, plot.y(9.2))
        end = at[0] + canvas.text("asked", at, words, 24 if box.w > 880 else 17, face="bold")
        canvas.line("leader", [(min(end, max(px, at[0])), at[1] + 16), (px, py - 10)], "muted", 1.5)
        canvas.text("top", (tx - 24, ty), f"the top: {top:.2f}", 22 if box.w > 880 else 17, "bad", align="right")

    def sketch(grid: Sketch) -> None:
        curve.sketch(grid, [first])

    caption = f"The search may only ask for one height at a time: at x = {x:.2f} it is {height:.2f}."
    return Moment("The problem", caption, Panel("ridge", "A ridge with four peaks", draw, sketch=sketch), side=())


def walk_uphill(problem: Function, genome: Array) -> Array:
    """The values of x on the way up, in small steps, until neither side is higher."""
    stride, walked = max(1, problem.largest // 255), [int(problem.wholes(genome)[0])]
    while True:
        near = np.clip(walked[-1] + np.array([0, -stride, stride]), 0, problem.largest)
        if not (best := int(problem.formula.height(problem.scaled(near)).argmax())):
            return problem.scaled(np.array(walked))
        walked.append(int(near[best]))


def uphill_moment(problem: Function, starts: Sequence[Dot]) -> Moment:
    curve, starts = Curve(problem), [dot._replace(label="") for dot in starts[:MOST_WALKERS]]
    walks, height = [walk_uphill(problem, dot.genome) for dot in starts], problem.formula.height
    top_x, top = curve.place(problem.optimum())
    arrived = sum(abs(walk[-1] - top_x) < 1 for walk in walks)
    stuck = {round(float(walk[-1])): float(walk[-1]) for walk in walks if abs(walk[-1] - top_x) >= 1}

    def draw(canvas: Canvas, box: Box, walked: bool) -> None:
        plot, size = curve.draw(canvas, box, starts), 20 if box.w > 880 else 15
        canvas.text("top", (plot.x(top_x) - 24, plot.y(top)), f"the top: {top:.2f}", size, "bad", align="right")
        for index, walk in enumerate(walks if walked else ()):
            if len(walk) > 1:
                canvas.line(f"walk{index}", plot.points(walk, height(walk)), "warn", 5)
            x, y = plot.at(walk[-1], float(height(walk[-1])))
            canvas.polygon(f"flag{index}", [(x, y), (x - 8, y - 16), (x + 8, y - 16)], fill="warn")
        for index, x in enumerate(stuck.values() if walked else ()):
            at = (min(plot.x(x), plot.box.right - 3 * size), plot.y(height(np.array(x))) - 32)
            canvas.text(f"stuck{index}", at, f"stuck at {height(np.array(x)):.2f}", size, "warn", align="centre")

    def sketch(grid: Sketch, walked: bool) -> None:
        curve.sketch(grid, starts)
        ends = Counter(f"{height(walk[-1]):.2f}" for walk in sorted(walks, key=lambda walk: walk[-1]))
        for row, (end, count) in enumerate(ends.items() if walked else ()):
            grid.text(0, row, f"ending at height {end}: {count}", "warn")

    def panel(walked: bool) -> Panel:
        title = f"Walking uphill from {len(walks)} random places"
        return Panel("ridge", title, lambda c, b: draw(c, b, walked), sketch=lambda grid: sketch(grid, walked))

    caption = (
        f"Each walk takes small steps to higher ground, and stops when both sides are lower. "
        f"{arrived or 'None'} of the {len(walks)} {'ends' if arrived < 2 else 'end'} on the highest peak."
    )
    return Moment("Walking uphill", caption, panel(True), side=(), before=lambda: panel(False))
