"""A study that breaks one assumption."""

from typing import TYPE_CHECKING, Any

import numpy as np
import traitlets

from ..designs.assessment import DesignAssessment
from ..designs.base import Design
from ..designs.clusters import Clusters
from ..designs.imperfect import ImperfectTest
from ..designs.looks import Looks
from . import copies, traits
from .base import BaseExplorer

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

# For each design, the setting that its chart runs along, and the values that it is drawn at.
_ALONG: dict[str, tuple[str, list[float]]] = {
    "clusters": ("icc", [0, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1]),
    "looks": ("looks", [1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 100]),
    "test": (
        "false_positives",
        [0, *(round(d * 10.0**k, 6) for k in range(-5, -1) for d in (1, 1.5, 2, 3, 5, 7)), 0.1],
    ),
}
_NAMES = {
    "clusters": "Correlation within a group",
    "looks": "Looks",
    "test": "False positive rate",
}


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
    """What groups, repeated looks or an imperfect test do to Wilson's interval, and the cure.

    With `x`, it judges that study. Without, it shows coverage and costs at the true `p`.

    Args:
        design: "clusters", "looks" or "test".
        x: The number of events seen, or None.
        n: The number of trials.
        p: The true proportion, if there is no `x`.
        size: For clusters, the trials in a group, and `icc` is their correlation.
        looks: The number of planned looks, up to 100; or None, to look at any time.
        sensitivity: For a test, the share of true events that it finds.
        false_positives: One minus its specificity.
        known_positives: How many true events its sensitivity was measured on, or None if that is
            known exactly. `known_negatives` is the same for its false positives.
        alpha: One minus the confidence level.
        rel_moe: The goal for the relative margin.
        limit: With `x`, ask whether p is shown to be below this; or None.
        benchmark: With `x`, ask whether p is shown to be below or above this; or None.
        per: Show rates per so many trials: 100 is per cent. None leaves it to their size.
    """

    _esm = copies.bundle("assumptions")
    _kind = traitlets.Unicode("assumptions").tag(sync=True)
    _title = "When an assumption fails"
    _positional = ("design",)
    _parts = ("coverage", "cost")

    design = traits.choice("clusters", "looks", "test")
    x = traits.number("x", None)
    n = traits.number("n", 2000)
    p = traits.number("p", 0.01)
    size = traits.number("group", 20)
    icc = traits.number("icc", 0.2)
    looks = traits.number("looks", 10, optional=True)
    sensitivity = traits.number("sensitivity", 0.85)
    false_positives = traits.number("false_positives", 0.005)
    known_positives = traits.number("n", None)
    known_negatives = traits.number("n", None)
    alpha = traits.number("alpha", 0.05)
    rel_moe = traits.number("rel_moe", 0.5)
    limit = traits.number("share", None)
    benchmark = traits.number("share", None)
    per = traits.number("per", None)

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

    @property
    def result(self) -> DesignAssessment | Design:
        """The design's assessment of `x`; or with no `x`, the design itself."""
        design = _design(self._state())
        if self.x is None:
            return design
        return design.assess(
            **self._chosen("x", "n", "alpha", "rel_moe", "per", "limit", "benchmark")
        )

    def to_frame(self) -> "pd.DataFrame":
        """With `x`, both intervals. Without, Wilson's coverage along the design's own setting."""
        import pandas as pd

        if isinstance(study := self.result, DesignAssessment):
            ends = {
                "lower": [study.ordinary_lower, study.lower],
                "upper": [study.ordinary_upper, study.upper],
            }
            return self._recorded(pd.DataFrame({"method": ["wilson", "allowed"], **ends}))
        name, values = _ALONG[self.design]
        known = self._state() | {"known_positives": None, "known_negatives": None}
        case = self._chosen("n", "p", "alpha")
        covers = [_design(known | {name: v}).coverage(**case, method="wilson") for v in values]
        return self._recorded(pd.DataFrame({"method": "wilson", name: values, "coverage": covers}))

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
        ax.set(xlabel=_NAMES[self.design], ylabel="Coverage of Wilson's interval", ylim=(0, 1))
        style.mark_nominal(ax, self.alpha, 0, band=False)
