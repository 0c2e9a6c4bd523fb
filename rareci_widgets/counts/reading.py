"""A table of counts, from a file as someone really saved it."""

import os
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import pandas as pd

from ..inputs.checks import choice, warn
from .cells import CountsError, Problem, counts_in
from .headers import count_columns, distinct, is_header, listed
from .sheets import Row, Sheet, sheets_of

MAX_ROWS = 1_000_000
_HEADER_WITHIN = 50


def _text(cell: str | float) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def _filled(sheet: Sheet) -> Iterator[Row]:
    return (
        row for row in sheet.rows() if any(cell != "" and _text(cell).strip() for cell in row[1])
    )


def _opening(sheet: Sheet) -> list[Row]:
    """A sheet's first rows. Splitting at the wrong delimiter can fail, which only ends them."""
    rows: list[Row] = []
    try:
        rows.extend(islice(_filled(sheet), _HEADER_WITHIN))
    except ValueError:
        if sheet.delimiter is None:
            raise
    return rows


def _find_header(
    sheets: list[Sheet], events: str | None, trials: str | None, name: str
) -> tuple[Sheet, list[Row]]:
    """The sheet that has the counts, and its rows down to the header."""
    openings = [(sheet, _opening(sheet)) for sheet in sheets]
    found = []
    for sheet, rows in openings:
        places = [i for i, (_, cells) in enumerate(rows) if is_header(cells, events, trials)]
        # A header that comes after some counts belongs to a second table, which is an error.
        places = [i for i in places if not any(map(_has_numbers, rows[places[0] : i]))]
        # A title such as "Deaths, total" names both counts too, but is narrower than the header.
        if places:
            found.append((sheet, rows[: max(places, key=lambda i: _width(rows[i])) + 1]))
    if len(found) > 1 and found[0][0].name is not None:
        names = listed(sheet.name for sheet, _ in found)
        raise ValueError(f"{name} has counts on several sheets: {names}. Set sheet to one of them.")
    if found:
        return max(found, key=lambda candidate: _width(candidate[1][-1]))
    every = [(sheet, row) for sheet, rows in openings for row in rows]
    if not every:
        for sheet in sheets[:1]:
            next(_filled(sheet), None)  # Raises whatever stopped the first row being read.
        raise ValueError(f"{name} is empty.")
    # With no header in sight, the widest row gives the most helpful error.
    sheet, row = max(every, key=lambda candidate: _width(candidate[1]))
    return sheet, [row]


def _is_number(cell: str | float) -> bool:
    return re.fullmatch(r"[\d.,\s]*\d\s*", _text(cell)) is not None


def _has_numbers(row: Row) -> bool:
    return sum(map(_is_number, row[1])) >= 2


def _width(row: Row) -> int:
    return sum(bool(_text(cell).strip()) for cell in row[1])


def _misshapen(
    rows: list[Row], header: list[str], last_count: int, delimiter: str | None
) -> list[Problem]:
    """Rows whose counts have probably slid into the wrong columns, or swallowed other rows."""
    if delimiter is None:
        return []
    width, lengths = len(header), {len(cells) for _, cells in rows}
    # A spare empty cell is harmless if every row has it, or if no cell could have slid into it.
    harmless, shortest = len(lengths) == 1 or last_count == width - 1, min(lengths)
    unnamed = not "".join(header[last_count + 1 :])
    advice = f"put quotation marks, with no space before, round any value holding {delimiter!r}"
    problems = []
    for i, (number, cells) in enumerate(rows):
        texts = list(map(_text, cells))
        pair = ",".join(texts[last_count : last_count + 2])
        split = delimiter == "," and len(cells) > last_count + 1
        split = split and (unnamed or len(cells) > shortest)
        if len(cells) > width and (not harmless or "".join(texts[width:]).strip()):
            problems.append(
                (i, f"row {number}: {len(cells)} cells under a header of {width}; {advice}.")
            )
        elif split and re.fullmatch(r" ?[1-9]\d{0,2},\d{3}", pair):
            problems.append((i, f"row {number}: {pair!r} looks like one number; {advice}."))
        elif any(
            t.count(delimiter) >= width - 1 and re.search(r"\d[\r\n]", t)
            for t in texts
            if "\n" in t
        ):
            problems.append((i, f"row {number}: a quotation runs on over other rows; close it."))
    return problems


def _stranded(above: list[Row], places: tuple[int, int], name: str) -> list[Problem]:
    """Rows above the header that hold counts, and so are no title."""
    problems = []
    for number, cells in filter(_has_numbers, above):
        if all(i < len(cells) and _is_number(cells[i]) for i in places):
            problems.append((-1, f"row {number}: counts above the header; move them below it."))
        else:
            warn(f"Row {number} of {name} has numbers, but is above the header and was left out.")
    return problems


def read_counts(
    path: str | os.PathLike[str],
    *,
    events: str | None = None,
    trials: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> pd.DataFrame:
    """Read a table of events and trials from a CSV, TSV or xlsx file of up to 50 MB.

    The two count columns come back as whole numbers named `events` and `trials`. The others are
    text, as typed. Titles above the header and empty rows are passed over; any other row that
    cannot be read is an error, and the error lists them all. The result's `attrs` holds the two
    count columns' names in the file.

    Args:
        path: The file.
        events: The column of events, if it has none of the usual names.
        trials: The column of trials, likewise.
        sheet: The sheet of a workbook, if several hold counts.
        encoding: The text's encoding, if it is a code page and the guess is wrong.
        decimal: "." or ",", if the file leaves open whether 12.500 means 12500.
    """
    file = Path(path).expanduser()
    decimal = None if decimal is None else choice("decimal mark", decimal, (".", ","))
    found, opening = _find_header(sheets_of(file, encoding, sheet), events, trials, file.name)
    header = [_text(cell).strip() for cell in opening[-1][1]]
    places = count_columns(header, events, trials, file.name)
    rows = list(islice(_filled(found), len(opening), len(opening) + MAX_ROWS + 1))
    if not rows:
        raise ValueError(f"{file.name} has a header but no rows of counts.")
    if len(rows) > MAX_ROWS:
        raise ValueError(f"{file.name} has more than the limit of {MAX_ROWS:,} rows. Split it.")

    misshapen = _misshapen(rows, header, max(places), found.delimiter)
    header += [""] * (max(len(cells) for _, cells in rows) - len(header))
    columns = [[c[i] if i < len(c) else "" for _, c in rows] for i in range(len(header))]
    counts, problems = counts_in(
        [(header[i], columns[i]) for i in places],
        [number for number, _ in rows],
        decimal,
        "," if found.delimiter == ";" else ".",
    )
    slid = {i for i, _ in misshapen}
    problems = [problem for problem in problems if problem[0] not in slid]
    if problems := _stranded(opening[:-1], places, file.name) + misshapen + problems:
        raise CountsError(file.name, problems)

    others = [
        i
        for i, cells in enumerate(columns)
        if i not in places and (header[i] or any(c != "" for c in cells))
    ]
    names = distinct((header[i] or f"column {i + 1}" for i in others), ("events", "trials"))
    table = {
        i: (name, [_text(c) for c in columns[i]]) for i, name in zip(others, names, strict=True)
    }
    table |= {places[0]: ("events", counts[0].tolist()), places[1]: ("trials", counts[1].tolist())}
    frame = pd.DataFrame(dict(table[i] for i in sorted(table)))
    frame.attrs = {"events": header[places[0]], "trials": header[places[1]]}
    return frame
