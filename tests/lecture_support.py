"""Reading the experiments that a shipped lecture shows, to check what it says of them."""

import numpy as np

from edu_ga.lecture.preparing import Plan
from edu_ga.recording import file
from edu_ga.resources import SCENARIOS


def lecture_experiments(lecture):
    """The values of each arm, for each experiment in order."""
    paths = [run.shipped for run in Plan(SCENARIOS / lecture).runs.values()]
    solutions = [file.load(path).solution for path in paths if path.exists()]
    return [[np.array(arm["values"]) for arm in each["arms"]] for each in solutions if "arms" in each]
