"""Events over exposure."""

from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from ..stats.intervals.rates import RATE_METHODS, rate_method_name
from ..verdicts.assess import assess_rate
from ..verdicts.study_results import RateAssessment
from . import traits
from .base import BaseExplorer
from .schema import read_schema

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class RateExplorer(BaseExplorer):
    """Each method's `rate_interval` for the same events and exposure, with a verdict.

    Parameters
    ----------
    x
        The number of events.
    exposure
        The time, distance or other amount in which they happened.
    limit
        Ask whether the rate is shown to be below this.
    method
        The method that the verdict and the chart of coverage are for.
    per
        Show rates per so many units of exposure. None leaves it to their size.
    benchmark
        Ask whether the rate is shown to be below or above this.

    See Also
    --------
    assess_rate : The verdict that it shows.

    Examples
    --------
    >>> rc.RateExplorer(3, 120_000, limit=1e-4).result.finding
    'below'
    """

    _schema = read_schema("rate")
    _own_checks: ClassVar = {"method": lambda _, name: rate_method_name(name)}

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
        return self._with_settings(pd.DataFrame({"method": list(RATE_METHODS), **figures}))

    def _draw(self, ax: "Axes") -> None:
        from ..plots import rate_intervals

        rate_intervals(**self._arguments("x", "exposure", "alpha", "per"), ax=ax)
