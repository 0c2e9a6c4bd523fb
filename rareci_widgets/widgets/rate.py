"""Events over exposure."""

from typing import TYPE_CHECKING, Any

import numpy as np
import traitlets

from ..stats.intervals.rates import RATE_METHODS, rate_method_name
from ..verdicts.assess import assess_rate
from ..verdicts.assessment import RateAssessment
from . import copies, traits
from .base import BaseExplorer

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class RateExplorer(BaseExplorer):
    """Each method's `rate_interval` for the same events and exposure, with a verdict.

    Args:
        x: The number of events.
        exposure: What they happened in, from 0.001 to 1e12.
        alpha: One minus the confidence level.
        rel_moe: The goal for the relative margin.
        limit: Ask whether the rate is shown to be below this; or None.
        benchmark: Ask whether the rate is shown to be below or above this; or None.
        method: The method that the verdict and the chart of coverage are for.
        per: Show rates per so many units of exposure. None leaves it to their size.
    """

    _esm = copies.bundle("rate")
    _kind = traitlets.Unicode("rate").tag(sync=True)
    _title = "Events over exposure"
    _positional = ("x", "exposure")
    _parts = ("intervals", "coverage")

    x = traits.number("x", 8)
    exposure = traits.number("exposure", 2214.0)
    alpha = traits.number("alpha", 0.05)
    rel_moe = traits.number("rel_moe", 0.5)
    limit = traits.number("rate", None)
    method = traits.Setting("exact", lambda _, name: rate_method_name(name))
    per = traits.number("per", None)
    benchmark = traits.number("rate", None)

    def _check(self, state: dict[str, Any]) -> None:
        traits.check_one_question(state)

    @property
    def result(self) -> RateAssessment:
        """What `assess_rate` gives for these settings."""
        return assess_rate(**self._state())

    def to_frame(self) -> "pd.DataFrame":
        """Each method's interval, and its coverage at the estimate.

        With no events, `rel_moe` and `coverage` are missing.
        """
        import pandas as pd

        names = ["estimate", "lower", "upper", "rel_moe", "coverage"]
        studies = [
            assess_rate(self.x, self.exposure, method=m, alpha=self.alpha) for m in RATE_METHODS
        ]
        figures = {name: np.array([getattr(s, name) for s in studies], float) for name in names}
        return self._recorded(pd.DataFrame({"method": list(RATE_METHODS), **figures}))

    def _draw(self, ax: "Axes") -> None:
        from ..plots import rate_intervals

        rate_intervals(**self._chosen("x", "exposure", "alpha", "per"), ax=ax)
