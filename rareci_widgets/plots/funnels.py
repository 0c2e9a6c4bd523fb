"""Many studies' rates against their sizes."""

from __future__ import annotations

from functools import partial
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.text import Annotation, Text
from matplotlib.ticker import FixedLocator, FuncFormatter
from matplotlib.transforms import Bbox

from ..inputs.checks import flag, number
from ..inputs.levels import takes_alpha
from ..numerics.arrays import Floats
from ..stats.spread import row_effects
from ..stats.variation import OUTER_ALPHA
from ..wording.findings import Finding, say
from ..wording.numbers import level_text
from . import style
from .fitting import Fitter, fitter_of
from .legends import add_legend
from .table_labels import Label, choose_label_columns, read_results, short_labels
from .ticks import SpacedLocator, rate_tick, round_log_ticks

if TYPE_CHECKING:
    import pandas as pd

_MOST_LABELS = 8
_MOST_ROWS_IN_SHORT_TABLE = 30


def _root_axis(ax: Axes, top: float, per: int) -> None:
    """Give the y axis a square-root scale, which shows 0 and both high and very low rates."""
    ax.set_yscale("function", functions=(lambda v: np.sqrt(np.maximum(v, 0)), np.square))
    ax.set_ylim(0, top)
    decade = 10 ** np.floor(np.log10(top * per))
    steps = np.outer(10.0 ** np.arange(-4, 1), [1, 2, 5]).ravel()
    rounds = steps * decade / per
    ticks = [0.0]
    for value in rounds[rounds <= top]:
        if np.sqrt(value / top) - np.sqrt(ticks[-1] / top) > 0.08:
            ticks.append(value)
    ax.yaxis.set_major_locator(SpacedLocator(FixedLocator(ticks)))
    ax.yaxis.set_major_formatter(FuncFormatter(lambda tick, _: rate_tick(tick, per)))


def _place_names(names: list[Annotation], points: Floats, fitter: Fitter) -> None:
    """Put each name at the nearest place that hides nothing, or hide it if there is none."""
    taken: list[Bbox] = []
    frame = fitter.ax.bbox
    pixels = fitter.ax.transData.transform(points)
    for name in names:
        if name.axes is None:  # It has been removed.
            continue
        fitter.wrap(name, 0.6 * fitter.size[0], most_lines=2)
        name.set(visible=True, position=(0, 0), horizontalalignment="left")
        name.get_window_extent()  # This moves it. The box that is wanted has no leader.
        at_point, scale = Text.get_window_extent(name), fitter.ax.figure.dpi / 72
        for dy, dx in product((0, 14, -14, 28, 42, 56, 70, 84, 98, -28, -42), (10, -10)):
            across = dx * scale if dx > 0 else dx * scale - at_point.width
            box = at_point.translated(across, dy * scale).padded(2)
            inside = frame.contains(*box.p0) and frame.contains(*box.p1)
            if inside and not box.count_overlaps(taken) and not box.count_contains(pixels):
                taken.append(box)
                name.set(position=(dx, dy), horizontalalignment="left" if dx > 0 else "right")
                name.arrowprops["relpos"] = (0 if dx > 0 else 1, 0.5)  # type: ignore[index]
                break
        else:
            name.set_visible(False)


