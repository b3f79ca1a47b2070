"""Where the weights come from: a matrix of pairwise judgements, and how well they agree."""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Ask, Moment, Panel, Question
from edu_ga.topics.fuzzy.methods import ahp
from edu_ga.topics.fuzzy.methods.rounds import Round
from edu_ga.topics.fuzzy.views.memberships import criterion_colour
from edu_ga.topics.fuzzy.views.working import answer, draw_enlarged, draw_large_table, table_panel, worked
from edu_ga.wording import number

Asking = Callable[[str], Ask]  # from the text to suggest


def fraction(value: float) -> str:
    near = Fraction(value).limit_denominator(9)
    return str(near) if abs(near - value) < 0.006 else number(value, 2)


def uses_judgements(round_: Round) -> bool:
    """Whether the weights in use are those that the judgements give."""
    return bool(np.allclose(ahp.weights(round_.comparisons), [each.weight for each in round_.wishes], atol=0.001))


def weights_panel(round_: Round, ask: Asking) -> Panel:
    def draw(canvas: Canvas, box: Box) -> None:
        wishes = round_.wishes
        left = min(box.w / 2.4, 10 + max(text_width(wish.name, 14) for wish in wishes))
        rows = box._replace(h=min(box.h, 52 * len(wishes))).rows(len(wishes))
        for index, (wish, row) in enumerate(zip(wishes, rows, strict=True)):
            bar = row.trim(left, row.h * 0.14, 46, row.h * 0.14)
            bar = bar._replace(w=bar.w * min(1, wish.weight / 0.75))
            canvas.rect(f"bar{index}", bar, 2, fill=criterion_colour(index))
            if row.h >= 14:
                canvas.text(f"name{index}", (row.x, row.cy), wish.name, within=left - 4)
                canvas.text(f"weight{index}", (bar.right + 5, row.cy), f"{wish.weight:.3f}", colour="muted")
            action = ask(f"weights {wish.name}={number(wish.weight, 3)}")
            canvas.rect(f"change{index}", row, action=action, tip=f"Click to change the weight of {wish.name}")

    def table() -> Table:
        return Table("Weights", ["", "weight"], [[wish.name, f"{wish.weight:.3f}"] for wish in round_.wishes])

    return Panel(
        "weights",
        "Weights",
        lambda c, box: draw_enlarged(c, box, draw, (190, 36 * len(round_.wishes))),
        table=table,
    )


def matrix_panel(round_: Round, ask: Asking, done: int, lit: tuple[int, ...] = ()) -> Panel:
    """`done` rows have their weight. `lit` is the current row, or a row and a column."""
    matrix, names = round_.comparisons, [wish.name for wish in round_.wishes]
    weights, named = ahp.weights(matrix), len(names) <= 4 and max(map(len, names)) < 12
    other = done == len(names) and not uses_judgements(round_)

    def cell(row: int, column: int) -> Cell:
        value = matrix[row][column]
        fill = pale("a" if value > 1 else "b", 1 - abs(np.log(value)) / 2.8) if value != 1 else None
        return Cell(fraction(value), fill=fill, bold=lit == (row, column))

    def table() -> Table:
        rows: list[list[str | Cell]] = [
            [
                name if named else f"{row + 1} {name}",
                *(cell(row, c) for c in range(len(names))),
                Cell(f"{weights[row]:.3f}" * (row < done), bold=True),
                *[f"{round_.wishes[row].weight:.3f}"] * other,
            ]
            for row, name in enumerate(names)
        ]
        against = [f"against {name}" for name in names] if named else map(str, range(1, len(names) + 1))
        columns = ["", *against, *(["gives", "used"] if other else ["weight"])]
        return Table("Pairwise judgements (AHP)", columns, rows, lit[0] if lit else None)

    def click(row: int, place: int) -> Ask | None:
        if not 0 < place <= len(names) or place == row + 1:
            return None
        return ask(f"judgement {row + 1} {place} {fraction(matrix[row][place - 1])}")

    def draw(canvas: Canvas, box: Box) -> None:
        draw_large_table(canvas, box.trim(bottom=26), table(), click)
        canvas.text(
            "hint", (box.x, box.bottom - 8), "Click a judgement to change it in a new round.", colour="muted"
        )

    ratio = ahp.consistency_ratio(matrix)
    verdict = f"{'inconsistent' if ratio > ahp.ACCEPTABLE else 'consistent'}: ratio {ratio:.2f}"
    return Panel("matrix", "Pairwise judgements (AHP)", draw, verdict * (done == len(names)), table=table)


def weights_moment(round_: Round, ask: Asking, line: int) -> Moment:
    """With a matrix, its rows and its consistency lie inside."""
    top = max(round_.wishes, key=lambda wish: wish.weight)
    if not round_.comparisons:
        caption = (
            "Each goal and constraint has a weight, its share of the satisfaction. "
            f"The largest is {top.weight:.3f}, "
            f"for {top.name}."
        )
        return Moment("Weights", caption, weights_panel(round_, ask), side=[], line=line, seconds=3)
    matrix, size = round_.comparisons, len(round_.wishes)
    ratio = ahp.consistency_ratio(matrix)
    caption = (
        f"A cell says how many times more its row matters than its column. These judgements are "
        f"{'inconsistent' if ratio > ahp.ACCEPTABLE else 'consistent'}. "
        + (
            f"{top.name[0].upper()}{top.name[1:]} matters most."
            if uses_judgements(round_)
            else "The run was given other weights, and uses those."
        )
    )
    return Moment(
        "Weights",
        caption,
        matrix_panel(round_, ask, size),
        side=[],
        line=line,
        seconds=4,
        inside=lambda: [*(_row(round_, ask, row) for row in range(size)), _consistency(round_, ask)],
    )


