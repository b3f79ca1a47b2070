import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import public_data

import edu_ga
from edu_ga import UserError
from edu_ga.inputs.source import Source
from edu_ga.topics.scheduling.readers import read_shop


def routes(text, instance="", encoding="utf-8"):
    shop = read_shop(Source("shop", text.encode(encoding)), instance=instance)
    return [(shop.products[each.product], shop.machines[each.machine], each.duration) for each in shop.operations]


def test_taillard_and_or_library_give_the_same_shop():
    a, b = (read_shop(Source.read(public_data(f"jobshop/ta01{end}.txt"))) for end in ("", "_taillard_format"))
    assert a.operations == b.operations
    assert len(a.operations) == 225


def test_several_instances_are_listed_and_picked():
    source = Source.read(public_data("jobshop/several_instances.txt"))
    with pytest.raises(UserError, match="ft06 and la01"):
        read_shop(source)
    assert (
        read_shop(source, instance="LA01").operations
        == read_shop(Source.read(public_data("jobshop/la01.txt"))).operations
    )


def test_machines_from_one_skips_revisits_and_fractions():
    text = "A small shop\n# two products\n2 3\n1 2.5 3 1 1 4\n\n2 7\n"
    assert routes(text) == [("1", "1", 2.5), ("1", "3", 1), ("1", "1", 4), ("2", "2", 7)]


def test_a_table_from_a_spreadsheet():
    clean = "product,step,machine,time\n歯車,2,Mill,3.5\n歯車,1,Lathe,4\n"
    messy = "Week 3\r\n\r\nJOB;Step;Machine;Duration (min)\r\n歯車;2;Mill;3,5\r\n;;;\r\n歯車;1;Lathe;4\r\n"
    assert routes(clean) == routes(messy, encoding="utf-16") == [("歯車", "Lathe", 4), ("歯車", "Mill", 3.5)]


def test_a_machine_in_another_letter_case_is_the_same_machine():
    assert routes("job,machine,time\nA,Lathe,1\nB,LATHE,2") == [("A", "Lathe", 1), ("B", "Lathe", 2)]


def test_the_example_table_has_priorities_and_due_dates():
    shop = read_shop(Source.asset("examples/shop.csv"))
    assert (shop.priorities.tolist(), shop.due) == ([2, 1, 1], [14, 16, 12])


def test_a_changeover_table():
    text = 'jigs = ["a", "b"]\nchangeover = [[0, 1], [5, 0]]\n[[product]]\nname = "X"\n'
    shop = read_shop(Source("s", f'{text}steps = [{{machine = "M", time = 1, jig = "b"}}]'.encode()))
    assert shop.changeover[shop.operations[0].jig].tolist() == [5, 0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2 2\n0 1 1 2\n", "2 products are announced"),
        ("1 2\n0 1 2 2\n", "line 2: machine 2"),
        ("1 2\n0 1 1 x2\n", "line 2: 'x2'"),
        ("1 2\n0 1 1 -2\n", "line 2: a time"),
        ("product,machine,time\nA,M,soon\n", "line 2"),
        ("product,machine,time,due\nA,M,1,5\nA,N,1,6\n", "line 3: product 'A' has two"),
        ('[[product]]\nname = "X"\nprioity = 2\nsteps = []', "Did you mean 'priority'"),
        ('machines = ["Saw"]\n[[product]]\nname = "X"\nsteps = [{machine = "Sow", time = 1}]', "no machine 'Sow'"),
        ("1 1\n" + "0 1 " * 5001, "limit is 5,000"),
    ],
)
def test_a_fault_is_named(text, words):
    with pytest.raises(UserError, match=words):
        routes(text)


@given(st.lists(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 99)), min_size=1, max_size=6), min_size=1))
def test_any_shop_reads_the_same_as_numbers_and_as_a_table(products):
    steps = [(str(product), str(m), t) for product, route in enumerate(products, 1) for m, t in route]
    numbers = f"{len(products)} 5\n" + "\n".join(" ".join(f"{m} {t}" for m, t in route) for route in products)
    table = "job,machine,time\n" + "\n".join(",".join(map(str, step)) for step in steps)
    assert routes(numbers) == routes(table) == steps


@pytest.mark.parametrize(("encoding", "told"), [("utf-8", False), ("utf-16", False), ("cp932", True)])
def test_a_guessed_code_page_is_shown_to_the_user(tmp_path, encoding, told):
    (tmp_path / "shop.csv").write_text("job,machine,time\n歯車,旋盤,1\n", encoding=encoding)
    notes = edu_ga.run("schedule", input=tmp_path / "shop.csv", generations=0).notes
    assert any("guessed; one word came out as '歯車'" in note for note in notes) == told
