"""Check that the book links what it refers to, and that links to sections work in Jupyter.

A notebook's links name a section as Jupyter does: by its heading, with hyphens for spaces. The
website has other names for the same sections, and tools/site/links.py converts to those.
"""

import json
import re
import sys
from collections import Counter
from pathlib import Path
from urllib.parse import unquote

from tools import NBS, notebooks

# A link's target may hold one level of parentheses, as the heading "The estimate (2.13)" does.
LINK = re.compile(r"\[((?:[^\[\]]|\[[^\]]*\])*)\]\(((?:[^()\s]|\([^()\s]*\))*)\)")
HEADING = re.compile(r"^#+ (.*)", re.MULTILINE)
NUMBER = r"(?:\d+|[A-H])\b"
REFERENCE = re.compile(
    rf"(?<![\w)])\((?:[1-4]\.\d\d?|[A-H])\)"  # an equation
    rf"|\b(?:Lemma|Theorem|Proposition)s? {NUMBER}"
    r"|\b(?:[Cc]hapters?|Appendix) \d+"
)
NOT_PROSE = re.compile(
    r"\$\$.*?\$\$|(?<!\\)\$.*?(?<!\\)\$|```.*?```|`[^`\n]*`"  # mathematics and code
    r"|^#+ [^\n]*"  # a heading
    r"|^\*\*(?:Lemma|Theorem|Proposition|Definition)[^*]*\*\*",  # the label of a statement
    re.DOTALL | re.MULTILINE,
)


def prose_of(notebook: Path) -> list[str]:
    cells = json.loads(notebook.read_text(encoding="utf-8"))["cells"]
    return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown"]


def jupyter_anchor(heading: str) -> str:
    return heading.strip().replace("`", "").replace(" ", "-")


def jupyter_anchors(notebook: Path) -> list[str]:
    return [*map(jupyter_anchor, HEADING.findall("\n".join(prose_of(notebook))))]


def unlinked_references(notebook: Path) -> list[str]:
    """The numbered equations, results and chapters that the prose names without a link."""
    texts = [NOT_PROSE.sub(" ", LINK.sub(" ", text)) for text in prose_of(notebook)]
    return [f"{found} is not a link" for text in texts for found in REFERENCE.findall(text)]


def dead_links(notebook: Path) -> list[str]:
    """The links to notebooks that Jupyter could not follow."""
    problems = []
    for text in prose_of(notebook):
        for _, target in LINK.findall(text):
            file, _, anchor = target.partition("#")
            if not (file.endswith(".ipynb") or (anchor and not file)):
                continue
            page = notebook.parent / file if file else notebook
            if not page.is_file() or (anchor and unquote(anchor) not in jupyter_anchors(page)):
                problems.append(f"Jupyter cannot follow the link {target}")
    return problems


def shared_names() -> list[str]:
    """The labels that more than one of the book's results have."""
    prose = "\n".join(text for page in notebooks(NBS / "book") for text in prose_of(page))
    labels = Counter(re.findall(r"(?m)^\*\*((?:Lemma|Theorem|Proposition)[^*]*?)\.?\*\*", prose))
    return [
        f"book: {count} results are called {label}" for label, count in labels.items() if count > 1
    ]


def reference_problems() -> list[str]:
    problems = shared_names()
    for notebook in notebooks():
        found = dead_links(notebook)
        if notebook.parent.name == "book":
            found += unlinked_references(notebook)
        problems += [f"{notebook.relative_to(NBS).as_posix()}: {problem}" for problem in found]
    return problems


if __name__ == "__main__":
    sys.exit("\n".join(reference_problems()) or None)
