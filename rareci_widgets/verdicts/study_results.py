"""`Assessment` and `RateAssessment`: one study's review, after the paper's section 8."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..inputs.labels import as_frame
from ..stats.intervals.proportion import one_sided_caution
from ..stats.kinds import EXPOSURE, TRIALS
from ..stats.planning.exposures import exposure_for_margin
from ..wording import numbers
from ..wording.findings import Finding
from ..wording.marks import grade_coverage_for_level, grade_margin_for_goal
from ..wording.results import Row, Verdict
from ..wording.units import Unit
from .lots import LotSample
from .study import Study
from .study_findings import findings_for_report, findings_of

if TYPE_CHECKING:
    import pandas as pd


class StudyResult(Study, Verdict):
    """A study's figures, with the rows and the findings that report them."""

    def _title(self) -> str:
        x, size = self._counts
        return self._say([Finding("counts", x=x, size=size)])

    def _unit(self) -> Unit:
        upper = self.upper if self.upper < self._kind.highest else 0
        return self._kind.unit(self.per, [self.estimate, self.lower, upper, self.ceiling or 0])

    def _rows(self) -> Iterator[Row]:
        unit = self._unit()
        level = numbers.level_text(self.alpha)
        alpha = self.alpha
        name = f"{level} {self._method.label}"
        yield Row("Estimate", unit.rate(self.estimate) + unit.odds(self.estimate))
        if self.side == "two-sided":
            yield Row(f"{name} interval", unit.span(self.lower, self.upper))
        else:
            yield Row(f"{name} {self.side} bound", unit.rate(getattr(self, self.side)))
            if self._own:
                yield one_sided_caution(alpha)
        if self.ceiling is not None and (self.estimate == 0 or self.side == "upper" or self.limit):
            yield Row(f"Exact one-sided {level} ceiling", unit.rate(self.ceiling))
        if self._others == 0 or self.side == "lower":
            yield Row(f"Exact one-sided {level} floor", unit.rate(self.floor))
        if self.rel_moe is not None and self._others:
            text = numbers.margin_text(self.rel_moe, self.goal)
            yield Row("Relative margin", text, grade_margin_for_goal(self.rel_moe, self.goal))
        if self.method == "wald" and (margin_interval := self.rel_moe_interval):
            text = " to ".join(
                map(numbers.significant, (margin_interval.lower, margin_interval.upper))
            )
            yield Row("Its own interval (Appendix D)", text)
        if self.coverage is not None and (extremes := self.coverage_range):
            yield Row("Coverage at the estimate", numbers.coverage_text(self.coverage, alpha))
            text = numbers.coverage_span(*extremes, alpha)
            yield Row(
                self._say([Finding("plausible")]), text, grade_coverage_for_level(*extremes, alpha)
            )

    def _findings(self) -> list[Finding]:
        return findings_of(self)

    def _report_findings(self) -> list[Finding]:
        return findings_for_report(self)

    def _footnote(self) -> list[Finding]:
        if self._lot:
            return [Finding("lot_assumed", method=self._method.label)]
        return [Finding("assumption")]

    def _fields(self) -> dict[str, Any]:
        margin_interval = self.rel_moe_interval
        return super()._fields() | {
            "rel_moe_interval": margin_interval.to_dict() if margin_interval else None,
            "coverage_range": self.coverage_range,
            "events_needed": self.events_needed,
            "floor": self.floor,
            "finding": self.finding,
            "verdict": self.verdict,
            "sentence": self.sentence,
        }

    def to_frame(self) -> "pd.DataFrame":
        """Make a table of one row.

        Returns
        -------
        pandas.DataFrame
            A column for each figure, and two for each range.
        """
        row = self._fields()
        margin_interval = row.pop("rel_moe_interval") or {}
        row |= {f"rel_moe_{end}": margin_interval.get(end, math.nan) for end in ("lower", "upper")}
        extremes = row.pop("coverage_range") or (math.nan, math.nan)
        row["coverage_least"], row["coverage_most"] = extremes
        if "lot_size" in row:
            row["lot_size"] = row.pop("lot_size")  # The newest column goes last.
        return as_frame(row)

    def __repr__(self) -> str:
        return str(self)


@dataclass(frozen=True, repr=False)
class _InTrials:
    x: float
    n: float


@dataclass(frozen=True, repr=False)
class _InExposure:
    x: float
    exposure: float


