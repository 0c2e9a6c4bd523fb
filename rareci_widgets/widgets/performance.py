"""The main explorer."""

import math
from typing import TYPE_CHECKING, Any

import traitlets

from ..inputs import checks
from ..numerics.tails import critical_value
from ..stats.intervals.methods import Method
from ..stats.performance import curves
from ..stats.performance.exact import performance_of
from . import copies, traits
from .base import BaseExplorer

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


def _snap(value: float, upward: bool) -> float:
    """The nearest of 1, 3, 10, 30... below (or above) a value."""
    exponent = math.floor(math.log10(value) + 1e-9)
    steps = [float(f"{digit}e{exponent}") for digit in (1, 3, 10)]
    if upward:
        return min(step for step in steps if step >= value * (1 - 1e-9))
    return max((step for step in steps if step <= value * (1 + 1e-9)), default=value)


class Explorer(BaseExplorer):
    """Coverage and expected relative margin, live, against n or against p.

    Every argument is also a trait that syncs both ways, so `observe` and `ipywidgets.link` work.

    Args:
        n: The sample size, from 1 to 1e12.
        p: The true proportion, from 1e-10 to 0.5.
        alpha: One minus the confidence level, from 1e-4 to 0.5.
        rel_moe: The goal for the relative margin, from 0.01 to 1.
        methods: Any of the paper's four methods, "jeffreys" and "mid-p".
        against: What the x axis sweeps: "n" or "p".
        hold_events: Whether a change of p changes n too, so that np stays the same.
        zoom: Whether the charts keep to the neighbourhood of the present point.
        name: What a static page's links call this explorer.
        only: The parts to show until the reader asks for the rest: settings, whose controls then
            show; charts, here "coverage" and "margin"; and "sentence", "readout", "notes" or
            "examples". By default, all.
        steps: Things to try, shown one at a time. Each is text, or text and a dict of the settings
            that carry it out. In that dict, "also" lists parts that come into view.
        per: Show rates per so many trials: 100 is per cent. None leaves it to their size.
    """

    _esm = copies.bundle("performance")
    _kind = traitlets.Unicode("performance").tag(sync=True)
    _title = "Coverage and relative margin"
    _positional = ("n", "p")
    _parts = ("coverage", "margin")

    n = traits.number("n", 21_720)
    p = traits.number("p", 0.00036832)
    alpha = traits.number("alpha", 0.05)
    rel_moe = traits.number("rel_moe", 0.5)
    methods = traits.methods()
    against = traits.choice("n", "p")
    hold_events = traits.Setting(False, checks.flag)
    per = traits.number("per", None)
    zoom = traits.Setting(False, checks.flag)

    _anchor = (0, 0.0, 0.0)  # The last n and p set together, and the np that they stand for.

    def __setattr__(self, name: str, value: Any) -> None:
        # The page moves n itself, and `set_state` does not come through here.
        if name == "p" and self.comm is not None and self.hold_events:
            self.update(p=value)
        else:
            super().__setattr__(name, value)

    def _assign(self, settings: dict[str, Any]) -> None:
        if (
            "p" in settings
            and "n" not in settings
            and settings.get("hold_events", self.hold_events)
        ):
            events = self._anchor[2] if self._anchor[:2] == (self.n, self.p) else self.n * self.p
            n = Explorer.n.checked(math.floor(events / settings["p"] + 0.5))
            self._anchor, settings = (n, settings["p"], events), {"n": n, **settings}
        super()._assign(settings)

    def _range(self) -> tuple[float, float]:
        """The swept range: `sweptRange` in the front end."""
        least, greatest = traits.LIMITS[self.against]
        if self.zoom:
            now, room = getattr(self, self.against), 4 * (self.against == "n")
            low, high = max(now / 1.25 - room, least), min(now * 1.25 + room, greatest)
            return (math.floor(low + 0.5), math.floor(high + 0.5)) if room else (low, high)
        events, fixed = self.n * self.p, self.p if self.against == "n" else self.n
        most = max(100, 1.5 * events, 2 * float(critical_value(self.alpha) / self.rel_moe) ** 2)
        unit = fixed if self.hold_events else 1
        low = _snap(min(2, events / 1.5) * (unit / fixed), False) / unit
        high = min(max(_snap(most * (unit / fixed), True) / unit, 10 * least), greatest)
        low = min(max(low, least), high / 10)
        return (
            (math.floor(low + 0.5), math.floor(high + 0.5)) if self.against == "n" else (low, high)
        )

    def to_frame(self) -> "pd.DataFrame":
        """The plotted numbers: a row for each method and point, with both sides of every jump.

        Where the teeth are too fine to draw, `coverage_low` and `coverage_high` give the band
        that they fill. Elsewhere both equal `coverage`.
        """

        def columns(method: Method) -> dict[str, Any]:
            if self.against == "n":
                return curves.against_n(method, self.p, self.alpha, *self._range())
            return curves.against_p(method, self.n, self.alpha, *self._range())

        return self._frame(columns)

    @property
    def result(self) -> "pd.DataFrame":
        """Each method's coverage and expected relative margin at the present n and p."""
        return self._frame(lambda method: performance_of(method, self.n, self.p, self.alpha))

    def figure(self) -> "Figure":
        """The two charts as a matplotlib figure, for print."""
        from ..plots.overview import overview

        return overview(
            self.to_frame(), self.n, self.p, self.alpha, self.rel_moe, self.against, self.per
        )
