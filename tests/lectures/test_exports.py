"""A lecture as a deck, a PDF and a clip, read back by other libraries."""

import io
import zipfile

import imageio.v3 as imageio
import pytest
from PIL import Image
from pptx import Presentation
from pypdf import PdfReader

import edu_ga

MARKUP = "<b>$x_1$ & =1+1</b>"
TALK = f"""# Talk
## {MARKUP}
{MARKUP} is **text**.
- [ ] No
- [x] Yes

> Wait for hands.
## Cross
`first-ga --at crossover --ask`
## Evolve
`first-ga --to 2 --play --duration 0.5`
## Photo
![](photo.png)
"""
TITLES = ["Talk", MARKUP, MARKUP, "Cross", "Cross", "Evolve", "Photo"]


@pytest.fixture
def export(tmp_path):
    (tmp_path / "talk.md").write_text(TALK)
    photo = Image.new("RGB", (40, 30), "red")
    photo.paste("blue", (0, 24, 40, 30))
    photo.save(tmp_path / "photo.png")
    return lambda suffix, **options: edu_ga.export(tmp_path / "talk.md", tmp_path / f"talk.{suffix}", **options)


def test_the_deck_has_real_text_and_notes(export):
    path = export("pptx", size="320x180", fps=4)
    slides = list(Presentation(path).slides)
    texts = [[shape.text_frame.text for shape in slide.shapes if shape.has_text_frame] for slide in slides]
    assert [slide.shapes.title.text for slide in slides] == TITLES
    assert texts[1][1:4] == [f"{MARKUP} is text.", "A   No", "B   Yes"] and "✓   Yes" in texts[2]
    assert slides[1].notes_slide.notes_text_frame.text == "Wait for hands."
    assert not any("child has" in text for text in texts[3]) and any("child has" in text for text in texts[4])
    (clip,) = [shape.image.blob for shape in slides[5].shapes if hasattr(shape, "image")]
    assert Image.open(io.BytesIO(clip)).n_frames >= 3
    with zipfile.ZipFile(path) as archive:
        presentation = archive.read("ppt/presentation.xml").decode()
    assert "<p:notesMasterIdLst>" in presentation and "screen4x3" not in presentation


def test_the_pdf_has_a_page_a_click(export):
    pages = PdfReader(export("pdf")).pages
    assert [page.extract_text().startswith(title) for page, title in zip(pages, TITLES, strict=True)] == [True] * 7
    assert not any("Wait for hands" in page.extract_text() for page in pages)
    photo = pages[-1].images[0].image.convert("RGB")
    top, bottom = (photo.getpixel((20, y)) for y in (20, photo.height - 20))
    assert [*top, *bottom] == pytest.approx([255, 0, 0, 0, 0, 255], abs=4)


@pytest.mark.parametrize("suffix", ["gif", "mp4"])
def test_a_clip_ends_on_the_last_slide(export, suffix):
    path = export(suffix, size="256x144", fps=4, duration=8)
    *_, last = imageio.imiter(path, plugin="pillow" if suffix == "gif" else "FFMPEG")
    assert last[80, 128, :3].tolist() == pytest.approx([255, 0, 0], abs=12)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("export talk.md -o a.png", "Choose from: .pptx, .pdf"),
        ("export talk.md -o a.pdf --at 3", "--at does not apply"),
        ("export talk.md -o a.pdf --seed 3", "do not apply to a lecture"),
        ("export schedule --tour -o a.csv", "cannot be written as .csv"),
        ("play talk.md --at 9", "from 1 to 4"),
        ("play tlak.md", "Did you mean 'talk.md'"),
    ],
)
def test_what_does_not_apply_is_refused(cli, export, arguments, words):
    status, _, complaint = cli(*arguments.split())
    assert status == 2 and words in complaint
