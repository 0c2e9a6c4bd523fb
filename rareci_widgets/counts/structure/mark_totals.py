"""A table with its totals and running totals marked."""

from dataclasses import replace

import numpy as np

from ...numerics.arrays import Bools
from ..reading.origin import TotalsLeftOut
from ..reading.table import Table
from .keys import Label, labels_of
from .running import find_running
from .totals import find_totals, names_of_totals, words_kept


def _record_totals(table: Table, labels: list[Label]) -> Table:
    left_out: TotalsLeftOut | None = None
    if table.totals.any():
        left_out = {"rows": int(table.totals.sum()), "names": names_of_totals(labels, table.totals)}
    origin = replace(table.origin, left_out=left_out, kept=words_kept(labels, table.totals))
    return replace(table, origin=origin)


def mark_totals(table: Table) -> Table:
    """Mark the totals and any running totals, keeping the marks that the table already has."""
    if not table.origin.totals:
        return table
    labels = labels_of(table)
    if not table.origin.by:  # Else its totals were left out when it was added up.
        table = _record_totals(replace(table, totals=find_totals(table, labels)), labels)
    if not table.origin.latest and (running := find_running(table, labels)):
        return replace(table, origin=replace(table.origin, **running))
    return table


def mark_totals_in_subset(table: Table, kept: Bools) -> Table:
    """Keep some rows of a marked table. If most of them are totals, treat those as the data."""
    if kept.all():
        return table
    table = table.rows(kept)
    if 2 * table.totals.sum() > len(table.totals):
        return mark_totals(replace(table, totals=np.zeros(len(table.x), bool)))
    searched = table.origin.totals and not table.origin.by
    return _record_totals(table, labels_of(table)) if searched else table
