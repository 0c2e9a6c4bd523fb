"""The graded table."""

from typing import TYPE_CHECKING, Any

import numpy as np

from ..numerics.arrays import Floats
from ..stats.intervals.methods import Method
from ..stats.performance.exact import performance_of
from ..stats.planning.table_sizes import sizes_for_table
from ..verdicts.grades import grade_coverage, grade_rel_moe
from . import traits
from .schema import read_schema
from .supplying import ComparingExplorer

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class TableExplorer(ComparingExplorer):
    """The paper's graded tables, for any settings (sections 6 and 7).

    Parameters
    ----------
    p
        The true proportion.
    n_from
        The first row's sample size.
    n_to
        The last row's sample size. If neither is given, and the default sizes would expect less
        than one event, they are fitted to p as in `performance_table`.
    rows
        How many evenly spaced rows there are.
    coverage_tolerances
        Rising limits, as for `grade_coverage`.
    rel_moe_tolerances
        Rising limits, as for `grade_rel_moe`.

    See Also
    --------
    performance_table : The same table, for a manuscript.
    grade_coverage, grade_rel_moe : The grades.

    Examples
    --------
    >>> rc.TableExplorer(0.1, rows=2, methods="wald").to_frame().n.tolist()
    [10, 140]
    """

    _schema = read_schema("table")

    def __init__(self, *values: Any, **settings: Any) -> None:
        super().__init__(*values, **settings)
        range_given = "n_from" in settings or "n_to" in settings
        if not range_given and self.n_to * self.p < 1:
            sizes = sizes_for_table(self.p, self.alpha, self.rel_moe_tolerances[0])
            self.update(n_from=sizes[0], n_to=sizes[-1])

    def _check(self, state: dict[str, Any]) -> None:
        if state["n_from"] > state["n_to"]:
            raise traits.SettingError(
                f"n_from must be at most n_to, but got {state['n_from']} and {state['n_to']}."
            )

    def _performance(self, method: Method) -> dict[str, Floats]:
        steps = (self.n_to - self.n_from) * np.arange(float(self.rows)) / (self.rows - 1)
        sizes = np.unique(np.floor(self.n_from + steps + 0.5))
        return performance_of(method, sizes, self.p, self.alpha)

    def _numbers(self, method: Method) -> dict[str, Any]:
        curve = self._performance(method)
        return {"coverage": curve["coverage"], "margin": curve["expected_rel_moe"]}

    def to_frame(self) -> "pd.DataFrame":
        """The table's numbers and grades, a row for each method and n."""

        def columns(method: Method) -> dict[str, Any]:
            curve = self._performance(method)
            return {
                **curve,
                "coverage_grade": grade_coverage(
                    curve["coverage"], alpha=self.alpha, tolerances=self.coverage_tolerances
                ),
                "expected_rel_moe_grade": grade_rel_moe(
                    curve["expected_rel_moe"], tolerances=self.rel_moe_tolerances
                ),
            }

        return self._frame(columns)

    def _draw(self, ax: "Axes") -> None:
        from ..plots.graded import graded_table

        graded_table(self.to_frame(), self.alpha, ax, self._methods())

    def _figure_size(self) -> tuple[float, float]:
        return 1.4 + 2.2 * len(self.methods), 0.9 + 0.26 * self.rows
