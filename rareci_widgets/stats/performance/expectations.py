"""Means of a method's bounds over every sample that could be drawn."""

from collections.abc import Callable

import numpy as np

from ...numerics.arrays import Floats, Indices, join_ranges
from ...numerics.sums import window
from ...numerics.tails import critical_value, pmf
from ..intervals.methods import Method

# A method that is not smooth is summed count by count up to this many, then sampled evenly.
_MOST_COUNTS = 4096


def _edge_counts(alpha: Floats) -> Floats:
    """How many counts at each end may be clipped or out of order."""
    return np.ceil(critical_value(alpha) ** 2) + 2


def unordered_ends(method: Method, alpha: Floats) -> Floats:
    """How many counts at each end have to be looked at one by one."""
    return np.zeros(len(alpha)) if method.ordered else _edge_counts(alpha)


def _relative_chances(first: Floats, count: Floats, n: Floats, p: Floats) -> Floats:
    """Binomial chances of consecutive counts, up to a factor for each row, at little cost."""
    place = np.arange(count.max(initial=1))
    x = first[:, None] + place[1:]
    ratios = np.ones((len(n), len(place)))
    ratios[:, 1:] = np.maximum(n[:, None] - x + 1, 0) / x * (p / (1 - p))[:, None]
    chances = np.cumprod(ratios, axis=1, out=ratios)
    return chances[place < count[:, None]]


def expectation(
    function: Callable[[Floats, Indices], Floats],
    method: Method,
    n: Floats,
    p: Floats,
    alpha: Floats,
) -> Floats:
    """E[function(X, row)] for a function of the method's bounds, with p <= 1/2."""
    first, last = window(n, p)
    if method.smooth:
        # Skipping is the trapezium rule on a bell curve: its error is exp(-2 (pi sd / step)^2).
        sd = np.sqrt(n * p * (1 - p))
        step = np.where(first > _edge_counts(alpha), np.floor(sd / 1.4), 1)
    else:
        step = np.ceil((last - first + 1) / _MOST_COUNTS)
    count = (last - first) // step + 1
    x, rows = join_ranges(first, count, step)
    weight = (
        _relative_chances(first, count, n, p) if (step == 1).all() else pmf(x, n[rows], p[rows])
    )
    starts = (np.cumsum(count) - count).astype(np.intp)
    total = np.add.reduceat(weight * function(x, rows), starts, axis=-1)
    return total / np.add.reduceat(weight, starts)


def slice_size(method: Method) -> int:
    """How many expectations to work on at once."""
    return 128 if method.smooth else 16
