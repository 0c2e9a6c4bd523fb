"""The chance that a study delivers its margin, and the n that makes that chance high."""

from __future__ import annotations

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ...inputs.arguments import Batch, Values
from ...inputs.checks import number
from ...inputs.levels import takes_alpha
from ...numerics.arrays import LARGEST_WHOLE, ROUNDING, Bools, Floats, Indices, flat, in_slices
from ...numerics.runs import TooCostlyError, runs_where, start_of_last
from ...numerics.search import first_crossing
from ...numerics.sums import chance_at_edges, chance_within
from ...numerics.tails import at_least, between, critical_value
from ..intervals.methods import Method, MethodLike, find_method
from ..intervals.proportion import bounds_and_moe
from ..performance.expectations import unordered_ends
from . import own
from .formula import wald_size


def _irregular_ends(method: Method, alpha: Floats) -> Floats:
    """At how many counts at each end the relative margin may rise with x."""
    ends = unordered_ends(method, alpha)
    if method.forces_ends:
        # A narrow enough interval, once its upper bound is set to 1, is wider than its neighbour.
        return np.where(alpha > 0.5, np.maximum(ends, 1), ends)
    return ends


def _chance(
    method: Method, drawn: Floats, n: Floats, p: Floats, rel_moe: Floats, alpha: Floats
) -> Floats:
    """The chance that a count from `drawn` trials meets the margin when taken as out of n."""

    def slack(x: Floats, i: Indices) -> Floats:
        moe = bounds_and_moe(method, x, n[i], alpha[i])[2]
        return rel_moe[i] * (1 + ROUNDING) * x - moe * n[i]

    def passes(x: Floats, i: Indices) -> Bools:
        return (slack(x, i) >= 0) & (x > 0)

    # The relative margin falls as x rises, so the passing counts are those from some count up.
    size = _irregular_ends(method, alpha)
    low, high = np.maximum(size, 1), n - size
    wald = 1 / (1 / n + (rel_moe / critical_value(alpha)) ** 2)
    first = first_crossing(slack, wald + 1 / rel_moe, wald + 1, low, high)
    chance = chance_at_edges(passes, size, n, drawn, p) + at_least(n + 1, drawn, p)
    if not method.smooth:  # The counts near the first may then pass or fail, so each is tried.
        radius = np.ceil(3 / rel_moe)
        start = np.maximum(first - radius, low)
        first = np.minimum(first + radius, high + 1)
        chance += chance_within(passes, start, first - 1, drawn, p)
    return np.minimum(chance + between(first, high, drawn, p), 1.0)


def assurance_of(method: Method, n: Floats, p: Floats, rel_moe: Floats, alpha: Floats) -> Floats:
    """Assurance for flat arrays that need no checking."""
    if method.function is not None:
        return own.assurance_of(method, n, p, rel_moe, alpha)
    return in_slices(partial(_chance, method), 1024, n, n, p, rel_moe, alpha)


@takes_alpha
def assurance(
    n: ArrayLike,
    p: ArrayLike,
    *,
    rel_moe: ArrayLike,
    method: MethodLike = "wilson",
    alpha: ArrayLike = 0.05,
) -> Values:
    """The chance that a study's realised relative margin is at most `rel_moe`.

    A study with no events has no relative margin, and counts as a failure.

    Parameters
    ----------
    n : array_like
        The number of trials.
    p : array_like
        The true proportion.
    rel_moe : array_like
        The goal for the relative margin of error: half the interval's width, over the estimate.
    method : str or callable, default: "wilson"
        The interval method: one of `METHODS`, an alias of one, or your own function
        ``f(x, n, alpha)`` that returns ``lower, upper``.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.

    Returns
    -------
    float or array_like
        The chance of meeting the goal. For array arguments, the result has their shape and labels.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    assured_sample_size : The number of trials that meets a margin with a high chance.
    expected_rel_moe : The exact expected relative margin of a method.

    References
    ----------
    This is not in McGrath and Burke (2024). It is the binomial chance of the counts that meet the
    goal of their section 5.

    Examples
    --------
    >>> round(rc.assurance(23986, 1e-3, rel_moe=0.4, method="wald"), 3)
    0.526
    """
    chosen = find_method(method)
    args = Batch(n=n, p=p, rel_moe=rel_moe, alpha=alpha)
    return args.result(assurance_of(chosen, args["n"], args["p"], args["rel_moe"], args["alpha"]))


