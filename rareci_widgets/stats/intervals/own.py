"""Calling a user's own function, `f(x, n, alpha)`, about which nothing is assumed.

It is offered arrays first. Their answer is used only if it matches what the function gives for a
few of the counts alone. Otherwise it is called once for each count.
"""

import time
from collections.abc import Callable, Mapping, Set
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import product
from typing import Any, TypeAlias

import numpy as np

from ...inputs.checks import show
from ...numerics.arrays import Floats, first_where, flat, is_constant
from ...numerics.progress import advance, progress
from .formulas import Bounds

IntervalFunction: TypeAlias = Callable[[Any, Any, Any], Any]

# Up to this n, a product of six counts fits in 64 bits. Larger counts go as doubles if they can.
_SMALL_N = 1400
# A function that refuses doubles gets arrays of integers up to here, where a product of three fits.
_LARGEST_N_AS_INTEGERS = 2_000_000
# A batch is sized to take about this long, so that progress can be shown between batches.
_SECONDS_PER_BATCH = 0.5
_LARGEST_BATCH = 32_768
# A formula that should give exactly 0 or 1 can miss it by this share, through rounding.
_RESIDUE = 1e-15


def label_of(function: object) -> str:
    """What to call a function that was given without a label."""
    name = getattr(function, "__name__", None)
    if isinstance(name, str) and name.strip():
        return "Own method" if name == "<lambda>" else name
    if isinstance(function, partial):
        values = [(None, value) for value in function.args] + list(function.keywords.items())
        settings = [
            f"{key}={show(value)}" if key else show(value)
            for key, value in values
            if isinstance(value, str | int | float | np.number)
        ]
        return label_of(function.func) + (f"({', '.join(settings)})" if settings else "")
    text = repr(function)
    return text if len(text) <= 40 and "<" not in text else type(function).__name__


class _ShapeError(Exception):
    """The function returned something other than two bounds. It is the only argument."""


def _two_parts(answer: Any) -> tuple[Any, Any]:
    try:
        lower, upper = answer
    except (TypeError, ValueError):
        raise _ShapeError(answer) from None
    if isinstance(answer, str | bytes | Mapping | Set):
        raise _ShapeError(answer)
    return lower, upper


def _as_numbers(answer: Any, length: int) -> Floats:
    """An answer as two rows of doubles. One value stands for a whole row, as in `0, upper`."""
    rows = np.empty((2, length))
    for row, part in zip(rows, _two_parts(answer), strict=True):
        try:
            values = np.ma.filled(part, np.nan) if np.ma.isMA(part) else np.asarray(part)
            if values.dtype.kind not in "iufO" or values.shape not in ((), (length,)):
                raise _ShapeError(answer)
            row[:] = values
        except (TypeError, ValueError):
            raise _ShapeError(answer) from None
    return rows


def _as_pair(answer: Any) -> tuple[float, float]:
    if type(answer) is tuple and len(answer) == 2:  # The usual answer needs no arrays.
        lower, upper = answer
        if isinstance(lower, float | int) and isinstance(upper, float | int):
            return lower, upper
    lower, upper = _as_numbers(answer, 1)[:, 0].tolist()
    return lower, upper


def _kinds(n: float) -> tuple[type, ...]:
    """The types to try for arrays of counts up to n, in order."""
    if n <= _SMALL_N:
        return int, float
    return (float, int) if n <= _LARGEST_N_AS_INTEGERS else (float,)


def _agree(found: Floats, expected: Floats) -> bool:
    lower, upper = expected.clip(0, 1)
    error = np.abs(found.clip(0, 1) - [lower, upper])
    return bool((error <= 1e-6 * (upper - lower) + 1e-14 * upper).all())


def _rows_with_same(*columns: Floats) -> list[Any]:
    """The positions of each set of rows that agree in every column."""
    if all(map(is_constant, columns)):
        return [slice(None)]
    order = np.lexsort(columns)
    differs = np.any([np.diff(column[order]) != 0 for column in columns], axis=0)
    return np.split(order, np.flatnonzero(differs) + 1)


