"""The figures by which section 8 reviews a study, for many studies at once."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..numerics.arrays import LARGEST_WHOLE, Bools, Floats, flat
from ..stats.intervals.margin import delta_interval
from ..stats.intervals.methods import Method
from ..stats.intervals.proportion import bounds_and_moe, ceiling_of, relative, two_sided_alpha
from ..stats.intervals.rates import MANY, mean_bounds
from ..stats.performance.exact import coverage_of, width_of
from ..stats.planning.formula import size_of
from ..stats.planning.stopping import events_for
from .grades import COVERAGE_TOLERANCES, REL_MOE_TOLERANCES, grade


def _where(defined: Bools, values: Floats) -> Floats:
    column = np.full(len(defined), np.nan)
    column[defined] = values
    return column


def _graded(distance: Floats, limits: tuple[float, ...]) -> NDArray[np.object_]:
    return np.where(np.isnan(distance), np.array(None), grade(distance, limits))


def review(
    method: Method,
    x: ArrayLike,
    n: ArrayLike,
    alpha: float,
    goal: float,
    side: str = "two-sided",
    weighted: bool = False,
) -> dict[str, Any]:
    """Section 8's figures for each study. What is undefined is NaN, or None for a grade."""
    x, n, level = flat(x, n, alpha)
    level = two_sided_alpha(method, level, side)
    lower, upper, moe = bounds_and_moe(method, x, n, level, side=side)
    p = x / n
    # One bound has no margin, and weighted counts are not binomial, so they have no exact coverage.
    measured = (x > 0) & (side == "two-sided")
    planned = measured & (x < n)
    covered = (x > 0) & (x < n) & (not weighted)
    both = planned & covered

    rel_moe = _where(measured, relative(moe, x, n)[measured])
    _, margin_lower, margin_upper = delta_interval(x[planned], n[planned], level[planned])
    coverage = coverage_of(method, n[covered], p[covered], level[covered], side=side)
    coverage = _where(covered, coverage)
    expected = _where(both, width_of(method, n[both], p[both], level[both]) / (2 * p[both]))
    needed = size_of(method, p[planned], goal * p[planned], level[planned])
    return {
        "estimate": p,
        "lower": np.clip(lower, 0, 1),
        "upper": np.clip(upper, 0, 1),
        "moe": _where(measured, moe[measured]),
        "rel_moe": rel_moe,
        "rel_moe_lower": _where(planned, margin_lower),
        "rel_moe_upper": _where(planned, margin_upper),
        "rel_moe_grade": _graded(rel_moe, REL_MOE_TOLERANCES),
        "coverage": coverage,
        "coverage_grade": _graded(np.abs(coverage - (1 - alpha)), COVERAGE_TOLERANCES),
        "expected_rel_moe": expected,
        "expected_rel_moe_grade": _graded(expected, REL_MOE_TOLERANCES),
        "n_needed": _where(planned, np.where(needed > LARGEST_WHOLE, np.nan, needed)),
        "ceiling": ceiling_of(x, n, alpha),
    }


def review_rates(
    method: Method,
    x: ArrayLike,
    exposure: ArrayLike,
    alpha: float,
    goal: float,
    side: str = "two-sided",
    weighted: bool = False,
) -> dict[str, Any]:
    """The same for events over exposure. `n_needed` is an exposure too."""
    x, exposure, level = flat(x, exposure, alpha)
    level, n, p = two_sided_alpha(method, level, side), np.full(len(x), MANY), x / MANY
    lower, upper = mean_bounds(method, x, level, side)
    measured, covered = (x > 0) & (side == "two-sided"), (x > 0) & (not weighted)
    both = measured & covered

    moe = _where(measured, (upper - lower)[measured] / 2)
    _, margin_lower, margin_upper = delta_interval(x[measured], n[measured], level[measured])
    coverage = coverage_of(method, n[covered], p[covered], level[covered], side=side)
    coverage = _where(covered, coverage)
    expected = _where(both, width_of(method, n[both], p[both], level[both]) / (2 * p[both]))
    events = events_for(method, *flat(goal, alpha))
    return {
        "estimate": x / exposure,
        "lower": np.maximum(lower, 0) / exposure,
        "upper": upper / exposure,
        "moe": moe / exposure,
        "rel_moe": moe / x,
        "rel_moe_lower": _where(measured, margin_lower),
        "rel_moe_upper": _where(measured, margin_upper),
        "rel_moe_grade": _graded(moe / x, REL_MOE_TOLERANCES),
        "coverage": coverage,
        "coverage_grade": _graded(np.abs(coverage - (1 - alpha)), COVERAGE_TOLERANCES),
        "expected_rel_moe": expected,
        "expected_rel_moe_grade": _graded(expected, REL_MOE_TOLERANCES),
        "n_needed": _where(measured, events * exposure[measured] / x[measured]),
        "ceiling": ceiling_of(x, n, alpha) * MANY / exposure,
    }
