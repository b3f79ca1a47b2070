"""A shop as TOML, with jigs, changeovers, transfers, priorities and due dates. See assets/shop-workshop.toml."""

from dataclasses import replace
from typing import Any

import numpy as np

from edu_ga.errors import unknown
from edu_ga.inputs.source import Source
from edu_ga.recording.model import Array, Json
from edu_ga.topics.scheduling.model import Shop
from edu_ga.topics.scheduling.readers.assembly import LONGEST_TIME, Route, Step, assemble


def read_toml_shop(source: Source) -> Shop:
    data = _table(
        source, source.toml(), "the file", ["product"], ["unit", "machines", "jigs", "changeover", "transfer"]
    )
    machines, jigs = (list(map(str, _list(source, data.get(key, []), f"'{key}'"))) for key in ("machines", "jigs"))
    products = _list(source, data["product"], "'product'")
    shop = assemble(source, [_route(source, item, place) for place, item in enumerate(products, 1)], machines, jigs)
    for kind, listed, used in (("machine", machines, shop.machines), ("jig", jigs, shop.jigs)):
        if listed and len(used) > len(set(listed)):
            raise source.error(str(unknown(kind, used[len(set(listed))], listed)))
    return replace(
        shop,
        changeover=_times(source, data, "changeover", "jigs", len(shop.jigs)),
        transfer=_times(source, data, "transfer", "machines", len(shop.machines)),
        unit=str(data.get("unit", "")),
    )


def _route(source: Source, item: Any, place: int) -> Route:
    product = _table(source, item, f"product {place}", ["name", "steps"], ["priority", "due"])
    where, steps = f"product '{product['name']}'", []
    for number, entry in enumerate(_list(source, product["steps"], f"the steps of {where}"), 1):
        step = _table(source, entry, f"step {number} of {where}", ["machine", "time"], ["jig"])
        time = _amount(source, step["time"], f"the time of step {number} of {where}")
        steps.append(Step(str(step["machine"]), time, str(step.get("jig", ""))))
    due = _amount(source, product["due"], f"the due date of {where}") if "due" in product else None
    return Route(
        str(product["name"]), steps, _amount(source, product.get("priority", 1), f"the priority of {where}"), due
    )


def _times(source: Source, data: Json, key: str, between: str, count: int) -> Array:
    """One time for every change, or a table from the row's jig or machine to the column's."""
    given = data.get(key, 0)
    if not isinstance(given, list):
        return _amount(source, given, f"'{key}'") * (1 - np.eye(count))
    if between not in data or len(given) != count or any(not isinstance(r, list) or len(r) != count for r in given):
        raise source.error(f"'{key}' needs a list of '{between}', and a row and a column for each of the {count}.")
    return np.array([[_amount(source, time, f"each time in '{key}'") for time in row] for row in given])


def _table(source: Source, given: Any, where: str, needed: list[str], optional: list[str]) -> Json:
    if not isinstance(given, dict):
        raise source.error(f"{where} must be a table with {' and '.join(needed)}.")
    table = {key.lower(): value for key, value in given.items()}
    for key in table:
        if key not in needed + optional:
            raise source.error(f"in {where}: {unknown('key', key, needed + optional)}")
    for key in needed:
        if key not in table:
            raise source.error(f"{where} has no '{key}'.")
    return table


def _list(source: Source, given: Any, what: str) -> list[Any]:
    if not isinstance(given, list):
        raise source.error(f"{what} must be a list.")
    return given


def _amount(source: Source, given: Any, what: str) -> float:
    if isinstance(given, bool) or not isinstance(given, int | float) or not 0 <= given <= LONGEST_TIME:
        raise source.error(f"{what} must be a number from 0 to {LONGEST_TIME:g}, not {given!r}.")
    return float(given)
