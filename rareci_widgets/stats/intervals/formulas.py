"""Intervals given by a formula or a beta quantile.

Each takes flat arrays of x, n and a two-sided alpha, and returns unclipped bounds.
"""

from collections.abc import Callable

import numpy as np
from scipy.special import expit

from ...numerics.arrays import Floats, collapse_constant
from ...numerics.quantiles import beta_quantile_logit, gamma_bounds
from ...numerics.tails import critical_value

Bounds = tuple[Floats, Floats]
LOWER, UPPER = 0, 1  # Their places in Bounds.
Formula = Callable[[Floats, Floats, Floats], Bounds]
UpperLogit = Callable[[Floats, Floats, Floats], Floats]


def from_upper_logit(upper_logit: UpperLogit, x: Floats, n: Floats, alpha: Floats) -> Bounds:
    """Both bounds of a method that treats the two outcomes alike.

    `upper_logit(x, y, alpha)` is the logit of the upper bound after x events and y > 0 others.
    """
    # The first half has the outcomes swapped, so its upper bounds give the lower ones.
    x, y = np.concatenate([n - x, x]), np.concatenate([x, n - x])
    alpha = np.tile(alpha, 2)
    t = np.full(len(x), np.inf)
    i = y > 0
    t[i] = upper_logit(x[i], y[i], alpha[i])
    return expit(-t[: len(n)]), expit(t[len(n) :])


def wald(x: Floats, n: Floats, alpha: Floats) -> Bounds:
    margin = critical_value(collapse_constant(alpha)) * np.sqrt(x * (n - x) / n)
    return (x - margin) / n, (x + margin) / n


def wald_cc(x: Floats, n: Floats, alpha: Floats) -> Bounds:
    lower, upper = wald(x, n, alpha)
    return lower - 0.5 / n, upper + 0.5 / n


def agresti_coull(x: Floats, n: Floats, alpha: Floats) -> Bounds:
    added = critical_value(collapse_constant(alpha)) ** 2
    return wald(x + added / 2, n + added, alpha)


def wilson(x: Floats, n: Floats, alpha: Floats) -> Bounds:
    z = critical_value(collapse_constant(alpha))
    added = z * z
    outer = x + added / 2 + z * np.sqrt(x * (n - x) / n + added / 4)
    upper = outer / (n + added)
    upper[x == n] = 1
    # The lower root comes from the product of the two, since their difference would cancel.
    return x * x / (n * outer), upper


def wilson_cc(x: Floats, n: Floats, alpha: Floats) -> Bounds:
    lower, _ = wilson(np.maximum(x - 0.5, 0), n, alpha)
    _, upper = wilson(np.minimum(x + 0.5, n), n, alpha)
    return lower, upper


def exact_upper_logit(x: Floats, y: Floats, alpha: Floats) -> Floats:
    return -beta_quantile_logit(y, x + 1, alpha / 2)


def clopper_pearson(x: Floats, n: Floats, alpha: Floats) -> Bounds:
    if bounds := gamma_bounds(x, n, collapse_constant(alpha) / 2):
        return bounds
    return from_upper_logit(exact_upper_logit, x, n, alpha)


def jeffreys(x: Floats, n: Floats, alpha: Floats) -> Bounds:
    return from_upper_logit(
        lambda x, y, alpha: -beta_quantile_logit(y + 0.5, x + 0.5, alpha / 2), x, n, alpha
    )


def arcsine(x: Floats, n: Floats, alpha: Floats) -> Bounds:
    centre = np.arctan2(np.sqrt(x + 3 / 8), np.sqrt(n - x + 3 / 8))
    half_width = critical_value(collapse_constant(alpha)) / (2 * np.sqrt(n))
    lower, upper = np.maximum(centre - half_width, 0), np.minimum(centre + half_width, np.pi / 2)
    return np.sin(lower) ** 2, np.sin(upper) ** 2


def _exact_at_ends(inside: Formula, x: Floats, n: Floats, alpha: Floats) -> Bounds:
    """Clopper-Pearson's bounds at x = 0 and x = n, and those of `inside` for other counts."""
    bounds = np.empty((2, len(x)))
    end = (x == 0) | (x == n)
    for i, formula in ((end, clopper_pearson), (~end, inside)):
        bounds[:, i] = formula(x[i], n[i], alpha[i])
    return bounds[0], bounds[1]


def logit(x: Floats, n: Floats, alpha: Floats) -> Bounds:
    def inside(x: Floats, n: Floats, alpha: Floats) -> Bounds:
        centre = np.log(x / (n - x))
        half_width = critical_value(collapse_constant(alpha)) * np.sqrt(1 / x + 1 / (n - x))
        return expit(centre - half_width), expit(centre + half_width)

    return _exact_at_ends(inside, x, n, alpha)


def _log_bounds(x: Floats, n: Floats, alpha: Floats) -> Bounds:
    """Logs of the bounds of Wald's interval on the log(-log p) scale."""
    log_p = -np.log1p((n - x) / x)
    half_width = critical_value(collapse_constant(alpha)) * np.sqrt((n - x) / (n * x)) / -log_p
    factor = np.exp(np.minimum(half_width, 600))  # A tiny weighted count would overflow.
    return log_p * factor, log_p / factor


def cloglog(x: Floats, n: Floats, alpha: Floats) -> Bounds:
    def inside(x: Floats, n: Floats, alpha: Floats) -> Bounds:
        lower, upper = _log_bounds(x, n, alpha)
        return np.exp(lower), np.exp(upper)

    return _exact_at_ends(inside, x, n, alpha)


def cloglog_mirror(y: Floats, n: Floats, alpha: Floats) -> Bounds:
    """Bounds on 1 - p by the cloglog method, from y = n - x."""

    def inside(y: Floats, n: Floats, alpha: Floats) -> Bounds:
        lower, upper = _log_bounds(n - y, n, alpha)
        return -np.expm1(upper), -np.expm1(lower)

    return _exact_at_ends(inside, y, n, alpha)
