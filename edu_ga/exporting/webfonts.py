"""The scene's fonts for a browser: only the letters in use, inside the file."""

import base64
import io
from collections.abc import Iterable

from fontTools import subset  # type: ignore[import-untyped]
from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

from edu_ga.scene.fonts import Face, font_file

_STYLES: dict[Face, str] = {
    "sans": 'font-family:"DejaVu Sans"',
    "bold": 'font-family:"DejaVu Sans";font-weight:700',
    "mono": 'font-family:"DejaVu Sans Mono"',
}


def font_rules(texts: Iterable[tuple[Face, str]]) -> str:
    """CSS that embeds what these texts need."""
    letters: dict[Face, set[str]] = {}
    for face, text in texts:
        letters.setdefault(face, set()).update(text)
    return "".join(
        f"@font-face{{{_STYLES[face]};src:url(data:font/woff;base64,{_woff(face, ''.join(used))})}}\n"
        for face, used in letters.items()
    )


def _woff(face: Face, letters: str) -> str:
    options = subset.Options(hinting=False, legacy_kern=True, name_IDs=[0, 1, 2, 13])  # 0 and 13: the licence
    options.drop_tables += ["GSUB", "GPOS", "GDEF", "MATH", "FFTM"]
    subsetter, stream = subset.Subsetter(options), io.BytesIO()
    subsetter.populate(text=letters)
    with TTFont(font_file(face), recalcBBoxes=False, recalcTimestamp=False, lazy=True) as font:
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(stream)
    return base64.b64encode(stream.getvalue()).decode()
