"""Reading parts from a user's file."""

from collections.abc import Callable
from dataclasses import replace

from edu_ga.inputs.source import Source
from edu_ga.topics.nesting.model import Job
from edu_ga.topics.nesting.readers.sparrow import read_sparrow
from edu_ga.wording import counted, number

FORMATS = "parts and a sheet width, as sparrow JSON"


def read_job(source: Source, note: Callable[[str], None] = lambda text: None, width: float = 0) -> Job:
    """The parts in a file. `note` is told what was read. A `width` of 0 means the file's own."""
    job = read_sparrow(source)
    job = replace(job, width=float(width)) if width else job
    note(
        f"Read {counted(len(job.parts), 'part')} of {counted(len(job.patterns), 'shape')} from {source.name}; "
        f"the sheet is {number(job.width)} wide."
    )
    return job
