"""Where a test on whole numbers passes, when nothing is known of its pattern."""

from collections.abc import Callable

import numpy as np

from .arrays import Bools, Floats, Indices, join_ranges

Test = Callable[[Floats, Indices], Bools]
# A row whose test changes more often than this is too irregular for each change to be located.
_MOST_CHANGES = 64
_PARTS = 16


def scatter(first: Floats, last: Floats, most: float) -> tuple[Floats, Indices]:
    """Every whole number in each first..last, or `most` of them if there are more; and its row.

    A sample has both ends, and is spaced unevenly, so that no pattern such as odd and even can
    hide from it. It is the same every time.
    """
    size = last - first + 1
    count = np.minimum(size, most)
    if (count == size).all():
        return join_ranges(first, count)
    place, row = join_ranges(np.zeros(len(first)), count)
    step = (size / count)[row]
    start, stop = np.floor(place * step), np.floor((place + 1) * step)
    shift = np.random.default_rng(0).random(int(count.max()))[place.astype(np.intp)]
    values = first[row] + start + np.floor(shift * (stop - start))
    values = np.where(place == count[row] - 1, last[row], values)
    return np.where(place == 0, first[row], values), row


def passing_runs(
    test: Test, values: Floats, row: Indices, most_changes: float = _MOST_CHANGES
) -> tuple[Floats, Floats, Indices]:
    """The first and last number of each run that passes, and its row, from sorted trial values.

    Where two neighbours disagree, the change between them is located. Where they agree, the
    numbers between them are taken to agree too.
    """
    passed = test(values, row)
    while True:
        changes = np.flatnonzero((passed[1:] != passed[:-1]) & (row[1:] == row[:-1]))
        regular = np.bincount(row[changes])[row[changes]] <= most_changes
        changes = changes[regular & (values[changes + 1] - values[changes] > 1)]
        if not changes.size:
            break
        gap = values[changes + 1] - values[changes]
        parts = np.minimum(gap, _PARTS)
        place, owner = join_ranges(np.ones(len(gap)), parts - 1)
        before = changes[owner]
        added = values[before] + np.floor(place * (gap / parts)[owner])
        passed = np.insert(passed, before + 1, test(added, row[before]))
        values, row = np.insert(values, before + 1, added), np.insert(row, before + 1, row[before])
    # A change that was not located is put half way.
    same_row = row[1:] == row[:-1]
    middle = values[:-1] + np.diff(values) // 2
    starts = np.r_[values[:1], np.where(same_row, middle + 1, values[1:])]
    ends = np.r_[np.where(same_row, middle, values[:-1]), values[-1:]]
    joined = same_row & passed[1:] & passed[:-1]
    opens, closes = passed & ~np.r_[False, joined], passed & ~np.r_[joined, False]
    return starts[opens], ends[closes], row[opens]


def first_change(changed: Test, low: Floats, high: Floats) -> Floats:
    """For each row, a number in low + 1..high that passes while the one before it does not."""
    low, high = low.copy(), high.copy()
    while (rows := np.flatnonzero(high - low > 1)).size:
        middle = low[rows] + (high[rows] - low[rows]) // 2
        passed = changed(middle, rows)
        high[rows[passed]] = middle[passed]
        low[rows[~passed]] = middle[~passed]
    return high


def first_pass(test: Callable[[Floats], Bools], values: Floats) -> float | None:
    """The first of these sorted values to pass, or an earlier number found in the gap before it.

    Unless it is the first value of all, the number just before it has been tried and has failed.
    """
    passed = test(values)
    if not passed.any():
        return None
    i = int(passed.argmax())
    fails, passes = values[max(i - 1, 0)], values[i]
    while passes - fails > 1:
        inside = scatter(np.array([fails]), np.array([passes]), _PARTS)[0]
        i = int(np.r_[False, test(inside[1:-1]), True].argmax())
        fails, passes = inside[i - 1], inside[i]
    return float(passes)


def last_failure(test: Callable[[Floats], Bools], values: Floats) -> float:
    """As `first_pass`, but from the other end. It is the first value less 1 if none fails."""
    found = first_pass(lambda negated: ~test(-negated), -values[::-1])
    return float(values[0] - 1 if found is None else -found)
