"""The least and the greatest coverage over a range of p."""

import numpy as np
from numpy.typing import ArrayLike

from ...numerics.arrays import Floats, flat, join_ranges
from ...numerics.progress import progress
from ...numerics.tails import critical_value
from ..intervals.methods import Method
from ..intervals.proportion import MIRROR_SIDE, bounds
from .exact import coverage_of
from .own_jumps import jumps_in_p

# With more jumps than this, each is under one percentage point, and a sample stands for them all.
_MOST_COUNTS = 100
_GRID = 25


def _extremes(method: Method, side: str, x: Floats, n: Floats, alpha: Floats) -> Floats:
    """`coverage_range` for flat arrays with x <= n / 2."""
    low, high = bounds(method, x, n, alpha)
    low = np.maximum(low * (1 + 1e-9), 1e-6 / n)
    high = np.minimum(high, 1) * (1 - 1e-9)
    return _extremes_between(method, side, n, alpha, low, high)


def _extremes_between(
    method: Method, side: str, n: Floats, alpha: Floats, low: Floats, high: Floats
) -> Floats:
    z = critical_value(alpha)
    half_width = z * np.sqrt(n * high) + z * z + 2
    first = np.maximum(np.floor(n * low - half_width), 0)
    last = np.minimum(n * high + half_width, n)
    step = np.ceil((last - first + 1) / _MOST_COUNTS)
    counts, row = join_ranges(first, (last - first) // step + 1, step)
    # Coverage is lowest just beside a jump, and highest at one or on the arch between two.
    jumps = bounds(method, counts, n[row], alpha[row]).ravel()
    grid = np.linspace(low, high, _GRID).ravel()
    p = np.concatenate([jumps * (1 - 1e-9), jumps * (1 + 1e-9), grid])
    row = np.concatenate([np.tile(row, 4), np.tile(np.arange(len(n)), _GRID)])
    inside = (p >= low[row]) & (p <= high[row])
    p, row = p[inside], row[inside]
    coverage = coverage_of(method, n[row], p, alpha[row], side=side)
    least, most = np.ones(len(n)), np.zeros(len(n))
    np.minimum.at(least, row, coverage)
    np.maximum.at(most, row, coverage)
    return np.array([least, most])


def _own_extremes(method: Method, side: str, x: float, n: float, alpha: float) -> list[float]:
    """`coverage_range` for a user's function, whose interval may be anywhere or have no width."""
    if x > n / 2:
        return _own_extremes(method.swap_outcomes(), MIRROR_SIDE[side], n - x, n, alpha)
    lower, upper = np.ravel(method.bounds(*flat(x, n, alpha)))
    low = min(max(lower * (1 + 1e-9), 1e-6 / n), 1)
    high = max(upper * (1 - 1e-9), low)
    return _own_extremes_between(method, side, n, alpha, low, high)


def _own_extremes_between(
    method: Method, side: str, n: float, alpha: float, low: float, high: float
) -> list[float]:
    jumps = jumps_in_p(method, n, alpha, low, high)
    jumps = jumps[:: len(jumps) // (2 * _MOST_COUNTS) + 1]
    p = np.concatenate([jumps * (1 - 1e-9), jumps * (1 + 1e-9), np.linspace(low, high, _GRID)])
    # Short sums share their bounds, so they cost less in full than as samples.
    if n * min(high, 0.25) > 1e6:
        method = method.sampled()
    coverage = coverage_of(method, *flat(n, p.clip(low, high), alpha), side=side)
    return [coverage.min(), coverage.max()]


def least_coverage(method: Method, n: float, alpha: float, low: float, high: float) -> float:
    """The least two-sided coverage as p goes from `low` to `high`."""
    if method.function is None:
        return float(_extremes_between(method, "two-sided", *flat(n, alpha, low, high))[0, 0])
    with progress():
        return float(_own_extremes_between(method, "two-sided", n, alpha, low, high)[0])


def coverage_range(method: Method, x: ArrayLike, n: ArrayLike, alpha: float, side: str) -> Floats:
    """Two rows: the extremes of coverage as p crosses the two-sided interval at `alpha`."""
    x, n, level = flat(x, n, alpha)
    extremes = np.empty((2, len(x)))
    if method.function is not None:
        with progress():
            for i in range(len(x)):
                extremes[:, i] = _own_extremes(method, side, x[i], n[i], alpha)
        return extremes
    rare = x <= n / 2
    extremes[:, rare] = _extremes(method, side, x[rare], n[rare], level[rare])
    x, n, level = x[~rare], n[~rare], level[~rare]
    extremes[:, ~rare] = _extremes(method.swap_outcomes(), MIRROR_SIDE[side], n - x, n, level)
    return extremes
