"""A range of steps, as --inside, --from and --to give it."""

from edu_ga.errors import UserError
from edu_ga.story.model import Path
from edu_ga.story.paths import Tree

Given = str | int | None


def steps_in(tree: Tree, inside: Given, start: Given, stop: Given) -> list[Path]:
    outer = () if inside is None else tree.read(inside)
    numbers = tree.numbers(outer)
    if not numbers:
        raise UserError(f"Moment {tree.address(outer)} has nothing inside it. Show it as a still, with --at.")
    return [(*outer, number) for number in numbers_between(numbers, start, stop)]


def numbers_between(numbers: range, start: Given, stop: Given) -> range:
    first = numbers[0] if start is None else _step("--from", start, numbers)
    last = numbers[-1] if stop is None else _step("--to", stop, numbers)
    if first > last:
        raise UserError(f"--from {first} comes after --to {last}. Swap them.")
    return range(first, last + 1)


def _step(flag: str, given: str | int, numbers: range) -> int:
    word = str(given).strip().lower()
    if word == "end":
        return numbers[-1]
    if word.isdecimal() and len(word) < 12 and int(word) in numbers:
        return int(word)
    hint = " For the steps of one moment, name it with --inside." if "/" in word or word == "best" else ""
    raise UserError(f"{flag} must be a step from {numbers[0]} to {numbers[-1]}, or 'end', not '{given}'.{hint}")
