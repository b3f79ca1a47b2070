"""Lays a moment out as a scene: header, stage, strip, side panels and caption."""

from dataclasses import dataclass, replace

from edu_ga.errors import unknown
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour
from edu_ga.scene.fonts import largest_size, text_width
from edu_ga.scene.shapes import Scene
from edu_ga.story.clicks import Goto, Show
from edu_ga.story.code_panel import side_panels
from edu_ga.story.glossary import GLOSSARY, Glossary
from edu_ga.story.model import Moment, Panel, Path
from edu_ga.story.paths import Tree

MARGIN = 20
GAP = 10
HEADER = 54
CAPTION = 66
STRIP = 76


@dataclass(frozen=True)
class Framing:
    """What goes into the picture besides the moment itself."""

    controls: float = 0  # the height left free at the bottom
    captions: bool = True
    side: str | None = None  # a side panel to bring into view
    only: str | None = None  # show just this panel: "stage" or a side panel's name. "ancestry" is the family tree.
    title: str = ""  # in place of the recording's


def compose(tree: Tree, path: Path, size: tuple[float, float], framing: Framing) -> Scene:
    if framing.only == "ancestry" and tree.story.ancestry:
        return compose(*tree.ancestry(path), size, replace(framing, only=None))
    scene = Scene(*size, [])
    canvas, moment = Canvas(scene.shapes), tree.moment(path)
    page = Box(0, 0, *size).trim(MARGIN, 0, MARGIN, framing.controls)
    header, rest = page.cut_top(HEADER)
    body, caption = rest.cut_top(rest.h - (CAPTION if framing.captions else MARGIN))
    placed, hidden = _arrange(moment, side_panels(moment, len(path)), body, framing)
    for slot, (_, box) in enumerate(placed):
        canvas.rect(
            f"card{slot}@{box.x:.0f},{box.y:.0f},{box.w:.0f},{box.h:.0f}", box, 10, fill="panel", stroke="border"
        )
    _header(canvas.scope("header"), header, tree, path, framing.title or tree.story.recording.title)
    for slot, (panel, box) in enumerate(placed):
        scene.regions[panel.name] = box
        following = hidden[0] if hidden and framing.controls and slot == len(placed) - 1 else None
        if following and following.name == GLOSSARY and not _has_room_for_link(panel, box):
            following = None
        draw_panel(canvas.scope(panel.name), box, panel, following)
    if framing.captions:
        warning = moment.warning() if moment.warning else ""
        text, colour = f"{warning} {moment.caption}".strip(), "bad" if warning else "ink"
        draw_caption(canvas, caption.trim(top=9, bottom=3), text, moment.glossary, colour, bool(framing.controls))
    return scene


def _has_room_for_link(panel: Panel, box: Box) -> bool:
    return not panel.headline and text_width(f"{panel.title}   {GLOSSARY} ›", 14) <= box.w - 28


def draw_caption(
    canvas: Canvas, box: Box, text: str, glossary: Glossary | None, colour: Colour = "ink", underlined: bool = False
) -> float:
    """A caption, with the glossary's terms in it defined on hover. Returns the height used."""
    first = len(canvas.shapes)
    height = canvas.paragraph("caption", box, text, 20, colour)
    if not glossary:
        return height
    lines, offset, seen = canvas.shapes[first:], 0, set()
    mentions = glossary.mentions(" ".join(line.text for line in lines))
    for line in lines:
        for term, start, stop in mentions:
            if start < offset + len(line.text) and stop > offset:
                left, right = (
                    line.x + text_width(line.text[: max(0, end - offset)], line.h) for end in (start, stop)
                )
                area, key = (
                    Box(left, line.y - 0.6 * line.h, right - left, 1.2 * line.h),
                    f"caption.term{offset}.{start}",
                )
                canvas.rect(key, area, tip=glossary.definition(term))
                if underlined and term not in seen:
                    canvas.line(f"{key}.{term}", [(left, area.bottom), (right, area.bottom)], "faint", dash=True)
                seen.add(term)
        offset += len(line.text) + 1
    return height


