"""What `read_counts` knew of a table, carried in its DataFrame's attrs to `assess_table`."""

from dataclasses import replace
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...numerics.arrays import Bools
from .columns import exposure_kind
from .origin import Origin
from .table import Table


class _NotCopied:
    """pandas deep-copies attrs at every operation, which is slow with an entry for each row."""

    def __deepcopy__(self, memo: Any) -> Self:
        return self


class _Notes(_NotCopied, dict[str, str]):
    """The reason why a row has no results, by the row's key."""


class _Totals(_NotCopied, list[str]):
    """The keys of rows that were found to be totals. Their parts may since have been dropped."""


def _row_keys(own: pd.DataFrame) -> list[str]:
    # With its labels in the key, a row that has been renumbered cannot be taken for another.
    return [repr(row) for row in own.itertuples(name=None)]


def remember_totals(frame: pd.DataFrame, totals: Bools) -> None:
    size = "trials" if "trials" in frame else "exposure"
    own = frame[totals].drop(columns=["events", size])
    frame.attrs["known_totals"] = _Totals(_row_keys(own))


def frame_with_notes(table: Table) -> pd.DataFrame:
    frame = table.frame()
    noted = table.rows(table.notes != "")
    if len(noted.x):
        frame.attrs["notes"] = _Notes(zip(_row_keys(noted.own), noted.notes, strict=True))
    if table.origin.where and table.totals.any():
        remember_totals(frame, table.totals)
    return frame


def has_notes(attrs: dict[Any, Any]) -> bool:
    return isinstance(attrs.get("notes"), _Notes)


def _combine_origins(earlier: Origin, now: Origin) -> Origin:
    """Add the arguments of a second reading to the origin that the first one recorded."""
    return replace(
        earlier,
        invert=earlier.invert != now.invert,
        where=[*earlier.where, *now.where],
        label=now.label or earlier.label,
        totals=earlier.totals and now.totals,
        # These are worked out afresh from the rows that remain.
        kept=None,
        shared=False,
        mix=None,
    )


def _restore_notes(table: Table, attrs: dict[Any, Any], is_grouped: bool) -> NDArray[np.object_]:
    notes = table.notes.copy()
    if has_notes(attrs):
        # A group can have both counts and a note, on the rows that it leaves out.
        rows = np.arange(len(notes)) if is_grouped else np.flatnonzero(~table.usable)
        for i, key in zip(rows, _row_keys(table.own.iloc[rows]), strict=True):
            notes[i] = attrs["notes"].get(key, notes[i])
    return notes


def _restore_totals(table: Table, attrs: dict[Any, Any]) -> Bools:
    keys = attrs.get("known_totals")
    if (
        not isinstance(keys, list) or not keys
    ):  # A frame that was saved and loaded has a plain list.
        return table.totals
    known = set(map(str, keys))
    totals = np.array([key in known for key in _row_keys(table.own)], bool)
    # If the rows that remain are mostly totals, it is those that are wanted.
    return totals if 2 * totals.sum() <= len(totals) else table.totals


def with_earlier_reading(table: Table, attrs: dict[Any, Any]) -> Table:
    """If the table is a DataFrame from `read_counts`, restore what its attrs record."""
    size_key = table.kind.name
    has_our_headings = table.origin.events == "events" and table.origin.size == size_key
    if not has_our_headings or size_key not in attrs:
        return table
    origin = _combine_origins(Origin.from_attrs(attrs, size_key), table.origin)
    return replace(
        table,
        kind=table.kind if size_key == "trials" else exposure_kind(origin.size),
        notes=_restore_notes(table, attrs, is_grouped=bool(origin.by)),
        totals=_restore_totals(table, attrs) if origin.totals else table.totals,
        origin=origin,
    )
