"""Confidence intervals for a proportion, and for their own relative margin of error."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from ...inputs.arguments import Batch, Values
from ...inputs.checks import choice, flag, show
from ...inputs.counts import NAN_POLICIES, count_rules
from ...inputs.errors import Argument, InputError
from ...inputs.levels import takes_alpha
from ...numerics.arrays import Floats, in_slices, is_constant
from ...numerics.progress import progress
from ...wording.numbers import level_text, margin_text
from ...wording.results import Result, Row
from ...wording.units import unit_for
from .formulas import clopper_pearson
from .methods import Method, MethodLike, find_method

SIDES = ("two-sided", "lower", "upper")
MIRROR_SIDE = {"two-sided": "two-sided", "lower": "upper", "upper": "lower"}
# Intervals are computed this many at a time, so that the work fits in the processor's cache.
_SLICE = 16_384


class _Description(NamedTuple):
    """How an interval was made, for its printed report. `share` is false for a rate."""

    label: str = "Confidence"
    alpha: float | None = None
    side: str = "two-sided"
    share: bool = True
    own: bool = False


def one_sided_caution(alpha: float | None) -> Row:
    """What is known of the level of one bound from a user's own function."""
    level = "two-sided" if alpha is None else level_text(2 * alpha)
    return Row("Level", f"assumes that the function's {level} interval has equal tails")


@dataclass(frozen=True)
class Interval(Result):
    """A confidence interval for a proportion or a rate. It unpacks as ``lower, upper``.

    Attributes
    ----------
    estimate : float or array_like
        The observed proportion ``x / n``, or the observed rate ``x / exposure``.
    lower : float or array_like
        The lower bound.
    upper : float or array_like
        The upper bound.
    moe : float or array_like
        The margin of error: half the width, before clipping.
    rel_moe : float or array_like
        The relative margin of error, ``moe / estimate``. It is infinity if there were no events.

    See Also
    --------
    interval : A confidence interval for a proportion.
    rate_interval : A confidence interval for events over an exposure.
    """

    # A slot, so that `vars` and `dataclasses.asdict` give the five figures alone.
    __slots__ = ("_description",)

    estimate: Values
    lower: Values
    upper: Values
    moe: Values
    rel_moe: Values

    def __iter__(self) -> Iterator[Values]:
        return iter((self.lower, self.upper))

    def _with_description(
        self, label: str, alpha: Floats, side: str, share: bool = True, own: bool = False
    ) -> Self:
        level = alpha[0] if is_constant(alpha) else None
        object.__setattr__(self, "_description", _Description(label, level, side, share, own))
        return self

    def __setstate__(self, state: Any) -> None:
        # pickle and copy would set the slot as an attribute, which a frozen class refuses.
        fields, slots = state if isinstance(state, tuple) else (state, {})
        for name, value in (fields | slots).items():
            object.__setattr__(self, name, value)

    def _title(self) -> str:
        label, alpha, side, *_ = getattr(self, "_description", _Description())
        level = "" if alpha is None else level_text(alpha)
        noun = "interval" if side == "two-sided" else f"{side} bound"
        if not self._is_single():
            noun += "s"
        return f"{level} {label} {noun}".lstrip()

    def _rows(self) -> Iterator[Row]:
        _, alpha, side, share, own = getattr(self, "_description", _Description())
        if math.isnan(self.estimate):
            yield Row("Estimate", "none, since a count is missing")
            return
        unit = unit_for(None, [self.estimate, self.lower, self.upper], share)
        yield Row("Estimate", unit.rate(self.estimate) + unit.odds(self.estimate))
        if side != "two-sided":
            yield Row("At most" if side == "upper" else "At least", unit.rate(getattr(self, side)))
            if own:
                yield one_sided_caution(alpha)
            return
        yield Row("Interval", unit.span(self.lower, self.upper))
        if self.estimate:
            yield Row("Relative margin", margin_text(self.rel_moe))


def two_sided_alpha(method: Method, alpha: Floats, side: str) -> Floats:
    """The alpha of the two-sided interval that shares the wanted bounds."""
    if choice("side", side, SIDES) == "two-sided":
        return alpha
    if not method.one_sided:
        raise InputError(
            f"{method.name!r} has no one-sided form, so ",
            Argument("side", side),
            " is not allowed. For an exact one-sided bound, use ",
            Argument("method", "clopper-pearson"),
            ".",
        )
    if (alpha >= 0.5).any():
        raise ValueError(f"A one-sided bound needs alpha below 0.5, but got {show(alpha.max())}.")
    return 2 * alpha


def bounds(method: Method, x: Floats, n: Floats, alpha: Floats, side: str = "two-sided") -> Floats:
    """Unclipped lower and upper bounds, as two rows. `alpha` is the two-sided level."""
    both = in_slices(method.bounds, _SLICE, x, n, alpha)
    if side == "upper":
        both[0] = 0
    elif side == "lower":
        both[1] = 1
    return both


def bounds_and_moe(
    method: Method, x: Floats, n: Floats, alpha: Floats, *, side: str = "two-sided"
) -> tuple[Floats, Floats, Floats]:
    """The unclipped lower and upper bounds, and half the width between them."""
    lower, upper = bounds(method, x, n, alpha, side)
    width = upper - lower
    i = lower > 0.5  # Two bounds near 1 have lost the digits of their difference.
    if i.any() and method.function is None:
        low, high = bounds(method.swap_outcomes(), n[i] - x[i], n[i], alpha[i], MIRROR_SIDE[side])
        width[i] = high - low
    return lower, upper, width / 2


