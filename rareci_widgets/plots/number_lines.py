"""Intervals drawn side by side."""

from __future__ import annotations

from collections.abc import Iterable

from matplotlib.axes import Axes

from ..inputs.checks import number
from ..inputs.levels import takes_alpha
from ..stats.intervals.methods import PAPER_METHODS, find_methods
from ..stats.intervals.proportion import interval
from ..wording.numbers import counted, level_text
from ..wording.units import checked_per, unit_for
from . import style


@takes_alpha
def intervals(
    x: int,
    n: int,
    *,
    methods: str | Iterable[str] = PAPER_METHODS,
    alpha: float = 0.05,
    clip: bool = False,
    side: str = "two-sided",
    per: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Plot each method's interval for the same counts.

    Args:
        x: The number of events.
        n: The number of trials.
        methods: The methods to draw.
        alpha: One minus the confidence level.
        clip: Whether to cut the bounds to [0, 1]. By default what lies outside shows, shaded.
        side: "two-sided", "upper" or "lower".
        per: Label the axis per so many trials, as in `assess`.
        ax: The axes to draw on; by default those of a new figure.

    Returns:
        The axes that were drawn on.

    Raises:
        ValueError: If an argument is outside its range.

    References:
        McGrath and Burke (2024), section 2.1.

    Example:
        >>> ax = rc.plots.intervals(8, 21720)
    """
    chosen, events, trials = find_methods(methods), number("x", x), number("n", n)
    alpha, per = number("alpha", alpha), checked_per(per)
    found = [
        interval(events, trials, method=m.name, alpha=alpha, clip=clip, side=side) for m in chosen
    ]
    ax = style.prepared(ax, 1 + 0.38 * len(chosen))
    for row, (method, ci) in enumerate(zip(chosen, found, strict=True)):
        colour = style.colour(method)
        ax.plot([ci.lower, ci.upper], [row, row], "|-", color=colour, linewidth=2.5, markersize=9)
        ax.plot(ci.estimate, row, style.marker(method), color=colour)
    ax.axvline(events / trials, color=style.GUIDE, linestyle=":", linewidth=0.8)
    left, right = ax.get_xlim()
    if side == "lower":  # The bars run on to 1, which would leave no room to see where they start.
        least = min(ci.lower for ci in found)
        reach = max(events / trials - least, 1 / trials)
        left, right = least - reach / 10, min(events / trials + reach, right)
    for start, end in ((left, 0.0), (1.0, right)):
        if start < end:
            ax.axvspan(start, end, color=style.MISS, alpha=0.12, linewidth=0)
    ax.set_yticks(range(len(chosen)), [method.label for method in chosen])
    counts = f"{counted(events, 'event')} in {counted(trials, 'trial')}"
    ax.set(xlim=(left, right), ylim=(len(chosen) - 0.5, -0.5))
    ax.locator_params(axis="x", nbins=6)
    style.show_rates(ax, "Proportion", unit_for(per, [events / trials, right / 5]))
    what = "intervals" if side == "two-sided" else f"{side} bounds"
    ax.set_xlabel(f"{ax.get_xlabel()}: {level_text(alpha)} {what} for {counts}")
    return ax