def _row(round_: Round, ask: Asking, row: int) -> Moment:
    means, name = ahp.row_means(round_.comparisons), round_.wishes[row].name
    caption = (
        f"The judgements of {name} multiply to {number(float(np.prod(round_.comparisons[row])), 3)}. Their "
        "geometric mean, "
        f"{number(means[row], 3)}, over the sum of all rows' means, {number(means.sum(), 3)}, is its weight: "
        f"{means[row] / means.sum():.3f}."
    )
    return Moment(f"Row {row + 1}", caption, matrix_panel(round_, ask, row + 1, (row,)), seconds=2.5)


def _consistency(round_: Round, ask: Asking) -> Moment:
    """Names the judgement that is furthest from what two others imply."""
    matrix, names = np.array(round_.comparisons), [wish.name for wish in round_.wishes]
    ratio = ahp.consistency_ratio(round_.comparisons)
    clash = np.log(matrix[:, :, None] * matrix[None] / matrix[:, None])
    a, b, c = (int(index) for index in np.unravel_index(clash.argmax(), clash.shape))
    implied, stage = matrix[a, b] * matrix[b, c], matrix_panel(round_, ask, len(names), (a, c))
    caption = (
        f"The consistency ratio is {ratio:.3f}, {'above' if ratio > ahp.ACCEPTABLE else 'within'} the usual 0.1."
    )
    if clash.max() < np.log(1.05):
        return Moment("Consistency", f"{caption} No two judgements clash with a third by more than 5 %.", stage)
    first, second = fraction(matrix[a, b]), fraction(matrix[b, c])
    caption += (
        f" The worst clash: {names[a]} is {first} times {names[b]}, which is {second} times "
        f"{names[c]}. That implies "
        f"{fraction(implied)}, but {fraction(matrix[a, c])} was judged."
    )
    guesses = (implied, matrix[a, c], matrix[a, b] + matrix[b, c], 1 / implied)
    key, *wrong = dict.fromkeys(map(fraction, guesses))
    text = (
        f"If {names[a]} matters {first} times as much as {names[b]}, and that {second} times as much "
        f"as {names[c]}, "
        "what is the consistent judgement of the first against the last?"
    )
    return Moment("Consistency", caption, stage, question=lambda: Question(text, key, wrong), seconds=4)


def judgements_moment(round_: Round) -> Moment:
    """The judgements alone, with the strongest put into words."""
    matrix, names = round_.comparisons, [each.name for each in round_.wishes]
    row, column = (int(index) for index in np.unravel_index(np.argmax(matrix), np.shape(matrix)))
    rows: list[list[str | Cell]] = [
        [
            name,
            *(
                Cell(fraction(value), fill=pale("accent", 0.8) if {r, c} == {row, column} else None)
                for c, value in enumerate(matrix[r])
            ),
        ]
        for r, name in enumerate(names)
    ]
    against = [f"against {name}" for name in names] if len(names) <= 4 else map(str, range(1, len(names) + 1))
    value = matrix[row][column]
    read = f"{names[row]} matters {fraction(value)} times as much as {names[column]}"
    mirror = f"so {names[column]} against {names[row]} is {fraction(matrix[column][row])}"
    stage = worked(table_panel("matrix", Table("", ["", *against], rows)), [answer(read), mirror])
    return Moment("Judgements", f"Criteria are judged two at a time: {read}, {mirror}.", stage, seconds=4)


def weighing_moment(round_: Round) -> Moment:
    """Every row's product, root and weight. Its question leaves out the last row's."""
    matrix, size = round_.comparisons, len(round_.wishes)
    means = ahp.row_means(matrix)
    root = {2: "square root", 3: "cube root"}.get(size, f"{size}th root")

    def stage(known: bool) -> Panel:
        rows: list[list[str | Cell]] = []
        for index, (each, mean) in enumerate(zip(round_.wishes, means, strict=True)):
            terms, product = " × ".join(map(fraction, matrix[index])), number(float(np.prod(matrix[index])), 4)
            shown = known or index < size - 1
            weight = f"  {mean:.3f} / {means.sum():.3f} = {mean / means.sum():.3f}" if known else "?"
            row = f"{terms} = {product if shown else '?'}" if size <= 5 else product if shown else "?"
            rows.append([each.name, row, f"{mean:.3f}" if shown else "?", answer(weight)])
        rows.append([Cell("sum", "muted"), "", f"{means.sum():.3f}" if known else "?", ""])
        return table_panel("weighing", Table("", ["", "its row, multiplied", root, "weight = root / sum"], rows))

    caption = f"Multiply along each row and take the {root}. Each root's share of their sum is a weight."
    return Moment("Weighing", caption, stage(True), before=lambda: stage(False), seconds=5)
