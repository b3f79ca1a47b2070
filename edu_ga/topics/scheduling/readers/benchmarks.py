"""The two formats of the job-shop benchmarks, each with one instance or several.

Both open an instance with the numbers of products and machines. OR-Library then has a line of (machine, time)
pairs for each product. Taillard has a line of times for each product, then a line of machines for each.
"""

import re
from dataclasses import dataclass, field

from edu_ga.errors import unknown
from edu_ga.inputs.numbers import readings
from edu_ga.inputs.source import Source
from edu_ga.topics.scheduling.model import Shop
from edu_ga.topics.scheduling.readers.assembly import LONGEST_TIME, Route, Step, assemble
from edu_ga.wording import listed

Row = tuple[int, list[float]]  # a line's number in the file, and the numbers on it


@dataclass
class _Instance:
    name: str
    rows: list[Row] = field(default_factory=list)
    taillard: bool = False  # whether it has the line "Times" or "Machines"


def read_benchmark(source: Source, wanted: str = "") -> Shop:
    """Products are named from 1, and machines keep the file's numbers."""
    found = _instances(source)
    if not found:
        raise source.error(
            "this is no job shop. Give OR-Library or Taillard numbers, a table with the columns product, "
            "machine and time, or TOML."
        )
    names = [instance.name or str(place) for place, instance in enumerate(found, 1)]
    if len(found) > 1 and not wanted:
        raise source.error(
            f"it holds {len(found)} instances: {listed(names, 90)}. Pick one: --set instance={names[0]}"
        )
    choices = {str(place): instance for place, instance in enumerate(found, 1)}
    choices |= {name.lower(): instance for name, instance in zip(names, found, strict=True)}
    if wanted and wanted.lower() not in choices:
        raise unknown("instance", wanted, names)
    return _shop(source, choices[wanted.lower() or "1"])


def _instances(source: Source) -> list[_Instance]:
    found = [_Instance("")]
    for line, text in source.lines():
        words = re.split(r"[\s;]+|,\s+|,(?=\S*,)", text.partition("#")[0].strip(" \t,;"))
        numbers = [value.get(".", value.get(",")) for value in map(readings, words)]
        if named := re.fullmatch(r"\W*instance\s+(\S+)\s*", text, re.I):
            found.append(_Instance(named[1]))
        elif re.match(r"\W*(nb|number) of jobs", text, re.I) and found[-1].rows:
            found.append(_Instance(""))
        elif re.fullmatch(r"\W*(processing )?(times|machines)\W*", text, re.I):
            found[-1].taillard = True
        elif None not in numbers:
            found[-1].rows.append((line, [value for value in numbers if value is not None]))
        elif found[-1].rows and 2 * numbers.count(None) <= len(words):
            raise source.error(f"'{words[numbers.index(None)][:30]}' is not a number.", line)
    return [instance for instance in found if instance.rows]


def _shop(source: Source, instance: _Instance) -> Shop:
    (line, sizes), *rows = instance.rows
    if not 2 <= len(sizes) <= 6 or min(sizes[:2]) < 1 or sizes[0] % 1 or sizes[1] % 1:
        raise source.error("expected the number of products and then the number of machines.", line)
    products, machines = int(sizes[0]), int(sizes[1])
    two_tables = len(rows) == 2 * products and all(len(numbers) == machines for _, numbers in rows)
    if instance.taillard and not two_tables:
        raise source.error(
            f"a Taillard job shop needs {products} lines of {machines} times, then as many of machines. "
            "(A flow shop, which has no machines table, is not read.)",
            line,
        )
    if two_tables:
        timed, routed = rows[:products], rows[products:]
    elif len(rows) == products:
        for line, numbers in rows:
            if len(numbers) % 2:
                raise source.error(
                    f"expected pairs of a machine and a time, but found {len(numbers)} numbers.", line
                )
        pairs = [(line, _without_end_mark(numbers)) for line, numbers in rows]
        timed, routed = [(line, row[1::2]) for line, row in pairs], [(line, row[::2]) for line, row in pairs]
    else:
        raise source.error(f"{products:,} products are announced, but {len(rows):,} lines of numbers follow.", line)
    first = int(all(0 not in numbers for _, numbers in routed))
    for line, numbers in routed:
        for machine in numbers:
            if machine % 1 or not first <= machine < first + machines:
                raise source.error(f"machine {machine:g} is not one of {first} to {first + machines - 1}.", line)
    for line, numbers in timed:
        if not all(0 <= time <= LONGEST_TIME for time in numbers):
            raise source.error(f"a time must be from 0 to {LONGEST_TIME:g}.", line)
    routes = [
        Route(str(product), [Step(str(int(machine)), time) for machine, time in zip(route, times, strict=True)])
        for product, ((_, route), (_, times)) in enumerate(zip(routed, timed, strict=True), 1)
    ]
    return assemble(source, routes, sorted({step.machine for route in routes for step in route.steps}, key=int))


def _without_end_mark(numbers: list[float]) -> list[float]:
    """Files whose products differ in length may close each line with -1 -1."""
    return numbers[:-2] if numbers[-2:] == [-1, -1] else numbers
