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
# A value this near its limit is on it. Doubles put 0.96 a hair more than 0.01 from 0.95, and a
# computed chance of exactly 1/2 may be a dozen such hairs out.
ROUNDING = 1e-14


def flat(*values: ArrayLike) -> list[Floats]:
    """Broadcast the values together, as one-dimensional doubles."""
    return [a.ravel() for a in np.broadcast_arrays(*(np.asarray(v, float) for v in values))]


def in_slices(function: Callable[..., Any], size: int, *arrays: Floats) -> Floats:
    """Apply a function to `size` elements at a time, so that its work space stays bounded."""
    first, length = np.asarray(function(*(a[:size] for a in arrays))), len(arrays[0])
    if length <= size:
        return first
    whole = np.empty((*first.shape[:-1], length), first.dtype)
    whole[..., :size] = first
    for i in range(size, length, size):
        part = function(*(a[i : i + size] for a in arrays))
        if isinstance(part, np.ndarray):
            whole[..., i : i + size] = part
        else:  # Stacking the rows first would copy them twice.
            np.stack(part, out=whole[..., i : i + size])
    return whole


def spread(first: Floats, count: Floats, step: Floats | None = None) -> tuple[Floats, Indices]:
    """Lay many arithmetic sequences end to end. Also returns the sequence that owns each term."""
    sizes = np.maximum(count, 0).astype(np.intp)
    owner = np.repeat(np.arange(len(sizes)), sizes)
    place = np.arange(float(len(owner))) - np.repeat(np.cumsum(sizes, dtype=float) - sizes, sizes)
    if step is not None:
        place *= np.repeat(step, sizes)
    return np.repeat(first, sizes) + place, owner


def is_constant(values: Floats) -> bool:
    """Whether there are values, and all are the same. It is quick for a broadcast number."""
    return values.size > 0 and (not any(values.strides) or bool((values == values.flat[0]).all()))


def once(values: Floats) -> Floats:
    """One of the values if all are the same, so that work on them is done once and broadcasts."""
    return values[:1] if is_constant(values) else values


def first_where(test: Bools) -> int | None:
    """The first position at which a test holds, if there is one."""
    return int(test.argmax()) if test.any() else None


def sums_by(group: Indices, *weights: ArrayLike | None) -> Floats:
    """A row for each of the weights, with its sum in every group. None counts the members."""
    return np.array([np.bincount(group, each) for each in weights], float)
