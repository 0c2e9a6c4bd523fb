"""Intervals that invert a test, and so need a root.

Roots are found on the logit scale, where an absolute tolerance is a relative one for both
p and 1 - p. Each method is written for its upper bound; the lower one is its mirror image.
"""

from collections.abc import Callable

import numpy as np
from scipy.special import expit

from ...numerics.arrays import Bools, Floats, Indices
from ...numerics.quantiles import beta_quantile_logit
from ...numerics.search import first_true, root
from ...numerics.tails import at_least, at_most, critical_value, deviance, log_beta_cdf, log_pmf
from .formulas import Bounds, exact_upper_logit, from_upper_logit


def _root(function: Callable[..., Floats], low: Floats, high: Floats, *args: Floats) -> Floats:
    """The t in low..high at which function(p, q, *args) changes sign, where p = expit(t)."""

    def on_logit_scale(t: Floats, rows: Indices) -> Floats:
        return function(expit(t), expit(-t), *(each[rows] for each in args))

    return root(on_logit_scale, low, high)


def mid_p_upper_logit(x: Floats, y: Floats, alpha: Floats) -> Floats:
    def excess(t: Floats, i: Indices) -> Floats:
        p, q = expit(t), expit(-t)
        # Not at_most(x, x + y): for a rate, x can be so vast that x + y rounds to x.
        tail = np.exp(log_beta_cdf(y[i], x[i] + 1, q, p))
        return np.log((2 * tail - np.exp(log_pmf(x[i], y[i], p, q))) / alpha[i])

    # The bound lies between the exact ones for x - 1 and x events; for x = 0 it has a formula.
    t = np.log(np.expm1(-np.log(alpha) / y))
    i = x > 0
    x, y, alpha = x[i], y[i], alpha[i]
    low, high = exact_upper_logit(x - 1, y + 1, alpha), exact_upper_logit(x, y, alpha)
    t[i] = root(excess, low, high)
    return t


def mid_p(x: Floats, n: Floats, alpha: Floats) -> Bounds:
    return from_upper_logit(mid_p_upper_logit, x, n, alpha)


def _likelihood_upper(x: Floats, y: Floats, alpha: Floats) -> Floats:
    def excess(p: Floats, q: Floats, x: Floats, y: Floats, z: Floats) -> Floats:
        return np.sqrt(np.maximum(deviance(x, y, p, q), 0)) - z

    z = critical_value(alpha)
    t = np.log(np.expm1(np.minimum(z * z / (2 * y), 600)))
    i = x > 0
    x, y, z = x[i], y[i], z[i]
    estimate = np.log(x / y)
    half_width = z * np.sqrt(1 / x + 1 / y)
    # Only a tiny weighted count reaches 600, where the bound is 1 and exp would soon overflow.
    beyond = np.minimum(estimate + half_width * (1 + half_width), 600)
    t[i] = _root(excess, estimate, beyond, x, y, z)
    return t


def likelihood_ratio(x: Floats, n: Floats, alpha: Floats) -> Bounds:
    return from_upper_logit(_likelihood_upper, x, n, alpha)


# Blaker's and Sterne's p-values are P(X <= x) + P(X >= k), where k steps up by one at each
# of a series of ties. The p-value falls from tie to tie, and is U-shaped between them. So the
# outermost limit is the last tie at which it exceeds alpha, or the one root just after it.


def _p_value_excess(p: Floats, q: Floats, x: Floats, k: Floats, n: Floats, alpha: Floats) -> Floats:
    """How far P(X <= x) + P(X >= k) exceeds alpha, as a share of alpha."""
    return (at_most(x, n, p, q) + at_least(k, n, p, q)) / alpha - 1


def _after_tie(
    tie: Floats, beyond: Floats, x: Floats, k: Floats, n: Floats, alpha: Floats
) -> Floats:
    """The limit, given the last accepted tie (of x with k) and a rejected point beyond it."""
    limit = tie.copy()
    i = _p_value_excess(expit(tie), expit(-tie), x, k + 1, n, alpha) > 0
    limit[i] = _root(_p_value_excess, tie[i], beyond[i], x[i], k[i] + 1, n[i], alpha[i])
    return limit


def _blaker_upper(x: Floats, y: Floats, alpha: Floats) -> Floats:
    def imbalance(p: Floats, q: Floats, x: Floats, k: Floats, n: Floats) -> Floats:
        return np.log(at_least(k, n, p, q) / at_most(x, n, p, q))

    # At a tie the tails are equal, so the accepted ties are those below the exact bound.
    n = x + y
    exact = exact_upper_logit(x, y, alpha)
    p, q = expit(exact), expit(-exact)

    def is_rejected(k: Floats, i: Indices) -> Bools:
        return at_least(k, n[i], p[i], q[i]) <= alpha[i] / 2

    k = first_true(is_rejected, 2 * n * p - x, x + 2, n) - 1
    below_tie = beta_quantile_logit(k, n - k + 1, alpha / 2)
    tie = _root(imbalance, below_tie, exact, x, k, n)
    return _after_tie(tie, exact, x, k, n, alpha)


def blaker(x: Floats, n: Floats, alpha: Floats) -> Bounds:
    return from_upper_logit(_blaker_upper, x, n, alpha)


def _equal_chance(x: Floats, k: Floats, n: Floats) -> Floats:
    """The logit of the p that makes counts x and k equally likely."""
    p, q = (x + k) / (2 * n), (2 * n - x - k) / (2 * n)
    return np.log(p / q) + (log_pmf(x, n - x, p, q) - log_pmf(k, n - k, p, q)) / (k - x)


def _sterne_upper(x: Floats, y: Floats, alpha: Floats) -> Floats:
    n = x + y
    exact = exact_upper_logit(x, y, alpha)

    def is_rejected(k: Floats, i: Indices) -> Bools:
        t = _equal_chance(x[i], k, n[i])
        return _p_value_excess(expit(t), expit(-t), x[i], k, n[i], alpha[i]) <= 0

    k = first_true(is_rejected, 2 * n * expit(exact) - x, x + 2, n) - 1
    # Past the last tie of all only P(X <= x) is left, and it is alpha / 2 at the exact bound.
    next_tie = _equal_chance(x, np.minimum(k + 1, n), n)
    beyond = np.where(k < n, next_tie, exact)
    return _after_tie(_equal_chance(x, k, n), beyond, x, k, n, alpha)


def sterne(x: Floats, n: Floats, alpha: Floats) -> Bounds:
    return from_upper_logit(_sterne_upper, x, n, alpha)
