"""Sums over the binomial distribution that visit only the counts that matter."""

from collections.abc import Callable

import numpy as np

from .arrays import Bools, Floats, Indices, join_ranges
from .tails import pmf


def window(n: Floats, p: Floats) -> tuple[Floats, Floats]:
    """The first and last counts worth summing: all but about 1e-15 of the probability."""
    mean, half_width = n * p, 8 * np.sqrt(n * p * (1 - p))
    first, last = mean - half_width - 11 * p, mean + half_width + 11 * (1 - p)
    return np.maximum(np.floor(first), 0), np.minimum(np.ceil(last), n)


def chance_within(
    holds: Callable[[Floats, Indices], Bools], first: Floats, last: Floats, n: Floats, p: Floats
) -> Floats:
    """P(first <= X <= last and holds(X, row)), count by count."""
    low, high = window(n, p)
    first, last = np.maximum(first, low), np.minimum(last, high)
    x, rows = join_ranges(first, last - first + 1)
    chances = np.where(holds(x, rows), pmf(x, n[rows], p[rows]), 0.0)
    return np.bincount(rows, chances, len(n)).astype(float)


def chance_at_edges(
    holds: Callable[[Floats, Indices], Bools], size: Floats, top: Floats, n: Floats, p: Floats
) -> Floats:
    """P(holds(X, row)) over the first and last `size` counts of 0..top."""
    if not size.any():
        return np.zeros(len(n))
    low = chance_within(holds, np.zeros(len(n)), np.minimum(size - 1, top), n, p)
    return low + chance_within(holds, np.maximum(top - size + 1, size), top, n, p)
