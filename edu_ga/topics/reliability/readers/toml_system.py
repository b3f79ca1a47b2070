"""A system as TOML, which can also hold resources that do not grow in step with the units, and an AHP matrix."""

from dataclasses import fields

from edu_ga.inputs.entries import Entry
from edu_ga.inputs.source import Source
from edu_ga.topics.reliability.model import RELIABILITY, Design, Requirement, Subsystem, System, SystemSpec
from edu_ga.topics.reliability.readers.checks import MOST_UNITS, checked, units_between

_SHARED = ("type", "switch_failure", "min_units", "max_units")  # a subsystem may give these for all its designs
_OWN = ("name", RELIABILITY, "o_modes", "a_modes")


def read_toml_system(source: Source, most_units: int) -> SystemSpec:
    top = Entry(source, "", source.toml())
    top.allow(["title", RELIABILITY, "resources", "subsystem", "comparisons", "rounds"])
    resources = top.named("resources", "resource")
    if taken := {*_SHARED, *_OWN} & resources.keys():
        raise top.error(f"a resource cannot be called '{min(taken)}'. Rename it.")
    if not resources:
        raise top.error("no resource is declared. Add a table such as [resources.cost] for each.")
    demands = [_demand(RELIABILITY, top.within(RELIABILITY, top.values.get(RELIABILITY, {})))]
    demands += [_demand(name, entry) for name, entry in resources.items()]
    subsystems = []
    for position, values in enumerate(top.items("subsystem"), 1):
        unnamed = top.within(f"subsystem {position}", values)
        unnamed.allow(["name", "designs", *_SHARED])
        name = unnamed.text("name", str(position))
        entry = top.within(f"subsystem '{name}'", unnamed.values)
        subsystems.append(_subsystem(name, entry, list(resources), most_units))
    rounds = [str(text) for text in top.items("rounds")]
    return SystemSpec(System(subsystems, list(resources)), demands, top.matrix("comparisons"), rounds)


def _demand(name: str, entry: Entry) -> Requirement:
    keys = [field.name for field in fields(Requirement)][1:]
    entry.allow(keys)
    shares = ("goal", "worst") if name == RELIABILITY else ()
    return Requirement(
        name, *(entry.optional(key, 0, 1) if key in shares else entry.optional(key, 0) for key in keys)
    )


def _subsystem(name: str, entry: Entry, resources: list[str], most_units: int) -> Subsystem:
    shared = {key: value for key, value in entry.values.items() if key in _SHARED}
    designs = []
    for number, values in enumerate(entry.items("designs"), 1):
        if values != "-":
            own = entry.within(f"design {number}", values)
            own.allow([*_OWN, *_SHARED, *resources])
            if own.text(RELIABILITY) != "-":
                designs.append(
                    _design(number, Entry(own.source, own.place, shared | dict(own.values)), resources, most_units)
                )
    return Subsystem(name, designs)


def _design(number: int, entry: Entry, resources: list[str], most_units: int) -> Design:
    fewest = entry.whole("min_units", 1, MOST_UNITS, 1)
    listed = [len(amounts) for name in resources if isinstance(amounts := entry.values.get(name), list)]
    usual = min(fewest + listed[0] - 1, MOST_UNITS) if listed else most_units
    units = units_between(fewest, entry.whole("max_units", 1, MOST_UNITS, max(fewest, usual)), entry)
    o_modes, a_modes = entry.numbers("o_modes", 0, 1), entry.numbers("a_modes", 0, 1)
    amounts = [_amounts(entry, name, units) for name in resources]
    design = Design(
        number,
        units,
        [list(uses) for uses in zip(*amounts, strict=True)],
        1 if o_modes + a_modes else entry.number(RELIABILITY, 0, 1),
        switch=entry.optional("switch_failure", 0, 1) or 0,
        o_modes=o_modes,
        a_modes=a_modes,
        name=entry.text("name"),
    )
    return checked(
        design, entry.text("type"), not entry.missing(RELIABILITY), not entry.missing("switch_failure"), entry
    )


def _amounts(entry: Entry, resource: str, units: list[int]) -> list[float]:
    """One number is the amount for each unit; a list gives the group's total for each number of units."""
    if not isinstance(entry.values.get(resource), list):
        return [count * entry.number(resource, 0) for count in units]
    totals = entry.numbers(resource, 0)
    if len(totals) != len(units):
        raise entry.error(
            f"{resource} lists {len(totals)} amounts. Give one each for {units[0]} to {units[-1]} units."
        )
    return totals
