"""Numbers as a reader would want to see them."""

import math


def significant(value: float, digits: int = 3) -> str:
    """A proportion to so many digits: 0.000368, or 1.06e-6 when it is very small."""
    if value in (0, 1):
        return f"{value:.0f}"
    if 0.9 < value < 1:  # Near 1 the digits that matter are those of 1 - value.
        return f"{value:.{min(digits - 2 - math.floor(math.log10(1 - value)), 15)}f}"
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    if int(exponent) < -4:
        return f"{mantissa}e{int(exponent)}"
    return f"{value:,.{max(digits - 1 - int(exponent), 0)}f}"


def bounds_text(lower: float, upper: float) -> str:
    """Two bounds, with enough digits to tell them apart."""
    apart = (upper - lower) / max(abs(upper), 1e-300)
    digits = 3 if lower > 0.9 or apart <= 0 else max(3, 1 - math.floor(math.log10(apart)))
    return f"{significant(lower, digits)} to {significant(upper, digits)}"


def margin_text(rel_moe: float) -> str:
    """A relative margin: two decimals, as in the paper, unless that would hide it."""
    return f"{rel_moe:,.2f}" if rel_moe >= 0.01 else significant(rel_moe, 2)


def beside(value: float, goal: float) -> str:
    """A share in per cent, with enough digits to tell it from its goal."""
    digits = next((d for d in (2, 3, 4) if float(f"{value:.{d}g}") != goal), 5)
    return f"{significant(100 * value, digits)}%"


def level_text(alpha: float) -> str:
    """The confidence level: 95%, or 99.9999%."""
    return f"{100 * (1 - alpha):.12g}%"


def coverage_text(coverage: float, alpha: float) -> str:
    """A coverage, with as many decimals as its confidence level calls for."""
    return f"{coverage:.{max(1, -1 - math.floor(math.log10(alpha)))}%}"


def one_in(p: float) -> str:
    """A rare proportion as odds that can be said aloud: 1 in 2,700."""
    return f"1 in {float(f'{1 / p:.2g}'):,.0f}"


def counted(count: float, noun: str) -> str:
    """A count and its noun: 1 event, 21,720 trials."""
    return f"{count:,.14g} {noun}{'' if count == 1 else 's'}"
