"""The points that draw coverage truthfully: both sides of every jump. Here p <= 1/2.

Once the variance of the count passes DENSE the teeth are too fine for any screen, so they
give way to the envelope that they fill. frontend/stats/curves.ts picks the same points.
"""

import numpy as np

from ...numerics.arrays import Floats, flat
from ...numerics.tails import pmf
from ..intervals.methods import Method
from .exact import covering_run, performance_of
from .jumps import counts_near, turning_points

DENSE = 400
_ARCHED = 30.25  # Past this many expected events, a tooth is as good as straight.
_TOOTH_POINTS, _ENVELOPE_POINTS = 96, 24


def _envelope(method: Method, n: Floats, p: Floats, alpha: Floats) -> tuple[Floats, Floats]:
    """How far the teeth near each point reach below and above its coverage."""
    first, last = covering_run(method, n, p, alpha)
    below, above = np.zeros(len(n)), np.zeros(len(n))
    for inside, outside, which in ((first, first - 1, 1), (last, last + 1, 0)):
        near, far = (method.bounds(x, n, alpha)[which] for x in (inside, outside))
        phase = (p - near) / (far - near)
        below += (1 - phase) * pmf(inside, n, p)
        above += phase * pmf(outside, n, p)
    return below, above


def _curve(method: Method, n: Floats, p: Floats, alpha: float, dense: int) -> dict[str, Floats]:
    """The columns for these points, of which the last `dense` stand for an envelope."""
    curve = performance_of(method, n, p, alpha)
    low, high = curve["coverage"].copy(), curve["coverage"].copy()
    if dense:
        below, above = _envelope(method, *flat(n[-dense:], p[-dense:], alpha))
        low[-dense:] -= below
        high[-dense:] += above
    return {**curve, "coverage_low": low, "coverage_high": high}


def _grids(low: float, high: float, dense: float) -> tuple[Floats, Floats]:
    teeth = np.geomspace(low, min(high, dense), _TOOTH_POINTS * (low < dense))
    return teeth, np.geomspace(max(low, dense), high, _ENVELOPE_POINTS * (dense < high))


def _humps(jumps: Floats, limit: float) -> Floats:
    """A point between each pair of jumps below `limit`, where the curve arches."""
    early = jumps[jumps < limit]
    return (early[1:] + early[:-1]) / 2


def against_n(method: Method, p: float, alpha: float, low: float, high: float) -> dict[str, Floats]:
    dense = float(np.ceil(DENSE / (p * (1 - p))))
    teeth, envelope = (np.floor(grid + 0.5) for grid in _grids(low, high, dense))
    if len(teeth):
        _, enters, leaves = turning_points(method, p, alpha, teeth[0], teeth[-1])
        jumps = np.sort(np.concatenate([enters, leaves]))
        jumps = jumps[(jumps > teeth[0]) & (jumps <= teeth[-1])]
        teeth = np.unique(
            np.concatenate([teeth, jumps - 1, jumps, np.floor(_humps(jumps, _ARCHED / p))])
        )
    n, every_p = flat(np.concatenate([teeth, envelope]), p)
    return _curve(method, n, every_p, alpha, len(envelope))


def against_p(method: Method, n: float, alpha: float, low: float, high: float) -> dict[str, Floats]:
    dense = 2 * DENSE / (n * (1 + np.sqrt(1 - 4 * DENSE / n))) if n > 4 * DENSE else 1.0
    teeth, envelope = _grids(low, high, dense)
    if len(teeth):
        x = counts_near(n * teeth[0], n * teeth[-1], n, alpha)
        jumps = np.sort(np.concatenate(method.bounds(*flat(x, n, alpha))))
        jumps = jumps[(jumps > teeth[0]) & (jumps < teeth[-1])]
        sides = jumps * (1 - 1e-9), jumps * (1 + 1e-9)
        teeth = np.sort(np.concatenate([teeth, *sides, _humps(jumps, _ARCHED / n)]))
    every_n, p = flat(n, np.concatenate([teeth, envelope]))
    return _curve(method, every_n, p, alpha, len(envelope))
