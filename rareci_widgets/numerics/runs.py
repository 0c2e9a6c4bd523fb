"""Sets of sample sizes, held as runs of consecutive n."""

from collections.abc import Callable, Sequence

import numpy as np

from .arrays import Bools, Floats

# Rows of (first, last), in order, with gaps between them.
Runs = Floats
Verdicts = Callable[[Floats, Floats], tuple[Bools, Bools]]


class TooCostlyError(ValueError):
    """A search would need more work than a caller should wait for."""


def overlap(sets: Sequence[Runs], least: int = 1) -> Runs:
    """The n that lie in at least `least` of the runs: 1 is a union, len(sets) an intersection."""
    first, last = np.concatenate(sets).T
    first, last = first[first <= last], last[first <= last]
    places, back = np.unique(np.concatenate([first, last + 1]), return_inverse=True)
    opens_or_closes = np.repeat([1, -1], len(first))
    depth = np.cumsum(np.bincount(back, opens_or_closes, len(places)))
    changes = np.diff(depth >= least, prepend=False)
    # The changes alternate between the first n of a run and the first n after it.
    return places[changes].reshape(-1, 2) - np.array([0.0, 1.0])


def start_of_last(runs: Runs, high: float) -> float:
    """The n from which the set has no gap up to `high`; high + 1 if it lacks `high` itself."""
    return float(runs[-1, 0]) if len(runs) and runs[-1, 1] >= high else high + 1


def _split_blocks(first: Floats, last: Floats) -> tuple[Floats, Floats]:
    """Cut each block in two: at its geometric mean if it is long, and otherwise in the middle."""
    is_long = last > 4 * first
    middle = np.floor(np.where(is_long, np.sqrt(first * last), first + (last - first) / 2))
    first, last = np.concatenate([first, middle + 1]), np.concatenate([middle, last])
    return first[first <= last], last[first <= last]


def runs_where(verdicts: Verdicts, low: float, high: float, budget: int) -> Runs:
    """Every n in low..high that passes a test, found without trying each one.

    `verdicts(first, last)` says of each block of n whether all must pass and whether any may.
    Undecided blocks are halved. For a block of one n, the two answers must agree.
    """
    first, last = np.array([low]), np.array([high])
    found = [np.empty((0, 2))]
    while len(first) and low <= high:
        first, last = _split_blocks(first, last)
        if len(first) < 16 and (first < last).any():
            continue  # A call costs about the same for a handful of blocks as for one.
        budget -= len(first)
        if budget < 0:
            raise TooCostlyError
        surely, possibly = verdicts(first, last)
        found.append(np.column_stack([first[surely], last[surely]]))
        undecided = possibly & ~surely & (first < last)
        first, last = first[undecided], last[undecided]
    return overlap(found)
