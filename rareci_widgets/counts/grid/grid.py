"""A table's cells under their header, from a file or a DataFrame alike."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from ...inputs.checks import show
from ...inputs.vocabulary import one_line
from .headers import Header
from .index import index_columns

Problem = tuple[int, str]  # A row's place in the table, and what is wrong with it.
ABOVE_HEADER = -1  # The place given to a row of counts that comes before the header.


@dataclass(frozen=True)
class Grid:
    header: Header
    columns: Sequence[Sequence[Any]]
    # What an error calls each row: its number in a spreadsheet, or its label in a DataFrame.
    rows: Sequence[Any]
    file: str | None = None
    sheet: str | None = None
    # Other sheets of the workbook that could as well have been meant.
    rival_sheets: Sequence[str | None] = ()
    footnotes: Sequence[str] = ()
    usual_decimal: str = "."
    # What is wrong with whole rows.
    problems: list[Problem] = field(default_factory=list)
    # A DataFrame's own columns and index are kept as they are.
    frame: pd.DataFrame | None = None

    @property
    def source(self) -> str:
        if self.file is None:
            return "The table"
        return self.file if self.sheet is None else f"{self.file} (sheet {self.sheet!r})"


def as_pandas(table: Any) -> pd.DataFrame:
    if isinstance(table, pd.DataFrame):
        return table
    if hasattr(table, "collect_schema") and hasattr(table, "collect"):  # A lazy polars frame.
        table = table.collect()
    if hasattr(table, "to_pydict"):  # Arrow.
        return pd.DataFrame(table.to_pydict())
    if hasattr(table, "get_columns"):  # polars, whose own to_pandas needs Arrow.
        return pd.DataFrame(table.to_dict(as_series=False))
    if hasattr(table, "columns"):
        return pd.DataFrame({name: list(table[name]) for name in table.columns})
    raise ValueError(f"counts must be a DataFrame or a file's path, but got {show(table)}.")


def frame_grid(table: Any) -> Grid:
    frame = as_pandas(table)
    levels = index_columns(frame)
    names = list(map(str, [*levels, *frame.columns]))
    long = []
    if frame.columns.nlevels > 1:
        long = [
            *map(str, levels),
            *(" ".join(filter(None, map(one_line, n))) for n in frame.columns),
        ]
        names[len(levels) :] = [str(name[-1]) for name in frame.columns]
    columns = [*levels.values(), *(frame.iloc[:, i] for i in range(frame.shape[1]))]
    cells = [column.tolist() for column in columns]
    return Grid(Header(names, long, len(levels)), cells, frame.index.tolist(), frame=frame)
