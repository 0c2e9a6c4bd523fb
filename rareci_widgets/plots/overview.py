"""The main explorer's two charts, laid out for print."""

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import FormatStrFormatter, LogLocator, NullFormatter

from ..numerics.arrays import flat
from ..stats.intervals.methods import METHODS
from ..stats.performance.exact import performance_of
from ..stats.planning.formula import size_for_half_width
from ..wording.marks import coverage_tolerance
from ..wording.numbers import coverage_text, level_text
from ..wording.units import Unit
from . import style

if TYPE_CHECKING:
    import pandas as pd


def overview(
    curves: "pd.DataFrame",
    n: int,
    p: float,
    alpha: float,
    rel_moe: float,
    against: str,
    per: int | None,
) -> Figure:
    """A strip of coverage for each method in `curves`, beside their expected margins."""
    names = list(curves["method"].unique())
    figure = style.new_figure(9, 1.6 + 0.8 * max(len(names), 3))
    grid = figure.add_gridspec(len(names), 2, width_ratios=(3, 2))
    margins = style.prepare_axes(figure.add_subplot(grid[:, 1]))
    here = n if against == "n" else p
    step = min(alpha, 0.1)
    label = style.N_LABEL if against == "n" else style.P_LABEL
    values = np.append(curves["expected_rel_moe"], rel_moe)
    margins.set_ylim(values[values > 0].min() / 1.3, values.max() * 1.3)
    for row, name in enumerate(names):
        method, curve = METHODS[name], curves[curves["method"] == name]
        colour, marker = style.colour(method), style.marker(method)
        along = curve[against]
        now = performance_of(method, n, p, alpha)
        ax = style.prepare_axes(figure.add_subplot(grid[row, 0], sharex=margins))
        # Where the oscillation is too fine to draw, its range is filled in.
        resolved = curve["coverage_low"] == curve["coverage_high"]
        ax.plot(along[resolved], curve["coverage"][resolved], color=colour, linewidth=0.7)
        ax.fill_between(
            along, curve["coverage_low"], curve["coverage_high"], ~resolved, color=colour
        )
        style.mark_nominal(ax, alpha, coverage_tolerance(alpha))
        ax.axvline(here, color="black", linewidth=0.6)
        ax.plot(here, now["coverage"], marker, color=colour, markeredgecolor="white", markersize=8)
        caption = f"{method.label}: {coverage_text(now['coverage'][0], alpha)}"
        ax.text(0.99, 0.06, caption, transform=ax.transAxes, ha="right", fontsize="small")
        ax.set_ylim(1 - alpha - 1.5 * step, min(1, 1 - alpha + step))
        ax.set_yticks([1 - alpha - step, 1 - alpha])
        ax.set(ylabel="Coverage", xlabel=label if name == names[-1] else None)
        ax.tick_params(labelbottom=name == names[-1], which="both")

        look = style.line(method)
        if against == "n":
            needed = int(size_for_half_width(method, *flat(p, rel_moe * p, alpha))[0])
            look["label"] += f": needs {needed:,}"
            margins.plot([needed, needed], [1e-300, rel_moe], color=colour, linewidth=0.6)
        margins.loglog(along, curve["expected_rel_moe"], **look)
        margins.plot(here, now["expected_rel_moe"], marker, color=colour, markeredgecolor="white")
    margins.axhline(rel_moe, color=style.TARGET, linewidth=1)
    margins.axvline(here, color="black", linewidth=0.6)
    margins.set_xlim(curves[against].min(), curves[against].max())
    if np.ptp(np.log10(margins.get_ylim())) < 3:
        margins.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        margins.yaxis.set_major_formatter(FormatStrFormatter("%g"))
    margins.xaxis.set_minor_formatter(NullFormatter())
    margins.yaxis.set_minor_formatter(NullFormatter())
    margins.set(xlabel=label, ylabel=style.MARGIN_LABEL)
    if per and against == "p":
        for ax in (margins, figure.axes[-1]):
            style.show_rates(ax, label, Unit(per))
    margins.legend(loc="upper right", fontsize="small", edgecolor="none")
    rate = Unit(per).rate(p) if per else f"{p:.5g}"
    figure.suptitle(
        f"{level_text(alpha)} intervals at n = {n:,} and p = {rate}, "
        f"with a margin goal of {rel_moe:g}",
        fontsize="medium",
    )
    return figure
