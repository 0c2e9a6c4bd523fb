"""What `read_counts` knew of a table, carried in its DataFrame's attrs to `assess_table`."""

from dataclasses import replace
from typing import Any, Self

import numpy as np
import pandas as pd

from ...numerics.arrays import Bools
from .columns import exposure_kind
from .options import SIZES
from .table import Table

_ORIGIN = (
    "events",
    *SIZES,
    "invert",
    "file",
    "sheet",
    "footnotes",
    "where",
    "label",
    "totals",
    "by",
    "uneven",
    "left_out",
    "series",
    "latest",
    "running",
)


class _Shared:
    def __deepcopy__(self, memo: Any) -> Self:
        return self  # pandas would copy it all at every operation.


class _Notes(_Shared, dict[str, str]):
    """Why rows have no figures."""


class _Totals(_Shared, set[str]):
    """Rows that were seen to be totals, beside parts that may since have been dropped."""


def _keys(own: pd.DataFrame) -> list[str]:
    # With its labels in the key, a row that has been renumbered cannot be taken for another.
    return [repr(row) for row in own.itertuples(name=None)]


def remember_totals(frame: pd.DataFrame, totals: Bools) -> None:
    own = frame[totals].drop(columns=["events", "trials" if "trials" in frame else "exposure"])
    frame.attrs["known_totals"] = _Totals(_keys(own))


def frame_with_notes(table: Table) -> pd.DataFrame:
    frame, noted = table.frame(), table.rows(table.notes != "")
    if len(noted.x):
        frame.attrs["notes"] = _Notes(zip(_keys(noted.own), noted.notes, strict=True))
    if "where" in table.origin and table.totals.any():
        remember_totals(frame, table.totals)
    return frame


def has_notes(attrs: dict[Any, Any]) -> bool:
    return isinstance(attrs.get("notes"), _Notes)


def with_earlier_reading(table: Table, attrs: dict[Any, Any]) -> Table:
    size = table.kind.name
    if (table.origin["events"], table.origin[size]) != ("events", size) or size not in attrs:
        return table
    origin = {key: attrs[key] for key in _ORIGIN if key in attrs}
    if origin.pop("invert", False) != table.origin.get("invert", False):
        origin["invert"] = True
    if "where" in table.origin:
        origin["where"] = [*origin.get("where", ()), *table.origin["where"]]
    origin |= {key: table.origin[key] for key in ("label", "totals") if key in table.origin}
    kind = table.kind if size == "trials" else exposure_kind(origin[size])
    notes = table.notes.copy()
    if has_notes(attrs):
        rows = np.flatnonzero(~table.usable | ("by" in origin))
        for i, key in zip(rows, _keys(table.own.iloc[rows]), strict=True):
            notes[i] = attrs["notes"].get(key, notes[i])
    totals, known = table.totals, attrs.get("known_totals")
    if known and isinstance(known, _Totals) and "totals" not in origin:
        marks = np.array([key in known for key in _keys(table.own)], bool)
        # If the rows that remain are mostly totals, it is those that are wanted.
        totals = marks if 2 * marks.sum() <= len(marks) else totals
    return replace(table, kind=kind, notes=notes, totals=totals, origin=origin)
