"""Redraw the pictures of the README and the manual from the shipped recordings."""

import edu_ga
from edu_ga.exporting.formats import job_for
from edu_ga.exporting.options import Options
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
    edu_ga.export("nesting-bottom-left", PICTURES / "readme.gif", size="960x540")


if __name__ == "__main__":
    PICTURES.mkdir(exist_ok=True)
    for lesson in catalog.scripts():
        still(lesson)
    readme_gif()
