"""Exact coverage and expected width: the paper's equations 1 and 2."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ...inputs.arguments import Batch, Values
from ...inputs.checks import P_OR_AN_END, flag
from ...inputs.levels import takes_alpha
from ...numerics.arrays import Bools, Floats, Indices, flat, in_slices, is_constant
from ...numerics.progress import progress
from ...numerics.search import first_true
from ...numerics.sums import chance_at_edges
from ...numerics.tails import between, critical_value
from ..intervals.formulas import LOWER, UPPER, Bounds
from ..intervals.methods import Method, MethodLike, find_method
from ..intervals.proportion import MIRROR_SIDE, bounds, two_sided_alpha
from . import own
from .expectations import expectation, slice_size, unordered_ends


def _with_small_p(
    function: Callable[..., Floats],
    size: int,
    method: Method,
    side: str,
    n: Floats,
    p: Floats,
    alpha: Floats,
) -> Floats:
    """Swap the two outcomes where p > 1/2: doubles near 1 are too coarse to compare bounds."""
    result = np.empty(len(n))
    rare, common = p <= 0.5, p > 0.5
    if rare.any():
        work = partial(function, method, side)
        result[rare] = in_slices(work, size, n[rare], p[rare], alpha[rare])
    if common.any():
        work = partial(function, method.swap_outcomes(), MIRROR_SIDE[side])
        result[common] = in_slices(work, size, n[common], 1 - p[common], alpha[common])
    return result


def _own_performance(method: Method, side: str, n: Floats, p: Floats, alpha: Floats) -> Floats:
    """Two rows, the coverage and the expected width, from one pass over a user's function."""
    common = p > 0.5
    if not common.any():
        return own.coverage_and_width(method, side, n, p, alpha)
    result = np.empty((2, len(n)))
    with progress():
        result[:, ~common] = _own_performance(method, side, n[~common], p[~common], alpha[~common])
        swapped = method.swap_outcomes(), MIRROR_SIDE[side], n[common], 1 - p[common], alpha[common]
        result[:, common] = _own_performance(*swapped)
    return result


def covering_run(
    method: Method, n: Floats, p: Floats, alpha: Floats, *, side: str = "two-sided"
) -> tuple[Floats, Floats]:
    """The first and last counts whose interval holds p, apart from any unordered ends."""

    def upper_at_least_p(x: Floats, i: Indices) -> Bools:
        return method.bounds(x, n[i], alpha[i])[UPPER] >= p[i]

    def lower_above_p(x: Floats, i: Indices) -> Bools:
        return method.bounds(x, n[i], alpha[i])[LOWER] > p[i]

    low = unordered_ends(method, alpha)
    high = n - low
    half_width = critical_value(alpha) * np.sqrt(n * p * (1 - p))
    first = low if side == "lower" else first_true(upper_at_least_p, n * p - half_width, low, high)
    last = (
        high
        if side == "upper"
        else first_true(lower_above_p, n * p + half_width + 1, low, high) - 1
    )
    return first, last


def _coverage(method: Method, side: str, n: Floats, p: Floats, alpha: Floats) -> Floats:
    def covers(x: Floats, i: Indices) -> Bools:
        lower, upper = bounds(method, x, n[i], alpha[i], side)
        return np.asarray((lower <= p[i]) & (p[i] <= upper))

    first, last = covering_run(method, n, p, alpha, side=side)
    ends = chance_at_edges(covers, unordered_ends(method, alpha), n, n, p)
    coverage = np.minimum(between(first, last, n, p) + ends, 1.0)
    certain = np.flatnonzero(p == 0)  # Every sample has no events.
    coverage[certain] = np.where(covers(np.zeros(len(certain)), certain), 1.0, 0.0)
    return coverage


def coverage_of(
    method: Method, n: Floats, p: Floats, alpha: Floats, *, side: str = "two-sided"
) -> Floats:
    """Coverage for flat arrays that need no checking."""
    if method.function is not None:
        return _own_performance(method, side, n, p, alpha)[0]
    return _with_small_p(_coverage, 8192, method, side, n, p, alpha)


def _bounds_of_rows(method: Method, x: Floats, i: Indices, n: Floats, alpha: Floats) -> Bounds:
    if len(n) == 1 or not (is_constant(n) and is_constant(alpha)):
        return method.bounds(x, n[i], alpha[i])
    # A curve against p asks about the same counts again and again.
    counts, back = np.unique(x, return_inverse=True)
    lower, upper = method.bounds(*flat(counts, n[0], alpha[0]))
    return lower[back], upper[back]


def width_of(method: Method, n: Floats, p: Floats, alpha: Floats, *, clip: bool = False) -> Floats:
    """Expected width for flat arrays that need no checking."""
    if method.function is not None:
        return _own_performance(method, "two-sided", n, p, alpha)[1]

    def mean_width(method: Method, side: str, n: Floats, p: Floats, alpha: Floats) -> Floats:
        def width(x: Floats, i: Indices) -> Floats:
            both = _bounds_of_rows(method, x, i, n, alpha)
            lower, upper = np.clip(both, 0, 1) if clip else both
            return upper - lower

        return expectation(width, method, n, p, alpha)

    return _with_small_p(mean_width, slice_size(method), method, "two-sided", n, p, alpha)


