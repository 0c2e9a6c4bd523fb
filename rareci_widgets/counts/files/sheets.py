"""A file as numbered rows of cells, before anything is known of what they mean."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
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


def _split(text: str, delimiter: str, first: int, name: str) -> Iterator[Row]:
    lines: Iterator[str] = io.StringIO(text, newline="")
    if delimiter == SPACES[0]:
        lines, delimiter = (re.sub(r"\s{2,}", "\t", line.strip()) for line in lines), "\t"
    elif delimiter == SPACES[1]:
        lines = (" ".join(line.split()) for line in lines)
    number = first - 1
    try:
        for number, cells in enumerate(csv.reader(lines, delimiter=delimiter, strict=True), first):
            yield number, tuple(cells)  # The garbage collector soon ignores tuples of text.
    except csv.Error as error:
        if "field limit" in str(error):
            raise ValueError(
                f"{name} has a cell of more than {csv.field_size_limit():,} characters in row "
                f"{number + 1}. Shorten it."
            ) from None
        raise ValueError(
            f"{name} has a quotation mark out of place in row {number + 1} ({error}). "
            'Close the quotation, and write a mark inside one as "".'
        ) from None


def text_sheets(text: str, name: str) -> list[Sheet]:
    declared = re.match(r'"?sep=(.)"?[,;\t]*(\r\n|\r|\n)', text, re.IGNORECASE)
    if declared:
        return [
            Sheet(partial(_split, text[declared.end() :], declared[1], 2, name), None, declared[1])
        ]
    return [Sheet(partial(_split, text, d, 1, name), None, d) for d in (*",;\t|", *SPACES)]
