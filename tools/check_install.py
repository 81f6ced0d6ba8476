"""Install the wheel, and the last commit, in clean environments outside the checkout."""

import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

from tools import ROOT, tally

ABSENT = """
from importlib.util import find_spec
assert not any(map(find_spec, ["nbdev", "fastcore", "sklearn", "pandas"]))
"""
FIT = "import lassodf as l; assert l.select(l.lasso_path(*l.load_diabetes()[:2])).df == 7"


def works(source: str, read_only: bool) -> bool:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        venv.create(folder / "env", with_pip=True)
        python = folder / "env" / ("Scripts" if os.name == "nt" else "bin") / "python"
        env = os.environ | {"XDG_CACHE_HOME": str(folder / "cache"), "PYTHONPATH": ""}

        def run(*arguments: str) -> str:
            done = subprocess.run(
                [python, *arguments], cwd=folder, env=env, capture_output=True, encoding="utf-8"
            )
            assert done.returncode == 0, done.stdout + done.stderr
            return done.stdout + done.stderr

        try:
            run("-m", "pip", "install", source)
            run("-c", ABSENT)
            # Permissions do not stop root, but a file where the cache folder should be does.
            for cache in list(folder.rglob("lassodf/**/__pycache__")) if read_only else []:
                shutil.rmtree(cache)
                cache.touch()
            output = run("-m", "lassodf")
            assert "compiling" in output and "BIC selects 11" in output, output
            assert len(list(folder.glob("figures/*.png"))) == 4
            assert "compiling" not in run("-c", FIT), "the kernels were not cached"
        except AssertionError as error:
            print(f"FAIL {source}\n{error}")
            return False
    print(f"ok   {source}")
    return True


if __name__ == "__main__":
    wheel = max(ROOT.glob("dist/*.whl"), key=lambda file: file.stat().st_mtime)
    sys.exit(
        tally([works(str(wheel), read_only=True), works(f"git+{ROOT.as_uri()}", read_only=False)])
    )
