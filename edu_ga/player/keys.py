"""The keys, for both the window and the terminal, and for their help screens."""

from typing import Literal, NamedTuple


class Binding(NamedTuple):
    command: str
    keys: tuple[str, ...]  # a character, or a name such as "left"
    shown: str
    meaning: str
    only: Literal["window", "terminal", ""] = ""


BINDINGS = [
    Binding("play", ("space",), "Space", "play or pause"),
    Binding("next", ("right", "page down"), "→  PageDown", "next step"),
    Binding("previous", ("left", "page up"), "←  PageUp", "previous step"),
    Binding("in", ("down", "return", "enter"), "↓  Enter", "step in"),
    Binding("out", ("up", "backspace"), "↑  Backspace", "step out"),
    Binding("first", ("home",), "Home", "first step at this depth"),
    Binding("last", ("end",), "End", "last step at this depth"),
    Binding("next-improvement", ("n",), "N", "next improvement"),
    Binding("previous-improvement", ("p",), "P", "previous improvement"),
    Binding("watch", ("w",), "W", "watch the best being built"),
    Binding("faster", ("+", "="), "+", "faster"),
    Binding("slower", ("-", "_"), "−", "slower"),
    Binding("panel", ("tab",), "Tab", "another panel"),
    Binding("escape", ("escape",), "Esc", "close, let go, or go back"),
    Binding("tour", ("u",), "U", "to the lecture, and back"),
    Binding("quiz", ("z",), "Z", "to the quiz, and back"),
    Binding("what-if", ("i",), "I", "what if: change and rerun"),
    Binding("versus", ("v",), "V", "two runs side by side"),
    Binding("ancestry", ("a",), "A", "family tree"),
    Binding("intro", ("c",), "C", "the opening card"),
    Binding("bookmark", ("m",), "M", "bookmark, with a note"),
    Binding("save", ("r",), "R", "save the recording"),
    Binding("copy-line", ("y",), "Y", "copy this step's slide line"),
    Binding("enlarge", ("e",), "E", "enlarge a panel", "window"),
    Binding("spotlight", ("o",), "O", "spotlight", "window"),
    Binding("pen", ("d",), "D", "draw with the mouse", "window"),
    Binding("gallery", ("l",), "L", "all lessons", "window"),
    Binding("blank", ("b", "."), "B", "blank the screen", "window"),
    Binding("full-screen", ("f", "f11", "f5"), "F", "full screen", "window"),
    Binding("theme", ("t",), "T", "another theme", "window"),
    Binding("still", ("s",), "S", "save a picture", "window"),
    Binding("mark-start", ("[",), "[", "start the GIF here", "window"),
    Binding("mark-end", ("]",), "]", "end the GIF here", "window"),
    Binding("gif", ("g",), "G", "save a GIF", "window"),
    Binding("help", ("?", "h", "f1"), "?", "these keys"),
    Binding("quit", ("q",), "Q", "quit"),
]


def bindings(view: Literal["window", "terminal"]) -> list[Binding]:
    return [binding for binding in BINDINGS if binding.only in ("", view)]


def command_for(key: str, view: Literal["window", "terminal"]) -> str | None:
    return next((binding.command for binding in bindings(view) if key.lower() in binding.keys), None)
