"""Beta quantiles, on the logit scale so that both p and 1 - p keep their digits."""

from functools import lru_cache

import numpy as np
from scipy import special

from .arrays import Floats, is_constant
from .tails import log_beta_cdf, log_logit_density

# With a shape this small, and this small a share of the other, the gamma limit is exact to
# rounding. SciPy's gamma quantile is not reliable in the far tails of much larger shapes.
_GAMMA_SHAPE = 2000.0
_GAMMA_SHARE = 5e-3


def _gamma_series(a: Floats, tail: Floats | float, upper: bool) -> Floats:
    """The three terms of `_gamma_limit`, which do not depend on the large shape."""
    g = (special.gammainccinv if upper else special.gammaincinv)(a, tail)
    cubic = (a + 1) * (23 * a * a - 47) + g * (33 * a * a - 57 + g * (18 * a - 26 - 2 * g))
    return np.array([g, g * (a - 1) * (a + 1 + g) / 24, g * (a - 1) * cubic / 5760])


@lru_cache(maxsize=16)
def _series_by_halves(size: int, tail: float, upper: bool) -> Floats:
    """`_gamma_series` for the shapes 0, 1/2, 1 and so on, `size` of them."""
    return _gamma_series(np.arange(size) / 2, tail, upper)


def _shared_series(a: Floats, tail: Floats, upper: bool) -> Floats:
    """`_gamma_series`, from a cached table if that saves work.

    A curve asks about the same few counts at every n.
    """
    if len(a) > 64 and is_constant(tail):
        halves = (2 * a).astype(np.intp)
        size = 2 ** int(halves.max()).bit_length()
        if size <= len(a) and (halves == 2 * a).all():
            return _series_by_halves(size, tail[0], upper).take(halves, axis=1)
    return _gamma_series(a, tail, upper)


def _gamma_limit(small: Floats, large: Floats, tail: Floats, upper: bool) -> Floats:
    """A quantile of u = -log(1 - B), for B ~ Beta(small, large), good to (small / large)^6.

    u has a gamma density times (sinh(u/2) / (u/2))^(small - 1). The series comes from the first
    two terms of that factor's logarithm.
    """
    first, second, third = _shared_series(small, tail, upper)
    rate = large + (small - 1) / 2
    square = rate * rate
    return (first + (second + third / square) / square) / rate


def _first_guess(a: Floats, b: Floats, tail: Floats) -> Floats:
    guess = np.full(len(a), np.nan)
    for small, large, upper in ((a, b, False), (b, a, True)):
        i = (small <= _GAMMA_SHAPE) & (small + 30 < large / 4)
        if i.any():
            u = _gamma_limit(small[i], large[i], tail[i], upper)
            logit = u + np.log(-np.expm1(-u))
            guess[i] = -logit if upper else logit
    i = np.isnan(guess)
    if not i.any():
        return guess
    # For the rest, Cornish-Fisher: logit(B) is a difference of two log-gamma variables.
    a, b, z = a[i], b[i], special.ndtri(tail[i])
    shift = z * np.sqrt(1 / a + 1 / b) + (1 / b - 1 / a) * (z * z + 2) / 6
    # Far out in a tiny shape's tail the skew term can throw the guess past the mode.
    guess[i] = np.log(a / b) + np.minimum(shift, 0)
    return guess


def beta_quantile_logit(a: Floats, b: Floats, tail: Floats) -> Floats:
    """logit(p) such that P(B <= p) = tail <= 1/2, for B ~ Beta(a, b) with b >= 1/2."""
    t = _solve_quantile(np.maximum(a, 0.5), b, tail)
    tiny = a < 0.5  # Only a weighted count gives such a shape, and there SciPy is accurate.
    if tiny.any():
        p = special.betaincinv(a[tiny], b[tiny], tail[tiny])
        t[tiny] = special.logit(np.where(p > 1e-300, p, 0))
    return t


def any_beta_quantile_logit(a: Floats, b: Floats, tail: Floats) -> Floats:
    """`beta_quantile_logit` for any b above 0, provided that a or b is at least 1/2."""
    t = beta_quantile_logit(a, np.maximum(b, 0.5), tail)
    tiny = b < 0.5
    if tiny.any():  # The quantile may be near 1, so 1 - B is found, from its upper tail.
        q = special.betainccinv(b[tiny], a[tiny], tail[tiny])
        t[tiny] = -special.logit(np.where(q > 1e-300, q, 0))
    return t


def gamma_bounds(x: Floats, n: Floats, tail: Floats) -> tuple[Floats, Floats] | None:
    """Clopper-Pearson's bounds directly, if every count is small enough for the gamma limit."""
    too_large = (x >= _GAMMA_SHAPE) | (x > _GAMMA_SHARE * n - 31)
    tiny_weight = (x < 0.5) & (x > 0)
    if (too_large | tiny_weight).any():
        return None
    lower = _gamma_limit(np.maximum(x, 0.5), n - x + 1, tail, upper=False)
    lower[x == 0] = 0
    upper = _gamma_limit(x + 1, n - x, tail, upper=True)
    return -np.expm1(-lower), -np.expm1(-upper)


def _solve_quantile(a: Floats, b: Floats, tail: Floats) -> Floats:
    t = _first_guess(a, b, tail)
    small = np.minimum(a, b)
    rows = np.flatnonzero((small > _GAMMA_SHAPE) | (small + 30 > _GAMMA_SHARE * (a + b)))
    # The log CDF is concave in t, so Newton's method converges from any start.
    for _ in range(60):
        if not rows.size:
            return t
        ai, bi = a[rows], b[rows]
        p, q = special.expit(t[rows]), special.expit(-t[rows])
        log_cdf = log_beta_cdf(ai, bi, p, q)
        slope = np.exp(log_logit_density(ai, bi, p, q) - log_cdf)
        error = log_cdf - np.log(tail[rows])
        halley = 1 - error * (ai * q - bi * p - slope) / (2 * slope)
        t[rows] -= error / slope / np.clip(halley, 0.5, 2)
        rows = rows[~(np.abs(error) < 1e-5)]  # Halley's step cubes the error.
    raise ArithmeticError(f"no beta quantile found for shapes {a[rows[0]]} and {b[rows[0]]}")
