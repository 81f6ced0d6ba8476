"""cv.glmnet, in one R process that stays open."""

import subprocess
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse


class Answer(NamedTuple):
    seconds: float  # inside R
    cpu_seconds: float
    lam: float  # on lassodf's scale
    error: float
    intercept: Any  # with several classes, one for each
    coef: np.ndarray


@contextmanager
def cv_glmnet() -> Iterator[Callable[..., Answer]]:
    """A function of X, y, fold labels from 0, the family, an offset and alpha.

    If all the labels are 0 it fits only a path, and answers with only its times.
    It needs Rscript and glmnet.
    """
    command, pipe = ["Rscript", Path(__file__).with_name("glmnet_cv.R")], subprocess.PIPE
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True) as r,
    ):

        def fit(
            X: Any,
            y: np.ndarray,
            labels: np.ndarray,
            family: str = "gaussian",
            offset: np.ndarray | None = None,
            alpha: float = 1.0,
        ) -> Answer:
            if sparse.issparse(X):
                entries = sparse.coo_array(X)
                matrix, nonzeros = [entries.row, entries.col, entries.data], entries.nnz
            else:
                matrix, nonzeros = [X.T.ravel()], 0
            offset = np.zeros(len(y)) if offset is None else offset
            status = np.zeros(len(y))
            if y.ndim == 2:  # glmnet needs positive times, and a censoring after any tied event
                status = y[:, 1]
                y = np.unique(y[:, 0], return_inverse=True)[1] + 1.5 - status / 2
            file = Path(folder, "data")
            np.concatenate([y, status, labels, offset, *matrix], dtype=float).tofile(file)
            name = family.replace("logistic", "binomial")
            print(file, *X.shape, nonzeros, name, alpha, sep="\t", file=r.stdin, flush=True)
            seconds, cpu, lam, error, *numbers = map(float, r.stdout.readline().split())
            model = np.array(numbers)
            if len(model) > X.shape[1] + 1:
                model = model.reshape(-1, X.shape[1] + 1).T
            return Answer(seconds, cpu, 2 * len(y) ** 0.5 * lam, error, model[0], model[1:])

        yield fit
