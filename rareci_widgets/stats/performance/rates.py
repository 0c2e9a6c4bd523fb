"""The exact coverage of an interval for a rate."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ...inputs.arguments import Batch, Values
from ...inputs.checks import MAX_N, show
from ...inputs.levels import takes_alpha
from ...numerics.arrays import first_where
from ..intervals.proportion import two_sided_alpha
from ..intervals.rates import POISSON_N, rate_method
from .exact import coverage_of


@takes_alpha
def rate_coverage(
    exposure: ArrayLike,
    rate: ArrayLike,
    *,
    method: str = "exact",
    alpha: ArrayLike = 0.05,
    side: str = "two-sided",
) -> Values:
    """The exact chance that `rate_interval` holds the true rate.

    It depends only on the expected count, ``exposure * rate``, which may be up to 1e12.

    Parameters
    ----------
    exposure : array_like
        The amount of exposure, such as person-years or miles.
    rate : array_like
        The true rate, in events for each unit of exposure.
    method : {"exact", "mid-p", "score", "wald"}, default: "exact"
        The method of `rate_interval`.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.
    side : {"two-sided", "upper", "lower"}, default: "two-sided"
        Whether the interval has both bounds, or only the upper or the lower one.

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
    rate_interval : A confidence interval for events over an exposure.
    coverage : The exact coverage of a method.

    References
    ----------
    McGrath and Burke (2024), equation 1, for a Poisson count.

    Examples
    --------
    >>> round(rc.rate_coverage(1000, 0.008, method="wald"), 3)
    0.892
    """
    chosen = rate_method(method)
    args = Batch(exposure=exposure, rate=rate, alpha=alpha)
    mean = args["exposure"] * args["rate"]
    level = two_sided_alpha(chosen, args["alpha"], side)
    if (i := first_where(mean > MAX_N)) is not None:
        raise ValueError(
            f"exposure * rate must be at most 1e12, but is {show(mean[i])}{args.where(i)}."
        )
    n = np.full(len(mean), POISSON_N)
    return args.result(coverage_of(chosen, n, mean / n, level, side=side))
