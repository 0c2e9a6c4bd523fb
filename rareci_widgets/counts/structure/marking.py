"""A table with its totals and running totals marked."""

from dataclasses import replace

import numpy as np

from ...numerics.arrays import Bools
from ..reading.table import Table
from .keys import Label, labels_of
from .running import find_running
from .totals import find_totals, names_of_totals, words_kept


def _naming_totals(table: Table, labels: list[Label]) -> Table:
    origin = {key: value for key, value in table.origin.items() if key not in ("left_out", "kept")}
    if table.totals.any():
        names = names_of_totals(labels, table.totals)
        origin["left_out"] = {"rows": int(table.totals.sum()), "names": names}
    if kept := words_kept(labels, table.totals):
        origin["kept"] = kept
    return replace(table, origin=origin)


def marked(table: Table) -> Table:
    """It keeps any marks that the table has."""
    if table.origin.get("totals") is False:
        return table
    labels = labels_of(table)
    if "by" not in table.origin:  # Else its totals were left out when it was added up.
        table = _naming_totals(replace(table, totals=find_totals(table, labels)), labels)
    if "latest" not in table.origin and (running := find_running(table, labels)):
        return replace(table, origin=table.origin | running)
    return table


def narrowed(table: Table, kept: Bools) -> Table:
    """Some of a marked table's rows. If they are mostly its totals, it is those that are wanted."""
    if kept.all():
        return table
    table = table.rows(kept)
    if 2 * table.totals.sum() > len(table.totals):
        return marked(replace(table, totals=np.zeros(len(table.x), bool)))
    searched = "by" not in table.origin and "totals" not in table.origin
    return _naming_totals(table, labels_of(table)) if searched else table
