"""What the spread between rows costs, as design effects. frontend/stats/spread.ts has a copy.

A design effect is the factor by which the spread multiplies a rate's variance. `highest` is 1 for
trials, and infinity for an exposure.
"""

import numpy as np
from scipy.special import stdtrit

from ..numerics.arrays import Floats, Indices, sums_by

# With events in fewer groups than this, an estimated design effect is often far too small.
ENOUGH_GROUPS = 10


def design_effects(x: Floats, size: Floats, group: Indices, alpha: float, highest: float) -> Floats:
    """For the pooled rate of each group of rows, by the jackknife.

    It has Korn and Graubard's allowance for having few rows. It is NaN for a group that has one
    row, or only one outcome.
    """
    rows, events, whole, squares = sums_by(group, None, x, size, size**2)
    with np.errstate(divide="ignore", invalid="ignore"):
        rate = events / whole
        shifts = (x - rate[group] * size) / (whole[group] - size)
        variance = (rows - 1) / rows * np.bincount(group, shifts**2)
        ratio = variance * whole / (rate * (1 - rate / highest))
        few = stdtrit(np.maximum(whole**2 / squares - 1, 1), alpha / 2)
        many = stdtrit(np.clip(whole * highest - 1, 1, 1e15), alpha / 2)
    known = (rows > 1) & (rate > 0) & (rate < highest)
    return np.where(known, np.maximum(ratio * (few / many) ** 2, 1), np.nan)


def row_effects(x: Floats, size: Floats, at: Floats, highest: float) -> Floats:
    """For one more row of each size in `at`, if rows' true rates vary as these rows suggest.

    That variance is estimated from how far Pearson's statistic exceeds its mean.
    """
    rate, one = x.sum() / size.sum(), 1 / highest
    room = size.sum() - size @ size / size.sum() - one * (len(x) - 1)
    if not (0 < rate < highest and room > 1e-9 * size.sum()):
        return np.ones(len(at))
    pearson = ((x - rate * size) ** 2 / size).sum() / (rate * (1 - rate / highest))
    alike = np.clip((pearson - len(x) + 1) / room, 0, highest)
    return 1 + alike * np.maximum(at - one, 0)
