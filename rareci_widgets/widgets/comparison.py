"""Two groups compared."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import traitlets

from ..stats.performance.groups import difference_coverage, ratio_coverage
from ..verdicts.comparisons import Comparison, are_trials, every_comparison
from . import copies, traits
from .base import BaseExplorer

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class ComparisonExplorer(BaseExplorer):
    """Each method's `ratio_interval` or `difference_interval`, with a verdict and its coverage.

    Args:
        x1: The events in group 1.
        n1: Its trials or, for a ratio, its exposure.
        x2: The events in group 2.
        n2: Its trials or exposure.
        measure: "ratio" or "difference".
        alpha: One minus the confidence level.
        per: Show rates per so many trials, for a difference. None leaves it to their size.
    """

    _esm = copies.bundle("comparison")
    _kind = traitlets.Unicode("comparison").tag(sync=True)
    _title = "Two groups"
    _positional = ("x1", "n1", "x2", "n2")

    x1 = traits.number("x", 8)
    n1 = traits.number("exposure", 21_720.0)
    x2 = traits.number("x", 162)
    n2 = traits.number("exposure", 21_728.0)
    measure = traits.choice("ratio", "difference")
    alpha = traits.number("alpha", 0.05)
    per = traits.number("per", None)

    def _check(self, state: dict[str, Any]) -> None:
        counts = [state[name] for name in ("x1", "n1", "x2", "n2")]
        if state["measure"] == "difference" and not are_trials(*counts):
            raise traits.SettingError(
                "A difference needs whole numbers of trials, no fewer than the events, but got "
                "{:,} in {:,.14g} and {:,} in {:,.14g}.".format(*counts)
            )

    def _every(self) -> list[Comparison]:
        return every_comparison(self.measure, **self._chosen("x1", "n1", "x2", "n2", "alpha"))

    @property
    def result(self) -> Comparison:
        """The comparison that the verdict is for."""
        return replace(self._every()[0], per=self.per)

    def _coverage(self, method: str) -> float:
        x1, n1, x2, n2 = self.x1, self.n1, self.x2, self.n2
        if not (are_trials(x1, n1, x2, n2) and 0 < x1 < n1 and 0 < x2 < n2):
            return math.nan
        coverage = ratio_coverage if self.measure == "ratio" else difference_coverage
        return coverage(n1, x1 / n1, n2, x2 / n2, method=method, alpha=self.alpha)

    def to_frame(self) -> "pd.DataFrame":
        """Each method's estimate and bounds, and its coverage at the estimates.

        That is missing for exposures, and if a group had no events or nothing else.
        """
        import pandas as pd

        rows = [(c.method, c.estimate, *c, self._coverage(c.method)) for c in self._every()]
        return pd.DataFrame(rows, columns=["method", "estimate", "lower", "upper", "coverage"])

    def _draw(self, ax: "Axes") -> None:
        from ..plots import comparison

        comparison(**self._chosen("x1", "n1", "x2", "n2", "measure", "alpha", "per"), ax=ax)
