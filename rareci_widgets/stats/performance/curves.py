"""The points of a coverage curve, with both sides of every jump. Here p <= 1/2.

Once the variance of the count passes DENSE, the oscillation is too fine for any screen, and the
curve gives its envelope instead. frontend/stats/curves.ts picks the same points.

For a user's own method, the jumps are found by trying it, and a point with more than about a
thousand likely counts is computed from a sample of them.
"""

import numpy as np

from ...numerics.arrays import Floats, flat
from ...numerics.progress import progress
from ...numerics.tails import pmf
from ..intervals.formulas import LOWER, UPPER
from ..intervals.methods import Method
from . import own_jumps
from .exact import covering_run, performance_of
from .jumps import counts_near, turning_points

DENSE = 400
# Past this many expected events, the curve is nearly straight between one jump and the next.
_CURVED_UP_TO = 30.25
_SAWTOOTH_POINTS, _ENVELOPE_POINTS = 96, 24


def _envelope(method: Method, n: Floats, p: Floats, alpha: Floats) -> tuple[Floats, Floats]:
    """How far the oscillation near each point goes below and above its coverage."""
    first, last = covering_run(method, n, p, alpha)
    below, above = np.zeros(len(n)), np.zeros(len(n))
    # The first count of the run is decided by its upper bound, and the last by its lower bound.
    for inside, outside, end in ((first, first - 1, UPPER), (last, last + 1, LOWER)):
        near, far = (method.bounds(x, n, alpha)[end] for x in (inside, outside))
        phase = (p - near) / (far - near)
        below += (1 - phase) * pmf(inside, n, p)
        above += phase * pmf(outside, n, p)
    return below, above


def _curve(method: Method, n: Floats, p: Floats, alpha: float, dense: int) -> dict[str, Floats]:
    """The columns for these points, of which the last `dense` stand for an envelope."""
    method = method.sampled()
    curve = performance_of(method, n, p, alpha)
    low, high = curve["coverage"].copy(), curve["coverage"].copy()
    if dense:
        envelope = _envelope if method.function is None else own_jumps.envelope
        below, above = envelope(method, *flat(n[-dense:], p[-dense:], alpha))
        low[-dense:] -= below
        high[-dense:] += above
    return {**curve, "coverage_low": low, "coverage_high": high}


def _grids(low: float, high: float, dense: float) -> tuple[Floats, Floats]:
    """Points in low..high: those below `dense` for the sawtooth, and the rest for its envelope."""
    sawtooth, envelope = np.empty(0), np.empty(0)
    if low < dense:
        sawtooth = np.geomspace(low, min(high, dense), _SAWTOOTH_POINTS)
    if dense < high:
        envelope = np.geomspace(max(low, dense), high, _ENVELOPE_POINTS)
    return sawtooth, envelope


def _midpoints(jumps: Floats, limit: float) -> Floats:
    """A point between each pair of jumps below `limit`, where the curve arches."""
    early = jumps[jumps < limit]
    return (early[1:] + early[:-1]) / 2


def _jumps_in_n(method: Method, p: float, alpha: float, grid: Floats) -> Floats:
    if method.function is not None:
        return own_jumps.jumps_in_n(own_jumps.placing(method, p, alpha), p, grid)
    _, enters, leaves = turning_points(method, p, alpha, grid[0], grid[-1])
    return np.sort(np.concatenate([enters, leaves]))


@progress()
def against_n(method: Method, p: float, alpha: float, low: float, high: float) -> dict[str, Floats]:
    """The columns of a curve for one p, as n goes from `low` to `high`."""
    dense = float(np.ceil(DENSE / (p * (1 - p))))
    sawtooth, envelope = (np.floor(grid + 0.5) for grid in _grids(low, high, dense))
    if len(sawtooth):
        jumps = _jumps_in_n(method, p, alpha, sawtooth)
        jumps = jumps[(jumps > sawtooth[0]) & (jumps <= sawtooth[-1])]
        midpoints = np.floor(_midpoints(jumps, _CURVED_UP_TO / p))
        sawtooth = np.unique(np.concatenate([sawtooth, jumps - 1, jumps, midpoints]))
    n, every_p = flat(np.concatenate([sawtooth, envelope]), p)
    return _curve(method, n, every_p, alpha, len(envelope))


@progress()
def against_p(method: Method, n: float, alpha: float, low: float, high: float) -> dict[str, Floats]:
    """The columns of a curve for one n, as p goes from `low` to `high`."""
    dense = 1.0
    if n > 4 * DENSE:  # This is the smaller root of n p (1 - p) = DENSE.
        dense = 2 * DENSE / (n * (1 + np.sqrt(1 - 4 * DENSE / n)))
    sawtooth, envelope = _grids(low, high, dense)
    if len(sawtooth):
        if method.function is None:
            x = counts_near(n * sawtooth[0], n * sawtooth[-1], n, alpha)
            jumps = np.sort(np.concatenate(method.bounds(*flat(x, n, alpha))))
        else:
            jumps = own_jumps.jumps_in_p(method, n, alpha, sawtooth[0], sawtooth[-1])
        jumps = jumps[(jumps > sawtooth[0]) & (jumps < sawtooth[-1])]
        sides = jumps * (1 - 1e-9), jumps * (1 + 1e-9)
        sawtooth = np.sort(np.concatenate([sawtooth, *sides, _midpoints(jumps, _CURVED_UP_TO / n)]))
    every_n, p = flat(n, np.concatenate([sawtooth, envelope]))
    return _curve(method, every_n, p, alpha, len(envelope))
