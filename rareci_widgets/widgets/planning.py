"""Sample sizes, and what they buy."""

from typing import TYPE_CHECKING, Any

import numpy as np
import traitlets

from ..numerics.arrays import flat
from ..stats.intervals.methods import Method
from ..stats.performance.exact import performance_of
from ..stats.planning.assured import assurance_of, assured_sample_size
from ..stats.planning.formula import size_of
from . import copies, traits
from .base import BaseExplorer

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class PlanningExplorer(BaseExplorer):
    """Each method's sample size for a margin, and how that plan fares (section 4).

    Args:
        p: The guess that the plan is made for: the paper's p*.
        true_p: The proportion that the study then meets, or None if the guess is right.
        alpha: One minus the confidence level.
        margin: Plan for a "relative" margin, `rel_moe`, or a "fixed" one, `moe`.
        rel_moe: The goal for the relative margin. Assurance refers to it under either plan.
        moe: The fixed margin, from 1e-6 to 0.2.
        methods: The methods to show, as for `Explorer`.
        per: Show rates per so many trials: 100 is per cent. None leaves it to their size.
    """

    _esm = copies.bundle("planning")
    _kind = traitlets.Unicode("planning").tag(sync=True)
    _title = "Planning a study"
    _positional = ("p",)
    _parts = ("size", "assurance")

    p = traits.number("p", 0.001)
    true_p = traits.number("p", None)
    alpha = traits.number("alpha", 0.05)
    margin = traits.choice("relative", "fixed")
    rel_moe = traits.number("rel_moe", 0.4)
    moe = traits.number("moe", 0.04)
    methods = traits.methods()
    per = traits.number("per", None)

    def _completed(self, settings: dict[str, Any]) -> dict[str, Any]:
        # Otherwise `moe` would be accepted and have no effect.
        return {"margin": "fixed", **settings} if "moe" in settings else settings

    def to_frame(self) -> "pd.DataFrame":
        """Each method's planned n, how it fares at the true p, and the n for 90% assurance."""
        p, goal, alpha = self.true_p or self.p, self.rel_moe, self.alpha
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
        goal = self._chosen("moe" if self.margin == "fixed" else "rel_moe")
        sample_size(p, **goal, **self._chosen("methods", "alpha", "per"), ax=ax)
        ax.axvline(self.p, color="black", linewidth=0.6)
