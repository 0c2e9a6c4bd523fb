"""Many studies' rates against their sizes."""

from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, NullFormatter
from matplotlib.transforms import Bbox

from ..inputs.checks import number
from ..inputs.levels import takes_alpha
from ..numerics.arrays import Floats
from ..stats.intervals.rates import trials_per_unit
from ..stats.variation import OUTER_ALPHA, funnel_limits, tail_chances, variation
from ..verdicts.columns import size_column
from ..verdicts.text import level_text, significant
from ..verdicts.units import checked_per, unit_for
from . import style
from .rows import Label, check_assessed, columns_for, short_labels

if TYPE_CHECKING:
    import pandas as pd

_MOST_LABELS = 8
_OUTSIDE = "#c1272d"


def _root_axis(ax: Axes, top: float, per: int) -> None:
    """A square-root scale has room for 0, and for a tiny row's high rate above a rare one."""
    ax.set_yscale("function", functions=(lambda v: np.sqrt(np.maximum(v, 0)), np.square))
    ax.set_ylim(0, top)
    rounds = (
        np.outer(10.0 ** np.arange(-4, 1), [1, 2, 5]).ravel()
        * 10 ** np.floor(np.log10(top * per))
        / per
    )
    ticks = [0.0]
    for value in rounds[rounds <= top]:
        if np.sqrt(value / top) - np.sqrt(ticks[-1] / top) > 0.08:
            ticks.append(value)
    ax.set_yticks(ticks, [style.rate_tick(tick, per) for tick in ticks])


def _name_points(ax: Axes, points: Floats, named: dict[int, str]) -> None:
    """Label some of the points, each at the nearest place that hides nothing."""
    ax.figure.draw_without_rendering()  # type: ignore[union-attr]
    taken: list[Bbox] = []
    frame, pixels = ax.get_window_extent(), ax.transData.transform(points)
    look: dict[str, Any] = {"textcoords": "offset points", "fontsize": "x-small", "va": "center"}
    look |= {"parse_math": False, "in_layout": False}
    leader = {"arrowstyle": "-", "linewidth": 0.5, "shrinkA": 1, "shrinkB": 2}
    for i, text in named.items():
        for dy, dx in product((0, 14, -14, 28, 42, 56, 70, 84, 98), (10, -10)):
            side: dict[str, Any] = {
                "ha": "left" if dx > 0 else "right",
                "xytext": (dx, dy),
                "xy": tuple(points[i]),
            }
            note = ax.annotate(text, **side, **look)
            box = note.get_window_extent().padded(2)
            note.remove()
            inside = frame.contains(*box.p0) and frame.contains(*box.p1)
            if inside and not box.count_overlaps(taken) and not box.count_contains(pixels):
                taken.append(box)
                ax.annotate(
                    text, arrowprops={**leader, "relpos": (int(dx < 0), 0.5)}, **side, **look
                )
                break


@takes_alpha
def funnel(
    table: "pd.DataFrame",
    *,
    alpha: float | None = None,
    label: Label = None,
    per: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Plot each row's rate against its size, with exact limits round the pooled rate.

    A row lies beyond a limit just when its exact tail, at the pooled rate, is at most
    half of alpha. The outer limits are for 99.8%, and the rows furthest outside them are named.
    Totals and rows with no figures are left out.

    Args:
        table: What `assess_table` returned, or some of its rows.
        alpha: For the inner limits; by default the table's own.
        label: The column or columns that name the rows; by default those that tell them apart.
        per: Label the rates per so many trials; by default as `assess_table` was told to.
        ax: The axes to draw on; by default those of a new figure.
    """
    check_assessed(table)
    alpha = number("alpha", table.attrs.get("alpha", 0.05) if alpha is None else alpha)
    names, per = columns_for(table, label), checked_per(per) or table.attrs.get("per")
    table = table[table["estimate"].notna()]
    if "is_total" in table and not table["is_total"].all():
        table = table[~table["is_total"]]
    size = size_column(table)
    x, n = (table[name].to_numpy(float) for name in ("events", size))
    scale = trials_per_unit(n) if size == "exposure" else 1
    rate, pooled = x / n, x.sum() / n.sum()
    p = pooled / scale
    chances = tail_chances(x, scale * n, p)
    outside = chances <= OUTER_ALPHA / 2
    unit = unit_for(per, np.append(rate, pooled), size == "exposure")

    def limits(sizes: Floats, level: float) -> Floats:
        return scale * np.array(funnel_limits(scale * sizes, p, level))

    # In a long table, a tiny row's freak rate is not allowed to set the scale.
    middle = np.median(n, keepdims=True)
    limit = limits(middle, OUTER_ALPHA)[1, 0] if 0 < p < 1 else 1 / middle[0]
    top = min(1.15 * max(rate[(n >= middle / 4) | (len(n) <= 100)].max(), limit), scale)
    above, rate = rate > top, np.minimum(rate, top)

    ax = style.prepared(ax, 4.6)
    many = len(x) > 200
    dots: dict[str, Any] = {"markersize": 3 if many else 5, "linestyle": "", "clip_on": False}
    dots |= {"in_layout": False}  # An empty line that is not clipped would upset the layout.
    dots |= {"rasterized": len(x) > 3000, "markeredgewidth": 0}
    ax.plot(n[~outside], rate[~outside], "o", color="#0072b2", alpha=0.5 if many else 0.8, **dots)
    name = f"{outside.sum():,} of {len(x):,} outside {level_text(OUTER_ALPHA)}"
    ax.plot(n[outside], rate[outside], "D", color=_OUTSIDE, label=name, **dots)
    if above.any():
        ax.plot(
            n[above],
            rate[above],
            "^",
            color="black",
            fillstyle="none",
            clip_on=False,
            label="off the scale",
        )
    ax.axhline(pooled, color="black", linewidth=0.9, label=f"pooled: {unit.rate(pooled)}")
    sizes = np.geomspace(max(n.min() / 1.5, min(n.min(), 1 / scale)), n.max() * 1.5, 150)
    for level, dashes in ((alpha, "--"), (OUTER_ALPHA, "-")) if 0 < p < 1 else ():
        lower, upper = limits(sizes, level)
        look: dict[str, Any] = {"color": style.GUIDE, "linestyle": dashes, "linewidth": 0.9}
        ax.plot(sizes, upper, label=f"exact {level_text(level)} limits", **look)
        ax.plot(sizes, np.maximum(lower, 0), **look)
    ax.set(xscale="log", xlim=(sizes[0], sizes[-1]), xlabel=f"{size.title()} (log scale)")
    ax.xaxis.set_major_formatter(FuncFormatter(lambda size, _: style.rate_tick(size, 1)))
    ax.xaxis.set_minor_formatter(
        ax.xaxis.get_major_formatter() if sizes[-1] < 12 * sizes[0] else NullFormatter()
    )
    _root_axis(ax, top, unit.per)
    ax.set_ylabel(f"{unit.heading('Rate')}, on a square-root scale")
    style.legend(ax, columns=3)
    if (spread := variation(x, scale * n)).excessive:
        truth, times = "rate" if unit.exposure else "p", significant(spread.ratio, 2)
        warning = f"The rows vary {times} times as much as one common {truth} allows."
        ax.set_title(warning, loc="left", pad=36, fontsize="medium", color=_OUTSIDE)
    furthest = np.argsort(chances, kind="stable")[: min(outside.sum(), _MOST_LABELS)]
    labels = short_labels(table.iloc[furthest], names, 44)
    _name_points(ax, np.column_stack([n, rate]), dict(zip(furthest.tolist(), labels, strict=True)))
    return ax
