"""Sums over every likely count, for a user's own method. Nothing is assumed about its bounds."""

from collections.abc import Callable, Iterator

import numpy as np

from ...numerics.arrays import Bools, Floats, Indices, flat, is_constant, join_ranges
from ...numerics.progress import progress
from ...numerics.scans import passing_runs, scatter
from ...numerics.sums import window
from ...numerics.tails import between, pmf
from ..intervals.methods import Method

# A figure of each interval, from its count, its two bounds and its row. It may give several rows.
Figure = Callable[[Floats, Floats, Floats, Indices], Floats | Bools]

# A long window is cut into pieces of this many counts, and this many counts are held at once.
_PIECE = 512
_BATCH = 32_768
_MOST_RUNS = 4


def _batches(first: Floats, last: Floats) -> Iterator[tuple[Floats, Floats, Indices]]:
    """Pieces of the windows, a batch at a time: each one's first count, length and row."""
    pieces = np.ceil((last - first + 1) / _PIECE)
    ends = np.cumsum(pieces)
    longest = min((last - first + 1).max(), _PIECE)
    size = int(_BATCH // longest)
    for start in range(0, int(ends[-1]), size):
        piece = np.arange(start, min(start + size, ends[-1]))
        row = np.searchsorted(ends, piece, "right")
        begin = first[row] + (piece - (ends - pieces)[row]) * _PIECE
        yield begin, np.minimum(last[row] - begin + 1, _PIECE), row


def _chances(first: Floats, count: Floats, n: Floats, p: Floats) -> Floats:
    """Binomial chances of consecutive counts, each from the one before."""
    place = np.arange(count.max())
    x = first[:, None] + place[1:]
    ratios = np.empty((len(n), len(place)))
    ratios[:, 0] = pmf(first, n, p)
    ratios[:, 1:] = np.maximum(n[:, None] - x + 1, 0) / x * (p / (1 - p))[:, None]
    return np.cumprod(ratios, axis=1, out=ratios)[place < count[:, None]]


def _shared_bounds(
    method: Method, first: Floats, last: Floats, n: Floats, alpha: Floats
) -> Floats | None:
    """The bounds of every count in any window, if the rows share so many that this saves work."""
    span = last.max() - first.min() + 1
    if is_constant(n) and is_constant(alpha) and span < min((last - first + 1).sum(), 2**20):
        x = np.arange(first.min(), last.max() + 1)
        return np.array(method.bounds(*flat(x, n[0], alpha[0])))
    return None


def full_means(
    figure: Figure, method: Method, n: Floats, p: Floats, alpha: Floats, figures: int = 1
) -> Floats:
    """A row of means for each figure, over all but about 1e-15 of the probability. Here p < 1."""
    totals = np.zeros((figures + 1, len(n)))
    if not len(n):
        return totals[1:]
    first, last = window(n, p)
    last[p == 0] = 0
    shared, least = _shared_bounds(method, first, last, n, alpha), first.min()
    with progress(int((last - first + 1).sum())):
        for begin, count, rows in _batches(first, last):
            x, piece = join_ranges(begin, count)
            row = rows[piece]
            if shared is None:
                lower, upper = method.bounds(x, n[row], alpha[row])
            else:
                lower, upper = shared[:, (x - least).astype(np.intp)]
            chance = _chances(begin, count, n[rows], p[rows])
            starts = (np.cumsum(count) - count).astype(np.intp)
            values = np.array(figure(x, lower, upper, row), float, ndmin=2)
            for total, terms in zip(totals, (chance, *(chance * values)), strict=True):
                np.add.at(total, rows, np.add.reduceat(terms, starts))
    return totals[1:] / totals[0]


def holds(lower: Floats, upper: Floats, p: Floats | float, side: str = "two-sided") -> Bools:
    """Whether each interval holds p, once a bound that is not wanted has been dropped."""
    return ((lower <= p) | (side == "upper")) & ((p <= upper) | (side == "lower"))


def covering_runs(
    method: Method,
    n: Floats,
    p: Floats,
    alpha: Floats,
    side: str = "two-sided",
    among: tuple[Floats, Floats] | None = None,
) -> tuple[Floats, Floats, Indices]:
    """The first and last count of each run whose intervals hold p, and its row.

    At most `most_counts` are tried in each row, from the range `among`, or else the likely ones.
    """

    def covers(x: Floats, i: Indices) -> Bools:
        return holds(*method.bounds(x, n[i], alpha[i]), p[i], side)

    return passing_runs(covers, *scatter(*(among or window(n, p)), method.most_counts))


def _sampled_coverage(method: Method, n: Floats, p: Floats, alpha: Floats, side: str) -> Floats:
    first, last, row = covering_runs(method, n, p, alpha, side)
    chances = between(first, last, n[row], p[row])
    coverage = np.bincount(row, chances, len(n)).astype(float).clip(0, 1)
    # Many runs suggest that others lie between the counts tried, so a larger sample is taken.
    for i in np.flatnonzero(np.bincount(row) > _MOST_RUNS):
        x, _ = scatter(*window(n[[i]], p[[i]]), 16 * method.most_counts)
        weight = pmf(*flat(x, n[i], p[i])) * np.gradient(x)
        covered = holds(*method.bounds(*flat(x, n[i], alpha[i])), p[i], side)
        coverage[i] = weight[covered].sum() / weight.sum()
    return coverage


def _sampled_width(method: Method, n: Floats, p: Floats, alpha: Floats) -> Floats:
    x, row = scatter(*window(n, p), method.most_counts)
    lower, upper = method.bounds(x, n[row], alpha[row])
    # Each count stands for those half way to its neighbours. The ends have next to no chance.
    weight = pmf(x, n[row], p[row]) * np.abs(np.gradient(x))
    weight[np.diff(row, prepend=-1) + np.diff(row, append=len(n)) > 0] = 0
    return np.bincount(row, weight * (upper - lower)) / np.bincount(row, weight)


@progress()
def _any_length(
    method: Method, side: str, n: Floats, p: Floats, alpha: Floats, long: Bools
) -> Floats:
    found = np.empty((2, len(n)))
    found[:, ~long] = coverage_and_width(method, side, n[~long], p[~long], alpha[~long])
    rows = np.flatnonzero(long)
    for i in np.array_split(rows, np.ceil(len(rows) * method.most_counts / _BATCH)):
        found[0, i] = _sampled_coverage(method, n[i], p[i], alpha[i], side)
        found[1, i] = _sampled_width(method, n[i], p[i], alpha[i])
    return found


def coverage_and_width(method: Method, side: str, n: Floats, p: Floats, alpha: Floats) -> Floats:
    """Two rows: the coverage, and the expected two-sided width. Here p <= 1/2."""
    first, last = window(n, p)
    long = last - first >= method.most_counts
    if long.any():
        return _any_length(method, side, n, p, alpha, long)

    def both(x: Floats, lower: Floats, upper: Floats, i: Indices) -> Floats:
        return np.array([holds(lower, upper, p[i], side), upper - lower])

    return full_means(both, method, n, p, alpha, figures=2)
