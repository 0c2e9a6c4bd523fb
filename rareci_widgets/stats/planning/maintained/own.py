"""Sizes that meet both criteria, for a user's own method. They are tried, and nothing is proved."""

from dataclasses import dataclass

import numpy as np

from ....numerics.arrays import LARGEST_WHOLE, ROUNDING, Bools, Floats, flat
from ....numerics.progress import progress
from ....numerics.scans import first_pass, last_failure
from ...intervals.methods import Method
from ...performance.exact import performance_of
from ...performance.own_jumps import placing
from ..formula import size_for_expected_margin
from ..own import never_met, sizes_to_try, spread

# A search spans at most this many expected events, and fewer where each sum is long.
_MOST_EVENTS = 2500
_LEAST_EVENTS = 256
_EVENTS_PER_SCAN = 64


@dataclass
class Search:
    """The tolerances, of which `needed` methods must meet both, and how many n have been tried."""

    methods: list[Method]
    needed: int
    p: float
    alpha: float
    coverage_tol: float
    rel_moe: float
    tried: int = 0

    def __str__(self) -> str:
        return (
            f"p={self.p:g}, alpha={self.alpha:g}, coverage_tol={self.coverage_tol:g} and "
            f"rel_moe={self.rel_moe:g}"
        )

    def _passes(self, n: Floats) -> Bools:
        self.tried += len(n)
        passing = np.zeros(len(n))
        for method in self.methods:
            found = performance_of(method, n, self.p, self.alpha)
            covered = np.abs(found["coverage"] - (1 - self.alpha)) <= self.coverage_tol + ROUNDING
            passing += covered & (found["expected_rel_moe"] <= self.rel_moe * (1 + ROUNDING))
        return passing >= self.needed

    def _sizes(self, low: float, high: float) -> Floats:
        tests = (placing(method, self.p, self.alpha) for method in self.methods)
        return np.unique(np.concatenate([sizes_to_try(t, self.p, low, high) for t in tests]))

    def _trials(self, events: float) -> float:
        """The trials in which this many of the rarer outcome are expected."""
        return float(np.ceil(events / min(self.p, 1 - self.p)))

    def _span(self) -> tuple[float, float]:
        """An n at which the margin comes to be met, and the largest n that is affordable."""
        goal = flat(self.p, self.rel_moe * self.p, self.alpha)
        sizes = [size_for_expected_margin(method, *goal).item() for method in self.methods]
        i = np.argsort(sizes)[self.needed - 1]
        if sizes[i] > LARGEST_WHOLE:
            raise never_met(self.methods[i], f"meet rel_moe={self.rel_moe:g} at p={self.p:g}")
        sd = np.sqrt(sizes[i] * self.p * (1 - self.p))
        events = np.clip(20 * _MOST_EVENTS / sd, 8, _MOST_EVENTS)
        return sizes[i], min(sizes[i] + self._trials(events), LARGEST_WHOLE)

    @progress()
    def first(self) -> int:
        """The first n that was found to pass."""
        low, top = self._span()
        # A spread of sizes shows whether a search of every jump has any hope.
        known = first_pass(self._passes, np.union1d(spread(1, low), spread(low, top)))
        end = known or min(low + self._trials(_EVENTS_PER_SCAN), top)
        events = 4
        while low < end:
            high = min(low + self._trials(events), end)
            if found := first_pass(self._passes, self._sizes(low, high)):
                return int(found)
            low, events = high, min(2 * events, _EVENTS_PER_SCAN)
        if known is None:
            raise ValueError(
                f"None of the {self.tried:,} sizes that were tried, up to {top:,.0f}, meets "
                f"{self}. Use a larger coverage_tol, or look at the methods' coverage."
            )
        return int(known)

    @progress()
    def maintained(self) -> tuple[int, int]:
        """The n after the last one that was found to fail, and the largest n that was tried."""
        low, top = self._span()
        latest = (low + top) / 2
        n = last_failure(self._passes, spread(low, top)) + 1
        # The jumps shrink as n grows, so they are followed only to well beyond the last failure.
        start = n
        while n <= latest and start < min(max(4 * n, self._trials(_LEAST_EVENTS)), top):
            end = min(start + self._trials(_EVENTS_PER_SCAN), top)
            failure = last_failure(self._passes, self._sizes(start, end))
            n = failure + 1 if failure >= start else n
            start = end
        if n > latest:
            raise ValueError(
                f"With {self}, the method {self.methods[0].label!r} is still outside a tolerance "
                f"at n = {n - 1:,.0f}, near the end of what was tried. Use a larger coverage_tol, "
                "or look at the method's coverage."
            )
        return int(n), int(top)
