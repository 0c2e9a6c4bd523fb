"""How much exposure a rate needs, and how many events a ratio of two rates does."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ...inputs.arguments import Batch, Values
from ...inputs.checks import RULES, show
from ...inputs.levels import takes_alpha
from ...numerics.arrays import Floats, Indices, first_where
from ...numerics.search import first_crossing
from ...numerics.tails import critical_value
from ..intervals.rates import RATE_METHODS, mean_bounds, rate_method
from ..intervals.ratios import RATIO_METHODS, ratio_bounds
from .ceilings import require_ceiling_alpha
from .stopping import events_for


@takes_alpha
def exposure_for_margin(
    rate: ArrayLike, *, rel_moe: ArrayLike, method: str = "exact", alpha: ArrayLike = 0.05
) -> Values:
    """The exposure in which this rate is expected to bring the events that a margin needs.

    A study of that size meets the margin about half the time.

    Parameters
    ----------
    rate : array_like
        The anticipated rate, in events for each unit of exposure.
    rel_moe : array_like
        The goal for the relative margin of error: half the interval's width, over the estimate.
    method : {"exact", "mid-p", "score", "wald"}, default: "exact"
        The method of `rate_interval`.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.

    Returns
    -------
    float or array_like
        The exposure. For array arguments, the result has their shape and labels.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    rate_interval : A confidence interval for events over an exposure.
    exposure_for_ceiling : The exposure that shows a rate to be below a limit.
    sample_size : The number of trials for a margin, by formula.

    References
    ----------
    McGrath and Burke (2024), whose relative margin is here applied to `rate_interval`.

    Examples
    --------
    >>> round(rc.exposure_for_margin(0.002, rel_moe=0.5))
    9000
    """
    chosen = rate_method(method)
    args = Batch({"rate": RULES["exposure"]}, rate=rate, rel_moe=rel_moe, alpha=alpha)
    return args.result(events_for(chosen, args["rel_moe"], args["alpha"]) / args["rate"])


@takes_alpha
def exposure_for_ceiling(
    limit: ArrayLike, *, allowed: ArrayLike = 0, alpha: ArrayLike = 0.05
) -> Values:
    """The exposure in which `allowed` events or fewer show that a rate is below `limit`.

    Parameters
    ----------
    limit : array_like
        The rate that the true rate must be shown to be below, in events for each unit of exposure.
    allowed : array_like, default: 0
        The most events with which the test is passed.
    alpha : array_like, default: 0.05
        One minus the confidence level of the one-sided upper bound.

    Returns
    -------
    float or array_like
        The exposure. For array arguments, the result has their shape and labels.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    ceiling_plan : The number of trials that shows p to be below a limit.
    exposure_for_margin : The exposure for a relative margin.
    assess_rate : The review of events over an exposure.

    References
    ----------
    Garwood (1936), as cited by the R package ratesci.

    Examples
    --------
    >>> round(rc.exposure_for_ceiling(1e-8) / 1e6)
    300
    """
    rules = {"limit": RULES["exposure"], "allowed": RULES["x"]}
    args = Batch(rules, limit=limit, allowed=allowed, alpha=alpha)
    require_ceiling_alpha(args["alpha"])
    _, most = mean_bounds(RATE_METHODS["exact"], args["allowed"], 2 * args["alpha"])
    return args.result(most / args["limit"])


@takes_alpha
def events_for_ratio(
    ratio: ArrayLike, *, rel_moe: ArrayLike, sizes: ArrayLike = 1, alpha: ArrayLike = 0.05
) -> Values:
    """The events, in both groups together, at which an exact ratio has a given relative margin.

    This supposes that they divide between the groups just as the ratio says.

    Parameters
    ----------
    ratio : array_like
        The anticipated ratio of group 1's rate to group 2's.
    rel_moe : array_like
        The goal for half the interval's width, as a share of the ratio.
    sizes : array_like, default: 1
        The size of group 1 over that of group 2.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.

    Returns
    -------
    int or array_like
        The number of events. For array arguments, the result has their shape and labels.

    Raises
    ------
    ValueError
        If an argument is outside its range, or more than 1e12 events are needed.

    See Also
    --------
    ratio_interval : A confidence interval for the ratio of two rates.
    exposure_for_margin : The exposure for a relative margin.

    References
    ----------
    McGrath and Burke (2024), whose relative margin is here applied to `ratio_interval`.

    Examples
    --------
    >>> rc.events_for_ratio(1, rel_moe=0.5), rc.events_for_ratio(0.05, rel_moe=0.5)
    (75, 391)
    """
    args = Batch({"sizes": RULES["ratio"]}, ratio=ratio, rel_moe=rel_moe, sizes=sizes, alpha=alpha)
    odds, goal, alpha = args["ratio"] * args["sizes"], args["rel_moe"], args["alpha"]

    def slack(total: Floats, i: Indices) -> Floats:
        x1, x2 = total * odds[i] / (1 + odds[i]), total / (1 + odds[i])
        exposure = np.ones(len(total))
        groups = x1, exposure, x2, exposure, alpha[i]
        _, lower, upper = ratio_bounds(RATIO_METHODS["exact"], groups)
        return (2 * goal[i] * odds[i] / (upper - lower)) ** 2 - 1

    # With this many events, the group that has fewer expects one.
    one_each = 1 + np.maximum(odds, 1 / odds)
    guess = (critical_value(alpha) / goal) ** 2 * (2 + odds + 1 / odds) + one_each
    if (i := first_where(guess > 1e12)) is not None:
        raise ValueError(
            f"ratio={show(args['ratio'][i])} and rel_moe={show(goal[i])}{args.where(i)} need more "
            "than 1e12 events. Allow a wider margin."
        )
    total = first_crossing(slack, guess, 1.2 * guess, np.ceil(one_each / 2), 1e15)
    return args.result(total.astype(np.int64))
