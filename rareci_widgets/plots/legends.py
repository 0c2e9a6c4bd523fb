"""A legend above the axes, where it can hide no data, in as many columns as fit."""

import math
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from .fitting import Fitter, fitter_of
from .text import width_of

_COLUMN_GAP, _HANDLE_GAP = 1.2, 0.6  # In font sizes, as matplotlib has them.


class _FitLegend:
    """Rearranges a legend's entries in place, so that a user's changes to them are kept."""

    def __init__(self, legend: Any) -> None:
        self.legend, self.shift = legend, 0.0
        # A legend holds a title and a row of columns, each of which holds some entries.
        self.row = legend.get_children()[0].get_children()[1]
        self.columns = list(self.row.get_children())
        self.entries = [entry for column in self.columns for entry in column.get_children()]

    def __call__(self, fitter: Fitter) -> None:
        legend = self.legend
        if fitter.ax.get_legend() is not legend or not legend.get_visible():
            return
        texts, size = legend.get_texts(), legend.prop.get_size_in_points()
        handle = (legend.handlelength + _HANDLE_GAP) * size
        width = fitter.size[0]
        available = fitter.left + width + fitter.right - size / 2
        for text in texts:
            fitter.wrap(text, available - handle, most_lines=3)
        widths = np.array([handle + width_of(text.get_text(), text) for text in texts])
        for rows in range(math.ceil(len(texts) / len(self.columns)), len(texts) + 1):
            count = math.ceil(len(texts) / rows)
            groups = np.array_split(np.arange(len(texts)), count)
            needed = sum(widths[group].max() for group in groups) + (count - 1) * _COLUMN_GAP * size
            if needed <= available:
                break
        self.row.get_children()[:] = self.columns[:count]
        for column, group in zip(self.columns, groups, strict=False):
            column.get_children()[:] = [self.entries[i] for i in group]
        # It starts over the labels on the left only if it must.
        shift = min(max(needed - (available - fitter.left), 0), fitter.left) / width
        if shift != self.shift:
            self.shift = shift
            legend.set_bbox_to_anchor((-shift, 1))
        box = legend.get_window_extent()
        if abs(fitter.points(box.y0 - fitter.ax.bbox.y1)) < size:  # Its user may have moved it.
            fitter.above = fitter.points(box.height)


def add_legend(ax: Axes, columns: int = 4, handles: list[Artist] | None = None) -> None:
    """Add a legend with at most so many columns."""
    handles = handles or ax.get_legend_handles_labels()[0]
    lines = [getattr(handle, "get_linestyle", lambda: "None")() for handle in handles]
    legend = ax.legend(
        handles=handles,
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncols=columns,
        frameon=False,
        fontsize="small",
        borderaxespad=0.45,
        borderpad=0.2,
        labelspacing=0.35,
        handlelength=1.2 if all(line in ("None", "solid") for line in lines) else 2.6,
        handletextpad=_HANDLE_GAP,
        columnspacing=_COLUMN_GAP,
    )
    for text in legend.get_texts():
        text.set_usetex(False)
    fitter_of(ax).steps["legend"] = _FitLegend(legend)
