"""Replanning after a machine fails (Ono et al., §3.4): what is fixed, and what is left to the GA."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from edu_ga.errors import UserError, unknown
from edu_ga.recording.model import Array, Json
from edu_ga.topics.scheduling.methods.builder import StartState
from edu_ga.topics.scheduling.model import Shop
from edu_ga.wording import number


class Failure(NamedTuple):
    machine: int
    time: float
    length: float
    resume: bool  # whether the interrupted operation carries on after the repair, or starts again

    @property
    def repaired(self) -> float:
        return self.time + self.length


def choose_failure(shop: Shop, plan: Array, machine: str, time: float, length: float, resume: bool) -> Failure:
    """A failure from a lesson's parameters, in which a negative number or an empty name leaves the choice open."""
    makespan = shop.objective(plan, "makespan")
    names = {name.lower(): index for index, name in enumerate(shop.machines)}
    if machine and machine.lower() not in names:
        raise unknown("machine", machine, shop.machines)
    about = makespan / 3 if time < 0 else time
    work_left = np.bincount(shop.facts[:, 1], np.clip(plan + shop.duration - about, 0, shop.duration))
    index = names[machine.lower()] if machine else int(work_left.argmax())
    if time < 0:  # in the middle of an operation, which is the harder case
        middles = (plan + shop.duration // 2)[shop.facts[:, 1] == index].tolist()
        time = min(min(middles, key=lambda middle: abs(middle - about), default=about), float(plan.max()))
    if time > plan.max():
        raise UserError(
            f"At time {number(time)} nothing is left to replan: the plan's last operation starts at "
            f"{number(plan.max())}. Choose an earlier time."
        )
    return Failure(index, time, float(max(1, round(makespan / 4))) if length < 0 else length, resume)


@dataclass(frozen=True, eq=False)
class Breakdown:
    planned: Shop
    plan: Array  # the old start times
    failure: Failure

    @cached_property
    def interrupted(self) -> int | None:
        """The operation that is on the machine when it fails."""
        running = (self.plan < self.failure.time) & (self.plan + self.planned.duration > self.failure.time)
        found = np.flatnonzero(running & (self.planned.facts[:, 1] == self.failure.machine))
        return int(found[0]) if len(found) else None

    @cached_property
    def shop(self) -> Shop:
        """The shop as it is replanned: an operation that resumes is longer by the repair."""
        operations = list(self.planned.operations)
        if self.failure.resume and self.interrupted is not None:
            paused = operations[self.interrupted]
            operations[self.interrupted] = paused._replace(duration=paused.duration + self.failure.length)
        return replace(self.planned, operations=operations)

    @cached_property
    def start_state(self) -> StartState:
        """Operations that have started stay as they are, except one that has to start again."""
        shop, fixed = self.shop, self.plan < self.failure.time
        if self.interrupted is not None and not self.failure.resume:
            fixed[self.interrupted] = False
        due_next = shop.first[:-1] + np.bincount(shop.product[fixed], minlength=len(shop.products))
        opening = np.array([self._opening(machine) for machine in range(len(shop.machines))])
        return StartState(due_next, np.where(fixed, self.plan, np.nan), self.failure.time, opening)

    @property
    def outset(self) -> StartState:
        """`start_state`, as released scenario scripts call it."""
        return self.start_state

    def solution(self, pushed: float) -> Json:
        """What `edu-ga run --json` reports beside the new plan. `pushed` is the objective of pushing later."""
        machine, time, length, _ = self.failure
        return {
            "failure": {"machine": self.planned.machines[machine], "time": time, "length": length},
            "planned": self.planned.solution(self.plan)["operations"],
            "pushed_later": pushed,
        }

    def _opening(self, machine: int) -> Array:
        """For each jig, the earliest that the machine can start with it."""
        shop, plan, failure = self.shop, self.plan, self.failure
        queue = sorted(np.flatnonzero(shop.facts[:, 1] == machine), key=lambda op: (plan[op], shop.duration[op]))
        begun = [operation for operation in queue if plan[operation] < failure.time]
        change = shop.changeover[shop.facts[begun[-1], 2]] if begun else np.zeros(len(shop.jigs))
        if machine == failure.machine:
            paused = self.interrupted if failure.resume else None
            free = failure.repaired if paused is None else plan[paused] + shop.duration[paused]
            return np.asarray(free + change)
        opening: Array = max([failure.time, *(plan[begun] + shop.duration[begun])]) + change
        for operation in queue[len(begun) :][:1]:  # A change to the jig that was next may be under way already.
            opening[shop.facts[operation, 2]] = min(opening[shop.facts[operation, 2]], plan[operation])
        return opening
