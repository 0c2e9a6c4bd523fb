"""Rows added up by group."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ...inputs.checks import MAX_N
from ...inputs.errors import Argument, InputError
from ...wording.numbers import counted
from ..reading.table import Table


def pooled(table: Table, by: list[str]) -> Table:
    """One row for each value of the labels `by`, in order of first appearance."""
    if not set(by) <= set(table.labels):
        raise InputError(
            Argument("by"), " must name a column of labels, and not one of the counts."
        )
    table = table.rows(~table.totals)
    keys = list(zip(*map(table.texts, by), strict=True))
    group = pd.factorize(pd.Series(keys, dtype=object))[0]
    first = np.unique(group, return_index=True)[1]
    usable, groups = table.usable, len(first)
    x, size = (np.bincount(group[usable], v[usable], groups) * 1.0 for v in (table.x, table.size))
    if (most := np.max(size if table.kind.whole else x, initial=0)) > MAX_N:
        raise ValueError(f"A group adds up to {most:,.0f}, past the limit of 1e12.")
    left_out = np.bincount(group[np.isnan(table.x + table.size)], minlength=groups).tolist()
    notes = np.array(
        [f"leaves out {counted(k, 'row')} with no count" if k else "" for k in left_out], object
    )
    notes[size == 0] = "no figures: no row has counts"
    uneven = table.kind.variation(table.x[usable], table.size[usable], group[usable]).excessive
    labels = table.labels[by].iloc[first].reset_index(drop=True)
    return replace(
        table,
        x=np.where(size > 0, x, np.nan),
        size=np.where(size > 0, size, np.nan),
        notes=notes,
        totals=np.zeros(groups, bool),
        own=labels.rename(columns=table.own_names()),
        positions=(len(by), len(by) + 1),
        labels=labels,
        origin={**table.origin, "by": by, "uneven": uneven},
    )
