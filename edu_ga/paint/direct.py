"""Drawing a shape straight onto the picture.

Making a sprite takes about a millisecond, which is wasted on a shape that looks different in every frame or is
mostly empty. These drawings are a little rougher, which cannot be seen in motion.
"""

import math
from itertools import pairwise

import pygame
from pygame import draw, gfxdraw

from edu_ga.paint.sprites import DASH
from edu_ga.scene.colours import Theme
from edu_ga.scene.shapes import Shape


def can_draw(shape: Shape) -> bool:
    if shape.kind == "polygon":
        return len(shape.rings) == 1 and len(shape.rings[0]) > 2
    return shape.kind == "line" or (shape.kind in ("rect", "circle") and shape.alpha >= 1 and not shape.dash)


def draw_directly(surface: pygame.Surface, shape: Shape, scale: float, theme: Theme) -> None:
    fill, stroke = (theme.rgb(colour) if colour else None for colour in (shape.fill, shape.stroke))
    x, y, pen = round(shape.x * scale), round(shape.y * scale), max(1, round(shape.width * scale))
    if shape.kind == "rect":
        rect = pygame.Rect(x, y, max(1, round(shape.w * scale)), max(1, round(shape.h * scale)))
        radius = round(shape.radius * scale)
        if fill:
            draw.rect(surface, fill, rect, 0, radius)
        if stroke:
            draw.rect(surface, stroke, rect.inflate(pen, pen), pen, radius)
    elif shape.kind == "circle":
        if fill:
            draw.aacircle(surface, fill, (x, y), shape.radius * scale)
        if stroke:
            draw.aacircle(surface, stroke, (x, y), shape.radius * scale + pen / 2, pen)
    else:
        points = [(x + across * scale, y + down * scale) for across, down in shape.turned()[0]]
        if fill and shape.alpha < 1:
            gfxdraw.filled_polygon(surface, points, (*fill, round(255 * shape.alpha)))
        elif fill:
            draw.polygon(surface, fill, points)
            if not stroke:
                draw.aalines(surface, fill, True, points)
        if stroke:
            path = [*points, points[0]] if shape.kind == "polygon" else points
            # A line fades by taking on the panel's colour.
            colour = pygame.Color(theme.rgb("panel")).lerp(stroke, min(1, shape.alpha))
            for start, end in _dashes(path, scale) if shape.dash else pairwise(path):
                draw.aaline(surface, colour, start, end, pen)


def _dashes(path: list[tuple[float, float]], scale: float) -> list[tuple[pygame.Vector2, pygame.Vector2]]:
    on, period = DASH[0] * scale, sum(DASH) * scale
    return [
        (start.move_towards(end, dash * period), start.move_towards(end, dash * period + on))
        for start, end in pairwise(map(pygame.Vector2, path))
        for dash in range(math.ceil(start.distance_to(end) / period))
    ]
