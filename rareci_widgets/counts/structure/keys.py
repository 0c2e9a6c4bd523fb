"""A table's labels as numbers, and the ways in which they group its rows."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ...inputs.errors import Argument, InputError
from ...inputs.vocabulary import NO_LABEL, PERHAPS_TOTAL, TOTAL, could_name, one_line
from ...numerics.arrays import Bools, Indices
from ..reading.table import Table

# Each further column doubles the ways to group the rows.
_MOST_DIMENSIONS = 8


@dataclass(frozen=True)
class Label:
    """A column: its different values in order of first appearance, and which each row has."""

    name: str
    values: list[str]
    codes: Indices

    def _matching(self, pattern: re.Pattern[str]) -> Bools:
        found = [
            not text.isdigit() and bool(pattern.fullmatch(text.lower())) for text in self.values
        ]
        return np.array(found, bool)

    @cached_property
    def blank(self) -> Bools:
        """For each value, whether it is blank or otherwise names nothing."""
        return self._matching(NO_LABEL)

    @cached_property
    def saying_total(self) -> Bools:
        return self._matching(TOTAL)

    @cached_property
    def hinting(self) -> Bools:
        return self.saying_total | self._matching(PERHAPS_TOTAL)


def encode_column(table: Table, name: str) -> Label:
    column = table.labels[name]
    try:
        codes, cells = pd.factorize(column, use_na_sentinel=False)
    except TypeError:  # It holds lists, or the like.
        codes, cells = pd.factorize(column.map(str), use_na_sentinel=False)
    # "2020" and "2020 " are the same.
    same, values = pd.factorize(np.array(list(map(one_line, cells.tolist())), object))
    return Label(name, values.tolist(), same[codes])


def labels_of(table: Table) -> list[Label]:
    """The columns that could name rows, or set some apart."""
    names = [n for n in table.names if could_name(n, list(map(one_line, table.labels[n][:5000])))]
    return [label for name in names if len((label := encode_column(table, name)).values) > 1]


def count(key: Indices) -> int:
    return int(key.max(initial=-1)) + 1


def cross_keys(key: Indices, codes: Indices) -> Indices:
    """The groups of rows that agree in both."""
    return pd.factorize(key * count(codes) + codes)[0]


def key_of(table: Table, names: Iterable[str]) -> Indices:
    """The groups of rows that agree in these columns, numbered in order of first appearance."""
    key = np.zeros(len(table.x), np.intp)
    for name in names:
        if name not in table.labels:
            raise InputError(Argument("by"), " must name a column of labels, and not of counts.")
        key = cross_keys(key, encode_column(table, name).codes)
    return key


def dimensions(labels: list[Label]) -> list[Label]:
    """The columns whose values repeat, less any that only renames another."""
    found: list[Label] = []
    for label in labels:
        size = len(label.values)
        twins = (other for other in found if len(other.values) == size)
        repeats = 2 * size <= len(label.codes) + 1 and len(found) < _MOST_DIMENSIONS
        if repeats and not any(np.array_equal(twin.codes, label.codes) for twin in twins):
            found.append(label)
    return found


def groupings(key: Indices, columns: list[Label]) -> Iterator[Indices]:
    """Every way to split the groups of `key` by some of the columns. Finer ways come first."""
    for i, column in enumerate(columns):
        finer = cross_keys(key, column.codes)
        if count(key) < count(finer) <= (len(key) + 1) / 2:
            yield from groupings(finer, columns[i + 1 :])
    yield key
