"""SVG drawings: the walk through groups, copies and viewports, in the units of the page."""

import re
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element

import numpy as np

from edu_ga.inputs.markup import DEEPEST
from edu_ga.inputs.source import Source
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.model import Job
from edu_ga.topics.nesting.readers.drawing import job_of
from edu_ga.topics.nesting.readers.patterns import Note, check_size
from edu_ga.topics.nesting.readers.strokes import MOST_ELEMENTS, Drawing
from edu_ga.topics.nesting.readers.svg_shapes import (
    PIXELS_IN,
    SHAPES,
    Size,
    count_numbers,
    length,
    lines_of,
    matrix,
    numbers,
    viewport,
)

_LABEL = "{http://www.inkscape.org/namespaces/inkscape}label"
_LINK = "{http://www.w3.org/1999/xlink}href"
_NOT_OUTLINES = {"text": "text", "flowRoot": "text", "image": "picture", "foreignObject": "foreign object"}
_INHERITED = ("fill", "stroke", "visibility")


@dataclass(frozen=True)
class _Context:
    """What an element takes over from those round it."""

    transform: Array
    page: Size
    style: dict[str, str]
    name: str = ""
    depth: int = 0


def read_svg(source: Source, root: Element, note: Note) -> Job:
    walk = _Walk(Drawing(source), root)
    try:
        walk.drawing.unit, page = _page(root)
    except ValueError as error:
        raise source.error(f"in <svg>, {error}. Correct it.") from error
    elements, coordinates = walk.written_out(root)
    if elements > MOST_ELEMENTS:
        raise source.error(
            f"the drawing has over {MOST_ELEMENTS:,} elements, or a <use> that copies itself. Simplify it."
        )
    check_size(source, corners=int(coordinates) // 2)
    # SVG's y runs down the page, and the sheet's runs up: flipping it keeps parts from being mirrored.
    scale = 1 / PIXELS_IN[walk.drawing.unit]
    walk.visit(root, _Context(np.diag([scale, -scale, 1]), page, {}))
    if walk.clipped:
        note("Clipping and masks are not applied: each shape is taken whole.")
    return job_of(walk.drawing, note)


def _page(root: Element) -> tuple[str, Size]:
    """The page's unit, and its size in pixels. A side that is not given follows from the viewBox."""
    sides = [root.get(name, "").strip().lower() for name in ("width", "height")]
    unit = next((side[-2:] for side in sides if side[-2:] in PIXELS_IN), "px")
    box = numbers(root.get("viewBox", root.get("viewbox", "")))[2:]
    box = box if len(box) == 2 and min(box) > 0 else [1000, 1000]
    given = [length(side, 0) if side not in ("", "auto") else 0 for side in sides]
    scale = given[0] / box[0] or given[1] / box[1] or 1
    width, height = given[0] or scale * box[0], given[1] or scale * box[1]
    root.attrib.update(width=str(width), height=str(height), x="0", y="0")
    return unit, (width, height)


class _Walk:
    def __init__(self, drawing: Drawing, root: Element) -> None:
        self.drawing = drawing
        self.clipped = False
        self._named = {element.attrib["id"]: element for element in root.iter() if "id" in element.attrib}
        self._rules = _style_rules(" ".join(element.text or "" for element in root.iter("style")))
        self._sizes: dict[Element, tuple[float, float]] = {}

    def written_out(self, element: Element, depth: int = 0) -> tuple[float, float]:
        """How many elements and coordinates there are once every copy is made, counted without making any."""
        if element not in self._sizes:
            self._sizes[element] = (np.inf, 0)  # until it is counted, which catches a copy of itself
            if depth <= DEEPEST:
                inner = [self._original(element)] if element.tag == "use" else element
                sizes = [self.written_out(one, depth + 1) for one in inner if one is not None and one.tag != "defs"]
                own = count_numbers(element.get("d") or element.get("points", ""))
                self._sizes[element] = 1 + sum(size[0] for size in sizes), own + sum(size[1] for size in sizes)
        return self._sizes[element]

    def _original(self, copy: Element) -> Element | None:
        link = copy.get("href", copy.get(_LINK, ""))
        return self._named.get(link[1:]) if link.startswith("#") else None

    def visit(self, element: Element, outer: _Context, sized: dict[str, str] | None = None) -> None:
        """`sized` is the width and height that a <use> gives the element it copies."""
        if outer.depth > DEEPEST:
            raise self.drawing.source.error(f"copies are nested more than {DEEPEST} deep. Unlink them.")
        tag = "svg" if element.tag == "symbol" and sized is not None else element.tag
        if tag in _NOT_OUTLINES:
            self.drawing.skipped[_NOT_OUTLINES[tag]] += 1
        elif tag in SHAPES or tag in ("svg", "g", "a", "switch", "use"):
            attributes = self._attributes(element) | (sized if sized and tag == "svg" else {})
            try:
                self._draw(element, tag, attributes, outer)
            except (ValueError, TypeError, IndexError, AttributeError, ArithmeticError) as error:
                which = f"<{tag} id='{element.get('id')}'>" if element.get("id") else f"a <{tag}>"
                cause = error if type(error) is ValueError and str(error) else "its numbers are incomplete"
                raise self.drawing.source.error(f"in {which}, {cause}. Correct it, or export it again.") from error

    def _draw(self, element: Element, tag: str, attributes: dict[str, str], outer: _Context) -> None:
        context = _entered(element, tag, attributes, outer)
        self.clipped |= any(attributes.get(name, "none") != "none" for name in ("clip-path", "mask"))
        unseen = tag in SHAPES and context.style.get("visibility") in ("hidden", "collapse")
        if unseen or attributes.get("display") == "none":
            self.drawing.skipped["hidden element"] += 1
        elif tag in SHAPES:
            self._shape(tag, attributes, context)
        elif tag != "use":
            for child in element:
                self.visit(child, context)
        elif (original := self._original(element)) is not None:
            self.visit(
                original, context, {side: attributes[side] for side in ("width", "height") if side in attributes}
            )
        else:
            self.drawing.skipped["broken link"] += 1

    def _shape(self, tag: str, attributes: dict[str, str], context: _Context) -> None:
        lines = list(lines_of(tag, attributes, context.page))
        if not lines:
            self.drawing.skipped["empty shape"] += 1
        elif tag == "rect" and _is_background(lines[0], attributes, context):
            self.drawing.skipped["page background"] += 1
        else:
            for points in lines:  # A filled line is drawn as if it were closed.
                placed = points @ context.transform[:2, :2] + context.transform[2, :2]
                self.drawing.add(context.name, placed, closable=context.style.get("fill") != "none")

    def _attributes(self, element: Element) -> dict[str, str]:
        """An element's attributes, overridden by style sheets and then by its own style."""
        classes = [f".{name}" for name in element.get("class", "").split()]
        selectors = ["*", element.tag, *classes, *(element.tag + name for name in classes), f"#{element.get('id')}"]
        styles = [*(self._rules.get(selector, "") for selector in selectors), element.get("style", "")]
        pairs = (declaration.partition(":") for declaration in ";".join(styles).split(";"))
        styled = {name.strip(): value.removesuffix("!important").strip() for name, _, value in pairs}
        return element.attrib | {name: styled[name] for name in styled.keys() - {"width", "height"}}


def _entered(element: Element, tag: str, attributes: dict[str, str], outer: _Context) -> _Context:
    transform, page = matrix(attributes.get("transform", "")) @ outer.transform, outer.page
    if tag in ("svg", "use"):
        x, y = (length(attributes.get(axis, "0"), side) for axis, side in zip("xy", page, strict=True))
        transform = np.array([[1, 0, 0], [0, 1, 0], [x, y, 1]]) @ transform
    if tag == "svg":
        fitted, page = viewport(attributes, page)
        transform = fitted @ transform
    name = attributes.get(_LABEL) or (element.findtext("title") or "").strip() or attributes.get("id", "")
    if not outer.depth or re.fullmatch(rf"({tag}|path|layer)[\d _-]*", name, re.IGNORECASE):
        name = ""  # Editors make these up.
    style = outer.style | {
        key: attributes[key] for key in _INHERITED if attributes.get(key, "inherit") != "inherit"
    }
    return replace(
        outer, transform=transform, page=page, style=style, name=name or outer.name, depth=outer.depth + 1
    )


def _is_background(points: Array, attributes: dict[str, str], context: _Context) -> bool:
    blank = context.style.get("fill", "").lower() in ("white", "#fff", "#ffffff", "none", "transparent")
    fills_page = bool((np.ptp(points, axis=0) >= 0.999 * np.array(context.page)).all())
    return fills_page and context.style.get("stroke", "none") == "none" and (blank or "%" in attributes["width"])


def _style_rules(sheet: str) -> dict[str, str]:
    """The declarations for each simple selector."""
    rules: dict[str, str] = {}
    for rule in re.sub(r"/\*.*?(\*/|$)", "", sheet, flags=re.DOTALL).split("}"):
        selectors, _, declarations = rule.partition("{")
        for selector in map(str.strip, selectors.split(",")):
            rules[selector] = f"{rules.get(selector, '')};{declarations}"
    return rules
