"""A plan that needs no guess of p: sample until a set number of events."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..inputs.arguments import Batch, Values
from ..inputs.checks import RULES, show
from ..inputs.levels import takes_alpha
from ..numerics.arrays import LARGEST_WHOLE, first_where
from ..numerics.tails import at_least
from ..stats.intervals.methods import Method, MethodLike, find_method
from ..stats.planning.ceilings import trials_for
from ..stats.planning.stopping import OWN_SIZES, events_for, stopped_coverage
from ..wording.findings import Finding
from ..wording.numbers import count_text
from ..wording.results import Verdict, extra
from ..wording.units import Unit, unit_for

_RULES = {"events": RULES["size"], "cap": RULES["size"], "chance": RULES["power"]}


@dataclass(frozen=True)
class StoppingPlan(Verdict):
    """Sample until there have been `events` events. Print it for a summary.

    Attributes
    ----------
    events : int or array_like
        The smallest count that meets the margin, however many trials it takes.
    rel_moe : float or array_like
        The goal for the relative margin.
    method : str
        The method of the interval to report at the end.
    alpha : float or array_like
        One minus the confidence level of that interval.
    p : float or None
        The proportion at which the printed summary states the plan's cost. Only the command and the
        explorer set it.
    sure : float
        The chance of finishing for which the printed summary gives the number of trials.
    cap : float or None
        The number of trials for which the printed summary gives the chance of finishing, if any.
    per : int or None
        The unit in which rates are printed, or None to choose one that is easy to read.

    See Also
    --------
    stopping_plan : A plan that stops at a set number of events.
    """

    events: Values
    rel_moe: Values
    method: str
    alpha: Values
    # The command and the explorer set these, to have the plan's cost shown with it.
    p: float | None = extra()
    sure: float = extra(0.9)
    cap: float | None = extra()
    per: int | None = extra()
    _own: Method | None = extra()

    @property
    def _method(self) -> Method:
        return self._own or find_method(self.method)

    def _check_arguments(self, **arguments: ArrayLike) -> Batch:
        """Check the arguments, and refuse a p at which the study could pass 9e15 trials."""
        args = Batch(_RULES, events=self.events, **arguments)
        events = args["events"]
        longest = (events + 8 * np.sqrt(events) + 40) / args["p"]
        if (i := first_where(longest > LARGEST_WHOLE)) is not None:
            raise ValueError(
                f"At p = {show(args['p'][i])}{args.where(i)}, {count_text(events[i], 'event')} "
                "could take more than 9e15 trials, the most that can be counted exactly."
            )
        return args

    def coverage(self, p: ArrayLike) -> Values:
        """The exact chance that the final interval holds p, allowing for how the study stops.

        Parameters
        ----------
        p : array_like
            The true proportion, from 1e-12 to 1 - 1e-12.

        Returns
        -------
        float or array_like
            The coverage probability. For array arguments, the result has their shape and labels.

        Raises
        ------
        ValueError
            If `p` is outside its range, or the study could take more than 9e15 trials.
        """
        args = self._check_arguments(p=p, alpha=self.alpha)
        method = self._method
        return args.result(stopped_coverage(method, args["events"], args["p"], args["alpha"]))

    def trials(self, p: ArrayLike, chance: ArrayLike = 0.5) -> Values:
        """The fewest trials within which the study finishes with this chance.

        Parameters
        ----------
        p : array_like
            The true proportion, from 1e-12 to 1 - 1e-12.
        chance : array_like, default: 0.5
            The chance of having finished. One half gives the median.

        Returns
        -------
        int or array_like
            The number of trials. For array arguments, the result has their shape and labels.

        Raises
        ------
        ValueError
            If an argument is outside its range, or the study could take more than 9e15 trials.
        """
        args = self._check_arguments(p=p, chance=chance)
        no_lot = np.full(len(args["p"]), np.inf)
        n = trials_for(args["events"] - 1, args["p"], 1 - args["chance"], no_lot)
        return args.result(n.astype(np.int64))

    def chance(self, p: ArrayLike, cap: ArrayLike) -> Values:
        """The chance of finishing within `cap` trials.

        Parameters
        ----------
        p : array_like
            The true proportion, from 1e-12 to 1 - 1e-12.
        cap : array_like
            The most trials that can be run.

        Returns
        -------
        float or array_like
            The chance of finishing. For array arguments, the result has their shape and labels.

        Raises
        ------
        ValueError
            If an argument is outside its range.
        """
        args = Batch(_RULES, events=self.events, p=p, cap=cap)
        return args.result(at_least(args["events"], args["cap"], args["p"]))

    def _title(self) -> str:
        return "A study that stops at a set count"

    def _unit(self) -> Unit:
        return unit_for(self.per, self.p or 0)

    def _findings(self) -> list[Finding]:
        p, cap, alpha, label = self.p, self.cap, self.alpha, self._method.label
        rule = {"events": self.events, "alpha": alpha, "method": label, "goal": self.rel_moe}
        if self._own:
            found = [Finding("stop_at_unproven", sizes=OWN_SIZES, **rule)]
        else:
            found = [Finding("stop_at", **rule)]
        if p is not None:
            # `trials` comes first, since it checks p.
            cost = {"trials": self.trials(p, self.sure), "mean": round(self.events / p)}
            cost |= {"sure": self.sure, "coverage": self.coverage(p), "alpha": alpha}
            found.append(Finding("stop_cost", p=p, **cost))
        if p is not None and cap is not None:
            found.append(Finding("stop_within_cap", cap=cap, chance=self.chance(p, cap)))
        return found

    def _footnote(self) -> list[Finding]:
        return [Finding("assumption")]

    def _fields(self) -> dict[str, Any]:
        fields = super()._fields()
        p = self.p
        cap = self.cap
        fields["chance"] = fields.pop("sure")
        return fields | {
            "coverage": None if p is None else self.coverage(p),
            "trials": None if p is None else self.trials(p, self.sure),
            "chance_within_cap": None if p is None or cap is None else self.chance(p, cap),
        }


@takes_alpha
def stopping_plan(
    rel_moe: ArrayLike, *, method: MethodLike = "wilson", alpha: ArrayLike = 0.05
) -> StoppingPlan:
    """The number of events at which to stop, so as to meet a relative margin whatever p is.

    Parameters
    ----------
    rel_moe : array_like
        The goal for the relative margin of error: half the interval's width, over the estimate.
    method : str or callable, default: "wilson"
        The interval method: one of `METHODS`, an alias of one, or your own function
        ``f(x, n, alpha)`` that returns ``lower, upper``.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.

    Returns
    -------
    StoppingPlan
        The count at which to stop, with methods for the plan's cost and coverage.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    assured_sample_size : The number of trials that meets a margin with a high chance.
    sample_size : The number of trials for a margin, by formula.

    Notes
    -----
    For your own function, the margin is checked at 64 numbers of trials up to 1e12, and is not
    proved for any other. One event fewer misses the goal at one of them. The plan's `coverage`
    tries up to 8,192 of the numbers of trials at which the study could stop, and locates each
    change between them. It is exact unless the function changes and changes back between two.

    References
    ----------
    McGrath and Burke (2024), whose relative margin is here met by fixing the events and not the
    trials.

    Examples
    --------
    >>> plan = rc.stopping_plan(0.5)
    >>> plan.events, round(plan.coverage(1e-4), 3), plan.trials(1e-4, 0.9)
    (17, 0.943, 224513)
    """
    chosen = find_method(method)
    args = Batch(rel_moe=rel_moe, alpha=alpha)
    events = events_for(chosen, args["rel_moe"], args["alpha"]).astype(np.int64)
    goal, level = args.result(args["rel_moe"]), args.result(args["alpha"])
    return StoppingPlan(args.result(events), goal, chosen.name, level, _own=chosen.if_own())
