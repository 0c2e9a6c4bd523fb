"""Array types, and the loops that the numerics share."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]
Indices = NDArray[np.intp]

# Whole numbers are held as doubles, which are exact up to here and never wrap round.
LARGEST_WHOLE = float(2**53 - 2)
# A value within this of a limit is taken to equal it. In doubles, 0.96 - 0.95 is slightly more
# than 0.01, and a computed chance of exactly 1/2 may be out by a dozen units in the last place.
ROUNDING = 1e-14


def flat(*values: ArrayLike) -> list[Floats]:
    """Broadcast the values together, as one-dimensional doubles."""
    return [a.ravel() for a in np.broadcast_arrays(*(np.asarray(v, float) for v in values))]


def in_slices(function: Callable[..., Any], size: int, *arrays: Floats) -> Floats:
    """Apply a function to `size` elements at a time, so that its work space stays bounded."""
    length = len(arrays[0])
    first = np.asarray(function(*(a[:size] for a in arrays)))
    if length <= size:
        return first
    result = np.empty((*first.shape[:-1], length), first.dtype)
    result[..., :size] = first
    for i in range(size, length, size):
        part = function(*(a[i : i + size] for a in arrays))
        if isinstance(part, np.ndarray):
            result[..., i : i + size] = part
        else:  # Stacking the rows first would copy them twice.
            np.stack(part, out=result[..., i : i + size])
    return result


def join_ranges(first: Floats, count: Floats, step: Floats | None = None) -> tuple[Floats, Indices]:
    """Join many arithmetic sequences, each given by its first term, length and step.

    Returns all their terms in one array, and the index of the sequence that each term is from.
    """
    sizes = np.maximum(count, 0).astype(np.intp)
    owner = np.repeat(np.arange(len(sizes)), sizes)
    starts = np.cumsum(sizes, dtype=float) - sizes
    place = np.arange(float(len(owner))) - np.repeat(starts, sizes)
    if step is not None:
        place *= np.repeat(step, sizes)
    return np.repeat(first, sizes) + place, owner


def is_constant(values: Floats) -> bool:
    """Whether there are values, and all are the same. It is quick for a broadcast number."""
    if values.size == 0:
        return False
    return not any(values.strides) or bool((values == values.flat[0]).all())


def collapse_constant(values: Floats) -> Floats:
    """One of the values if all are the same, so that work on them is done once and broadcasts."""
    return values[:1] if is_constant(values) else values


def first_where(test: Bools) -> int | None:
    """The first position at which a test holds, if there is one."""
    return int(test.argmax()) if test.any() else None


def sums_by(group: Indices, *weights: ArrayLike | None) -> Floats:
    """Sum each array of weights by group, as one row each. A weight of None counts the members."""
    return np.array([np.bincount(group, each) for each in weights], float)
