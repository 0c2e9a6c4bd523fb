"""A study that breaks one assumption."""

from typing import TYPE_CHECKING, Any

import numpy as np

from ..designs.base import Design
from ..designs.clusters import Clusters
from ..designs.design_result import DesignAssessment
from ..designs.imperfect import ImperfectTest
from ..designs.looks import Looks
from . import traits
from .base import BaseExplorer
from .schema import read_schema

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


def _accuracy(share: float, tried: int | None) -> Any:
    return share if tried is None else (int(share * tried + 0.5), tried)


def _design(state: dict[str, Any]) -> Design:
    if state["design"] == "clusters":
        return Clusters(size=state["size"], icc=state["icc"])
    if state["design"] == "looks":
        return Looks(state["looks"])
    return ImperfectTest(
        sensitivity=_accuracy(state["sensitivity"], state["known_positives"]),
        specificity=_accuracy(1 - state["false_positives"], state["known_negatives"]),
    )


class AssumptionsExplorer(BaseExplorer):
    """What clusters, repeated looks or an imperfect test do to Wilson's interval, and the remedy.

    With `x`, it judges that study. Without, it shows coverage and costs at the true `p`.

    Parameters
    ----------
    design
        The assumption that fails.
    x
        The number of events seen.
    n
        The number of trials.
    p
        The true proportion, if there is no `x`.
    size
        The number of trials in a cluster.
    icc
        The correlation between the trials in a cluster.
    looks
        The number of planned looks, or None to look at any time.
    sensitivity
        The share of true events that the test finds.
    false_positives
        One minus the test's specificity.
    known_positives
        How many true events the sensitivity was measured on, or None if it is known exactly.
    known_negatives
        How many non-events the specificity was measured on, or None if it is known exactly.
    limit
        With `x`, ask whether p is shown to be below this.
    benchmark
        With `x`, ask whether p is shown to be below or above this.

    See Also
    --------
    Clusters, Looks, ImperfectTest : The designs.

    Examples
    --------
    >>> rc.AssumptionsExplorer("clusters", size=20, icc=0.2).result.size
    20
    """

    _schema = read_schema("assumptions")

    def _check(self, state: dict[str, Any]) -> None:
        traits.check_one_question(state)
        if (state["x"] or 0) > state["n"]:
            raise traits.SettingError(
                f"x must be at most n, but got {state['x']:,} in {state['n']:,}. Use update()."
            )
        try:
            _design(state)
        except ValueError as error:
            raise traits.SettingError(str(error)) from None

    def _x_axis(self) -> dict[str, Any]:
        """The design's own setting, with its name and the values that coverage is drawn at."""
        return self._schema.constants["x_axes"][self.design]

    @property
    def result(self) -> DesignAssessment | Design:
        """The design's assessment of `x`; or with no `x`, the design itself."""
        design = _design(self._state())
        if self.x is None:
            return design
        return design.assess(
            **self._arguments("x", "n", "alpha", "rel_moe", "per", "limit", "benchmark")
        )

    def to_frame(self) -> "pd.DataFrame":
        """With `x`, both intervals. Without, Wilson's coverage along the design's own setting."""
        import pandas as pd

        study = self.result
        if isinstance(study, DesignAssessment):
            ends = {
                "lower": [study.ordinary_lower, study.lower],
                "upper": [study.ordinary_upper, study.upper],
            }
            return self._with_settings(pd.DataFrame({"method": ["wilson", "allowed"], **ends}))
        axis = self._x_axis()
        name, values = axis["setting"], axis["values"]
        known = self._state() | {"known_positives": None, "known_negatives": None}
        case = self._arguments("n", "p", "alpha")
        covers = [_design(known | {name: v}).coverage(**case, method="wilson") for v in values]
        return self._with_settings(
            pd.DataFrame({"method": "wilson", name: values, "coverage": covers})
        )

    def _draw(self, ax: "Axes") -> None:
        from ..plots import style
        from ..stats.intervals.methods import METHODS
        from ..wording.units import unit_for

        frame = self.to_frame()
        if self.x is not None:
            colours = [style.colour(METHODS[name]) for name in ("wilson", "clopper-pearson")]
            ax.hlines(
                ["Wilson", "With the allowance"], frame.lower, frame.upper, colours, linewidth=3
            )
            ax.set_ylim(1.5, -0.5)
            style.show_rates(ax, "Proportion", unit_for(self.per, np.array(frame.upper)))
            return
        ax.plot(frame.iloc[:, 1], frame.coverage, **style.line(METHODS["wilson"]))
        if self.design != "clusters":
            ax.set_xscale("log", nonpositive="mask")
        ax.set(xlabel=self._x_axis()["name"], ylabel="Coverage of Wilson's interval", ylim=(0, 1))
        style.mark_nominal(ax, self.alpha, 0, band=False)
