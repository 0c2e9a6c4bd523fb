"""The figures by which section 8 reviews a study, for many studies at once."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..numerics.arrays import Bools, Floats, flat
from ..stats.intervals.methods import Method
from ..stats.intervals.proportion import two_sided_alpha
from ..stats.kinds import Kind
from .grades import COVERAGE_TOLERANCES, REL_MOE_TOLERANCES, grade


def _where(defined: Bools, values: Floats) -> Floats:
    columns = np.full((*values.shape[:-1], len(defined)), np.nan)
    columns[..., defined] = values
    return columns


def _graded(distance: Floats, limits: tuple[float, ...]) -> NDArray[np.object_]:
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
    mixed = (x > 0) & (kind.others(x, size) > 0)
    measured, covered = (x > 0) & (side == "two-sided"), mixed & (not weighted)
    planned, both = measured & mixed, measured & covered

    lower, upper, *margins = kind.interval(method, x, size, level, side)
    moe, rel_moe = np.where(measured, margins, np.nan)
    _, margin_lower, margin_upper = _where(planned, kind.rel_moe_interval(*only(planned)))
    coverage = _where(covered, kind.coverage(method, *only(covered), side))
    expected = _where(both, kind.expected_rel_moe(method, *only(both)))
    return {
        "estimate": x / size,
        "lower": lower,
        "upper": upper,
        "moe": moe,
        "rel_moe": rel_moe,
        "rel_moe_lower": margin_lower,
        "rel_moe_upper": margin_upper,
        "rel_moe_grade": _graded(rel_moe, REL_MOE_TOLERANCES),
        "coverage": coverage,
        "coverage_grade": _graded(np.abs(coverage - (1 - alpha)), COVERAGE_TOLERANCES),
        "expected_rel_moe": expected,
        "expected_rel_moe_grade": _graded(expected, REL_MOE_TOLERANCES),
        "n_needed": _where(planned, kind.planned_size(method, *only(planned), goal)),
        "ceiling": kind.ceiling(x, size, alpha),
    }
