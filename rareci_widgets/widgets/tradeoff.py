"""The coverage-margin plane."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from ..numerics.arrays import Floats, flat
from ..stats.intervals.methods import Method
from ..stats.performance.exact import performance_of
from ..stats.planning.formula import wald_size
from ..verdicts.grades import on_target
from .schema import read_schema
from .supplying import ComparingExplorer

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class TradeoffExplorer(ComparingExplorer):
    """Coverage against expected relative margin, traced along n (section 5, Figures 1 and 2).

    The trace has 36 round sample sizes around the one that the goal needs.

    Parameters
    ----------
    p
        The true proportion.
    rel_moe
        The target region's largest expected relative margin.
    coverage_tol
        How far the target region's coverage may be from 1 - alpha.
    n
        How far the trace has got, or None for all of it.

    See Also
    --------
    first_sample_size, maintained_sample_size : Where a method is on target.

    Examples
    --------
    >>> len(rc.TradeoffExplorer(0.01, methods="wilson").to_frame())
    36
    """

    _schema = read_schema("tradeoff")

    def _sizes(self) -> Floats:
        least = wald_size(*flat(self.p, self.rel_moe * self.p, self.alpha))[0] / 12
        power = 10 ** max(math.floor(math.log10(least)), 0)
        step = min(digit * power for digit in (1, 2, 5, 10) if digit * power >= least)
        return np.arange(5.0, 41) * min(step, self._schema.fields["n"].high / 40)

    def _trace(self, method: Method, sizes: Floats) -> dict[str, Any]:
        curve = performance_of(method, sizes, self.p, self.alpha)
        both = curve["coverage"], curve["expected_rel_moe"]
        return {**curve, "inside": on_target(*both, self.alpha, self.coverage_tol, self.rel_moe)}

    def _numbers(self, method: Method) -> dict[str, Any]:
        sizes = self._sizes()
        trace = self._trace(method, np.append(sizes, self.n or sizes[-1]))
        columns = [trace[name] for name in ("n", "coverage", "expected_rel_moe", "inside")]
        *points, now = [
            {"n": n, "coverage": coverage, "margin": margin, "inside": inside}
            for n, coverage, margin, inside in zip(*columns, strict=True)
        ]
        return {"points": points, "now": now}

    def to_frame(self) -> "pd.DataFrame":
        """Every point of each method's trace, and whether it is `inside` the target region."""
        return self._frame(lambda method: self._trace(method, self._sizes()))

    def _draw(self, ax: "Axes") -> None:
        from ..plots import tradeoff

        sizes = self._sizes()
        traced = sizes[sizes <= max(self.n or np.inf, sizes[1])]
        options = self._arguments("alpha", "coverage_tol", "rel_moe")
        tradeoff(traced, self.p, methods=self._methods(), **options, ax=ax)
