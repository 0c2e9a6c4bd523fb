"""The figures by which section 8 reviews a study, for many studies at once."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..numerics.arrays import LARGEST_WHOLE, Floats, flat
from ..stats.intervals.margin import delta_interval
from ..stats.intervals.methods import METHODS, Method
from ..stats.intervals.proportion import bounds_and_moe, relative
from ..stats.performance.exact import performance_of
from ..stats.planning.formula import size_of
from .grades import COVERAGE_TOLERANCES, REL_MOE_TOLERANCES, grade


def method_for_no_events(method: Method) -> Method:
    """The method itself if it has a usable one-sided bound at x = 0, else the exact one."""
    usable = method.one_sided and method.name not in ("wald", "wald-cc")
    return method if usable else METHODS["clopper-pearson"]


def review(method: Method, x: ArrayLike, n: ArrayLike, alpha: float, goal: float) -> dict[str, Any]:
    """Section 8's figures for each study. What is undefined is NaN, or None for a grade."""
    x, n, level = flat(x, n, alpha)
    lower, upper, moe = bounds_and_moe(method, x, n, level)
    none, mixed = x == 0, (x > 0) & (x < n)
    if none.any():
        other = method_for_no_events(method)
        if alpha >= 0.5:
            raise ValueError(f"With no events alpha must be below 0.5, but got {alpha:g}.")
        one_sided = 2 * level[none]
        lower[none], upper[none], _ = bounds_and_moe(
            other, x[none], n[none], one_sided, side="upper"
        )

    def where(defined: NDArray[np.bool_], values: Floats) -> Floats:
        column = np.full(len(x), np.nan)
        column[defined] = values
        return column

    def graded(distance: Floats, limits: tuple[float, ...]) -> NDArray[np.object_]:
        return np.where(np.isnan(distance), np.array(None), grade(distance, limits))

    rel_moe = where(~none, relative(moe, x, n)[~none])
    _, margin_lower, margin_upper = delta_interval(x[mixed], n[mixed], level[mixed])
    p = (x / n)[mixed]
    at_estimate = performance_of(method, n[mixed], p, alpha)
    coverage = where(mixed, at_estimate["coverage"])
    expected = where(mixed, at_estimate["expected_rel_moe"])
    needed = size_of(method, p, goal * p, level[mixed])
    return {
        "estimate": x / n,
        "lower": np.clip(lower, 0, 1),
        "upper": np.clip(upper, 0, 1),
        "moe": where(~none, moe[~none]),
        "rel_moe": rel_moe,
        "rel_moe_lower": where(mixed, margin_lower),
        "rel_moe_upper": where(mixed, margin_upper),
        "rel_moe_grade": graded(rel_moe, REL_MOE_TOLERANCES),
        "coverage": coverage,
        "coverage_grade": graded(np.abs(coverage - (1 - alpha)), COVERAGE_TOLERANCES),
        "expected_rel_moe": expected,
        "expected_rel_moe_grade": graded(expected, REL_MOE_TOLERANCES),
        "n_needed": where(mixed, np.where(needed > LARGEST_WHOLE, np.nan, needed)),
    }
