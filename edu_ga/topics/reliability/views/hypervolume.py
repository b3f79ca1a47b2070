"""A small archive's hypervolume, worked out as rectangles."""

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import padded
from edu_ga.scene.colours import pale
from edu_ga.scene.front import Space
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Moment
from edu_ga.topics.reliability.views.archive import MAXIMISE, Archive
from edu_ga.topics.reliability.views.worksheet import Rows, Worksheet
from edu_ga.wording import number

FEW = 5  # designs


def small_archive(archive: Archive) -> int | None:
    """The last generation whose archive has only a few designs."""
    generations = range(min(archive.history.last, 40) + 1)
    return max((each for each in generations if 1 < len(archive.members(each)) <= FEW), default=None)


def hypervolume_moment(archive: Archive, generation: int) -> Moment:
    members, end = archive.members(generation), archive.corner[0]
    members = [one for one, (cost, _) in zip(members, archive.points(members), strict=True) if cost <= end]
    points = archive.points(members).tolist()
    strips = list(zip(points, [*(cost for cost, _ in points[1:]), end], strict=False))
    space = Space((archive.cost, "reliability"), padded(points[0][0] if points else 0, end), (0, 1), MAXIMISE)

    def draw(canvas: Canvas, box: Box) -> None:
        plot = space.axes(canvas, box)
        for index, ((cost, reliability), stop) in enumerate(strips):
            x, y = plot.at(cost, reliability)
            strip = Box(x, y, plot.x(stop) - x, plot.box.bottom - y)
            canvas.rect(f"strip{index}", strip, fill=pale("accent", 0.8), stroke="accent")
            canvas.circle(f"design{index}", (x, y), 5, fill="accent")
        plot.upright(canvas, "end", end, "ink", 1.5, dash=True)

    areas = [(stop - cost) * reliability for (cost, reliability), stop in strips]
    rows: Rows = [
        [archive.view.name(one), f"{number(stop)} − {number(cost)}", f"{reliability:.4f}", f"{area:.2f}"]
        for one, ((cost, reliability), stop), area in zip(members, strips, areas, strict=True)
    ]
    line = f"hypervolume = {' + '.join(f'{area:.2f}' for area in areas)} = {sum(areas):.2f}"
    caption = (
        f"The hypervolume is the area that the archive dominates, out to cost {number(end)}: {sum(areas):.2f}."
    )
    return Moment(
        "Hypervolume",
        caption,
        Worksheet("", Table("", ["design", "width", "height", "area"], rows), [line], draw).panel(),
    )
