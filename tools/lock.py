"""Renew requirements.lock, the exact versions that every make target installs.

With --check, only confirm that it pins all that settings.ini requires, for the newest Python too.
"""

import asyncio
import re
import subprocess
import sys
from configparser import ConfigParser
from importlib.metadata import distributions

from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name

from tools import ROOT

LOCK = ROOT / "requirements.lock"
HEADER = "# Exact versions for every make target, on any platform. `make lock` renews them.\n"
CONDA = "# conda-forge: "  # pip passes over these lines, and tools/site/quarto.py installs them
NEWEST_PYTHON = "3.15"
QUARTO = ["quarto", "pandoc", "typst", "deno", "deno-dom", "dart-sass", "esbuild"]


def settings() -> dict[str, str]:
    parser = ConfigParser()
    parser.read(ROOT / "settings.ini", encoding="utf-8")
    return dict(parser["DEFAULT"])


def requirements() -> list[str]:
    """What the package and all its extras need, and what the Makefile installs by name."""
    lines = [value for key, value in settings().items() if key.endswith("requirements")]
    return [*" ".join(lines).split(), "adelie", "pip"]


def name_of(requirement: str) -> str:
    return re.match(r"[\w.-]*", requirement)[0]


def resolve(wanted: list[str], *options: str) -> str:
    """An exact version of each of those requirements, and of all that they need."""
    command = [sys.executable, "-m", "uv", "pip", "compile", "-", "--no-header", "--no-annotate"]
    return subprocess.check_output(
        [*command, *options], input="\n".join(wanted), cwd=ROOT, encoding="utf-8"
    )


def conda_pins() -> list[str]:
    return re.findall(f"{CONDA}(.*)", LOCK.read_text(encoding="utf-8"))


def newest_quarto() -> str:
    from rattler import VirtualPackage, solve  # which `make test` does not install

    solving = solve(["conda-forge"], ["quarto"], virtual_packages=VirtualPackage.detect())
    versions = {record.name.normalized: record.version for record in asyncio.run(solving)}
    return "".join(f"{CONDA}{name}=={versions[name]}\n" for name in QUARTO)


def renew() -> None:
    pins = resolve(requirements(), "--universal", "--python-version", settings()["min_python"])
    LOCK.write_text(HEADER + newest_quarto() + pins, encoding="utf-8", newline="\n")


def refusing_newest_python() -> set[str]:
    """Installed versions with a cap on Python, which uv ignores and pip does not."""
    return {
        f"{canonicalize_name(package.name)}=={package.version}"
        for package in distributions()
        if NEWEST_PYTHON not in SpecifierSet(package.metadata.get("Requires-Python", ""))
    }


def gaps() -> list[str]:
    lines = [line for line in LOCK.read_text(encoding="utf-8").splitlines() if line[0] != "#"]
    loose = [line for line in lines if not re.fullmatch(r"[\w.-]+==[\w.]+( ; .*)?", line)]
    missing = set(map(name_of, requirements())) - set(map(name_of, lines))
    capped = refusing_newest_python() & set(lines)
    return [
        *(f"{LOCK.name} does not pin {item}: run `make lock`." for item in [*loose, *missing]),
        *(f"{pin} refuses Python {NEWEST_PYTHON}: avoid it in settings.ini." for pin in capped),
    ]


if __name__ == "__main__":
    if "--check" in sys.argv:
        sys.exit("\n".join(gaps()) or None)
    renew()
