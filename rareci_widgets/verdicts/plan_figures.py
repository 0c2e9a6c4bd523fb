"""The sizes and chances behind one plan."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ..inputs.checks import Rule, show
from ..numerics.arrays import LARGEST_WHOLE, flat
from ..stats.intervals.methods import Method
from ..stats.performance.exact import coverage_of
from ..stats.performance.ranges import least_coverage
from ..stats.planning.assured import assurance_of, assured_sample_size
from ..stats.planning.formula import sample_size
from ..stats.planning.maintained.sizes import MaintainedSampleSize, maintained_sample_size

RESPONSE = Rule("a fraction from 1e-6 to 1", lambda v: (v >= 1e-6) & (v <= 1), fraction=True)


def number_to_invite(n: int, response: float) -> int:
    """n / response, rounded up. frontend/wording/plan.ts has a copy."""
    # In doubles 21 / 0.7 is just over 30, so the fraction that was meant is recovered first.
    meant = Fraction(response).limit_denominator(10**6)
    if abs(meant - response) > 1e-15:
        meant = Fraction(response)
    invite = math.ceil(n / meant)
    if invite > LARGEST_WHOLE:
        raise ValueError(
            f"With response={show(response)}, {n:,} responses need more than 9e15 invitations, "
            "the most that can be counted exactly."
        )
    return invite


@dataclass(frozen=True)
class Scenario:
    """One set of checked assumptions. Each search runs when its size is first wanted.

    A search that fails gives its error in place of a size, since the others are still of use.
    """

    method: Method
    p: float
    rel_moe: float
    alpha: float
    assurance: float
    coverage_tol: float
    response: float

    @cached_property
    def formula(self) -> int:
        return sample_size(self.p, rel_moe=self.rel_moe, method=self.method, alpha=self.alpha)

    @cached_property
    def assured(self) -> int | ValueError:
        try:
            return assured_sample_size(
                self.p,
                rel_moe=self.rel_moe,
                assurance=self.assurance,
                method=self.method,
                alpha=self.alpha,
            )
        except ValueError as error:
            return error

    @cached_property
    def maintained(self) -> MaintainedSampleSize | ValueError:
        try:
            return maintained_sample_size(
                self.p,
                rel_moe=self.rel_moe,
                coverage_tol=self.coverage_tol,
                method=self.method,
                alpha=self.alpha,
            )
        except ValueError as error:
            return error

    def chance(self, n: int, p: float) -> float:
        """The chance that n trials meet the goal, if p is the true proportion."""
        chance = assurance_of(self.method, *flat(n, p, self.rel_moe, self.alpha)).item()
        return min(max(chance, 1e-15), 1 - 1e-15)  # Rounding must not make it a certainty.

    def coverage(self, n: int) -> float:
        return coverage_of(self.method, *flat(n, self.p, self.alpha)).item()

    def coverage_nearby(self, n: int) -> float:
        """The least coverage found as the rarer outcome's proportion moves by up to 20%."""
        method = self.method if self.p <= 0.5 else self.method.swap_outcomes()
        rarer = min(self.p, 1 - self.p)
        return least_coverage(method, n, self.alpha, 0.8 * rarer, 1.2 * rarer)
