"""Appendix D: an interval for the Wald interval's own relative margin."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...inputs.arguments import Batch, Values
from ...inputs.levels import takes_alpha
from ...numerics.arrays import Floats, first_where
from ...numerics.tails import critical_value
from ...wording.numbers import significant
from ...wording.results import Result, Row


@dataclass(frozen=True)
class MarginInterval(Result):
    """A confidence interval for a relative margin of error.

    Attributes
    ----------
    estimate : float or array_like
        The relative margin at the observed counts.
    lower : float or array_like
        The lower bound, or 0 where the formula goes below 0.
    upper : float or array_like
        The upper bound.

    See Also
    --------
    rel_moe_interval : An interval for the Wald interval's observed relative margin.
    expected_rel_moe_interval : An interval for any method's expected relative margin.
    """

    estimate: Values
    lower: Values
    upper: Values

    def _title(self) -> str:
        return "The relative margin, with its own interval"

    def _rows(self) -> list[Row]:
        ends = f"{significant(self.lower)} to {significant(self.upper)}"
        return [Row("Estimate", significant(self.estimate)), Row("Interval", ends)]


def delta_interval(x: Floats, n: Floats, alpha: Floats) -> tuple[Floats, Floats, Floats]:
    """Appendix D's estimate and bounds, for x > 0. Its half-width simplifies to z^2 / 2x."""
    z = critical_value(alpha)
    estimate = z * np.sqrt((n - x) / (n * x))
    half_width = z * z / (2 * x)
    return estimate, np.maximum(estimate - half_width, 0), estimate + half_width


def require_events(args: Batch) -> None:
    if (i := first_where(args["x"] == 0)) is not None:
        raise ValueError(
            f"x must be at least 1, but got 0{args.where(i)}: a relative margin is undefined "
            "with no events. interval(0, n, side='upper') gives an upper bound on p instead."
        )


@takes_alpha
def rel_moe_interval(x: ArrayLike, n: ArrayLike, *, alpha: ArrayLike = 0.05) -> MarginInterval:
    """A delta-method interval for the Wald interval's relative margin (Appendix D).

    Parameters
    ----------
    x : array_like
        The number of events, from 1 to n.
    n : array_like
        The number of trials.
    alpha : array_like, default: 0.05
        One minus the confidence level of both the Wald interval and this one.

    Returns
    -------
    MarginInterval
        The observed relative margin and its bounds, with the arguments' shape and labels.

    Raises
    ------
    ValueError
        If an argument is outside its range, or x is 0.

    See Also
    --------
    expected_rel_moe_interval : An interval for any method's expected relative margin.
    interval : A confidence interval for a proportion.

    References
    ----------
    McGrath and Burke (2024), Appendix D.

    Examples
    --------
    >>> margin = rc.rel_moe_interval(8, 21720)
    >>> round(margin.lower, 3), round(margin.upper, 3)
    (0.453, 0.933)
    """
    args = Batch(x=x, n=n, alpha=alpha)
    require_events(args)
    return MarginInterval(*map(args.result, delta_interval(args["x"], args["n"], args["alpha"])))
