"""Numbers as people and spreadsheets write them: 1.5, 1,5, 1 234,5, 1.2E+03, 90 %, −3, １２."""

import math
import re
import unicodedata
from collections.abc import Iterable

MISSING = frozenset({"", "-", "--", "–", "—", "−", "－", "ー", "―", "na", "n/a", "#n/a", "null", "none", "nan"})

_NUMBER = re.compile(r"([+-]?)([\d.,][\d.,' ]*?)(e[+-]?\d+)? ?(%?)", re.ASCII)
_TWO_WAYS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # a decimal, or thousands
_WRITTEN_WITH = {
    ".": re.compile(r"(\d*|[1-9]\d{0,2}([,' ]\d{3})+)(\.\d*)?"),
    ",": re.compile(r"(\d*|[1-9]\d{0,2}([.' ]\d{3})+)(,\d*)?"),
}
_LOOKALIKES = str.maketrans("−–’", "--'")


def readings(text: str) -> dict[str, float]:
    """The value of `text` under each decimal mark, "." or ",", with which it is a finite number."""
    if not text.isascii():
        if any(unicodedata.category(letter) == "No" for letter in text):  # 2² and 1½ are not 22 and 11/2
            return {}
        text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    found = _NUMBER.fullmatch(text.strip().lower()) if len(text) < 400 else None
    if not found or not found[2].strip(".,' "):
        return {}
    sign, digits, exponent, percent = found.groups("")
    values = {}
    for mark, form in _WRITTEN_WITH.items():
        grouped = exponent and _TWO_WAYS.fullmatch(digits) and mark not in digits
        if form.fullmatch(digits) and not grouped:
            plain = re.sub(rf"[^\d{mark}]", "", digits).replace(",", ".")
            # Shifting the exponent makes 90.1 % the very same float as 0.901.
            values[mark] = float(f"{sign}{plain}e{int(exponent[1:] or 0) - 2 * len(percent)}")
    return {mark: value for mark, value in values.items() if math.isfinite(value)}


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some of these cells can only be read with."""
    found = (readings(cell) for cell in set(cells) if not cell.isdigit())
    return {mark for values in found if len(values) == 1 for mark in values}


def is_missing(text: str) -> bool:
    return text.lower() in MISSING
