"""Intervals for the difference of two proportions."""

import numpy as np

from ...numerics.arrays import Bools, Floats
from ...numerics.search import sectioned
from ...numerics.tails import critical_value
from . import melded
from .formulas import wilson
from .measures import SCORE_ALIASES, Groups, Measure, TwoGroupMethod, as_columns


def _by_rarer_outcome(groups: Groups) -> Groups:
    """The same difference, from the other outcome if that keeps more digits."""
    x1, n1, x2, n2, alpha = groups
    common = x1 / n1 + x2 / n2 > 1
    x1, n1, x2, n2 = np.where(common, [n2 - x2, n2, n1 - x1, n1], [x1, n1, x2, n2])
    return x1, n1, x2, n2, alpha


def _estimate(groups: Groups) -> Floats:
    x1, n1, x2, n2, _ = _by_rarer_outcome(groups)
    return x1 / n1 - x2 / n2


# The usual cubic for the likeliest proportions with a given difference loses every digit when
# events are rare. Here a Lagrange multiplier, the pull, moves each proportion by the root of a
# quadratic, and the squared score is the pull times the distance moved.


def _lowered_by(pull: Floats, x: Floats, n: Floats) -> Floats:
    """How far below x / n lies the p at which the log likelihood has this slope."""
    root = np.sqrt((pull - n) ** 2 + 4 * pull * (n - x))
    p = 2 * x / (pull + n + root)
    gentle = 2 * (n - x) / np.maximum(np.abs(n - pull) + root, 1e-300)
    q = np.where(pull < n, gentle, (pull - n + root) / (2 * pull))
    return pull * p * q / n


def _raised_by(pull: Floats, groups: Groups) -> Floats:
    x1, n1, x2, n2, _ = groups
    return _lowered_by(pull, n1 - x1, n1) + _lowered_by(pull, x2, n2)


def _squared_limit(groups: Groups) -> Floats:
    _, n1, _, n2, alpha = groups
    return critical_value(alpha) ** 2 * (n1 + n2) / (n1 + n2 - 1)


def _score_upper(groups: Groups) -> Floats:
    limit, columns = _squared_limit(groups), as_columns(groups)

    def beyond(log_pull: Floats) -> Bools:
        pull = np.exp(log_pull)
        return pull * _raised_by(pull, columns) > limit[:, None]

    return _estimate(groups) + limit / np.exp(sectioned(beyond, -80, 80, len(limit)))


def _score_reaches(groups: Groups, difference: Floats) -> Bools:
    gap = difference - _estimate(groups)
    return _raised_by(_squared_limit(groups) / np.maximum(gap, 1e-30), groups) >= gap


def _newcombe_upper(groups: Groups) -> Floats:
    x1, n1, x2, n2, alpha = _by_rarer_outcome(groups)
    above, below = wilson(x1, n1, alpha)[1] - x1 / n1, x2 / n2 - wilson(x2, n2, alpha)[0]
    return x1 / n1 - x2 / n2 + np.hypot(above, below)


DIFFERENCE_METHODS = {
    "score": TwoGroupMethod(
        "score", _score_upper, _score_reaches, aliases=SCORE_ALIASES, checked_by="melded"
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
        lambda groups, value: melded.difference_reaches(_by_rarer_outcome(groups), value),
    ),
}


def difference_bounds(method: TwoGroupMethod, groups: Groups) -> tuple[Floats, Floats, Floats]:
    mirrored, upper = method.both_uppers(groups)
    return _estimate(groups), np.maximum(-mirrored, -1), np.minimum(upper, 1)


DIFFERENCE = Measure("difference", DIFFERENCE_METHODS, np.subtract, difference_bounds, -1, 0, 1)
