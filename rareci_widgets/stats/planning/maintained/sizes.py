"""Sample sizes that meet both criteria at once: the paper's Tables 10 and 11."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ....inputs.checks import choice, number
from ....inputs.levels import takes_alpha
from ....numerics.arrays import LARGEST_WHOLE, flat
from ....numerics.runs import Runs, TooCostlyError, overlap, start_of_last
from ....wording.results import Result, Row, extra
from ...intervals.methods import (
    PAPER_METHODS,
    Method,
    MethodLike,
    MethodsLike,
    find_method,
    find_methods,
)
from ...performance.exact import width_of
from ..formula import wald_size
from .horizons import coverage_horizon, margin_horizon
from .own import Search
from .scans import coverage_runs, margin_runs

# A scan's cost follows the expected events that it spans. This many are scanned at a time.
_EVENTS_PER_SCAN = 4096


@dataclass(frozen=True)
class MaintainedSampleSize(Result):
    """The sample size from which a method keeps to its tolerances.

    Attributes
    ----------
    n : int
        The sample size from which the method meets both tolerances. It misses one at ``n - 1``.
    proven : bool
        Whether the tolerances are proved to hold for every larger n. If not, they are known to hold
        only up to `checked_to`.
    checked_to : int
        The largest n that the scan reached.
    sizes_tried : int or None
        For your own function, the number of sizes at which the tolerances were checked. Nothing is
        known of the sizes between them. It is None for a built-in method, whose scan omits no n.

    See Also
    --------
    maintained_sample_size : The number of trials from which both criteria stay met.
    """

    n: int
    proven: bool
    checked_to: int
    sizes_tried: int | None = extra()

    def _fields(self) -> dict[str, Any]:
        return {name: value for name, value in super()._fields().items() if value is not None}

    def _scope(self) -> str:
        if self.sizes_tried is not None:
            tried = f"{self.sizes_tried:,} sizes up to {self.checked_to:,}"
            return f"checked at {tried}, not proven for any other"
        checked = f"checked to {self.checked_to:,}, not proven beyond"
        return "proven for every larger n" if self.proven else checked

    def _title(self) -> str:
        return "The sample size from which both tolerances are kept"

    def _rows(self) -> list[Row]:
        return [Row("Trials", f"{self.n:,}, {self._scope()}")]


class _Goal:
    """One method's tolerances, with the outcomes swapped if need be so that p <= 1/2."""

    def __init__(self, method: Method, p: float, alpha: float, tol: float, rel_moe: float) -> None:
        self.method, self.p = (method, p) if p <= 0.5 else (method.swap_outcomes(), 1 - p)
        self.alpha, self.tol, self.moe = alpha, tol, rel_moe * p
        self.provable = method.name in PAPER_METHODS
        if self.provable:
            self.most_events = 100_000
        elif method.smooth:
            self.most_events = 20_000
        else:
            self.most_events = 2_500
        self.request = f"p={p:g}, alpha={alpha:g}, coverage_tol={tol:g} and rel_moe={rel_moe:g}"
        self.margin_horizon = margin_horizon(self.p, alpha, self.moe)
        while self.margin_horizon <= LARGEST_WHOLE and self.too_wide(self.margin_horizon):
            self.margin_horizon *= 2  # Only a method outside the proof can come here.
        if self.margin_horizon > LARGEST_WHOLE:
            raise ValueError(
                f"The search for {self.request} would pass 9e15 trials, the most that can be "
                "counted exactly. Use a larger rel_moe."
            )

    def too_wide(self, n: float) -> bool:
        return bool(width_of(self.method, *flat(n, self.p, self.alpha))[0] > 2 * self.moe)

    def coverage_runs(self, low: float, high: float) -> Runs:
        return coverage_runs(self.method, self.p, self.alpha, self.tol, low, high)

    def margin_runs(self, low: float) -> Runs:
        """The n from `low` on that meet the margin. Clears `provable` if a proof is too slow."""
        task = self.method, self.p, self.alpha, self.moe, low, self.margin_horizon
        coupled = self.method.name == "clopper-pearson"
        # The coupled rule needs more blocks the tighter the margin is.
        if coupled and self.moe < 0.04 * self.p:
            coupled = False
            self.provable = False
        try:
            runs = margin_runs(*task, coupled)
        except TooCostlyError:
            raise ValueError(
                f"With {self.request}, the expected margin of {self.method.name!r} stays too "
                "close to its goal over too many n to search. Change rel_moe a little."
            ) from None
        return overlap([runs, np.array([[self.margin_horizon, LARGEST_WHOLE]])])


def _check(
    p: float, alpha: float, coverage_tol: float, rel_moe: float
) -> tuple[float, float, float, float]:
    return (
        number("p", p),
        number("alpha", alpha),
        number("coverage_tol", coverage_tol),
        number("rel_moe", rel_moe),
    )


