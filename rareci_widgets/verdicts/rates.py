"""One rate, in words. The rate explorer has a copy."""

import math

from ..stats.intervals.proportion import Interval
from ..stats.intervals.rates import rate_interval, rate_method
from ..stats.planning.exposures import exposure_for_margin
from .standings import margin_standing
from .text import amount, beside, counted, level_text
from .units import unit_for

ASSUMPTION = "This assumes that events come independently, at one steady rate."


def exposure_needed(
    events: float, now: float, rate: float, lower: float, upper: float
) -> tuple[str, str]:
    """The exposure that brings so many events at this rate, and its range across the interval."""
    most = f"to {amount(events / lower)}" if lower else "or more"
    return amount(events / rate, above=now), f"{amount(events / upper)} {most}"


def _on_margin(ci: Interval, exposure: float, method: str, alpha: float, goal: float) -> str:
    margin = f"the margin is {beside(ci.rel_moe, goal)} of the estimate"
    if margin_standing(ci.rel_moe, goal).rank == 0:
        return f"Precise enough: {margin}, within the goal of {100 * goal:g}%."
    events = exposure_for_margin(1, rel_moe=goal, method=method, alpha=alpha)
    size, ends = exposure_needed(events, exposure, ci.estimate, *ci)
    return (
        f"Not precise enough: {margin}, above the goal of {100 * goal:g}%. At this rate the "
        f"goal takes {counted(events, 'event')} in all, or an exposure of about {size} "
        f"({ends} across the interval)."
    )


def describe_rate(
    x: float, exposure: float, method: str, alpha: float, goal: float, side: str, per: int | None
) -> str:
    ci = rate_interval(x, exposure, method=method, side=side, alpha=alpha, fractional=bool(x % 1))
    unit = unit_for(per, [ci.estimate, ci.lower, ci.upper], exposure=True)
    bounds = f"interval {unit.span(*ci)}"
    if side != "two-sided":
        bounds = f"{side} bound {unit.rate(getattr(ci, side))}"
    level = level_text(alpha)
    text = f"The rate is {unit.rate(ci.estimate)} ({level} {rate_method(method).label} {bounds})."
    if x == 0:
        ceiling = unit.rate(-math.log(alpha) / exposure)
        return f"No events were seen. The exact one-sided {level} ceiling is {ceiling}. {text}"
    if side != "two-sided":
        return text
    return f"{text} {_on_margin(ci, exposure, method, alpha, goal)}"