def relative_margin(moe: Floats, x: Floats, n: Floats | float) -> Floats:
    """A margin over its estimate, or infinity with no events."""
    with np.errstate(divide="ignore", invalid="ignore"):
        ratio = moe * n / x
    ratio[~(x > 0)] = np.inf
    return ratio


def where_known(
    figures: Callable[..., list[Floats]], x: Floats, size: Floats, level: Floats
) -> Floats:
    """Compute `figures` as rows, with NaN where a count is missing or a group is empty."""
    known = (x >= 0) & (size > 0)
    if known.all():
        return in_slices(figures, _SLICE, x, size, level)
    found = in_slices(figures, _SLICE, x[known], size[known], level[known])
    rows = np.full((len(found), len(x)), np.nan)
    rows[:, known] = found
    return rows


def exact_upper_bound(x: Floats, n: Floats, alpha: float) -> Floats:
    """The exact one-sided upper bound: the p at which P(X <= x) = alpha."""
    if alpha <= 0.5:
        return clopper_pearson(x, n, np.full(len(x), 2 * alpha))[1]
    # There P(X >= x + 1) = 1 - alpha, which is the small tail that the quantiles want.
    above = clopper_pearson(np.minimum(x + 1, n), n, np.full(len(x), 2 - 2 * alpha))[0]
    return np.where(x < n, above, 1.0)


def method_for(name: MethodLike, fractional: bool) -> Method:
    """The method with this name. It must allow weighted counts if `fractional` is true."""
    method = find_method(name)
    if fractional and not method.fractional:
        raise ValueError(
            f"{method.name!r} is defined for whole counts only. For weighted counts, use "
            "'wilson', 'clopper-pearson' or 'jeffreys'."
        )
    return method


@takes_alpha
def interval(
    x: ArrayLike,
    n: ArrayLike,
    *,
    method: MethodLike = "wilson",
    alpha: ArrayLike = 0.05,
    side: str = "two-sided",
    clip: bool = True,
    nan_policy: str = "raise",
    fractional: bool = False,
) -> Interval:
    """A confidence interval for a proportion (the paper's section 2.1).

    Parameters
    ----------
    x : array_like
        The number of events, from 0 to n.
    n : array_like
        The number of trials, from 1 to 1e12.
    method : str or callable, default: "wilson"
        The interval method: one of `METHODS`, an alias of one, or your own function
        ``f(x, n, alpha)`` that returns ``lower, upper``.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 for a 95% interval.
    side : {"two-sided", "upper", "lower"}, default: "two-sided"
        Whether to give both bounds, or only one. With "upper" the lower bound is 0, and with
        "lower" the upper bound is 1.
    clip : bool, default: True
        Whether to clip bounds that fall outside [0, 1].
    nan_policy : {"raise", "propagate"}, default: "raise"
        What to do where a count is missing or masked, or a size is 0: raise an error, or give NaN
        there.
    fractional : bool, default: False
        Whether `x` and `n` may be weighted or effective counts, which need not be whole. The
        formula is applied as it stands, so nothing is promised about its coverage.

    Returns
    -------
    Interval
        The estimate, the bounds and the margins, with the arguments' shape and labels. It unpacks
        as ``lower, upper``.

    Raises
    ------
    ValueError
        If an argument is outside its range, or the method has no such side.

    See Also
    --------
    assess : The review of one study, with a verdict.
    coverage : The exact coverage of a method.
    rate_interval : A confidence interval for events over an exposure.

    Notes
    -----
    Your own function is given whole counts, as single values or as arrays, whichever it can take.
    Its bounds are always clipped to [0, 1], and its margin is measured after that. For one side it
    is called with twice `alpha`, which gives the stated level only if its two tails are equal:
    `coverage` with the same `side` gives the true level.

    References
    ----------
    McGrath and Burke (2024), section 2.1, for four of the methods. The manual's page on numerical
    methods defines all fourteen.

    Examples
    --------
    >>> ci = rc.interval(8, 21720)
    >>> f"{ci.lower:.6f} to {ci.upper:.6f}, relative margin {ci.rel_moe:.2f}"
    '0.000187 to 0.000727, relative margin 0.73'
    """
    rules = count_rules(fractional, choice("nan_policy", nan_policy, NAN_POLICIES))
    chosen = method_for(method, fractional)
    clip = flag("clip", clip)
    args = Batch(rules, x=x, n=n, alpha=alpha)

    def figures(x: Floats, n: Floats, level: Floats) -> list[Floats]:
        lower, upper, moe = bounds_and_moe(chosen, x, n, level, side=side)
        if clip:
            lower = lower.clip(0, 1)
            upper = upper.clip(0, 1)
        return [x / n, lower, upper, moe, relative_margin(moe, x, n)]

    level = two_sided_alpha(chosen, args["alpha"], side)
    with progress():
        fields = where_known(figures, args["x"], args["n"], level)
    result = Interval(*map(args.result, fields))
    return result._with_description(
        chosen.label, args["alpha"], side, own=chosen.function is not None
    )
