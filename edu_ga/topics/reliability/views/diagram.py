"""The block diagram: subsystems in series, each a stack of units, with switches where they stand by."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category, pale
from edu_ga.scene.fonts import SMALLEST, text_width
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Question
from edu_ga.topics.reliability.model import M_TYPE, MODES, PARALLEL, S_TYPE, Option, System
from edu_ga.wording import counted, number

NARROWEST = 20  # a subsystem with less room is only a bar
KINDS = {PARALLEL: "in parallel", S_TYPE: "on S-type standby", M_TYPE: "on M-type standby", MODES: "in parallel"}


def design_name(option: Option) -> str:
    return option.design.name or f"design {option.design.number}"


def option_words(system: System, option: Option) -> str:
    """'3 units of design 2', leaving out what never varies."""
    if system.most_units == 1:
        return design_name(option)
    if system.several_designs and option.design.name[:1].isalpha():
        return counted(option.units, f"{option.design.name} unit")
    return counted(option.units, "unit") + (f" of {design_name(option)}" if system.several_designs else "")


def option_label(system: System, option: Option) -> str:
    """'3×D2'."""
    if not system.several_designs:
        return f"×{option.units}"
    return f"{option.units}×" * (system.most_units > 1) + f"D{option.design.number}"


def option_name(system: System, option: Option) -> str:
    """'3 tough' if the design has a short name, and otherwise its label."""
    if system.several_designs and option.design.name[:1].isalpha() and len(option.design.name) <= 10:
        return f"{option.units} " * (system.most_units > 1) + option.design.name
    return option_label(system, option)


def subsystem_name(system: System, index: int) -> str:
    name = system.subsystems[index].name
    return f"Subsystem {name}" if name.isdecimal() else name[:24]


def plain_name(resource: str) -> str:
    """'mass', from 'mass (kg)'."""
    return re.sub(r"(?<=.) \(.*\)$", "", resource)


def quantity(resource: str, amount: float) -> str:
    """'mass 20 kg', from 'mass (kg)'."""
    name = plain_name(resource)
    return f"{name} {number(amount)} {resource[len(name) + 2 : -1]}".strip()


def power(exponent: int) -> str:
    return str(exponent).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


def why_reliable(option: Option) -> str:
    """One sentence on how a group's reliability comes about."""
    design, works = option.design, number(option.reliability, 5)
    if design.kind == MODES:
        any_one, all_of_them = (number(chance, 3) for chance in design.failures(option.units))
        return f"It fails through any one unit ({any_one}) or through all ({all_of_them}), which leaves {works}."
    if option.units == 1:
        return f"With no spare, it works with chance {works}."
    if design.kind == PARALLEL:
        return f"It fails only if all do: 1 − {number(1 - design.reliability)}{power(option.units)} = {works}."
    switch = "Its one switch" if design.kind == S_TYPE else "Each spare's switch"
    return f"{switch} fails {number(100 * design.switch)} % of the time, so it works with chance {works}."


def group_question(option: Option) -> Question | None:
    """Only for a plain parallel group, which can be worked out in the head."""
    unit, count = option.design.reliability, option.units
    guesses = [option.reliability, unit**count, unit, 1 - (1 - unit) / count]
    answer, *wrong = dict.fromkeys(number(guess, 5) for guess in guesses)
    text = f"{count} units work in parallel, each with chance {number(unit)}. How reliable is the group?"
    return Question(text, answer, wrong) if option.design.kind == PARALLEL and wrong else None


