"""Numbers as a reader would want to see them."""

import math
from collections.abc import Callable
from typing import Any

# A half rounds up, as it does in the page, even if a double falls a hair short of it.
_NUDGE = 1 + 4e-15


def significant(value: float, digits: int = 3) -> str:
    """A number to so many digits, written out in full: 0.000368, or 1,240."""
    if value == 0:
        return "0"
    value *= _NUDGE if digits < 12 else 1
    exponent = int(f"{value:.{digits - 1}e}".partition("e")[2])
    return f"{value:,.{max(digits - 1 - exponent, 0)}f}"


def roughly(count: float, above: float = 0) -> str:
    """A count to two digits. One that exceeds `above` is never rounded down to it."""
    step = 10 ** max(math.floor(math.log10(max(count, 1))) - 1, 0)
    rounded = max(round(count / step * _NUDGE), math.floor(above / step) + 1) * step
    for size, word in ((1e12, "trillion"), (1e9, "billion"), (1e6, "million")):
        if rounded >= size:
            return f"{rounded / size:,.12g} {word}"
    return f"{rounded:,}"


def amount(size: float, above: float = 0) -> str:
    """The same for an exposure, which need not be whole."""
    if size >= 100:
        return roughly(size, above)
    step = 10.0 ** (math.floor(math.log10(size)) - 1)
    return significant(
        max(round(size / step * _NUDGE), math.floor(above / step + 1e-9) + 1) * step, 2
    )


def margin_text(rel_moe: float, goal: float = math.nan) -> str:
    """A relative margin: two decimals, as in the paper, unless that would hide it or a miss."""
    if rel_moe < 0.01:
        return significant(rel_moe, 2)
    hidden = (float(f"{rel_moe:.{d}f}") <= goal < rel_moe for d in (2, 3, 4))
    return f"{rel_moe:,.{2 + sum(hidden)}f}"


def beside(value: float, goal: float) -> str:
    """A share in per cent, with enough digits to tell it from its goal."""
    sides = (d for d in (2, 3, 4) if (float(f"{value:.{d}g}") - goal) * (value - goal) > 0)
    digits = next(sides, 5)
    return f"{significant(100 * value, digits)}%"


def level_text(alpha: float) -> str:
    """The confidence level: 95%, or 99.9999%."""
    return f"{100 * (1 - alpha):.12g}%"


def coverage_text(coverage: float, alpha: float) -> str:
    """A coverage, with as many decimals as its confidence level calls for."""
    return f"{coverage:.{max(1, -1 - math.floor(math.log10(alpha)))}%}"


def coverage_span(least: float, most: float, alpha: float) -> str:
    ends = dict.fromkeys(coverage_text(end, alpha) for end in (least, most))
    return " to ".join(ends)


def chance_text(chance: float) -> str:
    """A chance that is never rounded to a certainty."""
    if 0 < chance < 0.001 or 0.999 < chance < 1:
        return "under 0.1%" if chance < 0.5 else "over 99.9%"
    return f"{chance:.1%}"


def range_of(write: Callable[[float], str], least: float, most: float) -> str:
    return f"{write(least)} to {write(most)}" if math.isfinite(most) else f"{write(least)} or more"


def counted(count: float, noun: str) -> str:
    """A count and its noun: 1 event, 21,720 trials."""
    return f"{count:,.{14 if count % 1 else 16}g} {noun}{'' if count == 1 else 's'}"


def total(value: float) -> str:
    """A sum, without the decimals that its parts' roundings leave."""
    return f"{value:,.0f}" if value >= 1e5 else f"{value:,.6g}"


def shown_lower(lower: Any, upper: Any) -> Any:
    """A fraction of an effective event has a bound with dozens of zeros, which is shown as 0."""
    return lower * (lower > 1e-5 * upper)
