"""The four grades of the paper's Table 5."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..inputs.arguments import Batch, Values
from ..inputs.checks import RULES, Rule, check_array, show
from ..inputs.levels import takes_alpha
from ..numerics.arrays import ROUNDING, Bools, Floats

GRADES = ("target", "acceptable", "minimally acceptable", "unacceptable")
COVERAGE_TOLERANCES = (0.01, 0.02, 0.03)
REL_MOE_TOLERANCES = (0.5, 0.75, 1.0)


_MARGIN = Rule("a number of at least 0", lambda v: v >= 0)


def check_tolerances(name: str, tolerances: Sequence[float], rule: Rule) -> Floats:
    limits = check_array(name, tolerances, rule)
    if limits.shape != (3,) or (np.diff(limits) < 0).any():
        raise ValueError(
            f"{name} must be three limits in rising order (target, acceptable, minimally "
            f"acceptable), but got {show(tolerances)}."
        )
    return limits


def grade(distance: Floats, limits: ArrayLike) -> NDArray[np.object_]:
    """The grade of each distance from the ideal. A value on a limit gets the better grade."""
    return np.array(GRADES, dtype=object)[np.searchsorted(np.add(limits, ROUNDING), distance)]


def on_target(
    coverage: Floats, margin: Floats, alpha: float, coverage_tol: float, rel_moe: float
) -> Bools:
    """Whether both criteria are within their tolerances."""
    coverage_met = np.abs(coverage - (1 - alpha)) <= coverage_tol + ROUNDING
    margin_met = margin <= rel_moe + ROUNDING
    return coverage_met & margin_met


@takes_alpha
def grade_coverage(
    coverage: ArrayLike,
    *,
    alpha: ArrayLike = 0.05,
    tolerances: Sequence[float] = COVERAGE_TOLERANCES,
) -> Values:
    """Grade a coverage by its distance from 1 - alpha, on either side (Table 5).

    Parameters
    ----------
    coverage : array_like
        The coverage, as a fraction. It is graded unrounded.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.
    tolerances : sequence of float, default: (0.01, 0.02, 0.03)
        The largest distances that are "target", "acceptable" and "minimally acceptable". Anything
        further is "unacceptable".

    Returns
    -------
    str or array_like
        The grade, which is one of `GRADES`. For array arguments, the result has their shape and
        labels.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    coverage : The exact coverage of a method.
    grade_rel_moe : The grade of a relative margin.

    References
    ----------
    McGrath and Burke (2024), Table 5.

    Examples
    --------
    >>> rc.grade_coverage(0.952), rc.grade_coverage(0.892)
    ('target', 'unacceptable')
    """
    limits = check_tolerances("tolerances", tolerances, RULES["coverage_tol"])
    args = Batch(coverage=coverage, alpha=alpha)
    return args.result(grade(np.abs(args["coverage"] - (1 - args["alpha"])), limits))


def grade_rel_moe(
    rel_moe: ArrayLike, *, tolerances: Sequence[float] = REL_MOE_TOLERANCES
) -> Values:
    """Grade a relative margin of error, realised or expected (Table 5).

    Parameters
    ----------
    rel_moe : array_like
        The relative margin. It is graded unrounded.
    tolerances : sequence of float, default: (0.5, 0.75, 1.0)
        The largest margins that are "target", "acceptable" and "minimally acceptable". Anything
        larger is "unacceptable".

    Returns
    -------
    str or array_like
        The grade, which is one of `GRADES`. For array arguments, the result has their shape and
        labels.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    expected_rel_moe : The exact expected relative margin of a method.
    grade_coverage : The grade of a coverage.

    References
    ----------
    McGrath and Burke (2024), Table 5.

    Examples
    --------
    >>> rc.grade_rel_moe(0.69)
    'acceptable'
    """
    limits = check_tolerances("tolerances", tolerances, RULES["rel_moe"])
    args = Batch({"rel_moe": _MARGIN}, rel_moe=rel_moe)
    return args.result(grade(args["rel_moe"], limits))
