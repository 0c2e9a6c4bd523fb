"""The paper's sums written out over every count, with SciPy's binomial probabilities."""

import functools

import numpy as np
from scipy.stats import binom

import rareci_widgets as rc

PAPER_METHODS = ("wald", "clopper-pearson", "wilson", "agresti-coull")
ONE_SIDED = tuple(method for method in rc.METHODS if method not in ("blaker", "sterne"))


@functools.lru_cache(8)
def _every_interval(n, method, alpha, side):
    x = np.arange(n + 1)[:, None]
    return np.array(tuple(rc.interval(x, n, method=method, alpha=alpha, side=side, clip=False)))


def full_sums(n, p, *, method, alpha=0.05, side="two-sided", clip=False):
    """Coverage and expected width at each p."""
    x, p = np.arange(n + 1)[:, None], np.atleast_1d(p)
    bounds = _every_interval(n, method, alpha, side)
    lower, upper = bounds.clip(0, 1) if clip else bounds
    weight = binom.pmf(x, n, p)
    covers = (lower <= p) & (p <= upper)
    return (weight * covers).sum(0), (weight * (upper - lower)).sum(0)


def full_assurance(n, p, rel_moe, method):
    x = np.arange(1, n + 1)
    return binom.pmf(x, n, p) @ (rc.interval(x, n, method=method).rel_moe <= rel_moe)
