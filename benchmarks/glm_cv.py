"""`glm_cv` beside default cv.glmnet, in CPU time on one thread: real tasks, and the mixtures."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from statistics import median
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.preprocessing import OneHotEncoder
from threadpoolctl import threadpool_limits

from benchmarks import compile_grid_solver, design, duration, print_row
from benchmarks.glm import documents
from benchmarks.glm_tasks import binary, kinds, load, read
from benchmarks.glmnet_cv import Answer, cv_glmnet
from lassodf import glm_cv, glm_path

BINARY = ["breast cancer", "credit", "cells", "loans", "dementia", "genes", "speech", "coffee"]
COUNTS = ["claims", "articles", "visits", "hospital days"]
SHAPES = (63, 2_308), (500, 20_000), (20_000, 100)
MIXTURES = 0.5, 0.1, 0.0
ROUNDS = 5
PATIENCE = 4.0  # seconds after which no further round begins


class Task(NamedTuple):
    X: Any
    y: np.ndarray
    family: str = "logistic"
    offset: np.ndarray | None = None
    mixture: float = 1.0


def real_tasks() -> Iterator[tuple[str, Task]]:
    pima = binary(pd.concat([read("MASS", "Pima.tr"), read("MASS", "Pima.te")]), "type", "Yes")
    yield "Pima", Task(pima.X, pima.y)
    for names, family in (BINARY, "logistic"), (COUNTS, "poisson"):
        for name in names:
            X, y, offset = load(name)
            yield name, Task(X, y, family, offset)

    art = read("modeldata", "tate_text")
    words = CountVectorizer(binary=True).fit_transform(art.title + " " + art.medium.fillna(""))
    is_recent = 1.0 * (art.year >= 2000).to_numpy()
    yield "titles, sparse", Task(sparse.csr_array(words, dtype=float), is_recent)
    yield "simulated documents, sparse", Task(*documents(4_000, 20_000))
    ratings = read("lme4", "InstEval").sample(20_000, random_state=0)
    levels = OneHotEncoder().fit_transform(ratings[["d", "studage", "lectage", "service"]])
    yield "lecturers, sparse", Task(sparse.csr_array(levels), 1.0 * (ratings.y >= 4).to_numpy())


def ours(task: Task, labels: np.ndarray) -> tuple[float, Any]:
    """The CPU time and the path. As for glmnet, labels of 0 ask for a path alone."""
    X, y, family, offset, mixture = task
    options: dict[str, Any] = {"offset": offset, "mixture": mixture, "progress": False}
    start = time.process_time()
    if labels.any():
        path = glm_cv(X, y, family, labels, **options).path
    else:
        path = glm_path(X, y, family, **options)
    return time.process_time() - start, path


def race(task: Task, folds: int, glmnet: Callable[..., Answer]) -> tuple[float, float, float]:
    """Our median time, glmnet's, and our optimality error. The two take turns."""
    X, y, family, offset, mixture = task
    shuffled = np.random.default_rng(0).permutation(len(y))
    labels = np.empty(len(y), int)
    dealt = shuffled[np.argsort(kinds(family, y)[shuffled], kind="stable")]
    labels[dealt] = np.arange(len(y)) % folds
    own, theirs = [], []
    while len(own) < ROUNDS and sum(own + theirs) < PATIENCE:
        seconds, path = ours(task, labels)
        own.append(seconds)
        theirs.append(glmnet(X, y, labels, family, offset, mixture).cpu_seconds)
    return median(own), median(theirs), path.kkt_violation(X, y, offset=offset)


def report_tasks(glmnet: Callable[..., Answer]) -> None:
    titles = "`glm_cv`", "`cv.glmnet`", "ratio", "optimality error"
    print_row("task", "family", "rows × columns", *titles, header=True)
    for name, task in real_tasks():
        own, theirs, error = race(task, 10, glmnet)
        times = duration(own), duration(theirs), f"{own / theirs:.2f}"
        print_row(name, task.family, "{:,} × {:,}".format(*task.X.shape), *times, f"{error:.0e}")


def report_mixtures(glmnet: Callable[..., Answer], folds: int) -> None:
    title = "`glm_cv`" if folds > 1 else "`glm_path`"
    print_row(title, *(f"mixture {mixture:g}" for mixture in MIXTURES), header=True)
    worst = 0.0
    for n, p in SHAPES:
        X, y = design(n, p)
        for family, response in ("gaussian", y), ("logistic", 1.0 * (y > 0)):
            cells = []
            for mixture in MIXTURES:
                own, theirs, error = race(Task(X, response, family, None, mixture), folds, glmnet)
                cells.append(f"{duration(own)} ({own / theirs:.2f})")
                worst = max(worst, error)
            print_row(f"{n:,} × {p:,}, {family}", *cells)
    print(f"\nThe worst optimality error is {worst:.0e}.")


FIRST_USE = """
import time, numpy as np, lassodf
from lassodf._glm.loop import advance
rng = np.random.default_rng(0)
X = rng.normal(size=(768, 8))
y = X[:, 0] + rng.logistic(size=768) > 0
for advance.compile_after in advance.compile_after, 0.0:
    start = time.process_time()
    lassodf.glm_cv(X, y, progress=False)
    print(f"768 × 8, compiled {advance.ready}: {time.process_time() - start:.3g} s")
"""


def report_first_use() -> None:
    """A first cross-validation where nothing was ever compiled, and then the compiling."""
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        subprocess.run([sys.executable, "-c", FIRST_USE], env=environment, check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=["tasks", "paths", "folds"], help="one of the tables")
    only = parser.parse_args().only
    warnings.simplefilter("ignore")
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # for R
    compile_grid_solver()
    with cv_glmnet() as glmnet, threadpool_limits(1):
        if only in (None, "tasks"):
            report_tasks(glmnet)
        if only in (None, "paths"):
            report_mixtures(glmnet, folds=1)
        if only in (None, "folds"):
            report_mixtures(glmnet, folds=10)
    if only is None:
        report_first_use()


if __name__ == "__main__":
    main()
