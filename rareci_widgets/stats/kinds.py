"""What events are counted out of: trials, or an exposure.

A kind is chosen once, where the counts come in. Whatever differs between the two is here, or in the
kind's phrases in wording/words.json. Arrays are flat, and `level` is a two-sided alpha.
frontend/stats/kinds.ts is the page's counterpart.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..inputs.checks import RULES, Rule
from ..inputs.counts import count_rules, exposure_rules
from ..numerics.arrays import LARGEST_WHOLE, Bools, Floats, Indices, flat
from ..wording.units import Unit, unit_for
from . import variation
from .intervals.formulas import clopper_pearson
from .intervals.margin import delta_interval
from .intervals.methods import Method, MethodLike
from .intervals.proportion import bounds_and_moe, exact_upper_bound, method_for, relative_margin
from .intervals.rates import POISSON_N, rate_method, rate_method_name
from .performance.exact import coverage_of, width_of
from .performance.ranges import coverage_range
from .planning.formula import size_of
from .planning.further import further_study
from .planning.stopping import events_for


@dataclass(frozen=True)
class Kind(ABC):
    # What the sizes are called, as an argument and as a column.
    name: str
    # What an axis calls events over size.
    quantity: str
    default_method: str
    # The largest possible rate: 1 for trials, and infinity for an exposure.
    highest: float
    # Whether a size is a whole number.
    whole: bool
    # What a rate may be, as a limit or a benchmark.
    rate_rule: Rule
    # Its phrases in words.json, and a report's headings for the events, size and estimate.
    words: str
    headings: tuple[str, str, str]
    # The rate that every row is judged against, if there is one.
    benchmark: float | None = None

    @abstractmethod
    def rules(self, fractional: bool) -> dict[str, Rule]:
        """What the events and the size may be, by the names of their arguments."""

    @abstractmethod
    def method(self, name: MethodLike | None, fractional: bool = False) -> Method:
        """The method with this name, or the default one."""

    @abstractmethod
    def method_name(self, method: Method) -> str:
        """What results call a method for this kind of count."""

    @abstractmethod
    def planned_size(
        self, method: Method, x: Floats, size: Floats, level: Floats, goal: float
    ) -> Floats:
        """The size that a plan for the goal would give at the estimate, or NaN if too large."""

    @abstractmethod
    def size_for_goal(
        self, method: Method, x: ArrayLike, size: ArrayLike, alpha: float, goal: float
    ) -> Floats:
        """The rows of `further_study`: the events that the goal takes, and three sizes."""

    @abstractmethod
    def _binomial_n(self, size: Floats) -> Floats:
        """The n of the binomial distribution that the events follow."""

    def unit(self, per: int | None, rates: ArrayLike) -> Unit:
        return unit_for(per, rates, share=self.highest == 1)

    def others(self, x: ArrayLike, size: ArrayLike) -> Floats:
        """How many trials were not events. For an exposure, it is a vast number."""
        x, size = flat(x, size)
        return self._binomial_n(size) - x

    def is_weighted(self, x: Floats, size: Floats) -> Bools:
        """Whether each study has weighted counts, which are not whole."""
        return (x % 1 > 0) | (self._binomial_n(size) % 1 > 0)

    def interval(
        self, method: Method, x: ArrayLike, size: ArrayLike, level: ArrayLike, side: str
    ) -> Floats:
        """Four rows: the clipped bounds, the margin and the relative margin."""
        x, size, level = flat(x, size, level)
        n = self._binomial_n(size)
        lower, upper, moe = bounds_and_moe(method, x, n, level, side=side)
        rows = np.array([np.clip(lower, 0, 1), np.clip(upper, 0, 1), moe]) / (size / n)
        if side == "lower":
            rows[1] = self.highest
        return np.array([*rows, relative_margin(moe, x, n)])

    def ceiling(self, x: ArrayLike, size: ArrayLike, alpha: float) -> Floats:
        """The exact one-sided upper bound: the rate at which P(X <= x) = alpha."""
        x, size = flat(x, size)
        n = self._binomial_n(size)
        return exact_upper_bound(x, n, alpha) / (size / n)

    def floor(self, x: ArrayLike, size: ArrayLike, alpha: float) -> Floats:
        """The exact one-sided lower bound: the rate at which P(X >= x) = alpha."""
        x, size = flat(x, size)
        n = self._binomial_n(size)
        if alpha <= 0.5:
            return clopper_pearson(x, n, np.full(len(x), 2 * alpha))[0] / (size / n)
        # That is where P(X <= x - 1) = 1 - alpha.
        bound = exact_upper_bound(np.maximum(x - 1, 0), n, 1 - alpha)
        return np.where(x > 0, bound, 0) / (size / n)

    def coverage(self, method: Method, x: Floats, size: Floats, level: Floats, side: str) -> Floats:
        """The coverage if the truth were the estimate."""
        n = self._binomial_n(size)
        return coverage_of(method, n, x / n, level, side=side)

    def coverage_range(
        self, method: Method, x: ArrayLike, size: ArrayLike, alpha: float, side: str
    ) -> Floats:
        """Two rows: the least and the greatest coverage, as the truth crosses the interval.

        For one bound, the truth crosses the two-sided interval that shares that bound.
        """
        x, size = flat(x, size)
        level = alpha if side == "two-sided" else 2 * alpha
        return coverage_range(method, x, self._binomial_n(size), level, side)

    def expected_rel_moe(self, method: Method, x: Floats, size: Floats, level: Floats) -> Floats:
        n = self._binomial_n(size)
        return width_of(method, n, x / n, level) / (2 * (x / n))

    def rel_moe_interval(self, x: Floats, size: Floats, level: Floats) -> Floats:
        return np.array(delta_interval(x, self._binomial_n(size), level))

    def variation(
        self, x: Floats, size: Floats, group: Indices | None = None
    ) -> variation.Variation:
        return variation.variation(x, size, self._binomial_n(size), group)

    def uneven_groups(self, x: Floats, size: Floats, group: Indices) -> Bools:
        return variation.uneven_groups(x, size, self._binomial_n(size), group)

    def centre(self, x: Floats, size: Floats) -> float:
        """The rate at the centre of a funnel plot: the benchmark, or else the pooled rate."""
        return self.benchmark or x.sum() / size.sum()

    def tail_chances(self, x: Floats, size: Floats, rate: float) -> Floats:
        n = self._binomial_n(size)
        return variation.tail_chances(x, n, rate * (size / n))

    def funnel_limits(self, size: Floats, rate: float, alpha: float) -> Floats:
        n = self._binomial_n(size)
        return np.array(variation.funnel_limits(n, rate * (size / n), alpha)) / (size / n)


class _Trials(Kind):
    def rules(self, fractional: bool) -> dict[str, Rule]:
        return count_rules(fractional)

    def method(self, name: MethodLike | None, fractional: bool = False) -> Method:
        return method_for(self.default_method if name is None else name, fractional)

    def method_name(self, method: Method) -> str:
        return method.name

    def planned_size(
        self, method: Method, x: Floats, size: Floats, level: Floats, goal: float
    ) -> Floats:
        needed = size_of(method, x / size, goal * (x / size), level)
        return np.where(needed > LARGEST_WHOLE, np.nan, needed)

    def size_for_goal(
        self, method: Method, x: ArrayLike, size: ArrayLike, alpha: float, goal: float
    ) -> Floats:
        return further_study(method, x, size, alpha, goal)

    def _binomial_n(self, size: Floats) -> Floats:
        return size


class _Exposure(Kind):
    def rules(self, fractional: bool) -> dict[str, Rule]:
        return exposure_rules(fractional, None)

    def method(self, name: MethodLike | None, fractional: bool = False) -> Method:
        return rate_method(self.default_method if name is None else name, fractional)

    def method_name(self, method: Method) -> str:
        return rate_method_name(method.name)

    def planned_size(
        self, method: Method, x: Floats, size: Floats, level: Floats, goal: float
    ) -> Floats:
        return events_for(method, *flat(goal, level[:1])) * size / x

    def size_for_goal(
        self, method: Method, x: ArrayLike, size: ArrayLike, alpha: float, goal: float
    ) -> Floats:
        events = events_for(method, *flat(goal, alpha))
        x, size, events = flat(x, size, events)
        lower, upper, *_ = self.interval(method, x, size, alpha, "two-sided")
        with np.errstate(divide="ignore"):
            return np.array([events, events * size / x, events / upper, events / lower])

    def _binomial_n(self, size: Floats) -> Floats:
        return np.full(len(size), POISSON_N)


TRIALS = _Trials(
    name="trials",
    quantity="Proportion",
    default_method="wilson",
    highest=1,
    whole=True,
    rate_rule=RULES["p"],
    words="trials",
    headings=("Events", "Trials", "Estimate"),
)
EXPOSURE = _Exposure(
    name="exposure",
    quantity="Rate",
    default_method="exact",
    highest=np.inf,
    whole=False,
    rate_rule=RULES["exposure"],
    words="exposure",
    headings=("Events", "Exposure", "Estimate"),
)
# An exposure that is measured in expected events.
EXPECTED = replace(
    EXPOSURE,
    quantity="Observed ÷ expected",
    words="expected",
    headings=("Observed", "Expected", "Ratio"),
    benchmark=1,
)
