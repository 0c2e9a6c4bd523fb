"""A table as the counts explorer shows it. frontend/explorers/counts/rows.ts keeps in step."""

import re
from typing import Any

import numpy as np
import pandas as pd

from ..counts.assessment.labels import label_columns, row_labels
from ..counts.reading.table import Table
from ..counts.structure.mark_totals import mark_totals_in_subset
from ..numerics.arrays import Bools, Indices
from ..stats.spread import row_effects
from ..stats.variation import OUTER_ALPHA


def filter_rows(table: Table, column: str | None, value: str | None, search: str) -> Table:
    """The rows with `value` in one column of labels, and with `search` in any."""
    kept = np.ones(len(table.x), bool)
    if column is not None and column in table.labels and value is not None:
        kept &= [text == value for text in table.texts(column)]
    if wanted := search.strip().lower():
        found = [[wanted in text.lower() for text in table.texts(name)] for name in table.names]
        kept &= np.any(found, axis=0)
    return mark_totals_in_subset(table, kept)


def rows_shown(table: Table, frame: pd.DataFrame, show: str, widen: bool) -> Bools:
    rows = table.usable & ~table.totals
    if show == "all":
        return np.ones(len(rows), bool)
    if show != "outside":
        return rows & (frame["precise"].to_numpy() == (show == "precise"))
    if rows.any():
        x, size = table.x[rows], table.size[rows]
        effects = row_effects(x, size, size, table.kind.highest) if widen else 1
        chances = table.kind.tail_chances(x / effects, size / effects, table.kind.centre(x, size))
        rows[rows.copy()] = chances <= OUTER_ALPHA / 2
    return rows


def sort_order(table: Table, frame: pd.DataFrame, sort: str, label: str | None) -> Indices:
    """Rows with no figures come last."""
    keys: Any = np.arange(len(frame))
    if sort == "label":
        chosen = label is not None and label in table.labels
        texts = table.texts(str(label)) if chosen else row_labels(frame, label_columns(frame))
        # Padding puts lot 9 before lot 10.
        keys = [re.sub(r"\d+", lambda digits: digits[0].zfill(16), t.lower()) for t in texts]
    elif sort != "file":
        x = np.where(table.usable, table.x, np.nan)
        keys = x if sort.endswith("events") else x / table.size
        keys = -keys if sort in ("highest", "most events") else keys
    return np.argsort(keys, kind="stable")
