"""Fay, Proschan and Brittain's melded interval, made from the groups' Clopper-Pearson limits.

U is the variable whose quantiles are group 1's upper limits, and L that for group 2's lower ones.
The upper limit for a contrast is a quantile of that contrast between U and L.
"""

from collections.abc import Callable

import numpy as np
from scipy.special import ndtri

from ...numerics.arrays import Bools, Floats, Indices, flat, in_slices
from ...numerics.betas import Beta, chance_positive
from ...numerics.search import root
from .measures import Groups


def _beyond(groups: Groups, ratio: Floats | float, difference: Floats | float) -> Floats:
    """P(U > ratio * L + difference)."""

    def chance(*columns: Floats) -> Floats:
        x1, n1, x2, n2, alpha, ratio, difference = columns
        upper, lower = Beta.for_upper_limits(x1, n1), Beta.for_lower_limits(x2, n2)
        return chance_positive([(np.ones(len(x1)), upper), (-ratio, lower)], -difference, alpha)

    return in_slices(chance, 1024, *flat(*groups, ratio, difference))


def _limit(
    groups: Groups,
    contrast: Callable[[Floats, Floats], Floats],
    beyond: Callable[[Groups, Floats], Floats],
) -> Floats:
    x1, n1, x2, n2, alpha = groups
    upper, lower = Beta.for_upper_limits(x1, n1), Beta.for_lower_limits(x2, n2)

    def between_quantiles(tail: Floats) -> Floats:
        return contrast(upper.quantile(tail, upper=True), lower.quantile(tail))

    def gap(value: Floats, i: Indices) -> Floats:
        chance = beyond((x1[i], n1[i], x2[i], n2[i], alpha[i]), value)
        return ndtri(alpha[i] / 2) - ndtri(np.clip(chance, 1e-300, 1 - 1e-16))

    # Both pass their inner quartiles with a chance of 9/16. Either passes its far quantile with
    # a chance of under alpha / 2. So the limit lies between.
    quarter = np.full(len(x1), 0.25)
    least = contrast(upper.quantile(quarter), lower.quantile(quarter, upper=True))
    return root(gap, least, between_quantiles(alpha / 4))


def difference_upper(groups: Groups) -> Floats:
    return _limit(groups, np.subtract, lambda some, value: _beyond(some, 1, value))


def difference_reaches(groups: Groups, difference: Floats) -> Bools:
    return _beyond(groups, 1, difference) >= groups[4] / 2


def ratio_upper(groups: Groups) -> Floats:
    x1, n1, x2, n2, alpha = groups
    upper, i = np.full(len(x1), np.inf), x2 > 0
    log_upper = _limit(
        (x1[i], n1[i], x2[i], n2[i], alpha[i]),
        lambda first, second: np.log(first / second),
        lambda some, value: _beyond(some, np.exp(value), 0),
    )
    upper[i] = np.exp(log_upper)
    return upper


def ratio_reaches(groups: Groups, ratio: Floats) -> Bools:
    return _beyond(groups, ratio, 0) >= groups[4] / 2
