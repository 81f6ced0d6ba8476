"""The textbook formulas of the Cox and multinomial lasso, and a judge of any path of theirs."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.random import Generator
from scipy.special import logsumexp, softmax


def from_r() -> dict[str, np.ndarray]:
    """What coupled_r.R stored, by name."""
    lines = Path(__file__).with_name("coupled_r.csv").read_text().splitlines()[1:]
    return {name: np.array(values, float) for name, *values in (line.split(",") for line in lines)}


def draw_times(rng: Generator, signal: np.ndarray, strength: float, digits: int = 9) -> np.ndarray:
    """Times and statuses. Few digits give ties. The first two rows have events."""
    eta = strength * (signal - signal.mean()) / (signal.std() or 1.0)
    ranks = np.argsort(np.argsort(-eta - rng.gumbel(size=len(eta))))
    status = rng.random(len(eta)) < 0.7
    status[:2] = True
    return np.column_stack([(ranks / len(ranks)).round(digits), status])


def draw_classes(rng: Generator, signal: np.ndarray, strength: float, classes: int) -> np.ndarray:
    """The first rows have one of each class."""
    eta = strength * (signal - signal.mean()) / (signal.std() or 1.0)
    scores = np.outer(eta, np.linspace(-1, 1, classes)) + rng.gumbel(size=(len(eta), classes))
    return np.r_[np.arange(classes), scores[classes:].argmax(axis=1)]


def partial_likelihood(
    y: np.ndarray, eta: np.ndarray, weights: np.ndarray, ties: str = "efron", strata: Any = None
) -> tuple[np.ndarray, np.ndarray]:
    """The deviance and the residuals of each model in the rows of eta, one event at a time."""
    times, status = y[:, 0], y[:, 1] * (weights > 0)
    strata = np.zeros(len(y)) if strata is None else np.asarray(strata)
    deviance, residuals = np.zeros(len(eta)), np.tile(weights * status, (len(eta), 1))
    for stratum, time in set(zip(strata[status > 0], times[status > 0])):
        at_risk = (strata == stratum) & (times >= time) & (weights > 0)
        w, dies = weights[at_risk], ((times == time) * status)[at_risk]
        scores = eta[:, at_risk] - eta[:, at_risk].max(axis=1, keepdims=True)
        steps = int(dies.sum()) if ties == "efron" else 1
        for f in np.arange(steps) / steps:
            logs = scores + np.log(w * (1 - f * dies))
            deviance += 2 * (w @ dies) / steps * (logsumexp(logs, 1) - np.log(w @ dies * (1 - f)))
            residuals[:, at_risk] -= w @ dies / steps * softmax(logs, axis=1)
        deviance -= 2 * scores @ (w * dies)
    return deviance, residuals


def violation(path: Any, X: np.ndarray, y: np.ndarray, **options: Any) -> float:
    """As in glm_problems.py. Frequency weights are taken as repeated rows."""
    weights = np.asarray(options.get("sample_weight", np.ones(len(y))), float)
    counts = weights.astype(int) if options.get("frequency_weights") else 1 * (weights > 0)
    rows = np.repeat(np.arange(len(y)), counts)
    weights = weights[rows] / counts[rows] / np.mean(weights[rows] / counts[rows])
    X, y, coefs, ts = X[rows], y[rows], path.coefs, path.lambdas / 2
    centre = options.get("fit_intercept", True) or path.family == "cox"

    if path.family == "cox":
        eta = coefs @ (X - np.median(X, axis=0)).T + options.get("offset", 0 * counts)[rows]
        strata = options.get("strata", 0 * counts)[rows]
        _, residuals = partial_likelihood(y, eta, weights, options.get("ties", "efron"), strata)
    else:
        eta = np.einsum("ij,mjk->mki", X, coefs) + path.intercepts[..., None]
        is_own = np.array(path.classes)[:, None] == y
        residuals = (weights * (is_own - softmax(eta, axis=1))).reshape(-1, len(y))
        coefs, ts = coefs.swapaxes(1, 2).reshape(-1, X.shape[1]), ts.repeat(len(is_own))
    if centre:
        X = X - X[0]
        X = X - np.average(X, axis=0, weights=weights)
    lengths = np.sqrt(weights @ X**2)
    factors = np.asarray(options.get("penalty_factor", np.ones(X.shape[1])), float)
    kept = (lengths > 0) & (factors < np.inf)
    assert not coefs[:, ~kept].any()

    mixture, unit, coefs = options.get("mixture", 1.0), lengths[kept], coefs[:, kept]
    c, ts = residuals @ X[:, kept] / unit, ts[:, None] * factors[kept]
    if options.get("standardize", True):
        bounds, ridges = mixture * ts, (1 - mixture) * ts * unit / np.sqrt(len(y))
    else:
        bounds, ridges = mixture * ts / unit, (1 - mixture) * ts / unit
    beyond = (c if options.get("positive") else abs(c)) - bounds
    errors = np.where(coefs == 0, beyond, abs(c - ridges * coefs - bounds * np.sign(coefs)))
    intercept_errors = centre * abs(residuals.sum(axis=1)) / np.sqrt(len(y))
    first = c[: len(c) // len(path.lambdas)]
    scale = max(abs(first).max(initial=0.0), 1e-3 * np.sqrt(len(y)))
    return float(np.max(np.r_[errors.ravel(), intercept_errors]) / scale)
