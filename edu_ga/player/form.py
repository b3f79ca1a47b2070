"""A list of values to edit, with buttons under it. The window and the terminal only draw it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

MOST_LETTERS = 300  # of what can be typed into a field, unless it holds more already


@dataclass
class Field:
    name: str
    meaning: str
    text: str
    allowed: str = ""
    nudge: Callable[[str, int], str] | None = None  # the next value up (1) or down (−1); None for free text
    fills: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # other fields' texts, by this one's
    label: str = ""  # by default, the name in plain words

    def __post_init__(self) -> None:
        self.original = self.text
        label = self.label or self.name.replace("_", " ")
        self.label = label[:1].upper() + label[1:] if label[:1].isascii() else label

    @property
    def changed(self) -> bool:
        return self.text != self.original


class Button(NamedTuple):
    label: str
    command: str


class Edit(NamedTuple):
    """A click's action: go to a field, and perhaps nudge it."""

    row: int
    nudge: int = 0


@dataclass
class Form:
    """The arrow keys move through the fields and then the buttons. Enter in a field presses the first button."""

    title: str
    fields: list[Field]
    buttons: Sequence[Button]
    footer: Callable[["Form"], str] = lambda form: ""
    error: str = ""

    def __post_init__(self) -> None:
        self.select(0)

    @property
    def current(self) -> Field | None:
        return self.fields[self.selected] if self.selected < len(self.fields) else None

    @property
    def command(self) -> str:
        """What Enter does."""
        return self.buttons[max(0, self.selected - len(self.fields))].command

    def select(self, row: int) -> None:
        self.selected = row % (len(self.fields) + len(self.buttons))
        self.caret = len(self.current.text) if self.current else 0
        # As in a spreadsheet, typing into a number replaces it; free text is added to.
        self.replacing = bool(self.current and self.current.nudge)

    def shown(self, room: int) -> range:
        """The fields in view when only so many fit."""
        first = max(0, min(self.selected - room // 2, len(self.fields) - room))
        return range(first, min(len(self.fields), first + room))

    def edit(self, row: int, nudge: int = 0) -> None:
        self.select(row)
        if nudge and (current := self.current) and current.nudge:
            self._write(current, current.nudge(current.text, nudge))
            self.select(row)

    def key(self, name: str) -> None:
        """A key, named as in player/keys.py."""
        current, way = self.current, 1 if name in ("down", "tab", "right", "page down") else -1
        if name in ("up", "down", "tab", "page up", "page down") or (name in ("left", "right") and not current):
            self.select(self.selected + way)
        elif current and current.nudge and name in ("left", "right"):
            self.edit(self.selected, way)
        elif current and name in ("left", "right", "home", "end"):
            wanted = {"home": 0, "end": len(current.text)}.get(name, self.caret + way)
            self.caret, self.replacing = min(max(wanted, 0), len(current.text)), False
        elif current:
            self._type(current, " " if name == "space" else name)

    def _type(self, current: Field, name: str) -> None:
        before, after = ("", "") if self.replacing else (current.text[: self.caret], current.text[self.caret :])
        if name == "backspace":
            before = before[:-1]
        elif name == "delete":
            before, after = before if after else "", after[1:]  # At the end of the line it clears the line.
        elif len(name) == 1 and name.isprintable() and len(current.text) < len(current.original) + MOST_LETTERS:
            before += name
        else:
            return
        self.caret, self.replacing = len(before), False
        self._write(current, before + after)

    def _write(self, current: Field, text: str) -> None:
        current.text, self.error = text, ""
        for other in self.fields:
            other.text = current.fills.get(text, {}).get(other.name, other.text)
