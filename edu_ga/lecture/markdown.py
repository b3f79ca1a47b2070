"""Reads the slides of a Markdown file. See docs/lectures.md."""

import pathlib
import re
from collections.abc import Iterator
from dataclasses import replace
from unicodedata import normalize
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token

from edu_ga.lecture.model import Block, Mistakes, Option, Place, Slide, Span, Written
from edu_ga.scene.fonts import printable

MOST_OPTIONS = 6
_COMMENT = re.compile(r"\s*<!--((?!-->).)*-->\s*")
_TICK = re.compile(r"\[([ xX✓✔]?)\]\s+")
_RULE = re.compile(r"\s*[—–][—–-]*\s*")  # what a word processor makes of ---


def read_slides(text: str, file: pathlib.Path, mistakes: Mistakes) -> list[Slide]:
    """The title page, then the slides. A line that brings in another lecture is a slide of its own."""
    text = text.replace("\xa0", " ")
    lines = [
        "" if _COMMENT.fullmatch(line) else "---" if _RULE.fullmatch(line) else line for line in text.split("\n")
    ]
    lines = [re.sub(r"^(#{1,2})(?:\u3000|(?=[^\W\d]))", r"\1 ", line) for line in lines]
    # With HTML off it stays text; with underlined headings off, --- always divides a question from its answer.
    parser = MarkdownIt("commonmark", {"html": False}).disable("lheading")
    parser.validateLink = lambda url: True  # type: ignore[method-assign]  # No link is ever followed.
    reader = _Reader(file, mistakes)
    for token in parser.parse("\n".join(lines)):
        reader.take(token)
    return reader.slides


def is_inclusion(slide: Slide) -> bool:
    return bool(slide.shows and slide.shows.text.split()[:1] == ["lecture"])


def _lines(inline: Token) -> Iterator[list[Token]]:
    line: list[Token] = []
    for child in inline.children or ():
        if child.type in ("softbreak", "hardbreak"):
            yield line
            line = []
        elif child.type != "text" or child.content:
            line.append(child)
    yield line


def _spans(lines: list[list[Token]]) -> tuple[Span, ...]:
    """Emphasis of either kind is strong; a link is only its words."""
    spans, emphasis = list[Span](), 0
    for index, line in enumerate(lines):
        for token in [Token("text", "", 0, content=" ")] * bool(index) + line:
            if token.tag in ("strong", "em"):
                emphasis += token.nesting
            elif token.type != "image" and (text := printable(normalize("NFC", token.content))):
                look = emphasis > 0, token.type == "code_inline"
                spans.append(Span(spans.pop().text + text if spans and spans[-1][1:] == look else text, *look))
    return tuple(spans)


class _Reader:
    def __init__(self, file: pathlib.Path, mistakes: Mistakes) -> None:
        self.file, self.mistakes = file, mistakes
        self.slides = [Slide("", place=Place(file, 1))]
        self._heading, self._quotes, self._bullet, self._answering = "", 0, "", False
        self._lists = 0

    def take(self, token: Token) -> None:
        place = Place(self.file, token.map[0] + 1 if token.map else 0)
        match token.type:
            case "heading_open" | "heading_close":
                self._heading = token.tag if token.nesting > 0 else ""
            case "blockquote_open" | "blockquote_close":
                self._quotes += token.nesting
            case "bullet_list_open" | "bullet_list_close" | "ordered_list_open" | "ordered_list_close":
                self._lists += token.nesting
            case "list_item_open":
                self._bullet = f"{token.info}." if token.info else "•"
            case "hr" if not self._quotes:
                self._answering = len(self.slides) > 1
            case "fence" | "code_block":
                for line in token.content.rstrip("\n").split("\n"):
                    self._add(Block((Span(printable(line.expandtabs(4))),), code=True), place)
            case "inline":
                self._inline(token, place)

    def _change(self, **changes: object) -> None:
        self.slides[-1] = replace(self.slides[-1], **changes)  # type: ignore[arg-type]

    def _inline(self, token: Token, place: Place) -> None:
        lines = list(_lines(token))
        if self._heading in ("h1", "h2") and not self._quotes:
            title = Block(_spans(lines)).text.strip()
            if self._heading == "h1" and len(self.slides) == 1 and not self.slides[0].title:
                self._change(title=title, place=place)
            else:
                self.slides.append(Slide(title, place=place))
            self._answering = False
            return
        words: list[list[Token]] = []
        for offset, line in enumerate(lines):
            here = place._replace(line=place.line + offset)
            for image in (child for child in line if child.type == "image" and not self._quotes):
                self._show("picture", Written(unquote(str(image.attrs["src"])), here))
            if [child.type for child in line] == ["code_inline"] and not (
                self._quotes or self._heading or self._bullet
            ):
                self._show("shows", Written(" ".join(line[0].content.split()), here))
            else:
                words.append(line)
        spans = tuple(span._replace(strong=True) if self._heading else span for span in _spans(words))
        if Block(spans).text.strip():
            self._add(Block(spans, self._bullet, max(0, min(self._lists - 1, 3))), place)
        self._bullet = ""

    def _show(self, kind: str, written: Written) -> None:
        slide = self.slides[-1]
        if kind == "shows" and is_inclusion(included := Slide("", shows=written, place=written.place)):
            self.slides.append(included)
        elif is_inclusion(slide):
            self.mistakes.add(written.place, "this follows another lecture's slides. Start a slide for it with ##.")
        elif slide.shows or slide.picture:
            self.mistakes.add(written.place, "a slide shows one thing. Start another for this with ##.")
        else:
            self._change(**{kind: written})

    def _add(self, block: Block, place: Place) -> None:
        slide = self.slides[-1]
        if is_inclusion(slide):  # What is written under it belongs to the heading above it.
            waiting = self.slides.pop()
            self._add(block, place)
            self.slides.append(waiting)
        elif self._quotes:
            self._change(notes=f"{slide.notes}\n{block.line}".lstrip("\n"))
        elif block.bullet and (tick := _TICK.match(block.text)):
            if len(slide.options) == MOST_OPTIONS:
                self.mistakes.add(place, f"a question has at most {MOST_OPTIONS} options. Leave some out.")
            self._change(options=(*slide.options, Option(block.text[tick.end() :], bool(tick[1].strip()))))
        elif self._answering:
            self._change(answer=(*slide.answer, block))
        else:
            self._change(words=(*slide.words, block))
