"""The logistic lasso beside glmnet and scikit-learn: each one's time, and its optimality error."""

import subprocess
import tempfile
import time
import tracemalloc
import warnings
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
from scipy import sparse
from scipy.special import expit
from sklearn.linear_model import LogisticRegression

from benchmarks import compile_grid_solver, design, duration, print_row
from benchmarks.peers import describe_machine
from lassodf import glm_path, select

PATIENCE = 20.0  # seconds after which a peer is stopped, and its time is only a lower bound
Run = tuple[float, np.ndarray, np.ndarray]  # seconds, and an intercept and coefficients for each λ


def designs() -> Iterator[tuple[str, Any, np.ndarray]]:
    """Columns of unit variance, so that no program needs to standardise them."""
    for n, p in (500, 30), (20_000, 100), (2_000, 400), (200, 5_000):
        X, _ = design(n, p)
        X = (X - X.mean(axis=0)) / X.std(axis=0)
        rng = np.random.default_rng(0)
        yield (
            f"{n:,} × {p:,}",
            X,
            1.0 * (X[:, :20] @ rng.normal(size=20) / 2 + rng.logistic(size=n) > 0),
        )
    yield "sparse 4,000 × 20,000", *documents(4_000, 20_000)


def documents(n: int, p: int) -> tuple[Any, np.ndarray]:
    """Whether each of p words occurs among a document's 100, with frequencies by Zipf's law."""
    rng = np.random.default_rng(0)
    frequencies = 1 / np.arange(10, p + 10)
    words = rng.choice(p, 100 * n, p=frequencies / frequencies.sum())
    X = sparse.csr_array((np.ones(100 * n), (np.arange(100 * n) // 100, words)), (n, p))
    X.data[:] = 1.0
    X.indices, X.indptr = X.indices.astype(np.int32), X.indptr.astype(np.int32)
    signal = X[:, :1000] @ (2 * rng.normal(size=1000) * (rng.random(1000) < 0.1))
    return X, 1.0 * (signal - signal.mean() + rng.logistic(size=n) > 0)


def optimality_error(X: Any, y: np.ndarray, lambdas: np.ndarray, run: Run) -> float:
    """The worst violation of the optimality conditions, as a share of the first λ."""
    _, intercepts, coefs = run
    c = 2 * (y[:, None] - expit(X @ coefs.T + intercepts)).T @ X
    bound = lambdas[: len(coefs), None]
    errors = np.where(coefs == 0, abs(c) - bound, abs(c - bound * np.sign(coefs)))
    return errors.max() / lambdas[0]


def ours(X: Any, y: np.ndarray, with_loo: bool) -> Run:
    start = time.perf_counter()
    path = glm_path(X, y, standardize=False, progress=False)
    if with_loo:
        select(path, "loo")
    return time.perf_counter() - start, path.intercepts, path.coefs


def with_glmnet(X: Any, y: np.ndarray, lambdas: np.ndarray, threshold: float) -> Run | None:
    """Timed inside R, on our grid. None if it ran out of patience."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "data")
        entries = sparse.coo_array(X)
        matrix = (
            [entries.row + 1, entries.col + 1, entries.data]
            if sparse.issparse(X)
            else [X.T.ravel()]
        )
        np.concatenate([y, lambdas / (2 * len(y)), *matrix]).tofile(file)
        sizes = [*X.shape, len(lambdas), entries.nnz * sparse.issparse(X), threshold]
        command = ["Rscript", Path(__file__).with_name("glm.R"), file, *map(str, sizes)]
        try:
            subprocess.run(command, check=True, capture_output=True, timeout=PATIENCE + 3)
        except subprocess.TimeoutExpired:
            return None
        answer = np.fromfile(file)
    table = answer[1:].reshape(-1, X.shape[1] + 1)
    return answer[0], table[:, 0], table[:, 1:]


def with_sklearn(X: Any, y: np.ndarray, lambdas: np.ndarray, solver: str) -> Run | None:
    """One fit for each λ, warm-started where the solver allows, as in LogisticRegressionCV."""
    options = {"intercept_scaling": 100} if solver == "liblinear" else {"warm_start": True}
    model = LogisticRegression(l1_ratio=1, solver=solver, random_state=0, **options)
    start, intercepts, coefs = time.perf_counter(), [], []
    for lam in lambdas:
        strength = {"alpha": lam / 2} if hasattr(model, "alpha") else {"C": 2 / lam}  # from 1.10
        model.set_params(**strength).fit(X, y)
        intercepts.append(model.intercept_[0])
        coefs.append(model.coef_[0].copy())
        if time.perf_counter() - start > PATIENCE:
            return None
    return time.perf_counter() - start, np.array(intercepts), np.array(coefs)


def compare(X: Any, y: np.ndarray) -> dict[str, str]:
    """Quick programs take turns for three rounds, and we report the median."""
    tracemalloc.start()
    lambdas = glm_path(X, y, standardize=False, progress=False).lambdas
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    entrants = {
        "glm_path": lambda: ours(X, y, with_loo=False),
        'the same, and select "loo"': lambda: ours(X, y, with_loo=True),
        "glmnet": lambda: with_glmnet(X, y, lambdas, 1e-7),
        "glmnet, thresh=1e-12": lambda: with_glmnet(X, y, lambdas, 1e-12),
        "scikit-learn, liblinear": lambda: with_sklearn(X, y, lambdas, "liblinear"),
        "scikit-learn, saga": lambda: with_sklearn(X, y, lambdas, "saga"),
    }
    runs = {name: [run()] for name, run in entrants.items()}
    for _ in range(2):
        for name, (first, *_) in runs.items():
            if first and first[0] < 2:
                runs[name].append(entrants[name]())

    cells, own = {}, median(run[0] for run in runs["glm_path"])
    for name, found in runs.items():
        if found[0] is None:
            cells[name] = f"over {PATIENCE:.0f} s (over {PATIENCE / own:.2g}×)"
        else:
            seconds, error = (
                median(run[0] for run in found),
                optimality_error(X, y, lambdas, found[0]),
            )
            cells[name] = f"{duration(seconds)} ({seconds / own:.2g}×), {error:.0e}"
    dense_bytes = 8 * X.shape[0] * X.shape[1]
    return cells | {
        "our extra memory": f"{peak / 1e6:.3g} MB ({peak / dense_bytes:.2g} of a dense X)"
    }


def main() -> None:
    warnings.simplefilter("ignore")
    describe_machine()
    compile_grid_solver()
    results = {name: compare(X, y) for name, X, y in designs()}
    print_row("", *results, header=True)
    for name in next(iter(results.values())):
        print_row(name, *(cells[name] for cells in results.values()))


if __name__ == "__main__":
    main()