def performance_of(
    method: Method, n: ArrayLike, p: ArrayLike, alpha: ArrayLike
) -> dict[str, Floats]:
    """Both criteria, as the columns of a table, for values that need no checking."""
    n, p, alpha = flat(n, p, alpha)
    if method.function is None:
        coverage, width = coverage_of(method, n, p, alpha), width_of(method, n, p, alpha)
    else:
        coverage, width = _own_performance(method, "two-sided", n, p, alpha)
    return {"n": n, "p": p, "coverage": coverage, "expected_rel_moe": width / (2 * p)}


@takes_alpha
def coverage(
    n: ArrayLike,
    p: ArrayLike,
    *,
    method: MethodLike = "wilson",
    alpha: ArrayLike = 0.05,
    side: str = "two-sided",
) -> Values:
    """The exact chance that the interval from n trials holds the true p (equation 1).

    Parameters
    ----------
    n : array_like
        The number of trials, from 1 to 1e12.
    p : array_like
        The true proportion, from 1e-12 to 1 - 1e-12, or exactly 0 or 1.
    method : str or callable, default: "wilson"
        The interval method: one of `METHODS`, an alias of one, or your own function
        ``f(x, n, alpha)`` that returns ``lower, upper``.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.
    side : {"two-sided", "upper", "lower"}, default: "two-sided"
        Whether the interval has both bounds, or only the upper or the lower one.

    Returns
    -------
    float or array_like
        The coverage probability. For array arguments, the result has their shape and labels.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    expected_width : The expected width of an interval.
    grade_coverage : The grade of a coverage.
    simulate : Coverage and margin, estimated from random samples.

    Notes
    -----
    The result is computed from the binomial distribution, and is not simulated. It oscillates with
    `n` and `p`, because the count is discrete.

    References
    ----------
    McGrath and Burke (2024), equation 1.

    Examples
    --------
    >>> round(rc.coverage(21720, 8 / 21720, method="wald"), 3)
    0.892
    """
    chosen = find_method(method)
    args = Batch({"p": P_OR_AN_END}, n=n, p=p, alpha=alpha)
    level = two_sided_alpha(chosen, args["alpha"], side)
    return args.result(coverage_of(chosen, args["n"], args["p"], level, side=side))


@takes_alpha
def expected_width(
    n: ArrayLike,
    p: ArrayLike,
    *,
    method: MethodLike = "wilson",
    alpha: ArrayLike = 0.05,
    clip: bool = False,
) -> Values:
    """The interval's width, averaged over every sample that could be drawn (equation 2).

    Parameters
    ----------
    n : array_like
        The number of trials, from 1 to 1e12.
    p : array_like
        The true proportion, from 1e-12 to 1 - 1e-12, or exactly 0 or 1.
    method : str or callable, default: "wilson"
        The interval method: one of `METHODS`, an alias of one, or your own function
        ``f(x, n, alpha)`` that returns ``lower, upper``.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.
    clip : bool, default: False
        Whether to clip each interval to [0, 1] first. The paper does not. Your own function's
        intervals are always clipped.

    Returns
    -------
    float or array_like
        The expected width. For array arguments, the result has their shape and labels.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    expected_rel_moe : The exact expected relative margin of a method.
    coverage : The exact coverage of a method.

    Notes
    -----
    For Blaker's and Sterne's methods, the result is accurate only to about a relative 1e-5 once n p
    (1 - p) exceeds 65,000.

    References
    ----------
    McGrath and Burke (2024), equation 2.

    Examples
    --------
    >>> round(rc.expected_width(100, 0.1), 4)
    0.1177
    """
    chosen = find_method(method)
    clip = flag("clip", clip)
    args = Batch({"p": P_OR_AN_END}, n=n, p=p, alpha=alpha)
    return args.result(width_of(chosen, args["n"], args["p"], args["alpha"], clip=clip))


@takes_alpha
def expected_rel_moe(
    n: ArrayLike,
    p: ArrayLike,
    *,
    method: MethodLike = "wilson",
    alpha: ArrayLike = 0.05,
    clip: bool = False,
) -> Values:
    """The expected margin of error as a share of p: ``expected_width / (2 p)`` (section 5).

    Parameters
    ----------
    n : array_like
        The number of trials, from 1 to 1e12.
    p : array_like
        The true proportion, from 1e-12 to 1 - 1e-12.
    method : str or callable, default: "wilson"
        The interval method: one of `METHODS`, an alias of one, or your own function
        ``f(x, n, alpha)`` that returns ``lower, upper``.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.
    clip : bool, default: False
        Whether to clip each interval to [0, 1] first. The paper does not. Your own function's
        intervals are always clipped.

    Returns
    -------
    float or array_like
        The expected relative margin of error. For array arguments, the result has their shape and
        labels.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    expected_width : The expected width of an interval.
    grade_rel_moe : The grade of a relative margin.
    sample_size : The number of trials for a margin, by formula.

    References
    ----------
    McGrath and Burke (2024), section 5.

    Examples
    --------
    >>> round(rc.expected_rel_moe(24_000_000, 1e-6), 2)
    0.41
    """
    chosen = find_method(method)
    clip = flag("clip", clip)
    args = Batch(n=n, p=p, alpha=alpha)
    width = width_of(chosen, args["n"], args["p"], args["alpha"], clip=clip)
    return args.result(width / (2 * args["p"]))
