"""A story with some moments put before and after it. Its own paths, in clicks too, move along to match."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.clicks import Goto, Scrub
from edu_ga.story.model import Example, Illustration, Lazy, Moment, Panel, Path, Story


def with_prologue(story: Story, before: Sequence[Moment], after: Sequence[Moment]) -> Story:
    """The story with `before` in front of its own moments and `after` behind them."""
    shift = _Shift(len(before))

    def own(index: int) -> int:
        return min(max(index - len(before), 0), story.length - 1)

    def moment(index: int, focus: Hashable) -> Moment:
        if index < len(before):
            return before[index]
        if index >= len(before) + story.length:
            return after[index - len(before) - story.length]
        return shift.moment(story.moment(own(index), focus))

    indices = range(len(before) + story.length + len(after))
    trend, watch, ancestry = story.trend, story.watch, story.ancestry
    return replace(
        story,
        length=len(indices),
        moment=moment,
        best=shift.path(story.best),
        improvements=[index + len(before) for index in story.improvements],
        trend=trend._replace(values=[trend.values[own(index)] for index in indices]) if trend else None,
        watch=(lambda index, focus: shift.path(watch(own(index), focus))) if watch else None,
        tour=lambda: [stop._replace(path=shift.path(stop.path)) for stop in story.tour()],
        named={name: shift.named(named) for name, named in story.named.items()},
        clip=lambda: [
            stop if isinstance(stop.at, str) else stop._replace(at=shift.path(stop.at)) for stop in story.clip()
        ],
        evaluations=[story.evaluations[own(index)] for index in indices] if story.evaluations else (),
        ancestry=(lambda path, focus: ancestry((own(path[0]), *path[1:]), focus)) if ancestry else None,
    )


class _Shift:
    def __init__(self, by: int) -> None:
        self.by = by

    def path(self, path: Path) -> Path:
        return path if path[0] < 0 else (path[0] + self.by, *path[1:])

    def named(self, named: Example | Illustration) -> Example | Illustration:
        if isinstance(named, Illustration):
            return named
        return named._replace(find=lambda: (path := named.find()) and self.path(path))

    def moment(self, moment: Moment) -> Moment:
        def inside() -> Lazy:
            steps = moment.inside() if moment.inside else ()
            return Lazy(len(steps), lambda index: self.moment(steps[index]))

        return replace(
            moment,
            stage=self.panel(moment.stage),
            side=None if moment.side is None else [self.panel(panel) for panel in moment.side],
            inside=inside if moment.inside else None,
        )

    def panel(self, panel: Panel) -> Panel:
        def draw(canvas: Canvas, box: Box) -> None:
            first = len(canvas.shapes)
            panel.draw(canvas, box)
            for index, shape in enumerate(canvas.shapes[first:], first):
                if isinstance(shape.action, Goto | Scrub):
                    canvas.shapes[index] = shape._replace(action=self.action(shape.action))

        if ghosted := panel.ghosted:
            return replace(
                panel,
                draw=draw,
                ghosted=lambda old: self.panel(ghosted(old._replace(values=old.values[self.by :]))),
            )
        return replace(panel, draw=draw)

    def action(self, action: Goto | Scrub) -> Goto | Scrub:
        if isinstance(action, Goto):
            return replace(action, path=self.path(action.path))
        path_at = action.path_at
        return Scrub(lambda x: self.path(path_at(x)))
