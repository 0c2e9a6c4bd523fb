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


def shortened(label: str, most: int) -> str:
    """A long label loses its middle, since either end may tell it apart."""
    text = "".join(c if c.isprintable() else " " for c in label)
    return text if len(text) <= most else f"{text[: most - 15]}…{text[-14:]}"


def short_labels(table: "pd.DataFrame", names: list[str], most: int) -> list[str]:
    return [shortened(label, most) for label in row_labels(table, names)]
