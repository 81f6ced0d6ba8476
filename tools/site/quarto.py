"""Install conda-forge's Quarto in .venv, without root, and write the script that activates it."""

import asyncio

from rattler import VirtualPackage, install, solve

from tools import ROOT
from tools.lock import conda_pins

PREFIX = ROOT / ".venv" / "quarto"
ACTIVATE = f"""export CONDA_PREFIX="{PREFIX}"
export PATH="$CONDA_PREFIX/bin:$PATH"
for script in "$CONDA_PREFIX"/etc/conda/activate.d/*.sh; do . "$script"; done
# The package's own value names its build machine, which leaves Quarto a slower HTML parser.
export QUARTO_DENO_DOM="$DENO_DOM_PLUGIN"
# nbdev imports tools.site.pages.
export PYTHONPATH="{ROOT}"
"""


async def install_quarto() -> None:
    records = await solve(["conda-forge"], conda_pins(), virtual_packages=VirtualPackage.detect())
    await install(records, PREFIX, show_progress=False)


if __name__ == "__main__":
    asyncio.run(install_quarto())
    PREFIX.with_suffix(".sh").write_text(ACTIVATE, encoding="utf-8")
