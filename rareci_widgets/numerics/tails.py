"""Binomial and beta probabilities that keep their relative precision for any n.

SciPy's own lose digits, or fail, for some large shapes: see docs/numerics.md. Functions
take q = 1 - p beside p, because either can be too small to recover from the other.
"""

import numpy as np
from scipy import special

from .arrays import Floats, in_slices

# The tail integral stops where its integrand has fallen to exp(-_DEPTH).
_DEPTH = 35.0
_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(32)
_NODES = (_ROOTS + 1) / 2


def critical_value(alpha: Floats | float) -> Floats:
    """The z that leaves alpha / 2 in each tail of the normal distribution."""
    return -special.ndtri(alpha / 2)


def stirling_error(a: Floats) -> Floats:
    """log(a!) less Stirling's approximation of it."""
    w = 1 / (a * a)
    error = (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / a
    small = a < 16
    s = a[small]
    error[small] = special.gammaln(s + 1) - (s + 0.5) * np.log(s) + s - np.log(2 * np.pi) / 2
    return error


def deviance(x: Floats, y: Floats, p: Floats, q: Floats) -> Floats:
    """Twice the log likelihood ratio of p, after x events and y other outcomes."""
    n = x + y
    excess = np.where(p <= q, x - n * p, n * q - y)

    def term(count: Floats, mean: Floats, excess: Floats) -> Floats:
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio = np.where(mean < count / 2, np.log(mean / count), np.log1p(-excess / count))
            return np.where(count > 0, -count * ratio, 0.0)

    return 2 * (term(x, n * p, excess) + term(y, n * q, -excess))


def log_pmf(x: Floats, y: Floats, p: Floats, q: Floats) -> Floats:
    """Log of the chance of x events and y other outcomes. The counts need not be whole."""
    inside = (x > 0) & (y > 0)
    a, b = np.where(inside, x, 1.0), np.where(inside, y, 1.0)
    scale = stirling_error(a + b) - stirling_error(a) - stirling_error(b)
    scale -= np.log(2 * np.pi * a * b / (a + b)) / 2
    return np.where(inside, scale, 0.0) - deviance(x, y, p, q) / 2


def pmf(x: Floats, n: Floats, p: Floats) -> Floats:
    """P(X = x) for X ~ Binomial(n, p) and x in 0..n."""
    return np.exp(log_pmf(x, n - x, p, 1 - p))


def log_logit_density(a: Floats, b: Floats, p: Floats, q: Floats) -> Floats:
    """Log density of logit(B) at logit(p), for B ~ Beta(a, b)."""
    return log_pmf(a, b, p, q) + np.log(a * b / (a + b))


def _outer_area(a: Floats, total: Floats, p: Floats) -> Floats:
    """Area under the logit density from p away from the mode, over the density at p <= 1/2.

    The density is smooth and log-concave for any shapes, so one fixed Gauss-Legendre rule
    serves once the range is fitted to it. The area is negative where it lies below p.
    """
    slope = a - total * p
    end = 2 * _DEPTH / (np.abs(slope) + np.sqrt(slope**2 + 2 * _DEPTH * total * p * (1 - p)))
    end = np.where(slope > 0, -end, 2 * np.log1p(end / 2))
    for _ in range(2):  # Newton steps on a concave function never cut the range short.
        growth = p * np.expm1(end)
        drop = a * end - total * np.log1p(growth)
        end -= (drop + _DEPTH) / (a - total * (p + growth) / (1 + growth))
    # A long range has its detail near the start, so the nodes crowd there.
    crowd = np.abs(end)[:, None] / 8
    squeeze = 1 / (1 + crowd * (1 - _NODES))
    v = end[:, None] * _NODES * squeeze
    height = np.exp(a[:, None] * v - total[:, None] * np.log1p(p[:, None] * np.expm1(v)))
    area: Floats = np.einsum("ij,j->i", height * squeeze**2, _WEIGHTS / 2)
    return area * end * (1 + crowd[:, 0])


def log_beta_cdf(a: Floats, b: Floats, p: Floats, q: Floats) -> Floats:
    """log P(B <= p) for B ~ Beta(a, b), with both shapes at least 1/2."""
    mirrored = p > q
    area = in_slices(_outer_area, 256, np.where(mirrored, b, a), a + b, np.minimum(p, q))
    log_tail = log_logit_density(a, b, p, q) + np.log(np.abs(area))
    is_lower_tail = (area < 0) != mirrored
    return np.where(is_lower_tail, log_tail, np.log1p(-np.exp(log_tail)))


def at_least(x: Floats, n: Floats, p: Floats, q: Floats | None = None) -> Floats:
    """P(X >= x) for X ~ Binomial(n, p) and any whole x."""
    chance = np.where(x <= 0, 1.0, 0.0)
    i = (x > 0) & (x <= n)
    q = 1 - p if q is None else q
    chance[i] = np.exp(log_beta_cdf(x[i], n[i] - x[i] + 1, p[i], q[i]))
    return chance


def at_most(x: Floats, n: Floats, p: Floats, q: Floats | None = None) -> Floats:
    """P(X <= x) for X ~ Binomial(n, p) and any whole x."""
    # Not at_least(n - x), because n - x would round to n when n is vast.
    chance = np.where(x >= n, 1.0, 0.0)
    i = (x >= 0) & (x < n)
    q = 1 - p if q is None else q
    chance[i] = np.exp(log_beta_cdf(n[i] - x[i], x[i] + 1, q[i], p[i]))
    return chance


def between(first: Floats, last: Floats, n: Floats, p: Floats) -> Floats:
    """P(first <= X <= last) for X ~ Binomial(n, p)."""
    both_tails = at_least(np.r_[first, last + 1], np.r_[n, n], np.r_[p, p])
    from_first, past_last = np.split(both_tails, 2)
    return np.maximum(from_first - past_last, 0.0)
