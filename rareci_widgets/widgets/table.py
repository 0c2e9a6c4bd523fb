"""The graded table."""

from typing import TYPE_CHECKING, Any

import numpy as np
import traitlets

from ..stats.intervals.methods import Method
from ..stats.performance.exact import performance_of
from ..verdicts.grades import COVERAGE_TOLERANCES, REL_MOE_TOLERANCES, grade_coverage, grade_rel_moe
from . import copies, traits
from .base import BaseExplorer

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class TableExplorer(BaseExplorer):
    """The paper's graded tables, for any settings (sections 6 and 7).

    Args:
        p: The true proportion.
        alpha: One minus the confidence level.
        n_from: The first row's sample size.
        n_to: The last row's.
        rows: How many evenly spaced rows, from 2 to 30.
        coverage_tolerances: Three rising limits, as for `grade_coverage`.
        rel_moe_tolerances: Three rising limits, as for `grade_rel_moe`.
        methods: The methods to show, as for `Explorer`.
        per: Show rates per so many trials: 100 is per cent. None leaves it to their size.
    """

    _esm = copies.bundle("table")
    _kind = traitlets.Unicode("table").tag(sync=True)
    _title = "Performance table"
    _positional = ("p",)
    _parts = ("buttons",)

    p = traits.number("p", 0.1)
    alpha = traits.number("alpha", 0.05)
    n_from = traits.number("n", 10)
    n_to = traits.number("n", 140)
    rows = traits.number("rows", 14)
    coverage_tolerances = traits.tolerances("coverage_tol", COVERAGE_TOLERANCES)
    rel_moe_tolerances = traits.tolerances("rel_moe_tol", REL_MOE_TOLERANCES)
    methods = traits.methods()
    per = traits.number("per", None)

    def _check(self, state: dict[str, Any]) -> None:
        if state["n_from"] > state["n_to"]:
            raise traits.SettingError(
                f"n_from must be at most n_to, but got {state['n_from']} and {state['n_to']}."
            )

    def to_frame(self) -> "pd.DataFrame":
        """The table's numbers and grades, a row for each method and n."""
        steps = (self.n_to - self.n_from) * np.arange(float(self.rows)) / (self.rows - 1)
        sizes = np.unique(np.floor(self.n_from + steps + 0.5))

        def columns(method: Method) -> dict[str, Any]:
            curve = performance_of(method, sizes, self.p, self.alpha)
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

        graded_table(self.to_frame(), self.alpha, ax)

    def _figure_size(self) -> tuple[float, float]:
        return 1.4 + 2.2 * len(self.methods), 0.9 + 0.26 * self.rows
