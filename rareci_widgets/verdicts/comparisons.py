"""Two groups compared, by the ratio of their rates or by the difference."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..inputs.arguments import Batch, Values
from ..inputs.checks import choice, show
from ..inputs.counts import NAN_POLICIES, count_rules, exposure_rules, require_exposure
from ..inputs.labels import as_frame, shaped_like
from ..inputs.levels import takes_alpha
from ..numerics.arrays import first_where, flat
from ..stats.intervals.differences import DIFFERENCE
from ..stats.intervals.measures import Measure
from ..stats.intervals.proportion import MIRROR_SIDE
from ..stats.intervals.ratios import RATIO
from ..stats.intervals.two_groups import MEASURES, are_trials, side_of, sided_bounds
from ..wording.findings import Finding
from ..wording.results import Verdict, extra
from ..wording.units import Unit, unit_for
from .comparison_findings import HEADLINES, Pair, cautions, headline, on_size

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Comparison(Verdict):
    """A comparison of group 1 with group 2, by a ratio, a difference or an efficacy.

    It unpacks as ``lower, upper``. Print it for a verdict.

    Attributes
    ----------
    estimate : float or array_like
        The observed ratio or difference. A ratio is infinity if only group 1 had events, and 1 if
        neither did.
    lower : float or array_like
        The lower bound.
    upper : float or array_like
        The upper bound. For a ratio it is infinity if group 2 had no events.
    measure : str
        What was estimated: "ratio", "difference" or "efficacy".
    method : str
        The method that gave the bounds.
    alpha : float or array_like
        One minus the confidence level.
    side : str
        Which bounds were asked for.
    fewest_events : float or array_like
        The smaller of the two groups' numbers of events.
    x1 : float or array_like
        The number of events in group 1.
    n1 : float or array_like
        The number of trials, or the exposure, in group 1.
    x2 : float or array_like
        The number of events in group 2.
    n2 : float or array_like
        The number of trials, or the exposure, in group 2.
    per : int or None
        The unit in which a difference is printed, or None to choose one that is easy to read.

    See Also
    --------
    ratio_interval : A confidence interval for the ratio of two rates.
    difference_interval : A confidence interval for the difference of two proportions.
    common_ratio : One ratio across several strata.
    """

    estimate: Values
    lower: Values
    upper: Values
    measure: str
    method: str
    alpha: Values
    side: str
    fewest_events: Values
    x1: Values = extra()
    n1: Values = extra()
    x2: Values = extra()
    n2: Values = extra()
    per: int | None = extra()

    def __iter__(self) -> Iterator[Values]:
        return iter((self.lower, self.upper))

    def _ends(self) -> dict[str, Values]:
        return {"estimate": self.estimate, "lower": self.lower, "upper": self.upper}

    def to_frame(self) -> pd.DataFrame:
        """Make a table with a row for each comparison, which keeps the arguments' labels.

        Returns
        -------
        pandas.DataFrame
            The columns are ``estimate``, ``lower`` and ``upper``.
        """
        return as_frame(self._ends())

    @property
    def efficacy(self) -> Comparison:
        """One minus the ratio: the share of group 2's rate that group 1 is spared."""
        if self.measure != "ratio":
            raise ValueError(f"Efficacy is one minus a ratio, but this is the {self.measure}.")
        ends = {"estimate": 1 - self.estimate, "lower": 1 - self.upper, "upper": 1 - self.lower}
        return replace(self, **ends, measure="efficacy", side=MIRROR_SIDE[self.side])

    def _label(self) -> str:
        return MEASURES.get(self.measure, RATIO).methods[self.method].label

    def _title(self) -> str:
        if self.x1 is None or not self._is_single():
            return f"The {self.measure}, by the {self._label()} method"
        return self._say([Finding("groups", x1=self.x1, n1=self.n1, x2=self.x2, n2=self.n2)])

    def _unit(self) -> Unit:
        if self.measure == "difference":
            return unit_for(self.per, [self.estimate, (self.upper - self.lower) / 2])
        return Unit(100) if self.measure == "efficacy" else Unit(1, share=False)

    def _own_side(self) -> str:
        """The side that was asked of the ratio or the difference."""
        return MIRROR_SIDE[self.side] if self.measure == "efficacy" else self.side

    def _own_bounds(self) -> tuple[Values, ...]:
        """The bounds of the ratio or the difference."""
        return (1 - self.upper, 1 - self.lower) if self.measure == "efficacy" else tuple(self)

    def _is_unlimited(self) -> bool:
        return self._own_bounds() == (0, math.inf)

    def _no_estimate(self) -> list[Finding]:
        """With no events at all, a ratio of 1 is only a convention, and not one to quote."""
        if self.measure == "difference" or self.x1 or self.x2:
            return []
        return [Finding("quoted_no_ratio", n1=self.n1, n2=self.n2, measure=self.measure)]

    @cached_property
    def finding(self) -> Values:
        """Whether group 1's rate is shown to be "below" or "above" group 2's, or "not shown".

        It follows the interval. If that is an approximate one, an exact one must agree: the melded
        interval for "score" and "newcombe", and the exact ratio for "mid-p".
        """
        measure = MEASURES.get(self.measure, RATIO)
        found = side_of(measure.equal, *flat(*self._own_bounds()))
        check = measure.methods[self.method].checked_by
        claimed = found != "not shown"
        if check and self.x1 is not None:
            columns = [v[claimed] for v in flat(self.x1, self.n1, self.x2, self.n2, self.alpha)]
            _, *exact = sided_bounds(measure, measure.methods[check], columns, self._own_side())
            agreed = side_of(measure.equal, *exact) == found[claimed]
            found[claimed] = np.where(agreed, found[claimed], "not shown")
        return shaped_like(self.estimate, found)

    def _interval_figures(self) -> dict[str, Any]:
        settings = {"alpha": self.alpha, "method": self._label(), "side": self.side}
        return {"measure": self.measure, **self._ends(), **settings}

    def _interval_findings(self) -> list[Finding]:
        found = [Finding("measured", **self._interval_figures())]
        if self.measure == "ratio":
            found += on_size(self.lower, self.upper)
        if self.measure == "ratio" and self.estimate < 1:
            found.append(Finding("efficacy", **self.efficacy._interval_figures()))
        return found

    def _findings(self) -> list[Finding]:
        if math.isnan(self.estimate):
            return [Finding("count_missing")]
        if self._is_unlimited():
            return [Finding("ratio_unlimited")]
        found = self._interval_findings()
        if self.x1 is None or self.measure == "efficacy":
            return [Finding(HEADLINES[self.finding]), *found]
        counts = self.x1, self.n1, self.x2, self.n2
        pair = Pair(MEASURES[self.measure], self.method, counts, self.alpha, self.side)
        return [headline(pair, self.finding), *found, *cautions(pair, self.finding)]

    def _report_findings(self) -> list[Finding]:
        if math.isnan(self.estimate) or self.x1 is None:
            return self._findings()
        counts = {"x1": self.x1, "n1": self.n1, "x2": self.x2, "n2": self.n2}
        unconfirmed = [each for each in self._findings() if each.name == "not_confirmed"]
        stated = Finding("quoted_groups", **counts, **self._interval_figures())
        return self._no_estimate() or [stated, *unconfirmed]

    def _footnote(self) -> list[Finding]:
        return [Finding("two_groups")]

    def _fields(self) -> dict[str, Any]:
        fields = super()._fields() | {"finding": self.finding}
        if self._is_single():
            fields |= {"verdict": self.verdict, "sentence": self.sentence}
        if self.measure == "ratio":
            fields["efficacy"] = self.efficacy._ends()
        return fields


