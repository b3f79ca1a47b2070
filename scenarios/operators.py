"""The crossovers and mutations that the other lessons use, and those that Sasaki's thesis (1999) §3.2.4 lists."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.evolution.mutation import random_duplication
from edu_ga.recording.columns import Log
from edu_ga.topics.basics.methods.inheritance import survey
from edu_ga.topics.basics.methods.race import race
from edu_ga.topics.basics.methods.showcase import OPERATORS, showcase
from edu_ga.topics.basics.readers.parents import read_bits, read_cuts, read_orders, read_splits


@lesson(
    "Crossover and mutation",
    topic="basics",
    parameters=[
        Parameter(
            "orders", "PQRSTUVW / RVTPUWQS", "two orders of the same genes, parted by a slash", label="two orders"
        ),
        Parameter("bits", "1101110110 / 0010011001", "two bit strings, parted by a slash", label="two bit strings"),
        Parameter(
            "splits",
            "1111100000 / 0100101101",
            "two bit strings that are half ones, for the bisection crossover",
            label="two splits",
        ),
        Parameter("cuts", "", "where to cut, such as '3 6' for after genes 3 and 6; by chance if empty"),
        Parameter("runs", 0, "how often each operator then drives a GA on scattered towns, for --at race", 0, 100),
    ],
    presets={
        "paper": {"orders": "1 2 3 4 5 / 3 4 5 2 1"},
        "small": {"orders": "PQRVUTSWX / QUTSPXWVR", "cuts": "3 7", "splits": "11110000 / 11001010"},
    },
    seed=187,
    order=3,
)
def operators(run: Run) -> Outcome:
    """Nine crossovers and six mutations, gene by gene, on parents that you can type."""
    parents = {
        "orders": read_orders(run["orders"]),
        "bits": read_bits(run["bits"]),
        "splits": read_splits(run["splits"]),
    }
    cuts = read_cuts(run["cuts"], min(len(parents["orders"].a), len(parents["bits"].a)))
    log, children = Log(), {}
    for name, change in showcase(parents, cuts, run.rng):
        log.add(name, child=change.genome, choices=change.choices)
        kind, _ = OPERATORS[name]
        children[name] = [parents[kind].names[gene] if kind == "orders" else gene for gene in change.genome]
    if duplicated := random_duplication(1)(parents["orders"].a, run.rng):
        log.add("duplication", child=duplicated.genome, choices=duplicated.choices)
    survey(run.rng, log)
    race(run["runs"], run.rng, log, run.progress)
    problem = {kind: pair._asdict() for kind, pair in parents.items()}
    return Outcome("basics/operators", problem, None, children, arrays=log.arrays())


if __name__ == "__main__":
    play(operators)
