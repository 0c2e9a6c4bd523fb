"""Sampling until a set number of events."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
import traitlets

from ..verdicts.stopping import StoppingPlan, stopping_plan
from . import copies, traits
from .base import BaseExplorer

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class StoppingExplorer(BaseExplorer):
    """A `stopping_plan`: its cost in trials, and its coverage.

    Args:
        rel_moe: The goal for the relative margin.
        p: The true proportion.
        cap: The most trials that can be run.
        alpha: One minus the confidence level.
        method: One of the methods that `Explorer` offers.
        per: Show rates per so many trials: 100 is per cent. None leaves it to their size.
    """

    _esm = copies.bundle("stopping")
    _kind = traitlets.Unicode("stopping").tag(sync=True)
    _title = "Stopping at a set count"
    _positional = ("rel_moe",)
    _parts = ("cost", "coverage")

    rel_moe = traits.number("rel_moe", 0.5)
    p = traits.number("p", 0.0001)
    cap = traits.number("n", 200_000)
    alpha = traits.number("alpha", 0.05)
    method = traits.method("wilson")
    per = traits.number("per", None)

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
        return self._recorded(
            pd.DataFrame({"events": plan.events, "n": n.astype(np.int64), "chance": chance})
        )

    def _draw(self, ax: "Axes") -> None:
        from ..plots import stopping

        stopping(self.result, self.p, per=self.per, ax=ax)
