"""A graded table like the paper's, for any p and any methods."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..inputs.checks import RULES, check_array, number
from ..inputs.levels import takes_alpha
from ..numerics.arrays import Floats
from ..numerics.progress import progress
from ..stats.intervals.methods import PAPER_METHODS, Method, MethodsLike, find_methods
from ..stats.performance.exact import performance_of
from ..stats.planning.table_sizes import sizes_for_table
from ..verdicts.grades import COVERAGE_TOLERANCES, REL_MOE_TOLERANCES, check_tolerances, grade
from ..wording.numbers import coverage_text, level_text, margin_text
from .grid import UserText
from .layout import Cell, Table


class PerformanceTable(Table):
    """A table whose frame has a row for each method and n, as that of `TableExplorer` has."""

    def __init__(self, caption: str, cells: list[Cell], note: str, frame: pd.DataFrame) -> None:
        super().__init__(None, caption, ("n",), cells, note)
        self._frame = frame

    def to_frame(self) -> pd.DataFrame:
        """Return the unrounded numbers and their grades, with a row for each method and n.

        Returns
        -------
        pandas.DataFrame
            The columns are `method`, `n`, `p`, `coverage` (a fraction), `expected_rel_moe`,
            `coverage_grade`, `expected_rel_moe_grade` and `alpha`.
        """
        return self._frame.copy()


def _check_sizes(n: ArrayLike) -> Floats:
    sizes = check_array("n", n)
    if sizes.ndim > 1 or not sizes.size:
        raise ValueError(
            f"n must be one sample size or a list of them, but has shape {sizes.shape}."
        )
    return np.asarray(pd.unique(sizes.ravel()))


def _headings(methods: list[Method]) -> list[UserText]:
    """Each method's label on one line, numbered if it would be the same as an earlier one."""
    headings: list[UserText] = []
    for method in methods:
        label = "".join(c if c.isprintable() else " " for c in method.label)
        heading, count = label, 1
        while heading in headings:
            count += 1
            heading = f"{label} ({count})"
        headings.append(UserText(heading))
    return headings


def _cells(heading: UserText, rows: pd.DataFrame, alpha: float, limits: Floats) -> Iterator[Cell]:
    for row in rows.to_dict("records"):
        label = (f"{row['n']:,}",)
        percent = coverage_text(row["coverage"], alpha).removesuffix("%")
        yield Cell(label, (heading, "CPr"), percent, row["coverage_grade"])
        margin = row["expected_rel_moe"]
        missed = max(limits[limits < margin], default=np.nan)
        text = ">100" if margin > 100 else margin_text(margin, missed)
        yield Cell(label, (heading, "ε̃_R"), text, row["expected_rel_moe_grade"])


def _note(alpha: float, coverage_limits: Floats, margin_limits: Floats) -> str:
    points = "{:g}, {:g} and {:g}".format(*100 * coverage_limits)
    margins = "{:g}, {:g} and {:g}".format(*margin_limits)
    return (
        "CPr: exact coverage in per cent. ε̃_R: expected relative margin of error. "
        f"The first three grades need CPr within {points} percentage points of "
        f"{level_text(alpha)}, on either side, or ε̃_R of at most {margins}. "
        "Values are graded before rounding."
    )


@takes_alpha
@progress()
def performance_table(
    p: float,
    n: ArrayLike | None = None,
    *,
    methods: MethodsLike = PAPER_METHODS,
    alpha: float = 0.05,
    coverage_tolerances: Sequence[float] = COVERAGE_TOLERANCES,
    rel_moe_tolerances: Sequence[float] = REL_MOE_TOLERANCES,
) -> Table:
    """Tabulate and grade each method's coverage and expected relative margin of error.

    The layout is that of the paper's Tables 6 to 9. The paper grades its values after rounding
    them, and this grades them before, so a value next to a limit may get another grade.

    Parameters
    ----------
    p : float
        The true proportion.
    n : int or array_like, optional
        The sample sizes, one for each row. By default there are 14 round ones, from well short of
        the target for the margin to well past it.
    methods : str, callable, iterable or dict, optional
        Names from `METHODS`, functions ``f(x, n, alpha)`` that return ``(lower, upper)``, or a
        dict from labels to either. By default they are the paper's four.
    alpha : float, default 0.05
        One minus the confidence level.
    coverage_tolerances : sequence of float, default (0.01, 0.02, 0.03)
        The limits of the grades, as for `grade_coverage`.
    rel_moe_tolerances : sequence of float, default (0.5, 0.75, 1.0)
        The limits of the grades, as for `grade_rel_moe`.

    Returns
    -------
    rareci_widgets.paper.Table
        A table that displays itself, and has `to_latex`, `to_markdown` and `to_frame`. The frame
        has a row for each method and n, as that of `TableExplorer` has.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    TableExplorer : The same table, with sliders.
    rareci_widgets.paper.table : The paper's own tables.
    rareci_widgets.plots.performance_map : One method's performance over ranges of n and p.

    References
    ----------
    McGrath and Burke (2024), Tables 5 to 9.

    Examples
    --------
    >>> table = rc.performance_table(0.005, [2000, 4000], methods="wald")
    >>> table.to_frame().expected_rel_moe_grade.tolist()
    ['acceptable', 'target']
    """
    chosen, p, alpha = find_methods(methods), number("p", p), number("alpha", alpha)
    coverage_limits = check_tolerances(
        "coverage_tolerances", coverage_tolerances, RULES["coverage_tol"]
    )
    margin_limits = check_tolerances("rel_moe_tolerances", rel_moe_tolerances, RULES["rel_moe"])
    sizes = _check_sizes(sizes_for_table(p, alpha, margin_limits[0]) if n is None else n)
    frames, cells = [], list[Cell]()
    for method, heading in zip(chosen, _headings(chosen), strict=True):
        found: dict[str, Any] = performance_of(method, sizes, p, alpha)
        found["coverage_grade"] = grade(np.abs(found["coverage"] - (1 - alpha)), coverage_limits)
        found["expected_rel_moe_grade"] = grade(found["expected_rel_moe"], margin_limits)
        found["alpha"] = alpha
        frames.append(pd.DataFrame({"method": method.name, **found}).astype({"n": "int64"}))
        cells += _cells(heading, frames[-1], alpha, margin_limits)
    caption = f"Performance of {level_text(alpha)} confidence intervals at p = {_p_text(p)}"
    note = _note(alpha, coverage_limits, margin_limits)
    return PerformanceTable(caption, cells, note, pd.concat(frames, ignore_index=True))


def _p_text(p: float) -> str:
    """Six significant digits of p, or of 1 - p if that is smaller."""
    if p > 0.5:
        return f"{1 - float(f'{1 - p:.6g}'):.13g}"
    return np.format_float_positional(p, precision=6, fractional=False, trim="-")