@takes_alpha
def first_sample_size(
    p: float,
    *,
    methods: MethodsLike = PAPER_METHODS,
    require: str = "all",
    alpha: float = 0.05,
    coverage_tol: float = 0.01,
    rel_moe: float = 0.5,
) -> int:
    """The first n at which coverage and expected margin are both within tolerance (Table 10).

    Coverage is a sawtooth, so a larger n may fail again: see `maintained_sample_size`.

    Parameters
    ----------
    p : float
        The anticipated proportion.
    methods : str, callable, iterable or dict, optional
        The methods to judge, as names or as your own functions; by default the paper's four.
    require : {"all", "any"}, default: "all"
        Whether all of the methods must pass (the paper's n_B), or any one of them (its n_A).
    alpha : float, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.
    coverage_tol : float, default: 0.01
        How far coverage may be from 1 - alpha, on either side.
    rel_moe : float, default: 0.5
        The largest expected relative margin.

    Returns
    -------
    int
        The number of trials.

    Raises
    ------
    ValueError
        If an argument is outside its range, or the search would be too long.

    See Also
    --------
    maintained_sample_size : The number of trials from which both criteria stay met.
    sample_size : The number of trials for a margin, by formula.

    Notes
    -----
    If a method is your own function, the tolerances are met at this n and missed at n - 1. Smaller
    sizes are checked on both sides of each jump in coverage that is found, and at points between
    the jumps, so one that passes could be overlooked.

    References
    ----------
    McGrath and Burke (2024), Table 10.

    Examples
    --------
    >>> rc.first_sample_size(0.1, require="any"), rc.first_sample_size(0.1)
    (139, 155)
    """
    require = choice("require", require, ("all", "any"))
    chosen, values = find_methods(methods), _check(p, alpha, coverage_tol, rel_moe)
    needed = len(chosen) if require == "all" else 1
    if any(method.function is not None for method in chosen):
        return Search(chosen, needed, *values).first()
    goals = [_Goal(method, *values) for method in chosen]
    narrow = [goal.margin_runs(1) for goal in goals]
    events = 8
    budget = min(2 * _EVENTS_PER_SCAN, *(goal.most_events for goal in goals))
    for low, end in overlap(narrow, needed):
        while low <= end and budget > 0:
            high = min(low + np.ceil(events / goals[0].p), end)
            passing = [
                overlap([goal.coverage_runs(low, high), runs], 2)
                for goal, runs in zip(goals, narrow, strict=True)
            ]
            found = overlap(passing, needed)
            if len(found):
                return int(found[0, 0])
            low = high + 1
            budget -= events
            events *= 2
    raise ValueError(
        f"No n up to {low - 1:,.0f} meets {goals[0].request} for {require} of the methods, and "
        "searching further would take too long. Use a larger coverage_tol."
    )


@takes_alpha
def maintained_sample_size(
    p: float,
    *,
    method: MethodLike = "wilson",
    alpha: float = 0.05,
    coverage_tol: float = 0.01,
    rel_moe: float = 0.5,
) -> MaintainedSampleSize:
    """The n from which coverage and expected margin stay within tolerance (Table 11).

    Every n is accounted for up to a horizon. For the paper's four methods, a bound covers every n
    beyond it, unless the tolerances are so tight that the scan would take too long. The result's
    `proven` says which.

    For your own function nothing is proved, and not every n is tried. The tolerances are checked on
    both sides of each jump in coverage that is found, and between the jumps, up to about four times
    the answer or to `checked_to`, whichever is less. Beyond that a spread of sizes is checked.

    Parameters
    ----------
    p : float
        The anticipated proportion.
    method : str or callable, default: "wilson"
        The interval method: one of `METHODS`, an alias of one, or your own function
        ``f(x, n, alpha)`` that returns ``lower, upper``.
    alpha : float, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.
    coverage_tol : float, default: 0.01
        How far coverage may be from 1 - alpha, on either side.
    rel_moe : float, default: 0.5
        The largest expected relative margin.

    Returns
    -------
    MaintainedSampleSize
        The sample size, and how far it is known to hold.

    Raises
    ------
    ValueError
        If an argument is outside its range, or the search would be too long.

    See Also
    --------
    first_sample_size : The first number of trials at which both criteria are met.
    assured_sample_size : The number of trials that meets a margin with a high chance.
    sample_size : The number of trials for a margin, by formula.

    References
    ----------
    McGrath and Burke (2024), Table 11.

    Examples
    --------
    >>> size = rc.maintained_sample_size(1e-6)
    >>> size.n, size.proven
    (28530977, True)
    """
    chosen, values = find_method(method), _check(p, alpha, coverage_tol, rel_moe)
    if chosen.function is not None:
        search = Search([chosen], 1, *values)
        size, last = search.maintained()
        return MaintainedSampleSize(size, False, last, search.tried)
    goal = _Goal(chosen, *values)
    # Nothing below an n that misses the margin can be the answer.
    low = float(np.floor(0.9 * wald_size(*flat(goal.p, goal.moe, goal.alpha))[0]))
    low = low + 1 if low >= 1 and goal.too_wide(low) else 1.0
    horizon_method = goal.method.name if goal.provable else "clopper-pearson"
    horizon = coverage_horizon(horizon_method, goal.p, goal.alpha, goal.tol)
    wanted = horizon if goal.provable else max(horizon, goal.margin_horizon)
    top = min(wanted, low + np.ceil(goal.most_events / goal.p), LARGEST_WHOLE)

    covered = top + 1  # Walk down from the top until some n fails.
    while covered > low:
        start = max(covered - np.ceil(_EVENTS_PER_SCAN / goal.p), low)
        covered = start_of_last(goal.coverage_runs(start, covered - 1), covered - 1)
        if covered > start:
            break
    if top < horizon and covered > (low + top) / 2:
        raise ValueError(
            f"With {goal.request}, the coverage of {goal.method.name!r} is still outside its "
            f"tolerance at n = {covered - 1:,.0f}, near the end of what can be scanned. "
            "Use a larger coverage_tol."
        )
    covered = max(covered, low)
    n = max(covered, start_of_last(goal.margin_runs(covered), LARGEST_WHOLE))
    checked_to = max(top, goal.margin_horizon) if top >= horizon else top
    proven = goal.provable and top >= horizon
    return MaintainedSampleSize(int(n), bool(proven), int(max(checked_to, n)))
