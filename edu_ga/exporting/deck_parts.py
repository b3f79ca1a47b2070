"""What a deck needs of python-pptx: a widescreen file, and text that is placed and coloured as on our slides."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml.ns import qn
from pptx.util import Emu, Pt

from edu_ga.lecture.model import Block
from edu_ga.scene.box import Box
from edu_ga.scene.colours import Colour, Theme
from edu_ga.scene.fonts import printable

COVER_LAYOUT, BODY_LAYOUT, TITLE_LAYOUT = 0, 1, 5  # of python-pptx's template
EMU = 9525  # in one unit of a 1280 × 720 scene, which makes a slide 13.33 × 7.5 inches
POINTS = 0.8  # for a font's size in units. It would be 0.75, but the deck's font is the narrower.


def inches(box: Box) -> list[Emu]:
    return [Emu(round(side * EMU)) for side in box]


def _add_child(parent: Any, tag: str, attributes: dict[str, str]) -> Any:
    parent.append(child := parent.makeelement(qn(tag), attributes))
    return child


class Deck:
    def __init__(self, title: str, theme: Theme) -> None:
        """The template is 4:3. Its layouts are stretched too, for the slides that the lecturer adds."""
        self._deck: Any = Presentation()
        deck, self._theme = self._deck, theme
        stretch = 1280 * EMU / deck.slide_width
        deck.slide_width, deck.slide_height = Emu(1280 * EMU), Emu(720 * EMU)
        deck.element.sldSz.attrib.pop("type", None)
        shapes = [shape for page in (deck.slide_master, *deck.slide_layouts) for shape in page.placeholders]
        places = [(shape.left, shape.top, shape.width, shape.height) for shape in shapes]
        for shape, (left, top, width, height) in zip(shapes, places, strict=True):
            shape.left, shape.top = round(left * stretch), top
            shape.width, shape.height = round(width * stretch), height
        about = deck.core_properties
        about.title, about.author = printable(title)[:255], ""
        about.comments = about.last_modified_by = ""

    def _rgb(self, colour: Colour) -> RGBColor:
        return RGBColor(*self._theme.rgb(colour))  # type: ignore[no-untyped-call]

    def add_slide(self, layout: int) -> Any:
        slide = self._deck.slides.add_slide(self._deck.slide_layouts[layout])
        slide.background.fill.solid()
        slide.background.fill.fore_color.rgb = self._rgb("background")
        return slide

    def paint(self, shape: Any, fill: Colour, stroke: Colour) -> None:
        shape.fill.solid()
        shape.fill.fore_color.rgb, shape.line.color.rgb = self._rgb(fill), self._rgb(stroke)
        shape.shadow.inherit = False

    def write(
        self, shape: Any, box: Box, blocks: Sequence[Block], size: float, colour: Colour = "ink", *,
        strong: Colour = "accent", anchor: MSO_ANCHOR = MSO_ANCHOR.TOP, indent: float = 0, on: Any = None,
    ) -> Any:  # fmt: skip
        """Into a shape, or with None into a new text box `on` a slide. Returns the shape."""
        shape = on.shapes.add_textbox(*inches(box)) if shape is None else shape
        shape.left, shape.top, shape.width, shape.height = inches(box)
        text = shape.text_frame
        text.word_wrap, text.auto_size, text.vertical_anchor = True, MSO_AUTO_SIZE.NONE, anchor
        text.margin_left, text.margin_right, text.margin_top, text.margin_bottom = round(indent * EMU), 0, 0, 0
        for index, block in enumerate(blocks):
            paragraph = text.add_paragraph() if index else text.paragraphs[0]
            paragraph.alignment = PP_ALIGN.LEFT
            paragraph.space_before = Pt(0.3 * size * bool(index and not block.code))
            _set_bullet(paragraph, block, size)
            for span in block.spans:
                run = paragraph.add_run()
                run.text, run.font.size, run.font.bold = printable(span.text), Pt(round(size * POINTS)), span.strong
                run.font.color.rgb = self._rgb(strong if span.strong else colour)
                run.font.name = "Courier New" if block.code or span.code else None
        return shape

    def save(self, path: Path) -> None:
        """python-pptx leaves the notes master out of the presentation's own list, where Keynote looks for it."""
        deck = self._deck
        link = deck.part.relate_to(deck.part.notes_master_part, RELATIONSHIP_TYPE.NOTES_MASTER)
        masters = deck.element.makeelement(qn("p:notesMasterIdLst"), {})
        _add_child(masters, "p:notesMasterId", {qn("r:id"): link})
        deck.element.sldMasterIdLst.addnext(masters)
        deck.save(str(path))


def _set_bullet(paragraph: Any, block: Block, size: float) -> None:
    properties, hang = paragraph._p.get_or_add_pPr(), round(1.3 * size * EMU) * bool(block.bullet)
    properties.set("marL", str(hang * (1 + block.depth)))
    properties.set("indent", str(-hang))
    if block.bullet.endswith("."):
        first = min(max(int(block.bullet[:-1]), 1), 32767)
        _add_child(properties, "a:buAutoNum", {"type": "arabicPeriod", "startAt": str(first)})
    else:
        _add_child(properties, *(("a:buChar", {"char": block.bullet}) if block.bullet else ("a:buNone", {})))
