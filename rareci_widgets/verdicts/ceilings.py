"""A plan to show that p is below a limit."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..inputs.arguments import Batch, Values
from ..inputs.checks import RULES, show, snap_to_whole
from ..inputs.levels import takes_alpha
from ..numerics.arrays import LARGEST_WHOLE, Floats, first_where
from ..stats.planning.ceilings import (
    MOST_ALLOWED,
    allowance_for,
    pass_chance,
    require_ceiling_alpha,
    trials_for,
)
from ..wording.findings import Finding
from ..wording.numbers import count_text
from ..wording.results import Verdict, extra
from ..wording.units import Unit, unit_for

_RULES = {"limit": RULES["p"], "p": RULES["coverage"], "lot_size": RULES["n"], "n": RULES["size"]}


def _lots(args: Batch) -> Floats:
    """The size of each lot, or infinity where none was given."""
    return args["lot_size"] if "lot_size" in args else np.full(math.prod(args.shape), np.inf)


@dataclass(frozen=True)
class CeilingPlan(Verdict):
    """Run `n` trials, and pass if there are no more than `allowed` events. Print it for a summary.

    Attributes
    ----------
    n : int or array_like
        The number of trials.
    allowed : int or array_like
        The most events with which the test is passed.
    limit : float or array_like
        The value that a pass shows p to be below.
    alpha : float or array_like
        The greatest chance of passing when p is at the limit.
    lot_size : int, array_like or None
        The size of the lot, or None if the trials are not drawn from a finite lot.
    p : float, array_like or None
        The anticipated proportion, if one was given.
    per : int or None
        The unit in which rates are printed, or None to choose one that is easy to read.

    See Also
    --------
    ceiling_plan : The number of trials that shows p to be below a limit.
    """

    n: Values
    allowed: Values
    limit: Values
    alpha: Values
    lot_size: Values = None
    p: Values = extra()
    per: int | None = extra()

    def chance(self, p: ArrayLike) -> Values:
        """The chance of passing the test, if the true proportion is `p`.

        Parameters
        ----------
        p : array_like
            The true proportion, from 0 to 1. In a finite lot it is rounded to a whole number of
            events.

        Returns
        -------
        float or array_like
            The chance of passing. For array arguments, the result has their shape and labels.

        Raises
        ------
        ValueError
            If an argument is outside its range.
        """
        lot = {} if self.lot_size is None else {"lot_size": self.lot_size}
        args = Batch(_RULES, n=self.n, allowed=self.allowed, p=p, **lot)
        return args.result(pass_chance(args["allowed"], args["n"], args["p"], _lots(args)))

    def _title(self) -> str:
        return "A test that p is below a limit"

    def _reported_p(self) -> float:
        """The p at which the chance of passing is reported: the user's, or half the limit."""
        return self.limit / 2 if self.p is None else self.p

    def _unit(self) -> Unit:
        return unit_for(self.per, [self.limit, self._reported_p()])

    def _findings(self) -> list[Finding]:
        p = self._reported_p()
        test = {"n": self.n, "allowed": self.allowed, "lot_size": self.lot_size}
        passing = "pass_chance_at_half" if self.p is None else "pass_chance"
        found = [
            Finding("run_in_lot" if self.lot_size else "run", **test),
            Finding("pass_shows", alpha=self.alpha, limit=self.limit),
            Finding(passing, p=p, chance=self.chance(p)),
        ]
        if self.lot_size:
            events = float(snap_to_whole(np.array(p * self.lot_size)))
            if not events.is_integer():
                found.append(Finding("lot_rounded", whole=math.floor(events + 0.5), events=events))
        return found

    def _footnote(self) -> list[Finding]:
        return [Finding("fix_the_lots_plan" if self.lot_size else "fix_the_plan")]

    def _fields(self) -> dict[str, Any]:
        return super()._fields() | {"chance": None if self.p is None else self.chance(self.p)}


def _allowance(args: Batch, lot: Floats) -> Floats:
    limit, p = args["limit"], args["p"]
    if (i := first_where(p >= limit)) is not None:
        raise ValueError(
            f"p must be below the limit, but got p = {show(p[i])} with limit = {show(limit[i])}"
            f"{args.where(i)}. No test passes such a product often."
        )
    allowed = allowance_for(limit, p, args["power"], args["alpha"], lot)
    if (i := first_where(allowed > MOST_ALLOWED)) is not None:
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

    Parameters
    ----------
    limit : array_like
        The value that p must be shown to be below.
    allowed : array_like, optional
        The most events with which the test is passed, up to 100,000. By default, none.
    p : array_like, optional
        The anticipated proportion. Give this in place of `allowed`, to get the smallest allowance
        with which the test has the required `power`.
    power : array_like, optional
        The required chance of passing at `p`. By default, 0.8.
    lot_size : array_like, optional
        The size of a finite lot, from which the trials are drawn without replacement. The claim is
        then about that lot alone.
    alpha : array_like, default: 0.05
        One minus the confidence level of the one-sided upper bound.

    Returns
    -------
    CeilingPlan
        The number of trials and the events allowed. Print it for a summary.

    Raises
    ------
    ValueError
        If an argument is outside its range, or no plan can do what is asked.

    See Also
    --------
    exposure_for_ceiling : The exposure that shows a rate to be below a limit.
    assess : The review of one study, with a verdict.
    sample_size : The number of trials for a margin, by formula.

    References
    ----------
    It inverts the one-sided bound of Clopper and Pearson (1934), as cited by McGrath and Burke
    (2024).

    Examples
    --------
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
    if (i := first_where(n > np.minimum(lot, LARGEST_WHOLE))) is not None:
        most = "9e15 trials" if lot_size is None else f"the whole lot of {show(lot[i])}"
        raise ValueError(
            f"With {count_text(events[i], 'event')} allowed, even {most} cannot show that p is "
            f"below {show(args['limit'][i])}{args.where(i)}. Allow fewer."
        )
    size = None if lot_size is None else args.result(lot.astype(np.int64))
    fields = n.astype(np.int64), events.astype(np.int64), args["limit"], args["alpha"]
    believed = None if p is None else args.result(args["p"])
    return replace(CeilingPlan(*map(args.result, fields)), lot_size=size, p=believed)
