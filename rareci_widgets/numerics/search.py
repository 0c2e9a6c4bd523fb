"""Searches for where a test turns true, many at once."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Bools, Floats, Indices, flat, join_ranges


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


def narrow_range(
    test: Callable[[Floats, Indices], Bools], guess: Floats, low: Floats, high: Floats, radius: int
) -> tuple[Floats, Floats]:
    """Narrow low..high for `first_true`, by testing every number within `radius` of a guess.

    A call costs as much for a few numbers as for one, and a good guess leaves nothing to search.
    """
    first = np.clip(np.rint(guess) - radius, low, np.maximum(high, low))
    values, rows = join_ranges(first, np.minimum(2 * radius + 1, high - first + 1))
    passed = test(values, rows)
    low, high = low.copy(), high.copy()
    np.minimum.at(high, rows[passed], values[passed] - 1)
    below = ~passed & (values <= high[rows])
    np.maximum.at(low, rows[below], values[below] + 1)
    return low, high


def earliest_true(test: Callable[[Floats, Indices], Bools], start: Floats, found: Floats) -> Floats:
    """The first whole number in start..found that passes a test that is not monotone.

    `found` is known to pass. Every number before it is tried.
    """
    earlier, row = join_ranges(start, found - start)
    passing = test(earlier, row)
    earliest = found.copy()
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
    before = gap(a[rows], rows) if rows.size else a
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


def bisect_threshold(
    test: Callable[[Floats], Bools], low: ArrayLike, high: ArrayLike, size: int
) -> Floats:
    """For each of `size` elements, the real number in low..high from which `test` passes."""
    fails, passes = np.full(size, low, float), np.full(size, high, float)
    for _ in range(62):
        middle = (fails + passes) / 2
        passed = test(middle)
        fails, passes = np.where(passed, fails, middle), np.where(passed, middle, passes)
    return passes


def multisect_threshold(
    test: Callable[[Floats], Bools], low: float, high: float, size: int
) -> Floats:
    """For each of `size` elements, the real number in low..high from which `test` passes.

    Unlike in `bisect_threshold`, the test takes a row of values for each element. With few elements
    a call's cost is all overhead, so each call tries many places.
    """
    bits = int(np.clip(9 - np.log2(max(size, 1)), 1, 8))
    shares = np.arange(1, 2**bits) / 2**bits
    fails = np.full(size, low, float)
    width = high - low
    for _ in range(math.ceil(62 / bits)):
        passed = test(fails[:, None] + width * shares)
        failing = (~passed).sum(axis=1)
        width /= 2**bits
        fails += width * failing
    return fails + width


def root(gap: Callable[[Floats, Indices], Floats], low: Floats, high: Floats) -> Floats:
    """Where a smooth function of the order of 1 crosses 0, between ends at which its signs differ.

    This is Anderson and Bjorck's false position, which is nearly as quick as secants.
    """
    rows = np.flatnonzero(low != high)
    found = high.copy()
    far = low[rows]
    near = high[rows]
    at_far, at_near = np.split(gap(np.r_[far, near], np.r_[rows, rows]), 2)
    # A root within rounding of an end can show no change of sign.
    found[rows] = np.where(np.abs(at_far) < np.abs(at_near), far, near)
    unsolved = at_near * at_far < 0
    for _ in range(100):
        rows, far, near = rows[unsolved], far[unsolved], near[unsolved]
        at_far, at_near = at_far[unsolved], at_near[unsolved]
        probe = near - at_near * (near - far) / (at_near - at_far)
        found[rows] = probe
        # A step from this close to the root is accurate without being checked.
        unsolved = (np.abs(at_near) > 1e-11) & (np.abs(near - far) > 4e-16 * np.abs(near))
        if not unsolved.any():
            break
        now = gap(probe, rows)
        crossed = now * at_near < 0
        shrink = 1 - now / at_near
        far = np.where(crossed, near, far)
        at_far = np.where(crossed, at_near, at_far * np.where(shrink > 0, shrink, 0.5))
        near, at_near = probe, now
        unsolved &= now != 0
    return found
