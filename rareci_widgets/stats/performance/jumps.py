"""Where coverage jumps as n grows. Here p <= 1/2."""

import numpy as np

from ...numerics.arrays import Floats, Indices, flat
from ...numerics.search import first_crossing
from ...numerics.tails import critical_value
from ..intervals.methods import Method


def counts_near(least: float, most: float, n: float, alpha: float) -> Floats:
    """Every count whose interval could hold a p with np in least..most."""
    z = float(critical_value(alpha))
    reach = z * np.sqrt(most) + 2 * z * z + 3
    return np.arange(max(np.floor(least - reach), 0), min(np.floor(most + reach), n) + 1)


def turning_points(
    method: Method, p: float, alpha: float, low: float, high: float
) -> tuple[Floats, Floats, Floats]:
    """Counts, with the n at which each one's interval first reaches down to p, and leaves it."""
    x = counts_near(low * p, high * p, high, alpha)
    reach = critical_value(alpha) * np.sqrt((x + 1) * (1 - p))

    def first_at_most(which: int, limit: float, mean: Floats) -> Floats:
        def gap(n: Floats, i: Indices) -> Floats:
            return n * (limit - method.bounds(*flat(x[i], n, alpha))[which])

        start = np.maximum(x, low)
        guess = np.clip(mean / p, start, high)
        other = np.where(guess + 1 / p <= high, guess + 1 / p, guess - 1 / p)
        return np.sort(first_crossing(gap, other, guess, start, high))

    return x, first_at_most(0, p, x - reach), first_at_most(1, np.nextafter(p, 0), x + reach + 1)
