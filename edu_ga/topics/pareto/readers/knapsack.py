"""Reading a knapsack with two values an item, from a table or from TOML."""

import re
from collections.abc import Callable

import numpy as np

from edu_ga.inputs.entries import LARGEST, Entry
from edu_ga.inputs.numbers import readings
from edu_ga.inputs.source import Source
from edu_ga.inputs.table import Column, read_table
from edu_ga.topics.pareto.model import Knapsack
from edu_ga.wording import counted, listed, number

FORMATS = "items with a weight and two values each, as CSV or TOML"
MOST_ITEMS = 1000
COLUMNS = [
    Column("item", ["name", "object", "no", "number", "id", "物体No", "物体", "品名"], optional=True),
    Column("weight", ["mass", "size", "重量", "重さ"]),
    Column("value 1", ["profit 1", "v1", "価値1"], optional=True),
    Column("value 2", ["profit 2", "v2", "価値2"], optional=True),
    Column("capacity", ["limit", "容量"], optional=True),
]

Note = Callable[[str], None]
Item = tuple[str, float, float, float]  # name, weight and the two values
Contents = tuple[list[Item], tuple[str, str], float]  # with the values' names, and the capacity or 0


def read_knapsack(source: Source, note: Note = lambda text: None, capacity: float = 0) -> Knapsack:
    """A `capacity` of 0 means the file's own or, failing that, half the weight of all the items."""
    is_toml = re.search(r"^\s*(\[\[|\"?items?\"?\s*=)", source.text(), re.MULTILINE | re.IGNORECASE)
    items, value_names, own = (_from_toml if is_toml else _from_table)(source, note)
    if len(items) > MOST_ITEMS:
        raise source.error(f"there are {len(items):,} items, and the limit is {MOST_ITEMS:,}. Leave some out.")
    numbers = np.array([item[1:] for item in items])
    weights, total = numbers[:, 0], float(numbers[:, 0].sum())
    limit = capacity or own or total / 2
    if weights.min() > limit:
        raise source.error(
            f"no item fits a capacity of {number(limit)}; the lightest weighs {number(weights.min())}. "
            "Give a larger one with --set capacity=N."
        )
    chosen = "" if capacity or own else " The file gives none, so that is half; change it with --set capacity=N."
    note(
        f"Read {counted(len(items), 'item')} from {source.name}, valued by {listed(value_names)}. They weigh "
        f"{number(total)} in all, and the capacity is {number(limit)}.{chosen}"
    )
    return Knapsack(tuple(item[0] for item in items), weights, numbers[:, 1:], limit, value_names)


def _from_table(source: Source, note: Note) -> Contents:
    table = read_table(source, COLUMNS, note=note)
    values = [name for name in ("value 1", "value 2") if table.has(name)]
    others, names = table.extra, "item"
    if not table.has(names) and others and _are_names([row.cell(others[0]) for row in table.rows]):
        names, *others = others
    if len(values) < 2:
        numeric = [name for name in others if any(readings(row.cell(name)) for row in table.rows)]
        values, others = values + numeric, [name for name in others if name not in numeric]
    if len(values) != 2:
        raise source.error(
            f"two columns of values are needed beside the weight, but there are {len(values)}"
            f"{f' ({listed(map(table.heading, values))})' if values else ''}. Head two 'value 1' and 'value 2'."
        )
    if others:
        note(f"These columns of {source.name} are not used: {listed(others)}.")
    items: list[Item] = []
    capacities: list[float] = []
    for place, row in enumerate(table.rows, 1):
        weight, first, second = (row.number(column, 0, LARGEST) for column in ("weight", *values))
        items.append((row.text(names, str(place)), weight, first, second))
        if not row.missing("capacity"):
            capacities.append(row.number("capacity", 0, LARGEST))
            if not capacities[0] == capacities[-1] > 0:
                raise row.error("the knapsack needs one capacity, above 0. Give it in the first row only.")
    return items, (table.heading(values[0]), table.heading(values[1])), capacities[0] if capacities else 0


def _are_names(cells: list[str]) -> bool:
    """Words, or the rows' own numbers, under a heading of the user's own."""
    counting = ([str(place) for place in range(start, start + len(cells))] for start in (0, 1))
    return not any(map(readings, cells)) or (len(cells) > 2 and cells in counting)


def _from_toml(source: Source, note: Note) -> Contents:
    top = Entry(source, "", source.toml())
    top.allow(["capacity", "values", "items"], {"item": "items"})
    names = top.values.get("values", ["value 1", "value 2"])
    if not top.items("items"):
        raise top.error("there are no items. Give each under [[items]], with a weight and two values.")
    if not (isinstance(names, list) and len(names) == 2 and all(isinstance(name, str) for name in names)):
        raise top.error('at the top, \'values\' names the two values, as in values = ["comfort", "safety"].')
    items: list[Item] = []
    for place, given in enumerate(top.items("items"), 1):
        item = top.within(f"item {place}", given)
        item.allow(["name", "weight", "values"])
        name = item.text("name", str(place))
        if len(item.items("values")) != 2:
            raise top.error(f"item '{name}' needs two values, as in values = [12, 30].")
        item.require("weight")
        first, second = (top.checked(f"each value of item '{name}'", value, 0) for value in item.items("values"))
        items.append((name, top.checked(f"the weight of item '{name}'", item.values["weight"], 0), first, second))
    if top.optional("capacity", 0) == 0:
        raise top.error("the capacity must be above 0. Raise it, or leave it out.")
    return items, (names[0], names[1]), top.optional("capacity", 0) or 0
