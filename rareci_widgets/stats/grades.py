"""The four grades of the paper's Table 5."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .arrays import Bools, Floats
from .batch import Batch, Values
from .checks import RULES, Rule, checked, show

GRADES = ("target", "acceptable", "minimally acceptable", "unacceptable")
COVERAGE_TOLERANCES = (0.01, 0.02, 0.03)
REL_MOE_TOLERANCES = (0.5, 0.75, 1.0)

# Marks carry the grade where colour cannot: in greyscale, or for a colour-blind reader.
MARKS = dict(zip(GRADES, "●◐○✕", strict=True))
COLOURS = dict(zip(GRADES, ("#bfe6cf", "#f7eeb0", "#f9cf9c", "#f2b0ad"), strict=True))

# Doubles put 0.96 a hair more than 0.01 from 0.95.
ROUNDING = 5e-16
_MARGIN = Rule("a number of at least 0", lambda v: v >= 0)


def checked_tolerances(name: str, tolerances: Sequence[float], rule: Rule) -> Floats:
    limits = checked(name, tolerances, rule)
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
    return (np.abs(coverage - (1 - alpha)) <= coverage_tol + ROUNDING) & (margin <= rel_moe)


def grade_coverage(
    coverage: ArrayLike,
    *,
    alpha: ArrayLike = 0.05,
    tolerances: Sequence[float] = COVERAGE_TOLERANCES,
) -> Values:
    """Grade a coverage by its distance from 1 - alpha, on either side (Table 5).

    Args:
        coverage: The coverage, as a fraction. It is graded unrounded.
        alpha: One minus the confidence level.
        tolerances: The largest distances that are "target", "acceptable" and "minimally
            acceptable". Anything further is "unacceptable".

    Example:
        >>> rc.grade_coverage(0.952), rc.grade_coverage(0.892)
        ('target', 'unacceptable')
    """
    limits = checked_tolerances("tolerances", tolerances, RULES["coverage_tol"])
    args = Batch(coverage=coverage, alpha=alpha)
    return args.result(grade(np.abs(args["coverage"] - (1 - args["alpha"])), limits))


def grade_rel_moe(
    rel_moe: ArrayLike, *, tolerances: Sequence[float] = REL_MOE_TOLERANCES
) -> Values:
    """Grade a relative margin of error, realised or expected (Table 5).

    Args:
        rel_moe: The relative margin. It is graded unrounded.
        tolerances: The largest margins that are "target", "acceptable" and "minimally
            acceptable". Anything larger is "unacceptable".

    Example:
        >>> rc.grade_rel_moe(0.69)
        'acceptable'
    """
    limits = checked_tolerances("tolerances", tolerances, RULES["rel_moe"])
    args = Batch({"rel_moe": _MARGIN}, rel_moe=rel_moe)
    return args.result(grade(args["rel_moe"], limits))


def badge(grade: str | None) -> str:
    """A grade as HTML that reads on a light or a dark page."""
    if grade is None:
        return ""
    style = f"background:{COLOURS[grade]};color:#111;padding:.1em .5em;border-radius:.8em"
    return f'<span style="{style};white-space:nowrap">{MARKS[grade]} {grade}</span>'


def marks_for(encoding: str | None) -> dict[str, str]:
    """The marks, or stand-ins for them if a code page lacks one."""
    try:
        "".join(MARKS.values()).encode(encoding or "utf-8")
    except UnicodeEncodeError:
        return dict(zip(GRADES, ("(A)", "(B)", "(C)", "(D)"), strict=True))
    return MARKS


def marked(text: str, grade: str | None, marks: dict[str, str] = MARKS) -> str:
    """A value as plain text, followed by its grade's mark if it has one."""
    return f"{text} {marks[grade]}" if grade else text


def text_key(marks: dict[str, str] = MARKS) -> str:
    return "  ".join(f"{mark} {grade}" for grade, mark in marks.items())


HTML_KEY = " ".join(map(badge, GRADES))
