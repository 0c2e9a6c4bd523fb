"""Intervals drawn side by side."""

from __future__ import annotations

from matplotlib.axes import Axes

from ..inputs.checks import number
from ..inputs.levels import takes_alpha
from ..stats.intervals.methods import PAPER_METHODS, MethodsLike, find_methods
from ..stats.intervals.proportion import interval
from ..wording.numbers import count_text, level_text
from ..wording.units import check_per, unit_for
from . import style
from .looks import looks_of
from .rows import label_rows


@takes_alpha
def intervals(
    x: int,
    n: int,
    *,
    methods: MethodsLike = PAPER_METHODS,
    alpha: float = 0.05,
    clip: bool = False,
    side: str = "two-sided",
    per: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Plot each method's interval for the same counts.

    Parameters
    ----------
    x : int
        The number of events.
    n : int
        The number of trials.
    methods : str, callable, iterable or dict, optional
        Names from `METHODS`, functions ``f(x, n, alpha)`` that return ``(lower, upper)``, or a
        dict from labels to either. By default they are the paper's four.
    alpha : float, default 0.05
        One minus the confidence level.
    clip : bool, default False
        Whether to cut the bounds to [0, 1]. By default what lies outside shows, shaded.
    side : {"two-sided", "upper", "lower"}, default "two-sided"
        Whether to draw both bounds or only one.
    per : float, optional
        Label the axis per so many trials, as in `assess`.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    rareci_widgets.interval : Compute one of these intervals.
    rate_intervals : The same plot for events over an exposure.

    References
    ----------
    McGrath and Burke (2024), section 2.1.

    Examples
    --------
    >>> ax = rc.plots.intervals(8, 21720)
    """
    chosen = find_methods(methods)
    events = number("x", x)
    trials = number("n", n)
    alpha, per = number("alpha", alpha), check_per(per)
    found = [interval(events, trials, method=m, alpha=alpha, clip=clip, side=side) for m in chosen]
    ax = style.prepare_axes(ax, 1 + 0.38 * len(chosen))
    looks = looks_of(chosen)
    for row, (look, ci) in enumerate(zip(looks, found, strict=True)):
        ends = [ci.lower, ci.upper]
        ax.plot(ends, [row, row], "|-", color=look.colour, linewidth=2.5, markersize=9)
        ax.plot(ci.estimate, row, **look.point)
    ax.axvline(events / trials, color=style.GUIDE, linestyle=":", linewidth=0.8)
    left, right = ax.get_xlim()
    if side == "lower":  # The bars run on to 1, so zoom in on where they start.
        least = min(ci.lower for ci in found)
        span = max(events / trials - least, 1 / trials)
        left, right = least - span / 10, min(events / trials + span, right)
    for start, end in ((left, 0.0), (1.0, right)):
        if start < end:
            ax.axvspan(start, end, color=style.MISS, alpha=0.12, linewidth=0)
    label_rows(ax, range(len(looks)), [look.label for look in looks])
    counts = f"{count_text(events, 'event')} in {count_text(trials, 'trial')}"
    ax.set(xlim=(left, right), ylim=(len(chosen) - 0.5, -0.5))
    ax.locator_params(axis="x", nbins=6)
    style.show_rates(ax, "Proportion", unit_for(per, [events / trials, right / 5]))
    what = "intervals" if side == "two-sided" else f"{side} bounds"
    ax.set_xlabel(f"{ax.get_xlabel()}: {level_text(alpha)} {what} for {counts}")
    return ax
