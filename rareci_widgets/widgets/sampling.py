"""Intervals from repeated samples."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from ..numerics.arrays import flat
from ..numerics.search import first_crossing
from ..numerics.tails import at_least
from ..stats.intervals.proportion import interval
from .base import BaseExplorer
from .schema import read_schema

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


def _scramble(h: NDArray[Any]) -> NDArray[Any]:
    h = (h ^ (h >> 16)) * np.uint32(0x7FEB352D)
    h = (h ^ (h >> 15)) * np.uint32(0x846CA68B)
    return h ^ (h >> 16)


class SamplingExplorer(BaseExplorer):
    """Seeded samples whose intervals pile up as hits and misses (section 3).

    Parameters
    ----------
    n
        The size of each sample.
    p
        The true proportion.
    method
        The method that makes each interval.
    draws
        How many samples have been drawn.
    seed
        The same seed gives the same samples, in Python and in any browser.

    See Also
    --------
    simulate : Coverage by simulation, with no picture.
    coverage : The exact value.

    Examples
    --------
    >>> rc.SamplingExplorer(draws=4).to_frame().x.tolist()
    [6, 8, 9, 10]
    """

    _schema = read_schema("sampling")

    def to_frame(self) -> "pd.DataFrame":
        """Every sample drawn: its count, its unclipped interval and whether that holds p."""
        import pandas as pd

        # The same numbers as frontend/stats/sampling.ts.
        draw = np.arange(1, self.draws + 1, dtype=np.uint32)
        start = _scramble(np.array([self.seed], dtype=np.uint32))
        u = (_scramble(start + draw * np.uint32(0x9E3779B9)) + 0.5) / 2**32
        n, p = self.n, self.p
        sd = np.sqrt(n * p * (1 - p))
        guess = n * p - sd * ndtri(u)
        x = first_crossing(lambda x, i: u[i] - at_least(*flat(x, n, p)), guess, guess + 3, 1, n) - 1
        ci = interval(x, n, method=self.method, alpha=self.alpha, clip=False)
        columns = {
            "draw": draw.astype(np.int64),
            "x": x.astype(np.int64),
            "lower": ci.lower,
            "upper": ci.upper,
        }
        return self._with_settings(
            pd.DataFrame({**columns, "hit": (ci.lower <= p) & (p <= ci.upper)})
        )

    def _draw(self, ax: "Axes") -> None:
        from ..plots.samples import draw_samples

        draw_samples(self.to_frame(), self.p, self.per, ax)
