"""The exact coverage of intervals that compare two groups."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ...inputs.arguments import Batch, Values
from ...inputs.checks import RULES
from ...inputs.levels import takes_alpha
from ...numerics.arrays import Bools, Floats, Indices, in_slices, join_ranges
from ...numerics.search import first_true
from ...numerics.sums import window
from ...numerics.tails import between, critical_value, pmf
from ..intervals.differences import DIFFERENCE
from ..intervals.measures import Groups, Measure, TwoGroupMethod, swap_groups
from ..intervals.ratios import RATIO

# Past this many likely counts, which takes about 400,000 events, they are sampled evenly.
_MOST_COUNTS = 10_000
Contrast = Callable[[Floats, Floats], Floats]


def two_group_coverage(
    method: TwoGroupMethod,
    contrast: Contrast,
    n1: Floats,
    p1: Floats,
    n2: Floats,
    p2: Floats,
    alpha: Floats,
) -> Floats:
    """The coverage for flat arrays that need no checking.

    It sums over group 2's counts. For each, the counts of group 1 that cover are consecutive.
    """
    # Swapping the groups changes no coverage, and the sum is shorter over the smaller variance.
    first_varies_less = n1 * p1 * (1 - p1) < n2 * p2 * (1 - p2)
    n1, p1, n2, p2 = np.where(first_varies_less, [n2, p2, n1, p1], [n1, p1, n2, p2])
    low, high = window(n2, p2)
    step = np.ceil((high - low + 1) / _MOST_COUNTS)
    x2, row = join_ranges(low, (high - low) // step + 1, step)
    size = len(n1)
    n1, p1, n2, p2, alpha = (each[row] for each in (n1, p1, n2, p2, alpha))

    def groups(x1: Floats, i: Indices) -> Groups:
        return x1, n1[i], x2[i], n2[i], alpha[i]

    def upper_at_least_truth(x1: Floats, i: Indices) -> Bools:
        return method.upper_at_least(groups(x1, i), contrast(p1[i], p2[i]))

    def lower_above_truth(x1: Floats, i: Indices) -> Bools:
        return ~method.upper_at_least(swap_groups(groups(x1, i)), contrast(p2[i], p1[i]))

    low, high = window(n1, p1)
    # By the normal approximation, where group 1's count would just match group 2's, and how far
    # from there it may stray. A test of the melded interval is slow, so a good guess pays.
    slope = n1 * (p1 / p2 if contrast is np.divide else 1) / n2
    middle = n1 * p1 + slope * (x2 - n2 * p2)
    half_width = critical_value(alpha) * np.sqrt(n1 * p1 * (1 - p1) + slope**2 * n2 * p2 * (1 - p2))
    first = first_true(upper_at_least_truth, middle - half_width, low, high)
    last = first_true(lower_above_truth, middle + half_width + 1, low, high) - 1
    weight = pmf(x2, n2, p2)
    covered = np.bincount(row, weight * between(first, last, n1, p1), size)
    return np.minimum(covered / np.bincount(row, weight, size), 1.0)


def _coverage(measure: Measure, name: str, **arguments: ArrayLike) -> Values:
    method = measure.methods[measure.method_name(name)]
    rules = {"n1": RULES["n"], "p1": RULES["p"], "n2": RULES["n"], "p2": RULES["p"]}
    args = Batch(rules, **arguments)
    columns = (args[argument] for argument in arguments)
    work = partial(two_group_coverage, method, measure.contrast)
    return args.result(in_slices(work, 64, *columns))


@takes_alpha
def ratio_coverage(
    n1: ArrayLike,
    p1: ArrayLike,
    n2: ArrayLike,
    p2: ArrayLike,
    *,
    method: str = "exact",
    alpha: ArrayLike = 0.05,
) -> Values:
    """The exact chance that `ratio_interval` holds p1 / p2, for two binomial samples.

    For events over an exposure, divide the exposure into so many trials that p is tiny.

    Parameters
    ----------
    n1 : array_like
        The number of trials in group 1.
    p1 : array_like
        The true proportion in group 1.
    n2 : array_like
        The number of trials in group 2.
    p2 : array_like
        The true proportion in group 2.
    method : {"exact", "mid-p", "score", "melded"}, default: "exact"
        The method of `ratio_interval`.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.

    Returns
    -------
    float or array_like
        The coverage probability. For array arguments, the result has their shape and labels.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    ratio_interval : A confidence interval for the ratio of two rates.
    difference_coverage : The exact coverage of an interval for a difference.

    References
    ----------
    McGrath and Burke (2024), equation 1, summed over both groups' counts.

    Examples
    --------
    >>> round(rc.ratio_coverage(10_000, 1e-4, 10_000, 5e-4), 2)
    0.99
    """
    return _coverage(RATIO, method, n1=n1, p1=p1, n2=n2, p2=p2, alpha=alpha)


@takes_alpha
def difference_coverage(
    n1: ArrayLike,
    p1: ArrayLike,
    n2: ArrayLike,
    p2: ArrayLike,
    *,
    method: str = "score",
    alpha: ArrayLike = 0.05,
) -> Values:
    """The exact chance that `difference_interval` holds p1 - p2, for two binomial samples.

    Parameters
    ----------
    n1 : array_like
        The number of trials in group 1.
    p1 : array_like
        The true proportion in group 1.
    n2 : array_like
        The number of trials in group 2.
    p2 : array_like
        The true proportion in group 2.
    method : {"score", "newcombe", "melded"}, default: "score"
        The method of `difference_interval`.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.

    Returns
    -------
    float or array_like
        The coverage probability. For array arguments, the result has their shape and labels.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    difference_interval : A confidence interval for the difference of two proportions.
    ratio_coverage : The exact coverage of an interval for a ratio.

    References
    ----------
    McGrath and Burke (2024), equation 1, summed over both groups' counts.

    Examples
    --------
    >>> round(rc.difference_coverage(10_000, 1e-4, 10_000, 5e-4), 2)
    0.93
    """
    return _coverage(DIFFERENCE, method, n1=n1, p1=p1, n2=n2, p2=p2, alpha=alpha)
