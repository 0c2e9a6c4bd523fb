"""Coverage, margin and sample size, as curves."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import StrMethodFormatter
from numpy.typing import ArrayLike

from ..inputs.checks import P_OR_AN_END, Rule, check_array, number
from ..inputs.levels import takes_alpha
from ..numerics.arrays import Floats
from ..stats.intervals.methods import PAPER_METHODS, MethodsLike, find_methods
from ..stats.performance import exact as performance
from ..stats.planning import formula as planning
from ..verdicts.grades import on_target
from ..wording.units import Unit, check_per
from . import style
from .legends import add_legend
from .looks import Look, looks_of
from .ticks import round_log_ticks

_MARKERS_ON_A_CURVE = 4


def _sorted_values(name: str, values: ArrayLike, rule: Rule | None = None) -> Floats:
    array = check_array(name, values, rule)
    if array.ndim != 1 or len(array) < 2:
        raise ValueError(
            f"{name} must be a list of two or more values, but has shape {array.shape}."
        )
    return np.sort(array)


def _draw_curves(
    ax: Axes, x: Floats, curves: list[Floats], looks: list[Look], width: float
) -> None:
    """Draw each method's curve with a few markers, which are staggered to keep them apart."""
    along = ax.xaxis.get_transform().transform(x)
    for i, (y, look) in enumerate(zip(curves, looks, strict=True)):
        shares = (np.arange(_MARKERS_ON_A_CURVE) + (i + 0.5) / len(looks)) / _MARKERS_ON_A_CURVE
        marked = np.unique(np.searchsorted(along, along[0] + shares * np.ptp(along))).tolist()
        markers = {"marker": look.marker, "markevery": marked, "markersize": 4.5}
        ax.plot(x, y, linewidth=width, **markers, **look.line)


def _set_up_sweep(
    n: ArrayLike, p: ArrayLike, per: int | None, ax: Axes | None
) -> tuple[Any, Any, Floats, Axes]:
    """Check n and p. Return both, then the one that varies, then axes set up for that one."""
    if np.ndim(p) == 0:
        trials, chance = _sorted_values("n", n), check_array("p", p)
        along, label = trials, style.N_LABEL
    else:
        trials, chance = np.array(number("n", n)), _sorted_values("p", p, P_OR_AN_END)
        along, label = chance, style.P_LABEL
    ax = style.prepare_axes(ax)
    ax.set(xlabel=label, xlim=(along[0], along[-1]) if along[0] < along[-1] else None)
    if along[-1] > 50 * along[0] > 0:
        ax.set_xscale("log")
        round_log_ticks(ax.xaxis)
    elif along is trials and along[-1] < 1e7:
        ax.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    else:
        ax.ticklabel_format(axis="x", scilimits=(-3, 4), useMathText=True)
    if per and along is chance:
        style.show_rates(ax, label, Unit(per))
    return trials, chance, along, ax


