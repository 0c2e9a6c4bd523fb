"""A plan to show that p is below a limit."""

import math
import textwrap
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..inputs.arguments import Batch, Values
from ..inputs.checks import RULES, show
from ..inputs.levels import takes_alpha
from ..numerics.arrays import LARGEST_WHOLE, Floats
from ..stats.planning.ceilings import (
    MOST_ALLOWED,
    allowance_for,
    pass_chance,
    require_ceiling_alpha,
    trials_for,
)
from .text import chance_text, counted, level_text, odds
from .units import unit_for

_RULES = {"limit": RULES["p"], "p": RULES["coverage"], "lot_size": RULES["n"], "n": RULES["size"]}


def _lots(args: Batch) -> Floats:
    return args["lot_size"] if "lot_size" in args else np.full(math.prod(args.shape), np.inf)


@dataclass(frozen=True)
class CeilingPlan:
    """Run `n` trials, and pass if there are no more than `allowed` events. Print it for a summary.

    Attributes:
        n: The number of trials.
        allowed: The most events with which the test is passed.
        limit: What a pass shows p to be below.
        alpha: The most often that a product at the limit passes.
        lot_size: The size of the lot, or None if it is endless.
    """

    n: Values
    allowed: Values
    limit: Values
    alpha: Values
    lot_size: Values = None

    def chance(self, p: ArrayLike) -> Values:
        """The chance of passing if the truth is p. In a lot, p is rounded to whole events."""
        lot = {} if self.lot_size is None else {"lot_size": self.lot_size}
        args = Batch(_RULES, n=self.n, allowed=self.allowed, p=p, **lot)
        return args.result(pass_chance(args["allowed"], args["n"], args["p"], _lots(args)))

    def __str__(self) -> str:
        return repr(self) if np.ndim(self.n) else textwrap.fill(describe_ceiling(self), 79)


def describe_ceiling(plan: CeilingPlan, p: float | None = None, per: int | None = None) -> str:
    """One plan in words, with its chance of passing at p, or else at half the limit."""
    truth = plan.limit / 2 if p is None else p
    unit = unit_for(per, [plan.limit, truth])
    lot = f", drawn at random from the lot of {plan.lot_size:,}" if plan.lot_size else ""
    result = f"at most {counted(plan.allowed, 'event')}" if plan.allowed else "no events"
    return (
        f"Run {counted(plan.n, 'trial')}{lot}, and pass with {result}. A pass shows with "
        f"{level_text(plan.alpha)} confidence that p is below {unit.rate(plan.limit)}"
        f"{odds(plan.limit)}. If p is {unit.rate(truth)}{', half the limit' * (p is None)}, the "
        f"chance of passing is {chance_text(plan.chance(truth))}."
    )


def _allowance(args: Batch, lot: Floats) -> Floats:
    limit, p = args["limit"], args["p"]
    for i in np.flatnonzero(p >= limit)[:1]:
        raise ValueError(
            f"p must be below the limit, but got p = {show(p[i])} with limit = {show(limit[i])}"
            f"{args.where(i)}. No test passes such a product often."
        )
    allowed = allowance_for(limit, p, args["power"], args["alpha"], lot)
    for i in np.flatnonzero(allowed > MOST_ALLOWED)[:1]:
        raise ValueError(
            f"p = {show(p[i])} is too near the limit of {show(limit[i])}{args.where(i)}: no plan "
            f"that allows up to {MOST_ALLOWED:,} events has a power of {show(args['power'][i])}."
        )
    return allowed


@takes_alpha
def ceiling_plan(
    limit: ArrayLike,
    *,
    allowed: ArrayLike | None = None,
    p: ArrayLike | None = None,
    power: ArrayLike | None = None,
    lot_size: ArrayLike | None = None,
    alpha: ArrayLike = 0.05,
) -> CeilingPlan:
    """The fewest trials that show p to be below a limit, if few enough of them are events.

    Args:
        limit: What p must be shown to be below.
        allowed: The most events with which the test is passed, up to 100,000. By default, none.
        p: What p is believed to be. Give this in place of `allowed`, to get the least allowance
            with which such a product passes often enough.
        power: How often it should pass. By default, 0.8.
        lot_size: The size of a finite lot, from which the trials are drawn without replacement.
            The claim is then about that lot alone.
        alpha: One minus the confidence level.

    Example:
        >>> plan = rc.ceiling_plan(0.001)
        >>> plan.n, round(plan.chance(0.0005), 2)
        (2995, 0.22)
        >>> plan = rc.ceiling_plan(0.001, p=0.0005, power=0.8)
        >>> plan.n, plan.allowed
        (19439, 12)
    """
    if p is None and power is not None:
        raise ValueError("power needs p, the proportion at which the test should have it.")
    if p is not None and allowed is not None:
        raise ValueError("Give allowed, or p to have the allowance chosen, but not both.")
    given = {"allowed": 0 if allowed is None else allowed}
    if p is not None:
        given = {"p": p, "power": 0.8 if power is None else power}
    if lot_size is not None:
        given["lot_size"] = lot_size
    args = Batch(_RULES, limit=limit, alpha=alpha, **given)
    require_ceiling_alpha(args["alpha"])
    lot = _lots(args)
    events = args["allowed"] if p is None else _allowance(args, lot)
    n = trials_for(events, args["limit"], args["alpha"], lot)
    for i in np.flatnonzero(n > np.minimum(lot, LARGEST_WHOLE))[:1]:
        most = "9e15 trials" if lot_size is None else f"the whole lot of {show(lot[i])}"
        raise ValueError(
            f"With {counted(events[i], 'event')} allowed, even {most} cannot show that p is below "
            f"{show(args['limit'][i])}{args.where(i)}. Allow fewer."
        )
    size = None if lot_size is None else args.result(lot.astype(np.int64))
    fields = n.astype(np.int64), events.astype(np.int64), args["limit"], args["alpha"]
    return replace(CeilingPlan(*map(args.result, fields)), lot_size=size)
