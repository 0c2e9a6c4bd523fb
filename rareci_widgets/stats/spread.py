"""Design effects, estimated from the spread between rows. frontend/stats/spread.ts has a copy.

A design effect is the factor by which the spread multiplies a rate's variance. `highest` is 1 for
trials, and infinity for an exposure.
"""

import numpy as np
from scipy.special import stdtrit

from ..numerics.arrays import Floats, Indices, sums_by

# With events in fewer groups than this, an estimated design effect is often far too small.
ENOUGH_GROUPS = 10


def design_effects(x: Floats, size: Floats, group: Indices, alpha: float, highest: float) -> Floats:
    """The design effect for the pooled rate of each group of rows, by the jackknife.

    It has Korn and Graubard's allowance for having few rows. It is NaN for a group that has one
    row, or only one outcome.
    """
    rows, events, total_size, squares = sums_by(group, None, x, size, size**2)
    with np.errstate(divide="ignore", invalid="ignore"):
        rate = events / total_size
        shifts = (x - rate[group] * size) / (total_size[group] - size)
        variance = (rows - 1) / rows * np.bincount(group, shifts**2)
        ratio = variance * total_size / (rate * (1 - rate / highest))
        t_for_rows = stdtrit(np.maximum(total_size**2 / squares - 1, 1), alpha / 2)
        t_for_trials = stdtrit(np.clip(total_size * highest - 1, 1, 1e15), alpha / 2)
    known = (rows > 1) & (rate > 0) & (rate < highest)
    return np.where(known, np.maximum(ratio * (t_for_rows / t_for_trials) ** 2, 1), np.nan)


def row_effects(x: Floats, size: Floats, at: Floats, highest: float) -> Floats:
    """The design effect for one more row of each size in `at`.

    The variance of rows' true rates is estimated from how far Pearson's statistic exceeds its mean.
    """
    rate = x.sum() / size.sum()
    one_trial = 1 / highest  # It is 0 for an exposure.
    # How fast the mean of Pearson's statistic rises with the intraclass correlation.
    slope = size.sum() - size @ size / size.sum() - one_trial * (len(x) - 1)
    if not (0 < rate < highest and slope > 1e-9 * size.sum()):
        return np.ones(len(at))
    pearson = ((x - rate * size) ** 2 / size).sum() / (rate * (1 - rate / highest))
    icc = np.clip((pearson - len(x) + 1) / slope, 0, highest)
    return 1 + icc * np.maximum(at - one_trial, 0)
