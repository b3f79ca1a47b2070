"""Reading parts from a user's file, whose format is recognised from its content.

Each format's reader returns a Job, whose width is 0 if the file has no sheet.
"""

from dataclasses import replace

import numpy as np

from edu_ga.inputs.source import Source
from edu_ga.topics.nesting.model import Job
from edu_ga.topics.nesting.readers.dxf import is_dxf, read_dxf
from edu_ga.topics.nesting.readers.esicup import read_esicup
from edu_ga.topics.nesting.readers.patterns import BadPart, Note, check_size
from edu_ga.topics.nesting.readers.sheet import check_fit, sensible_width
from edu_ga.topics.nesting.readers.sparrow import read_sparrow
from edu_ga.topics.nesting.readers.svg import read_svg
from edu_ga.topics.nesting.readers.vertices import read_vertices
from edu_ga.wording import counted, number

FORMATS = "parts as SVG, DXF, ESICUP XML, sparrow JSON or a CSV of vertices"


def read_job(source: Source, note: Note = lambda text: None, width: float = 0) -> Job:
    """The parts in a file. A `width` of 0 means the file's own or, failing that, one that suits the parts.

    `note` is told what was read, and then whatever was skipped or assumed.
    """
    remarks: list[str] = []
    try:
        with np.errstate(all="ignore"):  # Numbers that overflow are refused by name.
            found = _read(source, remarks.append)
    except BadPart as error:
        raise source.error(str(error)) from error
    if not found.patterns:
        raise source.error(" ".join(["there are no parts in it. Give at least one closed outline.", *remarks[:1]]))
    corners = sum(item.quantity * sum(map(len, (item.outline, *item.holes))) for item in found.patterns)
    check_size(source, sum(pattern.quantity for pattern in found.patterns), corners)
    job = replace(found, width=float(width or found.width or sensible_width(found)))
    check_fit(source, job)
    for text in [_parts(job, source), _sheet(job, found.width, width), *remarks]:
        note(text)
    return job


def _read(source: Source, note: Note) -> Job:
    if is_dxf(source):
        return read_dxf(source, note)
    start = source.text().lstrip()[:40]
    if start.startswith("{") or "".join(start.split()).startswith(("[{", "[[")):
        return read_sparrow(source, note)
    if not start.startswith("<"):
        return read_vertices(source, note)
    root = source.xml()
    if root.tag == "nesting":
        return read_esicup(source, root, note)
    drawing = next(root.iter("svg"), None)
    if drawing is None:
        raise source.error(f"this XML is a <{root.tag}>, not <svg> or <nesting>. Give {FORMATS}.")
    return read_svg(source, drawing, note)


def _parts(job: Job, source: Source) -> str:
    sizes = sorted((np.ptp(pattern.outline, axis=0) for pattern in job.patterns), key=np.prod)
    least, most = (" × ".join(map(number, size)) for size in (sizes[0], sizes[-1]))
    size = f"{most if least == most else f'from {least} to {most}'} {job.unit}".strip()
    holes = sum(len(part.holes) for part in job.parts)
    pierced = f", with {counted(holes, 'hole')}" if holes else ""
    return (
        f"Read {counted(len(job.parts), 'part')} of {counted(len(job.patterns), 'shape')} from {source.name}, "
        f"{size}{pierced}."
    )


def _sheet(job: Job, own: float, asked: float) -> str:
    wide = f"{number(job.width)} {job.unit}".strip() + " wide"
    if asked:
        return f"The sheet is {wide}, as set" + (f"; the file's own is {number(own)}." if own else ".")
    if own:
        return f"The sheet is {wide}."
    return f"The file has no sheet, so one {wide} was chosen. Change it with --set width=N."
