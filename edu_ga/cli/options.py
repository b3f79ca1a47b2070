"""The arguments that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from edu_ga.errors import UserError
from edu_ga.inputs.source import Source
from edu_ga.lessons.runner import Request

TargetName = Annotated[
    str, Argument(metavar="TARGET", help="A lesson's name, a script, a recording, or a lecture.")
]
Seed = Annotated[int | None, Option("--seed", metavar="N", help="The same seed gives the same run.")]
Settings = Annotated[
    list[str] | None, Option("--set", metavar="NAME=VALUE", help="Change a parameter; `info` lists them.")
]
Preset = Annotated[str | None, Option("--preset", metavar="NAME", help="A named set of parameters, such as paper.")]
Input = Annotated[Path | None, Option("--input", metavar="FILE", readable=False, help="Your own problem.")]
At = Annotated[
    str | None,
    Option("--at", metavar="MOMENT", help="A path such as 12 or 12/4/2, end, best, or a name that `info` lists."),
]
AsJson = Annotated[bool, Option("--json", help="Print JSON.")]


def request(seed: int | None, settings: list[str] | None, preset: str | None, input: Path | None) -> Request:
    parameters = {}
    for setting in settings or ():
        name, equals, value = setting.partition("=")
        if not equals:
            raise UserError(f"--set needs NAME=VALUE, as in --set population=50, not '{setting}'.")
        parameters[name.strip()] = value
    return Request(seed, preset, Source.read(input) if input else None, parameters)
