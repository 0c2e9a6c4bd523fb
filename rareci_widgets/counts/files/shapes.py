"""Telling a file's rows apart: headings, footnotes, and rows with cells in the wrong columns."""

import re
from collections.abc import Sequence

from ...inputs import vocabulary as words
from ...inputs.errors import warn
from ...inputs.vocabulary import as_text, one_line, tidy
from ..grid.grid import ABOVE_HEADER, Problem
from .sheets import SPACES, Misquoted, Row


def is_number(cell: object) -> bool:
    return re.fullmatch(r"[\d.,\s]*\d\s*", as_text(cell)) is not None


def has_numbers(row: Row) -> bool:
    return sum(map(is_number, row[1])) >= 2


def width(row: Row) -> int:
    return sum(bool(one_line(cell)) for cell in row[1])


def count_values(row: Row) -> int:
    """How many cells look like counts or answers. A single letter is likelier to be a heading."""
    patterns = words.MISSING, words.YES, words.NO
    texts = [text for text in map(tidy, row[1]) if len(text) > 1 or not text.isalpha()]
    return sum(is_number(t) or any(p.fullmatch(t) for p in patterns) for t in texts if t)


def split_off_footnotes(rows: list[Row], columns: int, is_text: bool) -> list[str]:
    """Take the notes under the table off the end of its rows."""
    start = len(rows)
    for i in range(len(rows) - 1, 0, -1):
        row = rows[i]
        number, cells = row
        first_text = tidy(next(cell for cell in cells if one_line(cell)))
        certain = words.FOOTNOTE.fullmatch(first_text)
        # One value shows a row of full length to be data. A shorter row needs two.
        values_needed = 1 if len(cells) >= columns and width(row) > 1 else 2
        if not certain and count_values(row) >= values_needed:
            break
        after_blank_row = number > rows[i - 1][0] + 1
        is_separate_phrase = after_blank_row and " " in first_text
        is_one_cell = is_text and len(cells) == 1
        if (
            certain
            or is_separate_phrase
            or is_one_cell
            or words.PERHAPS_FOOTNOTE.fullmatch(first_text)
        ):
            start = i
    notes = [", ".join(filter(None, map(one_line, cells))) for _, cells in rows[start:]]
    del rows[start:]
    return notes


def find_malformed_rows(
    rows: list[Row], header: list[str], last_count: int, delimiter: str
) -> list[Problem]:
    """Find rows whose counts are probably in the wrong columns, or that run on over other rows."""
    columns = len(header)
    lengths = {len(cells) for _, cells in rows}
    # A spare empty cell is harmless if every row has it, or if no cell could have slid into it.
    harmless = len(lengths) == 1 or last_count == columns - 1
    shortest = min(lengths)
    unnamed = not "".join(header[last_count + 1 :])
    advice = f"put quotation marks, with no space before, round any value holding {delimiter!r}"

    def fault(cells: Sequence[str]) -> str:
        if isinstance(cells, Misquoted):
            return 'a quotation mark is out of place; close it, and write one inside a value as ""'
        too_many = len(cells) > columns and (not harmless or "".join(cells[columns:]).strip())
        if too_many or (delimiter in SPACES and len(cells) != columns):
            return f"{len(cells)} cells under a header of {columns}; {advice}"
        if delimiter == "," and len(cells) > last_count + 1 and (unnamed or len(cells) > shortest):
            pair = ",".join(cells[last_count : last_count + 2])
            if re.fullmatch(r" ?[1-9]\d{0,2},\d{3}", pair):
                return f"{pair!r} looks like one number; {advice}"
        if "\n" in "".join(cells) and any(
            cell.count(delimiter) >= columns - 1 and re.search(r"\d[\r\n]", cell) for cell in cells
        ):
            return "a quotation runs on over other rows; close it"
        return ""

    faults = ((i, number, fault(cells)) for i, (number, cells) in enumerate(rows))
    return [(i, f"row {number}: {text}.") for i, number, text in faults if text]


def find_counts_above_header(above: list[Row], places: list[int], name: str) -> list[Problem]:
    """Find rows of counts above the header. Warn of any other row there that has numbers."""
    problems = []
    for number, cells in filter(has_numbers, above):
        if places and all(i < len(cells) and is_number(cells[i]) for i in places):
            problems.append(
                (ABOVE_HEADER, f"row {number}: counts above the header; move them below it.")
            )
        else:
            warn(f"Row {number} of {name} has numbers, but is above the header and was left out.")
    return problems
