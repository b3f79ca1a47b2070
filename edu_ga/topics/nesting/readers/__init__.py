"""Reading parts from a user's file."""

from collections.abc import Callable

from edu_ga.inputs.source import Source
from edu_ga.topics.nesting.model import Job
from edu_ga.topics.nesting.readers.sparrow import read_sparrow
from edu_ga.wording import counted, number

FORMATS = "parts and a sheet width, as sparrow JSON"


def read_job(source: Source, note: Callable[[str], None] = lambda text: None) -> Job:
    """The parts in a file. `note` is told what was read."""
    job = read_sparrow(source)
    note(
        f"Read {counted(len(job.parts), 'part')} of {counted(len(job.patterns), 'shape')} from {source.name}; "
        f"the sheet is {number(job.width)} wide."
    )
    return job