def draw_panel(canvas: Canvas, box: Box, panel: Panel, following: Panel | None = None) -> None:
    """A panel's title and contents. With `following`, a link that shows that panel in its place."""
    low = box.h <= STRIP
    inner = box.trim(14, 6 if low else 10, 14, 9 if low else 12)
    y, taken = inner.y + 11, 0.0
    if following:
        taken = canvas.text(
            "more", (inner.right, y), f"{following.name} ›", colour="accent", align="right",
            action=Show(following.name), tip=f"Show the {following.name} panel (Tab)",
        )  # fmt: skip
    elif panel.headline:
        size = 19 if box.w > 500 else 15
        taken = canvas.text(
            "headline", (inner.right, y), panel.headline, size, align="right", face="bold", within=inner.w
        )
    size = 16 if not low and text_width(panel.title, 16) < inner.w - taken - 12 else 14
    canvas.text("title", (inner.x, y), panel.title, size, "muted", within=inner.w - taken - 10)
    titled = panel.title or panel.headline or following
    panel.draw(canvas.scope("in"), inner.trim(top=(24 if low else 30) if titled else 0))


def _arrange(
    moment: Moment, side: list[Panel], body: Box, framing: Framing
) -> tuple[list[tuple[Panel, Box]], list[Panel]]:
    """Each shown panel with its box, and the side panels left out, the next in turn first."""
    named = {panel.name: panel for panel in side}
    if framing.only:
        named["stage"] = moment.stage
        if framing.only not in named:
            raise unknown("panel", framing.only, named)
        return [(named[framing.only], body)], []
    spare = side[1:]
    turn = next((index for index, panel in enumerate(spare) if panel.name == framing.side), 0)
    spare = spare[turn:] + spare[:turn]
    shown, hidden = side[:1] + spare[:1], spare[1:]
    if framing.side != GLOSSARY and shown and shown[-1].name == GLOSSARY:
        shown.pop()
    stage_width = body.w - GAP - min(max(0.31 * body.w, 318), 460) if shown else body.w
    wide = moment.stage.wants > stage_width - 28
    placed = []
    if moment.strip and (wide or moment.strip.wants > stage_width - 28):
        body, strip = body.cut_top(body.h - STRIP - GAP, GAP)
        placed.append((moment.strip, strip))
    if wide and shown:
        stage, rest = body.cut_top(body.h - (200 if moment.code else 180) - GAP, GAP)
        boxes = rest.columns(len(shown), GAP)
    else:
        stage, rest = body.cut_left(stage_width, GAP)
        boxes = rest.rows(len(shown), GAP)
    if moment.strip and not placed:
        stage, strip = stage.cut_top(stage.h - STRIP - GAP, GAP)
        placed.append((moment.strip, strip))
    return [(moment.stage, stage), *placed, *zip(shown, boxes, strict=True)], hidden


def _header(canvas: Canvas, box: Box, tree: Tree, path: Path, title: str) -> None:
    """The title, and a breadcrumb from the right that drops its outer steps when it runs out of room."""
    y = box.cy + 1
    room = max(box.w * 0.62, box.w - text_width(tree.heading(path), 17) - 30 if len(path) == 1 else 0)
    size = max(17, largest_size([title], room, 23, "bold"))
    left = box.x + 24 + canvas.text("title", (box.x, y), title, size, face="bold", within=room)
    x = box.right
    for depth in range(len(path), 0, -1):
        last = depth == len(path)
        label = tree.heading(path) if last else tree.moment(path[:depth]).label
        label += "" if last else "  ›  "
        if not last and x - text_width(label, 17) < left + 30:
            canvas.text("more", (x, y), "…  ›  ", 17, "muted", align="right", action=Goto(path[:depth]))
            break
        colour, action = ("ink", None) if last else ("muted", Goto(path[:depth]))
        x -= canvas.text(f"crumb{depth}", (x, y), label, 17, colour, align="right", within=x - left, action=action)
