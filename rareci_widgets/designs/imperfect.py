"""Events that are found by a test that can be wrong.

With q the chance of a positive, f that of a false one and s the sensitivity, p = (q - f) / (s - f).
So p is above t just when q - (1 - t) f - t s is above 0, and the melded bounds invert that.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
from scipy.special import ndtri

from ..inputs.checks import RULES, number, show
from ..inputs.errors import Argument, InputError
from ..numerics.arrays import Bools, Floats, Indices, first_where, flat, in_slices
from ..numerics.betas import Beta, chance_positive
from ..numerics.search import root
from ..numerics.tails import between
from ..stats.intervals.methods import Method
from ..wording.findings import Finding
from .base import Design

Accuracy: TypeAlias = float | tuple[int, int]


def _checked(name: str, value: Any) -> Accuracy:
    if not isinstance(value, tuple | list):
        return number(name, value, RULES["coverage"])
    wanted = " must be a fraction, or (right, tried) with right at most tried"
    if len(value) != 2:
        raise InputError(Argument(name), f"{wanted}, but got {show(value)}.")
    right, tried = (int(number(name, v, RULES[rule])) for v, rule in zip(value, "xn", strict=True))
    if right > tried:
        raise InputError(Argument(name), f"{wanted}, but got {show(value)}.")
    return right, tried


def _share(accuracy: Accuracy) -> float:
    return accuracy[0] / accuracy[1] if isinstance(accuracy, tuple) else accuracy


def _limits(x: Any, n: Any, upper: Bools) -> Beta:
    """The variable behind Clopper-Pearson's upper limits, or its lower ones."""
    return Beta(x + 1.0 * upper, n - x + 1.0 * ~upper)


