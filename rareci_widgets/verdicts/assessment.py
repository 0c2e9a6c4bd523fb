"""The review of a finished study, after the paper's section 8."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..inputs.arguments import Batch
from ..inputs.checks import number
from ..inputs.counts import count_rules
from ..inputs.levels import takes_alpha
from ..numerics.arrays import flat
from ..stats.intervals.margin import MarginInterval, delta_interval
from ..stats.intervals.methods import METHODS, Method
from ..stats.intervals.proportion import method_for
from ..stats.performance.ranges import coverage_range
from ..stats.planning.further import further_study
from . import display, wording
from .figures import review
from .units import checked_per


@dataclass(frozen=True, repr=False)
class Assessment:
    """A study, judged on its coverage and its relative margin. Print it for a summary.

    What is undefined is None: the margins when x = 0 or there is one bound, everything computed
    at the estimate when x is 0 or n, and coverage for weighted counts. The three grades are those
    of the paper's Table 5. What is printed follows `goal` and `alpha` instead.

    Attributes:
        x: The number of events.
        n: The number of trials.
        method: The method that gave `lower` and `upper`.
        alpha: One minus the confidence level.
        goal: The relative margin that was asked for.
        estimate: x / n.
        lower: The lower bound.
        upper: The upper bound.
        moe: The margin of error.
        rel_moe: The realised relative margin.
        rel_moe_interval: Appendix D's interval for the Wald relative margin.
        rel_moe_grade: The grade of `rel_moe`.
        coverage: The coverage if p were the estimate.
        coverage_grade: Its grade.
        expected_rel_moe: The expected relative margin if p were the estimate.
        expected_rel_moe_grade: Its grade.
        n_needed: The `sample_size` for the goal, if p were the estimate. For Clopper-Pearson
            that keeps each bound within the goal, which asks more than `rel_moe` does.
        side: Which bounds were asked for.
        ceiling: The exact one-sided upper bound, whatever the method and the side.
        per: The unit in which rates are printed. The attributes are always fractions.
    """

    x: float
    n: float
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
    n_needed: int | None
    side: str = "two-sided"
    ceiling: float | None = None
    per: int | None = field(default=None, compare=False)

    @cached_property
    def coverage_range(self) -> tuple[float, float] | None:
        """The least and the greatest coverage, as p crosses the interval.

        For one bound, p crosses the two-sided interval that shares it.
        """
        if self.coverage is None:
            return None
        alpha = self.alpha if self.side == "two-sided" else 2 * self.alpha
        extremes = coverage_range(METHODS[self.method], self.x, self.n, alpha, self.side)
        return float(extremes[0, 0]), float(extremes[1, 0])

    @cached_property
    def events_needed(self) -> int | None:
        """The fewest events that would meet the goal at this rate, if it is at most one half."""
        if self.rel_moe is None or self.estimate > 0.5:
            return None
        plan = further_study(METHODS[self.method], self.x, self.n, self.alpha, self.goal)
        return int(plan[0, 0])

    @property
    def verdict(self) -> str:
        """The findings in plain words."""
        return wording.verdict_on(self)

    def __repr__(self) -> str:
        return display.as_text(self)

    def _repr_html_(self) -> str:
        return display.as_html(self)


def assessment_of(
    method: Method,
    x: float,
    n: float,
    alpha: float,
    goal: float,
    side: str = "two-sided",
    per: int | None = None,
    weighted: bool = False,
) -> Assessment:
    """An assessment with no checks, so that x may come from a rounded percentage."""
    columns = review(method, x, n, alpha, goal, side, weighted)
    row = {name: values.tolist()[0] for name, values in columns.items()}
    row = {k: None if isinstance(v, float) and np.isnan(v) else v for k, v in row.items()}
    lower, upper = row.pop("rel_moe_lower"), row.pop("rel_moe_upper")
    row["rel_moe_interval"] = None
    if lower is not None:
        estimate = float(delta_interval(*flat(x, n, alpha))[0][0])
        row["rel_moe_interval"] = MarginInterval(estimate, lower, upper)
    row["n_needed"] = row["n_needed"] and int(row["n_needed"])
    return Assessment(x, n, method.name, alpha, goal, **row, side=side, per=per)


@takes_alpha
def assess(
    x: float,
    n: float,
    *,
    method: str = "wilson",
    alpha: float = 0.05,
    rel_moe: float = 0.5,
    side: str = "two-sided",
    per: float | None = None,
    fractional: bool = False,
) -> Assessment:
    """Review one study as the paper's section 8 does. `assess_table` does many at once.

    The bounds are those of `interval` for the same arguments, whatever the counts are.

    Args:
        x: The number of events.
        n: The number of trials.
        method: One of `METHODS`, or an alias of one.
        alpha: One minus the confidence level.
        rel_moe: The goal for the relative margin.
        side: "two-sided", "upper" or "lower". Choose it before looking at the counts.
        per: Print rates per so many trials: 100 is per cent, and 1 a plain proportion. By default
            they are proportions, or per 100,000 and up if those would be hard to read.
        fractional: Whether x and n may be weighted counts, as in `interval`.

    Example:
        >>> study = rc.assess(8, 21720, method="wald")
        >>> study.rel_moe_grade, study.coverage_grade, study.events_needed
        ('acceptable', 'unacceptable', 16)
        >>> round(rc.assess(0, 299).ceiling, 5)
        0.00997
    """
    rules = count_rules(fractional)
    counts = Batch(rules, x=number("x", x, rules["x"]), n=number("n", n, rules["n"]))
    events, trials = (
        int(v) if v.is_integer() else v for v in map(float, (*counts["x"], *counts["n"]))
    )
    chosen, alpha, goal = (
        method_for(method, fractional),
        number("alpha", alpha),
        number("rel_moe", rel_moe),
    )
    weighted = bool(events % 1 or trials % 1)
    return assessment_of(chosen, events, trials, alpha, goal, side, checked_per(per), weighted)
