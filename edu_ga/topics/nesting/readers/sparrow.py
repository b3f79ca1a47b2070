"""The JSON strip-packing format of sparrow and jagua-rs."""

import math
from typing import Any

from edu_ga.inputs.source import Source
from edu_ga.topics.nesting.model import Job, Pattern
from edu_ga.topics.nesting.readers.patterns import make_pattern


def read_sparrow(source: Source) -> Job:
    data = source.json()
    if not isinstance(data, dict) or not isinstance(data.get("items"), list):
        raise source.error("a nesting file needs a list of 'items' and a 'strip_height'.")
    width = data.get("strip_height")
    if not isinstance(width, int | float) or not 0 < width < math.inf:
        raise source.error("'strip_height', the sheet's width, must be a number above 0.")
    patterns = [_pattern(source, item, place) for place, item in enumerate(data["items"], 1)]
    if not any(pattern.quantity for pattern in patterns):
        raise source.error("there are no parts in 'items'.")
    return Job(float(width), tuple(pattern for pattern in patterns if pattern.quantity), str(data.get("unit", "")))


def _pattern(source: Source, item: Any, place: int) -> Pattern:
    try:
        name = str(item.get("name", item.get("id", place)))
        quantity, angles = item.get("demand", 1), item.get("allowed_orientations")
        if quantity != int(quantity) or quantity < 0:
            raise source.error(f"the 'demand' of part '{name}' must be a whole number, 0 or more.")
        kind, data = item["shape"]["type"], item["shape"]["data"]
        if kind == "rectangle":
            x, y, w, h = data.get("x_min", 0), data.get("y_min", 0), data["width"], data["height"]
            rings = [[(x, y), (x + w, y), (x + w, y + h), (x, y + h)]]
        elif kind == "polygon":
            rings = [data["outer"], *data.get("inner", ())]
        elif kind == "simple_polygon":
            rings = [data]
        else:
            raise source.error(f"part '{name}' is a '{kind}'; use simple_polygon, polygon or rectangle.")
        return make_pattern(name, rings[0], rings[1:], int(quantity), [0] if angles == [] else angles)
    except KeyError as error:
        raise source.error(f"item {place} has no {error}.") from error
    except (TypeError, ValueError, AttributeError, OverflowError) as error:
        raise source.error(f"item {place} has a value of the wrong kind ({error}).") from error
