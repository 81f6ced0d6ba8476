"""How well each choice of λ predicts real classes, counts and survival times, beside cv.glmnet."""

import argparse
import warnings
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import log_softmax, xlogy

from benchmarks import compile_grid_solver, print_row
from benchmarks.glm_tasks import Data, Family, Task, kinds, tasks
from benchmarks.glmnet_cv import Answer, cv_glmnet
from lassodf import GLMFit, GLMPath, glm_cv, glm_path, select

OURS, NET, PEER = "glm_cv", "mixture 0.5", "cv.glmnet"
LONG_GRID = np.geomspace(1, 1e-6, 150)  # as shares of the first λ
BAD = 1.5  # a choice with this many times the test deviance of cross-validation's


def split_rows(task: Task, split: int) -> tuple[Data, Data]:
    """Training and test rows, with equal shares of events, classes or nonzero counts.

    The training rows are sorted by that, so dealing them out in turn gives stratified folds.
    """
    y = kinds(task.family, task.data.y)
    shuffled = np.random.default_rng(split).permutation(len(y))
    rows = shuffled[np.argsort(y[shuffled], kind="stable")]
    evenly = np.arange(task.n) * len(y) // task.n
    return task.data.take(rows[evenly]), task.data.take(np.delete(rows, evenly))


def mean_deviance(family: Family, test: Data, intercept: Any, coef: np.ndarray) -> float:
    """Computed from the linear predictor, so that no probability is rounded or clipped."""
    y, eta = test.y, intercept + test.X @ coef
    if test.offset is not None:
        eta += test.offset
    if family == "multinomial":
        return -2 * np.mean(log_softmax(eta, axis=1)[np.arange(len(y)), y.astype(int)])
    if family == "cox":  # for each event, by Breslow's rule
        order = np.argsort(-y[:, 0])
        times, is_event, eta = y[order, 0], y[order, 1] > 0, eta[order]
        at_risk = np.logaddexp.accumulate(eta)[np.searchsorted(-times, -times, side="right") - 1]
        return 2 * np.mean((at_risk - eta)[is_event])
    if family == "logistic":
        return 2 * np.mean(np.logaddexp(0, (1 - 2 * y) * eta))
    return 2 * np.mean(xlogy(y, y) - y * eta - y + np.exp(eta))


def by_aic(path: GLMPath) -> GLMFit:
    """What AIC would choose. `select` does not offer it."""
    return path.fit_at(path.lambdas[np.argmin(path.deviance + 2 * path.df)])


def trial(task: Task, split: int, glmnet: Callable[..., Answer]) -> Iterator[dict]:
    """The log of each rule's test deviance over that of the best λ in hindsight."""
    train, test = split_rows(task, split)
    X, y, offset = train
    family, labels = task.family, np.arange(task.n) % 10
    path = glm_path(X, y, family, offset=offset, progress=False)
    cv = glm_cv(X, y, family, labels, offset=offset, progress=False)
    long = glm_path(
        X, y, family, offset=offset, lambdas=path.lambdas[0] * LONG_GRID, progress=False
    )
    best = min(
        mean_deviance(family, test, intercept, coef)
        for each in (path, cv.path, long)
        for intercept, coef in zip(each.intercepts, each.coefs)
    )

    rules: dict[str, Callable[[], GLMFit | Answer]] = {
        OURS: cv.select,
        "glm_cv, 1se": lambda: cv.select("1se"),
        NET: lambda: glm_cv(X, y, family, labels, mixture=0.5, offset=offset).select(),
        "loo": lambda: select(path, "loo"),
        "bic": lambda: select(path, "bic"),
        "AIC": lambda: by_aic(path),
        PEER: lambda: glmnet(X, y, labels, family, offset),
    }
    for rule, choose in rules.items():
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            fit = choose()
        yield {
            "regime": f"{family}, {task.regime}",
            "task": task.name,
            "split": split,
            "rule": rule,
            "loss": np.log(mean_deviance(family, test, fit.intercept, fit.coef) / best),
            "best": best,
            "size": np.log(max(np.reshape(fit.coef, (X.shape[1], -1)).any(axis=1).sum(), 1)),
            "depth": fit.lam / path.lambdas[0],
            "warning": " ".join(str(warning.message) for warning in caught),
        }


