"""Join the chapters that nbdev has processed into one notebook, which Quarto prints with Typst."""

import json
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from fastcore.nbio import mk_cell, new_nb, read_nb, write_nb

from tools import NBS, ROOT, notebooks
from tools.lock import settings
from tools.references import LINK
from tools.site.boxes import FOLD

HERE = Path(__file__).parent
BACK_MATTER = [NBS / "reference" / f"{name}.ipynb" for name in ("notation", "results", "sources")]
PAGES = [*notebooks(NBS / "book"), *BACK_MATTER]
FRONT = {
    "title": "The degrees of freedom of the lasso",
    "subtitle": f"The book of lassodf {settings()['version']}",
    "from": "markdown-fancy_lists",
    "tbl-colwidths": False,
    "html-table-processing": "none",  # which would drop the lines above a result's table
    "syntax-highlighting": "idiomatic",  # Typst's own, so that its rules for code apply
    "filters": ["print.lua"],
    "format": {"typst": {"template-partials": ["typst-show.typ"], "papersize": "a4"}},
}


def in_one_document(prose: str, page: Path) -> str:
    """Prefix each anchor with its page's name. A link out of the book keeps only its text."""

    def convert(link: re.Match[str]) -> str:
        file, _, anchor = link[2].partition("#")
        if file.startswith("https:"):
            return link[0]
        target = (page.parent / (file or page.name)).resolve()
        return f"[{link[1]}](#at-{target.stem}-{anchor})" if target in PAGES else link[1]

    prose = re.sub(r"\{#(?=\w)", f"{{#at-{page.stem}-", prose.replace("{.quarto-xref}", ""))
    return LINK.sub(convert, prose).replace(FOLD, "**Solution.**")


def cells_of(page: Path) -> list[Any]:
    front, *cells = read_nb(ROOT / "_proc" / page.relative_to(NBS)).cells
    title = json.loads(front.source.strip("-"))["title"]
    for cell in cells:
        cell.id = f"{page.stem}-{cell.id}"
        if cell.cell_type == "markdown":
            cell.source = in_one_document(cell.source, page)
    return [mk_cell(f"# {title} {{#at-{page.stem}-}}", "markdown"), *cells]


def write_pdf(file: Path) -> None:
    cells = [mk_cell(f"---\n{json.dumps(FRONT)}\n---", "raw")]
    cells += [cell for page in PAGES for cell in cells_of(page)]
    with tempfile.TemporaryDirectory() as folder:
        write_nb(new_nb(cells, read_nb(PAGES[0]).metadata), Path(folder, "book.ipynb"))
        for name in "print.lua", "typst-show.typ":
            shutil.copy(HERE / name, folder)
        command = ["quarto", "render", "book.ipynb", "--log-level", "warning"]
        subprocess.run(command, cwd=folder, check=True)
        shutil.move(Path(folder, "book.pdf"), file)
