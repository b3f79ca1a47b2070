import pytest
from support import screen_faults, shipped

import edu_ga
from edu_ga.story.stories import story_of
from edu_ga.topics.basics.methods.showcase import OPERATORS


def test_only_one_point_crossover_breaks_a_permutation():
    children = shipped("operators").solution
    broken = [
        name
        for name, (kind, _) in OPERATORS.items()
        if kind == "orders" and sorted(children[name]) != list("PQRSTUVW")
    ]
    assert broken == ["one-point-on-permutation"]
    assert sum(children["balanced"]) == 5
    assert "twice" in story_of(shipped("operators")).moment(0, None).caption


def test_the_paper_preset_gives_the_printed_cycle_crossover():
    assert edu_ga.run("operators", preset="paper").solution["cx"] == list("14325")


def test_typed_parents_and_cuts_are_used():
    children = edu_ga.run(
        "operators", orders="0,1,2,3,4,5,6,7,8 / 341076582", bits="1111111 0000000", cuts="3 7"
    ).solution
    assert "".join(children["pmx"]) == "071345682"
    assert "".join(children["ox"]) == "107345682"
    assert children["one-point"] == [1, 1, 1, 0, 0, 0, 0]


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("orders", "ABC", "two parents"),
        ("orders", "ABCD / ABC", "4 and 3 genes"),
        ("orders", "ABCA / ABCD", "'A' 2 times"),
        ("orders", "ABC / ABD", "'D', which A lacks"),
        ("orders", "Rome Ur Ai / Ur Ai Rome", "too long"),
        ("bits", "012 / 011", "not '2'"),
        ("bits", "01 / 10", "3 to 24"),
        ("splits", "1110 / 1100", "parent A has 3 in 4"),
        ("cuts", "3", "two whole numbers"),
        ("cuts", "5 2", "lower first"),
        ("cuts", "2 9", "1 to 8"),
    ],
)
def test_bad_text_is_refused_alike_on_the_command_line_and_when_typed(name, text, words):
    with pytest.raises(edu_ga.UserError, match=words):
        edu_ga.run("operators", **{name: text})
    with pytest.raises(edu_ga.UserError, match=words):
        next(ask for ask in story_of(shipped("operators")).asks if ask.name == name).changes(text)


def test_every_operator_asks_a_question_whose_answer_is_its_child():
    recording = shipped("operators")
    for place, child in enumerate(recording.solution.values()):
        assert story_of(recording).moment(place, None).question().answer == " ".join(map(str, child))


LONG = " ".join(map(str, range(100, 124)))


@pytest.mark.parametrize(
    "settings",
    [
        {"orders": "abc abc", "bits": "000 000", "splits": "1100 0011"},
        {"orders": f"{LONG} / {' '.join(LONG.split()[::-1])}", "bits": f"{'01' * 12}/{'1' * 24}", "cuts": "1 24"},
    ],
)
def test_odd_parents_replay(settings):
    assert screen_faults(edu_ga.run("operators", **settings), sizes=[(1024, 768)]) == []
