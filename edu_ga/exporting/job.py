"""What every format's writer is handed: the story, the options, and someone to report to."""

import re
from dataclasses import dataclass, replace
from typing import Any

from edu_ga.errors import UserError, unknown
from edu_ga.exporting.options import DEFAULT_SIZE, Options
from edu_ga.exporting.shots import Shot, plan
from edu_ga.lessons.runner import SILENT, RunListener
from edu_ga.paint.painter import Painter
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Theme, theme_named
from edu_ga.scene.shapes import Scene, canvas_size
from edu_ga.scene.subject import showing
from edu_ga.story.clip import compose_stop
from edu_ga.story.code_panel import side_panels
from edu_ga.story.layout import HEADER, Framing, compose
from edu_ga.story.model import Moment, Path, Story
from edu_ga.story.paths import Tree
from edu_ga.story.ranges import numbers_between, steps_in


@dataclass(frozen=True)
class Job:
    tree: Tree
    options: Options
    listener: RunListener = SILENT
    header: bool = True  # a slide has a title of its own
    canvas: tuple[float, float] | None = None  # by default, whatever suits the picture's size

    @property
    def story(self) -> Story:
        return self.tree.story

    @property
    def size(self) -> tuple[int, int]:
        return self.options.size or DEFAULT_SIZE

    @property
    def theme(self) -> Theme:
        return theme_named(self.options.theme)

    @property
    def has_generations(self) -> bool:
        return "history" in self.story.recording.details

    def with_options(self, **changes: Any) -> "Job":
        return replace(self, options=replace(self.options, **changes))

    def painter(self, scene: Scene | None = None) -> Painter:
        """It fills the picture's width with `scene`, or else with the usual canvas."""
        return Painter(self.size[0] / (scene.width if scene else canvas_size(self.size)[0]), self.theme)

    def scene(self, path: Path) -> Scene:
        """A moment without the player's controls. One that lacks the panel asked for shows its stage."""
        only = self.options.panel
        if only and only not in self.panels(path):
            only = "stage"
        framing = Framing(captions=self.options.captions, only=only)
        scene = compose(self.tree, path, self.canvas or canvas_size(self.size), framing)
        if self.header:
            return scene
        top = HEADER - 4
        shapes = [shape._replace(y=shape.y - top) for shape in scene.shapes if not shape.key.startswith("header/")]
        return Scene(scene.width, scene.height - top, shapes)

    def shots(self, fps: float) -> list[Shot]:
        """What a GIF or a video shows. Their writers use only this and `shot_scene`."""
        return plan(self, fps)

    def shot_scene(self, shot: Shot) -> Scene:
        stop, only = shot.stop, self.options.panel
        if not stop or only == "ancestry":
            return self.scene(shot.path)
        if only:
            stop = stop._replace(panel=only, chart="", strip=False)
        if not self.options.captions:
            stop = stop._replace(caption="")
        scene = compose_stop(self.tree, shot.path, stop, canvas_size(self.size))
        canvas = Canvas()
        with showing(canvas, f"take {shot.take}", marked=False):
            canvas.shapes += scene.shapes
        return replace(scene, shapes=canvas.shapes)

    def moment(self, path: Path) -> Moment:
        """The moment whose words go with `scene`."""
        if self.options.panel == "ancestry" and self.story.ancestry:
            return Tree(self.story, self.story.ancestry(path, None)).moment(path[:1])
        return self.tree.moment(path)

    def panels(self, path: Path) -> list[str]:
        side = [panel.name for panel in side_panels(self.tree.moment(path), len(path))]
        return ["stage", *side, *(["ancestry"] if self.story.ancestry else [])]

    def check_panel(self, paths: list[Path]) -> None:
        """Refuse a panel that none of these moments has."""
        known: dict[str, None] = {}
        for path in paths if self.options.panel else ():
            known |= dict.fromkeys(self.panels(path))
            if self.options.panel in known:
                return
        if self.options.panel:
            raise unknown("panel", self.options.panel, known)

    def still(self) -> Path:
        """The moment of --at; by default, the end."""
        return self.tree.read("end" if self.options.at is None else self.options.at)

    def steps(self) -> list[Path]:
        """The moments that --inside, --from and --to choose, or that --steps lists."""
        if self.options.steps is not None:
            return self._listed(self.options.steps)
        return steps_in(self.tree, self.options.inside, self.options.start, self.options.stop)

    def _listed(self, text: str) -> list[Path]:
        """From a list such as 12,12/4/1-5,best: a dash spans neighbouring steps."""
        if (self.options.inside, self.options.start, self.options.stop) != (None, None, None):
            raise UserError("--steps lists every step itself. Leave out --inside, --from and --to.")
        paths = []
        for word in text.split(","):
            span = re.fullmatch(r"(.*/|)(\d+)-(\d+)", word.strip())
            ends = [span[1] + span[2], span[1] + span[3]] if span else [word, word]
            first, last = map(self.tree.read, ends)
            way = 1 if first <= last else -1
            paths += [(*first[:-1], number) for number in range(first[-1], last[-1] + way, way)]
        return paths

    def between(self, numbers: range) -> range:
        """Those of the numbers that --from and --to take in."""
        return numbers_between(numbers, self.options.start, self.options.stop)
