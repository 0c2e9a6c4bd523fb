"""The main explorer's two charts, laid out for print."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from ..numerics.arrays import flat
from ..stats.intervals.methods import Method
from ..stats.performance.exact import performance_of
from ..stats.planning.formula import size_for_half_width
from ..wording.marks import coverage_tolerance
from ..wording.numbers import coverage_text, level_text
from ..wording.units import Unit
from . import style
from .fitting import Fitter, fitter_of
from .legends import add_legend
from .looks import Look, looks_of
from .ticks import round_log_ticks

if TYPE_CHECKING:
    import pandas as pd

# In font sizes. A narrower figure has its two charts one above the other.
_LEAST_WIDTH_SIDE_BY_SIDE = 48


class _Overview(style.NotebookFigure):
    """Its first axes has the margins, and each of the others has a strip of coverage."""

    _stacked: bool | None = None

    def arrange(self) -> None:
        margins, *strips = self.axes
        font_size = float(margins.xaxis.label.get_fontsize())
        stacked = 72 * self.get_figwidth() < _LEAST_WIDTH_SIDE_BY_SIDE * font_size
        if stacked == self._stacked:
            return
        self._stacked, count = stacked, len(strips)
        if stacked:
            ratios = [max(1, count / 1.7), *[1] * count]
            grid = self.add_gridspec(1 + count, 1, height_ratios=ratios, hspace=0)
            places = [grid[row] for row in range(1 + count)]
        else:
            grid = self.add_gridspec(count, 2, width_ratios=(7, 4))
            places = [grid[:, 1], *(grid[row, 0] for row in range(count))]
        for ax, place in zip(self.axes, places, strict=True):
            ax.set_subplotspec(place)
        margins.tick_params(labelbottom=not stacked)
        margins.xaxis.label.set_visible(not stacked)
        for legend in filter(None, (margins.get_legend(), strips[0].get_legend())):
            legend.remove()
        # It goes at the top left, over the wider chart.
        handles = margins.get_legend_handles_labels()[0]
        add_legend(margins if stacked else strips[0], handles=handles)

    def set_size_inches(self, *size: Any, **options: Any) -> None:
        super().set_size_inches(*size, **options)
        if self._stacked is not None:
            self.arrange()


def _draw_strip(
    ax: Axes, curve: "pd.DataFrame", against: str, look: Look, now: float, alpha: float
) -> None:
    along, step = curve[against], min(alpha, 0.1)
    # Where the oscillation is too fine to draw, its range is filled in.
    resolved = curve["coverage_low"] == curve["coverage_high"]
    ax.plot(along[resolved], curve["coverage"][resolved], color=look.colour, linewidth=0.7)
    ax.fill_between(
        along, curve["coverage_low"], curve["coverage_high"], ~resolved, color=look.colour
    )
    style.mark_nominal(ax, alpha, coverage_tolerance(alpha))
    caption = ax.annotate(
        f"{look.label}: {coverage_text(now, alpha)}",
        (1, 0),
        (-2, 1),
        xycoords="axes fraction",
        textcoords="offset points",
        ha="right",
        va="bottom",
        fontsize="small",
        usetex=False,
        in_layout=False,
        bbox={"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 0.5},
    )
    ax.set_ylim(1 - alpha - 1.5 * step, min(1, 1 - alpha + step))
    ax.tick_params(axis="y", labelsize="small")

    def fit(fitter: Fitter) -> None:
        width, height = fitter.size
        fitter.wrap(caption, 0.9 * width, most_lines=1)
        has_room = height > 2.5 * float(caption.get_fontsize())
        ax.set_yticks([1 - alpha - step, 1 - alpha] if has_room else [1 - alpha])

    fitter_of(ax).steps["strip"] = fit


def overview(
    curves: "pd.DataFrame",
    n: int,
    p: float,
    alpha: float,
    rel_moe: float,
    against: str,
    per: int | None,
    methods: Sequence[Method],
) -> Figure:
    """A strip of coverage for each method in `curves`, beside their expected margins."""
    size = style.figure_size(9, 1.6 + 0.8 * max(len(methods), 3))
    figure = _Overview(figsize=size, layout=ConstrainedLayoutEngine(h_pad=0.025))
    margins = style.prepare_axes(figure.add_subplot())
    strips = [style.prepare_axes(figure.add_subplot(sharex=margins)) for _ in methods]
    here = n if against == "n" else p
    values = np.append(curves["expected_rel_moe"], rel_moe)
    margins.set_ylim(values[values > 0].min() / 1.3, values.max() * 1.3)
    for method, look, ax in zip(methods, looks_of(methods), strips, strict=True):
        curve, now = curves[curves["method"] == method.name], performance_of(method, n, p, alpha)
        _draw_strip(ax, curve, against, look, now["coverage"][0], alpha)
        ax.axvline(here, color="black", linewidth=0.6)
        point = {**look.point, "markeredgecolor": "white", "markeredgewidth": 0.6}
        ax.plot(here, now["coverage"], markersize=7, **point)
        ax.tick_params(labelbottom=ax is strips[-1], which="both")

        line = {**look.line, "marker": look.marker, "markevery": [], "markersize": 5}
        if against == "n":
            needed = int(size_for_half_width(method, *flat(p, rel_moe * p, alpha))[0])
            line["label"] += f": needs {needed:,}"
            margins.plot([needed, needed], [1e-300, rel_moe], color=look.colour, linewidth=0.6)
        margins.loglog(curve[against], curve["expected_rel_moe"], **line)
        margins.plot(here, now["expected_rel_moe"], **point)
    margins.axhline(rel_moe, color=style.TARGET, linewidth=1)
    margins.axvline(here, color="black", linewidth=0.6)
    margins.set_xlim(curves[against].min(), curves[against].max())
    margins.set_ylabel(style.MARGIN_LABEL)
    round_log_ticks(margins.xaxis)
    round_log_ticks(margins.yaxis)
    for ax in (margins, strips[-1]):
        ax.set_xlabel(style.N_LABEL if against == "n" else style.P_LABEL)
        if per and against == "p":
            style.show_rates(ax, style.P_LABEL, Unit(per))
    # One label serves all the strips, from halfway down them.
    strips[len(strips) // 2].set_ylabel("Coverage", y=0.5 if len(strips) % 2 else 1)
    rate = Unit(per).rate(p) if per else f"{p:.5g}"
    goal = f"with a margin goal of {rel_moe:g}".replace(" ", "\N{NO-BREAK SPACE}")
    figure.suptitle(
        f"{level_text(alpha)} intervals at n = {n:,} and p = {rate}, {goal}",
        fontsize="medium",
        wrap=True,
    )
    figure.arrange()
    return figure
