"""Each method's interval for a rate, or for two groups."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ..inputs.checks import RULES, choice, number
from ..inputs.levels import takes_alpha
from ..stats.intervals.rates import RATE_METHODS, rate_interval
from ..stats.intervals.two_groups import MEASURES
from ..verdicts.comparisons import every_comparison
from ..wording.numbers import counted, level_text
from ..wording.units import Unit, checked_per, unit_for
from . import style


def _bars(ax: Axes, found: dict[str, tuple[float, float, float]], guide: float) -> None:
    """A row for each method's estimate and bounds. A bar with no end runs off the axes."""
    left, right = ax.get_xlim()
    for row, (estimate, lower, upper) in enumerate(found.values()):
        colour = style.nth_line(row, "")["color"]
        ends = np.clip([lower, upper], left, right)
        ax.plot(ends, [row, row], color=colour, linewidth=2.5)
        for end, mark in ((lower, "<"), (upper, ">"), (estimate, "o")):
            off = not left <= end <= right
            if off != (mark == "o"):
                ax.plot(np.clip(end, left, right), row, mark, color=colour, clip_on=False)
    ax.axvline(guide, color=style.GUIDE, linestyle=":", linewidth=0.8)
    ax.set_yticks(range(len(found)), list(found))
    ax.set_ylim(len(found) - 0.5, -0.5)


def _padded(ax: Axes, values: list[float]) -> None:
    room = (max(values) - min(values)) / 20
    ax.set_xlim(min(values) - room, max(values) + room)
    ax.locator_params(axis="x", nbins=6)


@takes_alpha
def rate_intervals(
    x: int,
    exposure: float,
    *,
    alpha: float = 0.05,
    per: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Plot each method's unclipped interval for the same events and exposure.

    Args:
        x: The number of events.
        exposure: What they happened in.
        alpha: One minus the confidence level.
        per: Label the axis per so many units of exposure.
        ax: The axes to draw on; by default those of a new figure.

    Returns:
        The axes that were drawn on.

    Raises:
        ValueError: If an argument is outside its range.

    References:
        See `rate_interval`.

    Example:
        >>> ax = rc.plots.rate_intervals(8, 2214, per=1000)
    """
    events, exposure, alpha = number("x", x), number("exposure", exposure), number("alpha", alpha)
    found = {}
    for name in RATE_METHODS:
        ci = rate_interval(events, exposure, method=name, alpha=alpha, clip=False)
        found[name.replace("wald", "Wald")] = ci.estimate, ci.lower, ci.upper
    unit = unit_for(checked_per(per), found["exact"], share=False)
    ax = style.prepared(ax, 2.5)
    _padded(ax, np.ravel(list(found.values())).tolist())
    _bars(ax, found, events / exposure)
    style.show_rates(ax, "Rate", unit)
    counts = f"{counted(events, 'event')} in an exposure of {exposure:,.14g}"
    ax.set_xlabel(f"{ax.get_xlabel()}: {level_text(alpha)} intervals for {counts}")
    return ax


@takes_alpha
def comparison(
    x1: int,
    n1: float,
    x2: int,
    n2: float,
    *,
    measure: str = "ratio",
    alpha: float = 0.05,
    per: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Plot each method's interval for the ratio of two groups' rates, or for their difference.

    The score and melded ratios are left out if n1 and n2 cannot be trials.

    Args:
        x1: The events in group 1, and so on as in `ratio_interval`.
        measure: "ratio" or "difference".
        alpha: One minus the confidence level.
        per: Label a difference per so many trials, as in `assess`.
        ax: The axes to draw on; by default those of a new figure.

    Returns:
        The axes that were drawn on.

    Raises:
        ValueError: If an argument is outside its range.

    References:
        See `ratio_interval` and `difference_interval`.

    Example:
        >>> ax = rc.plots.comparison(8, 21720, 162, 21728)
    """
    x = [number(name, value, RULES["x"]) for name, value in (("x1", x1), ("x2", x2))]
    n = [number(name, value, RULES["exposure"]) for name, value in (("n1", n1), ("n2", n2))]
    ratio = choice("measure", measure, ("ratio", "difference")) == "ratio"
    alpha, per = number("alpha", alpha), checked_per(per)
    methods = MEASURES[measure].methods
    found = {
        methods[result.method].label: (result.estimate, result.lower, result.upper)
        for result in every_comparison(measure, x[0], n[0], x[1], n[1], alpha)
    }
    values, ax = np.ravel(list(found.values())), style.prepared(ax, 1 + 0.38 * len(found))
    if ratio:
        values = np.append(values[(values > 0) & np.isfinite(values)], 1)
        ax.set(xscale="log", xlim=(min(values.min() / 4, 0.09), max(values.max() * 4, 11)))
        style.show_rates(ax, "Ratio of rates, on a log scale", Unit(1))
    else:
        _padded(ax, [*values.tolist(), 0])
        style.show_rates(ax, "Difference", unit_for(per, np.ptp(values) / 5))
    _bars(ax, found, float(ratio))
    counts = f"{x[0]:,.0f} in {n[0]:,.14g} against {x[1]:,.0f} in {n[1]:,.14g}"
    ax.set_xlabel(f"{ax.get_xlabel()}\n{level_text(alpha)} intervals for {counts}")
    return ax
