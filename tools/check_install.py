"""Install the wheel, and the last commit, in clean environments outside the checkout."""

import os
import shutil
import subprocess
import sys
import tempfile
import venv
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools import NBS, ROOT, notebooks, tally
from tools.lock import LOCK, resolve, settings

ABSENT = """
from importlib.util import find_spec
assert not any(map(find_spec, ["nbdev", "fastcore", "sklearn", "pandas"]))
"""
FIT = """
import numpy as np, lassodf as l
assert l.select(l.lasso_path(*l.load_diabetes()[:2])).df == 7
data = np.random.default_rng(0).normal(size=(2000, 501))  # large enough to be compiled
X, y = data[:, 1:], data[:, 0]
assert l.lasso_path(X, y).kkt_violation(X, y) < 1e-9
"""
MAIN_CALLS = """
import dask.array as da, dask.dataframe as dd, numpy as np, lassodf as l
from numpy.testing import assert_allclose
X, y, _ = l.load_diabetes(as_frame=True)
labels, table = np.arange(442) % 5, X.assign(y=y)
fit, tuned = l.select(l.lasso_path(X, y)), l.lasso_cv(X, y, labels).select()
lazy = dd.from_pandas(table, npartitions=3)
for data in (lazy, "y"), (lazy.sort_values("bp"), "y"), (da.from_array(X.to_numpy(), 99), y):
    assert_allclose(l.select(l.lasso_path(*data)).coef, fit.coef)
    assert_allclose(l.LassoIC().fit(*data).score(*data), l.LassoIC().fit(X, y).score(X, y))
assert_allclose(fit.predict(lazy).compute(), fit.predict(X))
labelled = dd.from_pandas(table.assign(fold=labels), npartitions=3)
assert_allclose(l.lasso_cv(labelled, "y", "fold").select().coef, tuned.coef)
assert_allclose(l.LassoIC("cv", cv=labels).fit(X, y).coef_, tuned.coef)
l.plot_cv(l.lasso_cv(lazy, "y")).figure.savefig("cv.png")
l.plot_path(l.lasso_path(X, y), mark=fit).figure.savefig("path.png")
assert abs(l.monte_carlo_df(X, y, 50, [0], n_reps=500).mean_active[0] - 10) < 1e-9
"""
# A last cell shows that the kernel was the clean environment's own.
CHAPTER = f"""
import sys, nbclient, nbformat
chapter = nbformat.read(sys.argv[1], 4)
chapter.cells = [cell for cell in chapter.cells if "#| needs:" not in cell.source]
chapter.cells.append(nbformat.v4.new_code_cell({ABSENT!r}))
nbclient.execute(chapter, timeout=900, kernel_name="python3")
"""


class Clean:
    """A new environment in an empty folder."""

    def __init__(self, folder: str) -> None:
        self.folder = Path(folder)
        venv.create(self.folder / "env", with_pip=True)
        self.python = self.folder / "env" / ("Scripts" if os.name == "nt" else "bin") / "python"
        self.run("-m", "pip", "install", "--constraint", str(LOCK), "pip")

    def install(self, *packages: str, lock: Path = LOCK) -> None:
        self.run(
            "-m", "pip", "install", f"--constraint={lock}", f"--build-constraint={lock}", *packages
        )

    def run(self, *arguments: str, encoding: str = "utf-8") -> str:
        cache = str(self.folder / "cache")
        env = os.environ | {"XDG_CACHE_HOME": cache, "PYTHONPATH": "", "PYTHONIOENCODING": encoding}
        command = [self.python, *arguments]
        done = subprocess.run(
            command, cwd=self.folder, env=env, capture_output=True, encoding=encoding
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout + done.stderr

    def package(self) -> Path:
        return Path(self.run("-c", "import lassodf; print(*lassodf.__path__)").strip())


def paper(clean: Clean, source: str, read_only: bool) -> None:
    clean.install(source)
    clean.run("-c", ABSENT)
    # Permissions do not stop root, but a file where the cache folder should be does.
    for cache in list(clean.package().rglob("__pycache__")) if read_only else []:
        shutil.rmtree(cache)
        cache.touch()
    first = clean.run("-m", "lassodf")
    assert first.count("compiling") <= 1 and "BIC selects 11" in first, first
    assert len(list(clean.folder.glob("figures/*.png"))) == 4
    second = clean.run("-m", "lassodf", encoding="cp1252")
    assert "compiling" not in second and "BIC selects 11" in second, second


def chapter(clean: Clean, file: Path) -> None:
    shutil.copy(file, clean.folder)
    clean.run("-c", CHAPTER, file.name)


def bytecode_only(clean: Clean) -> None:
    package = clean.package()
    clean.run("-m", "compileall", "-b", "-q", str(package))
    for cache in list(package.rglob("__pycache__")):
        shutil.rmtree(cache)
    for source in list(package.rglob("*.py")):
        source.unlink()
    clean.run("-c", FIT)


def oldest_versions(clean: Clean, wheel: Path) -> None:
    """Run the main calls on the least versions that settings.ini allows."""
    keys = "requirements", "sklearn_requirements", "dask_requirements"
    pins = [line.replace(">=", "==") for key in keys for line in settings()[key].split()]
    # uv keeps the versions that its output file has, as far as those pins allow.
    lock = Path(shutil.copy(LOCK, clean.folder))
    resolve(pins, f"--output-file={lock}")
    clean.install(str(wheel), *pins, lock=lock)
    clean.run("-c", MAIN_CALLS)


def passes(title: str, check: Callable[..., object], *arguments: object) -> bool:
    try:
        check(*arguments)
    except AssertionError as error:
        print(f"FAIL {title}\n{error}", flush=True)
        return False
    print(f"ok   {title}", flush=True)
    return True


def chapters_pass(clean: Clean) -> list[bool]:
    def one(file: Path) -> bool:
        return passes(file.name, chapter, clean, file)

    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(one, notebooks(NBS / "book")))


def main() -> int:
    wheel = max(ROOT.glob("dist/*.whl"), key=lambda file: file.stat().st_mtime)
    with tempfile.TemporaryDirectory() as folder:
        results = [passes("the wheel, read-only", paper, Clean(folder), str(wheel), True)]
    with tempfile.TemporaryDirectory() as folder:
        results += [passes("the oldest versions", oldest_versions, Clean(folder), wheel)]
    with tempfile.TemporaryDirectory() as folder:
        clean = Clean(folder)
        results += [
            passes("the last commit", paper, clean, f"git+{ROOT.as_uri()}", False),
            passes("a Jupyter kernel", clean.install, "ipykernel", "nbclient"),
            *chapters_pass(clean),
            passes("bytecode only", bytecode_only, clean),
        ]
    return tally(results)


if __name__ == "__main__":
    sys.exit(main())
