"""DXF drawings, as text or binary, read by ezdxf. The model space is taken as seen from above."""

import io
import logging
import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from edu_ga.errors import UserError
from edu_ga.inputs.source import Source
from edu_ga.topics.nesting.model import Job
from edu_ga.topics.nesting.readers.drawing import job_of
from edu_ga.topics.nesting.readers.patterns import Note
from edu_ga.topics.nesting.readers.strokes import FLATNESS, MOST_ELEMENTS, Drawing

_BINARY = b"AutoCAD Binary DXF"
_START = re.compile(rb"\W*(999\s*[\r\n][^\r\n]*\s+)*0\s+SECTION\s", re.IGNORECASE)
_CURVES = {"LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE", "SOLID", "TRACE"}
_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_DEEPEST = 32  # blocks within blocks


def is_dxf(source: Source) -> bool:
    if re.match(rb"AC10\d\d\0", source.data):
        raise source.error("this is a DWG drawing. Save it as DXF.")
    return source.data.startswith(_BINARY) or bool(_START.match(source.data[:8000].replace(b"\0", b"")))


def read_dxf(source: Source, note: Note) -> Job:
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    drawing = Drawing(source)
    try:
        document, drawing.unit = _document(source)
        drawing.skipped["paper-space object"] = sum(
            entity.dxftype() != "VIEWPORT" for page in document.layouts if page.is_any_paperspace for entity in page
        )
        hidden = {layer.dxf.name.lower() for layer in document.layers if layer.is_off() or layer.is_frozen()}
        if _written_out(document.modelspace(), {}, 0) > MOST_ELEMENTS:
            raise source.error(
                f"the drawing has over {MOST_ELEMENTS:,} objects, or a block in itself. Simplify it."
            )
        _collect(document.modelspace(), "", hidden, drawing)
    except UserError:
        raise
    except Exception as error:  # On a damaged file ezdxf raises errors of every kind.
        cause = " ".join(str(error).split())[:100].rstrip(".") or "it ends too soon"
        raise source.error(f"this DXF is damaged ({cause}). Export it again.") from error
    return job_of(drawing, note)


def _document(source: Source) -> tuple[Any, str]:
    """The drawing, and its unit if it states one. Without a header, ezdxf would say metres."""
    from ezdxf.document import Drawing as Document
    from ezdxf.lldxf.tagger import binary_tags_loader

    if source.data.startswith(_BINARY):
        document = Document.load(binary_tags_loader(source.data))
    else:
        document = Document.read(io.StringIO("\n".join(map(str.rstrip, _text(source).lstrip("\n").split("\n")))))
    stated = b"$INSUNITS" in source.data.replace(b"\0", b"")
    return document, _UNITS.get(document.units, "") if stated else ""


def _text(source: Source) -> str:
    """Old files name their code page. Only the names of layers and blocks depend on it."""
    try:
        return source.text()
    except UserError:
        page = re.search(rb"ANSI_(\d+)", source.data, re.IGNORECASE)
        return source.data.decode(f"cp{page[1].decode()}" if page else "cp1252", "replace").replace("\r\n", "\n")


def _written_out(entities: Iterable[Any], known: dict[str, float], depth: int) -> float:
    """How many objects there are once every block is copied in, counted without copying any."""
    total = 0.0
    for entity in entities:
        total += 1
        if entity.dxftype() == "INSERT":
            name = entity.dxf.name
            if name not in known:
                known[name] = np.inf  # until it is counted, which catches a block that holds itself
                if depth < _DEEPEST:
                    known[name] = _written_out(entity.block() or (), known, depth + 1)
            total += max(1, entity.mcount) * (known[name] + 1)
    return total


def _collect(entities: Iterable[Any], block: str, hidden: set[str], drawing: Drawing) -> None:
    from ezdxf.lldxf.encoding import decode_dxf_unicode

    for entity in entities:
        kind, layer = (
            entity.dxftype(),
            entity.dxf.get("layer", "0") if hasattr(entity, "graphic_properties") else "0",
        )
        name = block or ("" if layer == "0" else decode_dxf_unicode(layer))
        if layer.lower() in hidden or (kind in _CURVES and entity.dxf.invisible):
            drawing.skipped["hidden object"] += 1
        elif kind == "INSERT" and entity.block() is not None:
            called = name if entity.dxf.name.startswith("*") else decode_dxf_unicode(entity.dxf.name)
            for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                inner = copy.virtual_entities(
                    skipped_entity_callback=lambda lost, _: drawing.skipped.update([f"{lost.dxftype()} object"])
                )
                _collect(inner, called, hidden, drawing)
        elif kind in _CURVES and not (kind == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh)):
            drawing.add(name, _points(entity), closable=kind.endswith("POLYLINE"))
        else:
            drawing.skipped[f"{kind} object"] += 1


def _points(entity: Any) -> Any:
    from ezdxf.path import make_path

    path = make_path(entity)
    controls = np.array([(point.x, point.y) for point in path.control_vertices()]).reshape(-1, 2)
    if not path.has_curves or not np.isfinite(controls).all():
        return controls
    size = max(
        np.ptp([point.xyz for point in path.control_vertices()], axis=0).max(), 1e-6 * np.abs(controls).max()
    )
    return np.array([(point.x, point.y) for point in path.flattening(FLATNESS * size or 1, segments=2)])
