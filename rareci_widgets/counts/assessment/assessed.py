"""What `assess_table` returned, read back for a plot or a report."""

from typing import TYPE_CHECKING

import numpy as np

from ...numerics.arrays import Floats
from ...stats.kinds import EXPOSURE, TRIALS

if TYPE_CHECKING:
    import pandas as pd


class Assessed:
    """The user may have dropped rows, the later columns or the attrs on the way."""

    def __init__(self, frame: "pd.DataFrame", per: int | None = None) -> None:
        columns = set(getattr(frame, "columns", ()))
        self.kind = TRIALS if "trials" in columns else EXPOSURE
        if not columns >= {"events", self.kind.name, "estimate", "lower", "upper", "rel_moe"}:
            raise ValueError("table must be one or more rows of the result of assess_table.")
        self.frame, self.origin = frame, frame.attrs
        self.method = self.kind.method(self.origin.get("method"))
        self.alpha, self.goal = self.origin.get("alpha", 0.05), self.origin.get("rel_moe", 0.5)
        self.side, self.per = self.origin.get("side", "two-sided"), per or self.origin.get("per")
        self.x, self.size = self.floats("events"), self.floats(self.kind.name)
        self.others = self.kind.others(self.x, self.size)
        self.usable = (self.x >= 0) & (self.size > 0)
        self.totals = np.zeros(len(frame), bool) | np.asarray(frame.get("is_total", False), bool)
        # The rows that stand alone and have figures.
        self.counted = self.usable & ~self.totals
        rates = np.concatenate([self.floats(name) for name in ("estimate", "lower", "upper")])
        self.unit = self.kind.unit(self.per, rates[rates != self.kind.highest])

    def floats(self, name: str) -> Floats:
        return self.frame[name].to_numpy(float, na_value=np.nan)
