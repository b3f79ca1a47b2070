"""What the table reader and the TOML reader both check of a design."""

from dataclasses import replace

from edu_ga.inputs.entries import Entry
from edu_ga.inputs.header import key
from edu_ga.inputs.table import Row
from edu_ga.topics.reliability.model import M_TYPE, MODES, PARALLEL, S_TYPE, Design

MOST_SUBSYSTEMS = 200
MOST_RESOURCES = 8
MOST_UNITS = 10
MOST_OPTIONS = 60  # of one subsystem: its designs × their numbers of units

_KINDS = {
    spelling: kind
    for kind, spellings in {
        PARALLEL: "parallel p plain",
        S_TYPE: "s stype sstandby stypestandby",
        M_TYPE: "m mtype mstandby mtypestandby",
        MODES: "modes failuremodes",
    }.items()
    for spelling in spellings.split()
}


def units_between(fewest: int, most: int, where: Row | Entry) -> list[int]:
    if fewest > most:
        raise where.error(f"the fewest units, {fewest}, is above the most, {most}. Change one of them.")
    return list(range(fewest, most + 1))


def checked(design: Design, kind: str, has_reliability: bool, has_switch: bool, where: Row | Entry) -> Design:
    """The design with its kind, which was written as `kind` or else follows from its numbers."""
    modes = [*design.o_modes, *design.a_modes]
    if kind and key(kind) not in _KINDS:
        raise where.error(f"the type '{kind}' is not known. Write parallel, S, M or modes.")
    design = replace(design, kind=_KINDS[key(kind)] if kind else MODES if modes else PARALLEL)
    standby = design.kind in (S_TYPE, M_TYPE)
    if design.kind == MODES and (has_reliability or not modes):
        raise where.error("a design with failure modes takes the chances of its O and A modes, and no reliability.")
    if design.kind != MODES and modes:
        raise where.error(f"a design of type {kind} has no failure modes. Remove them, or make its type 'modes'.")
    if standby and not has_switch:
        raise where.error(f"a design of type {design.kind} needs its chance of switch failure. Give it, even as 0.")
    if design.switch and not standby:
        raise where.error("only a standby design has a switch. Give it the type S or M, or remove the switch.")
    if sum(modes) > 1:
        raise where.error(f"the chances of its failure modes add up to {sum(modes):g}. They must not pass 1.")
    if design.reliability < 1e-9 or any(design.group_reliability(units) <= 0 for units in design.units):
        raise where.error("this design can never work: its reliability comes to 0. Correct it, or remove it.")
    return design
