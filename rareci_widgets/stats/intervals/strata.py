"""One ratio of rates across strata, given each stratum's total of events.

Group 1's share of those is binomial, with odds of the ratio times n1 / n2. The bounds invert the
tails of the sum of these binomials, which come from its characteristic function. So the cost does
not grow with the counts.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ...numerics.arrays import Floats
from ...numerics.search import bisected

# No log ratio is further than this from 0, for any allowed counts and exposures.
_FAR = 250.0


class Strata(NamedTuple):
    """Those that had events: group 1's, both groups', and log(n1 / n2)."""

    first: Floats
    both: Floats
    offset: Floats

    @classmethod
    def of(cls, x1: Floats, n1: Floats, x2: Floats, n2: Floats) -> "Strata":
        i = x1 + x2 > 0
        return cls(x1[i], (x1 + x2)[i], np.log(n1[i] / n2[i]))

    def swapped(self) -> "Strata":
        return Strata(self.both - self.first, self.both, -self.offset)

    def shares(self, log_ratio: float) -> Floats:
        return special.expit(self.offset + log_ratio)

    def excess(self, log_ratio: float) -> float:
        """Group 1's expected events less those it had, with no large terms to cancel."""
        odds = self.offset + log_ratio
        rarer = self.both * special.expit(-np.abs(odds))
        return np.where(odds > 0, self.both - self.first - rarer, rarer - self.first).sum()

    def fitted(self, excess: float = 0) -> float:
        """The log ratio that has this excess."""
        return bisected(lambda t: np.array([self.excess(t[0]) >= excess]), -_FAR, _FAR, 1)[0]

    def cumulant(self, log_ratio: float, z: NDArray[Any]) -> NDArray[Any]:
        """log E exp(z (T - t)), where T is group 1's events in all and t is what it had."""
        odds = self.offset + log_ratio
        rarer, step = special.expit(-np.abs(odds)), np.where(odds > 0, -1, 1) * z[:, None]
        centred = special.log1p(rarer * special.expm1(step)) - rarer * step
        return centred @ self.both + z * self.excess(log_ratio)


def estimate(strata: Strata) -> float:
    """The likeliest ratio. As for one pair of groups, it is 1 if neither had events."""
    had, most = strata.first.sum(), strata.both.sum()
    if had in (0, most):
        return 1.0 if not most else np.inf if had else 0.0
    return float(np.exp(strata.fitted()))


def upper(strata: Strata, tail: float) -> float:
    """The ratio at which group 1 would have as few events as it did with a chance of `tail`."""
    if (strata.first == strata.both).all():
        return np.inf
    # The chances near t are found where they are largest, and then tilted to any other ratio.
    start = strata.fitted(0 if strata.first.any() else 0.5)
    shares = strata.shares(start)
    sd = np.sqrt(strata.both @ (shares * (1 - shares)))
    reach = np.ceil(12 * sd + 40)
    points = 2 * reach + 1
    # Past these frequencies the characteristic function is below exp(-50).
    angles = 2 * np.pi / points * np.arange(1, min(reach, 2.5 * points / max(sd, 1)) + 1)
    waves = np.exp(strata.cumulant(start, 1j * angles))

    def too_high(rise: Floats) -> Any:
        step = -rise + 1j * angles
        sums = special.expm1(reach * step) / special.expm1(step)
        below = np.expm1(-reach * rise) / np.expm1(-rise) + 2 * (waves @ sums).real
        return np.log(below / points) - strata.cumulant(start, rise) <= np.log(tail)

    return float(np.exp(start + bisected(too_high, 0, _FAR, 1)[0]))
