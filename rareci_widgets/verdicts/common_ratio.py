"""Two groups compared within each of many strata, by one ratio."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from numpy.typing import ArrayLike

from ..inputs.arguments import Batch
from ..inputs.checks import number
from ..inputs.counts import exposure_rules
from ..inputs.levels import takes_alpha
from ..numerics.arrays import Floats, flat
from ..stats.intervals import strata
from ..stats.intervals.methods import METHODS
from ..stats.intervals.proportion import two_sided_alpha
from ..stats.variation import Variation, moments, variation_of
from ..wording.findings import Finding
from ..wording.results import extra
from .comparison_findings import HEADLINES
from .comparisons import Comparison

# The crude ratio, from the arms added up, is mentioned if it differs by at least this factor.
_MISLEADING = 1.1


@dataclass(frozen=True)
class CommonRatio(Comparison):
    """A `Comparison` whose counts are those of all the strata together.

    Attributes
    ----------
    strata : int
        The number of strata.
    disagree : bool
        Whether the strata's ratios differ by more than chance.
    spread : float
        The variance of the strata's counts, over what one common ratio would give.

    See Also
    --------
    common_ratio : One ratio across several strata.
    """

    strata: int = 1
    disagree: bool = False
    spread: float = extra(1.0)

    def _title(self) -> str:
        return self._say([Finding("strata_counts", **self._counts())])

    def _counts(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("strata", "x1", "n1", "x2", "n2")}

    def _disagreement(self) -> list[Finding]:
        return [Finding("strata_disagree", times=self.spread)] if self.disagree else []

    def _findings(self) -> list[Finding]:
        if self._is_unlimited():
            return [Finding("ratio_unlimited")]
        found = [
            Finding(HEADLINES[self.finding]),
            *self._interval_findings(),
            *self._disagreement(),
        ]
        if self.measure == "ratio" and self.x1 and self.x2:
            crude = (self.x1 / self.n1) / (self.x2 / self.n2)
            if not 1 / _MISLEADING < crude / self.estimate < _MISLEADING:
                found.append(Finding("crude_ratio", crude=crude))
        return found

    def _report_findings(self) -> list[Finding]:
        stated = Finding("quoted_strata", **self._counts(), **self._interval_figures())
        return self._no_estimate() or [stated, *self._disagreement()]

    def _footnote(self) -> list[Finding]:
        return [Finding("one_ratio")]


def _disagreement(found: strata.Strata, ratio: float) -> Variation:
    """Test whether the strata's own ratios differ from the common one by more than chance."""
    if not 0 < ratio < math.inf or len(found.both) < 2:
        return Variation(1.0, False)
    shares = found.shares(math.log(ratio))
    variances = found.both * shares * (1 - shares)
    free = 1 - variances / variances.sum()
    return variation_of(moments(found.first, found.both * shares, shares, free))


def _bounds(found: strata.Strata, tail: float, side: str) -> tuple[float, float]:
    lower = 0.0 if side == "upper" else 1 / strata.upper(found.swap_groups(), tail)
    upper = math.inf if side == "lower" else strata.upper(found, tail)
    return lower, upper


@takes_alpha
def common_ratio(
    x1: ArrayLike,
    n1: ArrayLike,
    x2: ArrayLike,
    n2: ArrayLike,
    *,
    alpha: float = 0.05,
    side: str = "two-sided",
) -> Comparison:
    """A confidence interval for one ratio of rates that several studies, or strata, share.

    Each study's arms are compared only with each other, so adding them up cannot reverse the
    finding. An arm with no events is used as it is. The interval is exact for exposures, and
    cautious for trials.

    Parameters
    ----------
    x1 : array_like
        The number of events in group 1 of each stratum.
    n1 : array_like
        The number of trials, or the exposure, in group 1 of each stratum.
    x2 : array_like
        The number of events in group 2 of each stratum.
    n2 : array_like
        The number of trials, or the exposure, in group 2 of each stratum.
    alpha : float, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.
    side : {"two-sided", "upper", "lower"}, default: "two-sided"
        Whether to give both bounds, or only the upper or the lower one.

    Returns
    -------
    Comparison
        The common ratio and its bounds, with the counts added up. It also has ``strata``, the
        number of strata, and ``disagree``, which says whether their ratios differ by more than
        chance.

    Raises
    ------
    ValueError
        If an argument is outside its range, or there are no strata.

    See Also
    --------
    ratio_interval : A confidence interval for the ratio of two rates.
    pool : The rows of a table, added up.

    References
    ----------
    The manual's page on numerical methods has the definition.

    Examples
    --------
    >>> lower, upper = rc.common_ratio([2, 14], [900, 400], [0, 30], [300, 1200])
    >>> round(lower, 2), round(upper, 2)
    (0.73, 2.79)
    """
    x_rule, n_rule = exposure_rules(None, None).values()
    rules = {"x1": x_rule, "n1": n_rule, "x2": x_rule, "n2": n_rule}
    args = Batch(rules, x1=x1, n1=n1, x2=x2, n2=n2)
    counts: list[Floats] = [args[name] for name in rules]
    if not len(counts[0]):
        raise ValueError("x1, n1, x2 and n2 must hold at least one stratum, but are empty.")
    alpha = number("alpha", alpha)
    tail = two_sided_alpha(METHODS["wilson"], flat(alpha)[0], side).item() / 2
    found = strata.Strata.of(*counts)
    ratio = strata.estimate(found)
    spread = _disagreement(found, ratio)
    totals: dict[str, Any] = {
        name: float(column.sum()) for name, column in zip(rules, counts, strict=True)
    }
    lower, upper = _bounds(found, tail, side)
    return CommonRatio(
        estimate=ratio,
        lower=lower,
        upper=upper,
        measure="ratio",
        method="exact",
        alpha=alpha,
        side=side,
        fewest_events=min(totals["x1"], totals["x2"]),
        **totals,
        strata=len(counts[0]),
        disagree=spread.excessive,
        spread=spread.ratio,
    )