@takes_alpha
def coverage(
    n: ArrayLike,
    p: ArrayLike,
    *,
    methods: MethodsLike = PAPER_METHODS,
    alpha: float = 0.05,
    coverage_tol: float = 0.01,
    per: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Plot coverage against n or against p, whichever is an array.

    Only the given points are drawn. Coverage jumps twice per expected event, so give several
    points per event, or use `Explorer.figure`, which finds every jump.

    Parameters
    ----------
    n : int or array_like
        The number of trials, or several.
    p : float or array_like
        The true proportion, or several.
    methods : str, callable, iterable or dict, optional
        Names from `METHODS`, functions ``f(x, n, alpha)`` that return ``(lower, upper)``, or a
        dict from labels to either. By default they are the paper's four.
    alpha : float, default 0.05
        One minus the confidence level.
    coverage_tol : float, default 0.01
        The half-width of the shaded target band.
    per : float, optional
        Label an axis of p per so many trials: 100 is per cent.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    ValueError
        If an argument is outside its range, or not just one of n and p is a list.

    See Also
    --------
    rareci_widgets.coverage : Compute the values that are drawn.
    expected_rel_moe : Plot the other criterion.
    tradeoff : Plot the two criteria against each other.

    References
    ----------
    McGrath and Burke (2024), equation 1.

    Examples
    --------
    >>> ax = rc.plots.coverage(range(100, 3000), 0.01)
    """
    chosen, alpha = find_methods(methods), number("alpha", alpha)
    tolerance = number("coverage_tol", coverage_tol)
    n, p, along, ax = _set_up_sweep(n, p, check_per(per), ax)
    curves = [performance.coverage(n, p, method=method, alpha=alpha) for method in chosen]
    _draw_curves(ax, along, curves, looks_of(chosen), width=1.2)
    style.mark_nominal(ax, alpha, tolerance)
    ax.set_ylabel("Coverage")
    add_legend(ax)
    return ax


@takes_alpha
def expected_rel_moe(
    n: ArrayLike,
    p: ArrayLike,
    *,
    methods: MethodsLike = PAPER_METHODS,
    alpha: float = 0.05,
    rel_moe: float = 0.5,
    per: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Plot the expected relative margin against n or against p, whichever is an array.

    Parameters
    ----------
    n : int or array_like
        The number of trials, or several.
    p : float or array_like
        The true proportion, or several.
    methods : str, callable, iterable or dict, optional
        Names from `METHODS`, functions ``f(x, n, alpha)`` that return ``(lower, upper)``, or a
        dict from labels to either. By default they are the paper's four.
    alpha : float, default 0.05
        One minus the confidence level.
    rel_moe : float, default 0.5
        The goal for the relative margin of error, which is drawn as a line.
    per : float, optional
        Label an axis of p per so many trials: 100 is per cent.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    ValueError
        If an argument is outside its range, or not just one of n and p is a list.

    See Also
    --------
    rareci_widgets.expected_rel_moe : Compute the values that are drawn.
    coverage : Plot the other criterion.

    References
    ----------
    McGrath and Burke (2024), section 5.

    Examples
    --------
    >>> ax = rc.plots.expected_rel_moe(range(500, 5000, 100), 0.01)
    """
    chosen = find_methods(methods)
    alpha = number("alpha", alpha)
    goal = number("rel_moe", rel_moe)
    n, p, along, ax = _set_up_sweep(n, p, check_per(per), ax)
    curves = [performance.expected_rel_moe(n, p, method=method, alpha=alpha) for method in chosen]
    _draw_curves(ax, along, curves, looks_of(chosen), width=1.5)
    ax.axhline(goal, color=style.GUIDE, linestyle="-.", linewidth=0.8)
    if ax.dataLim.ymax > 20 * goal:
        ax.set_yscale("log")
    else:
        ax.set_ylim(bottom=0)
    ax.set_ylabel(style.MARGIN_LABEL)
    add_legend(ax)
    return ax


@takes_alpha
def tradeoff(
    n: ArrayLike,
    p: float,
    *,
    methods: MethodsLike = PAPER_METHODS,
    alpha: float = 0.05,
    coverage_tol: float = 0.01,
    rel_moe: float = 0.5,
    ax: Axes | None = None,
) -> Axes:
    """Trace coverage against the expected relative margin as n grows (Figures 1 and 2).

    Points that meet both tolerances are filled, and each method's first is ringed and named.

    Parameters
    ----------
    n : array_like
        The sample sizes to trace.
    p : float
        The true proportion.
    methods : str, callable, iterable or dict, optional
        Names from `METHODS`, functions ``f(x, n, alpha)`` that return ``(lower, upper)``, or a
        dict from labels to either. By default they are the paper's four.
    alpha : float, default 0.05
        One minus the confidence level.
    coverage_tol : float, default 0.01
        How far coverage may be from 1 - alpha.
    rel_moe : float, default 0.5
        The largest expected relative margin of error that is acceptable.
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
    coverage, expected_rel_moe : Plot one criterion against n or p.
    rareci_widgets.first_sample_size : Find the first n that meets both criteria.

    References
    ----------
    McGrath and Burke (2024), Figures 1 and 2.

    Examples
    --------
    >>> ax = rc.plots.tradeoff(range(1000, 8001, 200), 0.01)
    """
    chosen = find_methods(methods)
    sizes = _sorted_values("n", n)
    p = number("p", p)
    alpha, goal = number("alpha", alpha), number("rel_moe", rel_moe)
    tolerance = number("coverage_tol", coverage_tol)
    ax = style.prepare_axes(ax)
    for method, look in zip(chosen, looks_of(chosen), strict=True):
        curve = performance.performance_of(method, sizes, p, alpha)
        x, y = curve["expected_rel_moe"], curve["coverage"]
        inside = on_target(y, x, alpha, tolerance, goal)
        ax.plot(x, y, color=look.colour, linewidth=0.6, alpha=0.6)
        ax.plot(x[~inside], y[~inside], markerfacecolor="white", markersize=4, **look.point)
        first = f": n = {sizes[inside][0]:,.0f}" if inside.any() else ": none inside"
        ax.plot(x[inside], y[inside], markersize=4, label=look.label + first, **look.point)
        ax.plot(x[inside][:1], y[inside][:1], "o", color="black", fillstyle="none", markersize=10)
    style.mark_nominal(ax, alpha, tolerance, band=False)
    limit: dict[str, Any] = {"color": style.MISS, "linestyle": "-.", "linewidth": 0.8}
    ax.axhline(1 - alpha - tolerance, **limit)
    ax.axhline(min(1 - alpha + tolerance, 1), **limit)
    ax.axvline(goal, **limit)
    ax.set(xlabel=style.MARGIN_LABEL, ylabel="Coverage")
    add_legend(ax, columns=2)
    return ax


@takes_alpha
def sample_size(
    p: ArrayLike,
    *,
    rel_moe: float | None = None,
    moe: float | None = None,
    methods: MethodsLike = PAPER_METHODS,
    alpha: float = 0.05,
    per: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Plot the sample size for a relative or a fixed margin against p, on log scales.

    Parameters
    ----------
    p : array_like
        The anticipated proportions.
    rel_moe : float, optional
        The relative margin of error, as a fraction of p. Give this or `moe`.
    moe : float, optional
        The absolute margin of error.
    methods : str, callable, iterable or dict, optional
        Names from `METHODS`, functions ``f(x, n, alpha)`` that return ``(lower, upper)``, or a
        dict from labels to either. By default they are the paper's four.
    alpha : float, default 0.05
        One minus the confidence level.
    per : float, optional
        Label an axis of p per so many trials: 100 is per cent.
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
    rareci_widgets.sample_size : Compute the values that are drawn.

    References
    ----------
    McGrath and Burke (2024), equation 3 and Appendix A.

    Examples
    --------
    >>> ax = rc.plots.sample_size([1e-6, 1e-4, 1e-2], rel_moe=0.4)
    """
    chosen, along = find_methods(methods), _sorted_values("p", p)
    goal: dict[str, Any] = {"rel_moe": rel_moe, "moe": moe, "alpha": number("alpha", alpha)}
    sizes = [planning.sample_size(along, method=method, **goal) for method in chosen]
    per = check_per(per)
    ax = style.prepare_axes(ax)
    ax.set(xscale="log", yscale="log")
    _draw_curves(ax, along, sizes, looks_of(chosen), width=1.5)
    round_log_ticks(ax.xaxis)
    round_log_ticks(ax.yaxis)
    ax.set(xlabel="Anticipated proportion, p", ylabel=style.N_LABEL)
    if per:
        style.show_rates(ax, ax.get_xlabel(), Unit(per))
    add_legend(ax)
    return ax
