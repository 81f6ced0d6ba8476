"""Find the notebooks that a change affects.

Nearly every notebook runs nearly every module, so imports cannot tell. Instead each notebook in
nbs/tests names the modules that it is there to test, in a line that begins with "Tests".
"""

import re
import subprocess
from pathlib import Path

from tools import NBS, ROOT, notebooks
from tools.references import prose_of

TESTS = NBS / "tests"
PACKAGE = ROOT / "lassodf"


def changed_since(commit: str) -> list[Path]:
    """The files that differ from that commit, new ones included."""
    commands = ["diff", "--name-only", commit], ["ls-files", "--others", "--exclude-standard"]
    listed = [subprocess.check_output(["git", *words], cwd=ROOT, text=True) for words in commands]
    return [ROOT / name for name in "".join(listed).splitlines()]


def patterns_of(test: Path) -> list[str]:
    """What a test notebook says that it tests: glob patterns within the package, without ".py"."""
    line = re.search(r"(?m)^Tests .*", prose_of(test)[0])
    return re.findall(r"`([^`]+)`", line[0]) if line else []


def files_of(pattern: str) -> set[Path]:
    return set(PACKAGE.glob(f"{pattern}.py"))


def uses(test: Path, helper: Path) -> bool:
    """Does the notebook import or read that other file of the tests' folder?"""
    name = helper.relative_to(TESTS).parts[0].partition(".")[0]
    return name in test.read_text(encoding="utf-8")


def affected(changed: list[Path]) -> list[Path]:
    """The changed notebooks, and the tests of the changed modules and helpers."""
    helpers = [file for file in changed if TESTS in file.parents and file.suffix != ".ipynb"]
    found = set(changed) & set(notebooks())
    for test in notebooks(TESTS):
        tested = {file for pattern in patterns_of(test) for file in files_of(pattern)}
        if tested & set(changed) or any(uses(test, helper) for helper in helpers):
            found.add(test)
    return sorted(found)


def gaps() -> list[str]:
    """A complaint for each pattern without a module, and each engine module without a test."""
    complaints, tested = [], set()
    for test in notebooks(TESTS):
        if not patterns_of(test):
            complaints.append(f"{test.name} has no line that says which modules it tests.")
        for pattern in patterns_of(test):
            tested |= files_of(pattern)
            if not files_of(pattern):
                complaints.append(f"{test.name} says that it tests {pattern}, which is no module.")
    for page in notebooks(NBS / "engine"):
        for name in re.findall(r"#\| default_exp ([\w.]+)", page.read_text(encoding="utf-8")):
            if not files_of(name.replace(".", "/")) & tested:
                complaints.append(f"No notebook in nbs/tests says that it tests {name}.")
    return complaints


if __name__ == "__main__":
    raise SystemExit("\n".join(gaps()) or None)
