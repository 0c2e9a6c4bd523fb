"""Two groups compared, by the ratio of their rates or by the difference."""

import math
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..inputs.arguments import Batch, Values
from ..inputs.checks import choice, show
from ..inputs.counts import NAN_POLICIES, count_rules, exposure_rules, require_exposure
from ..inputs.labels import as_frame
from ..inputs.levels import takes_alpha
from ..stats.intervals.differences import DIFFERENCE_METHODS, difference_bounds
from ..stats.intervals.methods import METHODS
from ..stats.intervals.proportion import two_sided_alpha
from ..stats.intervals.ratios import RATIO_METHODS, ratio_bounds
from .text import level_text, significant
from .units import Unit, unit_for

ASSUMPTION = "This assumes two independent groups, each with one rate."
_FEW = 10
_METHODS = {"ratio": RATIO_METHODS, "efficacy": RATIO_METHODS, "difference": DIFFERENCE_METHODS}


@dataclass(frozen=True)
class Comparison:
    """Group 1 against group 2. It unpacks as `lower, upper`. Print it for a verdict.

    Attributes:
        estimate: The observed ratio or difference. A ratio is infinity if only group 1 had
            events, and 1 if neither did.
        lower: The lower bound.
        upper: The upper bound. For a ratio it is infinity if group 2 had no events.
        measure: "ratio", "difference" or "efficacy".
        method: The method that gave the bounds.
        alpha: One minus the confidence level.
        side: Which bounds were asked for.
        fewest_events: The smaller of the two counts.
    """

    estimate: Values
    lower: Values
    upper: Values
    measure: str
    method: str
    alpha: Values
    side: str
    fewest_events: Values

    def __iter__(self) -> Iterator[Values]:
        return iter((self.lower, self.upper))

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each comparison, which keeps the arguments' labels."""
        return as_frame({"estimate": self.estimate, "lower": self.lower, "upper": self.upper})

    @property
    def efficacy(self) -> "Comparison":
        """One minus the ratio: the share of group 2's rate that group 1 is spared."""
        if self.measure != "ratio":
            raise ValueError(f"Efficacy is one minus a ratio, but this is the {self.measure}.")
        ends = {"estimate": 1 - self.estimate, "lower": 1 - self.upper, "upper": 1 - self.lower}
        side = {"lower": "upper", "upper": "lower"}.get(self.side, self.side)
        return replace(self, **ends, measure="efficacy", side=side)

    @property
    def verdict(self) -> str:
        """The findings of a single comparison, in plain words."""
        if np.ndim(self.estimate):
            raise ValueError("A verdict is for one comparison. For several, use to_frame().")
        return describe_comparison(self)

    def __str__(self) -> str:
        return repr(self) if np.ndim(self.estimate) else textwrap.fill(self.verdict, 79)


def _efficacy_span(efficacy: Comparison) -> str:
    def percent(value: float) -> str:
        return Unit(100).rate(value) if math.isfinite(value) else "minus infinity"

    return f"{percent(efficacy.estimate)} ({percent(efficacy.lower)} to {percent(efficacy.upper)})"


def describe_comparison(result: Comparison, per: int | None = None) -> str:
    """The verdict. The comparison explorer has a copy."""
    text = _findings(result, per)
    if result.method != "score" or not result.fewest_events < _FEW:
        return text
    safer = "Newcombe's" if result.measure == "difference" else "the exact one"
    return f"{text} With so few events the score interval can cover too little: {safer} is safer."


def _findings(result: Comparison, per: int | None) -> str:
    estimate, lower, upper = result.estimate, result.lower, result.upper
    recipe = f"{level_text(result.alpha)} {_METHODS[result.measure][result.method].label}"
    recipe += " interval" if result.side == "two-sided" else f" {result.side} bound"
    if math.isnan(estimate):
        return "A count is missing, so there is no comparison."
    if result.measure == "efficacy":
        return f"The efficacy is {_efficacy_span(result)}, by the {recipe}."
    if result.measure == "ratio" and lower == 0 and math.isinf(upper):
        return "These counts put no limit on the ratio, since a group had no events."
    same = 1 if result.measure == "ratio" else 0
    finding = "These counts do not show which group's rate is higher"
    if not lower <= same <= upper:
        finding = f"Group 1's rate is {'lower' if upper < same else 'higher'}"
    if result.measure == "difference":
        unit = unit_for(per, [estimate, (upper - lower) / 2])
        ends = unit.span(lower, upper)
        return f"{finding}: the difference is {unit.rate(estimate)} ({recipe} {ends})."
    ends = Unit(1, exposure=True).figures(lower, upper)
    size = Unit(1, exposure=True).figure(estimate) if math.isfinite(estimate) else "infinite"
    text = f"{finding}: the ratio is {size} ({recipe} {ends})."
    if estimate < 1:
        text += f" As an efficacy, that is {_efficacy_span(result.efficacy)}."
    if lower > 0 and 3 * lower < upper < math.inf:
        text += f" Its size is known only to within a factor of {significant(upper / lower, 2)}."
    return text


