"""The figures of one finished study, whatever its kind of count."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

from ..stats.intervals.margin import MarginInterval
from ..stats.intervals.methods import Method
from ..stats.intervals.two_groups import side_of
from ..stats.kinds import Kind
from .lots import LotSample
from .questions import is_above_limit, is_below_limit


@dataclass(frozen=True, repr=False)
class Study:
    """The fields that `Assessment` documents. A subclass puts its counts before them."""

    _kind: ClassVar[Kind]

    method: str
    alpha: float
    goal: float
    estimate: float
    lower: float
    upper: float
    moe: float | None
    rel_moe: float | None
    rel_moe_interval: MarginInterval | None
    rel_moe_grade: str | None
    coverage: float | None
    coverage_grade: str | None
    expected_rel_moe: float | None
    expected_rel_moe_grade: str | None
    n_needed: float | None
    side: str = "two-sided"
    ceiling: float | None = None
    per: int | None = field(default=None, compare=False)
    limit: float | None = None
    benchmark: float | None = None
    _own: Method | None = field(default=None, compare=False)

    @property
    def _counts(self) -> tuple[float, float]:
        """The events, and what they are out of."""
        raise NotImplementedError

    @property
    def _lot(self) -> LotSample | None:
        """The sample, if it was drawn from a finite lot."""
        return None

    @property
    def _method(self) -> Method:
        return self._own or self._kind.method(self.method)

    @cached_property
    def _others(self) -> float:
        """How many trials were not events."""
        return self._kind.others(*self._counts).item()

    @cached_property
    def _further_study(self) -> list[float]:
        """The events and the three sizes that the goal would take, as in `further_study`."""
        plan = self._kind.size_for_goal(self._method, *self._counts, self.alpha, self.goal)
        return plan[:, 0].tolist()

    def _exact_bounds(self, side: str) -> list[float]:
        level = self.alpha if side == "two-sided" else 2 * self.alpha
        found = self._kind.interval(self._kind.method("exact"), *self._counts, level, side)
        return found[:2, 0].tolist()

    @cached_property
    def floor(self) -> float:
        """The exact one-sided lower bound, whatever the method and the side."""
        if self._lot:
            return self._lot.fewest_events / self._lot.size
        return self._kind.floor(*self._counts, self.alpha).item()

    @cached_property
    def finding(self) -> str | None:
        """What is shown of the limit or the benchmark: "below", "above" or "not shown".

        A limit is judged by `ceiling`, and a benchmark by the exact interval with the same side.
        With neither, this is None. A limit gives "below" or "not shown", even where the verdict
        says that the truth is shown to be above it.
        """
        if self.limit is not None and self._lot:
            return "below" if self._lot.is_below(self.limit) else "not shown"
        if self.limit is not None and self.ceiling is not None:
            return "below" if is_below_limit(self.ceiling, self.limit) else "not shown"
        if self.benchmark is not None:
            return side_of(self.benchmark, *self._exact_bounds(self.side)).item()
        return None

    @property
    def _is_above_limit(self) -> bool:
        return self.limit is not None and bool(is_above_limit(self.floor, self.limit))

    @cached_property
    def coverage_range(self) -> tuple[float, float] | None:
        """The least and the greatest coverage, as the truth crosses the interval.

        For one bound, it crosses the two-sided interval that shares that bound.
        """
        if self.coverage is None:
            return None
        least, most = self._kind.coverage_range(self._method, *self._counts, self.alpha, self.side)
        return least.item(), most.item()

    @property
    def events_needed(self) -> int | None:
        """The fewest events that would meet the goal at this rate, if that is at most a half.

        Your own function meets the goal at this count and not at one fewer. It is None if no such
        count was found.
        """
        if self.rel_moe is None or self._counts[0] > self._others:
            return None
        events = self._further_study[0]
        return None if math.isnan(events) else int(events)
