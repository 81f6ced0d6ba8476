"""Commands that the Makefile runs."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NBS = ROOT / "nbs"


def notebooks(folder: Path = NBS) -> list[Path]:
    return sorted(
        path for path in folder.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts
    )


def tally(results: list[bool]) -> int:
    """Print the closing line of a run of checks, and return its exit status."""
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    return int(not results or not all(results))
