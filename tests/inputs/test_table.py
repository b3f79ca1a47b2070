import csv
import io
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edu_ga.errors import UserError
from edu_ga.inputs.numbers import readings
from edu_ga.inputs.source import Source
from edu_ga.inputs.table import Column, has_header, read_table

ITEMS = [Column("item", ["name"]), Column("weight"), Column("value", optional=True)]
EDGES = [Column("source", ["from"]), Column("target", ["to"]), Column("weight", optional=True)]


def table(text, columns=ITEMS, **options):
    return read_table(Source("file", text.encode()), columns, **options)


def weights(text):
    return [row.number("weight") for row in table(text).rows]


@settings(max_examples=150)
@given(
    rows=st.lists(
        st.tuples(
            st.sampled_from(["nut", "Müller", "a, b", "x;y", 'say "hi"', "#7", "NA"]), st.integers(-9999, 999999)
        ),
        min_size=1,
        max_size=6,
    ),
    separator=st.sampled_from(",;\t"),
    mark=st.sampled_from(".,"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]),
    header=st.sampled_from([("item", "weight"), (" NAME ", "Weight (kg)"), ("Item:", "weight [g]")]),
    title=st.sampled_from([[], [["Item weight survey"]], [["Spring, 2020", ""], [], ["# checked"]]]),
    gap=st.sampled_from([[], [[]], [["", ""]]]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    step=st.sampled_from([1, -1]),
)
def test_however_it_is_saved_a_table_reads_the_same(
    rows, separator, mark, encoding, header, title, gap, quoting, step
):
    saved = io.StringIO()
    writer = csv.writer(saved, delimiter=separator, quoting=quoting)
    writer.writerows([*title, header[::step]])
    for name, cents in rows:
        writer.writerows([*gap, [name, f"{cents / 100:.2f}".replace(".", mark)][::step]])
    read = read_table(Source("file", saved.getvalue().encode(encoding)), ITEMS)
    assert [(row.text("item"), row.number("weight")) for row in read.rows] == [(n, c / 100) for n, c in rows]


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("1 234,5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1'234", 1234),
        ("−3", -3),
        ("１２", 12),
        ("90.1 %", 0.901),
        ("1,5E+03", 1500),
        ("1.234e3", 1234),
        (".5", 0.5),
        ("0,125", 0.125),
        ("1,234", 1.234),
    ],
)
def test_numbers_as_people_write_them(cell, value):
    assert weights(f"item;weight\na;{cell}") == [value]


@pytest.mark.parametrize(
    "cell", ["inf", "1e999", "1_000", "1.2.3", "3 4", "2²", "1½", "0x10", ".", "%", "5 kg", "1-2"]
)
def test_what_only_looks_like_a_number_is_none(cell):
    assert readings(cell) == {}


def test_the_rest_of_a_column_settles_what_three_digits_mean():
    assert weights("item;weight\na;1.234\nb;2,5") == [1234, 2.5]
    assert weights("item;weight\na;1.234\nb;2.5") == [1.234, 2.5]
    assert weights('item,weight\na,"1,234"\nb,2.5') == [1234, 2.5]
    assert weights("item,weight\na,1.234") == [1.234]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("item\tweight\na\t1,234", "line 2: '1,234' under 'weight' could be 1.234 or 1234"),
        ("item;weight\na;1.234", "line 2: .* could be 1.234 or 1234"),
        ("item;weight\n1.1;1,234", "line 2: .* could be 1.234 or 1234"),
        ("item,weight\n\na,1,5", "line 3: this row has 3 cells"),
        ("item,weight,\na,1,5", "line 2: this row has 3 cells"),
        ('item,weight\n"a,1\nb,2\n', "line 2: a quotation mark"),
        ("title\nitem,mass\na,1", "line 2: there is no column headed 'weight'"),
        ("a,1\nb,2", "Add a first row with item and weight"),
        ("item,weight,Weight\na,1,2", "line 1: two columns"),
        ("item,weight\n", "no rows"),
        ("item,Weight\na,-", "line 2: there is nothing under 'Weight'"),
        ('item,weight\n"a\nb",1\nc,heavy', "line 4: 'weight' must be a number, not 'heavy'"),
    ],
)
def test_doubt_and_mistakes_are_named_with_their_line(text, expected):
    with pytest.raises(UserError, match=expected):
        weights(text)


def test_optional_extra_and_missing_cells():
    read = table("Name,fat,weight,Salt (%)\nsoup,-,2,5\n")
    (row,) = read.rows
    assert (read.extra, read.has("value"), read.heading("item")) == (["fat", "Salt (%)"], False, "Name")
    assert (row.missing("fat"), row.number("value", default=7), row.share("Salt (%)")) == (True, 7, 0.05)
    with pytest.raises(UserError, match="from 0 to 1"):
        row.share("weight")
    with pytest.raises(UserError, match="3 or more"):
        row.whole("weight", low=3)


def test_a_row_of_totals_is_left_out_and_said_to_be():
    notes = []
    assert len(table("item,weight\na,1\nb,2\nTotal,3", note=notes.append).rows) == 2
    assert "Line 4" in notes[0]
    assert weights("item,weight\na,1\nb,2\nTotal,7") == [1, 2, 7]


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2 3",
        "1\t2\n2  3",
        "1, 2\n2, 3",
        "# from to\n1 2\n2 3",
        "My graph\n1 2\n2 3",
        "To;From\n2;1\n3;2",
        "u,v\n1,2\n2,3",
        "1;2;0,5\n2;3;1,5",
        "sep=|\n1|2\n2|3",
        "1\t2\t0,5\n2\t3\t1,5",
        "1 2 0,5\n2 3 1,5",
    ],
)
def test_a_header_may_be_left_out_where_the_caller_allows_it(text):
    rows = table(text, EDGES, headerless=True).rows
    assert [(row.text("source"), row.text("target")) for row in rows] == [("1", "2"), ("2", "3")]


def test_has_header_tells_formats_apart():
    assert has_header(Source("file", b"from,to\n1,2"), EDGES)
    assert not has_header(Source("file", b"% edges from one node to another\n1 2"), EDGES)


@settings(max_examples=200)
@given(st.lists(st.sampled_from([*',;\t "\n\n#-%.1', "item", "weight", "234", "é"]), max_size=25), st.booleans())
def test_any_text_gives_numbers_or_a_user_error(pieces, headerless):
    with suppress(UserError):
        assert all(abs(row.number("weight")) >= 0 for row in table("".join(pieces), headerless=headerless).rows)
