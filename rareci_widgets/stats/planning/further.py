"""How much data a finished study would need, at its own rate, to meet a relative margin."""

import numpy as np
from numpy.typing import ArrayLike

from ...numerics.arrays import LARGEST_WHOLE, ROUNDING, Floats, Indices, flat
from ...numerics.progress import progress
from ...numerics.search import first_crossing
from ...numerics.tails import critical_value
from ..intervals.methods import Method
from ..intervals.proportion import bounds, bounds_and_moe


@progress()
def further_study(method: Method, x: ArrayLike, n: ArrayLike, alpha: float, goal: float) -> Floats:
    """What a study with 0 < x <= n / 2 would need to meet the goal, as four rows.

    They are the events, and the trials if p is the estimate, the upper bound or the lower bound.
    The last is infinite where the lower bound is 0. A study meets the goal just when it has the
    events. A user's own method may be less regular: it meets the goal at these events and not at
    one fewer, and its column is NaN if no such count was found.
    """
    x, n, level = flat(x, n, alpha)

    def slack(events: Floats, i: Indices) -> Floats:
        """At least 0 when the goal is met, and nearly a straight line in the events."""
        trials = np.minimum(np.rint(events * n[i] / x[i]), LARGEST_WHOLE)
        trials = np.maximum(trials, events + 1)
        moe = bounds_and_moe(method, events, trials, level[i])[2]
        return (goal * events / np.maximum(moe * trials, 1e-100)) ** 2 - 1

    every = np.arange(len(x))
    met = bounds_and_moe(method, x, n, level)[2] * n / x <= goal + ROUNDING
    low = np.where(met, 1, np.floor(x) + 1)
    # A user's method may never meet the goal, so its search stops while the rate can be kept.
    most_events = 1e15 if method.function is None else np.floor(LARGEST_WHOLE * x / n)
    high = np.where(met, np.floor(x), most_events)
    guess = (1 - x / n) * (critical_value(alpha) / goal) ** 2
    events = np.minimum(first_crossing(slack, 1.1 * guess, guess + 1, low, high), high)
    events = np.maximum(events, 1)

    # The goal is met part of the way from events - 1 to events, so the trials are interpolated.
    after = slack(events, every)
    before = np.where(events > 1, slack(np.maximum(events - 1, 1), every), -1)
    spare = np.clip(after / np.maximum(after - before, 1e-300), 0, 1)
    trials = (events - spare) * n / x
    trials = np.where(met, np.minimum(trials, n), np.maximum(trials, n + 1))

    # For a given relative margin, trials go as (1 - p) / p.
    lower, upper = np.clip(bounds(method, x, n, level), 0, 1)
    unit = trials * x / (n - x)
    most = np.divide(unit * (1 - lower), lower, out=np.full(len(x), np.inf), where=lower > 0)
    fewest = np.maximum(unit * (1 - upper) / np.maximum(upper, 1e-100), 1)
    plans = np.array([events, trials, fewest, most])
    if method.function is not None:
        plans[:, ~met & (after < 0)] = np.nan
    return plans
