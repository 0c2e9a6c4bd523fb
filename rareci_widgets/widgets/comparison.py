"""Two groups compared."""

from typing import TYPE_CHECKING, Any

import traitlets

from ..verdicts.comparisons import are_trials, every_comparison
from . import copies, traits
from .base import BaseExplorer

if TYPE_CHECKING:
    import pandas as pd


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

    x1 = traits.number("x", 8)
    n1 = traits.number("exposure", 21_720.0)
    x2 = traits.number("x", 162)
    n2 = traits.number("exposure", 21_728.0)
    measure = traits.choice("ratio", "difference")
    alpha = traits.number("alpha", 0.05)
    per = traits.number("per", None)

    @traitlets.validate("x1", "n1", "x2", "n2", "measure")
    def _valid_together(self, proposal: Any) -> Any:
        return self._cross_check(proposal)

    def _check(self, state: dict[str, Any]) -> None:
        counts = [state[name] for name in ("x1", "n1", "x2", "n2")]
        if state["measure"] == "difference" and not are_trials(*counts):
            raise traits.SettingError(
                "A difference needs whole numbers of trials, no fewer than the events, but got "
                "{:,} in {:,.14g} and {:,} in {:,.14g}.".format(*counts)
            )

    def to_frame(self) -> "pd.DataFrame":
        """Each method's estimate and bounds."""
        import pandas as pd

        found = every_comparison(self.measure, self.x1, self.n1, self.x2, self.n2, self.alpha)
        rows = [(result.method, result.estimate, *result) for result in found]
        return pd.DataFrame(rows, columns=["method", "estimate", "lower", "upper"])
