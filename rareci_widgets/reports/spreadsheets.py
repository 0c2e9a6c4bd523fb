"""The report as CSV or xlsx, with every column and every row."""

import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..counts.assessment.assessed import Assessed
from ..counts.assessment.labels import label_columns, own_columns
from ..counts.grid.headers import distinct
from ..wording.marks import COLOURS, margin_standing
from ..wording.numbers import level_text
from .summary import paragraphs, what_was_counted

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
# What XML cannot hold, and text that would be taken for the format's way of writing it.
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_NEEDS_QUOTES = re.compile(r'[",\r\n]')
_ROWS_AT_ONCE = 50_000


def _with(table: pd.DataFrame, columns: dict[str, Any]) -> pd.DataFrame:
    return table.assign(**dict(zip(distinct(columns, table), columns.values(), strict=True)))


def _with_unit(assessed: Assessed) -> pd.DataFrame:
    """A copy, with the rates again in the unit that was asked for. The fractions stay."""
    table, unit = assessed.frame, assessed.unit
    names = ("estimate", "lower", "upper") if assessed.origin.get("per", 1) > 1 else ()
    return _with(table, {unit.heading(name): table[name] * unit.per for name in names})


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
    return np.array([*map(write, values.tolist()), ""], object)[codes].tolist()


def write_csv(assessed: Assessed, path: Path) -> None:
    # A CSV file has no place for a title, so every row says where it came from.
    known, table = assessed.origin, _with_unit(assessed)
    origin = {
        "counted": what_was_counted(assessed),
        "file": known.get("file"),
        "sheet": known.get("sheet"),
    }
    origin |= {
        "method": known["method"],
        "level": level_text(assessed.alpha),
        "side": assessed.side,
    }
    origin |= {"goal": known["rel_moe"]}
    ending = "".join(f",{_field(value)}" for value in origin.values()) + "\r\n"
    # Without the byte-order mark, Excel would read the file in the local code page.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        file.write(",".join(map(_field, [*table, *distinct(origin, table)])) + "\r\n")
        for start in range(0, len(table), _ROWS_AT_ONCE):
            part = table.iloc[start : start + _ROWS_AT_ONCE]
            rows = zip(*(_fields(part[name]) for name in part), strict=True)
            file.write(ending.join(map(",".join, rows)) + ending)


def write_xlsx(assessed: Assessed, path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.cell.cell import WriteOnlyCell
    from openpyxl.styles import PatternFill
    from openpyxl.utils import get_column_letter

    table, book = _with_unit(assessed), Workbook(write_only=True)
    sheet, notes = book.create_sheet("Assessment"), book.create_sheet("Summary")
    sheet.freeze_panes = "A2"
    others = set(own_columns(table)) - set(label_columns(table))
    for i, name in enumerate(table.columns, 1):
        column = sheet.column_dimensions[get_column_letter(i)]
        column.width = min(max(len(str(name)) + 3, 12), 30)
        if name in others and len(others) > 2:  # Folded, so that the results are in view.
            column.outlineLevel, column.hidden = 1, True
    fills = [PatternFill("solid", fgColor=colour[1:]) for colour in COLOURS]
    margin_at = list(table.columns).index("rel_moe")

    def cell(value: Any) -> Any:
        if not isinstance(value, str):
            return None if value == np.inf else value  # A workbook has no infinity.
        if len(value) > 32_767:
            raise ValueError(f"The text {value[:20]!r}... is too long for a workbook. Write a CSV.")
        text = WriteOnlyCell(sheet, _UNWRITABLE.sub(lambda c: f"_x{ord(c[0]):04X}_", value))
        text.data_type = "s"  # openpyxl would take a leading = for a formula.
        return text

    sheet.append([cell(str(name)) for name in table.columns])
    for row in zip(*(_values(table[name]) for name in table.columns), strict=True):
        cells = list(map(cell, row))
        if (margin := cells[margin_at]) is not None:
            cells[margin_at] = WriteOnlyCell(sheet, margin)
            cells[margin_at].fill = fills[margin_standing(margin, assessed.goal).rank]
        sheet.append(cells)
    grades = "Colours follow the goal. The columns of grades keep to the paper's Table 5."
    for text in (*paragraphs(assessed), grades, *assessed.origin.get("footnotes", ())):
        notes.append([cell(text)])
    book.save(path)
