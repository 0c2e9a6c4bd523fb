"""Rows that add up other rows. frontend/tables/totals.ts keeps to the same rules."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...inputs.vocabulary import NO_LABEL, PERHAPS_TOTAL, TOTAL, tidy
from ...numerics.arrays import Bools, Floats
from ..reading.table import Table


def _wording(labels: Mapping[str, Sequence[Any]], size: int) -> tuple[Bools, Bools]:
    """The rows whose words say that they are totals, and those whose words only allow it."""
    certain, possible = np.zeros(size, bool), np.zeros(size, bool)
    texts = {tidy(name): list(map(tidy, cells)) for name, cells in labels.items()}
    for name, column in texts.items():
        distinct = {text for text in column if not text.isdigit()}
        totals = set(filter(TOTAL.fullmatch, distinct))
        hints = {t for t in distinct if PERHAPS_TOTAL.fullmatch(t) or NO_LABEL.fullmatch(t)}
        # A column that says "All" in every row singles out none.
        if totals and not totals.issuperset(column):
            certain |= [text in totals for text in column]
        if hints and 2 * sum(marked := [text in hints for text in column]) <= size:
            possible |= marked
        if name.startswith("parent"):  # "Parent Code" lists the areas that are made of others.
            parents = {text for text in set(column) if not NO_LABEL.fullmatch(text)}
            kind = name.removeprefix("parent")
            for other in texts:
                if kind and other.endswith(kind) and not other.startswith("parent"):
                    certain |= [text in parents for text in texts[other]]
    return certain, possible & ~certain


def find_totals(labels: Mapping[str, Sequence[Any]], x: Floats, n: Floats) -> Bools:
    size = len(x)
    if size < 2:
        return np.zeros(size, bool)
    total, possible = _wording(labels, size)
    # A total is never smaller than every one of its parts.
    total &= ~(n < np.min(n, where=~total & ~np.isnan(n), initial=np.inf)) & (~total).any()
    plain = ~total & ~possible
    gaps = np.isnan(x + n)
    sums = np.zeros((4, size + 1))
    sums[:, 1:] = np.cumsum(np.nan_to_num([x, n, np.ones(size), gaps]) * plain, axis=1)

    def adds_up(i: int, start: int, end: int) -> bool:
        events, trials, parts, hidden = sums[:, end] - sums[:, start]
        if hidden:  # It also holds what its parts suppress.
            return bool(parts >= 2 and x[i] >= events and n[i] >= trials > 0)
        return bool(parts >= 2 and abs(x[i] - events) + abs(n[i] - trials) < 1e-6 < trials)

    edges = [-1, *np.flatnonzero(~plain).tolist(), size]
    for before, i, after in zip(edges, edges[1:], edges[2:], strict=False):
        spans = (before + 1, i), (i + 1, after), (0, size)
        total[i] |= any(adds_up(i, *span) for span in spans)

    # "England" has no such word. It takes sums that could hardly agree by chance.
    for i, span in ((0, (1, size)), (size - 1, (0, size - 1))):
        parts = plain.sum() - 1
        striking = x[i] > 0 and (parts >= 5 or (parts >= 3 and n[i] % 10 > 0))
        total[i] |= striking and not gaps.any() and adds_up(i, *span)
    return total


def with_totals(table: Table) -> Table:
    if "by" in table.origin:  # Its totals were left out when it was added up.
        return table
    labels = {name: table.labels[name].tolist() for name in table.names}
    return replace(table, totals=find_totals(labels, table.x, table.size))
