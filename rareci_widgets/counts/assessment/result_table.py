"""What `assess_table` returned, read back for a plot or a report."""

from functools import cached_property
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from ...inputs.vocabulary import names_expected
from ...numerics.arrays import Bools, Floats
from ...stats.intervals.methods import Method
from ...stats.kinds import EXPECTED, EXPOSURE, TRIALS
from ..reading.origin import Origin

if TYPE_CHECKING:
    import pandas as pd

UNEVEN = "its rows vary more than one rate allows"
# The key in a frame's attrs for the label of a user's own method. The function is not kept there.
OWN_LABEL = "own_method"


def function_not_kept(label: str) -> ValueError:
    return ValueError(
        f"The table was assessed with your own method {label!r}, and a table keeps only its name. "
        "Pass the function again as method=, or name a built-in method."
    )


def _stand_in(name: str, label: str) -> Method:
    """A user's method of which only the name and the label are left."""

    def bounds(*_: object) -> NoReturn:
        raise function_not_kept(label)

    return Method(name, label, bounds)


class ResultTable:
    """A DataFrame from `assess_table`, with its settings and counts at hand.

    The user may since have dropped some rows, the trailing columns or the attrs. A frame does not
    keep a user's function, so whatever needs more of its intervals must be given it as `method`.
    """

    def __init__(
        self, frame: "pd.DataFrame", per: int | None = None, method: Method | None = None
    ) -> None:
        columns = set(getattr(frame, "columns", ()))
        self.kind = TRIALS if "trials" in columns else EXPOSURE
        if not columns >= {"events", self.kind.name, "estimate", "lower", "upper", "rel_moe"}:
            raise ValueError("table must be one or more rows of the result of assess_table.")
        self.frame = frame
        self.origin = Origin.from_attrs(frame.attrs, self.kind.name)
        if self.kind is EXPOSURE and names_expected(self.origin.size):
            self.kind = EXPECTED
        # Whether more intervals can be computed.
        self.has_method = method is not None or OWN_LABEL not in frame.attrs
        if self.has_method:
            self.method = method or self.kind.method(frame.attrs.get("method"))
        else:
            self.method = _stand_in(frame.attrs["method"], frame.attrs[OWN_LABEL])
        self.alpha = frame.attrs.get("alpha", 0.05)
        self.goal = frame.attrs.get("rel_moe", 0.5)
        self.side = frame.attrs.get("side", "two-sided")
        self.per = per or frame.attrs.get("per")
        # The user's own question, if they asked one.
        self.limit = frame.attrs.get("limit")
        self.benchmark = frame.attrs.get("benchmark")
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
        part = ResultTable(self.frame.iloc[rows], method=self.method if self.has_method else None)
        part.unit = self.unit
        return part

    def trailing_column(self, name: str) -> "pd.Series[Any]":
        """Return a trailing column of results, which is "name (2)" if the user has a "name"."""
        matches = [heading for heading in self.frame if str(heading).partition(" (")[0] == name]
        return self.frame[matches[-1]]

    def sides_shown(self) -> NDArray[np.object_]:
        """Each row's finding, but with "above" for one that is shown to be above a limit."""
        findings = self.trailing_column("finding").to_numpy(object, copy=True)
        if self.limit:
            findings[self.trailing_column("above_limit").to_numpy(bool, na_value=False)] = "above"
        return findings

    def floats(self, name: str) -> Floats:
        return self.frame[name].to_numpy(float, na_value=np.nan)
