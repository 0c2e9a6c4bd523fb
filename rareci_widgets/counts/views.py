"""A table as the counts explorer shows it. frontend/explorers/counts/view.ts keeps in step."""

import re
from typing import Any

import numpy as np
import pandas as pd

from ..inputs.vocabulary import one_line
from ..numerics.arrays import Bools, Indices
from ..stats.intervals.rates import as_trials
from ..stats.variation import OUTER_ALPHA, tail_chances
from ..verdicts.columns import label_columns, row_labels
from .tables import Table


def matching(table: Table, column: int | None, value: str | None, search: str) -> Table:
    """The rows with `value` in one of the grid's columns, and with `search` in any."""
    texts = {
        place: [one_line(cell) for cell in table.own.iloc[:, i].tolist()]
        for i, place in enumerate(table.places)
    }
    kept = np.ones(len(table.x), bool)
    if column in texts and value is not None:
        kept &= [text == value for text in texts[column]]
    if wanted := search.strip().lower():
        kept &= [
            any(wanted in cells[i].lower() for cells in texts.values()) for i in range(len(kept))
        ]
    return table.rows(kept)


def shown(table: Table, frame: pd.DataFrame, show: str) -> Bools:
    rows = table.usable & ~table.totals
    if show == "all":
        return np.ones(len(rows), bool)
    if show != "outside":
        return rows & (frame["precise"].to_numpy() == (show == "precise"))
    if rows.any():
        x, n = table.x[rows], as_trials(table.n[rows], table.rates)
        rows[rows.copy()] = tail_chances(x, n, x.sum() / n.sum()) <= OUTER_ALPHA / 2
    return rows


def order(table: Table, frame: pd.DataFrame, sort: str, label: int | None) -> Indices:
    """Rows with no figures come last. `label` is one of the grid's columns."""
    keys: Any = np.arange(len(frame))
    if sort == "label":
        names = label_columns(frame) if label is None else [frame.columns[label]]
        # Padding puts lot 9 before lot 10.
        keys = [
            re.sub(r"\d+", lambda m: m[0].zfill(16), t.lower()) for t in row_labels(frame, names)
        ]
    elif sort != "file":
        x = np.where(table.usable, table.x, np.nan)
        keys = x if sort.endswith("events") else x / table.n
        keys = -keys if sort in ("highest", "most events") else keys
    return np.argsort(keys, kind="stable")
