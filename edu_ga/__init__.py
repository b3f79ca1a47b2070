"""edu_ga: record a genetic algorithm, then step through it.

The names in `__all__` are the public interface. Everything in the subpackages is internal.
"""

import os

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")

from edu_ga import released_names
from edu_ga.api import export, load, play, run
from edu_ga.errors import UserError
from edu_ga.lessons.lesson import Outcome, Run, lesson
from edu_ga.lessons.parameters import Parameter
from edu_ga.own.genomes import Bits, Integers, Permutation, Reals
from edu_ga.own.picture import Picture
from edu_ga.own.problem import problem
from edu_ga.recording.model import Recording

released_names.install()

__all__ = [
    "Bits",
    "Integers",
    "Outcome",
    "Parameter",
    "Permutation",
    "Picture",
    "Reals",
    "Recording",
    "Run",
    "UserError",
    "export",
    "lesson",
    "load",
    "play",
    "problem",
    "run",
]
