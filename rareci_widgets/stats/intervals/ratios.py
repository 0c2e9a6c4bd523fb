"""Intervals for the ratio of two groups' rates."""

from dataclasses import replace

import numpy as np

from ...numerics.arrays import Bools, Floats, once
from ...numerics.search import sectioned
from ...numerics.tails import critical_value, log_beta_cdf, log_pmf
from . import melded
from .formulas import UpperLogit, exact_upper_logit
from .inversions import mid_p_upper_logit
from .measures import SCORE_ALIASES, Groups, Measure, TwoGroupMethod, as_columns
from .methods import METHODS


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
    return ratio * x2 / n2 - x1 / n1 <= critical_value(once(alpha)) * np.sqrt(variance)


def _score_upper(groups: Groups) -> Floats:
    columns = as_columns(groups)
    log_upper = sectioned(lambda t: ~_score_reaches(columns, np.exp(t)), -80, 80, len(groups[0]))
    return np.where(groups[2] > 0, np.exp(log_upper), np.inf)


RATIO_METHODS = {
    "exact": _conditional("exact", "clopper-pearson", exact_upper_logit, 1),
    "mid-p": replace(_conditional("mid-p", "mid-p", mid_p_upper_logit, 0.5), checked_by="exact"),
    "score": TwoGroupMethod(
        "score", _score_upper, _score_reaches, aliases=SCORE_ALIASES, checked_by="melded"
    ),
    "melded": TwoGroupMethod("melded", melded.ratio_upper, melded.ratio_reaches),
}


def ratio_bounds(method: TwoGroupMethod, groups: Groups) -> tuple[Floats, Floats, Floats]:
    """The estimate and its bounds. Two groups with no events have equal rates: a ratio of 1."""
    x1, n1, x2, n2, _ = groups
    estimate = np.divide(x1 / n1, x2 / n2, out=np.where(x1 > 0, np.inf, 1.0), where=x2 > 0)
    mirrored, upper = method.both_uppers(groups)
    return estimate, 1 / mirrored, upper


RATIO = Measure("ratio", RATIO_METHODS, np.divide, ratio_bounds, 0, 1, np.inf)
