"""From bytes to text, for files that do not say which encoding they are in."""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a spreadsheet or a zip archive. Save the sheet as CSV, or unpack the archive",
    b"\xd0\xcf\x11\xe0": "an Excel or Word document. Save the table as CSV",
    b"\x1f\x8b": "a gzip archive. Unpack it first",
    b"%PDF-": "a PDF. Export the data from the program that made it",
    b"\x89PNG": "a picture. Export the data from the program that made it",
    b"\xff\xd8\xff": "a picture. Export the data from the program that made it",
}
_SAMPLE = 200_000  # characters that are weighed when two code pages both fit

# What is rare in text that is really in each code page, and common when the other is mistaken for it.
_ODD = {
    "cp1252": re.compile(
        r"[‚ƒ†‡ˆ‰‹›˜¤¦¨¬¯¸]|[^\x00-\x7f\xa0]{3}|[a-zß-ÿ][À-ÖØ-ÞŠŒŽ]|[ŠŒŽšœžŸ][^\w\s,;\"']"
        r"|[•–—‘’“”][•–—‘’“”™€]|[‘’“”•–—™][À-ÖØ-ÿŠŒŽšœžŸ¡-¿@\[\\\]^_`{|}~]|[ŠŒŽ][A-Z¡-ÿ]|[‘’“”•–—][A-Za-z][‘’“•—ŠŒŽ]"
        r"|(?<![^\s,;\"])[’”•—][A-Za-z](?![A-Za-z])|(?<![^\s,;\"])[‘“–][A-Za-z]\d*(?![^,;\t\r\n])"
    ),
    "cp932": re.compile(
        r"[\x80\ue000-\uf8ff]|(?<![｡-ﾟ])[｡-ﾟ](?![｡-ﾟ])|[A-Za-z][｡-ﾟ]|[｡-ﾟ][a-z]"
        r"|[a-z][一-鿿](?![一-鿿ぁ-ヿ])|(?<![一-鿿ぁ-ヿ])[一-鿿][a-z]"
    ),
}


class Undecodable(ValueError):
    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


def decode(data: bytes, declared: str = "") -> str:
    """The text, with "\\n" for every line ending. `declared` is trusted for what is not Unicode."""
    for signature, what in _NOT_TEXT.items():
        if data.startswith(signature):
            raise Undecodable(f"this is {what}.")
    text = _decoded(data, declared).lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        raise Undecodable("this is not a text file. Export the data as text from the program that made it.")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def is_guessed(data: bytes, declared: str = "") -> bool:
    """Whether nothing but the look of the text says which code page it is in."""
    return not _marked(data) and all(_attempt(data, known) is None for known in ("utf-8", declared) if known)


def _decoded(data: bytes, declared: str) -> str:
    if marked := _marked(data):
        text = _attempt(data, marked)
        if text is None:
            raise Undecodable("the file is cut short, damaged or not text. Save it again as UTF-8.")
        return text
    for encoding in ("utf-8", declared):
        if encoding and (text := _attempt(data, encoding)) is not None:
            return text
    return data.decode("latin-1") if b"\0" in data else _legacy(data)


def _marked(data: bytes) -> str:
    """The encoding that a byte-order mark names, or that the zero bytes of UTF-16 give away."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) / 20, 3 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except (ValueError, LookupError):
        return None


def _legacy(data: bytes) -> str:
    """Windows-1252 or Shift-JIS, whichever reads more like writing.

    Statistical detectors need sentences; a table may hold one accented name, so this looks at its spelling.
    """
    lines = enumerate(data.splitlines(), 1)
    line, first = next((line, text) for line, text in lines if _attempt(text, "utf-8") is None)
    if _mostly_utf8(data):
        raise Undecodable("this line is not UTF-8, though others are. Retype it, and save the file as UTF-8.", line)
    readings = {encoding: text for encoding in _ODD if (text := _attempt(data, encoding)) is not None}
    oddness = {encoding: _oddness(text[:_SAMPLE], encoding) for encoding, text in readings.items()}
    likeliest = [encoding for encoding in readings if oddness[encoding] == min(oddness.values())]
    if len(likeliest) == 1 and oddness[likeliest[0]] < 0.3:
        return readings[likeliest[0]]
    if len(likeliest) == 2:
        western, japanese = (first.decode(encoding, "replace").strip()[:30] for encoding in likeliest)
        raise Undecodable(f"this could be '{western}' or '{japanese}'. Save the file as UTF-8.", line)
    raise Undecodable("this is not Unicode, Windows-1252 or Shift-JIS text. Save the file as UTF-8.", line)


def _mostly_utf8(data: bytes) -> bool:
    """Whether files in two encodings seem to have been joined."""
    text = data[:_SAMPLE].decode("utf-8", "replace")
    foreign = [line for line in text.splitlines() if not line.isascii()]
    whole = sum("\ufffd" not in line for line in foreign)
    return whole > 0 and 2 * whole >= len(foreign)


def _oddness(text: str, encoding: str) -> float:
    """Odd spellings for each character beyond ASCII."""
    foreign = re.findall(r"[^\x00-\x7f]", text)
    odd: float = len(_ODD[encoding].findall(text))
    if encoding == "cp932":  # Accented letters are the first bytes of the rarest kanji.
        odd += sum(letter.encode(encoding)[0] >= 0xE0 for letter in foreign) / 4
    return odd / max(1, len(foreign))
