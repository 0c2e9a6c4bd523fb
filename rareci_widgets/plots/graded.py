"""The table explorer's graded table, for print."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from matplotlib.axes import Axes

from ..stats.intervals.methods import METHODS
from ..verdicts.grades import GRADES
from ..wording.marks import COLOURS, MARKS
from ..wording.numbers import coverage_text, margin_text

if TYPE_CHECKING:
    import pandas as pd


def graded_table(rows: "pd.DataFrame", alpha: float, ax: Axes) -> None:
    """Two columns for each method, with a mark and a colour for each grade."""
    writers: dict[str, Callable[[float], str]] = {
        "coverage": lambda value: coverage_text(value, alpha),
        "expected_rel_moe": margin_text,
    }
    heads, texts, colours = [], [], []
    for name, own in rows.groupby("method", sort=False):
        for (column, write), head in zip(writers.items(), ("coverage", "margin"), strict=True):
            ranks = list(map(GRADES.index, own[f"{column}_grade"]))
            heads.append(f"{METHODS[str(name)].label}\n{head}")
            texts.append(
                [f"{write(v)} {MARKS[r]}" for v, r in zip(own[column], ranks, strict=True)]
            )
            colours.append([COLOURS[rank] for rank in ranks])
    sizes = [f"n = {n:,}" for n in rows["n"].unique()]
    table = ax.table(
        list(zip(*texts, strict=True)),
        list(zip(*colours, strict=True)),
        rowLabels=sizes,
        colLabels=heads,
        bbox=ax.transAxes.inverted().transform_bbox(ax.bbox),
    )
    for (row, _), cell in table.get_celld().items():
        cell.set(edgecolor="white", height=1 if row else 1.8)
    ax.set_axis_off()
    ax.set_title("    ".join(map("{} {}".format, MARKS, GRADES)), fontsize="small")
