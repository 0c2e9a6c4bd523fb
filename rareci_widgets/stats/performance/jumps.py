"""Where coverage jumps as n grows. Here p <= 1/2."""

import numpy as np

from ...numerics.arrays import Floats, Indices, flat
from ...numerics.search import first_crossing, first_true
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
        return first_crossing(gap, other, guess, start, high)

    return x, first_at_most(0, p, x - reach), first_at_most(1, np.nextafter(p, 0), x + reach + 1)


def relapses(
    method: Method, p: float, alpha: float, x: Floats, leaves: Floats, low: float, high: float
) -> tuple[Floats, Floats]:
    """Every n at which an upper bound drops below p, and every n at which one jumps back above it.

    A ragged method's upper bound can rise with n, by under a count, so `leaves` may be only one
    of two drops. docs/proof.md gives what this assumes.
    """
    slack = critical_value(alpha) ** 2 + 1
    start = np.maximum(x, low)

    def upper(n: Floats, i: Indices) -> Floats:
        return method.bounds(*flat(x[i], n, alpha))[1]

    def walk(n: Floats, step: int, stop: Floats) -> Floats:
        """The first n, going towards `stop`, at which the bound has changed sides."""
        i = np.flatnonzero(step * n < step * stop)
        while i.size:
            bound = upper(n[i], i)
            unchanged = (bound >= p) == (step > 0)
            i, bound = i[unchanged], bound[unchanged]
            # (n - slack) * bound never falls, so the bound keeps its side as far as this.
            reach = np.floor(slack + (n[i] - slack) * bound / p)
            n[i] += step * np.clip(step * (reach - n[i]), 1, step * (stop[i] - n[i]))
            i = i[n[i] != stop[i]]
        return n

    near = np.ceil(2 / p)
    first_gone = walk(np.maximum(leaves - near, start), 1, leaves)
    last_held = walk(np.minimum(leaves + near, high), -1, leaves - 1)
    twice = np.flatnonzero(first_gone < last_held)
    after, before = first_gone[twice], last_held[twice]
    returns = first_true(lambda n, i: upper(n, twice[i]) >= p, after, after, before)
    return np.concatenate([first_gone, before + 1]), np.sort(returns)
