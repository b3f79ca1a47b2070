"""Scenes on matplotlib figures, as vector shapes and real text."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import groupby

import numpy as np
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, get_font
from matplotlib.image import BboxImage
from matplotlib.path import Path as Outline
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox, Transform, TransformedBbox

from edu_ga.paint.sprites import BASELINE, DASH
from edu_ga.scene.colours import THEMES, Colour, Theme
from edu_ga.scene.fonts import runs, text_width
from edu_ga.scene.shapes import Ring, Scene, Shape

UNITS_PER_INCH = 96  # so 1280 × 720 is PowerPoint's 13.33 × 7.5 inches
MOST_CELLS = 250_000  # A larger grid, such as a photograph, goes in as an image.
_QUARTER = np.array([1, 1 + 0.5523j, 0.5523 + 1j, 1j])  # a quarter of a circle as one Bézier curve


def figure_for(scene: Scene, theme: Theme = THEMES["light"], inches: tuple[float, float] | None = None) -> Figure:
    """A new figure that shows a scene."""
    figure = Figure(inches or (scene.width / UNITS_PER_INCH, scene.height / UNITS_PER_INCH), UNITS_PER_INCH)
    draw_scene(figure, scene, theme)
    return figure


def draw_scene(figure: Figure, scene: Scene, theme: Theme = THEMES["light"]) -> None:
    """Draw a scene as large as fits, in the middle of a figure."""
    width, height = figure.get_size_inches()
    inches = min(width / scene.width, height / scene.height)
    placing = Affine2D().translate(-scene.width / 2, -scene.height / 2).scale(inches / width, -inches / height)
    transform, points = placing.translate(0.5, 0.5) + figure.transFigure, 72 * inches
    figure.set_facecolor(theme.hex("background"))
    visible = (shape for shape in scene.shapes if shape.alpha > 0 and shape.visible)
    for kind, shapes in groupby(visible, _artist_kind):
        if kind == "image":
            for shape in shapes:
                figure.add_artist(_image(shape, transform, theme))
        elif kind == "text":
            for text in _texts(shapes, transform, points, theme):
                figure.add_artist(text)
        else:
            figure.add_artist(_collection(shapes, transform, points, theme))


def _artist_kind(shape: Shape) -> str:
    if shape.cells and len(shape.cells) * len(shape.cells[0]) > MOST_CELLS:
        return "image"
    return "text" if shape.kind == "text" else "outline"


def _image(shape: Shape, transform: Transform, theme: Theme) -> BboxImage:
    grid = np.frombuffer(b"".join(shape.cells), np.uint8).reshape(len(shape.cells), -1)
    corners = Bbox([[shape.x, shape.y + shape.h], [shape.x + shape.w, shape.y]])
    image = BboxImage(TransformedBbox(corners, transform), zorder=1)
    image.set_data(np.array([theme.rgb(colour) for colour in shape.palette], np.uint8)[grid[::-1]])
    return image


def _texts(shapes: Iterable[Shape], transform: Transform, points: float, theme: Theme) -> Iterator[Text]:
    for shape in shapes:
        x, colour = shape.x, _rgba(theme, shape.fill, shape.alpha)
        for file, piece in runs(shape.text, shape.face):
            font = FontProperties(
                family=[_family(file)],
                weight="bold" if shape.face == "bold" else "normal",
                size=shape.h * points,
                fname=file,
            )
            yield Text(
                x, shape.y + BASELINE * shape.h, piece, color=colour, fontproperties=font, transform=transform,
                parse_math=False, usetex=False, zorder=1,
            )  # fmt: skip
            x += text_width(piece, shape.h, shape.face)


@cache
def _family(file: str) -> str:
    return get_font(file).family_name


def _collection(shapes: Iterable[Shape], transform: Transform, points: float, theme: Theme) -> PathCollection:
    parts = [part for shape in shapes for part in _parts(shape)]
    return PathCollection(
        [outline for outline, _ in parts],
        facecolors=[_rgba(theme, shape.fill, shape.alpha) for _, shape in parts],
        edgecolors=[_rgba(theme, shape.stroke, shape.alpha) for _, shape in parts],
        linewidths=[shape.width * points if shape.stroke else 0 for _, shape in parts],
        # matplotlib measures dashes in line widths.
        linestyles=[(0, [part / (shape.width or 1) for part in DASH]) if shape.dash else "-" for _, shape in parts],
        joinstyle="round",
        transform=transform,
        zorder=1,
    )


def _rgba(theme: Theme, colour: Colour | None, alpha: float) -> tuple[float, float, float, float]:
    red, green, blue = theme.rgb(colour) if colour else (0, 0, 0)
    return red / 255, green / 255, blue / 255, min(alpha, 1) if colour else 0


def _parts(shape: Shape) -> list[tuple[Outline, Shape]]:
    """Outlines, each with the shape that gives its colours."""
    match shape.kind:
        case "cells":
            return list(_cells(shape))
        case "circle":
            return [(Outline.circle((shape.x, shape.y), shape.radius), shape)]
        case "rect":
            return [(_rectangle(shape), shape)]
        case "line":
            return [(Outline(np.add(shape.turned()[0], (shape.x, shape.y))), shape)]
    rings = (_closed(ring, clockwise=index == 0) for index, ring in enumerate(shape.turned()))
    return [(Outline.make_compound_path(*rings).transformed(Affine2D().translate(shape.x, shape.y)), shape)]


def _closed(ring: Ring, clockwise: bool) -> Outline:
    """matplotlib leaves a hole empty only if it winds against its outline."""
    area = sum(x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in zip(ring, (*ring[1:], ring[0]), strict=True))
    ring = ring if (area > 0) == clockwise else ring[::-1]
    return Outline([*ring, ring[0]], closed=True)


def _rectangle(shape: Shape) -> Outline:
    radius = min(shape.radius, shape.w / 2, shape.h / 2)
    box = shape.bounds().inset(radius)
    corners = ((box.right, box.bottom), (box.x, box.bottom), (box.x, box.y), (box.right, box.y))
    if radius <= 0:
        return Outline([*corners, corners[0]], closed=True)
    arc = radius * _QUARTER
    points = np.concatenate([complex(*corner) + arc * 1j**turn for turn, corner in enumerate(corners)] + [[0]])
    codes = ([Outline.LINETO] + [Outline.CURVE4] * (len(arc) - 1)) * 4
    return Outline(np.column_stack([points.real, points.imag]), [Outline.MOVETO, *codes[1:], Outline.CLOSEPOLY])


def _cells(shape: Shape) -> Iterator[tuple[Outline, Shape]]:
    """For each colour, a rectangle for each of its runs along a row. A hairline hides the seams."""
    grid = np.frombuffer(b"".join(shape.cells), np.uint8).reshape(len(shape.cells), -1)
    rows, columns = grid.shape
    row, left = np.nonzero(np.diff(grid.astype(int), prepend=-1))
    right = left + np.diff(row * columns + left, append=grid.size)
    corners = np.array([(left, row), (right, row), (right, row + 1), (left, row + 1)]).transpose(2, 0, 1)
    cell = (shape.w / columns, shape.h / rows)
    corners, colours = corners * cell + (shape.x, shape.y), grid[row, left]
    for index in np.unique(colours):
        colour = shape.palette[index]
        look = shape._replace(fill=colour, stroke=colour, width=min(0.4, min(cell) / 5))
        yield Outline.make_compound_path_from_polys(corners[colours == index]), look
