"""Two of the `scenes` as matplotlib figures, for print."""

import math

import numpy as np
from matplotlib.figure import Figure

from ..numerics.tails import critical_value
from ..plots.style import GUIDE, new_figure
from ..stats.intervals.proportion import interval
from ..wording.palette import LIGHT

_IN, _OUT, _EVENT = LIGHT["wilson"], LIGHT["bad"], LIGHT["event"]


def crowd(x: int, n: int) -> Figure:
    """A dot for every trial, with the events picked out."""
    columns = math.ceil(math.sqrt(2.2 * n))
    down, across = np.divmod(np.arange(n), columns)
    events = np.random.default_rng(5).choice(n, x, replace=False)
    figure = new_figure(8, 3.7)
    figure.set_dpi(200)
    ax = figure.add_subplot(aspect="equal")
    ax.plot(across, -down, "o", color=LIGHT["crowd"], markersize=1.5, markeredgewidth=0)
    ax.plot(across[events], -down[events], "o", color=_EVENT, markersize=2.4)
    ax.plot(across[events], -down[events], "o", color=_EVENT, markersize=15, fillstyle="none")
    ax.margins(0.01)
    ax.set_axis_off()
    return figure


def wilson(x: int, n: int, *, alpha: float = 0.05) -> Figure:
    """Some candidates for p, each with the counts within its reach. Those that reach x are kept."""
    ci, z = interval(x, n, alpha=alpha), float(critical_value(alpha))
    figure = new_figure(6.4, 4)
    figure.set_dpi(200)
    ax = figure.add_subplot()
    ax.axhspan(n * ci.lower, n * ci.upper, color=_IN, alpha=0.17, linewidth=0)
    most = math.ceil(1.3 * n * ci.upper)
    for mean in range(1, most + 1):
        reach = z * math.sqrt(mean * (1 - mean / n))
        look = {"color": _IN} if abs(x - mean) <= reach else {"color": _OUT, "linestyle": ":"}
        ax.plot([mean - reach, mean + reach], [mean, mean], linewidth=2.5, **look)  # type: ignore[arg-type]
        ax.plot(mean, mean, "o", color=look["color"], markersize=4)
    ax.axvline(x, color=GUIDE)
    ax.text(x, most + 1, f"the {x} that were seen", ha="center", va="bottom", fontsize=12)
    ax.text(
        1.6 * most, n * ci.lower + 0.3, "Wilson's\ninterval", color=_IN, ha="right", fontsize=12
    )
    ax.set(xlim=(0, 1.62 * most), ylim=(0, most + 0.8))
    ax.set_xlabel("Counts within reach of each candidate", fontsize=12)
    ax.set_ylabel(f"Candidate p, in events per {n:,}", fontsize=12)
    ax.locator_params(integer=True)
    ax.spines[["top", "right"]].set_visible(False)
    return figure
