"""A test that shows p to be below a limit."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..numerics.arrays import flat
from ..stats.planning.ceilings import events_at_limit
from ..verdicts.ceilings import CeilingPlan, ceiling_plan
from . import traits
from .base import BaseExplorer
from .schema import read_schema

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class CeilingExplorer(BaseExplorer):
    """A `ceiling_plan`, and the chance that a product passes it.

    Parameters
    ----------
    limit
        What p must be shown to be below.
    allowed
        The most events with which the test is passed.
    p
        The true proportion.
    power
        How often such a product should pass. The explorer finds the plan for that.
    lot_size
        The size of the lot, if the trials come from a finite one.

    See Also
    --------
    ceiling_plan : The plan that it shows.

    Examples
    --------
    >>> rc.CeilingExplorer(0.01).result.n
    299
    """

    _schema = read_schema("ceiling")

    def _check(self, state: dict[str, Any]) -> None:
        if state["lot_size"] is None:
            return
        bad = int(events_at_limit(*flat(state["limit"], state["lot_size"]))[0])
        if state["allowed"] >= bad:
            raise traits.SettingError(
                f"allowed must be below {bad}, the events at which this lot fails the limit, but "
                f"got {state['allowed']}."
            )

    @property
    def result(self) -> CeilingPlan:
        """The `ceiling_plan`, which prints its chance of passing at the explorer's p."""
        plan = ceiling_plan(self.limit, **self._arguments("allowed", "lot_size", "alpha"))
        return replace(plan, p=self.p, per=self.per)

    def to_frame(self) -> "pd.DataFrame":
        """The plan, with its chance of passing at each plotted p."""
        import pandas as pd

        plan = self.result
        p = 1.25 * self.limit * np.arange(101) / 100
        columns = {"n": plan.n, "allowed": plan.allowed, "p": p, "chance": plan.chance(p)}
        return self._with_settings(pd.DataFrame(columns))

    def _draw(self, ax: "Axes") -> None:
        from ..plots import ceiling

        ceiling(self.result, per=self.per, ax=ax)
