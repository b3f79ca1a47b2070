"""The export command."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Option

from edu_ga.cli.options import At, Input, Preset, Seed, Settings, TargetName, request
from edu_ga.lessons.runner import obtain
from edu_ga.terminal.progress import watching


def export(
    target: TargetName,
    output: Annotated[Path, Option("--output", "-o", metavar="FILE", help="Its extension chooses the format.")],
    at: At = None,
    inside: Annotated[str | None, Option(metavar="MOMENT", help="Show the steps inside one moment.")] = None,
    start: Annotated[int | None, Option("--from", metavar="N", help="The first step shown.")] = None,
    stop: Annotated[int | None, Option("--to", metavar="N", help="The last step shown.")] = None,
    size: Annotated[str, Option(metavar="WxH", help="In pixels.")] = "1280x720",
    theme: Annotated[str, Option(metavar="NAME", help="light, dark or high-contrast.")] = "light",
    panel: Annotated[str | None, Option(metavar="NAME", help="Show one panel alone: stage, chart, ...")] = None,
    seed: Seed = None,
    settings: Settings = None,
    preset: Preset = None,
    input: Input = None,
) -> None:
    """Write a run as a picture or a clip. Needs no display."""
    from edu_ga.exporting.formats import check_destination, write
    from edu_ga.exporting.options import Options

    given = {"at": at, "inside": inside, "start": start, "stop": stop, "size": size, "theme": theme, "panel": panel}
    options = Options.read(given)
    check_destination(output)
    with watching() as watcher:
        recording = obtain(target, request(seed, settings, preset, input), watcher)
    with watching("Exporting", stoppable=False) as watcher:
        write(recording, output, options, watcher.progress)
    print(f"Wrote {output} ({output.stat().st_size / 1e6:.2f} MB).", file=sys.stderr)
