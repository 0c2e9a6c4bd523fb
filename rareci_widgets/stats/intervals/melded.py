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


def _chance_above(groups: Groups, ratio: Floats | float, difference: Floats | float) -> Floats:
    """P(U > ratio * L + difference)."""

    def chance(*columns: Floats) -> Floats:
        x1, n1, x2, n2, alpha, ratio, difference = columns
        upper = Beta.for_upper_limits(x1, n1)
        lower = Beta.for_lower_limits(x2, n2)
        return chance_positive([(np.ones(len(x1)), upper), (-ratio, lower)], -difference, alpha)

    return in_slices(chance, 1024, *flat(*groups, ratio, difference))


def _upper_limit(
    groups: Groups,
    contrast: Callable[[Floats, Floats], Floats],
    beyond: Callable[[Groups, Floats], Floats],
) -> Floats:
    """The value at which `beyond`, the chance that the contrast exceeds it, is alpha / 2."""
    x1, n1, x2, n2, alpha = groups
    upper = Beta.for_upper_limits(x1, n1)
    lower = Beta.for_lower_limits(x2, n2)

    def gap(value: Floats, i: Indices) -> Floats:
        chance = beyond((x1[i], n1[i], x2[i], n2[i], alpha[i]), value)
        return ndtri(alpha[i] / 2) - ndtri(np.clip(chance, 1e-300, 1 - 1e-16))

    # The contrast exceeds `least` with a chance of at least (3/4)^2, and `most` with a chance of
    # under alpha / 2. So the limit lies between them.
    quarter = np.full(len(x1), 0.25)
    least = contrast(upper.quantile(quarter), lower.quantile(quarter, upper=True))
    most = contrast(upper.quantile(alpha / 4, upper=True), lower.quantile(alpha / 4))
    return root(gap, least, most)


def difference_upper(groups: Groups) -> Floats:
    return _upper_limit(groups, np.subtract, lambda some, value: _chance_above(some, 1, value))


def difference_upper_at_least(groups: Groups, difference: Floats) -> Bools:
    *_, alpha = groups
    return _chance_above(groups, ratio=1, difference=difference) >= alpha / 2


def ratio_upper(groups: Groups) -> Floats:
    x1, n1, x2, n2, alpha = groups
    upper = np.full(len(x1), np.inf)
    i = x2 > 0
    log_upper = _upper_limit(
        (x1[i], n1[i], x2[i], n2[i], alpha[i]),
        lambda first, second: np.log(first / second),
        lambda some, value: _chance_above(some, np.exp(value), 0),
    )
    upper[i] = np.exp(log_upper)
    return upper


def ratio_upper_at_least(groups: Groups, ratio: Floats) -> Bools:
    *_, alpha = groups
    return _chance_above(groups, ratio=ratio, difference=0) >= alpha / 2
