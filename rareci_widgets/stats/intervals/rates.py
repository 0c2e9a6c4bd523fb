"""Intervals for events over exposure.

A Poisson count is the limit of a binomial one as n grows. So a rate's interval, coverage and
margin are a proportion's at n = POISSON_N, where the two agree to rounding.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ...inputs.arguments import Batch
from ...inputs.checks import choice, flag, resolve_method_name
from ...inputs.counts import NAN_POLICIES, exposure_rules, require_exposure
from ...inputs.levels import takes_alpha
from ...numerics.arrays import Floats
from .methods import METHODS, Method, MethodLike, built_in_only
from .proportion import Interval, bounds, method_for, relative_margin, two_sided_alpha, where_known

POISSON_N = 2.0**100
# Each is the limit of the binomial method whose name it keeps.
RATE_METHODS = {
    "exact": replace(METHODS["clopper-pearson"], label="exact Poisson"),
    "mid-p": replace(METHODS["mid-p"], label="mid-p Poisson"),
    "score": replace(METHODS["wilson"], label="Poisson score"),
    "wald": replace(METHODS["wald"], label="Poisson Wald"),
}


def rate_method_name(name: object) -> str:
    """The key in RATE_METHODS for a name, or for any name of the matching binomial method."""
    if isinstance(name, str) and name in RATE_METHODS:
        return name
    aliases = {key: (method.name, *method.aliases) for key, method in RATE_METHODS.items()}
    aliases["exact"] += ("garwood",)
    return resolve_method_name("method for a rate", built_in_only(name, "a rate"), aliases)


def rate_method(name: MethodLike, fractional: bool = False) -> Method:
    method = RATE_METHODS[rate_method_name(name)]
    method_for(method.name, fractional)  # It raises if the method needs whole counts.
    return method


def mean_bounds(method: Method, x: Floats, alpha: Floats, side: str = "two-sided") -> Floats:
    """Unclipped bounds on the expected count, as two rows. `alpha` is the two-sided level."""
    both = POISSON_N * bounds(method, x, np.full(len(x), POISSON_N), alpha, side)
    if side == "lower":
        both[1] = np.inf
    return both


@takes_alpha
def rate_interval(
    x: ArrayLike,
    exposure: ArrayLike,
    *,
    method: str = "exact",
    alpha: ArrayLike = 0.05,
    side: str = "two-sided",
    clip: bool = True,
    nan_policy: str = "raise",
    fractional: bool = False,
) -> Interval:
    """A confidence interval for a Poisson rate: events for each unit of exposure.

    Parameters
    ----------
    x : array_like
        The number of events, from 0 to 1e12.
    exposure : array_like
        The amount of exposure in which the events happened, such as person-years or miles.
    method : {"exact", "mid-p", "score", "wald"}, default: "exact"
        The interval method. The exact interval is Garwood's.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.
    side : {"two-sided", "upper", "lower"}, default: "two-sided"
        Whether to give both bounds, or only one. With "upper" the lower bound is 0, and with
        "lower" the upper bound is infinity.
    clip : bool, default: True
        Whether to raise a negative lower bound to 0.
    nan_policy : {"raise", "propagate"}, default: "raise"
        What to do where a count is missing or masked, or a size is 0: raise an error, or give NaN
        there.
    fractional : bool, default: False
        Whether the counts may be weighted, and so need not be whole. Nothing is then promised about
        the coverage.

    Returns
    -------
    Interval
        The estimate, the bounds and the margins, with the arguments' shape and labels. It unpacks
        as ``lower, upper``.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    assess_rate : The review of events over an exposure.
    rate_coverage : The exact coverage of an interval for a rate.
    interval : A confidence interval for a proportion.

    References
    ----------
    Garwood (1936), as cited by the R package ratesci.

    Examples
    --------
    >>> lower, upper = rc.rate_interval(15, 400)
    >>> round(lower, 4), round(upper, 4)
    (0.021, 0.0619)
    """
    rules = exposure_rules(fractional, choice("nan_policy", nan_policy, NAN_POLICIES))
    chosen = rate_method(method, fractional)
    clip = flag("clip", clip)
    args = Batch(rules, x=x, exposure=exposure, alpha=alpha)
    require_exposure(args, "x", "exposure")

    def figures(x: Floats, exposure: Floats, level: Floats) -> list[Floats]:
        lower, upper = mean_bounds(chosen, x, level, side)
        moe = (upper - lower) / 2
        counts = [x, np.maximum(lower, 0) if clip else lower, upper, moe]
        return [*(count / exposure for count in counts), relative_margin(moe, x, 1)]

    level = two_sided_alpha(chosen, args["alpha"], side)
    fields = where_known(figures, args["x"], args["exposure"], level)
    result = Interval(*map(args.result, fields))
    return result._with_description(chosen.label, args["alpha"], side, share=False)
