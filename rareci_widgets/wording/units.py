"""The one notation in which a group of rates is written. frontend/ui/units.ts matches it."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..inputs.checks import number
from .numbers import roughly, significant

_NAMES = {10**6: "million", 10**9: "billion", 10**12: "trillion"}


@dataclass(frozen=True)
class Unit:
    """Rates per so many trials: 1 is a plain proportion, and 100 is per cent."""

    per: int
    # Ratios and rates over an exposure are not shares: never per cent, and 1 is no boundary.
    share: bool = True

    @property
    def percent(self) -> bool:
        return self.per == 100 and self.share

    @property
    def name(self) -> str:
        """For a heading or an axis: "%", "per 100,000", or nothing."""
        if self.percent:
            return "%"
        if self.per == 1:
            return ""
        return f"per {_NAMES.get(self.per, f'{self.per:,}')}"

    def heading(self, text: str) -> str:
        return f"{text} ({self.name})" if self.name else text

    def figure(self, rate: float, digits: int = 3) -> str:
        """The number alone, to stand under a heading that names the unit."""
        if math.isinf(rate):
            return "infinity" if rate > 0 else "minus infinity"
        if rate in (0, 1):
            return f"{rate * self.per:,.0f}"
        # Near 1 the digits that matter are those of 1 - rate.
        if 0.9 < rate < 1 and self.share:
            digits = min(digits - 2 - math.floor(math.log10(1 - rate)), 15)
        return significant(rate * self.per, digits)

    def figures(self, lower: float, upper: float, sign: str = "") -> str:
        """Two bounds, with enough digits to tell them apart."""
        relative_gap = (upper - lower) / max(abs(upper), 1e-300)
        near_one = 0.9 < lower < upper <= 1 and self.share
        close = 0 < relative_gap < 1 and not near_one
        digits = max(3, 1 - math.floor(math.log10(relative_gap))) if close else 3
        return f"{self.figure(lower, digits)}{sign} to {self.figure(upper, digits)}"

    def rate(self, rate: float) -> str:
        """A rate with its unit."""
        return self._with_unit(self.figure(rate)) if math.isfinite(rate) else self.figure(rate)

    def rate_as_given(self, rate: float) -> str:
        """A rate that the user gave, with up to six of their digits and its unit."""
        mantissa = f"{rate * self.per:.5e}".partition("e")[0]
        digits = len(mantissa.rstrip("0").replace(".", ""))
        if 0.9 < rate < 1 and self.share:
            return self._with_unit(f"{rate * self.per:,.13g}")
        return self._with_unit(self.figure(rate, max(digits, 3)))

    def odds(self, rate: float) -> str:
        """Text to follow a proportion below 5%, such as " (1 in 2,700)". Otherwise it is empty."""
        return f" (1 in {roughly(1 / rate)})" if self.share and 0 < rate < 0.05 else ""

    def bounds(self, lower: float, upper: float, side: str, verb: str = "") -> str:
        """An interval or one bound in words, such as "upper bound 0.003", with an optional verb."""
        if side == "two-sided":
            return f"interval{verb} {self.span(lower, upper)}"
        return f"{side} bound{verb} {self.rate(upper if side == 'upper' else lower)}"

    def span(self, lower: float, upper: float) -> str:
        """Two bounds with their unit, such as "1.2% to 3.4%"."""
        sign = "%" if self.percent and math.isfinite(lower) else ""
        return self._with_unit(self.figures(lower, upper, sign))

    def confidence(self, lower: float, upper: float, side: str) -> str:
        """An interval or one bound for a report, such as "one-sided upper bound 0.003"."""
        text = self.bounds(lower, upper, side)
        return f"confidence {text}" if side == "two-sided" else f"one-sided {text}"

    def _digits_beside(self, rate: float, other: float) -> int:
        """How many digits a rate needs, so that it is not rounded to another."""
        size = 1 - rate if self.share and rate > 0.9 else rate
        relative_gap = abs(rate - other) / size if size else 1
        return max(3, 1 - math.floor(math.log10(relative_gap))) if relative_gap > 1e-12 else 3

    def rate_beside(self, rate: float, other: float) -> str:
        """A rate with its unit, and with enough digits to tell it from `other`."""
        return self._with_unit(self.figure(rate, self._digits_beside(rate, other)))

    def bounds_beside(self, lower: float, upper: float, side: str, other: float) -> str:
        """An interval or one bound in words, with enough digits to tell it from `other`."""
        if side == "two-sided":
            return (
                f"interval is {self.rate_beside(lower, other)} to {self.rate_beside(upper, other)}"
            )
        return f"{side} bound is {self.rate_beside(upper if side == 'upper' else lower, other)}"

    def _with_unit(self, text: str) -> str:
        return f"{text}%" if self.percent else f"{text} {self.name}".rstrip()


def check_per(per: object) -> int | None:
    return None if per is None else int(number("per", per))


def unit_for(per: int | None, rates: ArrayLike, share: bool = True) -> Unit:
    """The unit asked for. Failing that, plain proportions, unless one would start 0.0000."""
    sizes = np.abs(np.asarray(rates, float))
    sizes = sizes[(sizes > 0) & np.isfinite(sizes)]
    if per or not sizes.size or sizes.min() >= 1e-4:
        return Unit(per or 1, share)
    typical = np.sort(sizes)[sizes.size // 2]
    for candidate in (10**5, 10**6, 10**9):
        if typical * candidate >= 1:
            return Unit(candidate, share)
    return Unit(10**12, share)
