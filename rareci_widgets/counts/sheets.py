"""A file as numbered rows of cells, before anything is known of what they mean."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from ..inputs.checks import unknown
from .decoding import decoded

MAX_BYTES = 50_000_000
_MAX_UNPACKED_BYTES = 10 * MAX_BYTES

# The row's number as the user sees it, and its cells. A workbook's numbers stay numbers.
Row = tuple[int, list[str | float]]


@dataclass(frozen=True)
class Sheet:
    """One way to see a file: a workbook's sheet, or its text split at one delimiter."""

    rows: Callable[[], Iterator[Row]]
    name: str | None = None
    delimiter: str | None = None


def _split(text: str, delimiter: str, skipped: int, name: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True)
    line = 0
    try:
        for cells in reader:
            yield line + skipped + 1, list(cells)
            line = reader.line_num
    except csv.Error as error:
        raise ValueError(
            f"{name} has a quotation mark out of place in row {line + skipped + 1} ({error}). "
            'Close the quotation, and write a mark inside one as "".'
        ) from None


def _text_sheets(text: str, name: str) -> list[Sheet]:
    declared = re.match(r'"?sep=(.)"?[,;\t]*(\r\n|\r|\n)', text, re.IGNORECASE)
    body, delimiters = (text[declared.end() :], declared[1]) if declared else (text, ",;\t")
    return [
        Sheet(partial(_split, body, d, int(bool(declared)), name), delimiter=d) for d in delimiters
    ]


def _cell(cell: Any, formula: bool) -> str | float:
    value = cell.value
    if formula and value is None and cell.data_type == "n":
        return "a formula with no saved value"
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        # An id typed as 007 is often stored as 7 with the format 000.
        padded = re.fullmatch("00+", cell.number_format or "") and value == int(value)
        return f"{int(value):0{len(cell.number_format)}d}" if padded else value
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return "" if value is None else str(value)


def _formula_places(data: bytes) -> set[tuple[str, int, int]]:
    """Where the formulas are, if any lacks a value. Such a cell would otherwise look empty."""
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = (archive.read(name) for name in archive.namelist() if "worksheets/" in name)
        if not any(re.search(rb"</f>(<v ?/>|<v></v>|</c>)", part) for part in parts):
            return set()
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
    rows = ((sheet.title, row) for sheet in book.worksheets for row in sheet.iter_rows())
    return {(t, c.row or 0, c.column or 0) for t, row in rows for c in row if c.data_type == "f"}


def _workbook_sheets(data: bytes, name: str, wanted: str | None) -> list[Sheet]:
    import openpyxl

    def unreadable(error: Exception) -> ValueError:
        return ValueError(f"{name} cannot be read as xlsx ({error}). Save it as xlsx or CSV.")

    def rows(sheet: Any) -> Iterator[Row]:
        sheet.reset_dimensions()  # Some programs record too small a size, which would drop rows.
        try:
            for number, cells in enumerate(sheet.iter_rows(), 1):
                yield (
                    number,
                    [
                        _cell(cell, (sheet.title, number, i) in formulas)
                        for i, cell in enumerate(cells, 1)
                    ],
                )
        except Exception as error:  # openpyxl raises many kinds of error for a damaged file.
            raise unreadable(error) from None

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(item.file_size for item in archive.infolist())
        if unpacked > _MAX_UNPACKED_BYTES:
            raise ValueError(f"it unpacks to more than {_MAX_UNPACKED_BYTES // 10**6} MB")
        with warnings.catch_warnings(action="ignore"):  # About styles, which are not needed.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = _formula_places(data)
    except Exception as error:
        raise unreadable(error) from None
    sheets = [Sheet(partial(rows, sheet), sheet.title) for sheet in book.worksheets]
    if wanted is not None and wanted not in book.sheetnames:
        raise ValueError(unknown("sheet", wanted, book.sheetnames))
    return [sheet for sheet in sheets if wanted in (None, sheet.name)]


def sheets_of(path: Path, encoding: str | None, sheet: str | None) -> list[Sheet]:
    """The ways to see a file. Its content decides what kind it is, not its name."""
    if not path.exists():
        raise FileNotFoundError(f"There is no file {path}.")
    if path.is_dir():
        raise IsADirectoryError(f"{path} is a folder. Name a CSV, TSV or xlsx file.")
    size = path.stat().st_size
    if size <= MAX_BYTES:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)  # A pipe has no size until it is read.
        size = len(data)
    if size > MAX_BYTES:
        raise ValueError(
            f"{path.name} has {size:,} bytes, past the limit of {MAX_BYTES // 10**6} MB. "
            "Split it, or load it with pandas and give the DataFrame to assess_table."
        )
    if data.startswith(b"PK\x03\x04"):
        return _workbook_sheets(data, path.name, sheet)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(f"{path.name} is an old or encrypted workbook. Save it as xlsx or CSV.")
    if sheet is not None:
        raise ValueError(f"sheet={sheet!r} was given, but {path.name} is not a workbook.")
    return _text_sheets(decoded(data, path.name, encoding), path.name)
