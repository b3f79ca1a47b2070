"""A streaming GIF writer: one palette, no dithering, and only the pixels that change."""

# Why not imageio? It holds every frame in memory, and on the 51 frames of a nesting lesson's clip it took
# 9.2 s and 1.8 MB, where this takes 0.9 s and 0.7 MB.

import struct
from collections.abc import Iterable
from typing import BinaryIO, Self

import numpy as np
import pygame
from PIL import GifImagePlugin, Image

from edu_ga.recording.model import Array

CLEAR = 255  # the index that lets the frame before show through
FASTEST = 50  # frames a second: viewers override a delay under 20 ms
EXACT = 128  # at most so many of the commonest colours are kept exactly


def _pixels(surface: pygame.Surface) -> Array:
    """0xRRGGBB by [row, column]."""
    packed: Array = pygame.surfarray.pixels2d(surface).T & 0xFFFFFF
    return packed


def _channels(packed: Array) -> Array:
    return np.column_stack([packed >> 16, packed >> 8 & 255, packed & 255]).astype(np.uint8)


def palette_for(samples: Iterable[pygame.Surface]) -> Array:
    """Up to 255 colours: the flat fills exactly, and the rest shared out among the smoothed edges."""
    found, flat = [], []
    for sample in samples:
        pixels = _pixels(sample)
        here, right, below = pixels[:-2:2, :-2:2], pixels[:-2:2, 2::2], pixels[2::2, :-2:2]
        level = (here == right) & (here == below)
        flat.append(here[level][::4].copy())
        found.append(here[~level])
    colours, counts = np.unique(np.concatenate(flat), return_counts=True)
    commonest = np.argsort(-counts)[:EXACT]
    exact = _channels(colours[commonest[counts[commonest] > 2]])
    edges = Image.fromarray(_channels(np.concatenate([*found, colours]))[None])
    shades = edges.quantize(CLEAR - len(exact), Image.Quantize.FASTOCTREE).getpalette() or []
    return np.vstack([exact, np.array(shades, np.uint8).reshape(-1, 3)])[:CLEAR]


class GifWriter:
    """Holds one frame back, so that a frame which changes nothing only lengthens the one before."""

    def __init__(self, stream: BinaryIO, palette: Array, loop: bool = True) -> None:
        self._stream, self._palette, self._loop = stream, palette, loop
        self._nearest = np.zeros(1 << 24, np.uint8)  # for each colour met so far, its index plus one
        self._before: Array = np.empty(0)  # the last frame's true colours
        self._shown: Array = np.empty(0)  # the indices on the viewer's screen
        self._held: tuple[Array, tuple[int, int]] | None = None
        self._owed = 0.0  # seconds not yet written, so that rounding the delays loses no time
        self.frames = 0  # written so far

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._flush()
        self._stream.write(b";")

    def add(self, surface: pygame.Surface, seconds: float) -> None:
        pixels = _pixels(surface)
        if not self._before.size:
            self._begin(surface.get_size())
        changed = np.flatnonzero(pixels != self._before)
        indices = self._indices(pixels.ravel()[changed])
        differs = indices != self._shown.ravel()[changed]
        changed, indices, self._before = changed[differs], indices[differs], pixels
        if len(changed):
            self._flush()
            self._shown.ravel()[changed] = indices
            rows, columns = np.divmod(changed, pixels.shape[1])
            left, top = int(columns.min()), int(rows[0])
            patch = np.full((rows[-1] - top + 1, columns.max() - left + 1), CLEAR, np.uint8)
            patch[rows - top, columns - left] = indices
            self._held = patch, (left, top)
        self._owed += seconds

    def _begin(self, size: tuple[int, int]) -> None:
        self._before = np.full(size[::-1], 1 << 24, np.uint32)
        self._shown = np.full(size[::-1], CLEAR, np.uint8)
        self._stream.write(b"GIF89a" + struct.pack("<HHBBB", *size, 0xF7, 0, 0))
        self._stream.write(self._palette.tobytes().ljust(768, b"\0"))
        if self._loop:
            self._stream.write(b"!\xff\x0bNETSCAPE2.0\x03\x01\0\0\0")

    def _indices(self, colours: Array) -> Array:
        found = self._nearest[colours]
        if not found.all():
            new = np.unique(colours[found == 0])
            palette = self._palette.astype(np.float32)
            distances = (palette**2).sum(axis=1) - 2 * _channels(new).astype(np.float32) @ palette.T
            self._nearest[new] = distances.argmin(axis=1) + 1
            found = self._nearest[colours]
        return found - 1

    def _flush(self) -> None:
        if self._held:
            patch, corner = self._held
            hundredths = min(max(100 // FASTEST, round(100 * self._owed)), 65_535)
            self._stream.writelines(
                GifImagePlugin.getdata(
                    Image.fromarray(patch), corner, duration=10 * hundredths, transparency=CLEAR, disposal=1
                )
            )
            self.frames += 1
            self._held, self._owed = None, self._owed - hundredths / 100
