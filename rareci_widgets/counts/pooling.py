"""Rows added up by group."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ..inputs.checks import MAX_N
from ..inputs.vocabulary import one_line
from ..stats.intervals.rates import as_trials
from ..stats.variation import variation
from ..verdicts.text import counted
from .tables import Table


def pooled(table: Table, by: list[int]) -> Table:
    """One row for each value of the grid's columns `by`, in order of first appearance."""
    if not set(by) <= set(table.places):
        raise ValueError("by must name a column of labels, and not one of the counts.")
    table = table.rows(~table.totals)
    keys = table.own.iloc[:, [table.places.index(place) for place in by]]
    # "2020" and "2020 " are one group.
    texts = [[one_line(cell) for cell in keys.iloc[:, i].tolist()] for i in range(len(by))]
    group = pd.factorize(pd.Series(list(zip(*texts, strict=True)), dtype=object))[0]
    first = np.unique(group, return_index=True)[1]
    usable, groups = table.usable, len(first)
    x, n = (np.bincount(group[usable], v[usable], groups).astype(float) for v in (table.x, table.n))
    size, noun = (x, "events") if table.rates else (n, "trials")
    if (size > MAX_N).any():
        raise ValueError(f"A group has {size.max():,.0f} {noun}, past the limit of 1e12.")
    left_out = np.bincount(group[np.isnan(table.x + table.n)], minlength=groups).tolist()
    notes = [f"leaves out {counted(k, 'row')} with no count" if k else "" for k in left_out]
    notes = [
        text if total else "no figures: no row has counts"
        for text, total in zip(notes, n, strict=True)
    ]
    trials = as_trials(table.n[usable], table.rates)
    uneven = variation(table.x[usable], trials, group[usable]).excessive
    return replace(
        table,
        own=keys.iloc[first].reset_index(drop=True),
        places=list(range(len(by))),
        count_places=(len(by), len(by) + 1),
        x=np.where(n > 0, x, np.nan),
        n=np.where(n > 0, n, np.nan),
        notes=np.array(notes, object),
        totals=np.zeros(groups, bool),
        about={**table.about, "by": list(map(str, keys)), "uneven": uneven},
    )
