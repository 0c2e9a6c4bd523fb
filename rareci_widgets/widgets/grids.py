"""A table on its way to the page and back: `Grid` in frontend/tables/vocabulary.ts."""

import numbers
from typing import Any

from ..counts.grid.grid import Grid
from ..counts.grid.headers import Header
from ..inputs.checks import as_float
from ..inputs.vocabulary import as_text
from .schema import read_schema


def _cell(value: Any) -> str | float:
    is_number = isinstance(value, numbers.Real) and not isinstance(value, bool)
    if not (is_number and abs(as_float(value)) < 1e15):
        return as_text(value)
    return int(float(value)) if value % 1 == 0 else float(value)


def grid_to_json(grid: Grid) -> dict[str, Any]:
    limits = read_schema("counts").constants
    most_rows, most_cells = limits["most_rows"], limits["most_cells"]
    rows, columns = len(grid.rows), len(grid.columns)
    if rows > most_rows or rows * columns > most_cells:
        raise ValueError(
            f"{grid.source} has {rows:,} rows of {columns:,} columns, past an explorer's limit of "
            f"{most_rows:,.0f} rows and {most_cells:,.0f} cells. Pool it first with "
            "rc.read_counts(..., by=...), or use rc.assess_table."
        )
    return {
        "source": grid.source if grid.file else "the DataFrame",
        "names": grid.header.unique,
        "columns": [list(map(_cell, cells)) for cells in grid.columns],
        "rows": list(map(_cell, grid.rows)),
        "faults": [[i, text.partition(": ")[2].rstrip(".")] for i, text in grid.problems],
        "footnotes": list(grid.footnotes),
        "decimal": grid.usual_decimal,
    }


def grid_from_json(table: dict[str, Any]) -> Grid:
    rows = table["rows"]
    return Grid(
        Header(table["names"]),
        table["columns"],
        rows,
        file=table["source"],
        footnotes=table["footnotes"],
        usual_decimal=table["decimal"],
        problems=[(i, f"row {rows[i]}: {text}.") for i, text in table["faults"]],
    )
