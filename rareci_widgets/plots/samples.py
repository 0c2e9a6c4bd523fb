"""The sampling explorer's pile of intervals, for print."""

from typing import TYPE_CHECKING, Any

from matplotlib.axes import Axes

from ..wording.units import unit_for
from . import style

if TYPE_CHECKING:
    import pandas as pd

_MOST_DRAWN = 100


def pile(samples: "pd.DataFrame", p: float, per: int | None, ax: Axes) -> None:
    """The latest samples' intervals, as hits and misses."""
    looks: dict[str, Any] = {"hold p": (style.GUIDE, "-"), "miss": (style.MISS, ":")}
    for (label, look), rows in zip(looks.items(), (samples["hit"], ~samples["hit"]), strict=True):
        drawn = samples[rows & (samples["draw"] > len(samples) - _MOST_DRAWN)]
        name = f"{rows.sum():,} of {len(samples):,} {label}"
        ax.hlines(drawn["draw"], drawn["lower"], drawn["upper"], look[0], look[1], label=name)
    ax.axvline(p, color="black", linewidth=0.8)
    ax.set_ylabel("Sample")
    ax.locator_params(axis="x", nbins=6)
    style.show_rates(ax, "Intervals round the true p", unit_for(per, p))
    style.legend(ax)
