"""The main explorer."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from ..numerics.arrays import Floats, flat
from ..numerics.sums import window
from ..numerics.tails import critical_value
from ..stats.intervals.methods import Method
from ..stats.performance import curves
from ..stats.performance.exact import performance_of
from ..stats.planning.formula import size_for_half_width
from .schema import read_schema
from .supplying import ComparingExplorer, size_or_none

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


# For a user's function, this keeps the values under the pointer quick to compute at any np.
_MOST_COUNTS_AT_A_STOP = 4096


def _round(value: float) -> int:
    """A half rounds up, as it does in the page."""
    return math.floor(value + 0.5)


def _snap(value: float, upward: bool) -> float:
    """The nearest of 1, 3, 10, 30... below (or above) a value."""
    exponent = math.floor(math.log10(value) + 1e-9)
    steps = [float(f"{digit}e{exponent}") for digit in (1, 3, 10)]
    if upward:
        return min(step for step in steps if step >= value * (1 - 1e-9))
    return max((step for step in steps if step <= value * (1 + 1e-9)), default=value)


class Explorer(ComparingExplorer):
    """Coverage and expected relative margin, live, against n or against p.

    Every argument is also a trait that syncs both ways, so `observe` and `ipywidgets.link` work.

    Parameters
    ----------
    n
        The sample size.
    p
        The true proportion.
    against
        The setting that the x axis runs along.
    hold_events
        Whether a change of p changes n too, so that np stays the same.
    zoom
        Whether the charts keep to the neighbourhood of the present point.

    See Also
    --------
    coverage, expected_rel_moe : The numbers that it draws.
    TradeoffExplorer : One of them against the other.

    Examples
    --------
    >>> explorer = rc.Explorer(21_720, 0.00036832, methods=["wald", "wilson"])
    >>> explorer.result.coverage.round(3).tolist()
    [0.892, 0.952]
    """

    _schema = read_schema("performance")

    # The last n and p that were set together, and the np that they stand for. Rounding n at every
    # change of p would otherwise make np drift.
    _held_point = (0, 0.0)
    _held_events = 0.0

    def __setattr__(self, name: str, value: Any) -> None:
        # The page moves n itself, and `set_state` does not come through here.
        if name == "p" and self.comm is not None and self.hold_events:
            self.update(p=value)
        else:
            super().__setattr__(name, value)

    def _assign(self, settings: dict[str, Any]) -> None:
        holding = settings.get("hold_events", self.hold_events)
        if holding and "p" in settings and "n" not in settings:
            unmoved = self._held_point == (self.n, self.p)
            events = self._held_events if unmoved else self.n * self.p
            n = Explorer.n.check_value(_round(events / settings["p"]))
            self._held_point = (n, settings["p"])
            self._held_events = events
            settings = {"n": n, **settings}
        super()._assign(settings)

    def _range(self) -> tuple[float, float]:
        """The swept range: `sweptRange` in the front end."""
        field = self._schema.fields[self.against]
        if self.zoom:
            now = getattr(self, self.against)
            padding = 4 if self.against == "n" else 0
            low, high = now / 1.25 - padding, now * 1.25 + padding
        else:
            events = self.n * self.p
            fewest = min(2, events / 1.5)
            most = max(100, 1.5 * events, 2 * float(critical_value(self.alpha) / self.rel_moe) ** 2)
            fixed = self.p if self.against == "n" else self.n
            # With np held, the axis is np itself, and it is that which has round ends.
            factor = fixed if self.hold_events else 1
            low = _snap(fewest * (factor / fixed), upward=False) / factor
            high = _snap(most * (factor / fixed), upward=True) / factor
        least_ratio = 1.2 if self.zoom else 10
        high = min(max(high, least_ratio * field.low), field.high)
        low = min(max(low, field.low), high / least_ratio)
        return (_round(low), _round(high)) if self.against == "n" else (low, high)

    def _curve(self, method: Method) -> dict[str, Floats]:
        if self.against == "n":
            return curves.against_n(method, self.p, self.alpha, *self._range())
        return curves.against_p(method, self.n, self.alpha, *self._range())

    def _stops(self) -> Floats:
        """The swept values that show under the pointer: `stopsAlong` in the front end."""
        low, high = self._range()
        stops = np.clip([float(f"{value:.3g}") for value in np.geomspace(low, high, 90)], low, high)
        stops = np.append(stops, [low, high, getattr(self, self.against)])
        return np.unique(np.floor(stops + 0.5) if self.against == "n" else stops)

    def _performance_at_stops(self, method: Method) -> dict[str, Floats]:
        point = self._arguments("n", "p", "alpha") | {self.against: self._stops()}
        stops = performance_of(method.sampled(_MOST_COUNTS_AT_A_STOP), **point)
        if method.function is not None:
            # A coverage from a sample of the counts may be out, so the page is given none.
            first, last = window(stops["n"], stops["p"])
            stops["coverage"][last - first >= _MOST_COUNTS_AT_A_STOP] = np.nan
        return stops

    def _numbers(self, method: Method) -> dict[str, Any]:
        def for_page(columns: dict[str, Floats]) -> dict[str, Floats]:
            return {
                "place": columns[self.against],
                "coverage": columns["coverage"],
                "margin": columns["expected_rel_moe"],
            }

        point = self._arguments("n", "p", "alpha")
        now = performance_of(method, **point)
        stops = self._performance_at_stops(method)
        curve = self._curve(method)
        band = {"low": curve["coverage_low"], "high": curve["coverage_high"]}
        goal = flat(self.p, self.rel_moe * self.p, self.alpha)
        return {
            "coverage": now["coverage"][0],
            "margin": now["expected_rel_moe"][0],
            "size": size_or_none(lambda: size_for_half_width(method, *goal)),
            "curve": for_page(curve) | band,
            "stops": for_page(stops),
        }

    def to_frame(self) -> "pd.DataFrame":
        """The plotted numbers: a row for each method and point, with both sides of every jump.

        Where the oscillation is too fine to draw, `coverage_low` and `coverage_high` give the
        band that it fills. Elsewhere both equal `coverage`.
        """
        return self._frame(self._curve)

    @property
    def result(self) -> "pd.DataFrame":
        """Each method's coverage and expected relative margin at the present n and p."""
        return self._frame(lambda method: performance_of(method, self.n, self.p, self.alpha))

    def figure(self) -> "Figure":
        """The two charts as a matplotlib figure, for print."""
        from ..plots.overview import overview

        return overview(
            self.to_frame(),
            self.n,
            self.p,
            self.alpha,
            self.rel_moe,
            self.against,
            self.per,
            self._methods(),
        )
