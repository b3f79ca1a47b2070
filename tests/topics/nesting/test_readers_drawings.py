import io
import math

import ezdxf
import numpy as np
import pytest

from edu_ga.errors import UserError
from edu_ga.inputs.source import Source
from edu_ga.topics.nesting.readers import read_job

BOX = '<rect width="20" height="10"/>'
CORNERS = [(0, 0), (20, 0), (20, 10), (0, 10)]


def read(data):
    notes = []
    return read_job(Source("file", data), notes.append), " ".join(notes)


def svg(body, page=""):
    return read(f"<svg {page}>{body}</svg>".encode())


def dxf(document, form="asc"):
    saved = io.BytesIO() if form == "bin" else io.StringIO()
    document.write(saved, form)
    return read(saved.getvalue() if form == "bin" else document.encode(saved.getvalue()))


def areas(job):
    return pytest.approx([part.area for part in job.parts], rel=3e-3)


@pytest.mark.parametrize(
    ("page", "size", "unit"),
    [
        ("", [20, 10], "px"),
        ('width="100mm" height="50mm" viewBox="5 5 200 100"', [10, 5], "mm"),
        ('width="10cm" viewBox="0,0,100,50"', [2, 1], "cm"),
        ('width="100%" height="100%" viewBox="0 0 50 50"', [20, 10], "px"),
        ('width="2in" height="2in"', [20 / 96, 10 / 96], "in"),
        ('width="200" height="100" viewBox="0 0 100 100"', [20, 10], "px"),
        ('width="200" height="100" viewBox="0 0 100 100" preserveAspectRatio="none"', [40, 10], "px"),
    ],
)
def test_svg_units_and_view_boxes(page, size, unit):
    job, _ = svg(BOX, page)
    assert (np.ptp(job.parts[0].outline, axis=0).tolist(), job.unit) == (pytest.approx(size), unit)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('<circle r="10"/>', [100 * math.pi]),
        ('<ellipse rx="10" ry="5" transform="skewX(40) rotate(30)"/>', [50 * math.pi]),
        ('<rect width="20" height="10" rx="2"/>', [200 - 4 * (4 - math.pi)]),
        ('<rect width="1in" height="10%"/>', [96 * 100]),
        ('<path d="M0 0a10 10 0 0110 10H0z"/>', [25 * math.pi]),
        ('<path d="M0 0Q10 30 20 0z"/>', [200]),
        ('<path d="M0 0C0 10 10 10 10 0z"/>', [60]),
        ('<path d="M0 0h9v9h-9zm20 0h4v4h-4z"/>', [81, 16]),
        ('<path d="M0 0h9v9h-9zM1 1h7v7h-7zM3 3h2v2h-2z"/>', [32, 4]),
        ('<path d="M0 0h9v9"/>', [40.5]),
        ('<path fill="none" d="M0 0h9v9"/><line x1="0" y1="0" x2="9" y2="9.0001"/>', [40.5]),
        (f'<g transform="scale(2)"><g transform="translate(5) scale(1 3)">{BOX}</g></g>', [2400]),
        (f'<svg x="9" width="50" height="50" viewBox="0 0 100 100">{BOX}</svg>', [50]),
        (f'<defs><g id="a">{BOX}</g></defs><use href="#a"/><use href="#a" x="30"/>', [200, 200]),
        (f'<symbol id="a" viewBox="0 0 20 10">{BOX}</symbol><use href="#a" width="40" height="20"/>', [800]),
        (f'{BOX}<marker><circle r="90"/></marker><clipPath><circle r="90"/></clipPath>', [200]),
        (f'{BOX}<circle cx="8" cy="5" r="2"/><circle cx="12" cy="5" r="2"/>', [200 - 8 * math.pi]),
    ],
)
def test_svg_shapes_have_their_true_areas(body, expected):
    assert expected == areas(svg(body)[0])


def test_svg_parts_are_not_mirrored():
    job, _ = svg('<polygon points="0,0 0,9 4,9"/>')  # on the page, the right angle is at the bottom left
    assert sorted(job.parts[0].outline.tolist()) == [[0, 0], [0, 9], [4, 0]]


@pytest.mark.parametrize(
    ("extra", "said"),
    [
        ("<text>A</text><image/>", "Skipped 1 text and 1 picture"),
        ('<style>.off, b {display: none}</style><g class="off"><circle r="90"/></g>', "1 hidden element"),
        ('<path fill="none" d="M50 0h9v9"/>', "1 open line"),
        ('<polygon points="50,0 59,9 59,0 50,9"/>', "1 flat or self-crossing outline"),
        ('<rect width="100%" height="100%" fill="white"/>', "1 page background"),
        ('<use href="other.svg#a"/>', "1 broken link"),
        (BOX, "1 repeated outline"),
    ],
)
def test_whatever_an_svg_skips_is_reported(extra, said):
    job, notes = svg(extra + BOX)
    assert ([part.area for part in job.parts], said in notes) == ([200], True)


