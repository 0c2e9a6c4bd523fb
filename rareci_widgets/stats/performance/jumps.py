"""Where coverage jumps as n grows. Here p <= 1/2."""

import numpy as np

from ...numerics.arrays import Floats, Indices, flat
from ...numerics.search import first_crossing, first_true
from ...numerics.tails import critical_value
from ..intervals.formulas import LOWER, UPPER
from ..intervals.methods import Method


def counts_near(least: float, most: float, n: float, alpha: float) -> Floats:
    """Every count whose interval could hold a p with np in least..most."""
    z = float(critical_value(alpha))
    half_width = z * np.sqrt(most) + 2 * z * z + 3
    first = max(np.floor(least - half_width), 0)
    last = min(np.floor(most + half_width), n)
    return np.arange(first, last + 1)


def turning_points(
    method: Method, p: float, alpha: float, low: float, high: float
) -> tuple[Floats, Floats, Floats]:
    """The counts that matter for n in low..high, and when each starts and stops covering p.

    Returns the counts, the first n at which each one's lower bound is at most p, and the first n at
    which its upper bound is below p.
    """
    x = counts_near(low * p, high * p, high, alpha)
    half_width = critical_value(alpha) * np.sqrt((x + 1) * (1 - p))

    def first_at_most(end: int, limit: float, mean: Floats) -> Floats:
        def gap(n: Floats, i: Indices) -> Floats:
            return n * (limit - method.bounds(*flat(x[i], n, alpha))[end])

        start = np.maximum(x, low)
        guess = np.clip(mean / p, start, high)
        other = np.where(guess + 1 / p <= high, guess + 1 / p, guess - 1 / p)
        return first_crossing(gap, other, guess, start, high)

    enters = first_at_most(LOWER, p, x - half_width)
    leaves = first_at_most(UPPER, np.nextafter(p, 0), x + half_width + 1)
    return x, enters, leaves


def upper_bound_crossings(
    method: Method, p: float, alpha: float, x: Floats, leaves: Floats, low: float, high: float
) -> tuple[Floats, Floats]:
    """Every n at which an upper bound drops below p, and every n at which one jumps back above it.

    Blaker's or Sterne's upper bound can rise with n, by under a count, so `leaves` may be only one
    of two drops. docs/proof.md gives what this assumes.
    """
    slack = critical_value(alpha) ** 2 + 1
    start = np.maximum(x, low)

    def upper(n: Floats, i: Indices) -> Floats:
        return method.bounds(*flat(x[i], n, alpha))[UPPER]

    def walk(n: Floats, step: int, stop: Floats) -> Floats:
        """The first n, going towards `stop`, at which the bound has changed sides."""
        i = np.flatnonzero(step * n < step * stop)
        while i.size:
            bound = upper(n[i], i)
            unchanged = bound >= p if step > 0 else bound < p
            i, bound = i[unchanged], bound[unchanged]
            # (n - slack) * bound never falls, so the bound keeps its side as far as this.
            safe_n = np.floor(slack + (n[i] - slack) * bound / p)
            n[i] += step * np.clip(step * (safe_n - n[i]), 1, step * (stop[i] - n[i]))
            i = i[n[i] != stop[i]]
        return n

    near = np.ceil(2 / p)
    first_gone = walk(np.maximum(leaves - near, start), 1, leaves)
    last_held = walk(np.minimum(leaves + near, high), -1, leaves - 1)
    twice = np.flatnonzero(first_gone < last_held)
    after, before = first_gone[twice], last_held[twice]
    returns = first_true(lambda n, i: upper(n, twice[i]) >= p, after, after, before)
    return np.concatenate([first_gone, before + 1]), np.sort(returns)
