"""Redraw the pictures of the README and the manual from the shipped recordings."""

import edu_ga
from edu_ga.exporting.clips import encode_gif
from edu_ga.exporting.formats import job_for
from edu_ga.exporting.options import Options
from edu_ga.exporting.shots import Shot
from edu_ga.lessons import catalog
from edu_ga.resources import ASSETS
from edu_ga.story.paths import path_text

PICTURES = ASSETS / "pictures"
# A moment, or the title of a stop of the tour. Other lessons are shown at their end.
MOMENTS = {
    "first-ga": "1",
    "selection": "8",
    "operators": "0",
    "nesting-hybrid": "Building blocks",
    "bisection-space": "3",
    "bisection-climb": "21",
    "bisection-kernighan-lin": "1/7",
    "fuzzy-diet": "5/2",
    "fuzzy-unit-selection": "5/2",
    "fuzzy-standby": "1",
    "schedule": "best/20",
    "pareto-functions": "10",
}


def still(name: str) -> None:
    story = job_for(edu_ga.load(catalog.shipped(name)), Options()).story
    stops, wanted = {stop.title: path_text(stop.path) for stop in story.tour()}, MOMENTS.get(name, "end")
    edu_ga.export(name, PICTURES / f"{name}.png", at=stops.get(wanted, wanted))


def readme_gif() -> None:
    """A run, then inwards: the winner's birth, its crossover, and its parts being placed."""
    job = job_for(edu_ga.load(catalog.shipped("nesting-bottom-left")), Options(size=(960, 540)))
    story, tree = job.story, job.tree
    selection, crossover, *_ = tree.steps(story.best[:-1])
    shots = [Shot((top,), 1.4) for top in (0, *story.improvements[::3], story.best[0])]
    shots += [Shot(selection, 1.8), *(Shot(step, 1.1) for step in tree.steps(crossover))]
    shots += [*(Shot(step, 0.16) for step in tree.steps(story.best)), Shot((story.length - 1,), 3)]
    with (PICTURES / "readme.gif").open("wb") as stream:
        encode_gif(job, shots, 20, stream)


if __name__ == "__main__":
    PICTURES.mkdir(exist_ok=True)
    for lesson in catalog.scripts():
        still(lesson)
    readme_gif()
