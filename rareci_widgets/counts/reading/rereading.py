"""What `read_counts` knew of a table, carried in its DataFrame's attrs to `assess_table`."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from .table import Table

_ORIGIN = ("events", "trials", "exposure", "file", "sheet", "footnotes", "invert", "by", "uneven")


class _Notes(dict[str, str]):
    def __deepcopy__(self, memo: Any) -> "_Notes":
        return self  # pandas would copy them all at every operation.


def _keys(table: Table) -> list[str]:
    # With its labels in the key, a row that has been renumbered cannot get another's note.
    return [repr(row) for row in table.own.itertuples(name=None)]


def frame_with_notes(table: Table) -> pd.DataFrame:
    frame, noted = table.frame(), table.rows(table.notes != "")
    if len(noted.x):
        frame.attrs["notes"] = _Notes(zip(_keys(noted), noted.notes, strict=True))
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
    notes = table.notes.copy()
    if has_notes(attrs):
        rows = np.flatnonzero(~table.usable | ("by" in origin))
        for i, key in zip(rows, _keys(table.rows(rows)), strict=True):
            notes[i] = attrs["notes"].get(key, notes[i])
    return replace(table, notes=notes, origin=origin)
