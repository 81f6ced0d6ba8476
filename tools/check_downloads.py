"""Check what is built beside the web pages: the PDF, the README, and the links to Colab."""

import os
import re
import subprocess
import sys
from pathlib import Path
from unittest.mock import patch

from fastcore.nbio import read_nb
from nbdev.processors import FilterDefaults
from pypdf import PdfReader

from tools import NBS, ROOT
from tools.references import HEADING, LINK, prose_of
from tools.site import SITE
from tools.site.boxes import STATEMENT
from tools.site.links import TAGGED
from tools.site.pdf import PAGES


def squeezed(text: str) -> str:
    return re.sub(r"\s", "", text).replace("’", "'")


def pdf_is_whole() -> None:
    """It has every chapter, statement, equation number, solution and figure, and no raw markup."""
    pdf = PdfReader(SITE / "download" / "lassodf.pdf")
    text = squeezed("".join(page.extract_text() for page in pdf.pages))
    prose = "\n\n".join(text for page in PAGES for text in prose_of(page))
    titles = [HEADING.match(prose_of(page)[0])[1] for page in PAGES]
    bookmarks = [item.title for item in pdf.outline if not isinstance(item, list)]
    assert list(map(squeezed, bookmarks)) == list(map(squeezed, titles)), bookmarks
    wanted = [*STATEMENT.findall(prose), *(f"({tag})" for tag in TAGGED.findall(prose))]
    assert not (missing := [name for name in wanted if squeezed(name) not in text]), missing
    assert text.count("Solution.") == prose.count("**Solution.**")
    figures = sum(len(list(SITE.glob(f"book/{page.stem}_files/*/*.png"))) for page in PAGES)
    assert sum(len(page.images) for page in pdf.pages) == figures > 0
    assert not (raw := re.findall(r".{0,20}(?:\$|:::|\{#|\]\(#|\\tag).{0,20}", text)), raw


def readme_is_in_step() -> None:
    def contents() -> dict[Path, bytes]:
        files = [ROOT / "README.md", *ROOT.glob("index_files/*/*")]
        return {file: file.read_bytes() for file in files}

    before = contents()
    subprocess.run([Path(sys.executable).with_name("nbdev-readme")], cwd=ROOT, check=True)
    assert contents() == before, "README.md was out of step. It has been written again: commit it."
    for _, target in LINK.findall((ROOT / "README.md").read_text(encoding="utf-8")):
        assert target.startswith("https:") or (ROOT / target.partition("#")[0]).is_file(), target


def chapters_open_in_colab() -> None:
    """But only if the build knows the repository's address."""

    def front_matter(repository: str) -> str:
        chapter = read_nb(NBS / "book" / "02_path.ipynb")
        with patch.dict(os.environ, GITHUB_REPOSITORY=repository):
            FilterDefaults()(chapter)
        return chapter.cells[0].source

    address = "colab.research.google.com/github/owner/lassodf/blob/main/nbs/book/02_path.ipynb"
    assert address in front_matter("owner/lassodf")
    assert "colab" not in front_matter("")


CHECKS = [pdf_is_whole, readme_is_in_step, chapters_open_in_colab]
