"""The `edu-ga` command. A user's mistake ends in a line or two on standard error and exit status 2."""

import os
import sys

import typer

from edu_ga.cli import experiment, export, info, lessons, new, play
from edu_ga.errors import UserError

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
app.callback(invoke_without_command=True)(play.gallery)
app.command("list")(lessons.list_lessons)
app.command()(lessons.run)
app.command()(play.play)
app.command()(export.export)
app.command()(info.info)
app.command()(experiment.experiment)
app.command()(new.new)


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    try:
        status = app(arguments, prog_name="edu-ga", standalone_mode=False)
        sys.stdout.flush()
    except UserError as error:
        status = _refuse(str(error))
    except (KeyboardInterrupt, typer.Abort):
        status = 130
    except (BrokenPipeError, SystemExit) as error:
        # The reader, `head` perhaps, has seen enough. typer and rich turn that into an exit of their own.
        if isinstance(error, SystemExit) and not isinstance(error.__context__, BrokenPipeError):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 0
    except Exception as error:
        if not hasattr(error, "format_message"):  # typer's usage errors have no public base class
            raise
        status = _refuse(f"{error.format_message()}\nSee `edu-ga --help`.")
    sys.exit(status or 0)


def _refuse(message: str) -> int:
    print(f"edu-ga: {message}", file=sys.stderr)
    return 2
