"""Numbers and lists as they appear in captions and messages."""

import math
from collections.abc import Iterable


def number(value: float, digits: int = 4) -> str:
    """A number without needless digits: 35, 29.4, 1,077, 0.7585, with a true minus sign."""
    if not math.isfinite(value):
        return {math.inf: "∞", -math.inf: "−∞"}.get(value, "none")
    if abs(value) >= 1e12 or 0 < abs(value) < 1e-6:
        return f"{value:.3g}".replace("-", "−")
    whole = math.floor(math.log10(abs(value))) + 1 if value else 1
    text = f"{value:,.{max(0, digits - whole)}f}"
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    return "0" if text == "-0" else text.replace("-", "−")


def gap_between(first: float, second: float, digits: int = 4) -> str:
    """The difference of two numbers as `number` writes them, so that a reader's own subtraction agrees."""
    if not math.isfinite(first - second):
        return number(abs(first - second))
    a, b = (float(number(value, digits).replace(",", "").replace("−", "-")) for value in (first, second))
    return number(abs(a - b), digits + 1)


def signed(value: float, digits: int = 4) -> str:
    """A change: +3, −0.5, 0."""
    return ("+" if value > 0 else "") + number(value, digits)


def percent(share: float, decimals: int = 1) -> str:
    return f"{100 * share:.{decimals}f} %"


def counted(count: int, noun: str, plural: str = "") -> str:
    """'1 part', '36 parts', '2 children'."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(items: Iterable[object], most: int = 6) -> str:
    """'3, 6 and 4', or '3, 6 and 9 more' when there are more than `most`."""
    words = [str(item) for item in items]
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
