"""The sidebar of each part of the website. The navigation bar in nbs/_quarto.yml leads to them."""

import re
from typing import Any

from tools import NBS
from tools.references import prose_of

# Each part's sections, with patterns for their notebooks. Those under "" are in no section.
PARTS = {
    "Guide": {
        "First steps": "guide/install guide/0[0-2]*",
        "Other responses": "guide/0[3-5]*",
        "Tuning": "guide/0[6-9]* guide/10*",
        "Reporting": "guide/1[1-3]*",
        "Scale and software": "guide/1[4-7]*",
    },
    "Book": {
        "": "book/00*",
        "Part I. The paper": "book/0[1-8]*",
        "Part II. Beyond the paper": "book/09* book/1*",
        "Appendices": "book/a*",
    },
    "Reference": {
        "Measurements": "reference/p* reference/glm reference/coverage reference/splitting",
        "Look-up": "reference/limits reference/notation reference/results reference/sources",
    },
    "Engine": {
        "": "engine/*",
        "Data": "engine/data/*",
        "Solver": "engine/solver/*",
        "Tuning": "engine/tuning/*",
        "Inference": "engine/inference/*",
        "Paths on a grid": "engine/glm/*",
        "Results": "engine/results/*",
        "Plots": "engine/plot/*",
        "Interface": "engine/interface/*",
    },
}


def pages(patterns: str) -> list[str]:
    files = [file for pattern in patterns.split() for file in sorted(NBS.glob(f"{pattern}.ipynb"))]
    return [file.relative_to(NBS).as_posix() for file in files]


def api_sections() -> dict[str, list[str]]:
    """The groups of the API's index."""
    prose = "\n\n".join(prose_of(NBS / "reference" / "api.ipynb"))
    groups = {
        title: [f"api/{name}.qmd" for name in re.findall(r"\w+", names)]
        for title, names in re.findall(r"(?m)^## (.*)\n\n(`.*)", prose)
    }
    return {"": ["reference/api.ipynb", "api/types.qmd"], **groups}


def sidebar(part: str, sections: dict[str, list[str]]) -> dict[str, Any]:
    named = [{"section": title, "contents": files} for title, files in sections.items() if title]
    folded = {"collapse-level": 1} if part in ("API", "Engine") else {}
    return {"title": part, "contents": [*sections.get("", []), *named], **folded}


def sidebars() -> dict[str, Any]:
    parts = {
        part: {title: pages(patterns) for title, patterns in sections.items()}
        for part, sections in PARTS.items()
    }
    parts["API"] = api_sections()
    return {"website": {"sidebar": [sidebar(*part) for part in parts.items()]}}
