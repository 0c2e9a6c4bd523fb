"""Every n at which a method meets a coverage or margin goal. Here p <= 1/2.

The argument is in docs/proof.md.
"""

from collections.abc import Callable

import numpy as np

from ....numerics.arrays import ROUNDING, Bools, Floats, Indices, flat, in_slices
from ....numerics.runs import Runs, overlap, runs_where
from ....numerics.search import first_crossing
from ....numerics.tails import between, log_pmf
from ...intervals.formulas import LOWER, UPPER
from ...intervals.methods import Method
from ...performance.exact import coverage_of, width_of
from ...performance.expectations import expectation
from ...performance.jumps import turning_points, upper_bound_crossings

# Up to here every n is simply tried, because some bounds are out of order when x is near n.
_EACH_N = 256.0


def _peaks(first: Floats, last: Floats, start: Floats, end: Floats, p: float) -> Floats:
    """The n inside start..end after which P(first <= X <= last) turns from rising to falling."""

    def rate_of_fall(n: Floats, i: Indices) -> Floats:
        lost, gained = last[i], first[i] - 1
        log_loss = log_pmf(*flat(lost, n - lost, p, 1 - p))
        log_gain = log_pmf(*flat(gained, n - gained, p, 1 - p))
        return log_loss - log_gain

    rows = np.flatnonzero((first > 0) & (first <= last))
    rows = rows[(rate_of_fall(start[rows], rows) < 0) & (rate_of_fall(end[rows], rows) >= 0)]
    start, end = start[rows], end[rows]
    return first_crossing(lambda n, i: rate_of_fall(n, rows[i]), start, end, start, end)


def _runs_within(
    excess: Callable[[Floats], Floats], limit: float, start: Floats, end: Floats
) -> Runs:
    """The n at which |excess| <= limit, where excess is monotone on each start..end."""
    at_start, at_end = excess(start), excess(end)
    sign = np.where(at_end >= at_start, 1.0, -1.0)

    def first_at_least(level: float) -> Floats:
        found = np.where(sign * at_start >= level, start, end + 1)
        rows = np.flatnonzero((sign * at_start < level) & (sign * at_end >= level))
        a, b, direction = start[rows], end[rows], sign[rows]
        found[rows] = first_crossing(lambda n, i: direction[i] * excess(n) - level, a, b, a, b)
        return found

    return np.column_stack([first_at_least(-limit), first_at_least(np.nextafter(limit, 1)) - 1])


def coverage_runs(
    method: Method, p: float, alpha: float, tolerance: float, low: float, high: float
) -> Runs:
    """The n in low..high at which coverage is within `tolerance` of 1 - alpha."""
    limit = tolerance + ROUNDING

    def plain_excess(n: Floats) -> Floats:
        return coverage_of(method, *flat(n, p, alpha)) - (1 - alpha)

    small = np.arange(low, min(high, _EACH_N) + 1) if low <= _EACH_N else np.empty(0)
    small = small[np.abs(plain_excess(small)) <= limit]
    found = [np.column_stack([small, small])]
    low = max(low, _EACH_N + 1)
    if low <= high:
        x, enters, leaves = turning_points(method, p, alpha, low, high)
        returns = np.empty(0)
        if not method.smooth:
            leaves, returns = upper_bound_crossings(method, p, alpha, x, leaves, low, high)
        enters, leaves = np.sort(enters), np.sort(leaves)

        def run(n: Floats) -> tuple[Floats, Floats]:
            """The first and the last count whose interval holds p."""
            entered = np.searchsorted(enters, n, "right")
            left = np.searchsorted(leaves, n, "right")
            returned = np.searchsorted(returns, n, "right")
            return x[0] + left - returned, x[0] + entered - 1

        def run_excess(n: Floats) -> Floats:
            return between(*run(n), *flat(n, p)) - (1 - alpha)

        cuts = np.unique(np.concatenate([enters, leaves, returns, [low, high + 1]]))
        starts, ends = cuts[:-1], cuts[1:] - 1
        cuts = np.union1d(cuts, _peaks(*run(starts), starts, ends, p) + 1)
        excess = run_excess if method.ordered else plain_excess
        found.append(_runs_within(excess, limit, cuts[:-1], cuts[1:] - 1))
    return overlap(found)


def _mean_bounds(method: Method, p: float, alpha: float, drawn: Floats, used: Floats) -> Floats:
    """Mean bounds when the count comes from `drawn` trials but is treated as out of `used`."""

    def mean(drawn: Floats, used: Floats) -> Floats:
        def both(x: Floats, i: Indices) -> Floats:
            found = method.bounds(*flat(np.minimum(x, used[i]), used[i], alpha))
            return np.where(x > used[i], 1.0, np.array(found))

        return expectation(both, method, *flat(drawn, p, alpha))

    return in_slices(mean, 128, drawn, used)


def margin_runs(
    method: Method, p: float, alpha: float, moe: float, low: float, high: float, coupled: bool
) -> Runs:
    """The n in low..high at which the expected margin is at most `moe`.

    A block of n is judged from its ends. The usual rule is that n times the width never falls.
    The `coupled` rule is slower, and needs only that bounds rise with x and fall with n.
    """
    widest = 2 * moe * (1 + ROUNDING)

    def verdicts(first: Floats, last: Floats) -> tuple[Bools, Bools]:
        ends, back = np.unique(np.concatenate([first, last]), return_inverse=True)
        at_first, at_last = width_of(method, *flat(ends, p, alpha))[back].reshape(2, -1)
        least, most = at_first * (first / last), at_last * (last / first)
        if coupled:
            i = ((most <= widest) | (least > widest)) & (first < last)
            highest = _mean_bounds(method, p, alpha, last[i], first[i])
            lowest = _mean_bounds(method, p, alpha, first[i], last[i])
            most[i] = highest[UPPER] - lowest[LOWER]
            least[i] = lowest[UPPER] - highest[LOWER]
        return most <= widest, least <= widest

    return runs_where(verdicts, low, high, 12_000 if method.smooth else 1_000)
