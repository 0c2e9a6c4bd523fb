"""Sample sizes for a user's own method, found by trying it.

Nothing can be proved of an unknown function. Every size that is returned has been checked by the
full sum, and so has the one below it. Other sizes are checked only as each function here says.
"""

from collections.abc import Callable

import numpy as np

from ...numerics.arrays import LARGEST_WHOLE, ROUNDING, Bools, Floats, Indices, flat
from ...numerics.progress import progress
from ...numerics.scans import last_failure, scatter
from ...numerics.search import first_crossing
from ..intervals.methods import Method
from ..performance.exact import width_of
from ..performance.own import full_means
from ..performance.own_jumps import CountTest, jumps_in_n

# A range of n that is no longer than this is tried in full.
_EVERY_N = 512
_SPREAD_POINTS = 128


def _largest_to_try(guess: Floats | float, p: Floats | float) -> Floats:
    # The cost grows with the expected count. A method that needs this many more has gone wrong.
    largest: Floats = np.minimum(np.ceil(np.maximum(1e4 * guess, 1e5 / p)), LARGEST_WHOLE)
    return largest


@progress()
def size_for_margin(method: Method, p: Floats, moe: Floats, alpha: Floats, guess: Floats) -> Floats:
    """An n whose expected margin is at most `moe` while that of n - 1 is not.

    It is above 9e15 if there is none among the sizes that are tried.
    """

    def search(method: Method, rows: Indices, near: Floats, other: Floats) -> Floats:
        def slack(n: Floats, i: Indices) -> Floats:
            width = width_of(method, n, p[rows[i]], alpha[rows[i]])
            return (2 * moe[rows[i]] / np.maximum(width, 1e-100)) ** 2 - 1

        most = _largest_to_try(guess[rows], p[rows])
        found = first_crossing(slack, other, near, 1, most)
        return np.where(found <= most, found, LARGEST_WHOLE + 1)

    # Samples of the counts come first, since a method that never meets the goal leads to vast n.
    size = np.full(len(p), LARGEST_WHOLE + 1)
    rows = np.flatnonzero(guess <= LARGEST_WHOLE)
    size[rows] = search(method.sampled(), rows, 1.1 * guess[rows], guess[rows])
    rows = np.flatnonzero(size <= LARGEST_WHOLE)
    size[rows] = search(method, rows, size[rows], size[rows] * (1 + 1e-6))
    return size


def never_met(method: Method, goal: str) -> ValueError:
    return ValueError(f"The method {method.label!r} did not {goal} at any n that was tried.")


def spread(low: float, high: float) -> Floats:
    """A few sizes from all over low..high, evenly in n and in its logarithm."""
    even = scatter(np.array([low], float), np.array([high], float), _SPREAD_POINTS // 2)[0]
    return np.union1d(even, np.rint(np.geomspace(low, high, _SPREAD_POINTS // 2)).clip(low, high))


def sizes_to_try(test: CountTest, p: float, low: float, high: float) -> Floats:
    """The n in low..high at which the chance of passing a test is likely to be at an extreme.

    They are both sides of each jump that is found, the points half way between, and a spread.
    """
    if high - low <= _EVERY_N:
        return np.arange(low, high + 1)
    rare = min(p, 1 - p)
    # The counts are tried each time that their mean moves by half a standard deviation or so.
    steps = int(4 * (np.sqrt(high * rare) - np.sqrt(low * rare))) + 8
    grid = np.rint(np.linspace(np.sqrt(low), np.sqrt(high), steps) ** 2).clip(low, high)
    of_rarer: CountTest = test if p <= 0.5 else lambda others, n: test(n - others, n)
    jumps = jumps_in_n(of_rarer, rare, np.unique(grid))
    middles = jumps[:-1] + np.diff(jumps) // 2
    return np.unique(np.concatenate([spread(low, high), jumps - 1, jumps, middles]))


def _meets_margin(
    x: Floats, n: Floats, lower: Floats, upper: Floats, goal: Floats | float
) -> Bools:
    return (x > 0) & ((upper - lower) / 2 * n <= goal * (1 + ROUNDING) * x)


def assurance_of(method: Method, n: Floats, p: Floats, rel_moe: Floats, alpha: Floats) -> Floats:
    """The chance that the observed relative margin is at most `rel_moe`."""

    def meets(x: Floats, lower: Floats, upper: Floats, i: Indices) -> Bools:
        return _meets_margin(x, n[i], lower, upper, rel_moe[i])

    chance: Floats = full_means(meets, method, n, p, alpha)[0]
    return chance


def _first_of_doublings(passes: Callable[[Floats], Bools], start: float, p: float) -> float | None:
    """The first of start, twice that and so on, at which and at twice which a test passes."""
    most = _largest_to_try(start, p)
    while 2 * start <= most:
        if passes(np.array([start, 2 * start])).all():
            return start
        start *= 2
    return None


@progress()
def assured_size(
    method: Method, p: float, rel_moe: float, assurance: float, alpha: float, guess: float
) -> int:
    """The n after the last one that was found to miss the assurance.

    A spread of sizes up to at least twice the answer is tried, and every jump that is found within
    ten expected events above it.
    """

    def passes(n: Floats) -> Bools:
        return assurance_of(method, *flat(n, p, rel_moe, alpha)) >= assurance * (1 - ROUNDING)

    def count_passes(x: Floats, n: Floats) -> Bools:
        return _meets_margin(x, n, *method.bounds(*flat(x, n, alpha)), rel_moe)

    goal = f"keep a chance of {assurance:g} of meeting rel_moe={rel_moe:g} at p={p:g}"
    enough = _first_of_doublings(passes, max(float(np.ceil(guess)), 4), p)
    if enough is None:
        raise never_met(method, goal)
    high = min(4 * enough, LARGEST_WHOLE)
    n = last_failure(passes, spread(1, high)) + 1
    while 2 * n <= high:
        near = min(n + max(np.ceil(10 / min(p, 1 - p)), _EVERY_N), LARGEST_WHOLE)
        failure = last_failure(passes, sizes_to_try(count_passes, p, n, near))
        if failure < n:
            return int(n)
        n = failure + 1
    raise ValueError(
        f"The method {method.label!r} does not {goal}: it still falls short at n = {n - 1:,.0f}, "
        "though some smaller n pass."
    )
