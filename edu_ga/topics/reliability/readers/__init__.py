"""Reading a system, and what is asked of it, from a user's file."""

import re
from collections.abc import Callable

from edu_ga.inputs.source import Source
from edu_ga.topics.reliability.model import RELIABILITY, Requirement, Subsystem, SystemSpec
from edu_ga.topics.reliability.readers.checks import MOST_OPTIONS, MOST_RESOURCES, MOST_SUBSYSTEMS
from edu_ga.topics.reliability.readers.system_table import read_sheet
from edu_ga.topics.reliability.readers.toml_system import read_toml_system
from edu_ga.wording import counted, listed

FORMATS = "subsystems with their designs, reliabilities and resources, as a CSV table or as TOML"
_TOML = re.compile(r"^\s*(\[\[?[\w.\"' -]+\]\]?\s*(#.*)?$|subsystem\s*=)", re.MULTILINE)


def read_system(source: Source, most_units: int, note: Callable[[str], None] = lambda text: None) -> SystemSpec:
    """A design whose units the file does not give may have from 1 to `most_units`. `note` is told what was read."""
    is_toml = _TOML.search(source.text())
    spec = read_toml_system(source, most_units) if is_toml else read_sheet(source, most_units, note)
    subsystems, resources = spec.system.subsystems, spec.system.resources
    for count, most, noun in (
        (len(subsystems), MOST_SUBSYSTEMS, "subsystem"),
        (len(resources), MOST_RESOURCES, "resource"),
    ):
        if not 1 <= count <= most:
            raise source.error(f"it has {counted(count, noun)}. Give from 1 to {most}.")
    for subsystem in subsystems:
        _check_subsystem(source, subsystem)
    for demand in spec.demands:
        _check_demand(source, demand)
    designs = sum(len(subsystem.designs) for subsystem in subsystems)
    note(
        f"Read {counted(len(subsystems), 'subsystem')} from {source.name}, with "
        f"{counted(designs, 'design')} and up "
        f"to {counted(spec.system.most_units, 'unit')} each. They use {listed(resources, MOST_RESOURCES)}."
    )
    return spec


def _check_subsystem(source: Source, subsystem: Subsystem) -> None:
    options = sum(len(design.units) for design in subsystem.designs)
    if not options:
        raise source.error(f"subsystem '{subsystem.name}' has no design. Give it one, or remove it.")
    if options > MOST_OPTIONS:
        raise source.error(
            f"subsystem '{subsystem.name}' has {options} pairs of a design and a number of units. "
            f"The most is {MOST_OPTIONS}: offer fewer of either."
        )
    offers = [(design.name or design.number, units) for design in subsystem.designs for units in design.units]
    if twice := [offer for offer in offers if offers.count(offer) > 1]:
        raise source.error(
            f"subsystem '{subsystem.name}' lists design '{twice[0][0]}' twice. Rename or remove one."
        )


def _check_demand(source: Source, demand: Requirement) -> None:
    limits = [limit for limit in (demand.at_most, demand.at_least) if limit is not None]
    if demand.name == RELIABILITY and (limits or demand.tolerance is not None or demand.price is not None):
        raise source.error("reliability takes a goal, a worst value and an importance, and nothing else.")
    if len(limits) + (demand.goal is not None) > 1:
        raise source.error(f"{demand.name} takes only one of 'at most', 'at least' and 'goal'. Remove the other.")
    if demand.tolerance is not None and not limits:
        raise source.error(f"{demand.name} has a tolerance but no limit. Add 'at most' or 'at least'.")
    if demand.worst is not None and demand.name != RELIABILITY:
        raise source.error(f"the worst value of {demand.name} is computed. Remove it; only reliability takes one.")
    if demand.price == 0:
        raise source.error(f"the price of {demand.name} must be above 0.")


read_brief = read_system  # as released scenario scripts import it
