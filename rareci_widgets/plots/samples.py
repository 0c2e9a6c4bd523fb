"""The sampling explorer's pile of intervals, for print."""

from typing import TYPE_CHECKING, Any

from matplotlib.axes import Axes

from ..wording.units import unit_for
from . import style
from .legends import add_legend

if TYPE_CHECKING:
    import pandas as pd

_MOST_DRAWN = 100


def draw_samples(samples: "pd.DataFrame", p: float, per: int | None, ax: Axes) -> None:
    """The latest samples' intervals, as hits and misses."""
    recent = samples["draw"] > len(samples) - _MOST_DRAWN

    def draw(rows: Any, outcome: str, colour: str, dashes: Any) -> None:
        drawn = samples[rows & recent]
        label = f"{rows.sum():,} of {len(samples):,} {outcome}"
        ax.hlines(drawn["draw"], drawn["lower"], drawn["upper"], colour, dashes, label=label)

    draw(samples["hit"], "hold p", style.GUIDE, "-")
    draw(~samples["hit"], "miss", style.MISS, ":")
    ax.axvline(p, color="black", linewidth=0.8)
    ax.set_ylabel("Sample")
    ax.locator_params(axis="x", nbins=6)
    style.show_rates(ax, "Intervals round the true p", unit_for(per, p))
    add_legend(ax)
