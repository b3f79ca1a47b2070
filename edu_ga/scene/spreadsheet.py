"""Keeping a table's text as text in a spreadsheet."""

import re

from edu_ga.scene.fonts import printable

NUMBER = re.compile(r"[+−-]?(\d{1,3}(,\d{3})+|\d+)(\.\d+)?(e[+−-]?\d+)?", re.ASCII)


def formula_safe(value: object) -> object:
    """A cell that no spreadsheet takes for a formula."""
    if not isinstance(value, str) or NUMBER.fullmatch(value):
        return value
    text = printable(value)
    return f"'{text}" if text.lstrip().startswith(tuple("=+-@＝＋－＠")) else text
