"""What `assess_table` returned, read back for a plot or a report."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ...inputs.vocabulary import names_expected
from ...numerics.arrays import Bools, Floats
from ...stats.kinds import EXPECTED, EXPOSURE, TRIALS
from ..reading.origin import Origin

if TYPE_CHECKING:
    import pandas as pd

UNEVEN = "its rows vary more than one rate allows"


class ResultTable:
    """A DataFrame from `assess_table`, with its settings and counts at hand.

    The user may since have dropped some rows, the trailing columns or the attrs.
    """

    def __init__(self, frame: "pd.DataFrame", per: int | None = None) -> None:
        columns = set(getattr(frame, "columns", ()))
        self.kind = TRIALS if "trials" in columns else EXPOSURE
        if not columns >= {"events", self.kind.name, "estimate", "lower", "upper", "rel_moe"}:
            raise ValueError("table must be one or more rows of the result of assess_table.")
        self.frame = frame
        self.origin = Origin.from_attrs(frame.attrs, self.kind.name)
        if self.kind is EXPOSURE and names_expected(self.origin.size):
            self.kind = EXPECTED
        self.method = self.kind.method(frame.attrs.get("method"))
        self.alpha = frame.attrs.get("alpha", 0.05)
        self.goal = frame.attrs.get("rel_moe", 0.5)
        self.side = frame.attrs.get("side", "two-sided")
        self.per = per or frame.attrs.get("per")
        self.x = self.floats("events")
        self.size = self.floats(self.kind.name)
        self.others = self.kind.others(self.x, self.size)
        self.usable = (self.x >= 0) & (self.size > 0)
        self.totals = np.zeros(len(frame), bool) | np.asarray(frame.get("is_total", False), bool)
        # The rows that have usable counts and are not totals.
        self.counted = self.usable & ~self.totals
        rates = np.concatenate([self.floats(name) for name in ("estimate", "lower", "upper")])
        self.unit = self.kind.unit(self.per, rates[rates != self.kind.highest])

    @cached_property
    def uneven(self) -> Bools:
        """Which rows are overdispersed groups, whose ordinary intervals are too narrow."""
        if not self.origin.by or "note" not in self.frame:
            return np.zeros(len(self.frame), bool)
        return np.array([UNEVEN in note for note in self.frame["note"].tolist()], bool)

    def part(self, rows: Any) -> "ResultTable":
        """Select rows by position, keeping the unit of the whole table."""
        part = ResultTable(self.frame.iloc[rows])
        part.unit = self.unit
        return part

    def trailing_column(self, name: str) -> "pd.Series[Any]":
        """Return a trailing column of results, which is "name (2)" if the user has a "name"."""
        matches = [heading for heading in self.frame if str(heading).partition(" (")[0] == name]
        return self.frame[matches[-1]]

    def floats(self, name: str) -> Floats:
        return self.frame[name].to_numpy(float, na_value=np.nan)
