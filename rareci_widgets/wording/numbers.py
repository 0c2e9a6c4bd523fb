"""Numbers as a reader would want to see them."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

# A half rounds up, as it does in the page, even if a double falls just short of it.
_NUDGE = 1 + 4e-15


def significant(value: float, digits: int = 3) -> str:
    """A number to so many digits, written out in full: 0.000368, or 1,240."""
    if value == 0:
        return "0"
    if digits < 12:
        value *= _NUDGE
    exponent = int(f"{value:.{digits - 1}e}".partition("e")[2])
    return f"{value:,.{max(digits - 1 - exponent, 0)}f}"


def roughly(count: float, above: float = 0) -> str:
    """A count to two digits. One that exceeds `above` is never rounded down to it."""
    step = 10 ** max(math.floor(math.log10(max(count, 1))) - 1, 0)
    nearest = round(count / step * _NUDGE)
    first_above = math.floor(above / step) + 1
    rounded = max(nearest, first_above) * step
    for size, word in ((1e12, "trillion"), (1e9, "billion"), (1e6, "million")):
        if rounded >= size:
            return f"{rounded / size:,.12g} {word}"
    return f"{rounded:,}"


def amount(size: float, above: float = 0) -> str:
    """An exposure, which need not be whole, to two digits. It is never rounded down to `above`."""
    if size >= 100:
        return roughly(size, above)
    step = 10.0 ** (math.floor(math.log10(size)) - 1)
    nearest = round(size / step * _NUDGE)
    first_above = math.floor(above / step + 1e-9) + 1
    return significant(max(nearest, first_above) * step, 2)


def margin_text(rel_moe: float, goal: float = math.nan) -> str:
    """A relative margin to two decimals, as in the paper.

    It gets more if it would otherwise be written as 0, or seem to meet a goal that it misses.
    """
    if rel_moe < 0.01:
        return significant(rel_moe, 2)
    hides_a_miss = [d for d in (2, 3, 4) if float(f"{rel_moe:.{d}f}") <= goal < rel_moe]
    decimals = 2 + len(hides_a_miss)
    return f"{rel_moe:,.{decimals}f}"


def percent_beside_goal(value: float, goal: float) -> str:
    """A share in per cent, with enough digits to tell it from its goal."""
    digits = 2
    while digits < 5:
        rounded = float(f"{value:.{digits}g}")
        on_the_same_side = (rounded - goal) * (value - goal) > 0
        if on_the_same_side:
            break
        digits += 1
    return f"{significant(100 * value, digits)}%"


def level_text(alpha: float) -> str:
    """The confidence level: 95%, or 99.9999%."""
    return f"{100 * (1 - alpha):.12g}%"


def coverage_text(coverage: float, alpha: float) -> str:
    """A coverage, with as many decimals as its confidence level calls for."""
    decimals = max(1, -1 - math.floor(math.log10(alpha)))
    return f"{coverage:.{decimals}%}"


def coverage_span(least: float, most: float, alpha: float) -> str:
    """A range of coverage, or one figure if both ends round to it."""
    low, high = coverage_text(least, alpha), coverage_text(most, alpha)
    return low if low == high else f"{low} to {high}"


def chance_text(chance: float) -> str:
    """A chance that is never rounded to a certainty."""
    if 0 < chance < 0.001 or 0.999 < chance < 1:
        return "under 0.1%" if chance < 0.5 else "over 99.9%"
    return f"{chance:.1%}"


def range_of(write: Callable[[float], str], least: float, most: float) -> str:
    return f"{write(least)} to {write(most)}" if math.isfinite(most) else f"{write(least)} or more"


def in_full(value: float) -> str:
    """A number with thousands separators, and all its digits but those of rounding error."""
    digits = 14 if value % 1 else 16
    return f"{value:,.{digits}g}"


def count_text(count: float, noun: str) -> str:
    """A count and its noun: 1 event, 21,720 trials."""
    ending = "" if count == 1 else "s"
    return f"{in_full(count)} {noun}{ending}"


def total(value: float) -> str:
    """A sum, without the decimals that its parts' roundings leave."""
    return f"{value:,.0f}" if value >= 1e5 else f"{value:,.6g}"


def shown_lower(lower: Any, upper: Any) -> Any:
    """A lower bound, or an array of them, with 0 for any that is negligible beside the upper.

    Less than one effective event gives a lower bound with dozens of leading zeros.
    """
    shown = np.where(lower <= 1e-5 * upper, 0.0, lower)
    return shown if shown.ndim else shown.item()
