"""The text on either side of a plot that has a row for each interval."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.text import Text
from matplotlib.ticker import FixedFormatter, FixedLocator

from .fitting import Fitter, fitter_of
from .text import LINE_HEIGHT, width_of, wrap

# The shares of the plot's width for the names, which depends on the notes, and for both.
_FOR_NAMES, _FOR_BOTH = (0.34, 0.45), 0.54
# The lines of text that the legend, the ticks and the axis's label are taken to need.
_OTHER_LINES = 6.5


def _fit_rows(
    formatter: FixedFormatter, names: Sequence[str], notes: list[Text], fitter: Fitter
) -> None:
    ax = fitter.ax
    if ax.yaxis.get_major_formatter() is not formatter:
        return
    width, height = fitter.cell_size
    like = ax.yaxis.majorTicks[0].label1
    line = LINE_HEIGHT * like.get_fontsize()
    pitch = (height - _OTHER_LINES * line) / len(names)
    lines = max(int(pitch / line), 1)
    for note in notes:
        fitter.wrap(note, width)
    spare = _FOR_BOTH - max((width_of(n.get_text(), n) for n in notes), default=0) / width
    shown = [wrap(name, like, np.clip(spare, *_FOR_NAMES) * width, lines) for name in names]
    formatter.seq = shown
    fitter.left = max(width_of(name, like) for name in shown)
    available = _FOR_BOTH * width - fitter.left
    for note in notes:
        fitter.wrap(note, available)
    # A number cannot be abridged, so the notes are shown whole or not at all.
    widths = [width_of(note.get_text(), note) for note in notes]
    fits = max(widths, default=0) <= available and all(
        n.get_text().count("\n") < lines for n in notes
    )
    for note in notes:
        note.set_visible(fits)
    fitter.right = max(widths, default=0) if fits else 0


def label_rows(
    ax: Axes, rows: Any, names: Sequence[str], notes: Sequence[str] = (), **font: Any
) -> None:
    """Name the rows on the left, and give each a note on the right if there is room."""
    ax.set_yticks(rows, names, usetex=False, **font)
    formatter = FixedFormatter(list(names))
    ax.yaxis.set_major_locator(FixedLocator(list(rows)))
    ax.yaxis.set_major_formatter(formatter)
    place: dict[str, Any] = {"xycoords": ("axes fraction", "data"), "textcoords": "offset points"}
    texts: list[Text] = [
        ax.annotate(note, (1, row), (5, 0), fontsize="small", va="center", **place)
        for row, note in zip(rows, notes, strict=False)
    ]
    fitter = fitter_of(ax)
    # The legend may reach over the names, so they are fitted before it.
    fitter.steps.pop("legend", None)
    fitter.steps["rows"] = partial(_fit_rows, formatter, names, texts)
