"""Running totals, in which each date counts all the earlier ones again."""

import re
from typing import Any

import numpy as np

from ...inputs.vocabulary import DATE, TIME_WORDS, name_as_words, share_matching
from ...numerics.arrays import Bools, Floats, Indices
from ..reading.table import Table
from .keys import Label, count, cross_keys, dimensions, key_of

_YEAR = re.compile(r"(19|20)\d\d")


def _is_time(label: Label) -> bool:
    texts = [text.lower() for text in label.values[:300]]
    dated = max(share_matching(texts, DATE), share_matching(texts, _YEAR)) > 0.9
    return dated or bool(TIME_WORDS.search(name_as_words(label.name)))


def _ranks(label: Label) -> Indices:
    """Each row's place in time. Names, such as those of months, keep the order of the table."""
    if not all(
        re.fullmatch(r"\D{0,5}\d[\d\W]*([TWQ][\d\W]+Z?)?", text) for text in label.values if text
    ):
        return label.codes
    parts = [list(map(int, re.findall(r"\d{1,18}", text))) for text in label.values]
    if all(len(numbers) == 3 and numbers[0] < 32 for numbers in parts if numbers):
        # The year comes last. Of the other two, the day takes more values or larger ones.
        first, second = ({numbers[i] for numbers in parts if numbers} for i in (0, 1))
        day_first = (max(first) > 12, len(first)) > (max(second) > 12, len(second))
        parts = [n and ([n[2], n[1], n[0]] if day_first else [n[2], n[0], n[1]]) for n in parts]
    return np.argsort(sorted(range(len(parts)), key=parts.__getitem__))[label.codes]


def _series(moments: Indices, labels: list[Label]) -> tuple[Indices, list[str]]:
    """Groups of rows with about one row for each moment, and the columns that make them."""
    series, names = np.zeros(len(moments), np.intp), []
    for label in dimensions(labels):
        apart = count(cross_keys(series, moments))
        finer = cross_keys(series, label.codes)
        if apart < 0.98 * len(moments) and count(cross_keys(finer, moments)) > apart:
            series = finer
            names.append(label.name)
    return series, names


def _changes(values: Floats, steps: Bools) -> tuple[int, int]:
    change = np.diff(values)[steps]
    return int((change > 0).sum()), int((change < 0).sum())


def find_running(table: Table, labels: list[Label]) -> dict[str, Any] | None:
    """The columns that tell the `series` apart, and each column of time with its `latest` value."""
    # A year comes before its months, and they before their days.
    times = sorted(filter(_is_time, labels), key=lambda label: len(label.values))
    rows = np.flatnonzero(table.usable)
    if not times or len(rows) < 4:
        return None
    moments = np.zeros(len(table.x), np.intp)
    for label in times:
        moments = np.unique(moments * len(label.values) + _ranks(label), return_inverse=True)[1]
    series, names = _series(moments, [label for label in labels if not _is_time(label)])
    rows = rows[np.lexsort((moments[rows], series[rows]))]
    steps = (np.diff(series[rows]) == 0) & (np.diff(moments[rows]) > 0)
    x = table.x[rows]
    (rises, falls), (growths, shrinkings) = _changes(x, steps), _changes(table.size[rows], steps)
    # Yearly counts creep upwards too. Unless these have doubled, it takes many steps to tell.
    edges = np.diff(series[rows], prepend=-1, append=-1) != 0
    doubled = x[edges[1:]].sum() >= 2 * x[edges[:-1]].sum()
    least, revisions = (3, 1 / 4) if doubled else (20, 1 / 30)
    if rises < least or falls > revisions * rises or shrinkings > revisions * growths:
        return None
    last = rows[np.argmax(moments[rows])]
    latest = {label.name: label.values[label.codes[last]] for label in filter(_is_time, labels)}
    return {"series": names, "latest": latest}


def repeats_a_series(table: Table, group: Indices) -> bool:
    """Whether some group has two running totals of the same events."""
    if not table.origin.latest or not table.origin.totals:
        return False
    series, moments = (
        key_of(table, [name for name in columns if name in table.labels])[table.usable]
        for columns in (table.origin.series or (), table.origin.latest)
    )
    series = cross_keys(group[table.usable], series)
    return count(cross_keys(series, moments)) > count(series)
