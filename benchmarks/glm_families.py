"""The Cox and the multinomial lasso beside default glmnet, in CPU time on one thread."""

import argparse
import os
import tracemalloc
import warnings
from collections.abc import Iterator

import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks import compile_grid_solver, design, duration, print_row
from benchmarks.glm_cv import Task, race
from benchmarks.glm_tasks import load
from benchmarks.glmnet_cv import cv_glmnet
from lassodf import glm_path

REAL = {
    "cox": ["veterans", "cholangitis", "light chains", "liver cancer, products"],
    "multinomial": ["iris", "olive oil", "jobs", "ten digits", "tissues", "coffee origins"],
}
SHAPES = (200, 20), (10_000, 50), (100, 5_000)


def simulated(n: int, p: int, classes: int) -> Task:
    """Twenty true predictors for each class, or with no classes a survival time, 30% censored."""
    X, signal = design(n, p)
    rng = np.random.default_rng(0)
    if not classes:
        times = rng.exponential(np.exp(-signal / signal.std()))
        return Task(X, np.column_stack([times, rng.random(n) < 0.7]), "cox")
    scores = X[:, :20] @ rng.normal(size=(20, classes)) / 2 + rng.gumbel(size=(n, classes))
    labels = scores.argmax(axis=1)
    labels[: 3 * classes] = np.arange(3 * classes) % classes  # glmnet needs a few of each
    return Task(X, labels * 1.0, "multinomial")


def all_tasks(family: str) -> Iterator[tuple[str, Task]]:
    for name in REAL[family]:
        yield name, Task(*load(name)[:2], family)
    for classes in (0,) if family == "cox" else (3, 10):
        for n, p in SHAPES:
            yield "simulated", simulated(n, p, classes)
    if family == "multinomial":
        yield "simulated", simulated(2_000, 80, 26)


def copies_of_x(task: Task) -> float:
    """The most memory that a path of up to 40 predictors takes, over that of X."""
    tracemalloc.start()
    glm_path(task.X, task.y, task.family, max_active=40, progress=False)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / task.X.nbytes


def report_memory() -> None:
    print_row("copies of X", "Cox", "3 classes", "10 classes", "26 classes", header=True)
    for n, p in (20_000, 500), (500, 20_000):
        copies = (copies_of_x(simulated(n, p, classes)) for classes in (0, 3, 10, 26))
        print_row(f"{n:,} × {p:,}", *(f"{each:.2f}" for each in copies))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=[*REAL, "memory"], help="one part")
    parser.add_argument("--folds", type=int, nargs="+", default=[1, 10], help="1 is a path alone")
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # for R
    compile_grid_solver()
    with cv_glmnet() as glmnet, threadpool_limits(1):
        titles = ["`glm_path`" if folds == 1 else "`glm_cv`" for folds in args.folds]
        print_row("task", "classes", "rows × columns", *titles, "optimality error", header=True)
        for family in (name for name in REAL if args.only in (None, name)):
            for name, task in all_tasks(family):
                races = [race(task, folds, glmnet) for folds in args.folds]
                cells = [f"{duration(own)} ({own / theirs:.2f})" for own, theirs, _ in races]
                classes = "Cox" if family == "cox" else len(np.unique(task.y))
                error = max(error for *_, error in races)
                shape = "{:,} × {:,}".format(*task.X.shape)
                print_row(name, classes, shape, *cells, f"{error:.0e}")
    if args.only in (None, "memory"):
        report_memory()


if __name__ == "__main__":
    main()
