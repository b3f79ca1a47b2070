"""The manual's commands run, and its links lead somewhere."""

import re
import shlex
import shutil

import pytest
from support import LESSONS, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
OWN_TEST = "writing-a-scenario.md"  # Its commands need the script that it builds, which another test writes.
LAB = "## A lab"  # test_labs.py follows what comes after this.


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8").split(LAB)[0], re.M | re.S)


RUNNABLE = [page for page in PAGES if page.name != OWN_TEST and (blocks(page, "sh") or blocks(page, "python"))]


@pytest.mark.parametrize("page", RUNNABLE, ids=lambda page: page.name)
def test_the_commands_work(page, cli, tmp_path):
    shutil.copytree(ROOT / "assets", tmp_path / "assets", ignore=shutil.ignore_patterns("pictures"))
    for line in "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines():
        if words := shlex.split(line, comments=True):
            assert words[0] == "edu-ga", line
            status, _, complaint = cli(*words[1:])
            assert status == 0, f"{line}\n{complaint}"
    for program in blocks(page, "python"):
        exec(program, {})


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]+`", "code", page.read_text(encoding="utf-8"))  # a code span holds no link
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def test_every_lesson_is_in_the_readme_and_has_a_picture():
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    for name in LESSONS:
        assert f"`{name}`" in PAGES[0].read_text(encoding="utf-8")
        assert f"pictures/{name}.png" in manual
