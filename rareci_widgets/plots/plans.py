"""Plans whose outcome is a matter of chance: passing a test, and finishing within a budget."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import PercentFormatter, StrMethodFormatter

from ..inputs.checks import check_array, show
from ..verdicts.ceilings import CeilingPlan
from ..verdicts.stopping import StoppingPlan
from ..wording.numbers import count_text
from ..wording.units import check_per, unit_for
from . import style
from .legends import add_legend
from .looks import nth_line


def _chance_axis(ax: Axes, name: str) -> None:
    ax.set(ylim=(0, 1.02), ylabel=name)
    ax.yaxis.set_major_formatter(PercentFormatter(1))
    ax.grid(axis="y", color=style.GRID, linewidth=0.6)


def ceiling(
    plans: CeilingPlan | Iterable[CeilingPlan], *, per: float | None = None, ax: Axes | None = None
) -> Axes:
    """Plot each plan's chance of passing against the true p.

    Parameters
    ----------
    plans : CeilingPlan or iterable of CeilingPlan
        One or more results of `ceiling_plan`, each for a single limit.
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
        If a plan is for several limits at once.

    See Also
    --------
    rareci_widgets.ceiling_plan : Make a plan to draw.

    References
    ----------
    See the references of `rareci_widgets.ceiling_plan`.

    Examples
    --------
    >>> ax = rc.plots.ceiling([rc.ceiling_plan(0.001, allowed=k) for k in (0, 12)])
    """
    listed = list(plans) if isinstance(plans, Iterable) else [plans]
    per = check_per(per)
    if not listed or not all(isinstance(p, CeilingPlan) and not np.ndim(p.n) for p in listed):
        raise ValueError(f"plans must be single results of ceiling_plan, but got {show(plans)}.")
    ax = style.prepare_axes(ax)
    widest = max(plan.limit for plan in listed)
    p = np.linspace(0, min(1.25 * widest, 1), 301)
    for i, plan in enumerate(listed):
        label = f"{plan.allowed:,} allowed in {plan.n:,}"
        ax.plot(p, plan.chance(p), **nth_line(i, label))
        ax.axvline(plan.limit, color=style.GUIDE, linestyle=":", linewidth=0.8)
    ax.set_xlim(0, p[-1])
    ax.locator_params(axis="x", nbins=6)
    style.show_rates(ax, style.P_LABEL, unit_for(per, widest / 5))
    ax.set_xlabel(f"{ax.get_xlabel()}; the limit is dotted")
    _chance_axis(ax, "Chance of passing")
    add_legend(ax, columns=3)
    return ax


def stopping(
    plan: StoppingPlan,
    p: float | Iterable[float],
    *,
    per: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Plot the chance that a study has finished against the trials that it has run.

    Parameters
    ----------
    plan : StoppingPlan
        A result of `stopping_plan`, for a single margin.
    p : float or iterable of float
        The true proportion, or several.
    per : float, optional
        Write the proportions in the legend per so many trials, as in `assess`.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    ValueError
        If the plan is for several margins at once, or p is outside its range.

    See Also
    --------
    rareci_widgets.stopping_plan : Make a plan to draw.

    References
    ----------
    See the references of `rareci_widgets.stopping_plan`.

    Examples
    --------
    >>> ax = rc.plots.stopping(rc.stopping_plan(0.5), [1e-4, 2e-4])
    """
    if not isinstance(plan, StoppingPlan) or np.ndim(plan.events):
        raise ValueError(f"plan must be a single result of stopping_plan, but got {show(plan)}.")
    rates = check_array("p", p).ravel()
    if not rates.size:
        raise ValueError(f"p must hold at least one proportion, but got {show(p)}.")
    unit = unit_for(check_per(per), rates)
    most = plan.trials(rates.min(), 0.999)
    ax = style.prepare_axes(ax)
    n = np.unique(np.rint(np.linspace(1, most, 400)))
    for i, rate in enumerate(rates.tolist()):
        ax.plot(n, plan.chance(rate, n), **nth_line(i, f"p = {unit.rate(rate)}"))
    ax.set(xlim=(0, most), xlabel="Trials")
    ax.locator_params(axis="x", nbins=6)
    if most < 1e9:
        ax.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    _chance_axis(ax, f"Chance of having {count_text(plan.events, 'event')}")
    add_legend(ax, columns=3)
    return ax
