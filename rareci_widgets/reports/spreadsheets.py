"""The report as CSV or xlsx, with every column and every row."""

import re
from collections.abc import Callable, Collection, Iterable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..counts.grid.headers import make_distinct
from ..wording.marks import COLOURS

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
# What XML cannot hold, and text that would be taken for the format's way of writing it.
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_NEEDS_QUOTES = re.compile(r'[",\r\n]')
_ROWS_AT_ONCE = 50_000


class Spreadsheet(NamedTuple):
    title: str
    table: pd.DataFrame
    # The source and the settings. A CSV file has no place for a title, so every row repeats them.
    details: dict[str, Any]
    # The rest is only for a workbook. These are the paragraphs of its summary sheet.
    notes: Callable[[], Iterable[str]]
    # Columns that start hidden.
    folded: Collection[Any] = ()
    # A column to colour, and a function from a row's position and value to its grade's rank.
    marks: tuple[str, Callable[[int, float], int | None]] | None = None


def _values(column: "pd.Series[Any]") -> list[Any]:
    return column.to_numpy(object, na_value=None).tolist()  # type: ignore[call-overload]


def _field(value: Any) -> str:
    """A value for a CSV file. Text that a spreadsheet would run gets an apostrophe to stop it."""
    if not isinstance(value, str):
        return "" if value is None else str(value)
    if _FORMULA.match(value) and not re.fullmatch(r"[+-]?[\d.]*", value):
        value = f"'{value}"
    return '"' + value.replace('"', '""') + '"' if _NEEDS_QUOTES.search(value) else value


def _fields(column: "pd.Series[Any]") -> list[str]:
    """Writing out numbers is the slow part, so each different value is written once."""
    codes, values = pd.factorize(column)
    write = repr if column.dtype.kind in "fi" else _field
    texts = [*map(write, values.tolist()), ""]  # A missing value has the code -1.
    return np.array(texts, object)[codes].tolist()


def write_csv(spreadsheet: Spreadsheet, path: Path) -> None:
    table, details = spreadsheet.table, spreadsheet.details
    ending = "".join(f",{_field(value)}" for value in details.values()) + "\r\n"
    # Without the byte-order mark, Excel would read the file in the local code page.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        file.write(",".join(map(_field, [*table, *make_distinct(details, table)])) + "\r\n")
        for start in range(0, len(table), _ROWS_AT_ONCE):
            part = table.iloc[start : start + _ROWS_AT_ONCE]
            rows = zip(*(_fields(part[name]) for name in part), strict=True)
            file.write(ending.join(map(",".join, rows)) + ending)


def write_xlsx(spreadsheet: Spreadsheet, path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.cell.cell import WriteOnlyCell
    from openpyxl.styles import PatternFill
    from openpyxl.utils import get_column_letter

    table = spreadsheet.table
    book = Workbook(write_only=True)
    sheet = book.create_sheet(spreadsheet.title)
    notes = book.create_sheet("Summary")
    sheet.freeze_panes = "A2"
    for i, name in enumerate(table.columns, 1):
        column = sheet.column_dimensions[get_column_letter(i)]
        column.width = min(max(len(str(name)) + 3, 12), 30)
        if name in spreadsheet.folded:
            column.outlineLevel, column.hidden = 1, True
    fills = [PatternFill("solid", fgColor=colour[1:]) for colour in COLOURS]

    def cell(value: Any) -> Any:
        if not isinstance(value, str):
            return None if value == np.inf else value  # A workbook has no infinity.
        if len(value) > 32_767:
            raise ValueError(f"The text {value[:20]!r}... is too long for a workbook. Write a CSV.")
        text = WriteOnlyCell(sheet, _UNWRITABLE.sub(lambda c: f"_x{ord(c[0]):04X}_", value))
        text.data_type = "s"  # openpyxl would take a leading = for a formula.
        return text

    sheet.append([cell(str(name)) for name in table.columns])
    for i, row in enumerate(zip(*(_values(table[name]) for name in table.columns), strict=True)):
        cells = list(map(cell, row))
        if spreadsheet.marks:
            graded_column, rank_of = spreadsheet.marks
            at = list(table.columns).index(graded_column)
            if row[at] is not None and (rank := rank_of(i, row[at])) is not None:
                cells[at] = WriteOnlyCell(sheet, row[at])
                cells[at].fill = fills[rank]
        sheet.append(cells)
    for text in spreadsheet.notes():
        notes.append([cell(text)])
    book.save(path)
