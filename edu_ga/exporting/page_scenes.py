"""Moments as the HTML player reads them (assets/player/recording.js).

Scenes are mostly alike, so each word, colour, look and shape is stored once and named by its number.
"""

import base64
import re
from collections.abc import Hashable
from dataclasses import replace
from itertools import groupby
from typing import Any

from edu_ga.exporting.job import Job
from edu_ga.recording.model import Json
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import THEMES, Colour
from edu_ga.scene.fonts import Face
from edu_ga.scene.shapes import Scene, Shape
from edu_ga.scene.tween import stands_out
from edu_ga.story.clicks import Goto, Pick
from edu_ga.story.code_panel import side_panels
from edu_ga.story.layout import draw_panel
from edu_ga.story.model import Path
from edu_ga.story.paths import path_text

_CANVAS = (1280, 620)  # The page has a caption and controls of its own, which take the rest of 720.
_INVITATION = re.compile(r"\s*\b(Click|Drag)\b[^.]*\.?")  # to do what only the window can


class Packer:
    def __init__(self) -> None:
        self._numbers: dict[str, dict[Hashable, int]] = {"words": {}, "colours": {}, "looks": {}, "shapes": {}}
        self._fresh: dict[str, list[Any]] = {table: [] for table in self._numbers}
        self.letters: set[tuple[Face, str]] = set()

    def finished(self, record: Json) -> Json:
        """A record, with whatever it is the first to use under "adds"."""
        fresh, self._fresh = self._fresh, {table: [] for table in self._numbers}
        return record | {"adds": fresh}

    def moment(self, job: Job, run: int, path: Path) -> Json:
        job = replace(job.with_options(captions=False), canvas=_CANVAS)
        moment, has_tree = job.tree.moment(path), job.story.ancestry and path == (job.story.length - 1,)
        packed = {"run": run, "path": path, "label": moment.label, "seconds": moment.seconds}
        views = {
            "view": self._view(job, path),
            "ancestry": self._view(job.with_options(panel="ancestry"), path) if has_tree else None,
        }
        return self.finished(packed | views | {"hasSteps": moment.inside is not None})

    def panels(self, scene: Scene) -> list[Json]:
        shapes: dict[str, list[Shape]] = {name: [] for name in scene.regions}
        for shape in scene.shapes:
            shapes.get(shape.key.partition("/")[0], []).append(shape)
        return [self._panel(name, box, shapes[name]) for name, box in scene.regions.items()]

    def _view(self, job: Job, path: Path) -> Json:
        moment, scene = job.moment(path), job.scene(path)
        return {
            "caption": f"{moment.warning() if moment.warning else ''} {moment.caption}".strip(),
            "panels": self.panels(scene),
            "spare": [] if job.options.panel else self._spare(job, path, scene.regions),
        }

    def _spare(self, job: Job, path: Path, regions: dict[str, Box]) -> list[Json]:
        """The side panels that are shown on request, each in the place of the last one."""
        box, packed = [*regions.values()][-1], []
        for panel in side_panels(job.tree.moment(path), len(path)):
            if panel.name not in regions:
                canvas = Canvas().scope(panel.name)
                draw_panel(canvas, box, panel)
                packed.append(self._panel(panel.name, box, canvas.shapes))
        return packed

    def _panel(self, name: str, box: Box, shapes: list[Shape]) -> Json:
        runs = groupby(shape.subject for shape in shapes)
        return {
            "name": name,
            "box": [round(side, 1) for side in box],
            "shapes": list(map(self._shape, shapes)),
            "subjects": [(subject, len(list(run))) for subject, run in runs],
        }

    def _number(self, table: str, key: Hashable, entry: Any) -> int:
        numbers = self._numbers[table]
        if key not in numbers:
            numbers[key] = len(numbers)
            self._fresh[table].append(entry)
        return numbers[key]

    def _word(self, text: str) -> int:
        return self._number("words", text, text)

    def _colour(self, colour: Colour) -> int:
        known = colour in self._numbers["colours"]
        return self._number("colours", colour, known or [theme.hex(colour) for theme in THEMES.values()])

    def _shape(self, shape: Shape) -> int:
        look = self._numbers["looks"].get(shape.look)
        if look is None:
            look = self._number("looks", shape.look, self._look(shape))
        entry: tuple[object, ...] = (self._word(shape.key), round(shape.x, 1), round(shape.y, 1), look)
        if shape.alpha != 1 or shape.tip or shape.source or shape.action:
            goto = path_text(shape.action.path) if isinstance(shape.action, Goto) else ""
            goto = f"pick:{shape.action.answer}" if isinstance(shape.action, Pick) else goto
            tip = _INVITATION.sub("", shape.tip) if shape.action else shape.tip
            entry += (round(float(shape.alpha), 2), self._word(tip), self._word(shape.source), goto)
        return self._number("shapes", entry, entry)

    def _look(self, shape: Shape) -> Json:
        sizes = {name: round(float(getattr(shape, name)), 2) for name in ("w", "h", "radius", "angle")}
        look: Json = {"kind": shape.kind} | {name: size for name, size in sizes.items() if size}
        if shape.fill:
            look["fill"] = self._colour(shape.fill)
        if shape.stroke:
            look |= {"stroke": self._colour(shape.stroke), "width": float(shape.width), "dash": int(shape.dash)}
        if stands_out(shape):
            look["outline"] = self._colour("accent")
        if shape.rings:
            look["rings"] = shape.rings
        if shape.text:
            look |= {"text": shape.text, "face": shape.face}
            self.letters.update((shape.face, letter) for letter in shape.text)
        if shape.cells:
            look |= {"cells": base64.b64encode(b"".join(shape.cells)).decode(), "columns": len(shape.cells[0])}
            look["palette"] = [self._colour(colour) for colour in shape.palette]
        return look
