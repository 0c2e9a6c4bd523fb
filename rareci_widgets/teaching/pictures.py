"""Two of the `scenes` as matplotlib figures, for print."""

import math

import numpy as np
from matplotlib.figure import Figure

from ..numerics.tails import critical_value
from ..plots.style import GUIDE, new_figure
from ..stats.intervals.proportion import interval
from ..wording.palette import LIGHT

_KEPT = LIGHT["wilson"]
_RULED_OUT = LIGHT["bad"]
_EVENT = LIGHT["event"]


def crowd(x: int, n: int) -> Figure:
    """Draw a dot for every trial, with the events picked out.

    Parameters
    ----------
    x, n : int
        The numbers of events and of trials.

    Returns
    -------
    matplotlib.figure.Figure
        The picture.

    See Also
    --------
    rareci_widgets.teaching.scenes.crowd : The same picture, animated.

    Examples
    --------
    >>> from rareci_widgets.teaching import pictures
    >>> figure = pictures.crowd(8, 21_720)
    """
    columns = math.ceil(math.sqrt(2.2 * n))
    row, column = np.divmod(np.arange(n), columns)
    events = np.random.default_rng(5).choice(n, x, replace=False)
    figure = new_figure(8, 3.7)
    figure.set_dpi(200)
    ax = figure.add_subplot(aspect="equal")
    ax.plot(column, -row, "o", color=LIGHT["crowd"], markersize=1.5, markeredgewidth=0)
    ax.plot(column[events], -row[events], "o", color=_EVENT, markersize=2.4)
    ax.plot(column[events], -row[events], "o", color=_EVENT, markersize=15, fillstyle="none")
    ax.margins(0.01)
    ax.set_axis_off()
    return figure


def wilson(x: int, n: int, *, alpha: float = 0.05) -> Figure:
    """Draw candidates for p, each with the counts that it could plausibly give.

    Wilson's interval holds the candidates whose plausible counts include `x`.

    Parameters
    ----------
    x, n : int
        The numbers of events and of trials.
    alpha : float, default 0.05
        One minus the confidence level.

    Returns
    -------
    matplotlib.figure.Figure
        The picture.

    See Also
    --------
    rareci_widgets.teaching.scenes.candidate : One candidate, which the reader drags.

    Examples
    --------
    >>> from rareci_widgets.teaching import pictures
    >>> figure = pictures.wilson(5, 1000)
    """
    ci = interval(x, n, alpha=alpha)
    z = float(critical_value(alpha))
    figure = new_figure(6.4, 4)
    figure.set_dpi(200)
    ax = figure.add_subplot()
    ax.axhspan(n * ci.lower, n * ci.upper, color=_KEPT, alpha=0.17, linewidth=0)
    largest_mean = math.ceil(1.3 * n * ci.upper)
    for mean in range(1, largest_mean + 1):
        half_width = z * math.sqrt(mean * (1 - mean / n))
        kept = abs(x - mean) <= half_width
        colour = _KEPT if kept else _RULED_OUT
        ends = [mean - half_width, mean + half_width]
        ax.plot(ends, [mean, mean], linewidth=2.5, color=colour, linestyle="-" if kept else ":")
        ax.plot(mean, mean, "o", color=colour, markersize=4)
    ax.axvline(x, color=GUIDE)
    ax.text(x, largest_mean + 1, f"the {x} that were seen", ha="center", va="bottom", fontsize=12)
    ax.text(
        1.6 * largest_mean,
        n * ci.lower + 0.3,
        "Wilson's\ninterval",
        color=_KEPT,
        ha="right",
        fontsize=12,
    )
    ax.set(xlim=(0, 1.62 * largest_mean), ylim=(0, largest_mean + 0.8))
    ax.set_xlabel("Counts within reach of each candidate", fontsize=12)
    ax.set_ylabel(f"Candidate p, in events per {n:,}", fontsize=12)
    ax.locator_params(integer=True)
    ax.spines[["top", "right"]].set_visible(False)
    return figure
