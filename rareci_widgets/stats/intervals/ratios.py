"""Intervals for the ratio of two groups' rates.

Each method is written for its upper bound. The lower one is that of the groups swapped, inverted.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...inputs.checks import method_called
from ...numerics.arrays import Bools, Floats
from ...numerics.search import bisected
from ...numerics.tails import critical_value, log_beta_cdf, log_pmf
from .formulas import UpperLogit, exact_upper_logit
from .inversions import mid_p_upper_logit
from .methods import METHODS

SCORE_ALIASES = ("miettinen-nurminen",)

# x1, n1, x2, n2 and a two-sided alpha, as flat arrays.
Groups = tuple[Floats, Floats, Floats, Floats, Floats]


@dataclass(frozen=True)
class TwoGroupMethod:
    label: str
    upper: Callable[[Groups], Floats]
    # Whether `upper` is at least some value. Coverage asks that far too often to solve for it.
    reaches: Callable[[Groups, Floats], Bools]
    takes_exposures: bool = False
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True)
class Measure:
    """A way to set two groups against each other."""

    name: str
    methods: dict[str, TwoGroupMethod]
    contrast: Callable[[Floats, Floats], Floats]
    # The estimate and its two bounds.
    bounds: Callable[[TwoGroupMethod, Groups], tuple[Floats, Floats, Floats]]
    # Its least value, that for equal groups, and its greatest.
    least: float
    equal: float
    most: float

    def method_name(self, name: object) -> str:
        aliases = {key: method.aliases for key, method in self.methods.items()}
        return method_called(f"method for a {self.name}", name, aliases)


def swapped(groups: Groups) -> Groups:
    x1, n1, x2, n2, alpha = groups
    return x2, n2, x1, n1, alpha


def _conditional(
    label: str, twin: str, upper_logit: UpperLogit, own_share: float
) -> TwoGroupMethod:
    """Given the total, group 1's count is binomial, with odds of the ratio times n1 / n2."""

    def upper(groups: Groups) -> Floats:
        x1, n1, x2, n2, alpha = groups
        logit, i = np.full(len(x1), np.inf), x2 > 0
        logit[i] = upper_logit(x1[i], x2[i], alpha[i])
        return np.exp(logit) * n2 / n1

    def reaches(groups: Groups, ratio: Floats) -> Bools:
        x1, n1, x2, n2, alpha = groups
        p, q, others = ratio * n1 / (ratio * n1 + n2), n2 / (ratio * n1 + n2), np.maximum(x2, 1)
        tail = np.exp(log_beta_cdf(others, x1 + 1, q, p))
        tail -= (1 - own_share) * np.exp(log_pmf(x1, others, p, q))
        return (x2 == 0) | (tail >= alpha / 2)

    return TwoGroupMethod(label, upper, reaches, True, (twin, *METHODS[twin].aliases))


def _score_reaches(groups: Groups, ratio: Floats) -> Bools:
    x1, n1, x2, n2, alpha = groups
    # The likeliest proportions with this ratio. Written so, nothing large cancels.
    a, b = ratio * (n1 + x2), n2 + x1
    p2 = 2 * (x1 + x2) / (a + b + np.sqrt((a - b) ** 2 + 4 * ratio * (n1 - x1) * (n2 - x2)))
    p1 = ratio * p2
    variance = p1 * np.maximum(1 - p1, 0) / n1 + ratio**2 * p2 * np.maximum(1 - p2, 0) / n2
    variance *= (n1 + n2) / (n1 + n2 - 1)
    return ratio * x2 / n2 - x1 / n1 <= critical_value(alpha) * np.sqrt(variance)


def _score_upper(groups: Groups) -> Floats:
    log_upper = bisected(lambda t: ~_score_reaches(groups, np.exp(t)), -80, 80, len(groups[0]))
    return np.where(groups[2] > 0, np.exp(log_upper), np.inf)


RATIO_METHODS = {
    "exact": _conditional("exact", "clopper-pearson", exact_upper_logit, 1),
    "mid-p": _conditional("mid-p", "mid-p", mid_p_upper_logit, 0.5),
    "score": TwoGroupMethod("score", _score_upper, _score_reaches, aliases=SCORE_ALIASES),
}


def ratio_bounds(method: TwoGroupMethod, groups: Groups) -> tuple[Floats, Floats, Floats]:
    """The estimate and its bounds. Two groups with no events have equal rates: a ratio of 1."""
    x1, n1, x2, n2, _ = groups
    estimate = np.divide(x1 / n1, x2 / n2, out=np.where(x1 > 0, np.inf, 1.0), where=x2 > 0)
    return estimate, 1 / method.upper(swapped(groups)), method.upper(groups)


RATIO = Measure("ratio", RATIO_METHODS, np.divide, ratio_bounds, 0, 1, np.inf)
