"""Searches for where a test turns true, many at once."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Bools, Floats, Indices, flat, spread


def first_true(
    test: Callable[[Floats, Indices], Bools], guess: Floats, low: ArrayLike, high: ArrayLike
) -> Floats:
    """For each element, the first whole number in low..high that passes, or high + 1.

    `test(values, rows)` must fail up to some number and pass from there on. The search
    gallops out from `guess`, so its cost follows the guess's error and not the range.
    """
    guess, low, high = flat(guess, low, high)
    fails, passes = low - 1, high + 1
    probe = np.clip(np.rint(guess), low, high)
    rows = np.flatnonzero(low <= high)
    step = 1.0
    while rows.size:
        at = probe[rows]
        passed = test(at, rows)
        passes[rows[passed]] = at[passed]
        fails[rows[~passed]] = at[~passed]
        gap = passes[rows] - fails[rows]
        probe[rows] = at + np.where(passed, -1, 1) * np.minimum(step, gap // 2)
        rows = rows[gap > 1]
        step *= 2
    return passes


def earliest_true(test: Callable[[Floats, Indices], Bools], start: Floats, found: Floats) -> Floats:
    """`found`, or the first whole number from `start` that passes, for a test that wobbles."""
    earlier, row = spread(start, found - start)
    passing, earliest = test(earlier, row), found.copy()
    np.minimum.at(earliest, row[passing], earlier[passing])
    return earliest


def first_crossing(
    gap: Callable[[Floats, Indices], Floats], a: Floats, b: Floats, low: ArrayLike, high: ArrayLike
) -> Floats:
    """The first whole number in low..high at which `gap` is at least 0, or high + 1.

    Secant steps from a and b find the place, so a smooth `gap` costs the same at any scale.
    """
    a, b, low, high = flat(a, b, low, high)
    a, b = np.clip(np.rint(a), low, high), np.clip(np.rint(b), low, high)
    rows = np.flatnonzero((low <= high) & (np.abs(a - b) > 2))
    before = gap(a[rows], rows)
    for _ in range(8):
        if not rows.size:
            break
        now = gap(b[rows], rows)
        with np.errstate(divide="ignore", invalid="ignore"):
            step = np.nan_to_num(now * (b[rows] - a[rows]) / (now - before), posinf=0, neginf=0)
        a[rows] = b[rows]
        b[rows] = np.clip(np.rint(b[rows] - step), low[rows], high[rows])
        moving = np.abs(a[rows] - b[rows]) > 2
        rows, before = rows[moving], now[moving]
    return first_true(lambda values, rows: gap(values, rows) >= 0, b, low, high)


def bisected(test: Callable[[Floats], Bools], low: ArrayLike, high: ArrayLike, size: int) -> Floats:
    """For each of `size` elements, the real number in low..high from which `test` passes."""
    fails, passes = np.full(size, low, float), np.full(size, high, float)
    for _ in range(62):
        middle = (fails + passes) / 2
        passed = test(middle)
        fails, passes = np.where(passed, fails, middle), np.where(passed, middle, passes)
    return passes