def test_the_sheet_is_a_named_or_a_plainly_larger_rectangle():
    parts = "".join(f'<rect x="{11 * n}" y="1" width="10" height="28"/>' for n in range(6))
    for sheet in (
        'id="Sheet" y="90" width="9" height="30"',
        'y="90" width="70" height="30"',
        'width="70" height="30"',
    ):
        job, _ = svg(f"<rect {sheet}/>{parts}")
        assert (job.width, len(job.parts), len(job.patterns)) == (30, 6, 1)
    assert len(svg(f'<rect id="part" y="90" width="70" height="30"/>{parts}')[0].parts) == 7


def test_an_illustrator_file_is_read_without_expanding_its_entities():
    head = '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY ns_svg "http://www.w3.org/2000/svg">]>'
    assert read(f'{head}<svg xmlns="&ns_svg;">{BOX}</svg>'.encode())[0].parts[0].area == 200


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('<g id="a"><use href="#a"/></g>', "copies itself"),
        (
            "".join(f"<g id='a{n + 1}'>" + f"<use href='#a{n}'/>" * 2 + "</g>" for n in range(30)),
            "over 100,000 elements",
        ),
        ('<path id="bad" d="M0 0 L5"/>', "<path id='bad'>"),
        ('<path d="M0 0 L5 0 L5 5 X 3 3 z"/>', "'X' is no path command"),
        ('<rect width="2,5" height="1"/>', "'2,5' is not a length"),
        (f'<g transform="shrink(2)">{BOX}</g>', "not a transform"),
        ("<text>only words</text>", "no parts.*1 text"),
    ],
)
def test_a_broken_svg_is_refused(body, expected):
    with pytest.raises(UserError, match=expected):
        svg(body)


@pytest.mark.parametrize(("version", "form"), [("R12", "asc"), ("R2018", "asc"), ("R2018", "bin")])
def test_loose_dxf_lines_and_arcs_are_joined(version, form):
    document = ezdxf.new(version, units=1 if version == "R12" else 4)
    space = document.modelspace()
    space.add_arc((20, 5), 5, -90, 90, dxfattribs={"layer": "長穴"})
    space.add_line((20.0005, 0), (0, 0))
    space.add_line((0, 0), (20, 0))
    space.add_circle((10, 5), 2)
    space.add_line((0, 10), (20, 10))
    space.add_arc((0, 5), 5, -90, 90, dxfattribs={"extrusion": (0, 0, -1)})  # mirrored, as CAD programs do it
    space.add_line((0, 10), (-7, 30))
    space.add_text("slot")
    job, notes = dxf(document, form)
    assert areas(job) == [200 + 21 * math.pi]
    assert (job.parts[0].name, job.unit) == ("長穴", "" if version == "R12" else "mm")
    assert all(said in notes for said in ("1 open line", "1 repeated line", "1 TEXT object"))


def test_dxf_polylines_curves_and_blocks():
    document = ezdxf.new()
    space = document.modelspace()
    space.add_lwpolyline([*CORNERS, CORNERS[0]])
    space.add_polyline2d([(x + 30, y) for x, y in CORNERS])
    space.add_lwpolyline([(60, 0, 1), (70, 0, 1)], "xyb", close=True)
    space.add_ellipse((90, 0), (10, 0), 0.5)
    space.add_open_spline([(110, 0), (110, 10), (120, 10), (120, 0)])
    space.add_line((110, 0), (120, 0))
    document.blocks.new("tile").add_lwpolyline(CORNERS, close=True)
    space.add_blockref("tile", (0, 50), {"xscale": -2, "rotation": 90}).grid((1, 2), (0, 60))
    document.layers.add("off").off()
    space.add_circle((0, 0), 500, {"layer": "off"})
    space.add_lwpolyline([(0, -99), (300, -99), (300, -9), (0, -9)], close=True, dxfattribs={"layer": "SHEET"})
    job, notes = dxf(document)
    assert areas(job) == [200, 200, 25 * math.pi, 50 * math.pi, 60, 400, 400]
    assert (job.width, job.patterns[-1].name, job.patterns[-1].quantity) == (90, "tile", 2)
    assert "Closed 1 open outline" in notes
    assert "1 hidden object" in notes


def test_a_dxf_that_is_endless_or_cut_short_is_refused():
    document = ezdxf.new()
    document.modelspace().add_circle((0, 0), 5)
    saved = io.StringIO()
    document.write(saved)
    with pytest.raises(UserError, match="damaged"):
        read(saved.getvalue().partition("CIRCLE")[0].encode())
    document.blocks.new("loop").add_blockref("loop", (0, 0))
    document.modelspace().add_blockref("loop", (0, 0))
    with pytest.raises(UserError, match="block in itself"):
        dxf(document)
