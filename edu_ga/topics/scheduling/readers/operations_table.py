"""A shop as a table with a row for each operation. See assets/examples/shop.csv."""

from collections.abc import Callable
from unicodedata import normalize

from edu_ga.inputs.source import Source
from edu_ga.inputs.table import Column, Row, read_table
from edu_ga.topics.scheduling.model import Shop
from edu_ga.topics.scheduling.readers.assembly import LONGEST_TIME, Route, Step, assemble
from edu_ga.wording import listed

TELLING_COLUMNS = [
    Column("product", ["job", "job id", "product id", "part", "製品"]),
    Column("machine", ["machine id", "resource", "station", "機械"]),
]
COLUMNS = [
    *TELLING_COLUMNS,
    Column("time", ["duration", "processing time", "加工時間"]),
    Column("step", ["operation", "op", "sequence", "order", "position", "工程"], optional=True),
    Column("priority", ["weight"], optional=True),
    Column("due", ["due date", "deadline"], optional=True),
]


def read_operations_table(source: Source, note: Callable[[str], None]) -> Shop:
    """A product's steps follow the `step` column's numbers, or without them the order of the rows."""
    table = read_table(source, COLUMNS, note=note)
    if table.extra:
        note(f"Columns left out: {listed(table.extra)}. For jigs and transfer times, write the shop as TOML.")
    product, machine = (_spellings(table.rows, column, note) for column in ("product", "machine"))
    products: dict[str, list[Row]] = {}
    for row in table.rows:
        products.setdefault(product[row.text("product")], []).append(row)
    routes = []
    for name, rows in products.items():
        if any(letter.isdigit() for row in rows for letter in row.cell("step")[:1]):
            rows = _in_step_order(name, rows)
        steps = [Step(machine[row.text("machine")], row.number("time", 0, LONGEST_TIME)) for row in rows]
        priority = _once(name, rows, "priority")
        routes.append(Route(name, steps, 1 if priority is None else priority, _once(name, rows, "due")))
    names = {step.machine for route in routes for step in route.steps}
    return assemble(source, routes, sorted(names, key=int) if all(map(str.isdecimal, names)) else ())


def _spellings(rows: list[Row], column: str, note: Callable[[str], None]) -> dict[str, str]:
    """For each name in a column, its first spelling: 'LATHE' and 'Lathe' are one machine."""
    first: dict[str, str] = {}
    names = dict.fromkeys(row.text(column) for row in rows)
    same = {name: first.setdefault(normalize("NFKC", name).casefold().rstrip("."), name) for name in names}
    if others := [f"'{name}' as '{usual}'" for name, usual in same.items() if name != usual]:
        note(f"Took {column} {listed(others)}.")
    return same


def _in_step_order(product: str, rows: list[Row]) -> list[Row]:
    steps: dict[float, Row] = {}
    for row in rows:
        if steps.setdefault(row.number("step"), row) is not row:
            raise row.error(f"product '{product}' has step {row.cell('step')} twice. Number its steps differently.")
    return [steps[step] for step in sorted(steps)]


def _once(product: str, rows: list[Row], column: str) -> float | None:
    """A fact about a whole product, which may stand on any or all of its rows."""
    given = [(row, row.number(column, 0, LONGEST_TIME)) for row in rows if not row.missing(column)]
    for row, value in given:
        if value != given[0][1]:
            raise row.error(f"product '{product}' has two different values of '{column}'. Keep one.")
    return given[0][1] if given else None
