"""Rows added up by group, and what makes that unsafe."""

from dataclasses import replace

import numpy as np

from ...inputs.checks import MAX_N
from ...numerics.arrays import Floats, Indices, sums_by
from ...wording.numbers import count_text
from ..reading.origin import UnequalMix
from ..reading.table import Table
from .keys import Label, count, cross_keys, dimensions, key_of, labels_of
from .running import repeats_a_series

# A mix that by itself would set two groups' rates this far apart is pointed out.
_MIXED = 1.1


def shares_sizes(table: Table, group: Indices) -> bool:
    """Whether most rows have the size of another in their group, as causes of death have.

    Equal batches are round or small, and so do not count.
    """
    size, group = table.size[table.usable], group[table.usable]
    sizes, which = np.unique(size, return_inverse=True)
    pairs = cross_keys(group, which)
    repeated = (np.bincount(pairs)[pairs] > 1) & (size >= 200) & (size % 10 > 0)
    sparse = len(sizes) <= 1 + (size.max(initial=0) - sizes[:1].sum()) / 20
    return bool(sparse and repeated.sum() > 0.6 * len(size))


def _mix(table: Table, group: Indices, labels: list[Label]) -> UnequalMix | None:
    """A column whose values have different rates, and which the groups hold in different shares."""
    i = table.usable
    x, size, group = table.x[i], table.size[i], cross_keys(group[i], np.zeros(i.sum(), np.intp))
    for label in dimensions(labels) if count(group) > 1 else ():
        strata = cross_keys(label.codes[i], np.zeros(len(x), np.intp))
        events, whole = sums_by(strata, x, size)
        # Most strata must be in two groups or more, or there is nothing to compare within them.
        shared = count(cross_keys(strata, group)) >= 1.75 * count(strata)
        if not shared or not table.kind.variation(events, whole).excessive:
            continue
        rates = np.bincount(group, size * (events / whole)[strata]) / np.bincount(group, size)
        if rates.max() > _MIXED * rates.min() > 0:
            return {"column": label.name, "times": float(rates.max() / rates.min())}
    return None


def sums(table: Table, group: Indices) -> tuple[Floats, Floats]:
    i, groups = table.usable, count(group)
    x, size = (np.bincount(group[i], v[i], groups).astype(float) for v in (table.x, table.size))
    if (most := np.max(size if table.kind.whole else x, initial=0)) > MAX_N:
        raise ValueError(f"The rows add up to {most:,.0f}, past the limit of 1e12.")
    return x, size


def group_rows(table: Table, by: list[str]) -> Table:
    """One row for each value of the labels `by`, in order of first appearance."""
    table = table.rows(~table.totals)
    group = key_of(table, by)
    first, usable = np.unique(group, return_index=True)[1], table.usable
    x, size = sums(table, group)
    left_out = np.bincount(group[np.isnan(table.x + table.size)], minlength=len(x)).tolist()
    notes = np.array(
        [f"leaves out {count_text(k, 'row')} with no count" if k else "" for k in left_out], object
    )
    notes[size == 0] = "no figures: no row has counts"
    uneven = table.kind.variation(table.x[usable], table.size[usable], group[usable]).excessive
    others = [label for label in labels_of(table) if label.name not in by]
    origin = replace(table.origin, label=[], by=by, uneven=bool(uneven))
    if repeats_a_series(table, group):
        origin = replace(origin, running=origin.latest)
    elif shares_sizes(table, group):
        origin = replace(origin, shared=True)
    if mix := _mix(table, group, others):
        origin = replace(origin, mix=mix)
    labels = table.labels[by].iloc[first].reset_index(drop=True)
    return replace(
        table,
        x=np.where(size > 0, x, np.nan),
        size=np.where(size > 0, size, np.nan),
        notes=notes,
        totals=np.zeros(len(x), bool),
        own=labels.rename(columns=table.own_names()),
        positions=(len(by), len(by) + 1),
        labels=labels,
        origin=origin,
        members=(table.rows(usable), group[usable]),
    )
