"""The figures by which section 8 reviews a study, for many studies at once."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..numerics.arrays import Bools, Floats, flat
from ..stats.intervals.methods import Method
from ..stats.intervals.proportion import two_sided_alpha
from ..stats.kinds import Kind
from .grades import COVERAGE_TOLERANCES, REL_MOE_TOLERANCES, grade


def _fill_where(defined: Bools, values: Floats) -> Floats:
    """Put values in the columns where `defined` is true, and NaN in the rest."""
    columns = np.full((*values.shape[:-1], len(defined)), np.nan)
    columns[..., defined] = values
    return columns


def _grade_or_none(distance: Floats, limits: tuple[float, ...]) -> NDArray[np.object_]:
    return np.where(np.isnan(distance), np.array(None), grade(distance, limits))


def review(
    kind: Kind,
    method: Method,
    x: ArrayLike,
    size: ArrayLike,
    alpha: float,
    goal: float,
    side: str,
    weighted: bool,
) -> dict[str, Any]:
    """Section 8's figures for each study. What is undefined is NaN, or None for a grade."""
    x, size, level = flat(x, size, alpha)
    level = two_sided_alpha(method, level, side)

    def only(rows: Bools) -> tuple[Floats, Floats, Floats]:
        return x[rows], size[rows], level[rows]

    # One bound has no margin, and weighted counts follow no known distribution.
    no_rows = np.zeros(len(x), bool)
    has_both_outcomes = (x > 0) & (kind.others(x, size) > 0)
    has_margin = x > 0 if side == "two-sided" else no_rows
    has_coverage = no_rows if weighted else has_both_outcomes
    has_plan = has_margin & has_both_outcomes
    has_expected_margin = has_margin & has_coverage

    lower, upper, *margins = kind.interval(method, x, size, level, side)
    moe, rel_moe = np.where(has_margin, margins, np.nan)
    _, margin_lower, margin_upper = _fill_where(has_plan, kind.rel_moe_interval(*only(has_plan)))
    coverage = _fill_where(has_coverage, kind.coverage(method, *only(has_coverage), side))
    expected = _fill_where(
        has_expected_margin, kind.expected_rel_moe(method, *only(has_expected_margin))
    )
    return {
        "estimate": x / size,
        "lower": lower,
        "upper": upper,
        "moe": moe,
        "rel_moe": rel_moe,
        "rel_moe_lower": margin_lower,
        "rel_moe_upper": margin_upper,
        "rel_moe_grade": _grade_or_none(rel_moe, REL_MOE_TOLERANCES),
        "coverage": coverage,
        "coverage_grade": _grade_or_none(np.abs(coverage - (1 - alpha)), COVERAGE_TOLERANCES),
        "expected_rel_moe": expected,
        "expected_rel_moe_grade": _grade_or_none(expected, REL_MOE_TOLERANCES),
        "n_needed": _fill_where(has_plan, kind.planned_size(method, *only(has_plan), goal)),
        "ceiling": kind.ceiling(x, size, alpha),
    }
