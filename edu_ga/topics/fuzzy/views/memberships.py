"""Draws membership functions, and the weighted satisfaction that they add up to."""

from collections.abc import Sequence

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, Span
from edu_ga.scene.colours import Colour, category, pale
from edu_ga.scene.fonts import text_width
from edu_ga.story.model import Panel, Question
from edu_ga.topics.fuzzy.model import Criterion
from edu_ga.wording import number


def criterion_colour(index: int) -> Colour:
    return category((11, 8, 6, 4, 7, 9, 3, 5)[index % 8])


def about(wish: Criterion) -> str:
    """The criterion in a few characters: "G1 ≲ 51"."""
    return f"{wish.name} {'≈' if wish.two_sided else '≳' if wish.rising else '≲'} {number(wish.target)}"


def in_words(wish: Criterion) -> str:
    """'about 51 or less, fading to nothing at 65'."""
    if wish.two_sided:
        return f"about {number(wish.target)}, fading to nothing {number(wish.width)} either side"
    side = "more" if wish.rising else "less"
    if not wish.width:
        return f"{number(wish.target)} or {side}, with no tolerance"
    return f"about {number(wish.target)} or {side}, fading to nothing at {number(wish.limit)}"


def worked_membership(each: Criterion, value: float, named: bool = True) -> str:
    """'(26 − 8) / (26 − 6) = 0.90'. Off the ramp it says why, naming the value if `named`."""
    share, (x, target, limit) = each.membership(value), map(number, (value, each.target, each.limit))
    if not 1e-9 < share < 1 - 1e-9:
        why = "meets the target: 1" if share > 0.5 else "is at or past the end: 0"
        return f"{x} {why}" if named else f"it {why}"
    if each.two_sided:
        return f"1 − |{x} − {target}| / {number(each.width)} = {share:.2f}"
    top, bottom = (
        (f"{x} − {limit}", f"{target} − {limit}") if each.rising else (f"{limit} − {x}", f"{limit} − {target}")
    )
    return f"({top}) / ({bottom}) = {share:.2f}"


def membership_question(wish: Criterion, value: float, stage: Panel | None = None) -> Question | None:
    """The mistakes are reading the ramp backwards, thinking crisply, and a plain ratio."""
    share = float(wish.membership(value))
    ratio = min(abs(value), abs(wish.target)) / (max(abs(value), abs(wish.target)) or 1)
    mistakes = [guess for guess in (1 - share, ratio, float(share < 1), 0.5) if abs(guess - share) > 0.05]
    answer, *wrong = dict.fromkeys(f"{guess:.2f}" for guess in (share, *mistakes))
    text = f"The {wish.name} should be {in_words(wish)}. What is the membership of {number(value)}?"
    return Question(text, answer, wrong[:3], stage)


def draw_membership(canvas: Canvas, box: Box, wish: Criterion, colour: Colour, value: float | None) -> None:
    """The curve, with a marker at `value`. For a constraint, the range past the limit is shown as forbidden."""
    (low, high), hard = sorted((wish.limit, wish.target)), wish.hard
    span: Span = (low - 0.8 * (high - low), high + 0.8 * (high - low))
    plot = Plot(box.trim(16, 46, 6, 22), span, (0, 1))
    xs = [span[0], low, high, span[1]]
    curve = plot.points(xs, [wish.membership(x) for x in xs])
    name = about(wish) if text_width(about(wish), 15, "bold") <= box.w else wish.name
    canvas.text("name", (box.x, box.y + 8), name, 15, face="bold", within=box.w)
    if hard:
        start, stop = (span[0], low) if wish.limit == low else (high, span[1])
        zone = Box(plot.x(start), plot.box.y, plot.x(stop) - plot.x(start), plot.box.h)
        canvas.rect("forbidden", zone, fill=pale("bad", 0.88), tip="Past the tolerance: the design is infeasible")
    canvas.polygon("area", [plot.at(span[0], 0), *curve, plot.at(span[1], 0)], fill=pale(colour, 0.55))
    plot.level(canvas, "floor", 0, "faint")
    canvas.line("curve", curve, colour, 3)
    for level in (0, 1):
        canvas.text(f"level{level}", (plot.box.x - 6, plot.y(level)), str(level), colour="muted", align="right")
    canvas.text("low", (plot.x(low) + 12, box.bottom - 8), number(low), colour="muted", align="right")
    canvas.text("high", (plot.x(high) - 12, box.bottom - 8), number(high), colour="muted")
    if value is not None:
        share, broken = wish.membership(value), hard and not wish.tolerates(value)
        x, y = plot.at(min(max(value, span[0]), span[1]), share)
        canvas.line("drop", [(x, y - 0.1), (x, plot.box.bottom)], "ink", 1.5)
        canvas.circle("marker", (x, y), 7, fill="bad" if broken else "ink", stroke="panel", width=2)
        words = f"{number(value)}: too far" if broken else f"{number(value)} → {share:.2f}"
        canvas.text("reading", (box.x, box.y + 28), words, 15, "bad" if broken else "ink", within=box.w)


def draw_satisfaction(
    canvas: Canvas,
    box: Box,
    wishes: Sequence[Criterion],
    shares: Sequence[float],
    optimum: float | None,
    feasible: bool,
) -> None:
    """Weight × membership, end to end on a scale from 0 to 1, against the exact optimum."""
    plot, x = Plot(box.trim(top=22), (0, 1), (0, 1)), 0.0
    canvas.text("name", (box.x, box.y + 8), "Satisfaction: weight × membership, added up", colour="muted")
    canvas.rect("track", plot.box, 3, fill="well")
    for index, (wish, share) in enumerate(zip(wishes, shares, strict=False)):
        part, words = wish.weight * share, f"{number(wish.weight)} × {share:.2f}"
        piece = Box(plot.x(x), plot.box.y, plot.box.w * part, plot.box.h)
        canvas.tile(
            f"part{index}",
            piece,
            words,
            15,
            0,
            fill=criterion_colour(index) if feasible else "grid",
            tip=f"{wish.name}: {words}",
        )
        x += part
    if optimum is None:
        return
    canvas.line("optimum", [(plot.x(optimum), box.y + 18), (plot.x(optimum), box.bottom + 2)], "good", 3)
    at = (min(max(plot.x(optimum) - 40, box.x + 340), box.right - 170), box.y + 8)
    canvas.text("optimum.label", at, f"exact optimum {optimum:.4f}", colour="good")
