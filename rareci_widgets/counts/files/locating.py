"""Which sheet or delimiter holds the table, and which row is its header."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, zip_longest

from ...inputs.vocabulary import as_text, one_line
from ..grid.headers import Header
from .shapes import has_numbers, values_in, width
from .sheets import SPACES, Misquoted, Row, Sheet

_HEADER_WITHIN = 50


def filled(sheet: Sheet) -> Iterator[Row]:
    for row in sheet.rows():
        for cell in row[1]:
            if not isinstance(cell, str) or cell.strip():
                yield row
                break


def _opening(sheet: Sheet) -> list[Row]:
    """A sheet's first rows. Splitting at the wrong delimiter can fail, which only ends them."""
    rows: list[Row] = []
    try:
        rows.extend(islice(filled(sheet), _HEADER_WITHIN))
    except ValueError:
        if sheet.delimiter is None:
            raise
    sound = [row for row in rows if not isinstance(row[1], Misquoted)]
    return rows if 2 * len(sound) >= len(rows) else sound[:1]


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
        spans = self.at and above[0] == number - 1 and any(map(one_line, above[1][1:]))
        if spans and (not has_numbers(above) or len(set(names)) < len(names)):
            return Header.from_two_rows(list(map(one_line, above[1])), names)
        return Header(names)

    @property
    def fit(self) -> tuple[bool, int]:
        """For choosing a delimiter: whether the rows below are as long as this, and its width."""
        below = [len(cells) for _, cells in self.opening[self.at + 1 :]]
        columns = len(self.header.names)
        spaced = self.sheet.delimiter in SPACES
        return not spaced or 2 * below.count(columns) > len(below), width(self.opening[self.at])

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
            if not values_in(lower) and not pairs[0][1] and any(b and not a for a, b in pairs):
                return Place(self.sheet, self.opening, self.at + 1)
        return self


def _by_names(sheet: Sheet, rows: list[Row], events: str | None, trials: str | None) -> list[Place]:
    places = (Place(sheet, rows, i) for i in range(len(rows)))
    found = [place for place in places if place.header.names_both(events, trials)]
    # A header that comes after some counts belongs to a second table, which is an error.
    found = [p for p in found if not any(map(has_numbers, rows[found[0].at : p.at]))]
    # A title such as "Deaths, total" names both counts too, but is narrower than the header.
    return [max(found, key=lambda place: width(rows[place.at])).with_second_row()] if found else []


def _by_shape(sheet: Sheet, rows: list[Row]) -> Place:
    """The last row of words before the values begin."""
    widest = max(map(width, rows))
    broad = [i for i, row in enumerate(rows) if width(row) > min(widest / 2, 3)]
    first = next((i for i in broad if values_in(rows[i])), broad[0])
    headings = [i for i in range(first) if width(rows[i]) > 1]
    return Place(sheet, rows, headings[-1] if headings else first)


def headers_in(sheets: list[Sheet], events: str | None, trials: str | None) -> list[Place]:
    """The header of a text file, or that of each sheet that could be meant."""
    openings = [(sheet, rows) for sheet in sheets if (rows := _opening(sheet))]
    if not openings:
        return []
    named = [place for pair in openings for place in _by_names(*pair, events, trials)]
    if sheets[0].name is not None:
        shaped = [_by_shape(*pair) for pair in openings]
        tables = [p for p in shaped if any(map(values_in, p.opening[p.at + 1 :])) and p.fit[1] > 1]
        with_events = [p for p in tables if events and p.header.matches("events", events)]
        return named or with_events or tables or shaped[:1]
    shaped = [_by_shape(*pair) for pair in openings]
    regular = {place.sheet.delimiter for place in shaped if place.regular}
    if " " in regular and "\t" not in regular:  # Its tabs only line the columns up, as spaces do.
        named, shaped = ([p for p in some if p.sheet.delimiter != "\t"] for some in (named, shaped))
    for places in (
        [p for p in named if p.sheet.delimiter not in SPACES],
        [p for p in named if p.fit[0]],
        [p for p in shaped if p.sheet.delimiter not in SPACES and p.fit[1] > 1],
        named,
    ):
        if places:
            return [max(places, key=lambda place: place.fit)]
    return [max(shaped, key=lambda place: place.fit)]
