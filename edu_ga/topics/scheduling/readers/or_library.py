"""OR-Library job shops: a line "products machines", then a line of (machine, time) pairs for each product."""

import math

from edu_ga.inputs.source import Source
from edu_ga.topics.scheduling.model import Operation, Shop


def read_or_library(source: Source) -> Shop:
    """Products are named from 1, and machines keep the file's numbers."""
    rows = [
        (line, numbers) for line, text in enumerate(source.text().splitlines(), 1) if (numbers := _numbers(text))
    ]
    if not rows or len(rows[0][1]) != 2 or min(rows[0][1]) < 1:
        raise source.error(
            "expected a line with the numbers of products and machines, as in the OR-Library format."
        )
    (line, (products, machines)), *rows = rows
    if len(rows) != products:
        raise source.error(f"{products:g} products are announced, but {len(rows)} lines of numbers follow.", line)
    for line, numbers in rows:
        if len(numbers) % 2 or any(not 0 <= machine <= machines or machine % 1 for machine in numbers[::2]):
            raise source.error(f"expected pairs of a machine (one of {machines:g}) and a time.", line)
        if not all(0 <= time < math.inf for time in numbers[1::2]):
            raise source.error("a time must be 0 or more.", line)
    used = sorted({int(machine) for _, numbers in rows for machine in numbers[::2]})
    operations = [
        Operation(product, used.index(int(machine)), time)
        for product, (_, numbers) in enumerate(rows)
        for machine, time in zip(numbers[::2], numbers[1::2], strict=True)
    ]
    return Shop.plain([str(product + 1) for product in range(len(rows))], list(map(str, used)), operations)


def _numbers(text: str) -> list[float]:
    """A line's numbers; none if it is a comment or a title."""
    try:
        return [float(word) for word in text.partition("#")[0].split()]
    except ValueError:
        return []
