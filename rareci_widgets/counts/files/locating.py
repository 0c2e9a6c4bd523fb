"""Which sheet or delimiter holds the table, and which row is its header."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, zip_longest

from ...inputs.vocabulary import as_text, one_line
from ..grid.headers import Header
from .shapes import count_values, has_numbers, width
from .sheets import SPACES, Misquoted, Row, Sheet

_HEADER_WITHIN = 50


def non_blank_rows(sheet: Sheet) -> Iterator[Row]:
    """Yield the rows that have at least one cell that is not blank."""
    for row in sheet.rows():
        for cell in row[1]:
            if not isinstance(cell, str) or cell.strip():
                yield row
                break


def _first_rows(sheet: Sheet) -> list[Row]:
    """Return a sheet's first rows, or as many as can be split at a delimiter that may be wrong."""
    rows: list[Row] = []
    try:
        rows.extend(islice(non_blank_rows(sheet), _HEADER_WITHIN))
    except ValueError:
        if sheet.delimiter is None:
            raise
    well_quoted = [row for row in rows if not isinstance(row[1], Misquoted)]
    return rows if 2 * len(well_quoted) >= len(rows) else well_quoted[:1]


@dataclass(frozen=True)
class Place:
    """A row that may be the header: `opening[at]`, of the sheet's first filled rows."""

    sheet: Sheet
    opening: list[Row]
    at: int

    @property
    def header(self) -> Header:
        number, cells = self.opening[self.at]
        names = [as_text(cell).strip() for cell in cells]
        below = {len(cells) for _, cells in self.opening[self.at + 1 :]}
        if self.sheet.delimiter == " " and below == {len(names) + 1}:
            names.insert(0, "")  # R writes no heading for its row names.
        above = self.opening[self.at - 1]
        # A title has only its first cell. A heading that spans columns has only its leftmost.
        directly_above = self.at > 0 and above[0] == number - 1
        spans = directly_above and any(map(one_line, above[1][1:]))
        if spans and (not has_numbers(above) or len(set(names)) < len(names)):
            return Header.from_two_rows(list(map(one_line, above[1])), names)
        return Header(names)

    @property
    def width(self) -> int:
        """The number of headings that are not blank."""
        return width(self.opening[self.at])

    @property
    def splits_evenly(self) -> bool:
        """Whether the delimiter is plausible. Spaces must give most rows the header's length."""
        if self.sheet.delimiter not in SPACES:
            return True
        below = [len(cells) for _, cells in self.opening[self.at + 1 :]]
        return 2 * below.count(len(self.header.names)) > len(below)

    @property
    def regular(self) -> bool:
        """Whether every row below is just as long as this."""
        lengths = {len(cells) for _, cells in self.opening[self.at + 1 :]}
        return lengths == {len(self.header.names)}

    def with_second_row(self) -> "Place":
        """The next row, if it is the lower half of this header."""
        if self.at + 2 < len(self.opening):
            upper, lower = self.opening[self.at : self.at + 2]
            pairs = list(zip_longest(map(one_line, upper[1]), map(one_line, lower[1])))
            starts_blank = not pairs[0][1]
            fills_a_gap = any(bottom and not top for top, bottom in pairs)
            if starts_blank and fills_a_gap and not count_values(lower):
                return Place(self.sheet, self.opening, self.at + 1)
        return self


def _find_header_by_names(
    sheet: Sheet, rows: list[Row], events: str | None, trials: str | None
) -> list[Place]:
    """Find the row that names both counts. The list has one place, or none."""
    places = (Place(sheet, rows, i) for i in range(len(rows)))
    found = [place for place in places if place.header.names_both(events, trials)]
    # A header that comes after some counts belongs to a second table, which is an error.
    found = [p for p in found if not any(map(has_numbers, rows[found[0].at : p.at]))]
    # A title such as "Deaths, total" names both counts too, but is narrower than the header.
    if not found:
        return []
    widest = max(found, key=lambda place: place.width)
    return [widest.with_second_row()]


def _find_header_by_shape(sheet: Sheet, rows: list[Row]) -> Place:
    """Take the header to be the last row of words before the values begin."""
    widest = max(map(width, rows))
    broad = [i for i, row in enumerate(rows) if width(row) > min(widest / 2, 3)]
    first = next((i for i in broad if count_values(rows[i])), broad[0])
    headings = [i for i in range(first) if width(rows[i]) > 1]
    return Place(sheet, rows, headings[-1] if headings else first)


def _delimiter_score(place: Place) -> tuple[bool, int]:
    return place.splits_evenly, place.width


def find_headers(sheets: list[Sheet], events: str | None, trials: str | None) -> list[Place]:
    """The header of a text file, or that of each sheet that could be meant."""
    openings = [(sheet, rows) for sheet in sheets if (rows := _first_rows(sheet))]
    if not openings:
        return []
    named = [place for pair in openings for place in _find_header_by_names(*pair, events, trials)]
    shaped = [_find_header_by_shape(*pair) for pair in openings]
    is_workbook = sheets[0].name is not None
    if is_workbook:
        tables = [
            p for p in shaped if any(map(count_values, p.opening[p.at + 1 :])) and p.width > 1
        ]
        with_events = [p for p in tables if events and p.header.matches("events", events)]
        return named or with_events or tables or shaped[:1]
    regular = {place.sheet.delimiter for place in shaped if place.regular}
    if " " in regular and "\t" not in regular:  # Its tabs only line the columns up, as spaces do.
        named = [p for p in named if p.sheet.delimiter != "\t"]
        shaped = [p for p in shaped if p.sheet.delimiter != "\t"]
    # The candidates, from the most convincing to the least.
    for places in (
        [p for p in named if p.sheet.delimiter not in SPACES],
        [p for p in named if p.splits_evenly],
        [p for p in shaped if p.sheet.delimiter not in SPACES and p.width > 1],
        named,
    ):
        if places:
            return [max(places, key=_delimiter_score)]
    return [max(shaped, key=_delimiter_score)]
