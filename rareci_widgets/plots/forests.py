"""Many studies' intervals, one a row."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes

from ..counts.assessment.result_table import ResultTable
from ..wording.marks import MARGIN_WORDS, grade_margin_for_goal
from ..wording.numbers import total
from . import style
from .legends import add_legend
from .rows import label_rows
from .table_labels import Label, choose_label_columns, read_results, short_labels
from .ticks import round_log_ticks

if TYPE_CHECKING:
    import pandas as pd

MOST_LABELS = 150
_GRADE_STYLES: tuple[dict[str, Any], ...] = (
    {"color": style.TARGET, "marker": "o"},
    {"color": style.GUIDE, "marker": "o", "fillstyle": "left"},
    {"color": style.GUIDE, "marker": "o", "markerfacecolor": "white"},
    {"color": style.MISS, "marker": "x"},
)


def height_for(rows: int) -> float:
    """A figure's height in inches."""
    return 1.6 + 0.22 * rows if rows <= MOST_LABELS else 6


def forest(
    table: pd.DataFrame,
    *,
    label: Label = None,
    per: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Plot the intervals from `assess_table` on a log scale, marked by how they meet its goal.

    An interval that reaches zero runs off to the left. More than 150 rows are sorted by rate and
    drawn without labels; `funnel` suits those better.

    Parameters
    ----------
    table : pandas.DataFrame
        What `assess_table` returned, or some of its rows.
    label : str or sequence of str, optional
        The column or columns that name the rows; by default those that tell them apart.
    per : float, optional
        Label the axis per so many trials; by default as `assess_table` was told to.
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
    funnel : Plot the rates against the rows' sizes.

    References
    ----------
    McGrath and Burke (2024), section 8.

    Examples
    --------
    >>> import pandas as pd
    >>> lots = pd.DataFrame({"lot": ["A", "B"], "events": [3, 41], "trials": [5000, 60000]})
    >>> ax = rc.plots.forest(rc.assess_table(lots))
    """
    assessed = read_results(table, per)
    kind, goal = assessed.kind, assessed.goal
    size = kind.name
    labelled = len(table) <= MOST_LABELS
    labels = []
    if labelled:
        labels = short_labels(table, choose_label_columns(table, label), 48)
    else:
        table = table.sort_values(["estimate", "upper"])
    ax = style.prepare_axes(ax, height_for(len(table)))
    estimate, lower, upper = (
        table[name].to_numpy(float, na_value=np.nan) for name in ("estimate", "lower", "upper")
    )
    rates = np.concatenate([estimate, lower, upper])
    # Wald's interval for no events is the point 0, which a log scale has no place for.
    rates = rates[(rates > 0) & np.isfinite(rates)]
    if kind.benchmark:
        rates = np.append(rates, kind.benchmark)
    if not rates.size:
        rates = np.array([1 / table[size].max()])
    left, right = rates.min() / 2, rates.max() * 1.3
    y = np.arange(len(table))
    start = np.maximum(lower, left)
    upper = np.clip(upper, left, right)

    def draw(rows: Any, at: Any, name: str, look: dict[str, Any]) -> None:
        if not rows.any():
            return
        # One line with gaps draws far faster than a line a row.
        xs = np.column_stack([start[rows], upper[rows], np.full(rows.sum(), np.nan)]).ravel()
        common: dict[str, Any] = {"rasterized": not labelled, "linewidth": 1.4 if labelled else 0.4}
        ax.plot(xs, np.repeat(y[rows], 3), color=look["color"], **common)
        dot = 6 if labelled else 2
        ax.plot(at[rows], y[rows], linestyle="", markersize=dot, label=name, **look, **common)

    margins = table["rel_moe"].to_numpy(float, na_value=np.nan)
    judged = (margins >= 0) & (estimate < kind.highest) & ~ResultTable(table).uneven
    ranks = np.array([grade_margin_for_goal(margin, goal).rank for margin in margins.tolist()])
    for rank, look in enumerate(_GRADE_STYLES):
        draw(judged & (ranks == rank), estimate, MARGIN_WORDS[rank], look)
    draw(~judged & (estimate > 0), estimate, "not judged", {"color": style.GUIDE, "marker": "s"})
    draw(estimate == 0, upper, "no events", {"color": style.GUIDE, "marker": "|"})
    if labelled:
        ax.plot(
            start[lower <= 0],
            y[lower <= 0],
            "<",
            color=style.GUIDE,
            markersize=4,
            clip_on=False,
            in_layout=False,
        )
        counts = [
            "no figures" if np.isnan(rate) else f"{total(x)} / {total(n)}"
            for rate, x, n in zip(estimate, table["events"], table[size], strict=True)
        ]
        label_rows(ax, y, labels, counts, parse_math=False, fontsize="small")
    else:
        ax.set(yticks=[], ylabel=f"{len(table):,} rows, in order of rate")
    ax.set(xscale="log", xlim=(left, right), ylim=(len(table) - 0.4, -0.6))
    round_log_ticks(ax.xaxis)
    if kind.benchmark:
        ax.axvline(kind.benchmark, color=style.GUIDE, linestyle=":", linewidth=0.9)
    ax.grid(axis="x", color=style.GRID, linewidth=0.6)
    style.show_rates(ax, kind.quantity, kind.unit(assessed.per, rates))
    ax.set_xlabel(f"{ax.get_xlabel()}, on a log scale; the margin's goal is {100 * goal:g}%")
    add_legend(ax, columns=3)
    return ax
