"""XML from strangers. A DOCTYPE is allowed, but nothing is fetched and no entity is expanded."""

import re
from xml.etree.ElementTree import Element, ParseError

from edu_ga.inputs.decoding import Undecodable

DEEPEST = 200

# Adobe Illustrator declares its namespaces as entities. They say nothing about the drawing, so they are dropped.
_NAMESPACE_ENTITY = re.compile(r"""<!ENTITY\s+ns_\w+\s+"[^"<>&\n]*"\s*>""")
_NAMESPACE_USE = re.compile(r'"&(ns_\w+);"')


def declared_encoding(data: bytes) -> str:
    """The encoding that an XML declaration in ASCII names, if it can be right."""
    found = re.match(rb"""\s*<\?xml[^>]{0,80}encoding\s*=\s*["']([\w.-]+)["']""", data[:200])
    name = found[1].decode().lower().replace("_", "-") if found else ""
    if name in ("shift-jis", "sjis", "windows-31j"):
        return "cp932"  # what Windows means by Shift-JIS
    return name if name.startswith(("iso-", "windows-", "euc-", "gb", "big5", "koi8", "latin")) else ""


def parse_xml(text: str) -> Element:
    """The root element, with namespaces taken off the tags. Attributes keep theirs."""
    from defusedxml import DefusedXmlException, ElementTree

    blank_lines = text[: len(text) - len(text.lstrip())].count("\n")
    text = _NAMESPACE_USE.sub(r'"urn:\1"', _NAMESPACE_ENTITY.sub("", text.lstrip()))
    try:
        root: Element = ElementTree.fromstring(text)
    except DefusedXmlException as error:
        line = blank_lines + text.count("\n", 0, max(0, text.find("<!ENTITY"))) + 1
        raise Undecodable(
            "XML entities are never expanded. Save the file without <!ENTITY> lines.", line
        ) from error
    except ParseError as error:
        cause = str(error).partition(": line")[0]
        line = blank_lines + error.position[0]
        raise Undecodable(
            f"this is not well-formed XML ({cause}). Correct it, or export it again.", line
        ) from error
    level = [root]
    for _ in range(DEEPEST):
        for element in level:
            element.tag = element.tag.rpartition("}")[2]
        level = [child for element in level for child in element]
    if level:
        raise Undecodable(f"elements are nested more than {DEEPEST} deep. Ungroup them.")
    return root
