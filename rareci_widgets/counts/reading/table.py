"""What is known about each row before any interval."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...inputs.vocabulary import one_line
from ...numerics.arrays import Bools, Floats, Indices
from ...stats.kinds import Kind
from ..grid.headers import make_distinct
from .origin import Origin

_BY_ROW = ("x", "size", "notes", "totals")


@dataclass(frozen=True)
class Table:
    kind: Kind
    # NaN where a count is missing.
    x: Floats
    size: Floats
    notes: NDArray[np.object_]
    totals: Bools
    # The user's other columns as they are given back, and where the two counts stand among them.
    own: pd.DataFrame
    positions: tuple[int, int]
    # The same with a DataFrame's index, under the names that the grid has for them.
    labels: pd.DataFrame
    origin: Origin
    # If the rows are groups: the rows that were added up, and the group of each.
    members: tuple["Table", Indices] | None = None

    @property
    def usable(self) -> Bools:
        return (self.x >= 0) & (self.size > 0)

    @property
    def names(self) -> list[str]:
        return list(self.labels.columns)

    def texts(self, name: str) -> list[str]:
        """A column of labels, each on one line, so that "2020" and "2020 " are the same."""
        return list(map(one_line, self.labels[name].tolist()))

    def own_names(self) -> dict[str, Any]:
        """Map each name in `labels`, apart from an index's levels, to its name in `own`."""
        return dict(zip(reversed(self.labels.columns), reversed(self.own.columns), strict=False))

    def rows(self, which: Any) -> "Table":
        arrays = {name: getattr(self, name)[which] for name in _BY_ROW}
        frames = {"own": self.own.iloc[which], "labels": self.labels.iloc[which]}
        return replace(self, members=None, **frames, **arrays)

    def frame(self, reserved: Sequence[str] = ()) -> pd.DataFrame:
        """Return the table as a DataFrame, with its columns in their original order.

        A column of the user's is renamed if its name is that of a count, or is `reserved`.
        """
        ours = ["events", self.kind.name, "trials", *reserved]
        frame = self.own.set_axis(make_distinct(self.own, ours), axis=1)
        counts = {
            "events": _column(self.x, whole=True),
            self.kind.name: _column(self.size, self.kind.whole),
        }
        for position, name in sorted(zip(self.positions, counts, strict=True)):
            frame.insert(position, name, counts[name])
        frame.attrs.update(self.origin.to_attrs())
        return frame


def _column(values: Floats, whole: bool) -> Any:
    dtype: Any = "int64" if whole and not (values % 1 > 0).any() else "float64"
    if np.isnan(values).any():
        dtype = dtype.title()  # pandas' nullable types are Int64 and Float64.
    return pd.Series(values).astype(dtype).array
