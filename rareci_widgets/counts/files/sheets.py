"""A file as numbered rows of cells, before anything is known of what they mean."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Any

# The row's number in a spreadsheet, and its cells. A workbook's numbers stay numbers.
Row = tuple[int, Sequence[Any]]
# Tried only when no other delimiter gives a header. The first lets a cell hold single spaces.
SPACES = ("  ", " ")


@dataclass(frozen=True)
class Sheet:
    """One way to see a file: a workbook's sheet, or its text split at one delimiter."""

    rows: Callable[[], Iterator[Row]]
    name: str | None = None
    delimiter: str | None = None
    # Cells that are merged downwards: the column's place, and the first and last row's number.
    merged: Callable[[], Iterable[tuple[int, int, int]]] = tuple


class Misquoted(tuple[str, ...]):
    """The cells of a line that has a quotation mark out of place."""


def _lines(source: io.StringIO, delimiter: str) -> Iterator[str]:
    if delimiter == SPACES[0]:
        return (re.sub(r"\s{2,}", "\t", line.strip()) for line in source)
    if delimiter == SPACES[1]:
        return (" ".join(line.split()) for line in source)
    return source


def _split(text: str, delimiter: str, first: int, name: str) -> Iterator[Row]:
    source = io.StringIO(text, newline="")
    mark = "\t" if delimiter == SPACES[0] else delimiter
    reader = csv.reader(_lines(source, delimiter), delimiter=mark, strict=True)
    for number in count(first):
        start = source.tell()
        try:
            yield number, tuple(next(reader))  # The garbage collector soon ignores tuples of text.
        except StopIteration:
            return
        except csv.Error:
            source.seek(start)  # The lines that it ran on over are rows of their own.
            line = next(_lines(source, delimiter))
            if len(line) > csv.field_size_limit():
                raise ValueError(
                    f"{name} has a cell of more than {csv.field_size_limit():,} characters in row "
                    f"{number}. Shorten it."
                ) from None
            yield number, Misquoted(line.rstrip("\r\n").split(mark))


def text_sheets(text: str, name: str) -> list[Sheet]:
    """Return a sheet for each possible delimiter, or for the one that a "sep=" line declares."""
    declared = re.match(r'"?sep=(.)"?[,;\t]*(\r\n|\r|\n)', text, re.IGNORECASE)
    if declared:
        delimiter, body = declared[1], text[declared.end() :]
        return [Sheet(partial(_split, body, delimiter, 2, name), delimiter=delimiter)]
    return [Sheet(partial(_split, text, d, 1, name), delimiter=d) for d in (*",;\t|", *SPACES)]
