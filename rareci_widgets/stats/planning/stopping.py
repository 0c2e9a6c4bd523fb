"""Sampling until a set number of events. The trials taken, N, are at most n just when X >= k."""

import numpy as np

from ...numerics.arrays import LARGEST_WHOLE, ROUNDING, Floats, Indices, flat, spread
from ...numerics.search import earliest_true, first_crossing
from ...numerics.tails import at_least, critical_value, pmf
from ..intervals.methods import Method
from ..intervals.proportion import bounds
from ..intervals.rates import MANY
from ..performance.expectations import unordered_ends
from ..performance.jumps import relapses


def events_for(method: Method, goal: Floats, alpha: Floats) -> Floats:
    """The least count that meets the goal for every n. Its margin is widest as n grows."""
    # A ragged method counts from n, and so needs one that doubles hold exactly.
    n = MANY if method.smooth else LARGEST_WHOLE

    def room(x: Floats, i: Indices) -> Floats:
        lower, upper = bounds(method, x, np.full(len(x), n), alpha[i])
        return (2 * goal[i] * (1 + ROUNDING) * x / (n * (upper - lower))) ** 2 - 1

    guess = (critical_value(alpha) / goal) ** 2
    found = first_crossing(room, guess, guess + 1 + 2 / goal, 1, 1e15)
    start = found if method.smooth else np.maximum(found - np.minimum(np.ceil(3 / goal), 300), 1)
    return earliest_true(lambda x, i: room(x, i) >= 0, start, found)


def stopped_coverage(method: Method, events: Floats, p: Floats, alpha: Floats) -> Floats:
    """The chance that the interval for `events` out of N holds p."""
    # Where nearly every trial is an event the bounds may be out of order, so each n is tried.
    early = unordered_ends(method, alpha) + (1 if method.smooth else 256)
    likely = at_least(events, events + early, p) > 1e-18
    n, row = spread(events, early * likely)
    lower, upper = bounds(method, events[row], n, alpha[row])
    holds = (lower <= p[row]) & (p[row] <= upper)
    chance = np.bincount(row, holds * p[row] * pmf(events[row] - 1, n - 1, p[row]), len(p))
    start = events + early

    def first_at_most(which: int, limit: Floats, mean: Floats) -> Floats:
        def gap(n: Floats, i: Indices) -> Floats:
            return n * (limit[i] - bounds(method, events[i], n, alpha[i])[which])

        guess = np.maximum(mean / p, start)
        return first_crossing(gap, guess + 1 / p + 3, guess, start, LARGEST_WHOLE)

    reach = critical_value(alpha) * np.sqrt(events * (1 - p))
    enters = first_at_most(0, p, events - reach)
    leaves = first_at_most(1, np.nextafter(p, 0), events + reach + 1)
    held = at_least(events, leaves - 1, p)
    for i in range(0 if method.smooth else len(p)):
        drops, returns = relapses(
            method, p[i], alpha[i], events[[i]], leaves[[i]], start[i], LARGEST_WHOLE
        )
        before = [at_least(*flat(events[i], n - 1, p[i])).sum() for n in (drops, returns)]
        held[i] = before[0] - before[1]
    return np.clip(chance + np.maximum(held - at_least(events, enters - 1, p), 0), 0, 1)
