"""The JSON strip-packing format of sparrow and jagua-rs, in its old and new spellings."""

from typing import Any

from edu_ga.inputs.source import Source
from edu_ga.topics.nesting.model import Job, Pattern
from edu_ga.topics.nesting.readers.patterns import LARGEST, BadPart, Note, check_size, make_pattern, stepped


def read_sparrow(source: Source, note: Note) -> Job:
    data = _fields(source.json())
    data = _fields(data["instance"]) if "instance" in data else data  # a solution file carries its problem
    if not isinstance(data.get("items"), list):
        raise source.error("a JSON nesting file needs a list of 'items', each with a 'shape' and a 'demand'.")
    width = data.get("stripheight", _fields(data.get("strip")).get("height"))
    if width is not None and not (_is_number(width) and 0 < width <= LARGEST):
        raise source.error("'strip_height', the sheet's width, must be a number above 0.")
    items = [_fields(item) for item in data["items"]]
    demands = [_demand(source, item, place) for place, item in enumerate(items, 1)]
    check_size(source, sum(demands))
    if unwanted := demands.count(0):
        note(f"Skipped {unwanted} of the items, whose demand is 0.")
    if data.get("bins") or data.get("objects"):
        note("Skipped the file's bins: the parts go on one strip.")
    if any(_fields(item.get("orientation")).get("reflectionaxes") for item in items):
        note("Skipped the reflection axes: parts are turned, but never turned over.")
    if data.get("minitemseparation"):
        note("Skipped the least separation between items: parts may touch.")
    wanted = [
        (place, item, count) for place, (item, count) in enumerate(zip(items, demands, strict=True), 1) if count
    ]
    return Job(
        float(width or 0), tuple(_pattern(source, *entry) for entry in wanted), str(data.get("unit") or "").strip()
    )


def _fields(value: Any) -> dict[str, Any]:
    """An object's fields, so spelled that strip_height and StripHeight are one."""
    return {_plain(name): item for name, item in value.items()} if isinstance(value, dict) else {}


def _plain(name: str) -> str:
    return name.lower().replace("_", "")


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _demand(source: Source, item: dict[str, Any], place: int) -> int:
    demand = item.get("demand", item.get("quantity", 1))
    if not _is_number(demand) or not 0 <= demand <= LARGEST or demand % 1:
        raise source.error(f"the 'demand' of item {place} must be a whole number, 0 or more.")
    return int(demand)


def _pattern(source: Source, place: int, item: dict[str, Any], quantity: int) -> Pattern:
    name = str(next(name for name in (item.get("name"), item.get("id"), place) if name not in (None, "")))
    try:
        outline, *holes = _rings(name, _fields(item["shape"]))
        return make_pattern(name, outline, holes, quantity, _angles(name, item))
    except KeyError as error:
        raise source.error(f"item {place} has no {error}. Add it, or remove the item.") from error
    except (TypeError, ValueError, AttributeError, OverflowError) as error:
        raise source.error(f"item {place} has a value of the wrong kind ({error}).") from error


def _rings(name: str, shape: dict[str, Any]) -> list[Any]:
    kind, data = _plain(shape["type"]), shape["data"]
    if kind == "multipolygon" and len(data) == 1:
        kind, data = "polygon", data[0]
    if kind == "simplepolygon":
        return [data]
    data = _fields(data)
    if kind == "polygon":
        return [data["outer"], *data.get("inner", ())]
    if kind == "rectangle":
        x, y = float(data.get("xmin", 0)), float(data.get("ymin", 0))
        right, top = x + float(data["width"]), y + float(data["height"])
        return [[(x, y), (right, y), (right, top), (x, top)]]
    raise BadPart(f"part '{name}' is a '{shape['type']}'. Make it one simple_polygon, polygon or rectangle.")


def _angles(name: str, item: dict[str, Any]) -> list[float] | None:
    """No list of orientations allows any; an empty one allows no turning."""
    angles = item.get("allowedorientations", item.get("allowedrotations"))
    if item.get("orientation") is not None:
        rotation = item["orientation"]["rotation"]
        if rotation["mode"] == "stepped":
            return stepped(name, 0, 360, rotation["step"])
        angles = None if rotation["mode"] == "continuous" else rotation["angles"]
    if angles is not None and not isinstance(angles, list):
        raise BadPart(f"the orientations of part '{name}' must be a list of degrees, such as [0, 180].")
    return None if angles is None else angles or [0]
