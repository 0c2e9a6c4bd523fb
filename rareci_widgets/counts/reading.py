"""A table of counts, from a file as someone really saved it, or from any DataFrame."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..inputs.checks import choice, flag
from .files.opening import file_grid
from .grids import Grid, frame_grid
from .pooling import pooled
from .suggesting import column_called, count_columns, exposure_column
from .tables import Leniency, Table, table_of, warn_of_gaps

_ORIGIN = ("events", "trials", "exposure", "file", "sheet", "footnotes", "invert", "by", "uneven")


class _Notes(dict[str, str]):
    """Rows' notes, on their way from `read_counts` to `assess_table` in a DataFrame's attrs."""

    def __deepcopy__(self, memo: Any) -> "_Notes":
        return self  # pandas would copy them all at every operation.

    @staticmethod
    def keys_of(table: Table) -> list[str]:
        # With its labels in the key, a row that has been renumbered cannot get another's note.
        return [repr(row) for row in table.own.itertuples(name=None)]


def grid_of(
    source: Any, events: str | None, trials: str | None, sheet: str | None, encoding: str | None
) -> Grid:
    if isinstance(source, str | os.PathLike):
        return file_grid(Path(source).expanduser(), events, trials, sheet, encoding)
    if sheet is not None or encoding is not None:
        raise ValueError("sheet and encoding are for a file, but a DataFrame was given.")
    return frame_grid(source)


def leniency(decimal: str | None, strict: bool, keep_going: bool, fractional: bool) -> Leniency:
    if flag("strict", strict) & flag("keep_going", keep_going):
        raise ValueError("strict refuses the rows that keep_going keeps. Set only one of them.")
    decimal = None if decimal is None else choice("decimal mark", decimal, (".", ","))
    return Leniency(decimal, strict, keep_going, flag("fractional", fractional))


def with_earlier_reading(table: Table, grid: Grid) -> Table:
    """Restore what `read_counts` knew of a DataFrame that it made."""
    attrs = {} if grid.frame is None else grid.frame.attrs
    size = "exposure" if table.rates else "trials"
    if (table.about["events"], table.about[size]) != ("events", size) or size not in attrs:
        return table
    about = {key: attrs[key] for key in _ORIGIN if key in attrs}
    if about.pop("invert", False) != table.about.get("invert", False):
        about["invert"] = True
    notes = table.notes.copy()
    if isinstance(earlier := attrs.get("notes"), _Notes):
        rows = np.flatnonzero(~table.usable | ("by" in about))
        for i, key in zip(rows, _Notes.keys_of(table.rows(rows)), strict=True):
            notes[i] = earlier.get(key, notes[i])
    return replace(table, notes=notes, about=about, totals=table.totals & ("by" not in about))


def load(
    grid: Grid,
    events: str | None,
    trials: str | None,
    exposure: str | None,
    by: str | Sequence[str] | None,
    how: Leniency,
    invert: bool,
) -> Table:
    exposure = exposure_column(grid, trials, exposure)
    if exposure is not None:
        trials, how = exposure, replace(how, exposure=True)
    names = [] if by is None else by if isinstance(by, list | tuple) else [by]
    groups = list(dict.fromkeys(column_called(grid, name) for name in names))
    places = count_columns(grid, events, trials, subjects=bool(groups))
    table = with_earlier_reading(table_of(grid, *places, how, flag("invert", invert)), grid)
    if grid.frame is None or not isinstance(grid.frame.attrs.get("notes"), _Notes):
        warn_of_gaps(table, grid)
    return pooled(table, groups) if groups else table


def read_counts(
    path: Any,
    *,
    events: str | None = None,
    trials: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    by: str | Sequence[str] | None = None,
    strict: bool = False,
    keep_going: bool = False,
    fractional: bool = False,
    invert: bool = False,
    exposure: str | None = None,
) -> pd.DataFrame:
    """Read a table of events and trials from a CSV, text or xlsx file of up to 50 MB.

    The two counts come back in columns named `events` and `trials`, and the other columns as
    text. A count that is blank, missing or suppressed is `pd.NA`, with one warning for them all.
    A cell that is wrong is an error. The result's `attrs` says which columns, file and sheet were
    read, and holds any notes that stood under the table.

    Args:
        path: The file. A DataFrame, from pandas or polars, is taken too.
        events: The column of events, if it has none of the usual names.
        trials: The column of trials, likewise.
        sheet: The sheet of a workbook, if several hold counts.
        encoding: The text's encoding, if it is a code page and the guess is wrong.
        decimal: "." or ",", if the file leaves open whether 12.500 means 12500.
        by: A column, or several, to add the rows up by. Totals are left out. With no column of
            trials, each row is one subject and `events` holds 0 or 1, True or False, or yes or no.
        strict: Whether a missing count, or a row with no trials, is an error too.
        keep_going: Whether to treat a wrong cell as missing, and say so in its row's note.
        fractional: Whether the counts may be weighted, and so not whole.
        invert: Whether to count the other outcome, as when the column holds passes.
        exposure: A column of person-years, miles or the like, in place of `trials`. It comes back
            as `exposure`.
    """
    how = leniency(decimal, strict, keep_going, fractional)
    grid = grid_of(path, events, trials or exposure, sheet, encoding)
    table = load(grid, events, trials, exposure, by, how, invert)
    frame, noted = table.frame(), table.rows(table.notes != "")
    if len(noted.x):
        frame.attrs["notes"] = _Notes(zip(_Notes.keys_of(noted), noted.notes, strict=True))
    return frame
