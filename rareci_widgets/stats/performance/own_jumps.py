"""Where the coverage of a user's own method jumps, found by trying it. Here p <= 1/2."""

import numpy as np

from ...numerics.arrays import Bools, Floats, Indices, flat, join_ranges
from ...numerics.scans import change_between
from ...numerics.sums import window
from ...numerics.tails import pmf
from ..intervals.methods import Method
from .own import covering_runs, holds


def jumps_in_n(method: Method, p: float, alpha: float, grid: Floats) -> Floats:
    """The n at which a count starts or stops covering p, in order.

    Each likely count is tried at each n of the grid, and a change between two of them is located.
    A count that changes and changes back between them is missed.
    """

    def covers(x: Floats, n: Floats) -> Bools:
        possible = x <= n
        found = np.zeros(len(x), bool)
        found[possible] = holds(*method.bounds(*flat(x[possible], n[possible], alpha)), p)
        return found

    first, last = window(*flat(grid, p))
    x, gap = join_ranges(first[:-1], last[1:] - first[:-1] + 1)
    before = covers(x, grid[gap])
    changed = np.flatnonzero(before != covers(x, grid[gap + 1]))
    # A count of a regular method changes twice. If there are far more, the largest jumps are kept.
    chance = pmf(*flat(x[changed], grid[gap[changed] + 1], p))
    kept = changed[np.argsort(-chance)[: 3 * int(last[-1] - first[0] + 1)]]
    x, gap = x[kept], gap[kept]

    def count_covers(n: Floats, i: Indices) -> Bools:
        return covers(x[i], n)

    return np.unique(change_between(count_covers, grid[gap], grid[gap + 1], before[kept]))


def likely_counts(n: float, low: float, high: float) -> Floats:
    """Every count that is likely for some p in low..high."""
    first, last = window(*flat(n, [low, high]))
    return np.arange(first[0], last[1] + 1)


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
