"""A picture file on a slide. It becomes a grid of up to 256 colours, which every view can paint."""

import warnings
from functools import lru_cache
from pathlib import Path

import numpy as np

from edu_ga.errors import UserError
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Panel

LARGEST = (1600, 900)  # pixels that are kept
MOST_PIXELS = 50_000_000


def picture_panel(path: Path) -> Panel:
    from PIL import Image, ImageOps

    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(path, formats=("PNG", "JPEG", "GIF", "WEBP", "BMP")) as file,
        ):
            if file.width * file.height > MOST_PIXELS:
                raise Image.DecompressionBombError
            upright = ImageOps.exif_transpose(file).convert("RGBA")
    except Image.DecompressionBombError as error:
        raise UserError(f"'{path.name}' has over {MOST_PIXELS:,} pixels. Save a smaller copy.") from error
    except (OSError, ValueError, SyntaxError) as error:
        raise UserError(
            f"'{path.name}' is not a whole PNG, JPEG, GIF, WebP or BMP picture. Save it as PNG."
        ) from error
    flat = Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright).convert("RGB")
    scale = min(LARGEST[0] / flat.width, LARGEST[1] / flat.height)
    sized = flat.resize(
        (max(1, round(flat.width * scale)), max(1, round(flat.height * scale))), Image.Resampling.LANCZOS
    )
    reduced = sized.quantize(palette=sized.reduce(2).quantize(256))
    channels = np.reshape(reduced.getpalette() or [], (-1, 3)).tolist()
    palette, indices = ["#{:02x}{:02x}{:02x}".format(*colour) for colour in channels], np.asarray(reduced)

    @lru_cache(4)
    def drawn(box: Box) -> Canvas:
        canvas = Canvas()
        canvas.cells("picture", box.fit(*sized.size), indices, palette)
        return canvas

    def draw(canvas: Canvas, box: Box) -> None:
        canvas.shapes += [shape._replace(key=f"picture/{path.name}") for shape in drawn(box).shapes]

    def sketch(grid: Sketch) -> None:
        area = grid.pixels.fit(*sized.size)
        small = np.asarray(sized.resize((max(1, int(area.w)), max(1, int(area.h)))))
        for y, x in np.ndindex(small.shape[:2]):
            grid.dot(area.x + x, y, "#{:02x}{:02x}{:02x}".format(*small[y, x]))

    return Panel("picture", "", draw, sketch=sketch)
