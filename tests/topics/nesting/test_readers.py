import json
import random
from contextlib import suppress

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from support import public_data

from edu_ga.errors import UserError
from edu_ga.inputs.source import Source
from edu_ga.topics.nesting.readers import read_job
from edu_ga.topics.nesting.readers.patterns import MOST_PARTS

SQUARE = {"type": "simple_polygon", "data": [[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]]}


def read(text, width=0):
    notes = []
    return read_job(Source("file", text.encode()), notes.append, width), " ".join(notes)


def sparrow(**item):
    return json.dumps({"strip_height": 10, "items": [{"shape": SQUARE} | item]})


def esicup(piece, *rings, namespace="http://globalnest.fe.up.pt/nesting"):
    polygons = "".join(
        f'<polygon id="p{index}"><lines>'
        + "".join(f'<segment n="{n}" x0=" {x}" y0="{y}"/>' for n, (x, y) in enumerate(ring))
        + "</lines></polygon>"
        for index, ring in enumerate([[(0, 5), (900, 5), (900, 505), (0, 505)], *rings])
    )
    return (
        f'<nesting xmlns="{namespace}"><problem><boards><piece><component idPolygon="p0"/></piece></boards>'
        f'<lot><piece id="a" quantity="2">{piece}</piece></lot></problem><polygons>{polygons}</polygons></nesting>'
    )


@pytest.mark.parametrize(
    ("name", "parts", "holes", "width"),
    [
        ("albano.xml", 24, 0, 4900),
        ("dighe2.xml", 10, 0, 100),
        ("shirts.json", 99, 0, 40),
        ("swim_c.json", 48, 0, 5752),
        ("svgnest_demo.svg", 154, 0, 339.2),
        ("inkscape11_boxes_raw.svg", 69, 182, 400 * 1.0224439),
        ("deepnestport_13.svg", 1, 4, 37),
        ("deepnestport_poly1.dxf", 1, 0, 14),
    ],
)
def test_public_files(name, parts, holes, width):
    job = read_job(Source("unnamed", public_data(f"nesting/{name}").read_bytes()))
    assert (len(job.parts), sum(len(part.holes) for part in job.parts)) == (parts, holes)
    assert job.width == pytest.approx(width, rel=1e-3)


def test_one_benchmark_is_the_same_in_three_formats():
    as_xml, as_json, first = (
        read_job(Source.read(public_data(f"nesting/albano{end}"))) for end in (".xml", ".json", "_i_0.dxf")
    )
    assert [(p.area, p.angles) for p in as_xml.parts] == [(p.area, p.angles) for p in as_json.parts]
    assert first.parts[0].area == as_xml.parts[0].area


