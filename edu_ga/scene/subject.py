"""Saying which individual some shapes show, so that another one replaces them in place and nothing slides."""

from collections.abc import Iterator
from contextlib import contextmanager

from edu_ga.scene.canvas import Canvas
from edu_ga.scene.shapes import MARKED, Shape


@contextmanager
def showing(canvas: Canvas, subject: object, marked: bool = True) -> Iterator[None]:
    """What is drawn inside shows `subject`, unless an inner `showing` says otherwise.

    If `marked`, what differs is outlined while it is replaced. A thumbnail is too small for that.
    """
    first, name = len(canvas.shapes), f"{MARKED if marked else '-'}{subject}"
    yield
    canvas.shapes[first:] = [
        shape if shape.subject else Shape._make((*shape[:-1], name)) for shape in canvas.shapes[first:]
    ]
