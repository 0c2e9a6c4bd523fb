"""Events over exposure."""

from typing import TYPE_CHECKING

import traitlets

from ..stats.intervals.rates import RATE_METHODS, rate_interval, rate_method_name
from . import copies, traits
from .base import BaseExplorer

if TYPE_CHECKING:
    import pandas as pd


class RateExplorer(BaseExplorer):
    """Each method's `rate_interval` for the same events and exposure, with a verdict.

    Args:
        x: The number of events.
        exposure: What they happened in, from 0.001 to 1e12.
        alpha: One minus the confidence level.
        rel_moe: The goal for the relative margin.
        limit: A rate, to see the exposure that would show it is not reached; or None.
        method: The method that the verdict and the chart of coverage are for.
        per: Show rates per so many units of exposure. None leaves it to their size.
    """

    _esm = copies.bundle("rate")
    _kind = traitlets.Unicode("rate").tag(sync=True)
    _title = "Events over exposure"
    _parts = ("intervals", "coverage")

    x = traits.number("x", 8)
    exposure = traits.number("exposure", 2214.0)
    alpha = traits.number("alpha", 0.05)
    rel_moe = traits.number("rel_moe", 0.5)
    limit = traits.number("rate", None)
    method = traits.Setting("exact", lambda _, name: rate_method_name(name))
    per = traits.number("per", None)

    def to_frame(self) -> "pd.DataFrame":
        """Each method's interval. With no events, `rel_moe` is missing."""
        import pandas as pd

        rows = []
        for name in RATE_METHODS:
            ci = rate_interval(self.x, self.exposure, method=name, alpha=self.alpha)
            rows.append((name, ci.estimate, *ci, ci.rel_moe if self.x else float("nan")))
        return pd.DataFrame(rows, columns=["method", "estimate", "lower", "upper", "rel_moe"])
