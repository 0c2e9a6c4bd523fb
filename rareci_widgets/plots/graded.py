"""The table explorer's graded table, for print."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from ..stats.intervals.methods import Method
from ..verdicts.grades import GRADES
from ..wording.marks import COLOURS, MARKS
from ..wording.numbers import coverage_text, margin_text
from .fitting import Fitter, fitter_of
from .style import NotebookFigure
from .text import literal, width_of

if TYPE_CHECKING:
    import pandas as pd

# In rows: two for a method's name, and one for the headings of its columns.
_HEAD = 3
# In font sizes.
_ROW_HEIGHT, _PADDING = 1.25, 0.5
# The table's font may shrink by this much before its own figure is made taller.
_LEAST_SCALE = 0.76


class _GradedTable:
    """Two columns for each method. Methods that do not fit across go in a further band below."""

    def __init__(self, ax: Axes, sizes: list[str], labels: list[str]) -> None:
        self.ax, self.rows = ax, len(sizes)
        self.names = [self._text(label, "center", "bottom") for label in labels]
        # Each method has a column of sizes, which is shown if it is the first in its band.
        self.sizes = [[self._text(size, "right") for size in ["n", *sizes]] for _ in labels]
        self.columns: list[tuple[list[Any], list[Rectangle]]] = []
        self.font_size = float(self.names[0].get_fontsize())

    def _text(self, text: str, ha: str, va: str = "center_baseline") -> Any:
        return self.ax.text(0, 0, text, ha=ha, va=va, usetex=False, in_layout=False)

    def add_column(self, heading: str, values: list[str], grades: Sequence[str]) -> None:
        ranks = list(map(GRADES.index, grades))
        cells = [f"{value} {MARKS[rank]}" for value, rank in zip(values, ranks, strict=True)]
        boxes = [Rectangle((0, 0), 1, 1, fc=COLOURS[rank], ec="white") for rank in ranks]
        for box in boxes:
            self.ax.add_artist(box)
        self.columns.append(([self._text(text, "right") for text in [heading, *cells]], boxes))

    def _width(self, texts: list[Any]) -> float:
        """The width of a column, in font sizes."""
        widest = max(width_of(text.get_text(), text) / text.get_fontsize() for text in texts)
        return float(widest + _PADDING)

    def _widths(self) -> tuple[float, float]:
        """The width of the column of sizes, and that of each other column."""
        return self._width(self.sizes[0]), max(self._width(texts) for texts, _ in self.columns)

    def _depth(self, across: int) -> int:
        """The rows in all, if there are so many methods in a band."""
        return math.ceil(len(self.names) / across) * (_HEAD + self.rows)

    def height_for(self, width: float) -> float:
        """The height that keeps the table readable at this width. Both are in points."""
        (first, each), size = self._widths(), _LEAST_SCALE * self.font_size
        across = max(int((width / size - first) / (2 * each)), 1)
        return self._depth(across) * _ROW_HEIGHT * size

    def __call__(self, fitter: Fitter) -> None:
        if self.names[0].axes is None:  # The axes have been cleared.
            return
        width, height = fitter.size
        first, each = self._widths()

        def font_size(across: int) -> float:
            by_width = width / (first + 2 * across * each)
            return min(self.font_size, by_width, height / self._depth(across) / _ROW_HEIGHT)

        count = len(self.names)
        across = max(range(count, 0, -1), key=font_size)
        across = math.ceil(count / math.ceil(count / across))  # The bands are made even.
        size = font_size(across)
        start = first * size / width
        column, row, inset = (1 - start) / (2 * across), 1 / self._depth(across), size / 4 / width

        def place(texts: list[Any], right: float, top: float) -> None:
            for i, text in enumerate(texts):
                text.set(position=(right - inset, top - (i + 0.5) * row), fontsize=size)

        for i, name in enumerate(self.names):
            band, slot = divmod(i, across)
            left, top = start + 2 * slot * column, 1 - (band * (_HEAD + self.rows) + 2) * row
            name.set(position=(left + column, top), fontsize=size)
            fitter.wrap(name, 2 * column * width - size / 2, most_lines=2)
            place(self.sizes[i], start, top)
            for text in self.sizes[i]:
                text.set_visible(slot == 0)
            for j, (texts, boxes) in enumerate(self.columns[2 * i : 2 * i + 2]):
                place(texts, left + (j + 1) * column, top)
                for k, box in enumerate(boxes):
                    box.set_bounds(left + j * column, top - (k + 2) * row, column, row)


def graded_table(rows: "pd.DataFrame", alpha: float, ax: Axes, methods: Sequence[Method]) -> None:
    """Two columns for each method, with a mark and a colour for each grade."""
    sizes = [f"{n:,}" for n in rows["n"].unique()]
    table = _GradedTable(ax, sizes, [literal(method.label) for method in methods])
    for method in methods:
        own = rows[rows["method"] == method.name]
        percents = [coverage_text(value, alpha).removesuffix("%") for value in own["coverage"]]
        margins = [">100" if value > 100 else margin_text(value) for value in own.expected_rel_moe]
        table.add_column("CPr", percents, list(own["coverage_grade"]))
        table.add_column("$ε_R$", margins, list(own["expected_rel_moe_grade"]))
    ax.set(xlim=(0, 1), ylim=(0, 1))
    ax.set_axis_off()
    key = "   ".join(map("{}\N{NO-BREAK SPACE}{}".format, MARKS, GRADES))
    ax.set_title(f"Coverage in per cent, and expected relative margin\n{key}")
    ax.title.set_fontsize("small")
    fitter_of(ax).steps["table"] = table
    if isinstance(figure := ax.figure, NotebookFigure):
        # The layout takes a little from each side, and the title takes two lines.
        needed = table.height_for(72 * figure.get_figwidth() - 7) + 4 * table.font_size
        figure.set_figheight(max(figure.get_figheight(), needed / 72))
