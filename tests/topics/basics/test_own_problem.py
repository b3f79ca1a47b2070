import json
import math
import re
import runpy
import shlex
from pathlib import Path

import pytest
from support import ROOT, screen_faults

import edu_ga
from edu_ga import Bits, Integers, Permutation, Reals, problem
from edu_ga.recording.history import History

PAGE = (ROOT / "docs" / "writing-a-scenario.md").read_text(encoding="utf-8")
SMALL = [(1024, 768)]


def test_new_writes_a_short_script_whose_recording_replays_without_it(cli):
    assert cli("new", "my_problem")[0] == 0
    assert len(Path("my_problem.py").read_text().splitlines()) <= 40
    status, out, _ = cli("run", "my_problem.py", "--json", "-o", "run.edurec")
    script, result = runpy.run_path("my_problem.py"), json.loads(out)
    assert (status, result["scenario"]) == (0, "my-problem")
    assert result["objective"] == script["imbalance"](result["solution"]["genome"])
    Path("my_problem.py").unlink()
    recording = edu_ga.load("run.edurec")
    assert recording.objective < History.of(recording).spread[0, 0] / 2
    assert screen_faults(recording, SMALL) == []
    assert cli("export", "run.edurec", "--at", "end", "-o", "end.png")[0] == 0


def test_new_never_overwrites(cli):
    Path("mine.py").write_text("precious")
    for name in ("mine", "mine.py"):
        status, _, error = cli("new", name)
        assert status == 2 and "exists already" in error
    assert Path("mine.py").read_text() == "precious"


@pytest.mark.parametrize("name", ["random", "numpy", "edu_ga", "first_ga", "", "..", "nowhere/mine", "x" * 300])
def test_new_refuses_a_name_that_would_not_work(cli, name):
    status, _, error = cli("new", name)
    assert status == 2 and len(error.splitlines()) == 1
    assert list(Path().iterdir()) == []


def test_an_odd_name_stays_text(cli):
    assert cli("new", 'my "best" $idea é')[0] == 0
    assert edu_ga.run('my "best" $idea é.py', generations=0).title == 'My "best" $idea é'


def test_the_salesman_of_the_manual(cli):
    Path("salesman.py").write_text(re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1])
    for command in re.search(r"```console\n(.*?)```", PAGE, re.DOTALL)[1].splitlines():
        assert cli(*shlex.split(command)[1:])[0] == 0, command
    recording, towns = edu_ga.load("salesman.edurec"), runpy.run_path("salesman.py")["TOWNS"]
    route = recording.solution["genome"]
    assert sorted(route) == list(range(20))
    assert recording.objective == pytest.approx(
        sum(math.dist(towns[route[n - 1]], towns[route[n]]) for n in range(20))
    )
    assert recording.objective < 0.6 * History.of(recording).spread[0, 0]
    assert Path("route.png").stat().st_size > 10_000


@pytest.mark.parametrize(
    ("body", "line", "words"),
    [
        ("    share = 1\n    return share / (sum(genome) - sum(genome))", 5, "ZeroDivisionError"),
        ("    if genome[0]:\n        return float('nan')\n    return 1", 5, "returned nan"),
        ("    return -float('inf')", 4, "returned -inf"),
        ("    return 10 ** 5000", 4, "bits"),
        ("    total = sum(genome)", 4, "Is a return missing?"),
        ("    return '3'", 4, "Return one number"),
        ("    return 1, 2", 4, "Return one number"),
        ("    raise SystemExit", 4, "SystemExit"),
    ],
)
def test_a_failing_objective_is_reported_with_its_line_and_the_genome(cli, body, line, words):
    source = f"from edu_ga import Bits, problem\n@problem('Mine', Bits(4))\ndef cost(genome):\n{body}\n"
    Path("mine.py").write_text(source)
    status, _, error = cli("run", "mine.py")
    complaint, quoted = error.splitlines()
    assert status == 2 and f"mine.py, line {line}:" in complaint and words in complaint
    assert re.search(r"genome was \[[01], [01], [01], [01]\]", complaint)
    assert quoted.strip() == source.splitlines()[line - 1].strip()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("def broken(:", "SyntaxError"),
        ("import no_such_module", "ModuleNotFoundError"),
        ("Bits(0)", "from 1 to 10,000"),
        ("Integers(3, 5, 1)", "above high"),
        ("Integers(3, 0, 1.5)", "use Reals"),
        ("Reals(3, [0, 1], 2)", "a list of 3"),
        ("problem('Mine', 20)", "kind of genome"),
        ("problem('Mine', Bits(3), population=1)", "population must be"),
        ("f = problem('Mine', Bits(3), draw=lambda g, p: p.dot(0, 0, 'bleu'))(lambda g: 1)", "'blue'"),
        ("f = problem('Mine', Bits(3), draw=lambda g, p: p.line([1, 2]))(lambda g: 1)", "(x, y) points"),
    ],
)
def test_a_faulty_script_is_reported_with_its_line(cli, line, words):
    Path("mine.py").write_text(f"from edu_ga import *\n{line}\n")
    status, _, error = cli("run", "mine.py")
    assert status == 2 and "mine.py, line 2:" in error and words in error and len(error.splitlines()) == 2


@pytest.mark.parametrize(
    ("genome", "valid"),
    [
        (Bits(7), lambda genes: set(genes) <= {0, 1}),
        (Permutation(7), lambda genes: sorted(genes) == list(range(7))),
        (Integers(2, [-300, 5], [-298, 5]), lambda genes: genes[0] in (-300, -299, -298) and genes[1] == 5),
        (Reals(2, [-1, 10], [1, 11]), lambda genes: -1 <= genes[0] <= 1 and 10 <= genes[1] <= 11),
    ],
)
def test_every_operator_of_a_kind_keeps_genomes_valid(genome, valid):
    seen = []

    @problem("Mine", genome, maximise=True, population=8, generations=4)
    def first_gene(genes):
        seen.append(genes.copy())
        first = genes[0]
        genes.clear()  # The run must not notice.
        return first

    for crossover in genome.crossovers:
        for mutation in genome.mutations:
            start = len(seen)
            recording = edu_ga.run(first_gene, crossover=crossover, mutation=mutation, mutation_rate=0.7)
            assert recording.objective == recording.solution["genome"][0] == max(genes[0] for genes in seen[start:])
    assert all(map(valid, seen)) and {type(gene) for genes in seen for gene in genes} <= {int, float}


def every_shape(genes, picture):
    picture.axes("time", "cost")
    picture.line(enumerate(genes), "#336699")
    picture.polygon([(0, 0), (1, 0), (1, 1)], 3, "a label")
    picture.circle(1, genes[0], 0.5, "red", "a label")
    picture.dot(0, 0, label="a label")
    picture.text(2, 2, genes[0])


@pytest.mark.parametrize(
    ("genome", "draw", "selection"),
    [
        (Reals(3, -5, 5), every_shape, "roulette"),
        (Permutation(1), lambda genes, picture: None, "rank"),
        (Integers(60, 0, 10**6), None, "tournament"),
        (Bits(2000), lambda genes, picture: picture.dot(1, 1), "rank"),
    ],
)
def test_each_kind_replays(genome, draw, selection):
    lesson = problem("Mine", genome, draw=draw, population=4, generations=1)(lambda genes: -sum(genes))
    assert screen_faults(edu_ga.run(lesson, selection=selection), SMALL) == []
