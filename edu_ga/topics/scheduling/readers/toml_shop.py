"""A shop as TOML, with jigs, changeovers, transfers, priorities and due dates. See assets/shop-workshop.toml."""

from dataclasses import replace
from typing import Any

import numpy as np

from edu_ga.errors import unknown
from edu_ga.inputs.entries import Entry
from edu_ga.inputs.source import Source
from edu_ga.recording.model import Array
from edu_ga.topics.scheduling.model import Shop
from edu_ga.topics.scheduling.readers.assembly import LONGEST_TIME, Route, Step, assemble


def read_toml_shop(source: Source) -> Shop:
    top = Entry(source, "", source.toml())
    top.allow(["product", "unit", "machines", "jigs", "changeover", "transfer"])
    top.require("product")
    machines, jigs = (list(map(str, top.items(key))) for key in ("machines", "jigs"))
    routes = [_route(top, place, values) for place, values in enumerate(top.items("product"), 1)]
    shop = assemble(source, routes, machines, jigs)
    for kind, listed, used in (("machine", machines, shop.machines), ("jig", jigs, shop.jigs)):
        if listed and len(used) > len(set(listed)):
            raise source.error(str(unknown(kind, used[len(set(listed))], listed)))
    return replace(
        shop,
        changeover=_times(top, "changeover", "jigs", len(shop.jigs)),
        transfer=_times(top, "transfer", "machines", len(shop.machines)),
        unit=top.text("unit"),
    )


def _route(top: Entry, place: int, values: Any) -> Route:
    unnamed = top.within(f"product {place}", values)
    unnamed.allow(["name", "steps", "priority", "due"])
    unnamed.require("name", "steps")
    product, steps = top.within(f"product '{unnamed.text('name')}'", unnamed.values), []
    for number, given in enumerate(product.items("steps"), 1):
        step = product.within(f"step {number}", given)
        step.allow(["machine", "time", "jig"])
        step.require("machine")
        steps.append(Step(step.text("machine"), step.number("time", 0, LONGEST_TIME), step.text("jig")))
    priority, due = (product.optional(key, 0, LONGEST_TIME) for key in ("priority", "due"))
    return Route(product.text("name"), steps, 1.0 if priority is None else priority, due)


def _times(top: Entry, key: str, between: str, count: int) -> Array:
    """One time for every change, or a table from the row's jig or machine to the column's."""
    given = top.values.get(key)
    if not isinstance(given, list):
        return (top.optional(key, 0, LONGEST_TIME) or 0) * (1 - np.eye(count))
    square = len(given) == count and all(isinstance(row, list) and len(row) == count for row in given)
    if between not in top.values or not square:
        raise top.error(f"'{key}' needs a list of '{between}', and a row and a column for each of the {count}.")
    return np.array(top.matrix(key, 0, LONGEST_TIME))
