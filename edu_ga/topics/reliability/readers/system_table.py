"""A system as a table: a row for each design, or a row for each subsystem with its designs side by side."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field

from edu_ga.inputs.entries import LARGEST
from edu_ga.inputs.header import key
from edu_ga.inputs.numbers import readings
from edu_ga.inputs.source import Source
from edu_ga.inputs.table import Column, Row, Table, read_table
from edu_ga.topics.reliability.model import RELIABILITY, Design, Requirement, Subsystem, System, SystemSpec
from edu_ga.topics.reliability.readers.checks import MOST_UNITS, checked, units_between

SUBSYSTEM = Column("subsystem", ["subsystems", "stage", "block", "group", "component", "サブシステム"])
_ROLES = {
    spelling: role
    for role, spellings in {
        "design": "design alternative option choice 設計案",
        "type": "type kind redundancy",
        RELIABILITY: "reliability r rel unitreliability 信頼度",
        "switch": "switchfailure switch beta β",
        "fewest": "minunits fewestunits",
        "most": "maxunits mostunits",
        "units": "units",
        "o": "omode omodes",
        "a": "amode amodes",
    }.items()
    for spelling in spellings.split()
}
# The rows that say what is asked, rather than what is on offer.
_DEMANDS = {"atmost": "at_most", "limit": "at_most", "limits": "at_most", "atleast": "at_least"} | {
    name: name for name in ("tolerance", "goal", "worst", "importance", "price")
}


@dataclass
class _Columns:
    """The columns that describe one design."""

    roles: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    quantities: dict[str, str] = field(default_factory=dict)  # the reliability and the resources, by name

    def one(self, role: str) -> str:
        return self.roles[role][0] if self.roles[role] else ""

    @property
    def resources(self) -> list[str]:
        return [name for name in self.quantities if name != RELIABILITY]


def read_sheet(source: Source, most_units: int, note: Callable[[str], None]) -> SystemSpec:
    table = read_table(source, [SUBSYSTEM], note=note)
    groups = _groups(table, note)
    designs: dict[str, list[Design | None]] = {}
    asked: defaultdict[str, dict[str, float]] = defaultdict(dict)
    name, spellings = None, dict[str, str]()
    for row in table.rows:
        if demand := _DEMANDS.get(key(row.cell("subsystem"))):
            _read_demand(row, demand, groups, asked)
            continue
        name = row.text("subsystem", name)  # A spreadsheet's merged cells leave the name on the first row only.
        name = spellings.setdefault(unicodedata.normalize("NFKC", name).casefold().rstrip("."), name)
        offered = designs.setdefault(name, [])
        for columns in groups:
            offered.append(_design(row, columns, len(offered) + 1, most_units))
    subsystems = [Subsystem(name, [design for design in found if design]) for name, found in designs.items()]
    quantities = list(dict.fromkeys([*groups[0].quantities, RELIABILITY]))
    return SystemSpec(
        System(subsystems, groups[0].resources), [Requirement(name, **asked[name]) for name in quantities]
    )


def _groups(table: Table, note: Callable[[str], None]) -> list[_Columns]:
    """One group of columns, or one for each design where a heading is repeated or numbered."""
    numbered = {
        column: re.fullmatch(r"(.*?)[\W_]*(\d+)\s*(\(.*\))?", table.heading(column)) for column in table.extra
    }
    wide = any(found and _ROLES.get(key(found[1])) == RELIABILITY for found in numbered.values())
    stems, numbers = {}, {}
    for column, found in numbered.items():
        is_counted = found and (wide or _ROLES.get(key(found[1])) in ("o", "a"))
        stems[column] = f"{found[1]} {found[3] or ''}".strip() if found and is_counted else table.heading(column)
        if found and wide:
            numbers[column] = int(found[2])
    keys = [_ROLES.get(key(stem), key(stem)) for stem in stems.values()]
    if not wide and keys.count(RELIABILITY) > 1:
        repeated = [(place, column) for place, column in enumerate(stems) if keys.count(keys[place]) > 1]
        numbers = {column: keys[:place].count(keys[place]) for place, column in repeated}
    groups = {number: _Columns() for number in sorted(set(numbers.values())) or [1]}
    for column, stem in stems.items():
        role = _ROLES.get(key(stem))
        if not role and _is_remark(table, column):
            note(f"The column '{table.heading(column)}' holds no numbers, and was left out.")
            continue
        for group in [groups[numbers[column]]] if column in numbers else groups.values():
            _place(table, group, column, stem, role)
    first, *others = groups.values()
    if not (first.one(RELIABILITY) or first.one("o") or first.one("a")):
        raise table.source.error("there is no column headed 'reliability'. Add one.", table.layout.start - 1)
    if any(list(map(key, group.quantities)) != list(map(key, first.quantities)) for group in others):
        raise table.source.error("every design needs the same columns, in the same order.", table.layout.start - 1)
    return [first, *others]


def _is_remark(table: Table, column: str) -> bool:
    cells = [row.cell(column) for row in table.rows]
    return not any(readings(cell) or re.fullmatch(r"\W*\d[\d\W]*\w{0,3}", cell) or cell == "-" for cell in cells)


def _place(table: Table, group: _Columns, column: str, name: str, role: str | None) -> None:
    if group.roles[role or key(name)] and role not in ("o", "a"):
        raise table.source.error(f"two columns are headed '{name}'. Rename or remove one.", table.layout.start - 1)
    group.roles[role or key(name)].append(column)
    if role in (None, RELIABILITY):
        group.quantities[role or name] = column


def _design(row: Row, columns: _Columns, position: int, most_units: int) -> Design | None:
    """None for a design that is not on offer: all its numbers are dashes."""
    reliability, switch = columns.one(RELIABILITY), columns.one("switch")
    o_modes, a_modes = ([row.share(c) for c in columns.roles[role] if not row.missing(c)] for role in "oa")
    amounts = [columns.quantities[name] for name in columns.resources]
    if row.missing(reliability) and not o_modes + a_modes:
        if row.cell(reliability) or all(map(row.missing, amounts)):
            return None
        raise row.error("this design has no reliability. Fill it in, or write - if it is not on offer.")
    fixed = row.whole(columns.one("units"), 1, MOST_UNITS) if not row.missing(columns.one("units")) else 0
    fewest = row.whole(columns.one("fewest"), 1, MOST_UNITS, fixed or 1)
    units = units_between(
        fewest, row.whole(columns.one("most"), 1, MOST_UNITS, fixed or max(fewest, most_units)), row
    )
    each = [row.number(column, 0, LARGEST) for column in amounts]
    name = row.text(columns.one("design"), "")
    is_number = name.isdecimal() and len(name) < 4
    design = Design(
        int(name) if is_number else position,
        units,
        [[count * amount for amount in each] for count in units],
        row.share(reliability, 1),
        switch=row.share(switch, 0),
        o_modes=o_modes,
        a_modes=a_modes,
        name="" if is_number else name,
    )
    kind = row.text(columns.one("type"), "")
    return checked(design, kind, not row.missing(reliability), not row.missing(switch), row)


def _read_demand(row: Row, demand: str, groups: list[_Columns], asked: dict[str, dict[str, float]]) -> None:
    for group in groups:
        for column in (column for columns in group.roles.values() for column in columns):
            if column not in group.quantities.values() and readings(row.cell(column)):
                raise row.error(f"'{row.cell('subsystem')}' is for reliability and resources, not '{column}'.")
        for name, column in zip(groups[0].quantities, group.quantities.values(), strict=True):
            if not row.missing(column):
                is_share = name == RELIABILITY and demand != "importance"
                value = row.share(column) if is_share else row.number(column, 0, LARGEST)
                if asked[name].setdefault(demand, value) != value:
                    raise row.error(f"{name} is given two values for '{row.cell('subsystem')}'. Keep one.")
