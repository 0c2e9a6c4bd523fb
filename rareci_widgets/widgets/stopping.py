"""Sampling until a set number of events."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..verdicts.stopping import StoppingPlan, stopping_plan
from .base import BaseExplorer
from .schema import read_schema

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class StoppingExplorer(BaseExplorer):
    """A `stopping_plan`: its cost in trials, and its coverage.

    Parameters
    ----------
    p
        The true proportion.
    cap
        The most trials that can be run.
    method
        The method that makes the interval.

    See Also
    --------
    stopping_plan : The plan that it shows.

    Examples
    --------
    >>> rc.StoppingExplorer(0.5).result.events
    17
    """

    _schema = read_schema("stopping")

    @property
    def result(self) -> StoppingPlan:
        """The `stopping_plan`, which prints its cost at the explorer's p and cap."""
        plan = stopping_plan(self.rel_moe, method=self.method, alpha=self.alpha)
        return replace(plan, p=self.p, cap=self.cap, per=self.per)

    def to_frame(self) -> "pd.DataFrame":
        """The events to stop at, and the chance of having them by each plotted n."""
        import pandas as pd

        plan = self.result
        least, most = plan.trials(self.p, [0.001, 0.999]).astype(float)
        n = np.unique(np.floor(least + (most - least) * np.arange(61) / 60 + 0.5))
        chance = plan.chance(self.p, n)
        return self._with_settings(
            pd.DataFrame({"events": plan.events, "n": n.astype(np.int64), "chance": chance})
        )

    def _draw(self, ax: "Axes") -> None:
        from ..plots import stopping

        stopping(self.result, self.p, per=self.per, ax=ax)
