"""What the pictures of an assessed table share."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..inputs.checks import unknown
from ..verdicts.columns import label_columns, row_labels, size_column

if TYPE_CHECKING:
    import pandas as pd

Label = str | Sequence[str] | None


def check_assessed(table: "pd.DataFrame") -> None:
    needed = {"events", "estimate", "lower", "upper", "rel_moe"}
    columns = set(getattr(table, "columns", ()))
    whole = needed <= columns and size_column(table) in columns
    if not whole or not table["estimate"].notna().any():
        raise ValueError("table must be one or more rows of the result of assess_table.")


def columns_for(table: "pd.DataFrame", label: Label) -> list[str]:
    names = label_columns(table) if label is None else [label] if isinstance(label, str) else label
    for name in set(names) - set(table.columns):
        raise ValueError(unknown("label column", name, map(str, table.columns)))
    return list(names)


def short_labels(table: "pd.DataFrame", names: list[str], most: int) -> list[str]:
    """The rows' labels. A long one loses its middle, since either end may tell it apart."""
    texts = ("".join(c if c.isprintable() else " " for c in t) for t in row_labels(table, names))
    return [t if len(t) <= most else f"{t[: most - 15]}…{t[-14:]}" for t in texts]
