"""The findings about two groups. frontend/wording/comparison.ts chooses the same ones."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..numerics.arrays import flat
from ..stats.intervals.measures import Measure
from ..stats.intervals.two_groups import are_trials, side_of, sided_bounds
from ..wording.findings import Finding

# With fewer of either outcome in a group, an approximate interval can cover far too little.
_FEW = 10
# From this proportion on, taking the total of the events as given widens the interval by 5%.
_COMMON = 0.1
HEADLINES = {"below": "group_lower", "above": "group_higher", "not shown": "groups_not_shown"}


class Pair(NamedTuple):
    """One comparison of two groups."""

    measure: Measure
    method: str
    counts: tuple[float, float, float, float]
    alpha: float
    side: str

    def figures(self, method: str) -> dict[str, Any]:
        """The interval by some method, as a finding states it."""
        chosen = self.measure.methods[method]
        bounds = sided_bounds(self.measure, chosen, flat(*self.counts, self.alpha), self.side)
        ends = dict(zip(("estimate", "lower", "upper"), bounds[:, 0].tolist(), strict=True))
        return {**ends, "alpha": self.alpha, "side": self.side, "method": chosen.label}

    def shown_by(self, method: str) -> str:
        """Whether a method's interval is "below" or "above" equal rates, or "not shown"."""
        figures = self.figures(method)
        return side_of(self.measure.equal, figures["lower"], figures["upper"]).item()


def headline(pair: Pair, finding: str) -> Finding:
    """The main finding. If the melded interval shows what this one does not, it says less."""
    if finding == "not shown" and _could_use_melded(pair) and pair.shown_by("melded") != finding:
        return Finding("interval_not_shown")
    return Finding(HEADLINES[finding])


def _could_use_melded(pair: Pair) -> bool:
    return pair.method != "melded" and are_trials(*pair.counts)


def on_size(lower: float, upper: float) -> Iterator[Finding]:
    """A caution, if a ratio's bounds differ by more than a factor of 3."""
    if lower > 0 and 3 * lower < upper < math.inf:
        yield Finding("ratio_vague", factor=upper / lower)


def cautions(pair: Pair, finding: str) -> Iterator[Finding]:
    x1, n1, x2, n2 = pair.counts
    method = pair.measure.methods[pair.method]
    fewest = min(x1, x2) if method.takes_exposures else min(x1, x2, n1 - x1, n2 - x2)
    label = {"used": method.label}
    if method.checked_by and pair.shown_by(pair.method) != finding:
        yield Finding("not_confirmed", **pair.figures(method.checked_by), **label)
    elif method.checked_by and fewest < _FEW:
        yield Finding("approximate_with_few", **pair.figures(method.checked_by), **label)
    if not _could_use_melded(pair) or not method.takes_exposures:
        return
    if max(x1 / n1, x2 / n2) >= _COMMON or headline(pair, finding).name == "interval_not_shown":
        yield Finding("ratio_cautious", **pair.figures("melded"), **label)
