"""Whether rows of counts could share one p, and where they would then lie.

frontend/stats/variation.ts has a copy. docs/files.md gives the method.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..numerics.arrays import Bools, Floats, Indices, flat
from ..numerics.search import bisected
from ..numerics.tails import at_least, at_most, critical_value, log_beta_cdf

# The customary outer limits of a funnel plot, about three standard errors out.
OUTER_ALPHA = 0.002
_ALARM = 2.576


class Variation(NamedTuple):
    """The rows' variance over what chance would give, and whether that is beyond doubt."""

    ratio: float
    excessive: bool


def variation(x: Floats, size: Floats, n: Floats, group: Indices | None = None) -> Variation:
    """Compare each row with the pooled rate of its group, or of the whole table.

    A row's expected count follows its `size`, and its count is binomial out of `n`.
    """
    group = np.zeros(len(x), np.intp) if group is None else group
    share = size / np.bincount(group, size)[group]
    expected = share * np.bincount(group, x)[group]
    p = expected / n
    spread, free = expected * (1 - p), 1 - share
    # Pearson's weights, 1 / spread, would let one event in a tiny row raise the alarm.
    weight = 1 / (spread + 1)
    seen, mean = weight @ (x - expected) ** 2, weight @ (spread * free)
    variance = (weight**2 * free) @ (2 * spread**2 + spread * (1 - 6 * p * (1 - p)))
    if not mean > 1e-9 or not variance > 0:
        return Variation(1.0, False)
    # Wilson and Hilferty's cube root makes a chi-squared variable of these moments normal.
    scatter = variance / (9 * mean**2)
    z = ((seen / mean) ** (1 / 3) - 1 + scatter) / np.sqrt(scatter)
    return Variation(float(seen / mean), bool(z > _ALARM))


def tail_chances(x: Floats, n: Floats, p: ArrayLike) -> Floats:
    """The chance of a count as far out as x, on its own side of np."""
    x, n, p = flat(x, n, p)
    if not ((p > 0) & (p < 1)).all():
        return np.ones(len(x))
    # Rounding towards np leaves whole counts alone, and is cautious for weighted ones.
    high, low = at_least(np.floor(x), np.rint(n), p), at_most(np.ceil(x), np.rint(n), p)
    return np.where(x > n * p, high, low)


def funnel_limits(n: Floats, p: ArrayLike, alpha: float) -> tuple[Floats, Floats]:
    """Rates that a count lies beyond just when its exact tail is at most alpha / 2.

    The tail is a beta probability, which is smooth in the count. A limit that no count can
    pass lies outside [0, 1].
    """
    n, p = flat(n, p)
    z, level = critical_value(alpha), np.log(alpha / 2)
    reach = z * np.sqrt(n * p * (1 - p)) + z * z + 3
    least, most = np.maximum(n * p - reach, -0.5), np.minimum(n * p + reach, n + 0.5)

    def not_too_low(x: Floats) -> Bools:
        return log_beta_cdf(n - x, x + 1, 1 - p, p) > level

    def too_high(x: Floats) -> Bools:
        return log_beta_cdf(x, n - x + 1, p, 1 - p) <= level

    lower = bisected(not_too_low, least, np.minimum(most, n - 0.5), len(n))
    return lower / n, bisected(too_high, np.maximum(least, 0.5), most, len(n)) / n
