"""Two arms of each study, from a table that has them in columns or in rows."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..inputs.checks import unknown_name_message
from ..inputs.errors import Argument, InputError
from ..inputs.vocabulary import one_line
from ..numerics.arrays import Floats, Indices
from .grid.grid import Grid
from .grid.headers import list_names
from .reading.columns import choose_columns, find_column
from .reading.options import Options, as_names
from .reading.rows import read_rows, warn_of_gaps
from .reading.table import Table
from .reading.where import select_rows
from .stages import grid_of, read_and_mark_rows
from .structure.keys import count, encode_column, key_of
from .structure.mark_totals import mark_totals, mark_totals_in_subset
from .structure.pooling import sums
from .structure.running import repeats_a_series
from .structure.warnings import running_totals_warning, warn_of_adding


class Arms(NamedTuple):
    """A row for each study. Arm 1 is set against arm 2, the control."""

    labels: pd.DataFrame
    # x1, n1, x2 and n2, with NaN for what is missing.
    counts: Floats
    names: tuple[str, str]
    # The table that they were read from, less its totals.
    table: Table


def _without_totals(table: Table, arm: Indices) -> Table:
    """Return the table without its totals, after warning of any doubts about adding it up.

    The studies are pooled too, so running totals are refused however they are grouped.
    """
    warn_of_adding(table.origin)
    if repeats_a_series(table.rows(~table.totals), arm[~table.totals]):
        raise InputError(*running_totals_warning(table.origin))
    return table.rows(~table.totals)


def _by_study(table: Table, study: Indices, studies: int) -> list[Floats]:
    """Add up each study's events and sizes. A study with no usable row gets NaN."""
    x, size = (np.pad(v, (0, studies - len(v))) for v in sums(table, study))
    return [np.where(size > 0, x, np.nan), np.where(size > 0, size, np.nan)]


def arms_in_rows(source: Any, options: Options, arm: str, control: str) -> Arms:
    grid = grid_of(source, options)
    columns = choose_columns(grid, options, one_each=True)
    by = [find_column(grid, name) for name in as_names(options.by)]
    table = read_and_mark_rows(grid, columns, options)
    name = find_column(grid, arm)
    if name not in table.labels or name in by:
        raise InputError(Argument("arm"), " must name a column of its own, which holds the arms.")
    table = _without_totals(table, encode_column(table, name).codes)
    arms = encode_column(table, name)
    control = one_line(control)
    if control not in arms.values:
        raise ValueError(
            unknown_name_message(f"value of {name!r}:", control, map(repr, arms.values[:20]))
        )
    others = [value for value in arms.values if value != control]
    if len(others) != 1:
        many = f"{name!r} must hold two arms, but has {list_names(arms.values)}."
        if not others:
            raise ValueError(many)
        first, second = (Argument("where", f"{name}={value}") for value in (others[0], control))
        raise InputError(many, " Keep two, as with ", first, " ", second, ".")
    if not by and columns.size is not None and len(table.x) > 2:
        raise InputError("Name the column of studies with ", Argument("by"), ".")
    study = key_of(table, by)
    is_control = arms.codes == arms.values.index(control)
    counts = [
        column
        for rows in (~is_control, is_control)
        for column in _by_study(table.rows(rows), study[rows], count(study))
    ]
    labels = table.labels[by].iloc[np.unique(study, return_index=True)[1]]
    return Arms(labels.reset_index(drop=True), np.array(counts), (others[0], control), table)


def _read_both_arms(grid: Grid, first: Options, second: Options) -> tuple[Table, Table, Table]:
    """Return a table for each arm, and a third of their sums, in which the totals are marked."""
    kept = select_rows(grid, first.where)
    columns = [choose_columns(grid, options, one_each=False) for options in (first, second)]
    if columns[0].events == columns[1].events:
        raise InputError(Argument("events"), " must name two different columns.")
    one, two = (read_rows(grid, c, o, kept) for c, o in zip(columns, (first, second), strict=True))
    labels = one.labels[[name for name in one.labels if name in two.labels]]
    notes = np.where(one.notes != "", one.notes, two.notes)
    both = replace(one, x=one.x + two.x, size=one.size + two.size, labels=labels, notes=notes)
    warn_of_gaps(both, grid, kept)
    return one.rows(kept), two.rows(kept), mark_totals_in_subset(mark_totals(both), kept)


def arms_in_columns(source: Any, first: Options, second: Options) -> Arms:
    grid = grid_of(source, first)
    one, two, both = _read_both_arms(grid, first, second)
    counted = ~both.totals & both.usable
    table = _without_totals(both, np.zeros(len(both.x), np.intp))
    names = str(one.origin.events), str(two.origin.events)
    if by := [find_column(grid, name) for name in as_names(first.by)]:
        study = key_of(table, by)
        labels = table.labels[by].iloc[np.unique(study, return_index=True)[1]]
        counts = [
            column
            for arm in (one, two)
            for column in _by_study(arm.rows(counted), study[table.usable], count(study))
        ]
    else:
        labels = table.labels
        counts = [values[~both.totals] for values in (one.x, one.size, two.x, two.size)]
    return Arms(labels.reset_index(drop=True), np.array(counts), names, table)
