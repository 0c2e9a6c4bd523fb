"""Sample sizes, and what they buy."""

from typing import TYPE_CHECKING, Any

import numpy as np

from ..numerics.arrays import flat
from ..stats.intervals.methods import Method
from ..stats.performance.exact import performance_of
from ..stats.planning.assured import assurance_of, assured_sample_size
from ..stats.planning.formula import size_of
from .base import BaseExplorer
from .schema import read_schema

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class PlanningExplorer(BaseExplorer):
    """Each method's sample size for a margin, and how that plan fares (section 4).

    Parameters
    ----------
    p
        The guess that the plan is made for: the paper's p*.
    true_p
        The proportion that the study then meets, or None if the guess is right.
    margin
        Whether to plan for `rel_moe` or for `moe`.
    rel_moe
        The goal for the relative margin. Assurance refers to it under either plan.
    moe
        The fixed margin. Giving it sets `margin` to "fixed".

    See Also
    --------
    sample_size, assured_sample_size : The sizes that it shows.

    Examples
    --------
    >>> rc.PlanningExplorer(1e-4, methods="wilson").to_frame().n.tolist()
    [249309]
    """

    _schema = read_schema("planning")

    def _with_implied(self, settings: dict[str, Any]) -> dict[str, Any]:
        # Otherwise `moe` would be accepted and have no effect.
        return {"margin": "fixed", **settings} if "moe" in settings else settings

    def to_frame(self) -> "pd.DataFrame":
        """Each method's planned n, how it fares at the true p, and the n for 90% assurance."""
        p = self.true_p or self.p
        goal, alpha = self.rel_moe, self.alpha
        moe = self.moe if self.margin == "fixed" else goal * self.p

        def columns(method: Method) -> dict[str, Any]:
            n = size_of(method, *flat(self.p, moe, alpha))
            return {
                **performance_of(method, n, p, alpha),
                "assurance": assurance_of(method, *flat(n, p, goal, alpha)),
                "assured_n": assured_sample_size(p, rel_moe=goal, method=method.name, alpha=alpha),
            }

        return self._frame(columns)

    def _draw(self, ax: "Axes") -> None:
        from ..plots import sample_size

        p = np.geomspace(max(self.p / 30, 1e-10), min(30 * self.p, 0.5), 60)
        goal = self._arguments("moe" if self.margin == "fixed" else "rel_moe")
        sample_size(p, **goal, **self._arguments("methods", "alpha", "per"), ax=ax)
        ax.axvline(self.p, color="black", linewidth=0.6)