def _compare(
    measure: Measure, method: str, side: str, nan_policy: str, **arguments: ArrayLike
) -> Comparison:
    method = measure.method_name(method)
    chosen = measure.methods[method]
    policy = choice("nan_policy", nan_policy, NAN_POLICIES)
    rules = exposure_rules(None, policy) if chosen.takes_exposures else count_rules(None, policy)
    x_rule, n_rule = rules.values()
    args = Batch({"x1": x_rule, "n1": n_rule, "x2": x_rule, "n2": n_rule}, **arguments)
    for x, n in (("x1", "n1"), ("x2", "n2")):
        require_exposure(args, x, n)
        if not chosen.takes_exposures and (i := first_where(args[x] > args[n])) is not None:
            raise ValueError(
                f"{x} must be from 0 to {n}, but got {x} = {show(args[x][i])} with {n} = "
                f"{show(args[n][i])}{args.where(i)}. For exposures, use the exact ratio."
            )
    fields = sided_bounds(measure, chosen, [args[name] for name in arguments], side)
    estimate, lower, upper = map(args.result, fields)
    alpha = args.result(args["alpha"])
    fewest = args.result(np.minimum(args["x1"], args["x2"]))
    counts = (args.result(args[name]) for name in ("x1", "n1", "x2", "n2"))
    return Comparison(estimate, lower, upper, measure.name, method, alpha, side, fewest, *counts)


