"""Tests that show p to be below a limit. `lot` is a lot's size, or infinity if there is none."""

import numpy as np
from scipy.special import gammainccinv, ndtri

from ...inputs.checks import show, snap_to_whole
from ...numerics.arrays import LARGEST_WHOLE, ROUNDING, Bools, Floats, Indices
from ...numerics.hypergeometric import hypergeometric_at_most
from ...numerics.search import earliest_true, first_crossing, first_true, narrow_range
from ...numerics.tails import at_most
from ..intervals.formulas import clopper_pearson

MOST_ALLOWED = 100_000


def require_ceiling_alpha(alpha: Floats) -> None:
    if (alpha > 0.5).any():
        raise ValueError(f"A ceiling needs alpha of at most 0.5, but got {show(alpha.max())}.")


def events_at_limit(limit: Floats, lot: Floats) -> Floats:
    """The fewest events in a finite lot that make it fail the limit."""
    return np.maximum(np.ceil(snap_to_whole(limit * lot)), 1)


def pass_chance(allowed: Floats, n: Floats, p: Floats, lot: Floats) -> Floats:
    """P(X <= allowed). A finite lot holds the whole number of events that is nearest to p."""
    # These values are right for p = 0 and p = 1. The rest are replaced below.
    chance = np.where((p < 1) | (allowed >= n), 1.0, 0.0)
    finite = np.isfinite(lot)
    i = ~finite & (p > 0) & (p < 1)
    chance[i] = at_most(allowed[i], n[i], p[i])
    if finite.any():
        events = np.floor(p[finite] * lot[finite] + 0.5)
        chance[finite] = hypergeometric_at_most(allowed[finite], n[finite], events, lot[finite])
    return chance


def _slack(allowed: Floats, n: Floats, p: Floats, alpha: Floats, lot: Floats) -> Floats:
    """The log of alpha over P(X <= allowed). A test rules p out if this is at least 0."""
    chance = np.maximum(pass_chance(allowed, n, p, lot), 1e-300)
    # Only lots and small samples tie exactly. Elsewhere a tolerance could be a whole trial.
    tolerance = np.where(n < 1e6, 1e-12, np.where(np.isfinite(lot), ROUNDING, 0.0))
    return np.log(alpha / chance) + tolerance


def rules_out(events: Floats, x: Floats, n: Floats, alpha: Floats, lot: Floats) -> Bools:
    """Whether x in n, drawn from a finite lot, shows that it holds fewer than `events`."""
    return _slack(x, n, events / lot, alpha, lot) >= 0


def most_events_in_lot(x: Floats, n: Floats, alpha: Floats, lot: Floats) -> Floats:
    """The exact one-sided upper bound on the number of events in a finite lot."""
    # The guess shrinks the binomial bound's margin by the finite population correction.
    margin = clopper_pearson(x, n, 2 * alpha)[1] - x / n
    guess = lot * (x / n + margin * np.sqrt(1 - n / lot))

    def is_ruled_out(events: Floats, i: Indices) -> Bools:
        return rules_out(events, x[i], n[i], alpha[i], lot[i])

    return first_true(is_ruled_out, guess, x + 1, lot - (n - x)) - 1


def trials_for(allowed: Floats, limit: Floats, alpha: Floats, lot: Floats) -> Floats:
    """The first n at which P(X <= allowed) <= alpha at the limit, or one more than is possible."""
    finite = np.isfinite(lot)
    p = limit.copy()
    if finite.any():
        p[finite] = events_at_limit(limit[finite], lot[finite]) / lot[finite]

    def slack(n: Floats, i: Indices) -> Floats:
        return _slack(allowed[i], n, p[i], alpha[i], lot[i])

    # For a rare limit and no lot, the gamma limit is within a trial of the answer.
    without_lot = gammainccinv(allowed + 1, alpha) / -np.log1p(-np.minimum(p, 0.999)) + allowed / 2
    guess = without_lot / (1 + without_lot / (2 * lot))
    most = np.minimum(lot, LARGEST_WHOLE)
    low, high = narrow_range(lambda n, i: slack(n, i) >= 0, guess, allowed + 1, most, 2)
    if not (low <= high).any():
        return high + 1
    return first_crossing(slack, 0.98 * guess, guess, low, high)


def allowance_for(limit: Floats, p: Floats, power: Floats, alpha: Floats, lot: Floats) -> Floats:
    """The fewest events to allow, so that the test passes at p with a chance of `power`.

    It is above MOST_ALLOWED where no allowance gives that power.
    """

    def has_power(allowed: Floats, i: Indices) -> Bools:
        n = np.minimum(trials_for(allowed, limit[i], alpha[i], lot[i]), lot[i])
        return pass_chance(allowed, n, p[i], lot[i]) >= power[i] * (1 - ROUNDING)

    finite = np.isfinite(lot)
    most = np.full(len(p), float(MOST_ALLOWED))
    most[finite] = np.minimum(events_at_limit(limit[finite], lot[finite]) - 1, MOST_ALLOWED)
    distance = ndtri(power) * np.sqrt(p * (1 - p)) - ndtri(alpha) * np.sqrt(limit * (1 - limit))
    mean = np.minimum((distance / (limit - p)) ** 2, lot) * limit
    guess = mean + ndtri(alpha) * np.sqrt(mean * (1 - limit)) - 0.5
    low, high = narrow_range(has_power, guess, np.zeros(len(p)), most, radius=3)
    found = first_true(has_power, guess, low, high)
    # Rounding n up makes the power oscillate, so a slightly smaller allowance may pass as well.
    width = np.where(found > most, 0, np.ceil(4 * limit * np.sqrt(found / (1 - limit))) + 4)
    found = earliest_true(has_power, np.maximum(found - width, 0), found)
    return np.where(found > most, MOST_ALLOWED + 1, found)
