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
from ...numerics.search import bisect_threshold

# No log ratio is further than this from 0, for any allowed counts and exposures.
_LARGEST_LOG_RATIO = 250.0


class Strata(NamedTuple):
    """The strata that had events.

    `first` is the events in group 1, `both` is those in the two groups, and `offset` is log(n1 /
    n2).
    """

    first: Floats
    both: Floats
    offset: Floats

    @classmethod
    def of(cls, x1: Floats, n1: Floats, x2: Floats, n2: Floats) -> "Strata":
        i = x1 + x2 > 0
        return cls(x1[i], (x1 + x2)[i], np.log(n1[i] / n2[i]))

    def swap_groups(self) -> "Strata":
        return Strata(self.both - self.first, self.both, -self.offset)

    def shares(self, log_ratio: float) -> Floats:
        """In each stratum, the chance that an event falls in group 1."""
        return special.expit(self.offset + log_ratio)

    def excess(self, log_ratio: float) -> float:
        """Group 1's expected events less those it had, with no large terms to cancel."""
        odds = self.offset + log_ratio
        rarer = self.both * special.expit(-np.abs(odds))
        return np.where(odds > 0, self.both - self.first - rarer, rarer - self.first).sum()

    def fit_log_ratio(self, excess: float = 0) -> float:
        """The log ratio at which group 1's expected events exceed those it had by `excess`."""
        return bisect_threshold(
            lambda t: np.array([self.excess(t[0]) >= excess]),
            -_LARGEST_LOG_RATIO,
            _LARGEST_LOG_RATIO,
            1,
        )[0]

    def cumulant(self, log_ratio: float, z: NDArray[Any]) -> NDArray[Any]:
        """log E exp(z (T - t)), where T is group 1's events in all and t is what it had."""
        odds = self.offset + log_ratio
        rarer = special.expit(-np.abs(odds))
        step = np.where(odds > 0, -1, 1) * z[:, None]
        centred = special.log1p(rarer * special.expm1(step)) - rarer * step
        return centred @ self.both + z * self.excess(log_ratio)


def estimate(strata: Strata) -> float:
    """The likeliest ratio. As for one pair of groups, it is 1 if neither had events."""
    in_first = strata.first.sum()
    total = strata.both.sum()
    if total == 0:
        return 1.0
    if in_first == 0:
        return 0.0
    if in_first == total:
        return np.inf
    return float(np.exp(strata.fit_log_ratio()))


def upper(strata: Strata, tail: float) -> float:
    """The ratio at which group 1 would have as few events as it did with a chance of `tail`."""
    if (strata.first == strata.both).all():
        return np.inf
    # The chances of the counts near the observed one are found at the ratio that makes them
    # largest. Exponential tilting then gives them at any other ratio.
    start = strata.fit_log_ratio(0 if strata.first.any() else 0.5)
    shares = strata.shares(start)
    sd = np.sqrt(strata.both @ (shares * (1 - shares)))
    half_width = np.ceil(12 * sd + 40)
    points = 2 * half_width + 1
    # Past these frequencies the characteristic function is below exp(-50).
    frequencies = min(half_width, 2.5 * points / max(sd, 1))
    angles = 2 * np.pi / points * np.arange(1, frequencies + 1)
    characteristic = np.exp(strata.cumulant(start, 1j * angles))

    def too_high(rise: Floats) -> Any:
        step = -rise + 1j * angles
        sums = special.expm1(half_width * step) / special.expm1(step)
        below = np.expm1(-half_width * rise) / np.expm1(-rise) + 2 * (characteristic @ sums).real
        return np.log(below / points) - strata.cumulant(start, rise) <= np.log(tail)

    return float(np.exp(start + bisect_threshold(too_high, 0, _LARGEST_LOG_RATIO, 1)[0]))
