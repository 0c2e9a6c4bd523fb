"""The result of assessing one study under a design.

frontend/explorers/assumptions/words.ts chooses the same findings.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np

from ..inputs.labels import as_frame
from ..numerics.arrays import Floats, flat
from ..stats.intervals.methods import Method, find_method
from ..stats.intervals.proportion import Interval
from ..stats.intervals.two_groups import side_of
from ..verdicts.questions import is_above_limit, is_below_limit
from ..verdicts.study_findings import on_goal
from ..wording import numbers
from ..wording.findings import Finding
from ..wording.marks import grade_margin_for_goal
from ..wording.results import Row, Verdict, extra
from ..wording.units import Unit, unit_for

if TYPE_CHECKING:
    import pandas as pd


_NOT_SHOWN_BY_SIDE = {
    "two-sided": "design_benchmark_not_shown",
    "upper": "design_not_below_benchmark",
    "lower": "design_not_above_benchmark",
}


class _Design(Protocol):
    """What a result asks of its design."""

    @property
    def _has_equal_tails(self) -> bool: ...
    def interval(self, x: float, n: float, *, alpha: float, side: str) -> Interval: ...
    def _two_sided_alpha(self, alpha: Floats, side: str) -> Floats: ...
    def _description(self) -> Finding: ...
    def _cautions(self, x: float, n: float, alpha: float, side: str) -> Iterator[Finding]: ...
    def _is_contradicted(self, x: float, n: float, alpha: float) -> bool: ...
    def _why_unattainable(self, p: Floats, goal: Floats, alpha: Floats) -> Finding | None: ...
    def _sample_size(self, p: Floats, goal: Floats, alpha: Floats) -> Floats: ...
    def _settings(self) -> dict[str, Any]: ...


@dataclass(frozen=True, repr=False)
class DesignAssessment(Verdict):
    """A study, judged with an allowance for its design. Print it for a summary.

    Attributes
    ----------
    x : int
        The number of events.
    n : int
        The number of trials.
    estimate : float
        The estimate of p. For an imperfect test it is corrected for the test's errors.
    lower : float
        The lower bound, which allows for the design.
    upper : float
        The upper bound, which allows for the design.
    rel_moe : float or None
        The observed relative margin of error, or None if the estimate is 0 or there is one bound.
    alpha : float
        One minus the confidence level.
    goal : float
        The relative margin of error that was asked for.
    method : str
        The method of the ordinary interval, which makes no allowance for the design.
    ordinary_lower : float
        The lower bound of the ordinary interval.
    ordinary_upper : float
        The upper bound of the ordinary interval.
    design : Clusters, Looks or ImperfectTest
        The design that was allowed for.
    limit : float or None
        The value that p was to be shown to be below, if one was given. See `finding`.
    benchmark : float or None
        The value that p was to be compared with, if one was given. See `finding`.
    per : int or None
        The unit in which rates are printed. The attributes are always fractions.
    side : str
        Which bounds were asked for.

    See Also
    --------
    Clusters.assess : The call that returns this. The other designs have it too.
    Assessment : The result for events in independent trials.
    """

    x: int
    n: int
    estimate: float
    lower: float
    upper: float
    rel_moe: float | None
    alpha: float
    goal: float
    method: str
    ordinary_lower: float
    ordinary_upper: float
    design: _Design
    limit: float | None = None
    benchmark: float | None = None
    per: int | None = extra()
    _own: Method | None = extra()
    side: str = "two-sided"

    @property
    def moe(self) -> float | None:
        """Half the width of the interval that allows for the design, or None for one bound."""
        return (self.upper - self.lower) / 2 if self.side == "two-sided" else None

    @property
    def finding(self) -> str | None:
        """What is shown of the limit or the benchmark: "below", "above" or "not shown".

        It is None if neither was given. Counts that contradict a test's accuracy show nothing.
        """
        asked = self.limit or self.benchmark
        if asked is None:
            return None
        if self._is_contradicted:
            return "not shown"
        if self.limit and self.side == "upper":
            return "below" if is_below_limit(self.upper, self.limit) else "not shown"
        found = side_of(asked, self.lower, self.upper).item()
        return "not shown" if self.limit and found == "above" else found

    @cached_property
    def _is_contradicted(self) -> bool:
        return self.design._is_contradicted(self.x, self.n, self.alpha)

    def _plan(self) -> list[Floats] | None:
        """The p, goal and alpha of a plan at the estimate, if there is a margin to plan for."""
        if self.rel_moe is None or self.estimate == 1:
            return None
        return flat(self.estimate, self.goal, self.alpha)

    @cached_property
    def _why_unattainable(self) -> Finding | None:
        plan = self._plan()
        return self.design._why_unattainable(*plan) if plan else None

    @cached_property
    def n_needed(self) -> int | None:
        """The `sample_size` for the goal if p were the estimate, or None if there is none."""
        plan = self._plan()
        if not plan or self._why_unattainable:
            return None
        size = self.design._sample_size(*plan).item()
        return int(size) if math.isfinite(size) else None

    def _title(self) -> str:
        return self._say([Finding("counts", x=self.x, size=self.n)])

    def _unit(self) -> Unit:
        if self.side == "lower":
            return unit_for(self.per, [self.estimate, self.ordinary_lower])
        return unit_for(self.per, [self.estimate, self.ordinary_upper, self.upper])

    def _rows(self) -> Iterator[Row]:
        unit = self._unit()
        yield Row("Estimate", unit.rate(self.estimate) + unit.odds(self.estimate))
        if self.rel_moe is not None and self.moe and self.estimate < 1:
            text = numbers.margin_text(self.rel_moe, self.goal)
            yield Row("Relative margin", text, grade_margin_for_goal(self.rel_moe, self.goal))
        if self.n_needed and self.finding is None:
            yield Row("Trials for the goal", f"about {numbers.roughly(self.n_needed)}")

    def _interval_findings(self) -> list[Finding]:
        # An upper bound of 1 is no measure of whether the lower bound is negligible.
        scale = self.estimate if self.side == "lower" else self.upper
        bounds = {"lower": numbers.shown_lower(self.lower, scale), "upper": self.upper}
        name = "design_interval" if self.side == "two-sided" else "design_bound"
        stated = Finding(name, estimate=self.estimate, alpha=self.alpha, side=self.side, **bounds)
        return [self.design._description(), stated]

    def _ordinary_finding(self) -> Finding:
        label = (self._own or find_method(self.method)).label
        bounds = {"lower": self.ordinary_lower, "upper": self.ordinary_upper}
        if self.side == "two-sided":
            return Finding("ordinary_interval", method=label, **bounds)
        return Finding("ordinary_bound", method=label, bound=bounds[self.side])

    def _cautions(self) -> Iterator[Finding]:
        level = self.design._two_sided_alpha(np.array([self.alpha]), self.side).item()
        return self.design._cautions(self.x, self.n, level, self.side)

    @cached_property
    def _on_limit(self) -> Finding | None:
        if self.limit is None:
            return None
        two_sided = self.side == "two-sided"
        basis = "two-sided interval" if two_sided else "one-sided bound"
        if self.finding == "below":
            return Finding("design_below_limit", limit=self.limit, basis=basis)
        if two_sided:
            lower, above = self.lower, "design_above_limit"
        else:
            lower = self.design.interval(self.x, self.n, alpha=self.alpha, side="lower").lower
            above = "design_bound_above_limit"
        if is_above_limit(lower, self.limit):
            return Finding(above, limit=self.limit, alpha=self.alpha, lower=lower)
        return Finding("design_limit_not_shown", limit=self.limit, basis=basis)

    def _offer_one_side(self) -> Iterator[Finding]:
        undecided = self._on_limit and self._on_limit.name == "design_limit_not_shown"
        if undecided and self.side == "two-sided" and self.design._has_equal_tails:
            yield Finding("one_side_offered")

    def _question_findings(self) -> Iterator[Finding]:
        if self._on_limit:
            yield self._on_limit
        elif self.benchmark is not None:
            shown = self.finding != "not shown"
            name = "design_differs" if shown else _NOT_SHOWN_BY_SIDE[self.side]
            yield Finding(name, side=self.finding, benchmark=self.benchmark)

    def _on_precision(self) -> Iterator[Finding]:
        if self.rel_moe is not None and self.estimate < 1:
            yield on_goal(self.rel_moe, self.goal)
        if self._why_unattainable:
            yield self._why_unattainable
        if self.estimate > 0.5 and self.side == "two-sided":
            yield Finding("above_one_half")

    def _findings(self) -> list[Finding]:
        if self._is_contradicted:
            return [Finding("test_contradicted")]
        answer = [*self._question_findings(), *self._offer_one_side()] or self._on_precision()
        return [*self._interval_findings(), self._ordinary_finding(), *answer, *self._cautions()]

    def _report_findings(self) -> list[Finding]:
        counts = Finding("there_were", x=self.x, size=self.n)
        if self._is_contradicted:
            return [counts, Finding("test_contradicted")]
        found = [*self._interval_findings(), *self._question_findings()]
        return [counts, *found, *self._cautions()]

    def _fields(self) -> dict[str, Any]:
        computed = ("moe", "n_needed", "finding", "verdict", "sentence")
        fields = super()._fields() | {"design": self.design._settings()}
        fields |= {name: getattr(self, name) for name in computed}
        fields["side"] = fields.pop("side")  # The newest column goes last.
        return fields

    def to_frame(self) -> pd.DataFrame:
        """Make a table of one row.

        Returns
        -------
        pandas.DataFrame
            A column for each figure, with the design as text.
        """
        return as_frame(self._fields() | {"design": repr(self.design)})

    def __repr__(self) -> str:
        return str(self)
