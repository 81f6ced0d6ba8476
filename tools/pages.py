"""A notebook as Markdown, after nbdev's processing. The README and the website both use it."""

import base64
import re
from pathlib import Path
from typing import Any, NamedTuple

from execnb.shell import CaptureShell
from fastcore.nbio import read_nb
from nbdev.process import NBProcessor
from nbdev.processors import clean_magics, hide_, hide_line, rm_export, strip_ansi


class Page(NamedTuple):
    blocks: list[tuple[str, str]]  # ("prose", "code", "text", "html" or "image"; its text)
    images: dict[str, bytes]


def run_exec_doc(cell: Any) -> None:
    """Compute the output of an `exec_doc` cell afresh. Such a cell must stand alone."""
    if "exec_doc" in cell.directives_:
        shell = CaptureShell()
        shell.cell(cell)
        if shell.exc:
            raise shell.exc


def read_page(path: Path, image_folder: str) -> Page:
    """What a reader sees of a notebook. A figure's alt text is its cell's `alt` metadata."""
    notebook, page = read_nb(path), Page([], {})
    steps = [strip_ansi, hide_line, run_exec_doc, rm_export, clean_magics, hide_]
    NBProcessor(nb=notebook, procs=steps).process()
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            page.blocks.append(("prose", cell.source))
            continue
        if cell.directives_.get("echo") != "false":
            page.blocks.append(("code", cell.source))
        for output in cell.outputs:
            data = {kind: "".join(value) for kind, value in output.get("data", {}).items()}
            if "image/png" in data:
                if "alt" not in cell.metadata:
                    raise ValueError(f"{path.name}: the figure in cell {cell.id} has no alt text.")
                name = f"{image_folder}/{path.stem}_{len(page.images) + 1}.png"
                page.images[name] = base64.b64decode(data["image/png"])
                page.blocks.append(("image", f"![{cell.metadata['alt']}]({name})"))
            elif "text/html" in data:
                page.blocks.append(
                    ("html", re.sub(r"(?s)<style scoped>.*?</style>", "", data["text/html"]))
                )
            elif output.get("name") != "stderr":
                page.blocks.append(("text", data.get("text/plain") or "".join(output["text"])))
    return page


def markdown(kind: str, text: str) -> str:
    language = {"code": "python", "text": "text"}.get(kind)
    return f"```{language}\n{text.rstrip()}\n```" if language else text
