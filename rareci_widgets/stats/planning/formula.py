"""Sample sizes from a formula: the paper's equations 3 and 4, and Appendix A."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ...inputs.arguments import Batch, Values
from ...inputs.checks import show
from ...inputs.levels import takes_alpha
from ...numerics.arrays import LARGEST_WHOLE, Floats, Indices, first_where
from ...numerics.search import first_crossing
from ...numerics.tails import critical_value, log_beta_cdf
from ..intervals.methods import Method, MethodLike, find_method
from ..performance.exact import width_of
from . import own


def wald_size(p: Floats, moe: Floats, alpha: Floats) -> Floats:
    """Equation 3, before rounding up."""
    return critical_value(alpha) ** 2 * p * (1 - p) / moe**2


def _wilson_size(p: Floats, moe: Floats, alpha: Floats) -> Floats:
    v, e2 = p * (1 - p), moe**2
    return critical_value(alpha) ** 2 * (v - 2 * e2 + np.hypot(moe * (1 - 2 * p), v)) / (2 * e2)


def _agresti_coull_size(p: Floats, moe: Floats, alpha: Floats) -> Floats:
    # Appendix A's cubic, in m = n / z^2 so that z drops out. Its largest root is wanted.
    v, e2 = p * (1 - p), moe**2
    a, b, c, d = 4 * e2, 4 * (3 * e2 - v), 2 * (6 * e2 - 1), 4 * e2 - 1
    delta0, delta1 = b * b - 3 * a * c, 2 * b**3 - 9 * a * b * c + 27 * a * a * d
    angle = np.arccos(np.clip(-delta1 / (2 * delta0**1.5), -1, 1))
    return critical_value(alpha) ** 2 * (2 * np.sqrt(delta0) * np.cos(angle / 3) - b) / (3 * a)


def _clopper_pearson_size(p: Floats, moe: Floats, alpha: Floats) -> Floats:
    """The first n at which both bounds, for x = np, are within the margin of p."""

    def size_for_upper_bound(p: Floats, q: Floats, low: Floats) -> Floats:
        def slack(n: Floats, i: Indices) -> Floats:
            beyond = log_beta_cdf(n * q[i], n * p[i] + 1, q[i] - moe[i], p[i] + moe[i])
            return np.log(alpha[i] / 2) - beyond

        # Where p + moe is 1 or more, any n will do, and an empty range returns `low`.
        high = np.where(moe < q, LARGEST_WHOLE, low - 1)
        return first_crossing(slack, guess, 1.2 * guess, low, high)

    guess = _wilson_size(p, moe, alpha)
    small, large = np.minimum(p, 1 - p), np.maximum(p, 1 - p)
    for_one_bound = size_for_upper_bound(small, large, low=np.ones(len(p)))
    return size_for_upper_bound(large, small, low=for_one_bound)


_APPENDIX_A = {
    "wald": wald_size,
    "clopper-pearson": _clopper_pearson_size,
    "wilson": _wilson_size,
    "agresti-coull": _agresti_coull_size,
}


def size_of(method: Method, p: Floats, moe: Floats, alpha: Floats) -> Floats:
    """Sample sizes for flat arrays that need no checking. They may exceed LARGEST_WHOLE."""
    if method.name in _APPENDIX_A:
        return np.maximum(np.ceil(_APPENDIX_A[method.name](p, moe, alpha)), 1)
    return size_for_expected_margin(method, p, moe, alpha)


def size_for_half_width(method: Method, p: Floats, moe: Floats, alpha: Floats) -> Floats:
    """Sample sizes at which half the interval's width is `moe`, for flat arrays.

    This differs from `size_of` only for Clopper-Pearson, where Appendix A keeps each bound within
    the margin.
    """
    size = size_for_expected_margin if method.name == "clopper-pearson" else size_of
    return size(method, p, moe, alpha)


def size_for_expected_margin(method: Method, p: Floats, moe: Floats, alpha: Floats) -> Floats:
    """Sample sizes at which the expected margin falls to `moe`, for flat arrays."""

    def slack(n: Floats, i: Indices) -> Floats:
        return (2 * moe[i] / width_of(method, n, p[i], alpha[i])) ** 2 - 1

    guess = _wilson_size(p, moe, alpha)
    if method.function is not None:
        return own.size_for_margin(method, p, moe, alpha, guess)
    low = np.where(guess > LARGEST_WHOLE, LARGEST_WHOLE + 1, 1)
    return first_crossing(slack, guess, 1.1 * guess, low, LARGEST_WHOLE)


@takes_alpha
def sample_size(
    p: ArrayLike,
    *,
    rel_moe: ArrayLike | None = None,
    moe: ArrayLike | None = None,
    method: MethodLike = "wilson",
    alpha: ArrayLike = 0.05,
) -> Values:
    """The number of trials at which the interval has a given margin of error.

    For the paper's four methods this is equation 3 and Appendix A, which suppose that the estimate
    comes out at exactly p. Clopper-Pearson's keeps *each* bound within the margin, so it asks for
    more. For the other methods it is the n at which the expected margin falls to the goal. A real
    sample beats that margin about half the time: see `assured_sample_size`.

    Parameters
    ----------
    p : array_like
        The anticipated proportion.
    rel_moe : array_like, optional
        The margin of error as a share of `p`. Give this or `moe`.
    moe : array_like, optional
        The margin of error on the scale of `p` itself. Give this or `rel_moe`.
    method : str or callable, default: "wilson"
        The interval method: one of `METHODS`, an alias of one, or your own function
        ``f(x, n, alpha)`` that returns ``lower, upper``.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.

    Returns
    -------
    int or array_like
        The number of trials. For array arguments, the result has their shape and labels.

    Raises
    ------
    ValueError
        If an argument is outside its range, or more than 9e15 trials are needed.

    See Also
    --------
    assured_sample_size : The number of trials that meets a margin with a high chance.
    maintained_sample_size : The number of trials from which both criteria stay met.
    ceiling_plan : The number of trials that shows p to be below a limit.

    Notes
    -----
    For your own function, the expected margin meets the goal at this n and misses it at n - 1. If
    it does not fall steadily with n, a smaller n may also meet the goal, and a larger one miss it.

    References
    ----------
    McGrath and Burke (2024), equation 3 and Appendix A.

    Examples
    --------
    >>> rc.sample_size(1e-3, rel_moe=0.4, method="wald")
    23986
    """
    if (rel_moe is None) == (moe is None):
        raise ValueError(
            f"Give exactly one of rel_moe and moe, but got rel_moe={show(rel_moe)} and "
            f"moe={show(moe)}."
        )
    name, goal = ("moe", moe) if rel_moe is None else ("rel_moe", rel_moe)
    chosen = find_method(method)
    args = Batch(p=p, alpha=alpha, **{name: goal})
    margin = args["moe"] if rel_moe is None else args["rel_moe"] * args["p"]
    # No n reaches a margin of 1e-30, and a much smaller one would overflow on the way.
    size = size_of(chosen, args["p"], np.maximum(margin, 1e-30), args["alpha"])
    if (i := first_where(size > LARGEST_WHOLE)) is not None:
        request = f"{name}={show(args[name][i])} at p={show(args['p'][i])}{args.where(i)}"
        if chosen.function is not None:
            raise own.never_met(chosen, f"meet {request}")
        raise ValueError(
            f"{request} needs more than 9e15 trials, the most that can be counted exactly. "
            "Allow a wider margin."
        )
    return args.result(size.astype(np.int64))


@takes_alpha
def rel_moe_threshold(
    p: ArrayLike, *, min_events: ArrayLike = 5, alpha: ArrayLike = 0.05
) -> Values:
    """The largest relative margin whose Wald sample size still has np >= min_events (equation 4).

    Parameters
    ----------
    p : array_like
        The anticipated proportion.
    min_events : array_like, default: 5
        The rule of thumb's least expected count, usually 5 or 10.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.

    Returns
    -------
    float or array_like
        The relative margin of error. For array arguments, the result has their shape and labels.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    sample_size : The number of trials for a margin, by formula.

    References
    ----------
    McGrath and Burke (2024), equation 4.

    Examples
    --------
    >>> round(rc.rel_moe_threshold(1e-6, min_events=10), 2)
    0.62
    """
    args = Batch(p=p, min_events=min_events, alpha=alpha)
    z = critical_value(args["alpha"])
    return args.result(z * np.sqrt((1 - args["p"]) / args["min_events"]))
