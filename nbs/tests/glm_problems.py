"""Random problems for the grid solver that are hard to solve, and a judge of any solution."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator
from scipy.special import expit, xlogy
from sklearn.linear_model import LogisticRegression

from problems import KINDS, Problem, correlated

MEANS = {"logistic": expit, "poisson": np.exp}
ALL_MEANS = MEANS | {"gaussian": lambda eta: eta}


def deviances(family: str, y: np.ndarray, eta: np.ndarray) -> np.ndarray:
    """The textbook formulas, row by row."""
    if family == "gaussian":
        return (y - eta) ** 2
    if family == "logistic":
        return 2 * np.logaddexp(0, (1 - 2 * y) * eta)
    return 2 * (xlogy(y, y) - y * eta - y + np.exp(eta))


def draw(rng: Generator, family: str, eta: np.ndarray) -> np.ndarray:
    """A response whose first two rows differ."""
    if family == "gaussian":
        return eta + rng.normal(size=len(eta))
    mean = MEANS[family](eta)
    y = rng.binomial(1, mean) if family == "logistic" else rng.poisson(mean)
    y[:2] = 0, max(y[1], 1)
    return y * 1.0


def timestamps(rng: Generator) -> Problem:
    X, y = correlated(rng, 60, 6)
    X[:, 0] = 1.7e9 + 86400 * X[:, 0]
    X[:, 1] = 1.7e18 + 3e15 * X[:, 1]
    return X, y


def outlier(rng: Generator) -> Problem:
    X, y = correlated(rng, 60, 6)
    X[rng.integers(60), rng.integers(4)] = 1e12
    return X, y


def rare_levels(rng: Generator) -> Problem:
    X = np.eye(30)[np.minimum(rng.geometric(0.15, 80), 29)]
    return X, X @ rng.normal(size=30)


DESIGNS: dict[str, Callable[[Generator], Problem]] = KINDS | {
    "timestamps": timestamps,
    "an outlier of 1e12": outlier,
    "rare levels": rare_levels,
}
RESPONSES = ["weak", "strong", "a handful of events", "extreme"]


def response(rng: Generator, family: str, kind: str, signal: np.ndarray) -> np.ndarray:
    """An extreme response has separated classes, or counts in the billions."""
    signal = (signal - signal.mean()) / (signal.std() or 1.0)
    if kind == "a handful of events":
        y = np.zeros(len(signal))
        y[1 : 1 + min(3, len(y) - 2)] = 1
        return y
    if kind == "extreme":
        return draw(rng, family, 1e3 * signal if family == "logistic" else 21 + signal)
    return draw(rng, family, {"weak": 0.7, "strong": 2.5}[kind] * signal)


def settings(rng: Generator, n: int, p: int) -> dict[str, dict[str, Any]]:
    """Each option, and several at once. The first two rows always have weight."""
    counts = np.r_[1, 2, rng.integers(0, 4, n - 2)]
    weights = counts * rng.lognormal(size=n)
    factors = np.r_[rng.uniform(0.2, 3, p - 1), np.inf]
    offset = rng.normal(size=n)
    return {
        "defaults": {},
        "weights": {"sample_weight": weights},
        "frequencies": {"sample_weight": counts, "frequency_weights": True},
        "factors": {"penalty_factor": factors},
        "a free column": {"penalty_factor": np.r_[0, factors[1:]]},
        "offset": {"offset": offset},
        "huge offset": {"offset": offset + rng.choice([-800, 800])},
        "uneven offset": {"offset": 8 * offset},
        "no intercept": {"fit_intercept": False},
        "raw units": {"standardize": False},
        "positive": {"positive": True},
        "several": {
            "sample_weight": weights,
            "penalty_factor": factors,
            "offset": offset,
            "fit_intercept": False,
            "standardize": False,
        },
    }


def violation(path: Any, X: np.ndarray, y: np.ndarray, **options: Any) -> float:
    """The worst breach of the optimality conditions, from the data and the reported numbers alone.

    It is measured on unit columns, against the largest correlation with the first residual.
    Where that is tiny, the scale is a thousandth of the length of y.
    """
    intercept = options.get("fit_intercept", True)
    weights = np.asarray(options.get("sample_weight", np.ones(len(y))), float)
    if not options.get("frequency_weights"):
        weights = weights * np.count_nonzero(weights) / weights.sum()
    factors = np.asarray(options.get("penalty_factor", np.ones(X.shape[1])), float)
    used, coefs = weights > 0, path.coefs
    offset = options.get("offset", np.zeros(len(y)))
    X, y, weights, offset = X[used], y[used], weights[used], offset[used]

    eta = coefs @ X.T + path.intercepts[:, None] + offset
    residuals = weights * (y - ALL_MEANS[path.family](eta))
    if intercept:
        X = X - X[0]
        X = X - np.average(X, axis=0, weights=weights)
    lengths = np.sqrt(weights @ X**2)
    kept = (lengths > 0) & (factors < np.inf)
    assert not coefs[:, ~kept].any() and (intercept or not path.intercepts.any())

    c = residuals @ X[:, kept] / lengths[kept]
    mixture, unit = options.get("mixture", 1.0), lengths[kept]
    ts = path.lambdas[:, None] / 2 * factors[kept]
    if options.get("standardize", True):
        bounds, ridges = mixture * ts, (1 - mixture) * ts * unit / np.sqrt(weights.sum())
    else:
        bounds, ridges = mixture * ts / unit, (1 - mixture) * ts / unit
    if path.family == "gaussian":
        centred = y - offset - intercept * np.average(y - offset, weights=weights)
        ridges = ridges / np.sqrt(np.average(centred**2, weights=weights))
    signs, slopes = np.sign(coefs[:, kept]), c - ridges * coefs[:, kept]
    assert not (options.get("positive") and (signs < 0).any())
    beyond = (c if options.get("positive") else abs(c)) - bounds
    errors = np.where(signs == 0, beyond, abs(slopes - bounds * signs))
    intercept_errors = intercept * abs(residuals.sum(axis=1)) / np.sqrt(weights.sum())
    scale = max(abs(c[0]).max(initial=0.0), 1e-3 * np.sqrt(weights @ y**2))
    return float(np.max(np.r_[errors.ravel(), intercept_errors]) / scale)


def sklearn_logistic(lam: float, class_weight: Any) -> LogisticRegression:
    """scikit-learn's logistic lasso at our λ. Its version 1.10 has alpha in the place of 1 / C."""
    model = LogisticRegression(
        l1_ratio=1, solver="saga", tol=1e-12, max_iter=10**5, class_weight=class_weight
    )
    return model.set_params(**{"alpha": lam / 2} if hasattr(model, "alpha") else {"C": 2 / lam})
