"""The least and the greatest coverage over a range of p."""

import numpy as np
from numpy.typing import ArrayLike

from ...numerics.arrays import Floats, flat, spread
from ...numerics.tails import critical_value
from ..intervals.methods import Method
from ..intervals.proportion import MIRROR_SIDE, bounds
from .exact import coverage_of

# With more jumps than this the teeth are under a point high, and a sample of them stands for all.
_MOST_COUNTS = 100
_GRID = 25


def _across(method: Method, side: str, x: Floats, n: Floats, alpha: Floats) -> Floats:
    low, high = bounds(method, x, n, alpha)
    low, high = np.maximum(low * (1 + 1e-9), 1e-6 / n), np.minimum(high, 1) * (1 - 1e-9)
    z = critical_value(alpha)
    reach = z * np.sqrt(n * high) + z * z + 2
    first, last = np.maximum(np.floor(n * low - reach), 0), np.minimum(n * high + reach, n)
    step = np.ceil((last - first + 1) / _MOST_COUNTS)
    counts, row = spread(first, (last - first) // step + 1, step)
    # Coverage is lowest just beside a jump, and highest at one or on the arch between two.
    jumps = bounds(method, counts, n[row], alpha[row]).ravel()
    grid = np.linspace(low, high, _GRID).ravel()
    p = np.concatenate([jumps * (1 - 1e-9), jumps * (1 + 1e-9), grid])
    row = np.concatenate([np.tile(row, 4), np.tile(np.arange(len(x)), _GRID)])
    inside = (p >= low[row]) & (p <= high[row])
    p, row = p[inside], row[inside]
    coverage = coverage_of(method, n[row], p, alpha[row], side=side)
    least, most = np.ones(len(x)), np.zeros(len(x))
    np.minimum.at(least, row, coverage)
    np.maximum.at(most, row, coverage)
    return np.array([least, most])


def coverage_range(method: Method, x: ArrayLike, n: ArrayLike, alpha: float, side: str) -> Floats:
    """Two rows: the extremes of coverage as p crosses the two-sided interval at `alpha`."""
    x, n, level = flat(x, n, alpha)
    extremes, rare = np.empty((2, len(x))), x <= n / 2
    extremes[:, rare] = _across(method, side, x[rare], n[rare], level[rare])
    x, n, level = x[~rare], n[~rare], level[~rare]
    extremes[:, ~rare] = _across(method.mirrored(), MIRROR_SIDE[side], n - x, n, level)
    return extremes
