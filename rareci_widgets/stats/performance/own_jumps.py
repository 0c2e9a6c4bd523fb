"""Where the coverage of a user's own method jumps, found by trying it."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...numerics.arrays import Floats, flat, join_ranges
from ...numerics.scans import first_change, scatter
from ...numerics.sums import window
from ...numerics.tails import pmf
from ..intervals.methods import Method
from .own import covering_runs

_MOST_COUNTS = 4096
# A test of each count x out of its n. Its outcome is true or false, or a small whole number.
CountTest = Callable[[Floats, Floats], NDArray[Any]]


def placing(method: Method, p: float, alpha: float) -> CountTest:
    """The test of whether a count's interval is below p (0), holds it (1) or is above it (2)."""

    def test(x: Floats, n: Floats) -> NDArray[Any]:
        lower, upper = method.bounds(*flat(x, n, alpha))
        return (upper >= p).astype(int) + (lower > p)

    return test


def jumps_in_n(test: CountTest, p: float, grid: Floats) -> Floats:
    """The n at which the outcome of a test changes for some count, in order. Here p <= 1/2.

    Each likely count is tried at each n of the grid, and a change between two of them is located.
    An outcome that changes and changes back between them is missed.
    """

    def locate(x: Floats, low: Floats, high: Floats) -> Floats:
        before = test(x, low)
        return first_change(lambda n, i: test(x[i], n) != before[i], low, high)

    first, last = window(*flat(grid, p))
    x, gap = join_ranges(first[:-1], last[1:] - first[:-1] + 1)
    low, high = np.maximum(grid[gap], x), grid[gap + 1]
    # A count that becomes possible at some n can make a jump there.
    born = x[(x > grid[gap]) & (pmf(*flat(x, np.maximum(x, 1), p)) > 1e-9)]
    after = test(x, high)
    changed = np.flatnonzero(test(x, low) != after)
    # A count of a regular method changes twice. If there are far more, the largest jumps are kept.
    chance = pmf(*flat(x[changed], high[changed], p))
    i = changed[np.argsort(-chance)[: 3 * int(last[-1] - first[0] + 1)]]
    jumps = [born]
    for _ in range(3):  # A narrow interval can reach p and leave it between two n of the grid.
        if i.size:
            low[i] = locate(x[i], low[i], high[i])
            jumps.append(low[i])
            i = i[test(x[i], low[i]) != after[i]]
    return np.unique(np.concatenate(jumps))


def jumps_in_p(method: Method, n: float, alpha: float, low: float, high: float) -> Floats:
    """The bounds in low..high of the likely counts, or of a sample of them, in order."""
    first, last = window(*flat(n, [low, high]))
    x, _ = scatter(first[:1], last[1:], _MOST_COUNTS)
    jumps = np.unique(method.bounds(*flat(x, n, alpha)))
    return jumps[(jumps > low) & (jumps < high)]


def envelope(method: Method, n: Floats, p: Floats, alpha: Floats) -> tuple[Floats, Floats]:
    """How far coverage goes below and above its value, as its outermost counts come and go."""
    starts, ends, row = covering_runs(method, n, p, alpha)
    first, last = np.full(len(n), np.inf), np.full(len(n), -np.inf)
    np.minimum.at(first, row, starts)
    np.maximum.at(last, row, ends)
    below, above = np.zeros(len(n)), np.zeros(len(n))
    for edge, step in ((first, -1), (last, 1)):
        i = np.flatnonzero((edge + step >= 0) & (edge + step <= n))
        inside, outside = edge[i], edge[i] + step
        near, far = (np.array(method.bounds(x, n[i], alpha[i])) for x in (inside, outside))
        # The bound that keeps the outer count from covering p decides both counts.
        near, far = np.where(far[1] < p[i], [near[1], far[1]], [near[0], far[0]])
        phase = np.divide(p[i] - near, far - near, out=np.zeros(len(i)), where=far != near)
        phase = phase.clip(0, 1)
        below[i] += (1 - phase) * pmf(inside, n[i], p[i])
        above[i] += phase * pmf(outside, n[i], p[i])
    return below, above
