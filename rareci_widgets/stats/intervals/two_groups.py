"""Bounds for two groups on either side or both, and which group they show to be higher."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...numerics.arrays import Floats
from .differences import DIFFERENCE
from .measures import Measure, TwoGroupMethod
from .methods import METHODS
from .proportion import two_sided_alpha
from .ratios import RATIO

MEASURES = {"ratio": RATIO, "difference": DIFFERENCE}


def are_trials(x1: float, n1: float, x2: float, n2: float) -> bool:
    """Whether both sizes could be numbers of trials, and not only exposures."""
    return x1 <= n1 <= 1e12 and x2 <= n2 <= 1e12 and n1 % 1 == 0 and n2 % 1 == 0


def sided_bounds(
    measure: Measure, method: TwoGroupMethod, columns: list[Floats], side: str
) -> Floats:
    """The estimate and the bounds, as three rows, from x1, n1, x2, n2 and alpha.

    They are NaN where a count is missing or a group is empty.
    """
    x1, n1, x2, n2, alpha = columns
    level = two_sided_alpha(METHODS["wilson"], alpha, side)  # Any one-sided method would do.
    i = (x1 + x2 >= 0) & (n1 > 0) & (n2 > 0)
    rows = np.full((3, len(i)), np.nan)
    rows[:, i] = measure.bounds(method, (x1[i], n1[i], x2[i], n2[i], level[i]))
    if side == "upper":
        rows[1, i] = measure.least
    if side == "lower":
        rows[2, i] = measure.most
    return rows


def side_of(value: float, lower: ArrayLike, upper: ArrayLike) -> NDArray[np.object_]:
    """Whether an interval is wholly "below" or "above" a value, or that is "not shown"."""
    # A bound that equals the value, to within its own accuracy, shows nothing.
    slack = 1e-13 * abs(value)
    below = np.less(upper, value - slack)
    above = np.greater(lower, value + slack)
    return np.select([below, above], ["below", "above"], "not shown").astype(object)
