"""A sample that was drawn from a finite lot, without replacement, and is tested against a limit."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..inputs.checks import RULES, number, show, snap_to_whole
from ..inputs.errors import Argument, InputError
from ..numerics.arrays import flat
from ..stats.planning.ceilings import events_at_limit, most_events_in_lot, rules_out
from ..wording.findings import Finding


def check_lot_size(lot_size: float, x: float, n: float, limit: float | None) -> int:
    name = Argument("lot_size")
    size = int(number("lot_size", lot_size, RULES["n"]))
    if limit is None:
        raise InputError(name, " is for the test of a limit, so give ", Argument("limit"), " too.")
    if x % 1 or n % 1:
        raise InputError(name, f" needs whole counts, but got {show(x)} in {show(n)}.")
    if size < n:
        raise InputError(name, f" must be at least the {show(n)} trials, but got {show(size)}.")
    return size


@dataclass(frozen=True)
class LotSample:
    """x events in n trials from a lot of `size`. The bounds are one-sided and hypergeometric."""

    x: float
    n: float
    alpha: float
    size: int

    @cached_property
    def most_events(self) -> int:
        return int(most_events_in_lot(*flat(self.x, self.n, self.alpha, self.size)).item())

    @cached_property
    def fewest_events(self) -> int:
        others = most_events_in_lot(*flat(self.n - self.x, self.n, self.alpha, self.size))
        return self.size - int(others.item())

    def is_below(self, limit: float) -> bool:
        """The very test that `ceiling_plan` plans."""
        events = events_at_limit(*flat(limit, self.size))
        return rules_out(events, *flat(self.x, self.n, self.alpha, self.size)).item()

    def finding_on(self, limit: float) -> Finding:
        figures = {"limit": limit, "alpha": self.alpha, "size": self.size}
        if self.is_below(limit):
            return Finding("lot_below_limit", most=self.most_events, **figures)
        most_within_limit = math.floor(snap_to_whole(np.array(limit * self.size)))
        if self.fewest_events > most_within_limit:
            return Finding("lot_above_limit", fewest=self.fewest_events, **figures)
        return Finding("lot_limit_not_shown", most=self.most_events, **figures)
