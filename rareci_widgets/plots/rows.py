"""What the pictures of an assessed table share."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..counts.assessment.assessed import Assessed
from ..counts.assessment.labels import candidates, label_columns, row_labels
from ..inputs.checks import unknown
from ..wording.units import checked_per

if TYPE_CHECKING:
    import pandas as pd

Label = str | Sequence[str] | None


def with_figures(table: "pd.DataFrame", per: float | None) -> Assessed:
    assessed = Assessed(table, checked_per(per))
    if not assessed.usable.any():
        raise ValueError("table must be one or more rows of the result of assess_table.")
    return assessed


def columns_for(table: "pd.DataFrame", label: Label) -> list[str]:
    names = label_columns(table) if label is None else [label] if isinstance(label, str) else label
    known = [*candidates(table), *table.columns]
    for name in names:
        if name not in known:
            raise ValueError(unknown("label column", name, map(str, dict.fromkeys(known))))
    return list(names)


def short_labels(table: "pd.DataFrame", names: list[str], most: int) -> list[str]:
    """The rows' labels. A long one loses its middle, since either end may tell it apart."""
    texts = ("".join(c if c.isprintable() else " " for c in t) for t in row_labels(table, names))
    return [t if len(t) <= most else f"{t[: most - 15]}…{t[-14:]}" for t in texts]
