"""The user's own columns in an assessed table, and which of them name its rows."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ...inputs.vocabulary import (
    NO_LABEL,
    TOTAL,
    could_name,
    one_line,
    share_matching,
)
from ..grid.index import index_columns

if TYPE_CHECKING:
    import pandas as pd

_SAMPLE = 5000
_WORDY = re.compile(r"\D*[^\W\d]{2}.*|\D+")


def own_columns(table: "pd.DataFrame") -> list[Any]:
    """The columns that are neither the counts nor the results, which come last."""
    names = list(table.columns)
    size = "trials" if "trials" in table.columns else "exposure"
    return [name for name in names[: names.index("estimate")] if name not in ("events", size)]


def label_candidates(table: "pd.DataFrame") -> dict[Any, Any]:
    """Return the columns that could label the rows: the index's levels and the user's own."""
    return index_columns(table) | {name: table[name] for name in own_columns(table)}


def original_heading(table: "pd.DataFrame", name: Any) -> str:
    """Return a column's original name, if it was renamed for clashing with one of the results."""
    first = one_line(name).removesuffix(" (2)")
    return first if first in table.columns and first not in own_columns(table) else one_line(name)


def label_columns(table: "pd.DataFrame") -> list[Any]:
    """Choose the columns that label the rows: those asked for, or up to three that tell them apart.

    frontend/tables/labels.ts makes the same choice.
    """
    columns = label_candidates(table.iloc[:_SAMPLE])
    asked = table.attrs.get("label", ())
    if named := [own for name in asked for own in columns if original_heading(table, own) == name]:
        return named
    cells = {name: list(map(one_line, column.tolist())) for name, column in columns.items()}

    def count_distinct(names: list[Any]) -> int:
        return len(set(zip(*(cells[name] for name in names), strict=True)))

    def score(name: Any) -> float:
        """Names are better than codes and numbers."""
        points: float = count_distinct([name])
        if share_matching(cells[name], _WORDY) <= 0.5:
            points *= 0.3
        if "name" in str(name).lower():
            points *= 2
        return points

    usable = [name for name in cells if any(cells[name]) and could_name(name, cells[name])]
    chosen = [max(usable, key=score)] if usable else []
    while chosen and len(chosen) < 3:
        gains = {name: count_distinct([*chosen, name]) - count_distinct(chosen) for name in usable}
        if max(gains.values()) <= len(cells[chosen[0]]) / 50:
            break
        # Take the first with at least half the best gain, since identifiers tend to come first.
        chosen.append(next(name for name in usable if gains[name] >= max(gains.values()) / 2))
    return [name for name in usable if name in chosen]


def row_labels(table: "pd.DataFrame", names: Sequence[Any]) -> list[str]:
    """One line of text for each row. A total says that it is one."""
    levels = index_columns(table)
    columns = [(levels[name] if name in levels else table[name]).tolist() for name in names]
    if not columns:
        numbered = table.index.name is None and table.index.dtype.kind == "i"
        columns = [[f"row {key + 1}" if numbered else key for key in table.index]]
    labels = [", ".join(filter(None, map(one_line, row))) for row in zip(*columns, strict=True)]
    totals = table["is_total"].to_numpy().nonzero()[0].tolist() if "is_total" in table else []
    for i, own in zip(totals, table.iloc[totals][own_columns(table)].to_numpy(object), strict=True):
        parts = [one_line(column[i]) for column in columns]
        parts += [text for text in map(one_line, own) if TOTAL.fullmatch(text.lower())][:1]
        text = ", ".join(
            dict.fromkeys(part for part in parts if not NO_LABEL.fullmatch(part.lower()))
        )
        if not text:
            labels[i] = "Total"
        elif "total" in text.lower():
            labels[i] = text
        else:
            labels[i] = f"{text} (total)"
    return labels