@dataclass(frozen=True, repr=False)
class Assessment(StudyResult, _InTrials):
    """A study, judged on its coverage and its relative margin. Print it for a summary.

    What is undefined is None: the margins when x = 0 or there is one bound, everything computed at
    the estimate when x is 0 or n, and coverage for weighted counts. The three grades are those of
    the paper's Table 5. What is printed follows `goal` and `alpha` instead.

    Attributes
    ----------
    x : float
        The number of events.
    n : float
        The number of trials.
    method : str
        The method that gave `lower` and `upper`.
    alpha : float
        One minus the confidence level.
    goal : float
        The relative margin of error that was asked for.
    estimate : float
        The observed proportion, ``x / n``.
    lower : float
        The lower bound.
    upper : float
        The upper bound.
    moe : float or None
        The margin of error: half the interval's width, before clipping.
    rel_moe : float or None
        The observed relative margin of error, ``moe / estimate``.
    rel_moe_interval : MarginInterval or None
        Appendix D's interval for the Wald relative margin.
    rel_moe_grade : str or None
        The grade of `rel_moe`.
    coverage : float or None
        The coverage if p were the estimate.
    coverage_grade : str or None
        The grade of `coverage`.
    expected_rel_moe : float or None
        The expected relative margin if p were the estimate.
    expected_rel_moe_grade : str or None
        The grade of `expected_rel_moe`.
    n_needed : int or None
        The `sample_size` for the goal, if p were the estimate. For Clopper-Pearson that keeps each
        bound within the goal, which asks more than `rel_moe` does.
    side : str
        Which bounds were asked for.
    ceiling : float or None
        The exact one-sided upper bound, whatever the method and the side.
    per : int or None
        The unit in which rates are printed. The attributes are always fractions.
    limit : float or None
        The value that p was to be shown to be below, if one was given. See `finding`.
    benchmark : float or None
        The value that p was to be compared with, if one was given. See `finding`.
    lot_size : int or None
        The size of the lot that the trials were drawn from, if one was given. Then `ceiling` and
        `floor` are hypergeometric bounds on the proportion in that lot.

    See Also
    --------
    assess : The review of one study, with a verdict.
    RateAssessment : The result for events over an exposure.
    """

    _kind, _kind_name = TRIALS, TRIALS.name

    lot_size: int | None = None

    @cached_property
    def _lot(self) -> LotSample | None:
        return LotSample(self.x, self.n, self.alpha, self.lot_size) if self.lot_size else None

    def _fields(self) -> dict[str, Any]:
        fields = super()._fields()
        if self.lot_size is None:
            del fields["lot_size"]
        return fields

    @property
    def _counts(self) -> tuple[float, float]:
        return self.x, self.n


@dataclass(frozen=True, repr=False)
class RateAssessment(StudyResult, _InExposure):
    """A study of events over an exposure, judged on its coverage and its relative margin.

    Print it for a summary. What is undefined is None, as in `Assessment`.

    Attributes
    ----------
    x : float
        The number of events.
    exposure : float
        The amount of exposure in which the events happened, such as person-years or miles.
    method : str
        The method that gave `lower` and `upper`.
    alpha : float
        One minus the confidence level.
    goal : float
        The relative margin of error that was asked for.
    estimate : float
        The observed rate, ``x / exposure``.
    lower : float
        The lower bound.
    upper : float
        The upper bound.
    moe : float or None
        The margin of error: half the interval's width, before clipping.
    rel_moe : float or None
        The observed relative margin of error, ``moe / estimate``.
    rel_moe_interval : MarginInterval or None
        Appendix D's interval for the Wald relative margin.
    rel_moe_grade : str or None
        The grade of `rel_moe`.
    coverage : float or None
        The coverage if the true rate were the estimate.
    coverage_grade : str or None
        The grade of `coverage`.
    expected_rel_moe : float or None
        The expected relative margin if the true rate were the estimate.
    expected_rel_moe_grade : str or None
        The grade of `expected_rel_moe`.
    n_needed : float or None
        The exposure that the goal would take, if the true rate were the estimate.
    side : str
        Which bounds were asked for.
    ceiling : float or None
        The exact one-sided upper bound, whatever the method and the side.
    per : int or None
        The amount of exposure for which rates are printed. The attributes are always for one unit.
    limit : float or None
        The value that the rate was to be shown to be below, if one was given.
    benchmark : float or None
        The value that the rate was to be compared with, if one was given.

    See Also
    --------
    assess_rate : The review of events over an exposure.
    Assessment : The result for events in independent trials.
    """

    _kind, _kind_name = EXPOSURE, EXPOSURE.name

    @property
    def _counts(self) -> tuple[float, float]:
        return self.x, self.exposure

    def _fields(self) -> dict[str, Any]:
        plan: dict[str, Any] = {"rel_moe": self.goal, "method": self.method, "alpha": self.alpha}
        for_margin = exposure_for_margin(self.estimate, **plan) if self.x else None
        for_ceiling = self.exposure * (self.ceiling or 0) / self.limit if self.limit else None
        sizes = {"exposure_for_margin": for_margin, "exposure_for_ceiling": for_ceiling}
        return super()._fields() | sizes
