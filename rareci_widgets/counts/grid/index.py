"""A DataFrame's index is data, unless it only numbers the rows."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd


def index_columns(frame: "pd.DataFrame") -> dict[Any, "pd.Index[Any]"]:
    """The index's levels by name, less any that is a column too."""
    index = frame.index
    if index.names == [None] and index.dtype.kind in "iu":
        return {}
    unnamed = ["index"] if index.nlevels == 1 else [f"level {i}" for i in range(index.nlevels)]
    names = [
        spare if name is None else name for name, spare in zip(index.names, unnamed, strict=True)
    ]
    taken = set(map(str, frame.columns))
    return {
        name: index.get_level_values(i) for i, name in enumerate(names) if str(name) not in taken
    }
