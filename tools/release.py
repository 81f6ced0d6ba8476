"""Record what a release promises: its interface, and pickles with what they answered.

`python -m tools.release NUMBER` writes nbs/tests/releases/NUMBER.json and NUMBER.pickle from the
installed package. nbs/tests/releases.ipynb holds every later version to them.
"""

import dataclasses
import importlib
import inspect
import json
import pickle
import pkgutil
import sys
import warnings
from typing import Any

import numpy as np
import pandas as pd

import lassodf
from tools import NBS

FOLDER = NBS / "tests" / "releases"


def parameters(function: Any) -> list[list[str]]:
    """The name, kind and default of each parameter."""
    return [
        [p.name, p.kind.name, "" if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
        if not p.name.startswith("_")
    ]


def members(cls: type) -> dict[str, Any]:
    """A class's fields, and the public members that it has from this package."""
    fields = [f.name for f in dataclasses.fields(cls)] if dataclasses.is_dataclass(cls) else []
    own = [name for base in cls.__mro__ if "lassodf" in base.__module__ for name in vars(base)]
    found = {name: getattr(cls, name, None) for name in fields + own if name[0] != "_"}
    return {name: v for name, v in found.items() if not name.startswith("set_")}


def interface() -> dict[str, list[list[str]]]:
    """The parameters of every public name, by its module."""
    result = {}
    for module in pkgutil.iter_modules(lassodf.__path__):
        if module.name.startswith("_"):
            continue
        home = importlib.import_module(f"lassodf.{module.name}")
        for name in home.__all__:
            value = getattr(home, name)
            assert value is getattr(lassodf, name), f"{name} is missing from lassodf"
            result[f"{module.name}.{name}"] = parameters(value)
            for member, v in members(value).items() if inspect.isclass(value) else []:
                is_method = inspect.isfunction(v) or inspect.ismethod(v)
                result[f"{module.name}.{name}.{member}"] = parameters(v) if is_method else []
    return result


def examples() -> dict[str, tuple[Any, Any, np.ndarray]]:
    """Objects of each kind that users store, each with its X and y."""
    rng = np.random.default_rng(0)
    X, wide, weights = rng.normal(size=(40, 5)), rng.normal(size=(20, 30)), rng.uniform(1, 3, 40)
    y, v = X[:, 0] - X[:, 1] + rng.normal(size=40), 3 * wide[:, 0] + rng.normal(size=20)
    frame, fit = pd.DataFrame(X, columns=list("abcde")), lassodf.lasso_path
    used, summary = fit(frame, y), lassodf.Moments.from_arrays(frame, y, weights)
    used.coefs, used.intercepts  # they are cached on the path
    tall = {
        "plain": fit(X, y),
        "used": used,
        "weighted": fit(X, y, sample_weight=weights, penalty_factor=[0, 1, 2, 1, np.inf]),
        "elastic net": fit(X, y, l2=0.3, standardize=False),
        "truncated": fit(X, y, positive=True, fit_intercept=False, lambda_min=1.0),
        "adaptive": fit(X, y, adaptive=1.0),
        "cross-validation": lassodf.lasso_cv(X, y, relax=True),
        "fit": lassodf.select(used, "cp"),
        "moments": summary,
        "estimator": lassodf.LassoIC("aic", l2=0.1).fit(frame, y),
        "unfitted estimator": lassodf.LassoIC("ebic", gamma=0.5),
        "simulation": lassodf.monte_carlo_df(X, y, 1.0, [1.0, 9.0], n_reps=20),
        "conjecture": lassodf.monte_carlo_conjecture(X, y, 1.0, n_reps=20),
        "estimate": lassodf.covariance_df(np.sin, y, 1.0, n_reps=20),
        "simulated rule": lassodf.simulate_df(lambda v: (np.sin(v), np.cos(v).sum()), y, 1.0, 20),
        "event": used.events[0],
    }
    events, counts = np.where(y > 0, "yes", "no"), rng.poisson(np.exp(y / 2))
    tall |= {
        "inference": lassodf.infer(frame, y),
        "logistic inference": lassodf.infer(frame, events, family="logistic"),
        "splits": lassodf.multi_split(frame, y, pairs=2),
        "logistic path": lassodf.glm_path(frame, events, sample_weight=weights),
        "logistic fit": lassodf.select(lassodf.glm_path(X, events), "loo"),
        "Poisson cross-validation": lassodf.glm_cv(X, counts, "poisson", folds=3),
        "classifier estimator": lassodf.LassoClassifier("cv", cv=3).fit(frame, events),
    }
    survival, kinds = np.column_stack([np.exp(-y).round(1) + 1, counts < 3]), counts % 3
    tall |= {
        "Cox cross-validation": lassodf.glm_cv(X, survival, "cox", 3, measure="concordance"),
        "Cox fit with strata": lassodf.select(lassodf.glm_path(X, survival, "cox", strata=events)),
        "multinomial cross-validation": lassodf.glm_cv(frame, kinds, "multinomial", 3),
        "multinomial estimator": lassodf.LassoClassifier("cv", cv=3).fit(frame, kinds.astype(str)),
        "mixture": lassodf.glm_cv(X, events, folds=3, measure="auc", mixture=0.5),
        "successes and failures": lassodf.glm_path(X, np.column_stack([counts, 1 + kinds])),
    }
    # These read a frame, which is stored as plain columns so that any pandas can open it.
    towns = rng.choice(np.array(["Ayr", "Bath", "Cork", None]), 40)
    columns = {"a": X[:, 0], "town": towns.tolist(), "exposure": np.log(weights)}
    table, z = pd.DataFrame(columns), y + 3 * (towns == "Bath")
    categories = fit(table, z)
    with_offset = lassodf.glm_path(table, counts, "poisson", offset="exposure")
    untidy = {
        "path with categories": categories,
        "fit with categories": lassodf.select(categories, "aic"),
        "Poisson path with categories": with_offset,
        "Poisson fit with categories": with_offset.fit_at(with_offset.lambdas[-1]),
    }
    gaps = np.where(rng.random(X.shape) < 0.1, np.nan, X)
    imputed = {
        "imputed fit": lassodf.select(fit(gaps, y, missing="impute")),
        "imputed logistic path": lassodf.glm_path(gaps, events, missing="impute"),
    }
    return (
        {name: (item, X, y) for name, item in tall.items()}
        | {name: (item, columns, z) for name, item in untidy.items()}
        | {name: (item, gaps, y) for name, item in imputed.items()}
        | {"wide": (fit(wide, v), wide, v)}
    )


def glm_answers(item: Any, X: Any) -> dict[str, Any]:
    """The answers of a result on a grid."""
    if isinstance(item, lassodf.GLMCVPath):
        chosen = item.select("1se").predict(X)
        return glm_answers(item.path, X) | {"errors": [item.errors, item.se], "chosen": chosen}
    is_yes = [float(label == "yes") for label in item.classes or []]
    if isinstance(item, lassodf.GLMFit):
        numbers = [item.lam, item.df, item.deviance, item.value]
        curves = item.survival(X, [1.2, 1.5], strata="no") if item.family == "cox" else []
        return {"y": item.predict(X), "numbers": numbers, "classes": is_yes, "survival": curves}
    columns = item.lambdas, item.df, item.deviance, item.intercepts, item.coefs
    return {
        "points": np.column_stack([v.reshape(len(v), -1) for v in columns]).T,
        "criteria": [lassodf.criterion_values(item, name) for name in ("loo", "bic")],
        "y": item.predict(X, item.lambdas[::10]),
        "classes": is_yes,
    }


def answers(item: Any, X: Any, y: np.ndarray) -> dict[str, Any]:
    """What an object says when it is used, as plain numbers."""
    if isinstance(X, dict):
        X = pd.DataFrame(X)
    if isinstance(item, lassodf.GLMPath | lassodf.GLMFit | lassodf.GLMCVPath):
        return glm_answers(item, X)
    if isinstance(item, lassodf.LassoClassifier):
        labelled = {"probabilities": item.predict_proba(X), "yes": 1.0 * (item.predict(X) == "yes")}
        return glm_answers(item.cv_, X) | labelled
    if isinstance(item, lassodf.LassoInference):
        intervals = [item.estimate, item.se, item.low, item.high, item.p_value]
        return answers(item.fit, X, y) | {"intervals": intervals, "level": item.level}
    if isinstance(item, lassodf.MultiSplit):
        return {"table": item.to_frame().to_numpy(), "confirmed": len(item.confirmed)}
    if isinstance(item, lassodf.Moments):
        both = item + lassodf.Moments.from_arrays(X, -y)
        return {"mean": item.mean, "merged": lassodf.lasso_path(both).coefs}
    if isinstance(item, lassodf.LassoIC):
        stored = (
            answers(item.path_, X, y) | {"y": item.predict(X)} if hasattr(item, "coef_") else {}
        )
        return stored | {"refitted": pickle.loads(pickle.dumps(item)).fit(X, y).coef_}
    if isinstance(item, lassodf.LassoCVPath):
        return {"errors": item.error_at([0, 1, 9]), "y": item.select("1se").predict(X)}
    if isinstance(item, lassodf.LassoFit):
        return {"y": item.predict(X), "numbers": [item.lam, item.df, item.sigma2, item.value]}
    if isinstance(item, lassodf.LassoPath):
        grid = np.linspace(item.lambdas[-1], item.lambdas[0], 9)
        fits = [lassodf.select(item, name) for name in ("cp", "bic", "aicc", "ebic", "gcv")]
        return {
            "knots": [item.lambdas, item.df, item.rss, item.intercepts, *item.coefs.T],
            "between": [item.df_at(grid), item.rss_at(grid), *item.predict(X, grid)],
            "selected": [[fit.lam, fit.sigma2, fit.value] for fit in fits],
            "events": [event.column for event in item.events],
            "optimal": float(item.kkt_violation(X, y) < 1e-12),
        }
    fields = item._asdict() if isinstance(item, tuple) else dataclasses.asdict(item)
    return {name: value for name, value in fields.items() if not isinstance(value, str)}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    stored = {
        name: (pickle.dumps(item), X, y, answers(item, X, y))
        for name, (item, X, y) in examples().items()
    }
    FOLDER.mkdir(exist_ok=True)
    (FOLDER / f"{sys.argv[1]}.pickle").write_bytes(pickle.dumps(stored))
    lines = (f"{json.dumps(name)}: {json.dumps(value)}" for name, value in interface().items())
    (FOLDER / f"{sys.argv[1]}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
