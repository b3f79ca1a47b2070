"""One shape as a smooth-edged picture with a clear background.

pygame's own drawing has no smooth fills, joins or dashes, but its SVG loader has all three.
"""

import io
import math
from typing import NamedTuple

import pygame

from edu_ga.scene.colours import Theme
from edu_ga.scene.fonts import font, font_file, runs
from edu_ga.scene.shapes import Shape

DASH = (6, 4)
BASELINE = 0.36  # how far a text's baseline lies below its middle, in font sizes


class Sprite(NamedTuple):
    surface: pygame.Surface
    left: int  # from the shape's (x, y), in pixels
    top: int


def sprite(shape: Shape, scale: float, theme: Theme) -> Sprite:
    if shape.kind == "text":
        return _text(shape, scale, theme)
    if shape.kind == "cells":
        return _cells(shape, scale, theme)
    pen = max(1, round(shape.width * scale)) if shape.stroke else 0
    if shape.kind == "rect":
        return _rect(shape, scale, theme, pen)
    box = shape._replace(x=0, y=0).bounds()
    margin = pen // 2 + 2
    left, top = math.floor(box.x * scale) - margin, math.floor(box.y * scale) - margin
    size = (math.ceil(box.right * scale) + margin - left, math.ceil(box.bottom * scale) + margin - top)
    if shape.kind == "circle":
        element = f'circle cx="{-left}" cy="{-top}" r="{shape.radius * scale:.2f}"'
    else:
        nudge = pen % 2 / 2 if shape.kind == "line" else 0  # puts a level line on whole pixels
        close = "Z" if shape.kind == "polygon" else ""
        paths = (
            "L".join(f"{x * scale - left + nudge:.2f} {y * scale - top + nudge:.2f}" for x, y in ring)
            for ring in shape.turned()
        )
        element = f'path fill-rule="evenodd" d="{"".join(f"M{path}{close}" for path in paths)}"'
        if shape.kind == "polygon" and pen:
            return Sprite(_drawn(element, size, shape, scale, theme, shape.width * scale), left, top)
    return Sprite(_drawn(element, size, shape, scale, theme, pen), left, top)


def _drawn(
    element: str, size: tuple[int, int], shape: Shape, scale: float, theme: Theme, pen: float
) -> pygame.Surface:
    style = f'fill="{theme.hex(shape.fill) if shape.fill else "none"}"'
    if shape.stroke:
        style += f' stroke="{theme.hex(shape.stroke)}" stroke-width="{pen}" stroke-linejoin="round"'
    if shape.dash:
        style += f' stroke-dasharray="{DASH[0] * scale} {DASH[1] * scale}"'
    svg = f'<svg width="{size[0]}" height="{size[1]}"><{element} {style}/></svg>'
    return _quick(pygame.image.load(io.BytesIO(svg.encode()), "shape.svg"))


def _quick(surface: pygame.Surface) -> pygame.Surface:
    """A copy in the window's byte order, which pygame blends thirty times faster."""
    return pygame.image.frombytes(pygame.image.tobytes(surface, "BGRA"), surface.get_size(), "BGRA")


def _rect(shape: Shape, scale: float, theme: Theme, pen: int) -> Sprite:
    """A large rectangle is a small one with its middle row and column repeated."""
    margin = (pen + 1) // 2
    width, height = (max(1, math.ceil(side * scale - 0.2)) + 2 * margin for side in (shape.w, shape.h))
    corner = math.ceil(shape.radius * scale) + 2 * margin + 1
    size = (width, height) if shape.dash else (min(width, 2 * corner + 1), min(height, 2 * corner + 1))
    edge = margin - pen % 2 / 2
    element = (
        f'rect x="{edge}" y="{edge}" width="{size[0] - 2 * edge}" height="{size[1] - 2 * edge}" '
        f'rx="{min(shape.radius * scale, min(size) / 2 - edge)}"'
    )
    small = _drawn(element, size, shape, scale, theme, pen)
    if size == (width, height):
        return Sprite(small, -margin, -margin)
    surface = pygame.Surface((width, height), pygame.SRCALPHA)
    for x, w, to_x, to_w in _slices(size[0], width, corner):
        for y, h, to_y, to_h in _slices(size[1], height, corner):
            if w == h == 1:
                surface.fill(small.get_at((x, y)), (to_x, to_y, to_w, to_h))
            else:
                surface.blit(pygame.transform.scale(small.subsurface(x, y, w, h), (to_w, to_h)), (to_x, to_y))
    return Sprite(surface, -margin, -margin)


def _slices(short: int, long: int, corner: int) -> list[tuple[int, int, int, int]]:
    """(start, length) in the small picture, then in the large one."""
    if short == long:
        return [(0, short, 0, long)]
    return [
        (0, corner, 0, corner),
        (corner, 1, corner, long - 2 * corner),
        (corner + 1, corner, long - corner, corner),
    ]


def _text(shape: Shape, scale: float, theme: Theme) -> Sprite:
    """Drawn at twice the size and shrunk to the measured width, so that hinting cannot change the layout."""
    pixels, colour = max(2, round(2 * shape.h * scale)), theme.rgb(shape.fill or "ink")
    pieces = [(font(file, pixels), piece) for file, piece in runs(shape.text, shape.face)]
    above = (font(font_file(shape.face), pixels).get_ascent() + 3) // 2 * 2
    large = pygame.Surface(
        (sum(f.size(piece)[0] for f, piece in pieces) or 1, (above + pixels // 3) // 2 * 2), pygame.SRCALPHA
    )
    large.fill((*colour, 0))
    x = 0
    for face, piece in pieces:
        if width := face.size(piece)[0]:
            large.blit(face.render(piece, True, colour), (x, above - face.get_ascent()))
            x += width
    surface = pygame.transform.smoothscale(large, (max(1, round(shape.w * scale)), large.get_height() // 2))
    return Sprite(surface, 0, round(BASELINE * shape.h * scale) - above // 2)


def _cells(shape: Shape, scale: float, theme: Theme) -> Sprite:
    grid = pygame.image.frombytes(b"".join(shape.cells), (len(shape.cells[0]), len(shape.cells)), "P")
    grid.set_palette([theme.rgb(colour) for colour in shape.palette])
    full = pygame.Surface(grid.get_size(), pygame.SRCALPHA)
    full.blit(grid, (0, 0))
    size = (max(1, round(shape.w * scale)), max(1, round(shape.h * scale)))
    resize = pygame.transform.smoothscale if size[0] < full.get_width() else pygame.transform.scale
    return Sprite(resize(full, size), 0, 0)