def _compare(
    measure: str, method: str, side: str, nan_policy: str, **arguments: ArrayLike
) -> Comparison:
    chosen = _METHODS[measure][choice(f"method for a {measure}", method, _METHODS[measure])]
    policy = choice("nan_policy", nan_policy, NAN_POLICIES)
    rules = exposure_rules(None, policy) if chosen.takes_exposures else count_rules(None, policy)
    x_rule, n_rule = rules.values()
    args = Batch({"x1": x_rule, "n1": n_rule, "x2": x_rule, "n2": n_rule}, **arguments)
    for x, n in (("x1", "n1"), ("x2", "n2")):
        require_exposure(args, x, n)
        for i in np.flatnonzero((args[x] > args[n]) & (not chosen.takes_exposures))[:1]:
            raise ValueError(
                f"{x} must be from 0 to {n}, but got {x} = {show(args[x][i])} with {n} = "
                f"{show(args[n][i])}{args.where(i)}. For exposures, use the exact ratio."
            )
    known = (args["x1"] + args["x2"] >= 0) & (args["n1"] > 0) & (args["n2"] > 0)
    level = two_sided_alpha(METHODS["wilson"], args["alpha"], side)
    x1, n1, x2, n2 = (args[name][known] for name in ("x1", "n1", "x2", "n2"))
    groups = x1, n1, x2, n2, level[known]
    fields = np.full((3, len(known)), np.nan)
    fields[:, known] = (ratio_bounds if measure == "ratio" else difference_bounds)(chosen, groups)
    least, most = (0, np.inf) if measure == "ratio" else (-1, 1)
    if side != "two-sided":
        fields[1 if side == "upper" else 2, known] = least if side == "upper" else most
    estimate, lower, upper = map(args.result, fields)
    alpha, fewest = args.result(args["alpha"]), args.result(np.minimum(args["x1"], args["x2"]))
    return Comparison(estimate, lower, upper, measure, method, alpha, side, fewest)


def are_trials(x1: float, n1: float, x2: float, n2: float) -> bool:
    return x1 <= n1 and x2 <= n2 and not (n1 % 1 or n2 % 1)


def every_comparison(
    measure: str, x1: float, n1: float, x2: float, n2: float, alpha: float
) -> list[Comparison]:
    """By each method. Those for a ratio that need trials are left out if there are none."""
    return [
        _compare(measure, name, "two-sided", "raise", x1=x1, n1=n1, x2=x2, n2=n2, alpha=alpha)
        for name, method in _METHODS[measure].items()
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

    The arguments that are not listed here are as in `interval`.

    Args:
        x1: The events in group 1.
        n1: Its trials. For "exact" and "mid-p" it may be an exposure.
        x2: The events in group 2.
        n2: Its trials or exposure.
        method: "exact" or "mid-p", which take the total of the events as given; or "score",
            which is Miettinen and Nurminen's. The first two are wider than they need be if
            events are common.

    Example:
        >>> lower, upper = rc.ratio_interval(8, 2.214, 162, 2.222).efficacy
        >>> f"{lower:.1%} to {upper:.1%}"
        '90.0% to 97.9%'
    """
    return _compare("ratio", method, side, nan_policy, x1=x1, n1=n1, x2=x2, n2=n2, alpha=alpha)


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

    The arguments are as in `ratio_interval`, but n1 and n2 must be trials, and `method` is "score"
    (Miettinen and Nurminen's) or "newcombe". Neither guarantees its level. With few events
    Newcombe's is usually the safer: see `difference_coverage`.

    Example:
        >>> lower, upper = rc.difference_interval(5, 56, 0, 29)
        >>> round(lower, 4), round(upper, 4)
        (-0.0326, 0.1933)
    """
    return _compare("difference", method, side, nan_policy, x1=x1, n1=n1, x2=x2, n2=n2, alpha=alpha)
