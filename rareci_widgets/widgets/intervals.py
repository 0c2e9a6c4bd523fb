"""Each method's interval for the same counts."""

from typing import TYPE_CHECKING, Any

import numpy as np

from ..stats.intervals.methods import Method
from ..stats.intervals.proportion import interval
from ..verdicts.assess import assess
from ..verdicts.grades import grade_rel_moe
from ..verdicts.study_results import Assessment
from . import traits
from .schema import read_schema
from .supplying import ComparingExplorer

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class IntervalExplorer(ComparingExplorer):
    """The methods' intervals on one number line, with a verdict (sections 2 and 8).

    Parameters
    ----------
    x
        The number of events, which is at most n.
    n
        The number of trials.
    side
        Both bounds, or only one.
    limit
        Ask whether p is shown to be below this.
    benchmark
        Ask whether p is shown to be below or above this.

    See Also
    --------
    assess : The verdict that it shows.
    interval : One method's interval.

    Examples
    --------
    >>> rc.IntervalExplorer(0, 299, limit=0.01).result.finding
    'below'
    """

    _schema = read_schema("intervals")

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
        return self._assess(self._main_method())

    def _assess(self, method: Method) -> Assessment:
        options = self._arguments("alpha", "rel_moe", "side", "per", "limit", "benchmark")
        return assess(self.x, self.n, method=method, **options)

    def _numbers(self, method: Method) -> dict[str, Any]:
        ci = interval(self.x, self.n, method=method, clip=False, **self._arguments("alpha", "side"))
        numbers = {name: getattr(ci, name) for name in ("lower", "upper", "moe", "rel_moe")}
        try:
            study = self._assess(method)
            return numbers | {"verdict": study.verdict, "sentence": study.sentence}
        except ValueError as error:
            verdict = f"There is no verdict, since that also takes other counts. {error}"
            return numbers | {"verdict": verdict, "sentence": ""}

    def to_frame(self) -> "pd.DataFrame":
        """Each method's unclipped interval, with its grade by the paper's Table 5.

        With no events or one bound, `rel_moe` and `grade` are missing.
        """

        def columns(method: Method) -> dict[str, Any]:
            options = {"method": method, "alpha": self.alpha, "side": self.side}
            ci = vars(interval([self.x], self.n, clip=False, **options))
            if self.x == 0 or self.side != "two-sided":
                return {**ci, "rel_moe": np.nan, "grade": None}
            return {**ci, "grade": grade_rel_moe(ci["rel_moe"])}

        return self._frame(columns)

    def _draw(self, ax: "Axes") -> None:
        from ..plots import intervals

        options = self._arguments("alpha", "side", "per")
        intervals(self.x, self.n, methods=self._methods(), **options, ax=ax)
