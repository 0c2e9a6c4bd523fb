"""Intervals for the ratio of two groups' rates."""

from dataclasses import replace

import numpy as np

from ...numerics.arrays import Bools, Floats, collapse_constant
from ...numerics.search import multisect_threshold
from ...numerics.tails import critical_value, log_beta_cdf, log_pmf
from . import melded
from .formulas import UpperLogit, exact_upper_logit
from .inversions import mid_p_upper_logit
from .measures import SCORE_ALIASES, Groups, Measure, TwoGroupMethod, as_columns
from .methods import METHODS


def _conditional(
    label: str, binomial_method: str, upper_logit: UpperLogit, own_share: float
) -> TwoGroupMethod:
    """A method for a ratio that takes the total of the events as given.

    Group 1's count is then binomial, with odds of the ratio times n1 / n2. `own_share` is how much
    of the observed count's chance is in the tail: all of it, or half for mid-p.
    """

    def upper(groups: Groups) -> Floats:
        x1, n1, x2, n2, alpha = groups
        logit = np.full(len(x1), np.inf)
        i = x2 > 0
        logit[i] = upper_logit(x1[i], x2[i], alpha[i])
        return np.exp(logit) * n2 / n1

    def upper_at_least(groups: Groups, ratio: Floats) -> Bools:
        x1, n1, x2, n2, alpha = groups
        total = ratio * n1 + n2
        p, q = ratio * n1 / total, n2 / total
        others = np.maximum(x2, 1)
        tail = np.exp(log_beta_cdf(others, x1 + 1, q, p))
        tail -= (1 - own_share) * np.exp(log_pmf(x1, others, p, q))
        return (x2 == 0) | (tail >= alpha / 2)

    aliases = (binomial_method, *METHODS[binomial_method].aliases)
    return TwoGroupMethod(label, upper, upper_at_least, takes_exposures=True, aliases=aliases)


def _score_upper_at_least(groups: Groups, ratio: Floats) -> Bools:
    x1, n1, x2, n2, alpha = groups
    # The likeliest proportions with this ratio. Written so, nothing large cancels.
    a, b = ratio * (n1 + x2), n2 + x1
    p2 = 2 * (x1 + x2) / (a + b + np.sqrt((a - b) ** 2 + 4 * ratio * (n1 - x1) * (n2 - x2)))
    p1 = ratio * p2
    variance = p1 * np.maximum(1 - p1, 0) / n1 + ratio**2 * p2 * np.maximum(1 - p2, 0) / n2
    variance *= (n1 + n2) / (n1 + n2 - 1)
    return ratio * x2 / n2 - x1 / n1 <= critical_value(collapse_constant(alpha)) * np.sqrt(variance)


def _score_upper(groups: Groups) -> Floats:
    _, _, x2, _, _ = groups
    columns = as_columns(groups)
    log_upper = multisect_threshold(
        lambda t: ~_score_upper_at_least(columns, np.exp(t)), -80, 80, len(x2)
    )
    return np.where(x2 > 0, np.exp(log_upper), np.inf)


RATIO_METHODS = {
    "exact": _conditional("exact", "clopper-pearson", exact_upper_logit, 1),
    "mid-p": replace(_conditional("mid-p", "mid-p", mid_p_upper_logit, 0.5), checked_by="exact"),
    "score": TwoGroupMethod(
        "score", _score_upper, _score_upper_at_least, aliases=SCORE_ALIASES, checked_by="melded"
    ),
    "melded": TwoGroupMethod("melded", melded.ratio_upper, melded.ratio_upper_at_least),
}


def ratio_bounds(method: TwoGroupMethod, groups: Groups) -> tuple[Floats, Floats, Floats]:
    """The estimate and its bounds. Two groups with no events have equal rates: a ratio of 1."""
    x1, n1, x2, n2, _ = groups
    without_events_in_group_2 = np.where(x1 > 0, np.inf, 1.0)
    estimate = np.divide(x1 / n1, x2 / n2, out=without_events_in_group_2, where=x2 > 0)
    mirrored, upper = method.both_uppers(groups)
    return estimate, 1 / mirrored, upper


RATIO = Measure("ratio", RATIO_METHODS, np.divide, ratio_bounds, least=0, equal=1, most=np.inf)