def _name_points(ax: Axes, points: Floats, named: dict[int, str]) -> None:
    look: dict[str, Any] = {"textcoords": "offset points", "fontsize": "small", "va": "center"}
    look |= {"parse_math": False, "usetex": False, "in_layout": False}
    look["bbox"] = {"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 0.5}
    leader = {"arrowstyle": "-", "linewidth": 0.5, "shrinkA": 1, "shrinkB": 2}
    names = [
        ax.annotate(text, tuple(points[i]), (10, 0), arrowprops=dict(leader), **look)
        for i, text in named.items()
    ]
    fitter_of(ax).steps["names"] = partial(_place_names, names, points)


@takes_alpha
def funnel(
    table: pd.DataFrame,
    *,
    alpha: float | None = None,
    label: Label = None,
    per: float | None = None,
    widen: bool = False,
    ax: Axes | None = None,
) -> Axes:
    """Plot each row's rate against its size, with exact limits around the overall rate.

    A row lies beyond a limit just when its exact tail, at that rate, is at most
    half of alpha. The outer limits are for 99.8%, and the rows furthest outside them are named.
    If a short table has none, its highest rate and those outside the inner limits are named.
    Totals and rows with no figures are left out. Ratios of observed to expected are drawn round 1.

    Parameters
    ----------
    table : pandas.DataFrame
        What `assess_table` returned, or some of its rows.
    alpha : float, optional
        For the inner limits; by default the table's own.
    label : str or sequence of str, optional
        The column or columns that name the rows; by default those that tell them apart.
    per : float, optional
        Label the rates per so many trials; by default as `assess_table` was told to.
    widen : bool, default False
        Whether to widen the limits for the spread between the rows' true rates, so that only a row
        that is unlike the others stands out. Such limits are approximate.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    ValueError
        If the table is not from `assess_table`, has no figures, or has no such label.

    See Also
    --------
    rareci_widgets.assess_table : Make the table that is drawn.
    forest : Plot each row's interval.
    rareci_widgets.pool : Add up the rows, allowing for the spread between them.

    References
    ----------
    The manual's page on adding rows up gives the method.

    Examples
    --------
    >>> import pandas as pd
    >>> lots = pd.DataFrame({"events": [3, 41, 30], "trials": [5000, 60000, 9000]})
    >>> ax = rc.plots.funnel(rc.assess_table(lots))
    """
    assessed = read_results(table, per)
    alpha = number("alpha", assessed.alpha if alpha is None else alpha)
    kind = assessed.kind
    names = choose_label_columns(table, label)
    drawn = assessed.counted if assessed.counted.any() else assessed.usable
    table = table[drawn]
    x, size = assessed.x[drawn], assessed.size[drawn]
    rate = x / size
    centre = kind.centre(x, size)

    def design_effects(at: Floats) -> Floats:
        return row_effects(x, size, at, kind.highest) if flag("widen", widen) else np.ones(len(at))

    chances = kind.tail_chances(x / design_effects(size), size / design_effects(size), centre)
    outside = chances <= OUTER_ALPHA / 2
    has_limits = 0 < centre < kind.highest
    unit = kind.unit(assessed.per, np.append(rate, centre))

    # In a long table, a tiny row's freak rate is not allowed to set the scale.
    middle = np.median(size, keepdims=True)
    limit = 1 / middle[0]
    if has_limits:
        limit = kind.funnel_limits(middle / design_effects(middle), centre, OUTER_ALPHA)[1, 0]
    sets_scale = (size >= middle / 4) | (len(size) <= 100)
    top = min(1.15 * max(rate[sets_scale].max(), limit), kind.highest)
    above = rate > top
    rate = np.minimum(rate, top)

    ax = style.prepare_axes(ax, 4.6)
    many = len(x) > 200
    dots: dict[str, Any] = {"markersize": 3 if many else 5, "linestyle": "", "clip_on": False}
    dots |= {"in_layout": False}  # An empty line that is not clipped would upset the layout.
    dots |= {"rasterized": len(x) > 3000, "markeredgewidth": 0}
    ax.plot(
        size[~outside], rate[~outside], "o", color=style.GUIDE, alpha=0.5 if many else 0.8, **dots
    )
    name = f"{outside.sum():,} of {len(x):,} outside {level_text(OUTER_ALPHA)}"
    ax.plot(size[outside], rate[outside], "D", color=style.MISS, label=name, **dots)
    if above.any():
        ax.plot(
            size[above],
            rate[above],
            "^",
            color="black",
            fillstyle="none",
            clip_on=False,
            label="off the scale",
        )
    named = Finding("centre", rate=centre)
    ax.axhline(centre, color="black", linewidth=0.9, label=say([named], unit, kind.words))
    smallest = size.min() / 1.5
    if kind.whole:  # The axis goes below one trial only as far as a weighted row does.
        smallest = max(smallest, min(size.min(), 1.0))
    sizes = np.geomspace(smallest, size.max() * 1.5, 150)
    if has_limits:
        for level, dashes in ((alpha, "--"), (OUTER_ALPHA, "-")):
            lower, upper = kind.funnel_limits(sizes / design_effects(sizes), centre, level)
            look: dict[str, Any] = {"color": style.GUIDE, "linestyle": dashes, "linewidth": 0.9}
            name = f"{'widened' if widen else 'exact'} {level_text(level)} limits"
            ax.plot(sizes, upper, label=name, **look)
            ax.plot(sizes, np.maximum(lower, 0), **look)
    ax.set(xscale="log", xlim=(sizes[0], sizes[-1]), xlabel=f"{kind.headings[1]} (log scale)")
    round_log_ticks(ax.xaxis)
    ax.xaxis.set_major_formatter(FuncFormatter(lambda tick, _: rate_tick(tick, 1)))
    _root_axis(ax, top, unit.per)
    ax.set_ylabel(
        f"{unit.heading(kind.quantity if kind.benchmark else 'Rate')}, on a square-root scale"
    )
    add_legend(ax, columns=3)
    if not widen and (spread := kind.variation(x, size)).excessive:
        warning = say([Finding("rows_vary", times=spread.ratio)], kind=kind.words)
        ax.set_title(warning, loc="left", fontsize="medium", color=style.MISS)
    furthest = np.argsort(chances, kind="stable")[: min(outside.sum(), _MOST_LABELS)]
    if not outside.any() and len(x) <= _MOST_ROWS_IN_SHORT_TABLE:
        furthest = np.union1d(np.flatnonzero(chances <= alpha / 2), rate.argmax())
    labels = short_labels(table.iloc[furthest], names, 44)
    _name_points(
        ax, np.column_stack([size, rate]), dict(zip(furthest.tolist(), labels, strict=True))
    )
    return ax
