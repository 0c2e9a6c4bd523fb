"""A plan that needs no guess of p: sample until a set number of events."""

import textwrap
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..inputs.arguments import Batch, Values
from ..inputs.checks import RULES, show
from ..inputs.levels import takes_alpha
from ..numerics.arrays import LARGEST_WHOLE
from ..numerics.tails import at_least
from ..stats.intervals.methods import METHODS, find_method
from ..stats.planning.ceilings import trials_for
from ..stats.planning.stopping import events_for, stopped_coverage
from .text import counted, level_text

_RULES = {"events": RULES["size"], "cap": RULES["size"], "chance": RULES["power"]}


@dataclass(frozen=True)
class StoppingPlan:
    """Sample until there have been `events` events. Print it for a summary.

    Attributes:
        events: The least count that meets the margin, however many trials it takes.
        rel_moe: The goal for the relative margin.
        method: The interval to report at the end.
        alpha: One minus its confidence level.
    """

    events: Values
    rel_moe: Values
    method: str
    alpha: Values

    def _with(self, **arguments: ArrayLike) -> Batch:
        args = Batch(_RULES, events=self.events, **arguments)
        events = args["events"]
        longest = (events + 8 * np.sqrt(events) + 40) / args["p"]
        for i in np.flatnonzero(longest > LARGEST_WHOLE)[:1]:
            raise ValueError(
                f"At p = {show(args['p'][i])}{args.where(i)}, {counted(events[i], 'event')} could "
                "take more than 9e15 trials, the most that can be counted exactly."
            )
        return args

    def coverage(self, p: ArrayLike) -> Values:
        """The exact chance that the final interval holds p, allowing for how the study stops."""
        args = self._with(p=p, alpha=self.alpha)
        method = METHODS[self.method]
        return args.result(stopped_coverage(method, args["events"], args["p"], args["alpha"]))

    def trials(self, p: ArrayLike, chance: ArrayLike = 0.5) -> Values:
        """The fewest trials within which the study finishes with this chance."""
        args = self._with(p=p, chance=chance)
        endless = np.full(len(args["p"]), np.inf)
        n = trials_for(args["events"] - 1, args["p"], 1 - args["chance"], endless)
        return args.result(n.astype(np.int64))

    def chance(self, p: ArrayLike, cap: ArrayLike) -> Values:
        """The chance of finishing within `cap` trials."""
        args = Batch(_RULES, events=self.events, p=p, cap=cap)
        return args.result(at_least(args["events"], args["cap"], args["p"]))

    def __str__(self) -> str:
        if np.ndim(self.events):
            return repr(self)
        return textwrap.fill(
            f"Stop at {counted(self.events, 'event')}. Whatever p is, the {level_text(self.alpha)} "
            f"{METHODS[self.method].label} interval then has a margin within "
            f"{100 * self.rel_moe:g}% of the estimate.",
            79,
        )


@takes_alpha
def stopping_plan(
    rel_moe: ArrayLike, *, method: str = "wilson", alpha: ArrayLike = 0.05
) -> StoppingPlan:
    """The number of events at which to stop, so as to meet a relative margin whatever p is.

    Args:
        rel_moe: The goal for the margin, as a share of the estimate.
        method: One of `METHODS`, or an alias of one.
        alpha: One minus the confidence level.

    Example:
        >>> plan = rc.stopping_plan(0.5)
        >>> plan.events, round(plan.coverage(1e-4), 3), plan.trials(1e-4, 0.9)
        (17, 0.943, 224513)
    """
    chosen, args = find_method(method), Batch(rel_moe=rel_moe, alpha=alpha)
    events = events_for(chosen, args["rel_moe"], args["alpha"]).astype(np.int64)
    goal, level = args.result(args["rel_moe"]), args.result(args["alpha"])
    return StoppingPlan(args.result(events), goal, chosen.name, level)
