"""Each method's interval for a rate, or for two groups."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ..inputs.checks import RULES, choice, number
from ..inputs.levels import takes_alpha
from ..stats.intervals.rates import RATE_METHODS, rate_interval
from ..stats.intervals.two_groups import MEASURES
from ..verdicts.comparisons import every_comparison
from ..wording.numbers import count_text, level_text
from ..wording.units import Unit, check_per, unit_for
from . import style
from .looks import nth_line
from .rows import label_rows


def _draw_bars(ax: Axes, found: dict[str, tuple[float, float, float]], guide: float) -> None:
    """A row for each method's estimate and bounds. A bar with no end runs off the axes."""
    left, right = ax.get_xlim()
    for row, (estimate, lower, upper) in enumerate(found.values()):
        colour = nth_line(row, "")["color"]
        ends = np.clip([lower, upper], left, right)
        ax.plot(ends, [row, row], color=colour, linewidth=2.5)
        for bound, arrow in ((lower, "<"), (upper, ">")):
            if not left <= bound <= right:
                ax.plot(np.clip(bound, left, right), row, arrow, color=colour, clip_on=False)
        if left <= estimate <= right:
            ax.plot(estimate, row, "o", color=colour, clip_on=False)
    ax.axvline(guide, color=style.GUIDE, linestyle=":", linewidth=0.8)
    label_rows(ax, range(len(found)), list(found))
    ax.set_ylim(len(found) - 0.5, -0.5)


def _set_padded_limits(ax: Axes, values: list[float]) -> None:
    padding = (max(values) - min(values)) / 20
    ax.set_xlim(min(values) - padding, max(values) + padding)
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

    Parameters
    ----------
    x : int
        The number of events.
    exposure : float
        The exposure in which they happened, such as person-years.
    alpha : float, default 0.05
        One minus the confidence level.
    per : float, optional
        Label the axis per so many units of exposure.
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
    rareci_widgets.rate_interval : Compute one of these intervals.
    intervals : The same plot for events out of trials.

    References
    ----------
    See the references of `rareci_widgets.rate_interval`.

    Examples
    --------
    >>> ax = rc.plots.rate_intervals(8, 2214, per=1000)
    """
    events = number("x", x)
    exposure = number("exposure", exposure)
    alpha = number("alpha", alpha)
    found = {}
    for name in RATE_METHODS:
        ci = rate_interval(events, exposure, method=name, alpha=alpha, clip=False)
        found[name.replace("wald", "Wald")] = ci.estimate, ci.lower, ci.upper
    unit = unit_for(check_per(per), found["exact"], share=False)
    ax = style.prepare_axes(ax, 2.5)
    _set_padded_limits(ax, np.ravel(list(found.values())).tolist())
    _draw_bars(ax, found, events / exposure)
    style.show_rates(ax, "Rate", unit)
    counts = f"{count_text(events, 'event')} in an exposure of {exposure:,.14g}"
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

    Parameters
    ----------
    x1 : int
        The events in group 1.
    n1 : float
        The trials or exposure of group 1.
    x2 : int
        The events in group 2.
    n2 : float
        The trials or exposure of group 2.
    measure : {"ratio", "difference"}, default "ratio"
        How the two rates are compared.
    alpha : float, default 0.05
        One minus the confidence level.
    per : float, optional
        Label a difference per so many trials, as in `assess`.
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
    rareci_widgets.ratio_interval : Compute an interval for the ratio.
    rareci_widgets.difference_interval : Compute an interval for the difference.
    common_ratio : Plot the ratios of several studies.

    References
    ----------
    See the references of `rareci_widgets.ratio_interval` and `rareci_widgets.difference_interval`.

    Examples
    --------
    >>> ax = rc.plots.comparison(8, 21720, 162, 21728)
    """
    x = [number(name, value, RULES["x"]) for name, value in (("x1", x1), ("x2", x2))]
    n = [number(name, value, RULES["exposure"]) for name, value in (("n1", n1), ("n2", n2))]
    ratio = choice("measure", measure, ("ratio", "difference")) == "ratio"
    alpha, per = number("alpha", alpha), check_per(per)
    methods = MEASURES[measure].methods
    found = {
        methods[result.method].label: (result.estimate, result.lower, result.upper)
        for result in every_comparison(measure, x[0], n[0], x[1], n[1], alpha)
    }
    values = np.ravel(list(found.values()))
    ax = style.prepare_axes(ax, 1 + 0.38 * len(found))
    if ratio:
        values = np.append(values[(values > 0) & np.isfinite(values)], 1)
        ax.set(xscale="log", xlim=(min(values.min() / 4, 0.09), max(values.max() * 4, 11)))
        style.show_rates(ax, "Ratio of rates, on a log scale", Unit(1))
    else:
        _set_padded_limits(ax, [*values.tolist(), 0])
        style.show_rates(ax, "Difference", unit_for(per, np.ptp(values) / 5))
    _draw_bars(ax, found, guide=1.0 if ratio else 0.0)
    counts = f"{x[0]:,.0f} in {n[0]:,.14g} against {x[1]:,.0f} in {n[1]:,.14g}"
    ax.set_xlabel(f"{ax.get_xlabel()}\n{level_text(alpha)} intervals for {counts}")
    return ax
