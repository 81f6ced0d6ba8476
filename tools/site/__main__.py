"""Write the website's generated sources in nbs/, or add its downloads to the built site."""

import json
import shutil
import sys
from importlib.metadata import distribution
from pathlib import Path

from nbdev.quarto import refresh_quarto_yml

from tools import NBS
from tools.site import SITE, published
from tools.site.api import api_pages
from tools.site.pdf import write_pdf
from tools.site.sidebar import sidebars


def copy_mathjax(to: Path) -> None:
    source = Path(distribution("django-static-mathjax").locate_file("mathjax/static/mathjax"))
    fonts = "output/chtml/fonts/woff-v2"
    shutil.copytree(source / "es5" / fonts, to / fonts, dirs_exist_ok=True)
    for name in "es5/tex-chtml.js", "LICENSE":
        shutil.copy2(source / name, to)


def write_sources() -> None:
    refresh_quarto_yml()  # nbdev-readme asks for the nbdev.yml that this writes
    copy_mathjax(NBS / "site" / "mathjax")
    files = {NBS / "api" / name: text for name, text in api_pages().items()}
    files[NBS / "sidebar.yml"] = json.dumps(sidebars())
    (NBS / "api").mkdir(exist_ok=True)
    for file in set(NBS.glob("api/*")) - files.keys():
        file.unlink()
    for file, text in files.items():
        # The preview starts by rendering the whole site if any source is newer than its page.
        if not file.exists() or file.read_text(encoding="utf-8") != text:
            file.write_text(text, encoding="utf-8")


def write_downloads() -> None:
    for notebook in published():
        copy = SITE / "download" / notebook.relative_to(NBS)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(notebook, copy)
    write_pdf(SITE / "download" / "lassodf.pdf")


if __name__ == "__main__":
    {"sources": write_sources, "downloads": write_downloads}[sys.argv[1]]()
