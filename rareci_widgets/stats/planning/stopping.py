"""Sampling until a set number of events. The trials taken, N, are at most n just when X >= k."""

from functools import partial

import numpy as np

from ...inputs.checks import MAX_N
from ...numerics.arrays import (
    LARGEST_WHOLE,
    ROUNDING,
    Bools,
    Floats,
    Indices,
    first_where,
    flat,
    in_slices,
    join_ranges,
)
from ...numerics.progress import progress
from ...numerics.scans import passing_runs, scatter
from ...numerics.search import earliest_true, first_crossing
from ...numerics.tails import at_least, critical_value, pmf
from ..intervals.formulas import LOWER, UPPER
from ..intervals.methods import Method
from ..intervals.proportion import bounds
from ..intervals.rates import POISSON_N
from ..performance.expectations import unordered_ends
from ..performance.jumps import upper_bound_crossings
from ..performance.own import holds

# A user's own method is checked at this many numbers of trials, and its coverage at this many.
OWN_SIZES = 64
_OWN_SIZES_FOR_COVERAGE = 8192


@progress()
def _own_events(method: Method, goal: Floats, alpha: Floats) -> Floats:
    """A count that meets the goal at a spread of n up to 1e12, while the count before does not."""

    def slack(x: Floats, i: Indices) -> Floats:
        others = np.geomspace(1, MAX_N - x + 1, OWN_SIZES, axis=1) - 1
        # The first sizes are consecutive, since bounds are often irregular when x is near n.
        n = x[:, None] + np.maximum(np.rint(others), np.arange(OWN_SIZES))
        lower, upper = method.bounds(*flat(x[:, None], n, alpha[i, None]))
        widest = np.maximum((n * (upper - lower).reshape(n.shape)).max(axis=1), 1e-100)
        return (2 * goal[i] * (1 + ROUNDING) * x / widest) ** 2 - 1

    # Beyond this count, the sizes that are tried would no longer include rare events.
    most = MAX_N / 1000
    guess = (critical_value(alpha) / goal) ** 2
    found = first_crossing(slack, guess, guess + 1 + 2 / goal, 1, most)
    if (i := first_where(found > most)) is not None:
        raise ValueError(
            f"No count that was tried, up to 1e9, gives the method {method.label!r} a relative "
            f"margin within {goal[i]:g} whatever the number of trials."
        )
    return found


def _own_coverage(method: Method, events: Floats, p: Floats, alpha: Floats) -> Floats:
    """`stopped_coverage` from a sample of the n at which the study could stop."""

    def covers(n: Floats, i: Indices) -> Bools:
        return holds(*method.bounds(events[i], n, alpha[i]), p[i])

    half_width = 8 * np.sqrt(events * (1 - p))
    soonest = np.maximum(np.floor((events - half_width) / p), events)
    latest = np.ceil((events + half_width + 40) / p)
    first, last, row = passing_runs(covers, *scatter(soonest, latest, _OWN_SIZES_FOR_COVERAGE))
    chances = at_least(events[row], last, p[row]) - at_least(events[row], first - 1, p[row])
    return np.bincount(row, chances, len(p)).clip(0.0, 1.0)


def events_for(method: Method, goal: Floats, alpha: Floats) -> Floats:
    """The least count that meets the goal for every n. Its margin is widest as n grows."""
    if method.function is not None:
        return _own_events(method, goal, alpha)
    # Blaker's and Sterne's methods count down from n, so doubles must hold it exactly.
    n = POISSON_N if method.smooth else LARGEST_WHOLE

    def slack(x: Floats, i: Indices) -> Floats:
        lower, upper = bounds(method, x, np.full(len(x), n), alpha[i])
        return (2 * goal[i] * (1 + ROUNDING) * x / (n * (upper - lower))) ** 2 - 1

    guess = (critical_value(alpha) / goal) ** 2
    found = first_crossing(slack, guess, guess + 1 + 2 / goal, 1, 1e15)
    start = found
    if not method.smooth:  # A slightly smaller count may then meet the goal as well.
        look_back = np.minimum(np.ceil(3 / goal), 300)
        start = np.maximum(found - look_back, 1)
    return earliest_true(lambda x, i: slack(x, i) >= 0, start, found)


def stopped_coverage(method: Method, events: Floats, p: Floats, alpha: Floats) -> Floats:
    """The chance that the interval for `events` out of N holds p."""
    if method.function is not None:
        with progress():
            return in_slices(partial(_own_coverage, method), 16, events, p, alpha)
    # Where nearly every trial is an event the bounds may be out of order, so each n is tried.
    early = unordered_ends(method, alpha) + (1 if method.smooth else 256)
    likely = at_least(events, events + early, p) > 1e-18
    n, row = join_ranges(events, np.where(likely, early, 0.0))
    lower, upper = bounds(method, events[row], n, alpha[row])
    covered = (lower <= p[row]) & (p[row] <= upper)
    stops_at_n = p[row] * pmf(events[row] - 1, n - 1, p[row])
    chance = np.bincount(row, np.where(covered, stops_at_n, 0.0), len(p))
    start = events + early

    def first_at_most(end: int, limit: Floats, mean: Floats) -> Floats:
        def gap(n: Floats, i: Indices) -> Floats:
            return n * (limit[i] - bounds(method, events[i], n, alpha[i])[end])

        guess = np.maximum(mean / p, start)
        return first_crossing(gap, guess + 1 / p + 3, guess, start, LARGEST_WHOLE)

    half_width = critical_value(alpha) * np.sqrt(events * (1 - p))
    enters = first_at_most(LOWER, p, events - half_width)
    leaves = first_at_most(UPPER, np.nextafter(p, 0), events + half_width + 1)
    stops_in_time = at_least(events, leaves - 1, p)
    if not method.smooth:
        for i in range(len(p)):
            drops, returns = upper_bound_crossings(
                method, p[i], alpha[i], events[[i]], leaves[[i]], start[i], LARGEST_WHOLE
            )
            before_drops = at_least(*flat(events[i], drops - 1, p[i])).sum()
            before_returns = at_least(*flat(events[i], returns - 1, p[i])).sum()
            stops_in_time[i] = before_drops - before_returns
    stops_too_soon = at_least(events, enters - 1, p)
    return np.clip(chance + np.maximum(stops_in_time - stops_too_soon, 0), 0, 1)
