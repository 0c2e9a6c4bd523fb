"""What the pictures of an assessed table share."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..counts.assessment.labels import label_candidates, label_columns, row_labels
from ..counts.assessment.result_table import ResultTable
from ..inputs.checks import unknown_name_message
from ..wording.units import check_per

if TYPE_CHECKING:
    import pandas as pd

Label = str | Sequence[str] | None


def read_results(table: "pd.DataFrame", per: float | None) -> ResultTable:
    """Read back a result of `assess_table`, which must have at least one usable row."""
    assessed = ResultTable(table, check_per(per))
    if not assessed.usable.any():
        raise ValueError("table must be one or more rows of the result of assess_table.")
    return assessed


def choose_label_columns(table: "pd.DataFrame", label: Label) -> list[str]:
    """Check the `label` argument, and return the columns that it names or the default ones."""
    if label is None:
        label = label_columns(table)
    names = [label] if isinstance(label, str) else label
    known = [*label_candidates(table), *table.columns]
    for name in names:
        if name not in known:
            raise ValueError(
                unknown_name_message("label column", name, map(str, dict.fromkeys(known)))
            )
    return list(names)


def shorten_label(label: str, most: int) -> str:
    """A long label loses its middle, since either end may tell it apart."""
    text = "".join(c if c.isprintable() else " " for c in label)
    return text if len(text) <= most else f"{text[: most - 15]}…{text[-14:]}"


def short_labels(table: "pd.DataFrame", names: list[str], most: int) -> list[str]:
    return [shorten_label(label, most) for label in row_labels(table, names)]
