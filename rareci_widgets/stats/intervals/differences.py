"""Intervals for the difference of two proportions."""

import numpy as np

from ...numerics.arrays import Bools, Floats
from ...numerics.search import multisect_threshold
from ...numerics.tails import critical_value
from . import melded
from .formulas import wilson
from .measures import SCORE_ALIASES, Groups, Measure, TwoGroupMethod, as_columns


def _by_rarer_outcome(groups: Groups) -> Groups:
    """Groups with the same difference, but counting the other outcome if that is the rarer one.

    Small proportions keep more digits than those near 1.
    """
    x1, n1, x2, n2, alpha = groups
    common = x1 / n1 + x2 / n2 > 1
    x1, n1, x2, n2 = np.where(common, [n2 - x2, n2, n1 - x1, n1], [x1, n1, x2, n2])
    return x1, n1, x2, n2, alpha


def _estimate(groups: Groups) -> Floats:
    x1, n1, x2, n2, _ = _by_rarer_outcome(groups)
    return x1 / n1 - x2 / n2


# The usual cubic for the likeliest proportions with a given difference loses every digit when
# events are rare. Here a Lagrange multiplier moves each proportion by the root of a quadratic,
# and the squared score is the multiplier times the distance moved.


def _fall_in_proportion(multiplier: Floats, x: Floats, n: Floats) -> Floats:
    """How far below x / n lies the p at which the log likelihood's slope is `multiplier`."""
    root = np.sqrt((multiplier - n) ** 2 + 4 * multiplier * (n - x))
    p = 2 * x / (multiplier + n + root)
    # There are two forms of q = 1 - p. Each is used where its terms do not cancel.
    q_if_small = 2 * (n - x) / np.maximum(np.abs(n - multiplier) + root, 1e-300)
    q_if_large = (multiplier - n + root) / (2 * multiplier)
    q = np.where(multiplier < n, q_if_small, q_if_large)
    return multiplier * p * q / n


def _rise_in_difference(multiplier: Floats, groups: Groups) -> Floats:
    """How far above its estimate the multiplier moves the difference."""
    x1, n1, x2, n2, _ = groups
    return _fall_in_proportion(multiplier, n1 - x1, n1) + _fall_in_proportion(multiplier, x2, n2)


def _squared_limit(groups: Groups) -> Floats:
    """The squared score at a bound: z squared, times Miettinen and Nurminen's N / (N - 1)."""
    _, n1, _, n2, alpha = groups
    return critical_value(alpha) ** 2 * (n1 + n2) / (n1 + n2 - 1)


def _score_upper(groups: Groups) -> Floats:
    limit = _squared_limit(groups)
    columns = as_columns(groups)

    def beyond(log_multiplier: Floats) -> Bools:
        multiplier = np.exp(log_multiplier)
        return multiplier * _rise_in_difference(multiplier, columns) > limit[:, None]

    multiplier = np.exp(multisect_threshold(beyond, -80, 80, len(limit)))
    return _estimate(groups) + limit / multiplier


def _score_upper_at_least(groups: Groups, difference: Floats) -> Bools:
    gap = difference - _estimate(groups)
    multiplier = _squared_limit(groups) / np.maximum(gap, 1e-30)
    return _rise_in_difference(multiplier, groups) >= gap


def _newcombe_upper(groups: Groups) -> Floats:
    x1, n1, x2, n2, alpha = _by_rarer_outcome(groups)
    p1, p2 = x1 / n1, x2 / n2
    _, upper1 = wilson(x1, n1, alpha)
    lower2, _ = wilson(x2, n2, alpha)
    return p1 - p2 + np.hypot(upper1 - p1, p2 - lower2)


DIFFERENCE_METHODS = {
    "score": TwoGroupMethod(
        "score", _score_upper, _score_upper_at_least, aliases=SCORE_ALIASES, checked_by="melded"
    ),
    "newcombe": TwoGroupMethod(
        "Newcombe",
        _newcombe_upper,
        lambda groups, value: _newcombe_upper(groups) >= value,
        checked_by="melded",
    ),
    "melded": TwoGroupMethod(
        "melded",
        lambda groups: melded.difference_upper(_by_rarer_outcome(groups)),
        lambda groups, value: melded.difference_upper_at_least(_by_rarer_outcome(groups), value),
    ),
}


def difference_bounds(method: TwoGroupMethod, groups: Groups) -> tuple[Floats, Floats, Floats]:
    mirrored, upper = method.both_uppers(groups)
    return _estimate(groups), np.maximum(-mirrored, -1), np.minimum(upper, 1)


DIFFERENCE = Measure(
    "difference", DIFFERENCE_METHODS, np.subtract, difference_bounds, least=-1, equal=0, most=1
)
