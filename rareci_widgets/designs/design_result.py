"""The result of assessing one study under a design.

frontend/explorers/assumptions/words.ts chooses the same findings.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Protocol

from ..inputs.labels import as_frame
from ..numerics.arrays import Floats, flat
from ..stats.intervals.methods import Method, find_method
from ..stats.intervals.two_groups import side_of
from ..verdicts.questions import is_above_limit
from ..verdicts.study_findings import on_goal
from ..wording import numbers
from ..wording.findings import Finding
from ..wording.marks import grade_margin_for_goal
from ..wording.results import Row, Verdict, extra
from ..wording.units import Unit, unit_for

if TYPE_CHECKING:
    import pandas as pd


class _Design(Protocol):
    """What a result asks of its design."""

    def _description(self) -> Finding: ...
    def _cautions(self, x: float, n: float, alpha: float) -> Iterator[Finding]: ...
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
        The observed relative margin of error, or None if the estimate is 0.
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

    @property
    def moe(self) -> float:
        """The margin of error: half the width of the interval that allows for the design."""
        return (self.upper - self.lower) / 2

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
        found = side_of(asked, self.lower, self.upper).item()
        return "not shown" if self.limit and found == "above" else found

    @cached_property
    def _is_contradicted(self) -> bool:
        return self.design._is_contradicted(self.x, self.n, self.alpha)

    def _plan(self) -> list[Floats] | None:
        """The p, goal and alpha of a plan at the estimate, or None if that is 0 or 1."""
        return flat(self.estimate, self.goal, self.alpha) if 0 < self.estimate < 1 else None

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
        bounds = {"lower": numbers.shown_lower(self.lower, self.upper), "upper": self.upper}
        stated = Finding("design_interval", estimate=self.estimate, alpha=self.alpha, **bounds)
        return [self.design._description(), stated]

    def _on_limit(self, limit: float) -> Iterator[Finding]:
        if self.finding == "below":
            yield Finding("design_below_limit", limit=limit)
        elif is_above_limit(self.lower, limit):
            yield Finding("design_above_limit", limit=limit)
        else:
            yield Finding("design_limit_not_shown", limit=limit)

    def _question_findings(self) -> Iterator[Finding]:
        if self.limit is not None:
            yield from self._on_limit(self.limit)
        elif self.benchmark is not None:
            shown = self.finding != "not shown"
            name = "design_differs" if shown else "design_benchmark_not_shown"
            yield Finding(name, side=self.finding, benchmark=self.benchmark)

    def _on_precision(self) -> Iterator[Finding]:
        if self.rel_moe is not None and self.estimate < 1:
            yield on_goal(self.rel_moe, self.goal)
        if self._why_unattainable:
            yield self._why_unattainable
        if self.estimate > 0.5:
            yield Finding("above_one_half")

    def _findings(self) -> list[Finding]:
        if self._is_contradicted:
            return [Finding("test_contradicted")]
        cautions = self.design._cautions(self.x, self.n, self.alpha)
        ordinary = {"lower": self.ordinary_lower, "upper": self.ordinary_upper}
        label = (self._own or find_method(self.method)).label
        beside = Finding("ordinary_interval", method=label, **ordinary)
        answer = list(self._question_findings()) or self._on_precision()
        return [*self._interval_findings(), beside, *answer, *cautions]

    def _report_findings(self) -> list[Finding]:
        counts = Finding("there_were", x=self.x, size=self.n)
        if self._is_contradicted:
            return [counts, Finding("test_contradicted")]
        found = [*self._interval_findings(), *self._question_findings()]
        return [counts, *found, *self.design._cautions(self.x, self.n, self.alpha)]

    def _fields(self) -> dict[str, Any]:
        computed = ("moe", "n_needed", "finding", "verdict", "sentence")
        fields = super()._fields() | {"design": self.design._settings()}
        return fields | {name: getattr(self, name) for name in computed}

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
