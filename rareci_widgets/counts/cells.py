"""Counts as spreadsheets write them, and one error for all that are wrong."""

import numbers
import re
from collections.abc import Sequence
from decimal import Decimal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..inputs.checks import MAX_N, show, snapped

_SHOWN_PROBLEMS = 1000
_GROUPED = re.compile(r"[1-9]\d{0,2}([ ,.'_])\d{3}(?:\1\d{3})*(?:(?!\1)[.,](\d*))?", re.ASCII)
_DECIMAL = re.compile(r"-?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,3})?", re.ASCII | re.IGNORECASE)
_ONE_MARK = re.compile(r"[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_PLAIN = str.maketrans("’−０１２３４５６７８９，．", "'-0123456789,.")
_OTHER = {".": ",", ",": "."}

Problem = tuple[int, str]  # A row's place in the table, and what is wrong with it.


class CountsError(ValueError):
    """Cells that are not counts. `problems` has a line for every one."""

    def __init__(self, source: str, problems: list[Problem]) -> None:
        self.problems = [text for _, text in sorted(problems, key=lambda problem: problem[0])]
        lines = self.problems[:_SHOWN_PROBLEMS]
        if len(problems) > len(lines):
            lines.append(f"and {len(problems) - len(lines):,} more, in this error's .problems")
        if len(lines) == 1:
            super().__init__(f"{source}, {lines[0]}")
        else:
            super().__init__("\n  ".join([f"{source} has {len(problems):,} problems:", *lines]))


def _tidy(text: str) -> str:
    return " ".join(text.translate(_PLAIN).split()).removeprefix("+")


def decimal_mark(cells: Sequence[object]) -> str | None:
    """The decimal mark, if cells like 0.000 or 1,234,567 settle what 12.500 would mean."""
    marks = set()
    for text in {_tidy(cell) for cell in cells if isinstance(cell, str) and not cell.isdigit()}:
        if match := re.fullmatch(r"(?:0|\d{4,})([.,])\d{3}", text):
            marks.add(match[1])
        elif match := re.fullmatch(r"\d{1,3}([.,])\d{3}(?:\1\d{3})+", text):
            marks.add(_OTHER[match[1]])
    return marks.pop() if len(marks) == 1 else None


def _number(text: str, decimal: str, certain: bool) -> Decimal:
    if (match := _ONE_MARK.fullmatch(text)) and match[1] == decimal:
        value = Decimal(text.replace(",", "."))
        if not certain:
            raise ValueError(
                f"could be {value.normalize():f} or {value * 1000:.0f}. Set decimal to "
                f"{_OTHER[decimal]!r} if {decimal!r} groups thousands, or to {decimal!r} if not"
            )
        return value
    if match := _GROUPED.fullmatch(text):
        return Decimal(text.replace(match[1], "").replace(",", "."))
    if _DECIMAL.fullmatch(text):
        return Decimal(text.replace(",", "."))
    raise ValueError("is not a number")


def _count(cell: object, least: int, decimal: str, certain: bool) -> int:
    value: float | Decimal
    if isinstance(cell, str):
        if not cell.strip():
            raise ValueError("is empty; give a count or remove the row")
        plain = cell.isascii() and cell.isdigit() and len(cell) < 16
        value = int(cell) if plain else _number(_tidy(cell), decimal, certain)
    elif pd.api.types.is_scalar(cell) and pd.isna(cell):
        raise ValueError("is missing; give a count or remove the row")
    elif isinstance(cell, numbers.Real | Decimal) and not isinstance(cell, bool):
        value = cell  # type: ignore[assignment]
    else:
        raise ValueError("is not a number")
    if not isinstance(value, int):
        value = float(snapped(np.array(float(value))))
    if not least <= value <= MAX_N or value != int(value):
        raise ValueError(f"is not a whole number from {least} to 1e12")
    return int(value)


def counts_in(
    columns: Sequence[tuple[object, Sequence[object]]],
    rows: Sequence[object],
    decimal: str | None,
    usual_decimal: str = ".",
) -> tuple[NDArray[np.int64], list[Problem]]:
    """The events and trials in two named columns, as two rows, and everything wrong with them."""
    decimal = decimal or decimal_mark([cell for _, cells in columns for cell in cells])
    counts, problems = np.full((2, len(rows)), -1, dtype=np.int64), []
    for least, (name, cells) in enumerate(columns):
        for i, cell in enumerate(cells):
            try:
                counts[least, i] = _count(cell, least, decimal or usual_decimal, bool(decimal))
            except ValueError as error:
                what = "the cell" if isinstance(cell, str) and not cell.strip() else show(cell)
                problems.append((i, f"row {show(rows[i])}, column {name!r}: {what} {error}."))
    for i in np.flatnonzero((counts[0] > counts[1]) & (counts[1] > 0)).tolist():
        excess = f"{counts[0, i]:,} events are more than the {counts[1, i]:,} trials"
        problems.append((i, f"row {show(rows[i])}, column {columns[0][0]!r}: {excess}."))
    return counts, problems
