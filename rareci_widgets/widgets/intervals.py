"""Each method's interval for the same counts."""

from typing import TYPE_CHECKING, Any

import numpy as np
import traitlets

from ..stats.intervals.methods import Method
from ..stats.intervals.proportion import SIDES, interval
from ..verdicts.assess import assess
from ..verdicts.assessment import Assessment
from ..verdicts.grades import grade_rel_moe
from . import copies, traits
from .base import BaseExplorer

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class IntervalExplorer(BaseExplorer):
    """The methods' intervals on one number line, with a verdict (sections 2 and 8).

    Args:
        x: The number of events, from 0 to n.
        n: The number of trials.
        alpha: One minus the confidence level.
        rel_moe: The goal for the relative margin.
        methods: The methods to show, as for `Explorer`.
        side: "two-sided", "upper" or "lower".
        limit: Ask whether p is shown to be below this; or None.
        benchmark: Ask whether p is shown to be below or above this; or None.
        per: Show rates per so many trials: 100 is per cent. None leaves it to their size.
    """

    _esm = copies.bundle("intervals")
    _kind = traitlets.Unicode("intervals").tag(sync=True)
    _title = "Intervals side by side"
    _positional = ("x", "n")

    x = traits.number("x", 8)
    n = traits.number("n", 21_720)
    alpha = traits.number("alpha", 0.05)
    rel_moe = traits.number("rel_moe", 0.5)
    methods = traits.methods()
    side = traits.choice(*SIDES)
    per = traits.number("per", None)
    limit = traits.number("share", None)
    benchmark = traits.number("share", None)

    def _check(self, state: dict[str, Any]) -> None:
        traits.check_one_question(state)
        if state["x"] > state["n"]:
            raise traits.SettingError(
                f"x must be from 0 to n, but got x = {state['x']} with n = {state['n']}."
            )
        if state["side"] != "two-sided" and state["alpha"] >= 0.5:
            raise traits.SettingError("A one-sided bound needs alpha below 0.5, but got 0.5.")

    @property
    def result(self) -> Assessment:
        """What `assess` gives for the verdict's method: Wilson's if it is shown, or the first."""
        method = "wilson" if "wilson" in self.methods else self.methods[0]
        options = self._chosen("alpha", "rel_moe", "side", "per", "limit", "benchmark")
        return assess(self.x, self.n, method=method, **options)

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

    def _draw(self, ax: "Axes") -> None:
        from ..plots import intervals

        intervals(self.x, self.n, **self._chosen("methods", "alpha", "side", "per"), ax=ax)
