"""The calls `assess` and `assess_rate`, which check one study's counts and review them."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from ..inputs.arguments import Batch
from ..inputs.checks import number, show
from ..inputs.levels import takes_alpha
from ..numerics.arrays import flat
from ..numerics.progress import progress
from ..stats.intervals.margin import MarginInterval
from ..stats.intervals.methods import Method, MethodLike
from ..stats.planning.ceilings import require_ceiling_alpha
from ..wording.units import check_per
from .lots import LotSample, check_lot_size
from .questions import check_question
from .study_figures import review
from .study_results import Assessment, RateAssessment, StudyResult

_Result = TypeVar("_Result", bound=StudyResult)


def _none_if_nan(value: Any) -> Any:
    return None if isinstance(value, float) and math.isnan(value) else value


@progress()
def assessment_of(
    result: type[_Result],
    method: Method,
    x: float,
    size: float,
    alpha: float,
    goal: float,
    side: str = "two-sided",
    weighted: bool = False,
    **settings: Any,
) -> _Result:
    """An assessment with no checks, so that x may come from a rounded percentage."""
    kind = result._kind
    columns = review(kind, method, x, size, alpha, goal, side, weighted)
    row = {name: _none_if_nan(values.item()) for name, values in columns.items()}
    lower, upper = row.pop("rel_moe_lower"), row.pop("rel_moe_upper")
    row["rel_moe_interval"] = None
    if lower is not None:
        estimate = kind.rel_moe_interval(*flat(x, size, alpha))[0].item()
        row["rel_moe_interval"] = MarginInterval(estimate, lower, upper)
    if kind.whole and row["n_needed"]:
        row["n_needed"] = int(row["n_needed"])
    row |= {"method": kind.method_name(method), "alpha": alpha, "goal": goal, "side": side}
    return result(x, size, **row, **settings, _own=method.if_own())  # type: ignore[arg-type]


def _int_if_whole(value: float) -> float:
    return int(value) if value.is_integer() and value < 1e15 else value


def _check_and_assess(
    result: type[_Result],
    counts: dict[str, Any],
    method: MethodLike,
    alpha: float,
    rel_moe: float,
    side: str,
    per: float | None,
    fractional: bool,
    **question: float | None,
) -> _Result:
    kind = result._kind
    for name, value in counts.items():
        if np.ndim(value):
            raise ValueError(
                f"{name} must be a single number here, but got {show(value)}. For many studies, "
                f"give assess_table a DataFrame with the columns events and {kind.name}."
            )
    asked = check_question(kind, **question)
    alpha = number("alpha", alpha)
    if "limit" in asked:
        require_ceiling_alpha(np.array([alpha]))
    args = Batch(kind.rules(fractional), **counts)
    x, size = (args[name] for name in counts)

    return assessment_of(
        result,
        kind.method(method, fractional),
        _int_if_whole(x.item()),
        _int_if_whole(size.item()),
        alpha,
        number("rel_moe", rel_moe),
        side,
        kind.is_weighted(x, size).item(),
        per=check_per(per),
        **asked,
    )


@takes_alpha
def assess(
    x: float,
    n: float,
    *,
    method: MethodLike = "wilson",
    alpha: float = 0.05,
    rel_moe: float = 0.5,
    side: str = "two-sided",
    per: float | None = None,
    fractional: bool = False,
    limit: float | None = None,
    benchmark: float | None = None,
    lot_size: int | None = None,
) -> Assessment:
    """Review one study as the paper's section 8 does. `assess_table` does many at once.

    The bounds are those of `interval` for the same arguments, whatever the counts are.

    Parameters
    ----------
    x : int or float
        The number of events, from 0 to `n`.
    n : int or float
        The number of trials, from 1 to 1e12.
    method : str or callable, default: "wilson"
        The interval method: one of `METHODS`, an alias of one, or your own function
        ``f(x, n, alpha)`` that returns ``lower, upper``.
    alpha : float, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.
    rel_moe : float, default: 0.5
        The goal for the relative margin of error: half the interval's width, over the estimate.
    side : {"two-sided", "upper", "lower"}, default: "two-sided"
        Whether to give both bounds, or only the upper or the lower one. Choose before looking at
        the counts.
    per : int, optional
        The unit in which rates are printed: 100 is per cent, and 1 a plain proportion. By default
        they are proportions, or per 100,000 and up if those would be hard to read.
    fractional : bool, default: False
        Whether the counts may be weighted, and so need not be whole. Nothing is then promised about
        the coverage.
    limit : float, optional
        A value that p is to be shown to be below, by the exact one-sided upper bound.
    benchmark : float, optional
        A value that p is to be shown to be below or above, by the exact interval. Give this or
        `limit`, but not both.
    lot_size : int, optional
        The size of a finite lot, from which the trials were drawn without replacement. The `limit`
        is then judged by the hypergeometric test that `ceiling_plan` plans, for that lot alone.

    Returns
    -------
    Assessment
        The study's interval, grades and verdict. Print it for a summary.

    Raises
    ------
    ValueError
        If an argument is outside its range, or is an array.

    See Also
    --------
    interval : A confidence interval for a proportion.
    assess_rate : The review of events over an exposure.
    assess_table : The review of every row of a table.

    References
    ----------
    McGrath and Burke (2024), section 8.

    Examples
    --------
    >>> study = rc.assess(8, 21720, method="wald")
    >>> study.rel_moe_grade, study.coverage_grade, study.events_needed
    ('acceptable', 'unacceptable', 16)
    >>> round(rc.assess(0, 299).ceiling, 5)
    0.00997
    >>> rc.assess(0, 299, limit=0.01).finding, rc.assess(9, 299, benchmark=0.01).finding
    ('below', 'above')
    """
    counts = {"x": x, "n": n}
    study = _check_and_assess(
        Assessment,
        counts,
        method,
        alpha,
        rel_moe,
        side,
        per,
        fractional,
        limit=limit,
        benchmark=benchmark,
    )
    if lot_size is None:
        return study
    size = check_lot_size(lot_size, study.x, study.n, study.limit)
    most_events = LotSample(study.x, study.n, study.alpha, size).most_events
    return replace(study, lot_size=size, ceiling=most_events / size)


@takes_alpha
def assess_rate(
    x: float,
    exposure: float,
    *,
    method: str = "exact",
    alpha: float = 0.05,
    rel_moe: float = 0.5,
    side: str = "two-sided",
    per: float | None = None,
    fractional: bool = False,
    limit: float | None = None,
    benchmark: float | None = None,
) -> RateAssessment:
    """Review events over an exposure, as `assess` does events in trials.

    Parameters
    ----------
    x : int or float
        The number of events.
    exposure : float
        The amount of exposure in which the events happened, such as person-years or miles.
    method : {"exact", "mid-p", "score", "wald"}, default: "exact"
        The method of `rate_interval`, which gives the bounds.
    alpha : float, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.
    rel_moe : float, default: 0.5
        The goal for the relative margin of error: half the interval's width, over the estimate.
    side : {"two-sided", "upper", "lower"}, default: "two-sided"
        Whether to give both bounds, or only the upper or the lower one.
    per : int, optional
        The amount of exposure for which rates are printed, such as 1000. By default it is chosen to
        make them easy to read.
    fractional : bool, default: False
        Whether the counts may be weighted, and so need not be whole. Nothing is then promised about
        the coverage.
    limit : float, optional
        A value that the rate is to be shown to be below, by the exact one-sided upper bound.
    benchmark : float, optional
        A value that the rate is to be shown to be below or above, by the exact interval. Give this
        or `limit`, but not both.

    Returns
    -------
    RateAssessment
        The study's interval, grades and verdict. Print it for a summary.

    Raises
    ------
    ValueError
        If an argument is outside its range, or is an array.

    See Also
    --------
    rate_interval : A confidence interval for events over an exposure.
    assess : The review of one study, with a verdict.
    assess_table : The review of every row of a table.

    References
    ----------
    McGrath and Burke (2024), section 8, in the limit of infinitely many trials.

    Examples
    --------
    >>> study = rc.assess_rate(8, 2214, per=1000)
    >>> round(study.rel_moe, 2), study.events_needed
    (0.77, 18)
    """
    counts = {"x": x, "exposure": exposure}
    return _check_and_assess(
        RateAssessment,
        counts,
        method,
        alpha,
        rel_moe,
        side,
        per,
        fractional,
        limit=limit,
        benchmark=benchmark,
    )
