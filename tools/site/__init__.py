"""What nbdev and Quarto need to build the website, the README and the book's PDF."""

from pathlib import Path

from tools import NBS, ROOT, notebooks

SITE = ROOT / "_docs"


def published() -> list[Path]:
    """The notebooks that are pages of the website."""
    return [path for path in notebooks() if path.parent != NBS / "tests"]
