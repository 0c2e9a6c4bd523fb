"""Tests that show p to be below a limit. A lot's size is infinite unless it is a finite one."""

import numpy as np
from scipy.special import gammainccinv, ndtri

from ...inputs.checks import show, snapped
from ...numerics.arrays import LARGEST_WHOLE, ROUNDING, Bools, Floats, Indices
from ...numerics.lots import lot_at_most
from ...numerics.search import earliest_true, first_crossing, first_true, narrowed
from ...numerics.tails import at_most

MOST_ALLOWED = 100_000


def require_ceiling_alpha(alpha: Floats) -> None:
    if (alpha > 0.5).any():
        raise ValueError(f"A ceiling needs alpha of at most 0.5, but got {show(alpha.max())}.")


def bad_at_limit(limit: Floats, lot: Floats) -> Floats:
    """The fewest events in a finite lot that make it fail the limit."""
    return np.maximum(np.ceil(snapped(limit * lot)), 1)


def pass_chance(allowed: Floats, n: Floats, p: Floats, lot: Floats) -> Floats:
    """P(X <= allowed). A finite lot holds the whole number of events that is nearest to p."""
    chance = np.where(p < 1, 1.0, allowed >= n)
    finite = np.isfinite(lot)
    i = ~finite & (p > 0) & (p < 1)
    chance[i] = at_most(allowed[i], n[i], p[i])
    if finite.any():
        bad = np.floor(p[finite] * lot[finite] + 0.5)
        chance[finite] = lot_at_most(allowed[finite], n[finite], bad, lot[finite])
    return chance


def trials_for(allowed: Floats, limit: Floats, alpha: Floats, lot: Floats) -> Floats:
    """The first n at which P(X <= allowed) <= alpha at the limit, or one more than is possible."""
    finite, p = np.isfinite(lot), limit.copy()
    if finite.any():
        p[finite] = bad_at_limit(limit[finite], lot[finite]) / lot[finite]

    def room(n: Floats, i: Indices) -> Floats:
        chance = np.maximum(pass_chance(allowed[i], n, p[i], lot[i]), 1e-300)
        # Only lots and small samples tie exactly. Elsewhere this slack could be a whole trial.
        return np.log(alpha[i] / chance) + np.where(n < 1e6, 1e-12, ROUNDING * finite[i])

    # For a rare limit and an endless lot, the gamma limit is within a trial of the answer.
    endless = gammainccinv(allowed + 1, alpha) / -np.log1p(-np.minimum(p, 0.999)) + allowed / 2
    guess = endless / (1 + endless / (2 * lot))
    most = np.minimum(lot, LARGEST_WHOLE)
    low, high = narrowed(lambda n, i: room(n, i) >= 0, guess, allowed + 1, most, 2)
    return first_crossing(room, 0.98 * guess, guess, low, high) if (low <= high).any() else high + 1


def allowance_for(limit: Floats, p: Floats, power: Floats, alpha: Floats, lot: Floats) -> Floats:
    """The least allowance whose plan passes so often at p. Above MOST_ALLOWED if there is none."""

    def enough(allowed: Floats, i: Indices) -> Bools:
        n = np.minimum(trials_for(allowed, limit[i], alpha[i], lot[i]), lot[i])
        return pass_chance(allowed, n, p[i], lot[i]) >= power[i] * (1 - ROUNDING)

    most, finite = np.full(len(p), float(MOST_ALLOWED)), np.isfinite(lot)
    most[finite] = np.minimum(bad_at_limit(limit[finite], lot[finite]) - 1, MOST_ALLOWED)
    distance = ndtri(power) * np.sqrt(p * (1 - p)) - ndtri(alpha) * np.sqrt(limit * (1 - limit))
    mean = np.minimum((distance / (limit - p)) ** 2, lot) * limit
    guess = mean + ndtri(alpha) * np.sqrt(mean * (1 - limit)) - 0.5
    found = first_true(enough, guess, *narrowed(enough, guess, np.zeros(len(p)), most, 3))
    # Rounding n up makes the power wobble, so a slightly smaller allowance may pass as well.
    width = np.where(found > most, 0, np.ceil(4 * limit * np.sqrt(found / (1 - limit))) + 4)
    found = earliest_true(enough, np.maximum(found - width, 0), found)
    return np.where(found > most, MOST_ALLOWED + 1, found)
