"""Each method's interval for the same counts."""

from typing import TYPE_CHECKING, Any

import numpy as np
import traitlets

from ..stats.intervals.methods import Method
from ..stats.intervals.proportion import SIDES, interval
from ..verdicts.grades import grade_rel_moe
from . import copies, traits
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
        side: "two-sided", "upper" or "lower".
        per: Show rates per so many trials: 100 is per cent. None leaves it to their size.
    """

    _esm = copies.bundle("intervals")
    _kind = traitlets.Unicode("intervals").tag(sync=True)
    _title = "Intervals side by side"

    x = traits.number("x", 8)
    n = traits.number("n", 21_720)
    alpha = traits.number("alpha", 0.05)
    rel_moe = traits.number("rel_moe", 0.5)
    methods = traits.methods()
    side = traits.choice(*SIDES)
    per = traits.number("per", None)

    @traitlets.validate("x", "n", "alpha", "side")
    def _valid_together(self, proposal: Any) -> Any:
        return self._cross_check(proposal)

    def _check(self, state: dict[str, Any]) -> None:
        if state["x"] > state["n"]:
            raise traits.SettingError(
                f"x must be from 0 to n, but got x = {state['x']} with n = {state['n']}."
            )
        if state["side"] != "two-sided" and state["alpha"] >= 0.5:
            raise traits.SettingError("A one-sided bound needs alpha below 0.5, but got 0.5.")

    def to_frame(self) -> "pd.DataFrame":
        """Each method's unclipped interval, with its grade by the paper's Table 5.

        With no events or one bound, `rel_moe` and `grade` are missing.
        """

        def columns(method: Method) -> dict[str, Any]:
            options = {"method": method.name, "alpha": self.alpha, "side": self.side}
            ci = vars(interval([self.x], self.n, clip=False, **options))
            if self.x == 0 or self.side != "two-sided":
                return {**ci, "rel_moe": np.nan, "grade": None}
            return {**ci, "grade": grade_rel_moe(ci["rel_moe"])}

        return self._frame(columns)
