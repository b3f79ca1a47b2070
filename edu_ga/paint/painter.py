"""Paints scenes, remembering each shape's picture."""

from collections import OrderedDict
from collections.abc import Iterable

import pygame

from edu_ga.paint.direct import can_draw, draw_directly
from edu_ga.paint.sprites import Sprite, sprite
from edu_ga.scene.colours import Theme
from edu_ga.scene.shapes import Scene, Shape

_REMEMBERED_PIXELS = 12_000_000
_SPRAWLING = 12_000  # pixels; a line whose box is larger is quicker drawn directly than as a sprite
LARGE = 40_000  # square units; the middle of a larger rectangle is quicker filled than blended


class Painter:
    def __init__(self, scale: float, theme: Theme) -> None:
        self.scale, self.theme = scale, theme
        self._sprites: OrderedDict[tuple[object, ...], Sprite | None] = OrderedDict()
        self._pixels = 0

    def picture(self, scene: Scene) -> pygame.Surface:
        surface = self.blank(scene)
        self.paint(surface, scene.shapes)
        return surface

    def blank(self, scene: Scene, spare: pygame.Surface | None = None) -> pygame.Surface:
        """The background, on the `spare` surface if that has the right size."""
        size = (round(scene.width * self.scale), round(scene.height * self.scale))
        surface = spare if spare and spare.get_size() == size else pygame.Surface(size, depth=32)
        surface.fill(self.theme.rgb("background"))
        return surface

    def paint(self, surface: pygame.Surface, shapes: Iterable[Shape]) -> None:
        for shape in shapes:
            if shape.alpha <= 0 or not shape.visible:
                continue
            if not (found := self.sprite(shape)):
                draw_directly(surface, shape, self.scale, self.theme)
            elif shape.kind == "rect" and shape.alpha >= 1 and shape.w * shape.h > LARGE:
                self._place_frame(surface, found, shape)
            else:
                self.place(surface, found, shape.x, shape.y, shape.alpha)

    def place(self, surface: pygame.Surface, picture: Sprite, x: float, y: float, alpha: float) -> None:
        picture.surface.set_alpha(round(255 * alpha))
        surface.blit(picture.surface, (round(x * self.scale) + picture.left, round(y * self.scale) + picture.top))

    def _place_frame(self, surface: pygame.Surface, picture: Sprite, shape: Shape) -> None:
        """A large rectangle: its four edges from the sprite, and its middle as a plain fill."""
        whole = picture.surface.get_rect()
        edge = min(round((shape.radius + shape.width) * self.scale) + 2, min(whole.size) // 2)
        middle = whole.inflate(-2 * edge, -2 * edge)
        corner = (round(shape.x * self.scale) + picture.left, round(shape.y * self.scale) + picture.top)
        picture.surface.set_alpha(255)
        for strip in (
            pygame.Rect(0, 0, whole.w, edge),
            pygame.Rect(0, middle.bottom, whole.w, edge),
            pygame.Rect(0, edge, edge, middle.h),
            pygame.Rect(middle.right, edge, edge, middle.h),
        ):
            surface.blit(picture.surface, strip.move(corner), strip)
        if shape.fill:
            surface.fill(self.theme.rgb(shape.fill), middle.move(corner).clip(surface.get_rect()))

    def sprite(self, shape: Shape) -> Sprite | None:
        """The shape's picture, or None for a long line or a wide area, which is drawn directly."""
        look = shape.look
        if look in self._sprites:
            self._sprites.move_to_end(look)
            return self._sprites[look]
        made = None if self._sprawls(shape) else sprite(shape, self.scale, self.theme)
        self._sprites[look] = made
        self._pixels += _cost(made)
        while self._pixels > _REMEMBERED_PIXELS * max(1, self.scale / 1.5) ** 2:
            self._pixels -= _cost(self._sprites.popitem(last=False)[1])
        return made

    def _sprawls(self, shape: Shape) -> bool:
        if shape.kind == "polygon" and not shape.stroke and can_draw(shape):
            box = shape.bounds()
            return box.w * box.h > 2 * LARGE
        if shape.kind != "line" or len(shape.rings[0]) > 3:
            return False
        box = shape.bounds()
        return box.w * box.h * self.scale**2 > _SPRAWLING * (len(shape.rings[0]) - 1) ** 2


def _cost(made: Sprite | None) -> int:
    return 400 + (made.surface.get_width() * made.surface.get_height() if made else 0)
