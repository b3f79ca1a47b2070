"""What if? The form of a run's settings, and the request that it comes to."""

import math
import shlex
import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from edu_ga.errors import UserError
from edu_ga.lessons import catalog
from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.parameters import Parameter, written
from edu_ga.lessons.runner import Request, request_of
from edu_ga.player.form import Button, Field, Form
from edu_ga.story.model import Ask, Story
from edu_ga.wording import number


def what_if_form(story: Story, lesson: Lesson, buttons: Sequence[Button]) -> Form:
    """The story's own questions, the seed, the parameters, and the presets that fill those in."""
    values = story.recording.parameters
    fields = [Field(ask.name, ask.meaning, ask.current) for ask in story.asks]
    seed = "the same seed gives the same run", str(story.recording.seed), "a whole number, 0 or more"
    fields.append(Field("seed", *seed, nudge=_next_seed))
    fields += [
        Field(
            each.name,
            each.meaning,
            written(values.get(each.name, each.default)),
            each.allowed,
            _nudger(each),
            label=each.label,
        )
        for each in lesson.parameters
        if all(ask.name != each.name for ask in story.asks)
    ]
    fills = {
        preset or "default": {name: written(value) for name, value in lesson.settings(preset, {}).items()}
        for preset in (None, *lesson.presets)
    }
    nudge = partial(_next_choice, list(fills))
    fields.append(Field("preset", "fills in all the parameters above", "", ", ".join(fills), nudge, fills))
    return Form("What if?", fields, buttons, partial(_footer, story, lesson))


def requested(form: Form, story: Story, lesson: Lesson) -> tuple[Request, Ask | None]:
    """The run that a form asks for, and the story's question that it answers. Bad text is a UserError."""
    seed, *parameters, preset = form.fields[len(story.asks) :]
    if not (seed.text.strip().isdecimal() and len(seed.text) < 40):
        raise UserError(f"The seed must be a whole number, 0 or more, not '{seed.text}'.")
    if preset.text not in ("", *preset.fills):
        raise UserError(f"The preset must be one of {preset.allowed}, not '{preset.text}'.")
    filled, answered = preset.fills.get(preset.text, {}), None
    values = {**story.recording.parameters, **filled, **{each.name: each.text for each in parameters}}
    for ask, typed in zip(story.asks, form.fields, strict=False):
        if typed.changed and typed.text != filled.get(ask.name):
            values, answered = {**values, **ask.changes(typed.text)}, ask
    settings = lesson.settings(None, values)
    return replace(request_of(story.recording), seed=int(seed.text), parameters=settings), answered


def command_line(lesson: Lesson, request: Request) -> str:
    """The command that makes this run. Only what differs from the default is named."""
    words = [
        "edu-ga",
        "play",
        lesson.name if catalog.is_built_in(lesson) else str(lesson.script),
        "--seed",
        str(request.seed),
    ]
    for name, default in lesson.settings(None, {}).items():
        if (value := request.parameters.get(name, default)) != default:
            words += ["--set", f"{name}={written(value)}"]
    words += ["--input", request.input.name] if request.input else []
    return subprocess.list2cmdline(words) if sys.platform == "win32" else shlex.join(words)


def outcome(before: Story, after: Story) -> str:
    """What a change came to, in a sentence."""
    old, new = before.recording, after.recording
    if old.objective is None or new.objective is None:
        return "Here is the new run."
    return (
        f"The new run reaches {number(new.objective, 6)} in {new.evaluations:,} evaluations; the one before "
        f"reached {number(old.objective, 6)} in {old.evaluations:,}."
    )


def _footer(story: Story, lesson: Lesson, form: Form) -> str:
    try:
        return command_line(lesson, requested(form, story, lesson)[0])
    except UserError:  # A value is half typed.
        return ""


def _next_seed(text: str, way: int) -> str:
    return str(max(0, int(text) + way)) if text.isdecimal() else "1"


def _next_choice(choices: Sequence[str], text: str, way: int) -> str:
    return choices[(choices.index(text) + way) % len(choices) if text in choices else 0]


def _next_number(parameter: Parameter, text: str, way: int) -> str:
    """The step suits the default: 10 for a population of 50, 0.01 for a rate of 0.02."""
    try:
        value = float(parameter.read(text))
    except UserError:
        return written(parameter.default)
    whole = isinstance(parameter.default, int)
    step = max(whole, 10 ** math.floor(math.log10(abs(float(parameter.default)) / 2 or 0.1)))
    low, high = parameter.low, parameter.high
    value = min(max(value + way * step, -math.inf if low is None else low), math.inf if high is None else high)
    return str(round(value) if whole else round(value, 10))


def _nudger(parameter: Parameter) -> Callable[[str, int], str] | None:
    if parameter.choices or isinstance(parameter.default, bool):
        return partial(_next_choice, [written(choice) for choice in parameter.choices or (False, True)])
    return None if isinstance(parameter.default, str) else partial(_next_number, parameter)