@takes_alpha
def assured_sample_size(
    p: float,
    *,
    rel_moe: float,
    assurance: float = 0.9,
    method: MethodLike = "wilson",
    alpha: float = 0.05,
) -> int:
    """The n from which the chance of delivering `rel_moe` stays at or above `assurance`.

    Parameters
    ----------
    p : float
        The anticipated proportion.
    rel_moe : float
        The goal for the relative margin of error: half the interval's width, over the estimate.
    assurance : float, default: 0.9
        The chance of meeting that goal that is required.
    method : str or callable, default: "wilson"
        The interval method: one of `METHODS`, an alias of one, or your own function
        ``f(x, n, alpha)`` that returns ``lower, upper``.
    alpha : float, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.

    Returns
    -------
    int
        The number of trials.

    Raises
    ------
    ValueError
        If an argument is outside its range, or the search would be too long or pass 9e15 trials.

    See Also
    --------
    assurance : The chance that a study meets its margin.
    sample_size : The number of trials for a margin, by formula.
    stopping_plan : A plan that stops at a set number of events.

    Notes
    -----
    For your own function, the chance is high enough at this n and too low at n - 1, but it is not
    proved to stay high. It is checked on both sides of each jump that is found within the next ten
    expected events, and at a spread of sizes up to at least twice n.

    References
    ----------
    This is not in McGrath and Burke (2024). The manual's page on the proof describes the search.

    Examples
    --------
    >>> rc.assured_sample_size(1e-3, rel_moe=0.4, method="wald")
    30450
    """
    chosen = find_method(method)
    goal = number("assurance", assurance)
    p, rel_moe, alpha = number("p", p), number("rel_moe", rel_moe), number("alpha", alpha)
    if chosen.function is not None:
        guess = wald_size(*flat(p, rel_moe * p, alpha)).item()
        return own.assured_size(chosen, p, rel_moe, goal, alpha, guess)

    def verdicts(first: Floats, last: Floats) -> tuple[Bools, Bools]:
        # More trials bring more events, but make any given count a little less precise.
        both = _chance(chosen, *flat(np.r_[first, last], np.r_[last, first], p, rel_moe, alpha))
        least, most = np.split(both, 2)
        # That fails where nearly every trial is an event, if the method is out of order there.
        size = _irregular_ends(chosen, np.full(len(first), alpha))
        irregular_chance = at_least(*flat(first - size + 1, first, p))
        allowance = np.where(first < last, irregular_chance, 0.0)
        enough = goal * (1 - ROUNDING)
        return least - allowance >= enough, most + allowance >= enough

    request = f"p={p:g}, rel_moe={rel_moe:g} and assurance={goal:g}"
    try:
        if not chosen.smooth and rel_moe < 0.02:  # Each block looks at 6 / rel_moe counts.
            raise TooCostlyError
        runs = runs_where(verdicts, 1, LARGEST_WHOLE, 100_000 if chosen.smooth else 2_000)
    except TooCostlyError:
        raise ValueError(
            f"{request} would take too long to search. Use a larger rel_moe."
        ) from None
    n = start_of_last(runs, LARGEST_WHOLE)
    if n > LARGEST_WHOLE:
        raise ValueError(
            f"{request} need more than 9e15 trials, the most that can be counted exactly. "
            "Use a larger rel_moe."
        )
    return int(n)
