"""Rows that could be totals, each with the sums of its supposed parts."""

from typing import NamedTuple

import numpy as np

from ...numerics.arrays import Bools, Floats, Indices, sums_by


class Rows(NamedTuple):
    """Those that are not yet known to be totals. A missing count is 0."""

    places: Indices
    x: Floats
    size: Floats
    gaps: Bools
    hinting: Bools


class Claims(NamedTuple):
    # Positions among the rows: of the supposed total, and of one of its parts.
    row: Indices
    part: Indices
    x: Floats
    size: Floats
    parts: Floats
    # Whether a count is missing from a part.
    gaps: Bools
    # How many chances there were that a row of about this size would stand just there.
    tries: Floats
    # Whether the row was picked from anywhere for having these sums, and not for where it stands.
    picked: bool = False


def _dominance(parts: Floats) -> Floats:
    """Roughly, the chance that one row is as large as so many others."""
    return np.minimum(2 / parts, 1) ** 2


def _some_member(group: Indices, allowed: Bools) -> Indices:
    member = np.zeros(group.max(initial=-1) + 1, np.intp)
    member[group[allowed][::-1]] = np.flatnonzero(allowed)[::-1]
    return member


def in_groups(rows: Rows, group: Indices) -> Claims:
    """The largest row of each group, against the others."""
    members, x, size, gaps = sums_by(group, None, rows.x, rows.size, rows.gaps)
    rank, top = rows.size * (1 + 1e-12 * rows.hinting), np.zeros(len(members))
    np.maximum.at(top, group, rank)
    own = np.flatnonzero((members > 1) & (top > 0))
    row = _some_member(group, rank == top[group])[own]
    part = _some_member(group, ~np.isin(np.arange(len(group)), row, kind="table"))[own]
    sums, parts = (x[own] - rows.x[row], size[own] - rows.size[row]), members[own] - 1
    tries = max((parts > 1).sum(), 1) * _dominance(parts)
    return Claims(row, part, *sums, parts, gaps[own] > 0, tries)


def in_runs(rows: Rows, step: int) -> Claims:
    """Each row whose size is that of the rows just above it, or with a `step` of -1 below it."""
    order = np.arange(len(rows.x))[::step]
    x, size, gaps = (np.cumsum(np.r_[0.0, v[order]]) for v in (rows.x, rows.size, rows.gaps))
    end, own = np.arange(len(order)), rows.size[order]
    rounding = np.minimum(0.001 * own, 3)
    start = np.searchsorted(size, size[end] - own - rounding)
    close = (own - (size[end] - size[start]) <= rounding) | rows.hinting[order]
    end, start = (v[close & (end - start > 1) & (own > 0)] for v in (end, start))
    sums, parts = (x[end] - x[start], size[end] - size[start]), (end - start).astype(float)
    tries = len(order) * _dominance(parts)
    return Claims(order[end], order[start], *sums, parts, gaps[end] > gaps[start], tries)


def elsewhere(rows: Rows, group: Indices) -> Claims:
    """For each group, the row outside it that has its events, and comes nearest to its size."""
    members, x, size = sums_by(group, None, rows.x, rows.size)
    own = np.flatnonzero((members > 1) & (x > 0) & (size <= 1.05 * rows.size.max(initial=0)))
    able = np.flatnonzero(np.isin(rows.x, x[own]))
    if not len(able):
        own = own[:0]
    # Sizes are scaled to below 1, so that this orders the rows by their events first.
    scale = 2 * rows.size.max(initial=1)
    keys, wanted = rows.x[able] + rows.size[able] / scale, x[own] + size[own] / scale
    order = np.argsort(keys, kind="stable")
    after = np.searchsorted(keys[order], wanted).clip(0, len(able) - 1)
    before = np.maximum(after - 1, 0)
    nearer = np.abs(keys[order[before]] - wanted) < np.abs(keys[order[after]] - wanted)
    row = able[order[np.where(nearer, before, after)]]
    outside = (group[row] != own) & (rows.x[row] == x[own])
    own, row = own[outside], row[outside]
    sizes = np.sort(rows.size) if len(row) else rows.size
    rivals = np.searchsorted(sizes, 2 * size[own]) - np.searchsorted(sizes, size[own] / 2)
    part = _some_member(group, np.ones(len(group), bool))[own]
    tries = (members > 1).sum() * np.maximum(rivals, 1.0)
    return Claims(row, part, x[own], size[own], members[own], own < 0, tries, picked=True)