@dataclass(frozen=True, kw_only=True)
class ImperfectTest(Design):
    """Positives from a test that misses some events, and reports some that are not there.

    Here p is the true rate, and x the number of positives. The estimate is Rogan and Gladen's. The
    interval melds the three counts' Clopper-Pearson limits, and is cut to 0 to 1.

    Its `coverage` is exact for known fractions. With validation counts it sums over x alone: it
    takes those counts as they were, and the true accuracy to be what they estimate.

    Args:
        sensitivity: The chance that a true event is found. It is a known fraction, or
            `(right, tried)` from a validation study.
        specificity: The chance that any other trial is cleared, likewise.

    Raises:
        ValueError: If an argument is outside its range, or the test is no better than chance.

    References:
        Rogan and Gladen (1978), as cited by the R package epiR.
        Fay, Proschan and Brittain (2015), as cited by the R package exact2x2.

    Example:
        >>> test = rc.ImperfectTest(sensitivity=(103, 122), specificity=(399, 401))
        >>> lower, upper = test.interval(50, 3330)
        >>> lower, round(upper, 4)
        (0.0, 0.0206)
    """

    sensitivity: Accuracy
    specificity: Accuracy
    _label = "corrected"

    def __post_init__(self) -> None:
        for name in ("sensitivity", "specificity"):
            object.__setattr__(self, name, _checked(name, getattr(self, name)))
        if not self._found - self._false > 1e-12:
            raise ValueError(
                "This test is no better than chance, so its positives say nothing of p. "
                f"Sensitivity and specificity must add up to more than 1, but got "
                f"{self._found:.6g} and {1 - self._false:.6g}."
            )

    @property
    def _found(self) -> float:
        return _share(self.sensitivity)

    @property
    def _false(self) -> float:
        return 1 - _share(self.specificity)

    def _seen(self, p: Floats) -> Floats:
        return self._false + p * (self._found - self._false)

    def _estimate(self, seen: Floats) -> Floats:
        return np.clip((seen - self._false) / (self._found - self._false), 0, 1)

    def _variables(self, x: Floats, n: Floats, upper: Bools) -> list[Beta | Floats]:
        """For q, f and s: a variable, or the number itself if it is known. n may be infinite."""
        q: Beta | Floats = _limits(x, n, upper) if np.isfinite(n).all() else x
        f: Beta | Floats = np.full(len(x), self._false)
        s: Beta | Floats = np.full(len(x), self._found)
        if isinstance(self.specificity, tuple):
            f = _limits(self.specificity[1] - self.specificity[0], self.specificity[1], ~upper)
        if isinstance(self.sensitivity, tuple):
            s = _limits(*self.sensitivity, ~upper)
        return [q, f, s]

    def _beyond(self, t: Floats, x: Floats, n: Floats, alpha: Floats, upper: Bools) -> Floats:
        """The chance that p's variable for a bound lies further out than t."""
        sign = np.where(upper, 1.0, -1.0)
        pairs = list(
            zip((sign, sign * (t - 1), -sign * t), self._variables(x, n, upper), strict=True)
        )
        shift = sum((w * v for w, v in pairs if not isinstance(v, Beta)), np.zeros(len(t)))
        return chance_positive([(w, v) for w, v in pairs if isinstance(v, Beta)], shift, alpha)

    def _at_quantiles(self, x: Floats, n: Floats, upper: Bools, tail: Floats, out: bool) -> Floats:
        """p, with each variable at the quantile that moves the bound outward, or else inward."""

        def at(variable: Beta | Floats, high: Bools) -> Floats:
            if not isinstance(variable, Beta):
                return variable
            return np.where(high, variable.quantile(tail, upper=True), variable.quantile(tail))

        high = upper == out
        q, f, s = map(at, self._variables(x, n, upper), (high, ~high, ~high))
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(s > f, np.clip((q - f) / (s - f), 0, 1), high)

    def _bound(self, x: Floats, n: Floats, alpha: Floats, side: Floats) -> Floats:
        upper = side > 0
        if not any(isinstance(each, tuple) for each in (self.sensitivity, self.specificity)):
            return self._at_quantiles(x, n, upper, alpha / 2, out=True)

        def gap(t: Floats, i: Indices) -> Floats:
            chance = self._beyond(t, x[i], n[i], alpha[i], upper[i])
            return ndtri(np.clip(chance, 1e-300, 1 - 1e-16)) - ndtri(alpha[i] / 2)

        # All three pass their inner fifths more than half the time. Any passes its far quantile
        # less than alpha / 2 of the time. So the bound lies between, unless it is cut at 0 or 1.
        inner = self._at_quantiles(x, n, upper, np.full(len(x), 0.2), out=False)
        outer = self._at_quantiles(x, n, upper, alpha / 6, out=True)
        cut = np.flatnonzero((inner % 1 == 0) & (inner != outer))
        cut = cut[gap(inner[cut], cut) <= 0]
        outer[cut] = inner[cut]
        return root(gap, inner, outer)

    def _bounds(self, x: Floats, n: Floats, alpha: Floats) -> Floats:
        both = *(np.tile(each, 2) for each in (x, n, alpha)), np.repeat([0.0, 1.0], len(x))
        return in_slices(self._bound, 64, *both).reshape(2, -1)

    def _holds(self, x: Floats, n: Floats, p: Floats, alpha: Floats, end: int) -> Bools:
        return self._beyond(p, x, n, alpha, np.full(len(x), bool(end))) >= alpha / 2

    def _coverage(self, n: float, p: float, alpha: float, method: Method | None) -> float:
        return between(*self._run(n, p, alpha, method), *flat(n, self._seen(np.array(p)))).item()

    def _floor(self, p: Floats, alpha: Floats) -> Floats:
        """The relative margin that is left with endlessly many trials."""
        lower, upper = self._bounds(self._seen(p), np.full(len(p), np.inf), alpha)
        return (upper - lower) / (2 * p)

    def _out_of_reach(self, p: Floats, goal: Floats, alpha: Floats) -> Finding | None:
        floors = self._floor(p, alpha)
        if (i := first_where(floors >= goal)) is None:
            return None
        # Which validation matters more: the floor that would be left if it were perfect.
        perfect = {
            "positives": replace(self, sensitivity=self._found),
            "negatives": replace(self, specificity=1 - self._false),
        }
        left = {name: test._floor(p[[i]], alpha[[i]]).item() for name, test in perfect.items()}
        known = (
            "positives and negatives"
            if min(left.values()) >= goal[i]
            else min(left, key=left.__getitem__)
        )
        return Finding("validation_floor", p=p[i], floor=floors[i], goal=goal[i], known=known)

    def _described(self) -> Finding:
        return Finding("for_test", sensitivity=self.sensitivity, specificity=self.specificity)

    def _cautions(self, x: float, n: float, alpha: float) -> Iterator[Finding]:
        count, size, level = flat(x, n, alpha)

        def holds(p: float, end: int) -> bool:
            return self._holds(count, size, np.array([p]), level, end).item()

        if (x < n * self._false and not holds(0, 1)) or (x > n * self._found and not holds(1, 0)):
            yield Finding("test_contradicted")
            return
        if x and holds(0, 0):
            yield Finding("could_all_be_false")
        validated = all(isinstance(each, tuple) for each in (self.sensitivity, self.specificity))
        yield Finding("test_validated" if validated else "test_known")
