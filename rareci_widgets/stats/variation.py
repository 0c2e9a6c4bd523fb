"""Whether rows of counts could share one p, and where they would then lie.

frontend/stats/variation.ts has a copy. docs/pooling.md gives the method.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..numerics.arrays import Bools, Floats, Indices, flat, sums_by
from ..numerics.search import bisect_threshold
from ..numerics.tails import critical_value, log_beta_cdf

# The customary outer limits of a funnel plot, about three standard errors out.
OUTER_ALPHA = 0.002
# Variation is excessive if its normal score is above this: a one-sided test at 0.5%.
_CRITICAL_Z = 2.576


class Variation(NamedTuple):
    """The rows' variance over what chance would give, and whether that is beyond doubt."""

    ratio: float
    excessive: bool


def moments(x: Floats, expected: Floats, p: Floats, free: Floats) -> Floats:
    """Three rows: each count's squared residual, and its mean and variance under chance alone.

    `free` is the share of a count's variance that fitting `expected` has left.
    """
    count_variance = expected * (1 - p)
    # Pearson's weights, 1 / count_variance, would let one event in a tiny row fail the test.
    weight = 1 / (count_variance + 1)
    variance = weight**2 * free * (2 * count_variance**2 + count_variance * (1 - 6 * p * (1 - p)))
    return np.array([weight * (x - expected) ** 2, weight * count_variance * free, variance])


def _test_variation(observed: Floats, mean: Floats, variance: Floats) -> tuple[Floats, Bools]:
    """The observed statistic over its mean, and whether it is significantly too large."""
    known = (mean > 1e-9) & (variance > 0)
    observed, mean, variance = np.where(known, [observed, mean, variance], 1)
    # Wilson and Hilferty's cube root makes a chi-squared variable of these moments normal.
    scatter = variance / (9 * mean**2)
    z = (np.cbrt(observed / mean) - 1 + scatter) / np.sqrt(scatter)
    return observed / mean, known & (z > _CRITICAL_Z)


def variation_of(parts: Floats) -> Variation:
    """From the `moments` of all the rows."""
    ratio, excessive = _test_variation(*parts.sum(axis=1))
    return Variation(float(ratio), bool(excessive))


def _moments_in_groups(x: Floats, size: Floats, n: Floats, group: Indices) -> Floats:
    """The `moments` of each row about the pooled rate of its group."""
    share = size / np.bincount(group, size)[group]
    expected = share * np.bincount(group, x)[group]
    return moments(x, expected, expected / n, 1 - share)


def variation(x: Floats, size: Floats, n: Floats, group: Indices | None = None) -> Variation:
    """Compare each row with the pooled rate of its group, or of the whole table.

    A row's expected count follows its `size`, and its count is binomial out of `n`.
    """
    if group is None:
        group = np.zeros(len(x), np.intp)
    return variation_of(_moments_in_groups(x, size, n, group))


def uneven_groups(x: Floats, size: Floats, n: Floats, group: Indices) -> Bools:
    """The groups that fail the same test alone, or that add to a failure of all of them together.

    Groups with few events may each vary too much, and none by enough to show it.
    """
    parts = _moments_in_groups(x, size, n, group)
    ratio, alone = _test_variation(*sums_by(group, *parts))
    together = variation_of(parts[:, ~alone[group]]).excessive
    return alone | (together & (ratio > 1))


def tail_chances(x: Floats, n: Floats, p: ArrayLike) -> Floats:
    """The chance of a count as far out as x, on its own side of np. It is smooth in x."""
    x, n, p = flat(x, n, p)
    a, b, p, q = np.where(x > n * p, [x, n - x + 1, p, 1 - p], [n - x, x + 1, 1 - p, p])
    chances = np.ones(len(x))
    i = (a >= 0.5) & (p > 0) & (q > 0)
    chances[i] = np.exp(log_beta_cdf(a[i], b[i], p[i], q[i]))
    return chances


def funnel_limits(n: Floats, p: ArrayLike, alpha: float) -> tuple[Floats, Floats]:
    """Rates that a count lies beyond just when its exact tail is at most alpha / 2.

    The tail is a beta probability, which is smooth in the count. A limit that no count can
    pass lies outside [0, 1].
    """
    n, p = flat(n, p)
    z = critical_value(alpha)
    level = np.log(alpha / 2)
    half_width = z * np.sqrt(n * p * (1 - p)) + z * z + 3
    least, most = np.maximum(n * p - half_width, -0.5), np.minimum(n * p + half_width, n + 0.5)

    def not_too_low(x: Floats) -> Bools:
        return log_beta_cdf(n - x, x + 1, 1 - p, p) > level

    def too_high(x: Floats) -> Bools:
        return log_beta_cdf(x, n - x + 1, p, 1 - p) <= level

    lower = bisect_threshold(not_too_low, least, np.minimum(most, n - 0.5), len(n))
    upper = bisect_threshold(too_high, np.maximum(least, 0.5), most, len(n))
    return lower / n, upper / n