def every_comparison(
    measure: str, x1: float, n1: float, x2: float, n2: float, alpha: float
) -> list[Comparison]:
    """Compare two groups by every method that their sizes allow.

    For a ratio of rates over exposures, the methods that need trials are left out.
    """
    counts = {"x1": x1, "n1": n1, "x2": x2, "n2": n2}
    return [
        _compare(MEASURES[measure], name, "two-sided", "raise", **counts, alpha=alpha)
        for name, method in MEASURES[measure].methods.items()
        if measure != "ratio" or method.takes_exposures or are_trials(x1, n1, x2, n2)
    ]


@takes_alpha
def ratio_interval(
    x1: ArrayLike,
    n1: ArrayLike,
    x2: ArrayLike,
    n2: ArrayLike,
    *,
    method: str = "exact",
    alpha: ArrayLike = 0.05,
    side: str = "two-sided",
    nan_policy: str = "raise",
) -> Comparison:
    """A confidence interval for group 1's rate over group 2's.

    Parameters
    ----------
    x1 : array_like
        The number of events in group 1.
    n1 : array_like
        The number of trials in group 1. For "exact" and "mid-p" it may be an exposure.
    x2 : array_like
        The number of events in group 2.
    n2 : array_like
        The number of trials in group 2. For "exact" and "mid-p" it may be an exposure.
    method : {"exact", "mid-p", "score", "melded"}, default: "exact"
        For trials, "melded" is the one to use: it keeps its level and agrees with Fisher's test.
        "exact" and "mid-p" take the total of the events as given, so they suit exposures, and are
        wider than they need be if events are common. "score" is Miettinen and Nurminen's
        approximation.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.
    side : {"two-sided", "upper", "lower"}, default: "two-sided"
        Whether to give both bounds, or only the upper or the lower one.
    nan_policy : {"raise", "propagate"}, default: "raise"
        What to do where a count is missing or masked, or a size is 0: raise an error, or give NaN
        there.

    Returns
    -------
    Comparison
        The ratio and its bounds. It unpacks as ``lower, upper``, and prints as a verdict.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    difference_interval : A confidence interval for the difference of two proportions.
    common_ratio : One ratio across several strata.
    ratio_coverage : The exact coverage of an interval for a ratio.

    References
    ----------
    Miettinen and Nurminen (1985), as cited by statsmodels.

    Fay, Proschan and Brittain (2015), as cited by the R package exact2x2.

    Examples
    --------
    >>> lower, upper = rc.ratio_interval(8, 2.214, 162, 2.222).efficacy
    >>> f"{lower:.1%} to {upper:.1%}"
    '90.0% to 97.9%'
    """
    return _compare(RATIO, method, side, nan_policy, x1=x1, n1=n1, x2=x2, n2=n2, alpha=alpha)


@takes_alpha
def difference_interval(
    x1: ArrayLike,
    n1: ArrayLike,
    x2: ArrayLike,
    n2: ArrayLike,
    *,
    method: str = "score",
    alpha: ArrayLike = 0.05,
    side: str = "two-sided",
    nan_policy: str = "raise",
) -> Comparison:
    """A confidence interval for group 1's proportion minus group 2's.

    Parameters
    ----------
    x1 : array_like
        The number of events in group 1.
    n1 : array_like
        The number of trials in group 1.
    x2 : array_like
        The number of events in group 2.
    n2 : array_like
        The number of trials in group 2.
    method : {"score", "newcombe", "melded"}, default: "score"
        The interval method. "score" is Miettinen and Nurminen's. Use "melded": with few events the
        other two can cover far too little, as `difference_coverage` shows.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.
    side : {"two-sided", "upper", "lower"}, default: "two-sided"
        Whether to give both bounds, or only the upper or the lower one.
    nan_policy : {"raise", "propagate"}, default: "raise"
        What to do where a count is missing or masked, or a size is 0: raise an error, or give NaN
        there.

    Returns
    -------
    Comparison
        The difference and its bounds. It unpacks as ``lower, upper``, and prints as a verdict.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    ratio_interval : A confidence interval for the ratio of two rates.
    difference_coverage : The exact coverage of an interval for a difference.

    References
    ----------
    Miettinen and Nurminen (1985) and Newcombe (1998), as cited by statsmodels.

    Fay, Proschan and Brittain (2015), as cited by the R package exact2x2.

    Examples
    --------
    >>> lower, upper = rc.difference_interval(5, 56, 0, 29, method="melded")
    >>> round(lower, 4), round(upper, 4)
    (-0.0487, 0.1962)
    """
    return _compare(DIFFERENCE, method, side, nan_policy, x1=x1, n1=n1, x2=x2, n2=n2, alpha=alpha)