@dataclass(frozen=True, eq=False)
class Diagram:
    system: System
    choice: Sequence[int] | Array
    known: int | None = None  # only so many subsystems show their reliability
    lit: Collection[int] = ()
    stack: int = 0  # the units to leave room for, if not the most on offer

    def draw(self, canvas: Canvas, box: Box) -> None:
        chosen, subsystems = self.system.chosen(self.choice), self.system.subsystems
        cells = box.inset(4, 0).columns(len(chosen))
        names = [subsystem.name for subsystem in subsystems]
        if max(text_width(name, SMALLEST) for name in names) > cells[0].w - 3:
            names = [str(index + 1) * (cells[0].w >= 22) for index in range(len(chosen))]
        notes = self._notes(chosen, cells[0].w)
        area = box.trim(top=18 * bool(names[0]), bottom=18 * (cells[0].w > 33))
        canvas.line("wire", [(area.x, area.cy), (area.right, area.cy)], "muted", 2)
        for index, (option, cell) in enumerate(zip(chosen, cells, strict=True)):
            inner = canvas.scope(f"subsystem{index}")
            self._draw_group(inner, Box(cell.x, area.y, cell.w, area.h), index, option)
            inner.text("name", (cell.cx, box.y + 7), names[index], colour="muted", align="centre")
            inner.text("note", (cell.cx, box.bottom - 8), notes[index], colour="muted", align="centre")
        for place, index in enumerate(self.lit):
            canvas.rect(f"lit{place}", cells[index].inset(0, -3), 6, stroke="accent", width=2)

    def _notes(self, chosen: list[Option], width: float) -> list[str]:
        """Each group's reliability, with as many digits as fit."""
        digits = 4 if width > 48 else 3
        notes = [f"{option.reliability:.{digits}f}" * (width > 33) for option in chosen[: self.known]]
        if width < 60:
            notes = [note[1:] if note.startswith("0") else note[:-1] for note in notes]
        return notes + [""] * (len(chosen) - len(notes))

    def _draw_group(self, canvas: Canvas, cell: Box, index: int, option: Option) -> None:
        pitch, kind = min(34, cell.h / (self.stack or self.system.most_units)), option.design.kind
        tip = (
            f"{subsystem_name(self.system, index)}: {option_words(self.system, option)} {KINDS[kind]}, "
            f"reliability {number(option.reliability, 6)}"
        )
        if cell.w < NARROWEST:
            canvas.rect("bar", cell.centred(cell.w * 0.8, pitch * option.units), fill=category(index), tip=tip)
            return
        stack = cell.centred(min(cell.w * 0.8, 130), pitch * (option.units - 1))
        shared = kind == S_TYPE and option.units > 1  # One switch feeds all the spares, on a rail of their own.
        shift, size = stack.w * (0.14 if shared else 0.1 * (kind == M_TYPE)), min(8, cell.w / 8, pitch / 3)
        fits = option.design.name and text_width(option.design.name, 15) < stack.w * 0.62 - shift
        label = option.design.name if fits else f"D{option.design.number}" * self.system.several_designs
        if option.units > 1:
            canvas.rect("rails", stack, fill="panel", stroke=None if shared else "muted", width=2)
        rail, feed = stack.x + 0.26 * stack.w, stack.y + pitch
        if shared:
            canvas.line("left", [(stack.x, stack.y), (stack.x, max(feed, cell.cy))], "muted", 2)
            canvas.line("spares", [(stack.x, feed), (rail, feed), (rail, stack.bottom)], "muted", 2)
            canvas.line("right", [(stack.right, stack.y), (stack.right, stack.bottom)], "muted", 2)
        for unit in range(option.units):
            y = stack.y + unit * pitch
            canvas.line(f"lead{unit}", [(rail if shared and unit else stack.x, y), (stack.right, y)], "muted", 2)
            canvas.tile(
                f"unit{unit}",
                Box(cell.cx - stack.w * 0.32 + shift, y - pitch * 0.4, stack.w * 0.64 - shift, pitch * 0.8),
                "" if unit and not fits else label,
                15,
                fill=pale(category(index), 0.4) if unit else category(index),
                stroke="outline",
                tip=tip,
            )
            if kind == M_TYPE and unit:
                _draw_switch(canvas, f"switch{unit}", (stack.x + stack.w * 0.14, y), size, option)
        if shared:
            _draw_switch(canvas, "switch", ((stack.x + rail) / 2, feed), size, option)

    def sketch(self, grid: Sketch, row: int = 0, rows: int = 6) -> None:
        """Units hang from the wire, and a diamond is a switch. The last row has the reliabilities, if they fit."""
        chosen = self.system.chosen(self.choice)
        named = not self.system.subsystems[0].name.isdecimal() and grid.columns // len(chosen) >= 16
        pitch = max(1, min(18 if named else 9, grid.columns // len(chosen)))
        notes = self._notes(chosen, 64 if pitch > 6 else 36 if pitch > 4 else 0)
        grid.text(0, row, "─" * min(grid.columns, pitch * len(chosen)), "muted")
        for index, option in enumerate(chosen[: grid.columns]):
            x, kind, width = index * pitch + (pitch > 4), option.design.kind, max(1, min(3, pitch - 1))
            title = (named and option.design.name[:8]) or f"D{option.design.number}"
            width = 8 if named else width
            for unit in range(min(option.units, rows - 1)):
                label = title if self.system.several_designs and not unit else "·"
                label = f"+{option.units - unit}" if unit == rows - 2 and option.units >= rows else label
                grid.tile(
                    x, row + unit, label[-width:].center(width), category(index), index in self.lit and not unit
                )
                if pitch > 4 and unit and (kind == M_TYPE or (kind == S_TYPE and unit == 1)):
                    grid.text(x - 1, row + unit, "◆", "warn")
            name = f"{self.system.subsystems[index].name[: pitch - 8]} " * named
            grid.text(index * pitch, row + rows - 1, name + notes[index], "muted")


def _draw_switch(canvas: Canvas, key: str, centre: Point, size: float, option: Option) -> None:
    x, y = centre
    tip = f"A switch, which fails with chance {number(option.design.switch)}"
    canvas.polygon(key, [(x - size, y), (x, y - size), (x + size, y), (x, y + size)], fill="warn", tip=tip)
