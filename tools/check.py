"""Run the notebooks, the linters and the export check. Each counts as one test."""

import argparse
import os
import subprocess
import sys
import sysconfig
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools import ROOT, notebooks, tally
from tools.affected import affected, changed_since

SCRIPTS = Path(sysconfig.get_path("scripts"))
WORKFLOWS = sorted(str(path) for path in ROOT.glob(".github/workflows/*.yml"))
SCHEMA = [SCRIPTS / "check-jsonschema", "--builtin-schema"]
COMPILE = {
    "compile the exact solver": "import lassodf; lassodf.monte_carlo_df([1], [1], 1, [1])",
    "compile the grid solver": (
        "import lassodf._glm.loop as loop, lassodf; loop.advance.compile_after = 0; "
        "lassodf.glm_path([1, 2, 3], [0, 1, 3], 'poisson')"
    ),
}
CHECKS = {
    "exports in step": [sys.executable, "-m", "tools.export", "--check"],
    "every module has a test": [sys.executable, "-m", "tools.affected"],
    "every requirement is locked": [sys.executable, "-m", "tools.lock", "--check"],
    "ruff check": [SCRIPTS / "ruff", "check", "."],
    "ruff format": [SCRIPTS / "ruff", "format", "--check", "."],
    "import direction": [SCRIPTS / "lint-imports", "--no-cache"],
    "mypy": [SCRIPTS / "mypy"],
    "workflows": [*SCHEMA, "github-workflows", *WORKFLOWS],
    "citation": [*SCHEMA, "vendor.citation-file-format", "CITATION.cff"],
}
COVERAGE = [sys.executable, "-m", "coverage"]


def run(name: str, command: list[str | Path]) -> bool:
    start = time.monotonic()
    # The notebooks run side by side, so each gets one BLAS thread.
    env = os.environ | {"OPENBLAS_NUM_THREADS": "1", "TQDM_DISABLE": "1"}
    env.pop("PYTHONDONTWRITEBYTECODE", None)  # or every notebook would parse the package again
    env["COVERAGE_FILE"] = str(ROOT / ".coverage")  # a notebook runs in its own folder
    done = subprocess.run(
        command, cwd=ROOT, env=env, capture_output=True, encoding="utf-8", errors="replace"
    )
    ok = done.returncode == 0
    details = "" if ok else f"\n{done.stdout}{done.stderr}"
    print(
        f"{'ok  ' if ok else 'FAIL'} {name} ({time.monotonic() - start:.0f} s){details}", flush=True
    )
    return ok


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="run only these")
    parser.add_argument("--save", action="store_true", help="store the notebooks' outputs")
    parser.add_argument("--since", help="run only what the changes since that commit affect")
    parser.add_argument("--coverage", action="store_true", help="report lines that never run")
    args = parser.parse_args()
    jobs = {} if args.notebooks or args.save or args.coverage else dict(CHECKS)
    chosen = affected(changed_since(args.since)) if args.since else args.notebooks or notebooks()
    if args.coverage:
        subprocess.run([*COVERAGE, "erase"], cwd=ROOT, check=True)
    for path in chosen:
        name = path.resolve().relative_to(ROOT).as_posix()
        measured = [*COVERAGE, "run", f"--context={name}"] if args.coverage else []
        runner = [*measured, SCRIPTS / "nbdev-test"]
        jobs[name] = [*runner, path.resolve(strict=True), *["--save"] * args.save]
    with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        scripts = [[sys.executable, "-c", code] for code in COMPILE.values()]
        results = list(pool.map(run, COMPILE, scripts))
        results += pool.map(run, jobs, jobs.values())
    if args.coverage:
        for step in ["combine", "--quiet"], ["report"]:
            subprocess.run([*COVERAGE, *step], cwd=ROOT, check=True)
    return tally(results)


if __name__ == "__main__":
    sys.exit(main())
