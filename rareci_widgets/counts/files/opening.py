"""From a path to a grid."""

from dataclasses import replace
from itertools import islice
from pathlib import Path

from ...inputs.errors import Argument, InputError
from ..grid.grid import Grid
from .decoding import decoded
from .locating import Place, filled, headers_in
from .shapes import misshapen, split_off_footnotes, stranded
from .sheets import Sheet, text_sheets

MAX_BYTES = 50_000_000
MAX_ROWS = 1_000_000


def _sheets_of(path: Path, encoding: str | None, sheet: str | None) -> list[Sheet]:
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
        from .workbooks import workbook_sheets  # openpyxl is slow to import.

        return workbook_sheets(data, path.name, sheet)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(f"{path.name} is an old or encrypted workbook. Save it as xlsx or CSV.")
    if sheet is not None:
        raise InputError(
            Argument("sheet", sheet), f" was given, but {path.name} is not a workbook."
        )
    return text_sheets(decoded(data, path.name, encoding), path.name)


def _grid_at(place: Place, name: str, events: str | None, trials: str | None) -> Grid:
    sheet, header = place.sheet, place.header
    rows = list(islice(filled(sheet), place.at + 1, place.at + MAX_ROWS + 1002))
    cut_short = len(rows) > MAX_ROWS + 1000
    footnotes = split_off_footnotes(rows, len(header.names), sheet.delimiter is not None)
    if not rows:
        raise ValueError(f"{name} has a header but no rows of counts.")
    if cut_short or len(rows) > MAX_ROWS:
        raise ValueError(f"{name} has more than the limit of {MAX_ROWS:,} rows. Split it.")
    counts = [*header.matches("events", events), *header.matches("trials", trials)]
    above = place.opening[: place.at - bool(header.long)]
    problems = stranded(above, counts, name)
    if sheet.delimiter:
        last = max(counts, default=len(header.names) - 1)
        problems += misshapen(rows, header.names, last, sheet.delimiter)
    size = max(len(header.names), *(len(cells) for _, cells in rows))
    columns = [tuple(c[i] if i < len(c) else "" for _, c in rows) for i in range(size)]
    return Grid(
        header.padded(len(columns)),
        columns,
        rows=[number for number, _ in rows],
        file=name,
        sheet=sheet.name,
        footnotes=footnotes,
        usual_decimal="," if sheet.delimiter == ";" else ".",
        problems=problems,
    )


def file_grid(
    path: Path, events: str | None, trials: str | None, sheet: str | None, encoding: str | None
) -> Grid:
    sheets = _sheets_of(path, encoding, sheet)
    places = headers_in(sheets, events, trials)
    if not places:
        if sheets:
            next(filled(sheets[0]), None)  # Raises whatever stopped the first row being read.
        raise ValueError(f"{path.name} is empty.")
    grid = _grid_at(places[0], path.name, events, trials)
    return replace(grid, rival_sheets=[place.sheet.name for place in places[1:]])
