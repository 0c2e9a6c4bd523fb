"""Appendix D: an interval for the Wald interval's own relative margin."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...inputs.arguments import Batch, Values
from ...inputs.levels import takes_alpha
from ...numerics.arrays import Floats
from ...numerics.tails import critical_value


@dataclass(frozen=True)
class MarginInterval:
    """A confidence interval for a relative margin of error.

    Attributes:
        estimate: The relative margin at the observed counts.
        lower: The lower bound, or 0 where the formula goes below 0.
        upper: The upper bound.
    """

    estimate: Values
    lower: Values
    upper: Values


def delta_interval(x: Floats, n: Floats, alpha: Floats) -> tuple[Floats, Floats, Floats]:
    """Appendix D, for x > 0. Its half-width simplifies to z^2 / 2x."""
    z = critical_value(alpha)
    estimate, half = z * np.sqrt((n - x) / (n * x)), z * z / (2 * x)
    return estimate, np.maximum(estimate - half, 0), estimate + half


def require_events(args: Batch) -> None:
    for i in np.flatnonzero(args["x"] == 0)[:1]:
        raise ValueError(
            f"x must be at least 1, but got 0{args.where(i)}: a relative margin is undefined "
            "with no events. interval(0, n, side='upper') gives an upper bound on p instead."
        )


@takes_alpha
def rel_moe_interval(x: ArrayLike, n: ArrayLike, *, alpha: ArrayLike = 0.05) -> MarginInterval:
    """A delta-method interval for the Wald interval's relative margin (Appendix D).

    Args:
        x: The number of events, from 1 to n.
        n: The number of trials.
        alpha: The level of both the Wald interval and this one.

    Example:
        >>> margin = rc.rel_moe_interval(8, 21720)
        >>> round(margin.lower, 3), round(margin.upper, 3)
        (0.453, 0.933)
    """
    args = Batch(x=x, n=n, alpha=alpha)
    require_events(args)
    return MarginInterval(*map(args.result, delta_interval(args["x"], args["n"], args["alpha"])))
