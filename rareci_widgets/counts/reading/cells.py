"""Counts as spreadsheets write them, and one error for all that are wrong."""

import numbers
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal, NamedTuple

import numpy as np

from ...inputs.checks import MAX_N, RULES, as_float, show, snap_to_whole
from ...inputs.errors import Argument, Parts
from ...inputs.vocabulary import MISSING, NO, YES, one_line, tidy
from ...numerics.arrays import Floats

_GROUPED = re.compile(r"[1-9]\d{0,2}([ ,.'_])\d{3}(?:\1\d{3})*(?:(?!\1)[.,](\d*))?", re.ASCII)
_DECIMAL = re.compile(r"-?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,3})?", re.ASCII | re.IGNORECASE)
_ONE_MARK = re.compile(r"[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_PLAIN = str.maketrans("’−０１２３４５６７８９，．", "'-0123456789,.")
_OTHER = {".": ",", ",": "."}

# What a column holds: whole counts, weighted ones, exposures, or yes and no.
Form = Literal["count", "weight", "amount", "answer"]


class Fault(NamedTuple):
    """Why a cell has no count: it is wrong, or it is only marked as missing."""

    text: str
    wrong: bool
    remedy: Parts = ()


class _WrongError(Exception):
    """What is wrong with a cell, and then the parts of a remedy."""


def _normalise_number(text: str) -> str:
    return " ".join(text.translate(_PLAIN).split()).removeprefix("+")


def decimal_mark(cells: Iterable[object]) -> str | None:
    """The decimal mark, if cells like 0.000 or 1,234,567 settle what 12.500 would mean."""
    marks = set()
    for text in {
        _normalise_number(cell) for cell in cells if isinstance(cell, str) and not cell.isdigit()
    }:
        if match := re.fullmatch(r"(?:0|\d{4,})([.,])\d{3}", text):
            marks.add(match[1])
        elif match := re.fullmatch(r"\d{1,3}([.,])\d{3}(?:\1\d{3})+", text):
            marks.add(_OTHER[match[1]])
    return marks.pop() if len(marks) == 1 else None


def is_yes_or_no(cells: Iterable[object]) -> bool:
    """Whether a column has one answer for each subject, apart from gaps and a rare slip."""
    texts = [text for text in map(tidy, cells) if not MISSING.fullmatch(text)]
    answers = sum(bool(YES.fullmatch(text) or NO.fullmatch(text)) for text in texts)
    return answers > 0.7 * len(texts)


@dataclass(frozen=True)
class Reader:
    """How one table's counts are written."""

    decimal: str
    # Whether the mark is known, and not only usual for this kind of file.
    certain: bool
    form: Form
    # A mark that stands for 0.
    zero: str | None = None

    def _number(self, text: str) -> float:
        if (match := _ONE_MARK.fullmatch(text)) and match[1] == self.decimal:
            value, mark = Decimal(text.replace(",", ".")), self.decimal
            if not self.certain:
                raise _WrongError(
                    f"could be {value.normalize():f} or {value * 1000:.0f}",
                    "Set ",
                    Argument("decimal"),
                    f" to {_OTHER[mark]!r} if {mark!r} groups thousands, or to {mark!r} if not. ",
                )
            return float(value)
        if match := _GROUPED.fullmatch(text):
            return float(text.replace(match[1], "").replace(",", "."))
        if _DECIMAL.fullmatch(text):
            return float(text.replace(",", "."))
        raise _WrongError("is not a number")

    def _count(self, cell: Any) -> float:
        if self.form == "answer":
            if not (YES.fullmatch(tidy(cell)) or NO.fullmatch(tidy(cell))):
                raise _WrongError("is not 0 or 1, True or False, or yes or no")
            return 1.0 if YES.fullmatch(tidy(cell)) else 0.0
        if isinstance(cell, bool) or not isinstance(cell, str | numbers.Real | Decimal):
            raise _WrongError("is not a number")
        value: Any = self._number(_normalise_number(cell)) if isinstance(cell, str) else cell
        if self.form == "amount":
            if value != 0 and not RULES["exposure"].accepts(np.array(as_float(value))):
                raise _WrongError(f"is not {RULES['exposure'].allowed}")
            return float(value)
        if not -1e-9 <= value <= MAX_N:
            noun = "whole number" if self.form == "count" else "number"
            raise _WrongError(f"is not a {noun} from 0 to 1e12")
        count = float(snap_to_whole(np.array(float(value))))
        if count % 1 and self.form == "count":
            raise _WrongError(
                "is not whole", "For weighted counts, add ", Argument("fractional", True), ". "
            )
        if 0 < count < 1e-6:
            raise _WrongError("is below 1e-6, the least weighted count")
        return count

    def _read(self, cell: Any) -> float | Fault:
        if self.zero is not None and tidy(cell) == tidy(self.zero):
            return 0.0
        if MISSING.fullmatch(tidy(cell)):
            return Fault(repr(one_line(cell)) if one_line(cell) else "blank", wrong=False)
        try:
            return self._count(cell)
        except _WrongError as error:
            return Fault(f"{show(cell)} {error.args[0]}", wrong=True, remedy=error.args[1:])

    def column(self, cells: Sequence[Any]) -> tuple[Floats, dict[int, Fault]]:
        """The counts, with NaN for each cell that has a fault."""
        values = np.array(list(map(_quick_count, cells)), float)
        faults: dict[int, Fault] = {}
        known: dict[str, float | Fault] = {}
        most = 1 if self.form == "answer" else MAX_N
        for i in np.flatnonzero((values < 0) | (values > most)).tolist():
            if (key := repr(cells[i])) not in known:
                known[key] = self._read(cells[i])
            result = known[key]
            if isinstance(result, Fault):
                faults[i] = result
                values[i] = np.nan
            else:
                values[i] = result
        return values, faults


def _quick_count(cell: Any) -> float:
    """Read a plain whole number quickly. Return -1 for a cell that needs the full reader."""
    if type(cell) is str:
        return int(cell) if cell.isascii() and cell.isdigit() and len(cell) < 16 else -1
    return cell if type(cell) in (int, float) and 0 <= cell <= MAX_N and not cell % 1 else -1


def numbers_in(cells: Sequence[Any], decimal: str) -> Floats | None:
    """A column's values, if nearly all that it has are numbers."""
    values, faults = Reader(decimal, certain=True, form="amount").column(cells)
    known = np.count_nonzero(~np.isnan(values))
    return values if known > 4 * sum(fault.wrong for fault in faults.values()) else None
