"""The algorithms beside their peers."""

import json
import random
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from measure import Row, faster, in_turn, seconds
from quality_bisection import against_networkx

import edu_ga
from edu_ga.inputs.source import Source
from edu_ga.topics.nesting.methods.paper_scan import lay_out
from edu_ga.topics.nesting.methods.placement import Placer
from edu_ga.topics.nesting.methods.stencils import make_stencils
from edu_ga.topics.nesting.readers import read_job
from edu_ga.topics.scheduling.methods.builder import Builder
from edu_ga.topics.scheduling.model import Shop
from edu_ga.topics.scheduling.readers import read_shop

POPULATION, GENERATIONS = 100, 199  # 20,000 evaluations
STRIPS = ("albano", "blaz1", "dagli", "fu", "jakobs1", "shapes0", "shirts", "trousers")
Makespan = Callable[[Sequence[int]], float]


def job_shop(data: Path) -> Iterator[Row]:
    """The peers get the same gap-filling decoder twice: as their users would write it, and compiled as ours is."""
    path = data / "jobshop" / "ft10.txt"
    shop = read_shop(Source.read(path))
    builder, plain, count = Builder(shop, "makespan"), _plain_makespan(shop), len(shop.operations)
    genome = np.random.default_rng(1).permutation(count)
    assert plain(genome.tolist()) == builder.objective(genome)

    def compiled(genes: Sequence[int]) -> float:
        return builder.objective(np.asarray(genes))

    ours, *theirs = in_turn(
        lambda: edu_ga.run(
            "schedule", input=path, objective="makespan", population=POPULATION, generations=GENERATIONS
        ),
        lambda: _deap(plain, count),
        lambda: _pymoo(plain, count),
        lambda: _deap(compiled, count),
        lambda: _pymoo(compiled, count),
        rounds=3,
    )
    yield faster("ft10, 20,000 evaluations recorded, against DEAP", ours, theirs[0], 2)
    yield faster("... against pymoo with save_history", ours, theirs[1], 8)
    yield faster("... against DEAP given our compiled decoder", ours, theirs[2])
    yield faster("... against pymoo given our compiled decoder", ours, theirs[3])


def _plain_makespan(shop: Shop) -> Makespan:
    operations, products = list(shop.operations), shop.product.tolist()

    def makespan(genes: Sequence[int]) -> float:
        due_next, ready = shop.first.tolist(), [0.0] * len(shop.products)
        queues: list[list[tuple[float, float]]] = [[] for _ in shop.machines]
        for gene in genes:
            product, machine, duration, _ = operations[due_next[products[gene]]]
            due_next[product] += 1
            start, place = ready[product], 0
            for begins, ends in queues[machine]:
                if start + duration <= begins:
                    break
                start, place = ends if ends > start else start, place + 1
            ready[product] = start + duration
            queues[machine].insert(place, (start, start + duration))
        return max(ready)

    return makespan


def _deap(makespan: Makespan, count: int) -> None:
    from deap import algorithms, base, creator, tools

    if not hasattr(creator, "Order"):
        creator.create("Shortest", base.Fitness, weights=(-1,))
        creator.create("Order", list, fitness=creator.Shortest)
    toolbox = base.Toolbox()
    toolbox.register("evaluate", lambda genes: (makespan(genes),))
    toolbox.register("mate", tools.cxPartialyMatched)
    toolbox.register("mutate", tools.mutShuffleIndexes, indpb=1 / count)
    toolbox.register("select", tools.selTournament, tournsize=2)
    random.seed(1)
    population = [creator.Order(random.sample(range(count), count)) for _ in range(POPULATION)]
    algorithms.eaSimple(population, toolbox, 1.0, 0.6, GENERATIONS, verbose=False)


def _pymoo(makespan: Makespan, count: int) -> None:
    from pymoo.algorithms.soo.nonconvex.ga import GA
    from pymoo.operators.crossover.ox import OrderCrossover
    from pymoo.operators.mutation.inversion import InversionMutation
    from pymoo.operators.sampling.rnd import PermutationRandomSampling
    from pymoo.optimize import minimize
    from pymoo.problems.functional import FunctionalProblem

    problem = FunctionalProblem(count, lambda genes: makespan(genes.astype(int).tolist()), xl=0, xu=count - 1)
    operators: dict[str, Any] = {"crossover": OrderCrossover(), "mutation": InversionMutation(prob=0.6)}
    search = GA(POPULATION, PermutationRandomSampling(), eliminate_duplicates=False, **operators)
    minimize(problem, search, ("n_eval", POPULATION * (GENERATIONS + 1)), seed=1, save_history=True)


def kernighan_lin(_: Path) -> Iterator[Row]:
    ratio, cut = against_networkx()
    found = f"{ratio:.0f} times as fast, mean cut {100 * (cut - 1):+.2f} %"
    yield Row("Kernighan-Lin, the paper's graph, against networkx", found, "50 times", ratio >= 50 and cut < 1.01)


def placing(_: Path) -> Iterator[Row]:
    """A new placer each round, since one remembers the orders that it has seen."""
    job, rng = read_job(Source.asset("parts-36.json")), np.random.default_rng(1)
    stencils, orders = make_stencils(job, round(job.width)), [rng.permutation(len(job.parts)) for _ in range(5)]
    ours, plain = in_turn(
        lambda: list(map(Placer(stencils).in_order, orders)), lambda: [lay_out(stencils, order) for order in orders]
    )
    yield faster("placing 36 parts, against the plain scan", ours / len(orders), plain / len(orders), 100)


def density(data: Path) -> Iterator[Row]:
    """spyrrow gets one worker, and as many seconds as `--preset strong` took on each file."""
    import spyrrow

    edu_ga.run("nesting-bottom-left", preset="strong", generations=0)
    found = []
    for name in STRIPS:
        path, ours = data / "nesting" / f"{name}.json", []
        took = seconds(lambda: ours.append(edu_ga.run("nesting-bottom-left", preset="strong", input=path)))  # noqa: B023
        strip = json.loads(path.read_text())
        items = [
            spyrrow.Item(
                str(item["id"]),
                list(map(tuple, item["shape"]["data"])),
                item["demand"],
                item["allowed_orientations"],
            )
            for item in strip["items"]
        ]
        config = spyrrow.StripPackingConfig(
            False, total_computation_time=max(1, round(took)), num_workers=1, seed=1
        )
        theirs = spyrrow.StripPackingInstance(name, strip["strip_height"], items).solve(config)
        found.append((100 * ours[0].solution["density"], 100 * theirs.density))
        yield Row(
            f"density on {name}, in {took:.0f} s", f"{found[-1][0]:.1f} % against spyrrow's {found[-1][1]:.1f} %"
        )
    mine, peer = np.mean(found, axis=0)
    yield Row("mean density in equal time", f"{mine:.1f} % against {peer:.1f} %: {mine - peer:+.1f} points")
