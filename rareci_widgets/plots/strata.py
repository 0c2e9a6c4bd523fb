"""Each study's ratio, and the one that they share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ..inputs.levels import takes_alpha
from ..numerics.arrays import Floats, flat
from ..verdicts import common_ratio as verdicts
from ..verdicts.comparisons import Comparison, ratio_interval
from ..wording.numbers import level_text, total
from ..wording.units import Unit
from . import forests, style
from .looks import nth_line
from .rows import label_rows
from .table_labels import shorten_label
from .ticks import round_log_ticks


def height_for(studies: int) -> float:
    return forests.height_for(studies) + 0.3


def _limits(bounds: Floats, common: Comparison) -> tuple[float, float]:
    """Choose the x limits, cutting off distant bounds that would squeeze the rest."""
    known = np.array([1, common.estimate, *common])
    known = known[(known > 0) & np.isfinite(known)]
    ends = np.append(bounds[(bounds > 0) & np.isfinite(bounds)], known)
    left, right = max(ends.min(), known.min() / 30), min(ends.max(), known.max() * 30)
    return min(left / 1.3, 0.45), max(right * 1.3, 2.2)


def draw(ax: Axes, counts: Floats, labels: Sequence[str], common: Comparison) -> None:
    style.prepare_axes(ax)
    each = ratio_interval(*counts, alpha=common.alpha, side=common.side)
    rows = np.array([each.estimate, each.lower, each.upper])
    left, right = _limits(rows, common)
    labelled = len(labels) <= forests.MOST_LABELS
    y = np.arange(len(labels))
    below = len(labels) + (0.4 if labelled else len(labels) / 25)

    def draw_intervals(values: Floats, at: Any, colour: str, marker: str, areas: Any) -> None:
        estimate, lower, upper = values
        ends = np.clip([lower, upper], left, right)
        ax.hlines(at, ends[0], ends[1], linewidth=1.4 if labelled else 0.3, color=colour)
        on_axis = (estimate > left) & (estimate < right)
        ax.scatter(np.where(on_axis, estimate, np.nan), at, marker=marker, s=areas, color=colour)
        look: dict[str, Any] = {"markersize": 4, "clip_on": False, "in_layout": False}
        for cut_off, edge, arrow in ((lower < left, left, "<"), (upper > right, right, ">")):
            ax.plot([edge] * cut_off.sum(), at[cut_off], arrow, color=colour, **look)

    # A study's square grows with its events, and a study with none has no square.
    events = counts[0] + counts[2]
    areas = 10 + 70 * events / max(events.max(initial=0), 1) if labelled else 3
    draw_intervals(rows, y, nth_line(0, "")["color"], "s", np.where(events > 0, areas, 0))
    draw_intervals(np.array([[common.estimate, *common]]).T, np.array([below]), "black", "D", 60)
    ax.axvline(1, color=style.GUIDE, linestyle=":", linewidth=0.9)
    ax.set(xscale="log", xlim=(left, right), ylim=(below + max(0.8, below / 40), -0.7))
    names = [shorten_label(label, 48) for label in labels] if labelled else []
    unit = Unit(1, share=False)
    texts = ["{} / {} against {} / {}".format(*map(total, row)) for row in counts.T[: len(names)]]
    texts.append(f"{unit.figure(common.estimate)} ({unit.figures(*common)})")
    places = [*y[: len(names)], below]
    label_rows(ax, places, [*names, "Common ratio"], texts, parse_math=False, fontsize="small")
    ax.get_yticklabels()[-1].set_fontweight("bold")
    round_log_ticks(ax.xaxis)
    style.show_rates(
        ax, f"Ratio of rates, on a log scale, with {level_text(common.alpha)} intervals", unit
    )


@takes_alpha
def common_ratio(
    x1: ArrayLike,
    n1: ArrayLike,
    x2: ArrayLike,
    n2: ArrayLike,
    *,
    labels: Sequence[str] | None = None,
    alpha: float = 0.05,
    ax: Axes | None = None,
) -> Axes:
    """Plot each study's exact interval for a rate ratio, and under them the common ratio.

    Parameters
    ----------
    x1 : array_like
        The events in group 1 of each study.
    n1 : array_like
        The trials or exposure of group 1 of each study.
    x2 : array_like
        The events in group 2 of each study.
    n2 : array_like
        The trials or exposure of group 2 of each study.
    labels : sequence of str, optional
        The studies' names. By default they are numbered.
    alpha : float, default 0.05
        One minus the confidence level.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    ValueError
        If an argument is outside its range, or there is not one label for each study.

    See Also
    --------
    rareci_widgets.common_ratio : Compute the common ratio.
    comparison : Plot each method's interval for a single study.

    References
    ----------
    See the references of `rareci_widgets.common_ratio`.

    Examples
    --------
    >>> ax = rc.plots.common_ratio([2, 14], [900, 400], [0, 30], [300, 1200])
    """
    common = verdicts.common_ratio(x1, n1, x2, n2, alpha=alpha)
    paired = ratio_interval(x1, n1, x2, n2)  # It pairs labelled arrays by their labels.
    counts = np.array(flat(paired.x1, paired.n1, paired.x2, paired.n2))
    studies = counts.shape[1]
    names = [f"Study {i + 1}" for i in range(studies)] if labels is None else list(map(str, labels))
    if len(names) != studies:
        raise ValueError(f"labels must name all {studies:,} studies, but has {len(names):,}.")
    ax = style.prepare_axes(ax, height_for(studies))
    draw(ax, counts, names, common)
    return ax
