"""From a path to a grid."""

from bisect import bisect_left, bisect_right
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

from ...inputs.errors import Argument, InputError
from ..grid.grid import Grid
from .decoding import decode_text
from .locating import Place, find_headers, non_blank_rows
from .records import is_json, json_grid
from .shapes import find_counts_above_header, find_malformed_rows, split_off_footnotes
from .sheets import Sheet, text_sheets

MAX_BYTES = 50_000_000
MAX_ROWS = 1_000_000
# So many rows are read beyond the limit, since they may prove to be footnotes.
_MAX_FOOTNOTES = 1000


def _content(path: Path) -> bytes:
    if not path.exists():
        raise FileNotFoundError(f"There is no file {path}.")
    if path.is_dir():
        raise IsADirectoryError(f"{path} is a folder. Name a CSV, TSV, JSON or xlsx file.")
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
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(f"{path.name} is an old or encrypted workbook. Save it as xlsx or CSV.")
    return data


def _fill_merged(
    columns: list[list[Any]], numbers: list[int], sheet: Sheet, counts: list[int]
) -> None:
    """A label that is merged down several rows belongs to each. A count is not repeated."""
    for place, first, last in sheet.merged():
        start, end = bisect_left(numbers, first), bisect_right(numbers, last)
        if place < len(columns) and place not in counts and numbers[start : start + 1] == [first]:
            columns[place][start:end] = [columns[place][start]] * (end - start)


def _grid_at(place: Place, name: str, events: str | None, trials: str | None) -> Grid:
    sheet, header = place.sheet, place.header
    start = place.at + 1
    most = MAX_ROWS + _MAX_FOOTNOTES
    rows = list(islice(non_blank_rows(sheet), start, start + most + 1))
    cut_short = len(rows) > most
    footnotes = split_off_footnotes(rows, len(header.names), sheet.delimiter is not None)
    if not rows:
        raise ValueError(f"{name} has a header but no rows of counts.")
    if cut_short or len(rows) > MAX_ROWS:
        raise ValueError(f"{name} has more than the limit of {MAX_ROWS:,} rows. Split it.")
    counts = [*header.matches("events", events), *header.matches("trials", trials)]
    header_start = place.at - 1 if header.long else place.at
    above = place.opening[:header_start]
    problems = find_counts_above_header(above, counts, name)
    if sheet.delimiter:
        last = max(counts, default=len(header.names) - 1)
        problems += find_malformed_rows(rows, header.names, last, sheet.delimiter)
    size = max(len(header.names), *(len(cells) for _, cells in rows))
    columns = [[c[i] if i < len(c) else "" for _, c in rows] for i in range(size)]
    numbers = [number for number, _ in rows]
    _fill_merged(columns, numbers, sheet, counts)
    return Grid(
        header.pad_to(len(columns)),
        list(map(tuple, columns)),  # The garbage collector soon ignores tuples of text.
        rows=numbers,
        file=name,
        sheet=sheet.name,
        footnotes=footnotes,
        usual_decimal="," if sheet.delimiter == ";" else ".",
        problems=problems,
    )


def file_grid(
    path: Path, events: str | None, trials: str | None, sheet: str | None, encoding: str | None
) -> Grid:
    """Open a file as a grid. Its content, and not its name, decides what kind of file it is."""
    data = _content(path)
    if data.startswith(b"PK\x03\x04"):
        from .workbooks import workbook_sheets  # openpyxl is slow to import.

        sheets = workbook_sheets(data, path.name, sheet)
    elif sheet is not None:
        raise InputError(
            Argument("sheet", sheet), f" was given, but {path.name} is not a workbook."
        )
    elif is_json(text := decode_text(data, path.name, encoding)):
        return json_grid(text, path.name, MAX_ROWS)
    else:
        sheets = text_sheets(text, path.name)
    places = find_headers(sheets, events, trials)
    if not places:
        if sheets:
            next(
                non_blank_rows(sheets[0]), None
            )  # Raises whatever stopped the first row being read.
        raise ValueError(f"{path.name} is empty.")
    grid = _grid_at(places[0], path.name, events, trials)
    return replace(grid, rival_sheets=[place.sheet.name for place in places[1:]])
