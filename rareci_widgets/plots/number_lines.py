"""Intervals drawn side by side."""

from collections.abc import Iterable

from matplotlib.axes import Axes

from ..inputs.checks import number
from ..stats.intervals.methods import PAPER_METHODS, find_methods
from ..stats.intervals.proportion import interval
from ..verdicts.text import counted, level_text
from . import style


def intervals(
    x: int,
    n: int,
    *,
    methods: str | Iterable[str] = PAPER_METHODS,
    alpha: float = 0.05,
    clip: bool = False,
    ax: Axes | None = None,
) -> Axes:
    """Plot each method's interval for the same counts.

    Args:
        x: The number of events.
        n: The number of trials.
        methods: The methods to draw.
        alpha: One minus the confidence level.
        clip: Whether to cut the bounds to [0, 1]. By default what lies outside shows, shaded.
        ax: The axes to draw on; by default those of a new figure.
    """
    chosen, events, trials = find_methods(methods), number("x", x), number("n", n)
    alpha = number("alpha", alpha)
    found = [interval(events, trials, method=m.name, alpha=alpha, clip=clip) for m in chosen]
    ax = style.prepared(ax, 1 + 0.38 * len(chosen))
    for row, (method, ci) in enumerate(zip(chosen, found, strict=True)):
        colour = style.colour(method)
        ax.plot([ci.lower, ci.upper], [row, row], "|-", color=colour, linewidth=2.5, markersize=9)
        ax.plot(ci.estimate, row, style.marker(method), color=colour)
    ax.axvline(events / trials, color=style.GUIDE, linestyle=":", linewidth=0.8)
    left, right = ax.get_xlim()
    for start, end in ((left, 0.0), (1.0, right)):
        if start < end:
            ax.axvspan(start, end, color="#999999", alpha=0.2, linewidth=0)
    ax.set_yticks(range(len(chosen)), [method.label for method in chosen])
    ax.ticklabel_format(axis="x", scilimits=(-3, 4), useMathText=True)
    counts = f"{counted(events, 'event')} in {counted(trials, 'trial')}"
    ax.set(xlim=(left, right), ylim=(len(chosen) - 0.5, -0.5))
    ax.set_xlabel(f"Proportion: {level_text(alpha)} intervals for {counts}")
    return ax
