"""The layout of an assessed table."""

from collections.abc import Iterable
from typing import Any


def own_columns(columns: Iterable[Any]) -> list[Any]:
    """A reviewed table's columns that are neither its counts nor the results, which come last."""
    names = list(columns)
    return [name for name in names[: names.index("estimate")] if name not in ("events", "trials")]
