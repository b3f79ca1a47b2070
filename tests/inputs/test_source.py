import codecs
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edu_ga.errors import UserError
from edu_ga.inputs import source as sources
from edu_ga.inputs.source import Source

WESTERN = [
    "Müller",
    "café",
    "Crème brûlée",
    "Größe",
    "São João",
    "Ärmel",
    "Øresund",
    "Bob’s",
    "5 €",
    "20 °C",
    "Œuf",
]
WESTERN += ["é", "Éclair", "ÄPFEL", "Škoda", "“best”", "a – b", "m²", "Straße", "niño", "µm", "ação", "élève", "Öl"]
JAPANESE = [
    "部品",
    "旋盤",
    "フライス盤",
    "りんご",
    "米",
    "卵",
    "製品A",
    "機械1",
    "ﾌﾞﾗｹｯﾄ",
    "表",
    "牛乳",
    "研削",
    "豆腐",
    "１２",
]
JAPANESE += [
    "東京",
    "大阪",
    "山田",
    "佐藤",
    "鉄板",
    "魚",
    "肉",
    "水",
    "工程",
    "治具",
    "A型",
    "鮭",
    "味噌",
    "納豆",
    "塗装",
]


def text_of(data):
    return Source("file", data).text()


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp932"])
def test_every_encoding_and_line_ending_gives_the_same_text(encoding, ending):
    text = "名前,x\n部品,1\n"
    assert text_of(text.replace("\n", ending).encode(encoding)) == text


@pytest.mark.parametrize(("names", "encoding"), [(WESTERN, "cp1252"), (JAPANESE, "cp932")])
def test_one_name_is_enough_to_tell_the_code_page(names, encoding):
    texts = [f"name,x\n{name},1\n" for name in names]
    assert [text_of(text.encode(encoding)) for text in texts] == texts


@given(st.data(), st.sampled_from([(WESTERN, "cp1252"), (JAPANESE, "cp932")]), st.sampled_from(",;\t"))
def test_any_table_of_such_names_is_decoded_rightly(data, choice, separator):
    names = data.draw(st.lists(st.sampled_from(choice[0]), min_size=1, max_size=6))
    text = "".join(f"{name}{separator}{place}\n" for place, name in enumerate(names))
    assert text_of(text.encode(choice[1])) == text


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (b"", "empty"),
        (codecs.BOM_UTF8 + b" \n", "empty"),
        (b"PK\x03\x04abc", "Save the sheet as CSV"),
        (bytes(range(256)), "not a text file"),
        ("a,b\n".encode("utf-16")[:-1], "cut short"),
        ("name\nМосква\nПётр\n".encode("cp1251"), "line 2: this is not Unicode"),
        ("café\n".encode() + "café\n".encode("cp1252"), "line 2: this line is not UTF-8"),
    ],
)
def test_what_cannot_be_decoded_is_named(data, expected):
    with pytest.raises(UserError, match=expected):
        text_of(data)


def test_a_file_past_the_limit_is_refused(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(sources.MOST_BYTES + 1)
    with pytest.raises(UserError, match="over 32 MB"):
        Source.read(tmp_path / "big.csv")


def test_xml_keeps_a_doctype_and_loses_namespaces():
    text = (
        '\n<?xml version="1.0" encoding="UTF-16"?><!DOCTYPE a SYSTEM "a.dtd"><a xmlns="urn:a"><b c="é&amp;"/></a>'
    )
    assert Source("file", text.encode("utf-16")).xml().find("b").get("c") == "é&"


def test_xml_is_read_in_the_encoding_that_it_declares():
    text = '<?xml version="1.0" encoding="windows-1251"?><a>Москва</a>'
    assert Source("file", text.encode("cp1251")).xml().text == "Москва"


@pytest.mark.parametrize("entity", ['e "words"', 'e SYSTEM "private.txt"', '% e SYSTEM "private.txt"'])
def test_entities_are_never_expanded(entity, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "private.txt").write_text("words")
    with pytest.raises(UserError, match="line 2: XML entities are never expanded"):
        Source("file", f"<!DOCTYPE a [\n<!ENTITY {entity}>]><a>&e;</a>".encode()).xml()


@pytest.mark.parametrize(
    ("method", "text", "expected"),
    [
        ("json", '{"a": 1,\n"b"}', "line 2: this is not valid JSON"),
        ("json", '{"a": 1, "a": 2}', "'a' is given twice"),
        ("json", "[" * 100_000, "too deeply"),
        ("toml", "a = 1\nb = 1,5", "line 2: this is not valid TOML"),
        ("toml", "a = " + "[" * 5000, "too deeply"),
        ("xml", "<a>\n<b></a>", "line 2: this is not well-formed"),
        ("xml", "<a>" * 5000 + "</a>" * 5000, "nested more than"),
    ],
    ids=range(7),
)
def test_broken_structure_is_named_with_its_line(method, text, expected):
    with pytest.raises(UserError, match=expected):
        getattr(Source("file", text.encode()), method)()


@given(st.binary(max_size=60) | st.text(max_size=60).map(str.encode))
def test_any_bytes_give_clean_text_or_a_user_error(data):
    source = Source("file", data)
    for method in (source.json, source.toml, source.xml):
        with suppress(UserError):
            method()
    with suppress(UserError):
        assert not {"\r", "\0"} & set(source.text())
