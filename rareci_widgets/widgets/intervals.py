"""Each method's interval for the same counts."""

from typing import TYPE_CHECKING, Any

import numpy as np
import traitlets

from ..stats.intervals.methods import Method
from ..stats.intervals.proportion import interval
from ..verdicts.grades import grade_rel_moe
from . import traits
from .base import BaseExplorer

if TYPE_CHECKING:
    import pandas as pd


class IntervalExplorer(BaseExplorer):
    """The methods' intervals on one number line, with a verdict (sections 2 and 8).

    Args:
        x: The number of events, from 0 to n.
        n: The number of trials.
        alpha: One minus the confidence level.
        rel_moe: The goal for the relative margin.
        methods: The methods to show, as for `Explorer`.
    """

    _kind = traitlets.Unicode("intervals").tag(sync=True)
    _title = "Intervals side by side"

    x = traits.number("x", 8)
    n = traits.number("n", 21_720)
    alpha = traits.number("alpha", 0.05)
    rel_moe = traits.number("rel_moe", 0.5)
    methods = traits.methods()

    @traitlets.validate("x", "n")
    def _valid_counts(self, proposal: Any) -> Any:
        return self._cross_check(proposal)

    def _check(self, state: dict[str, Any]) -> None:
        if state["x"] > state["n"]:
            raise traits.SettingError(
                f"x must be from 0 to n, but got x = {state['x']} with n = {state['n']}."
            )

    def to_frame(self) -> "pd.DataFrame":
        """Each method's unclipped interval. With no events, `rel_moe` and `grade` are missing."""

        def columns(method: Method) -> dict[str, Any]:
            ci = vars(interval([self.x], self.n, method=method.name, alpha=self.alpha, clip=False))
            if self.x == 0:
                return {**ci, "rel_moe": np.nan, "grade": None}
            return {**ci, "grade": grade_rel_moe(ci["rel_moe"])}

        return self._frame(columns)
