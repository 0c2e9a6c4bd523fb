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
from ..numerics.sums import window
from ..numerics.tails import between
from ..stats.intervals.methods import Method
from ..wording.findings import Finding
from .base import Design

Accuracy: TypeAlias = float | tuple[int, int]


def _check_accuracy(name: str, value: Any) -> Accuracy:
    if not isinstance(value, tuple | list):
        return number(name, value, RULES["coverage"])
    wanted = " must be a fraction, or (right, tried) with right at most tried"
    if len(value) != 2:
        raise InputError(Argument(name), f"{wanted}, but got {show(value)}.")
    right = int(number(name, value[0], RULES["x"]))
    tried = int(number(name, value[1], RULES["n"]))
    if right > tried:
        raise InputError(Argument(name), f"{wanted}, but got {show(value)}.")
    return right, tried


def _share(accuracy: Accuracy) -> float:
    return accuracy[0] / accuracy[1] if isinstance(accuracy, tuple) else accuracy


def _limit_variable(x: Any, n: Any, upper: Bools) -> Beta:
    """The variable whose quantiles are Clopper-Pearson's limits: upper ones where `upper`."""
    return Beta(x + np.where(upper, 1.0, 0.0), n - x + np.where(upper, 0.0, 1.0))


@dataclass(frozen=True, kw_only=True)
class ImperfectTest(Design):
    """Positives from a test that misses some events, and reports some that are not there.

    Here p is the true rate, and x the number of positives. The estimate is Rogan and Gladen's. The
    interval melds the three counts' Clopper-Pearson limits, and is clipped to [0, 1]. For the upper
    bound, x is taken to be at least the number of false positives that are expected. Otherwise a
    chance shortage of false positives would give a tighter bound than a perfect test could.

    Parameters
    ----------
    sensitivity : float or tuple of int
        The chance that a true event is found: a known fraction, or ``(right, tried)`` from a
        validation study.
    specificity : float or tuple of int
        The chance that a trial without an event tests negative: a known fraction, or
        ``(right, tried)`` from a validation study.

    Raises
    ------
    ValueError
        If an argument is outside its range, or the test is no better than chance.

    See Also
    --------
    Clusters : Trials that come in clusters.
    Looks : Interim analyses.

    Notes
    -----
    The `coverage` is exact for known fractions. With validation counts it sums over x alone: it
    takes those counts as they were, and the true accuracy to be what they estimate.

    References
    ----------
    Rogan and Gladen (1978), as cited by the R package epiR.

    Fay, Proschan and Brittain (2015), as cited by the R package exact2x2.

    Examples
    --------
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
            object.__setattr__(self, name, _check_accuracy(name, getattr(self, name)))
        if not self._true_positive_rate - self._false_positive_rate > 1e-12:
            raise ValueError(
                "This test is no better than chance, so its positives say nothing of p. "
                f"Sensitivity and specificity must add up to more than 1, but got "
                f"{self._true_positive_rate:.6g} and {1 - self._false_positive_rate:.6g}."
            )

    @property
    def _true_positive_rate(self) -> float:
        return _share(self.sensitivity)

    @property
    def _false_positive_rate(self) -> float:
        return 1 - _share(self.specificity)

    def _observed_chance(self, p: Floats) -> Floats:
        return self._false_positive_rate + p * (
            self._true_positive_rate - self._false_positive_rate
        )

    def _estimate(self, seen: Floats) -> Floats:
        return np.clip(
            (seen - self._false_positive_rate)
            / (self._true_positive_rate - self._false_positive_rate),
            0,
            1,
        )

    def _count_for_upper_bound(self, x: Floats, n: Floats) -> Floats:
        """The positives, or the expected false positives if those are more."""
        if not np.isfinite(n).all():  # Then x is the chance of a positive, which is at least f.
            return x
        return np.maximum(x, n * self._false_positive_rate)

    def _variables(self, x: Floats, n: Floats, upper: Bools) -> list[Beta | Floats]:
        """The module's q, f and s: each a beta variable, or a number if it is known.

        If n is infinite, q is known, and x is its value.
        """
        q: Beta | Floats = _limit_variable(x, n, upper) if np.isfinite(n).all() else x
        f: Beta | Floats = np.full(len(x), self._false_positive_rate)
        s: Beta | Floats = np.full(len(x), self._true_positive_rate)
        if isinstance(self.specificity, tuple):
            right, tried = self.specificity
            f = _limit_variable(tried - right, tried, ~upper)
        if isinstance(self.sensitivity, tuple):
            s = _limit_variable(*self.sensitivity, ~upper)
        return [q, f, s]

    def _chance_beyond(
        self, t: Floats, x: Floats, n: Floats, alpha: Floats, upper: Bools
    ) -> Floats:
        """The chance that (q - f) / (s - f) is above t where `upper`, and below t elsewhere."""
        sign = np.where(upper, 1.0, -1.0)
        weights = sign, sign * (t - 1), -sign * t
        terms, shift = [], np.zeros(len(t))
        for weight, variable in zip(weights, self._variables(x, n, upper), strict=True):
            if isinstance(variable, Beta):
                terms.append((weight, variable))
            else:
                shift = shift + weight * variable
        return chance_positive(terms, shift, alpha)

    def _at_quantiles(
        self, x: Floats, n: Floats, upper: Bools, tail: Floats, outward: bool
    ) -> Floats:
        """The value of p with q, f and s each at a quantile that moves it outward, or inward."""

        def at(variable: Beta | Floats, high: Bools) -> Floats:
            if not isinstance(variable, Beta):
                return variable
            return np.where(high, variable.quantile(tail, upper=True), variable.quantile(tail))

        high = upper if outward else ~upper
        q, f, s = map(at, self._variables(x, n, upper), (high, ~high, ~high))
        with np.errstate(divide="ignore", invalid="ignore"):
            p = np.clip((q - f) / (s - f), 0, 1)
        # A test that is no better than chance says nothing, so p goes to the end of its range.
        return np.where(s > f, p, np.where(high, 1.0, 0.0))

    def _bound(self, x: Floats, n: Floats, alpha: Floats, side: Floats) -> Floats:
        """The upper bound where `side` is positive, and the lower bound elsewhere."""
        upper = side > 0
        if not any(isinstance(each, tuple) for each in (self.sensitivity, self.specificity)):
            return self._at_quantiles(x, n, upper, alpha / 2, outward=True)

        def gap(t: Floats, i: Indices) -> Floats:
            chance = self._chance_beyond(t, x[i], n[i], alpha[i], upper[i])
            return ndtri(np.clip(chance, 1e-300, 1 - 1e-16)) - ndtri(alpha[i] / 2)

        # The chance that all three variables lie outward of `inner` is 0.8 cubed, which is over a
        # half. The chance that any lies outward of `outer` is under alpha / 2. So the bound is
        # between the two, unless it is clipped to 0 or 1.
        inner = self._at_quantiles(x, n, upper, np.full(len(x), 0.2), outward=False)
        outer = self._at_quantiles(x, n, upper, alpha / 6, outward=True)
        at_an_end = (inner == 0) | (inner == 1)
        cut = np.flatnonzero(at_an_end & (inner != outer))
        cut = cut[gap(inner[cut], cut) <= 0]
        outer[cut] = inner[cut]
        return root(gap, inner, outer)

    def _bounds(self, x: Floats, n: Floats, alpha: Floats) -> Floats:
        counts = np.concatenate([x, self._count_for_upper_bound(x, n)])
        n_twice, alpha_twice = np.tile(n, 2), np.tile(alpha, 2)
        sides = np.repeat([-1.0, 1.0], len(x))
        return in_slices(self._bound, 64, counts, n_twice, alpha_twice, sides).reshape(2, -1)

    def _bound_holds(self, x: Floats, n: Floats, p: Floats, alpha: Floats, side: str) -> Bools:
        upper = np.full(len(x), side == "upper")
        count = self._count_for_upper_bound(x, n) if side == "upper" else x
        return self._chance_beyond(p, count, n, alpha, upper) >= alpha / 2

    def _coverage(self, n: float, p: float, alpha: float, method: Method | None) -> float:
        size, seen = flat(n, self._observed_chance(np.array(p)))
        first, last = self._covering_runs(n, p, alpha, method, window(size, seen))
        return min(between(*flat(first, last, size, seen)).sum().item(), 1.0)

    def _least_rel_moe(self, p: Floats, alpha: Floats) -> Floats:
        """The relative margin that is left as the number of trials goes to infinity."""
        lower, upper = self._bounds(self._observed_chance(p), np.full(len(p), np.inf), alpha)
        return (upper - lower) / (2 * p)

    def _why_unattainable(self, p: Floats, goal: Floats, alpha: Floats) -> Finding | None:
        floors = self._least_rel_moe(p, alpha)
        if (i := first_where(floors >= goal)) is None:
            return None
        # Which validation matters more: the floor that would be left if it were perfect.
        perfect = {
            "positives": replace(self, sensitivity=self._true_positive_rate),
            "negatives": replace(self, specificity=1 - self._false_positive_rate),
        }
        left = {
            name: test._least_rel_moe(p[[i]], alpha[[i]]).item() for name, test in perfect.items()
        }
        known = min(left, key=lambda name: left[name])
        if left[known] >= goal[i]:
            known = "positives and negatives"
        return Finding("validation_floor", p=p[i], floor=floors[i], goal=goal[i], known=known)

    def _description(self) -> Finding:
        return Finding("for_test", sensitivity=self.sensitivity, specificity=self.specificity)

    def _is_contradicted(self, x: float, n: float, alpha: float) -> bool:
        too_few = x < n * self._false_positive_rate
        too_many = x > n * self._true_positive_rate
        if not (too_few or too_many):
            return False
        nearest_p = 0.0 if too_few else 1.0
        p, count, size, level = flat(nearest_p, x, n, alpha)
        chance = self._chance_beyond(p, count, size, level, np.array([too_few]))
        return chance.item() < alpha / 2

    def _cautions(self, x: float, n: float, alpha: float, side: str) -> Iterator[Finding]:
        count, size, zero, level = flat(x, n, 0, alpha)
        # One minus the specificity is rounded, which must not make an equal count look smaller.
        if side != "lower" and x < n * self._false_positive_rate * (1 - 1e-9):
            yield Finding("fewer_than_false")
        elif x and self._bound_holds(count, size, zero, level, "lower").item():
            yield Finding("could_all_be_false")
        validated = all(isinstance(each, tuple) for each in (self.sensitivity, self.specificity))
        yield Finding("test_validated" if validated else "test_known")