@dataclass(frozen=True)
class OwnBounds:
    """A user's function as a `Formula`. Its bounds are checked, and clipped to [0, 1]."""

    function: IntervalFunction = field(hash=False)
    label: str

    def __call__(self, x: Floats, n: Floats, alpha: Floats) -> Bounds:
        if (
            i := first_where((x != np.floor(x)) | (n != np.floor(n)) | (x < 0) | (x > n))
        ) is not None:
            raise ValueError(
                f"The method {self.label!r} is only given whole counts from 0 to n, but this call "
                f"needs x = {show(x[i])} and n = {show(n[i])}. Use a built-in method."
            )
        found = np.empty((2, len(x)))
        start = 0
        # The answers are checked, so a warning such as that of 0 / 0 at x = 0 would add nothing.
        with progress(len(x)), np.errstate(all="ignore"):
            size = self._first_batch_size(x, n, alpha)
            while start < len(x):
                rows = slice(start, start + size)
                began = time.perf_counter()
                found[:, rows] = self._batch(x[rows], n[rows], alpha[rows])
                advance(len(x[rows]), self.label)
                start += size
                size = self._batch_size((time.perf_counter() - began) / size)
        lower, upper = found.clip(0, 1, out=found)
        none, every = np.flatnonzero(x == 0), np.flatnonzero(x == n)
        lower[none[lower[none] < _RESIDUE * upper[none]]] = 0
        upper[every[upper[every] > 1 - _RESIDUE]] = 1
        return lower, upper

    @staticmethod
    def _batch_size(seconds_each: float) -> int:
        return int(min(max(_SECONDS_PER_BATCH / max(seconds_each, 1e-9), 16), _LARGEST_BATCH))

    def _first_batch_size(self, x: Floats, n: Floats, alpha: Floats) -> int:
        if len(x) <= 64:
            return 64
        began = time.perf_counter()
        middle = len(x) // 2
        self._single(int(x[middle]), int(n[middle]), float(alpha[middle]))
        return self._batch_size(time.perf_counter() - began)

    def _batch(self, x: Floats, n: Floats, alpha: Floats) -> Floats:
        """Two rows of bounds, by the quickest way of calling that gives the right ones."""
        checks = np.unique(
            [x.argmin(), x.argmax(), n.argmax(), (x * (n - x)).argmax(), len(x) // 2]
        )
        expected = self._each(x[checks], n[checks], alpha[checks])
        if len(checks) == len(x):
            return expected
        for one_n, kind in product((False, True), _kinds(n.max())):
            try:
                found = self._together(x, n, alpha, kind, one_n)
            except Exception:  # A real fault recurs below, where its count is known.
                continue
            faults = np.flatnonzero(~(found[0] <= found[1]))[:1]
            self._each(x[faults], n[faults], alpha[faults])  # It raises if the fault is real.
            if not faults.size and _agree(found[:, checks], expected):
                return found
        return self._each(x, n, alpha)

    def _together(self, x: Floats, n: Floats, alpha: Floats, kind: type, one_n: bool) -> Floats:
        """Call the function with an array of x for each alpha. It always gets copies."""
        found = np.empty((2, len(x)))
        for i in _rows_with_same(alpha, n) if one_n else _rows_with_same(alpha):
            # An array of one would pass for a single value, and an array of two for a pair.
            copies = 3 if len(x[i]) < 3 else 1
            counts: Any = (np.repeat(x[i], copies) if copies > 1 else x[i]).astype(kind)
            trials: Any = (np.repeat(n[i], copies) if copies > 1 else n[i]).astype(kind)
            answer = self.function(counts, kind(trials[0]) if one_n else trials, float(alpha[i][0]))
            found[:, i] = _as_numbers(answer, len(counts))[:, ::copies]
        return found

    def _each(self, x: Floats, n: Floats, alpha: Floats) -> Floats:
        """Call the function once for each count."""
        counts = zip(x.astype(int).tolist(), n.astype(int).tolist(), alpha.tolist(), strict=True)
        return np.array([self._single(*each) for each in counts], float).T

    def _single(self, x: int, n: int, alpha: float) -> tuple[float, float]:
        """The bounds for one count, or an error that names it."""
        try:
            lower, upper = self._call_once(x, n, alpha)
        except _ShapeError as error:
            fault = f"returned {show(error.args[0])}"
            raise self._error(
                fault, x, n, alpha, "It must return two numbers: lower, upper."
            ) from None
        except Exception as error:
            fault = f"raised {type(error).__name__}"
            raise self._error(
                fault, x, n, alpha, f"It said: {error}" if str(error) else ""
            ) from error
        if not lower <= upper:
            rule = "The lower bound must come first." if lower > upper else "Neither may be NaN."
            raise self._error(f"gave the bounds {show(lower)} and {show(upper)}", x, n, alpha, rule)
        return lower, upper

    def _call_once(self, x: int, n: int, alpha: float) -> tuple[float, float]:
        """Try Python's integers, and then the other forms. Raise the failure of the integers."""
        # NumPy would turn large integers into its own, which overflow without a word.
        if n > _SMALL_N:
            with suppress(Exception):
                return _as_pair(self.function(float(x), float(n), alpha))
        try:
            return _as_pair(self.function(x, n, alpha))
        except Exception:
            for one_n, kind in product((False, True), _kinds(n)):
                with suppress(Exception):
                    one_x, trials, level = flat(x, n, alpha)
                    lower, upper = self._together(one_x, trials, level, kind, one_n)[:, 0].tolist()
                    if lower <= upper:
                        return lower, upper
            raise

    def _error(self, fault: str, x: int, n: int, alpha: float, advice: str) -> ValueError:
        where = f"x = {x}, n = {n} and alpha = {alpha:g}"
        return ValueError(f"The method {self.label!r} {fault} for {where}. {advice}".rstrip())


@dataclass(frozen=True)
class Mirrored:
    """A `Formula` for bounds on 1 - p, from the number of trials that were not events."""

    bounds: OwnBounds

    def __call__(self, others: Floats, n: Floats, alpha: Floats) -> Bounds:
        lower, upper = self.bounds(n - others, n, alpha)
        return 1 - upper, 1 - lower