def figure(ratio: float) -> str:
    return f"{ratio:.2f}" if ratio < 10 else f"{ratio:,.0f}" if ratio < 1e4 else "over 10,000"


def ratio_with_error(gaps: pd.Series) -> str:
    """The geometric mean over tasks, and its standard error from the splits of each."""
    by_task = gaps.groupby("task")
    ratio = np.exp(by_task.mean().mean())
    error = ratio * (by_task.sem() ** 2).sum() ** 0.5 / by_task.ngroups
    return f"{ratio:.3f} ± {error:.3f}" if ratio < 10 else figure(ratio)


def with_subsets(runs: pd.DataFrame) -> pd.DataFrame:
    """A few tasks move their regimes' means more than all the others, so give them without too."""
    binary = runs[(runs.regime == "logistic, wide") & ~runs.task.isin(["genes", "coffee"])]
    small = runs.regime.isin(["poisson, near-square", "poisson, wide"])
    counts = runs[small & ~runs.task.str.startswith("visits")]
    return pd.concat(
        [
            runs,
            binary.assign(regime="logistic, wide, without genes and coffee"),
            counts.assign(regime="poisson, not tall, without visits"),
        ]
    )


def report_regimes(runs: pd.DataFrame) -> None:
    regimes, rules = runs.regime.unique(), runs.rule.unique()
    loss, size, warning = (
        runs.pivot(index=["regime", "task", "split"], columns="rule", values=name)
        for name in ("loss", "size", "warning")
    )
    print_row("test deviance (predictors)", *rules, header=True)
    for regime in regimes:
        ratios, sizes = np.exp(loss.loc[regime].mean()), np.exp(size.loc[regime].mean())
        print_row(regime, *(f"{figure(ratios[rule])} ({sizes[rule]:.0f})" for rule in rules))

    pairs = (OURS, PEER), (NET, OURS), ("loo", OURS), ("bic", OURS)
    print_row("ratio of test deviances", *(f"{a} over {b}" for a, b in pairs), header=True)
    for regime in regimes:
        print_row(regime, *(ratio_with_error((loss[a] - loss[b])[regime]) for a, b in pairs))

    others = ["loo", "bic", "AIC", PEER]
    bad = loss[others].sub(loss[OURS], axis=0) > np.log(BAD)
    warned = warning[["loo", "bic"]] != ""
    titles = (f"{rule} warns (when bad)" for rule in warned)
    print_row("bad choices", "splits", *others, *titles, header=True)
    for regime in regimes:
        is_bad, warns = bad.loc[regime], warned.loc[regime]
        cells = (f"{warns[rule].sum()} ({(warns[rule] & is_bad[rule]).sum()})" for rule in warns)
        print_row(regime, len(is_bad), *is_bad.sum(), *cells)


def report_tasks(runs: pd.DataFrame) -> None:
    rules = runs.rule.unique()
    print_row("regime", "task", *rules, header=True)
    for place, rows in runs.groupby(["regime", "task"], sort=False):
        ratios = np.exp(rows.groupby("rule").loss.mean())
        print_row(*place, *(figure(ratios[rule]) for rule in rules))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--splits", type=int, default=8, help="random splits of each task")
    parser.add_argument("--csv", help="a file for every single result")
    parser.add_argument("--family", nargs="+", help="only the tasks of these families")
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    compile_grid_solver()
    with cv_glmnet() as glmnet:
        chosen = [task for task in tasks() if task.family in (args.family or [task.family])]
        runs = pd.DataFrame(
            row for task in chosen for i in range(args.splits) for row in trial(task, i, glmnet)
        )
    if args.csv:
        runs.to_csv(args.csv, index=False)
    report_regimes(with_subsets(runs))
    report_tasks(runs)


if __name__ == "__main__":
    main()
