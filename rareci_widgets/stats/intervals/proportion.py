"""Confidence intervals for a proportion, and for their own relative margin of error."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...inputs.arguments import Batch, Values
from ...inputs.checks import choice, flag, show
from ...numerics.arrays import Floats, in_slices
from .methods import Method, find_method

SIDES = ("two-sided", "lower", "upper")
MIRROR_SIDE = {"two-sided": "two-sided", "lower": "upper", "upper": "lower"}


@dataclass(frozen=True)
class Interval:
    """A confidence interval for a proportion.

    Attributes:
        estimate: x / n.
        lower: The lower bound.
        upper: The upper bound.
        moe: The margin of error: half the width, before clipping.
        rel_moe: `moe / estimate`. With no events there is no such ratio, and this is infinity.
    """

    estimate: Values
    lower: Values
    upper: Values
    moe: Values
    rel_moe: Values


def two_sided_alpha(method: Method, alpha: Floats, side: str) -> Floats:
    """The alpha of the two-sided interval that shares the wanted bounds."""
    if choice("side", side, SIDES) == "two-sided":
        return alpha
    if not method.one_sided:
        raise ValueError(
            f"{method.name!r} has no one-sided form, so side={side!r} is not allowed. "
            "Use side='two-sided', or method='clopper-pearson' for an exact one-sided bound."
        )
    for value in alpha[alpha >= 0.5][:1]:
        raise ValueError(f"A one-sided bound needs alpha below 0.5, but got {show(value)}.")
    return 2 * alpha


def bounds(method: Method, x: Floats, n: Floats, alpha: Floats, side: str = "two-sided") -> Floats:
    """Unclipped lower and upper bounds, as two rows. `alpha` is the two-sided level."""
    both = in_slices(lambda *a: np.array(method.bounds(*a)), 16384, x, n, alpha)
    if side != "two-sided":
        both[int(side == "lower")] = side == "lower"
    return both


def bounds_and_moe(
    method: Method, x: Floats, n: Floats, alpha: Floats, *, side: str = "two-sided"
) -> tuple[Floats, Floats, Floats]:
    lower, upper = bounds(method, x, n, alpha, side)
    width = upper - lower
    i = lower > 0.5  # Two bounds near 1 have lost the digits of their difference.
    if i.any():
        low, high = bounds(method.mirrored(), n[i] - x[i], n[i], alpha[i], MIRROR_SIDE[side])
        width[i] = high - low
    return lower, upper, width / 2


def relative(moe: Floats, x: Floats, n: Floats) -> Floats:
    """A margin over its estimate, or infinity with no events."""
    return np.divide(moe * n, x, out=np.full(len(x), np.inf), where=x > 0)


def interval(
    x: ArrayLike,
    n: ArrayLike,
    *,
    method: str = "wilson",
    alpha: ArrayLike = 0.05,
    side: str = "two-sided",
    clip: bool = True,
) -> Interval:
    """A confidence interval for a proportion (the paper's section 2.1).

    Args:
        x: The number of events, from 0 to n.
        n: The number of trials, from 1 to 1e12.
        method: One of `METHODS`, or an alias of one.
        alpha: One minus the confidence level: 0.05 for a 95% interval.
        side: "two-sided"; "upper" for an upper bound alone (the lower is 0); or "lower".
        clip: Whether to cut bounds that leave [0, 1].

    Example:
        >>> ci = rc.interval(8, 21720)
        >>> f"{ci.lower:.6f} to {ci.upper:.6f}, relative margin {ci.rel_moe:.2f}"
        '0.000187 to 0.000727, relative margin 0.73'
    """
    chosen, clip = find_method(method), flag("clip", clip)
    args = Batch(x=x, n=n, alpha=alpha)
    events, trials = args["x"], args["n"]
    level = two_sided_alpha(chosen, args["alpha"], side)
    lower, upper, moe = bounds_and_moe(chosen, events, trials, level, side=side)
    if clip:
        lower, upper = np.clip(lower, 0, 1), np.clip(upper, 0, 1)
    fields = events / trials, lower, upper, moe, relative(moe, events, trials)
    return Interval(*map(args.result, fields))
