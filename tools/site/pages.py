"""nbdev's processor for the website: a notebook in plain Markdown becomes a page for Quarto."""

import json
import os
import re
from pathlib import Path
from typing import Any

from fastcore.nbio import mk_cell
from nbdev.process import Processor

from tools import NBS
from tools.references import LINK
from tools.site.boxes import with_boxes
from tools.site.links import with_links
from tools.site.names import as_markdown, summary


def ways_to_open(name: str) -> str:
    """Links to a page's notebook. GitHub's workflows give the repository's address."""
    links = [f'[Download this notebook](/download/{name}){{download=""}}']
    if repository := os.environ.get("GITHUB_REPOSITORY"):
        file = f"{repository}/blob/main/nbs/{name}"
        links.append(f"[View on GitHub](https://github.com/{file})")
        if name.startswith("book/"):
            links.append(
                f"[Open in Colab](https://colab.research.google.com/github/{file}), and first run "
                f"`%pip install git+https://github.com/{repository}`"
            )
    return " · ".join(links)


def with_summaries(prose: str) -> str:
    """For the API's index: each paragraph of names becomes a list of them and their summaries."""

    def listed(paragraph: re.Match[str]) -> str:
        names = re.findall(r"\w+", paragraph[0])
        return "\n".join(f"`{name}`\n:   {as_markdown(summary(name))}\n" for name in names).strip()

    return re.sub(r"(?m)^(?:`\w+`(?:, |$))+$", listed, prose)


class Page(Processor):
    def begin(self) -> None:
        self.path = Path(self.nb.path_).resolve()
        self.name = self.path.relative_to(NBS).as_posix()
        self.closing: list[str] = []
        first = self.nb.cells[0]
        heading, first.source = first.source.split("\n\n", 1)
        self.front = {
            "title": heading.removeprefix("# "),
            "description": ways_to_open(self.name),
            "description-meta": LINK.sub(r"\1", first.source.partition("\n")[0].removeprefix("> ")),
        }

    def cell(self, cell: Any) -> None:
        if cell.cell_type == "code":
            self.code(cell)
            return
        prose = with_summaries(cell.source) if self.name == "reference/api.ipynb" else cell.source
        prose, self.closing = with_boxes(prose, self.closing)
        cell.source = with_links(prose, self.path)

    def code(self, cell: Any) -> None:
        cell.source = re.sub(r"(?m)^#\| needs:.*\n", "", cell.source)
        # The API reference has the rest of each docstring.
        cell.source = re.sub(
            r'(?s)("""[^\n"]*)\n\n +(?:Args|Attributes):\n.*?"""', r'\1"""', cell.source
        )
        for data in (output.get("data", {}) for output in cell.outputs):
            if "image/png" in data:
                if "alt" not in cell.metadata:
                    raise ValueError(f"{self.name}: the figure in cell {cell.id} has no alt text.")
                cell.source = f"#| fig-alt: {json.dumps(cell.metadata['alt'])}\n{cell.source}"
            elif "text/html" in data:  # for which Quarto would load two scripts from other hosts
                html = re.sub(r"(?s)<style scoped>.*?</style>", "", "".join(data["text/html"]))
                data.clear()
                data["text/markdown"] = f"```{{=html}}\n{html}\n```"

    def end(self) -> None:
        cells = [mk_cell(f"---\n{json.dumps(self.front)}\n---", "raw")]
        for cell in self.nb.cells:
            if "exports" in cell.directives_:  # where the API's links to the source land
                names = re.findall(r"(?m)^(?:def|class) (\w+)", cell.source)
                anchors = "".join(f"[]{{#source-{name}}}" for name in dict.fromkeys(names))
                cells.append(mk_cell(f"::: anchors\n{anchors}\n:::", "markdown"))
            cells.append(cell)
        self.nb.cells = [*cells, mk_cell("\n\n".join(self.closing), "markdown")]