@given(st.lists(st.integers(5, 99), min_size=4, max_size=9), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
def test_any_outline_is_the_same_in_every_format(radii, encoding):
    angles = np.linspace(0, 2 * np.pi, len(radii), endpoint=False)
    ring = np.round(np.column_stack([radii * np.cos(angles), radii * np.sin(angles)]), 2).tolist()
    sides = zip(ring, ring[1:] + ring[:1], strict=True)
    lines = "".join(f"0\nLINE\n10\n{a}\n20\n{b}\n11\n{c}\n21\n{d}\n" for (a, b), (c, d) in sides)
    expected = shapely.Polygon(ring - np.min(ring, axis=0))
    for text in (
        sparrow(shape={"type": "simple_polygon", "data": ring}),
        esicup('<component idPolygon="p1"/>', ring),
        "<svg><polygon points='" + " ".join(f"{x},{-y}" for x, y in ring) + "'/></svg>",
        f"0\nSECTION\n2\nENTITIES\n{lines}0\nENDSEC\n0\nEOF\n",
        "Part;X;Y\n" + "".join(f"a;{x};{y}\n" for x, y in ring).replace(".", ","),
    ):
        (pattern,) = read_job(Source("file", text.encode(encoding)), width=500).patterns
        assert shapely.Polygon(pattern.outline - pattern.outline.min(axis=0)).hausdorff_distance(expected) < 1e-5


@pytest.mark.parametrize(
    ("item", "angles"),
    [
        ({}, None),
        ({"allowed_orientations": []}, (0,)),
        ({"AllowedOrientations": [0, -90, 360]}, (0, 270)),
        ({"orientation": {"rotation": {"mode": "stepped", "step": 120}}}, (0, 120, 240)),
        ({"orientation": {"rotation": {"mode": "discrete", "angles": [90]}}}, (90,)),
        ({"orientation": {"rotation": {"mode": "continuous"}}}, None),
    ],
)
def test_json_orientations(item, angles):
    (pattern,) = read(sparrow(**item))[0].patterns
    assert (pattern.angles, len(pattern.outline)) == (angles, 4)


def test_xml_components_are_joined_on_or_cut_out():
    square, small = [(0, 0), (10, 0), (10, 10), (0, 10)], [(0, 0), (2, 0), (2, 2), (0, 2)]
    piece = '<orientation><enumeration angle="180"/></orientation><component idPolygon="p1"/>'
    piece += '<component idPolygon="p2" xOffset="4" yOffset="4"/><component idPolygon="p2" xOffset="10"/>'
    job, _ = read(esicup(piece, square, small, [(0, 0)]))
    assert (job.width, [(part.area, len(part.holes), part.angles) for part in job.parts]) == (
        500,
        2 * [(100, 1, (180,))],
    )


def test_the_shipped_table():
    job, notes = read(Source.asset("examples/parts.csv").text())
    assert [(p.name, p.quantity, p.area, p.angles) for p in job.patterns] == [
        ("bracket", 4, 156, (0, 90, 180, 270)),
        ("wedge", 6, 56.25, (0, 180)),
        ("frame", 2, 224, (0,)),
        ("tab", 4, 29.75, None),
    ]
    assert (
        notes
        == "Read 16 parts of 4 shapes from file, from 7 × 5.5 to 20 × 16 cm, with 2 holes. The sheet is 40 cm wide."
    )


@pytest.mark.parametrize(
    "text",
    [
        "0,0\n4,0\n0,3",
        "a 0 0\na 4 0\na 0 3",
        "x,y\n0,0\n4,0\n0,3\n0,0",
        "name,x,y\na,0,0\n,4,0\n,0,3",
        "Shapes\n\nPiece ID\tVertex\tY\tX\n1\t3\t3\t0\n1\t1\t0\t0\n1\t2\t0\t4",
    ],
)
def test_other_layouts_of_a_table(text):
    assert [part.outline.tolist() for part in read(text)[0].parts] == [[[0, 0], [4, 0], [0, 3]]]


def test_the_width_is_the_one_set_or_the_files_or_a_stated_choice():
    job, notes = read(sparrow(), width=7)
    assert (job.width, "the file's own is 10" in notes) == (7, True)
    job, notes = read("x,y\n0,0\n4,0\n0,3")
    assert (job.width, "one 3.2 wide was chosen" in notes) == (3.2, True)


def test_as_many_parts_as_the_limit_are_read():
    assert len(read(sparrow(demand=MOST_PARTS))[0].parts) == MOST_PARTS >= 500


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (sparrow(demand=10**8), "the limit is 1,000"),
        (sparrow(demand=1.5), "whole number"),
        (sparrow(demand=0), "no parts"),
        (sparrow(allowed_orientations="90"), "list of degrees"),
        (sparrow(shape={"type": "rectangle", "data": {"width": 11, "height": 12}}), "needs a sheet 11 wide"),
        (sparrow(shape={"type": "rectangle", "data": {"width": 1e7, "height": 1}}), "times as long"),
        (sparrow(shape={"type": "circle", "data": 1}), "is a 'circle'"),
        (esicup('<component idPolygon="p9"/>'), "polygon 'p9'"),
        ("part,x,y\na,0,0\na,4,4\na,4,0\na,0,4", "line 2: part 'a' is not a simple outline"),
        ("part,x,y,qty\na,0,0,2\na,4,0,3\na,0,4,", "line 3: .* another 'quantity'"),
        ("x,y\n0,0\n4,0\n0,3\n\n5,5\n9,5\n5,8", "line 6: .* may or may not start a new part"),
        ("part,x,z,w\na,0,0,0\na,4,0,0\na,0,3,0", "no column headed 'y'"),
        ("<graphml/>", "not <svg> or <nesting>"),
        ("Dear reader", "this is not SVG, DXF"),
    ],
    ids=range(14),
)
def test_mistakes_name_the_file_and_the_cause(text, expected):
    with pytest.raises(UserError, match=f"^file.*{expected}"):
        read(text)


@pytest.mark.parametrize("name", ["parts.csv", "parts.json", "parts.svg"])
def test_a_garbled_file_gives_sound_parts_or_a_user_error(name):
    whole, rng = Source.asset(f"examples/{name}").text(), random.Random(1)
    assert len(read(whole)[0].parts) >= 9
    for _ in range(60):
        place, junk = rng.randrange(len(whole)), rng.choice(["", "-", "0", "e99", " ", ",", "x", "null", "."])
        with suppress(UserError):
            job, _ = read(whole[:place] + junk + whole[place + rng.randrange(4) :])
            assert all(shapely.Polygon(pattern.outline, pattern.holes).is_valid for pattern in job.patterns)
