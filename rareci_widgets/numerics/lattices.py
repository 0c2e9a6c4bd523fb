"""Chances for sums of counts that no one binomial describes."""

import numpy as np
from scipy import special

from .arrays import Floats, flat
from .tails import pmf

# Past this variance a count is as good as normal, and a smaller one stands in for it.
_MOST_VARIANCE = 1e5


def _beta_binomial(size: int, p: float, alike: float) -> Floats:
    """The chance of each count in a group whose trials have the correlation `alike`."""
    j, alike = np.arange(size), min(alike, 1 - 1e-12)
    odds = (p * (1 - alike) + j * alike) / ((1 - p) * (1 - alike) + (size - j - 1) * alike)
    logs = np.r_[0, np.cumsum(np.log((size - j) / (j + 1) * odds))]
    return np.exp(logs - special.logsumexp(logs))


def in_groups(first: float, last: float, n: float, p: float, size: int, alike: float) -> float:
    """P(first <= X <= last), for n trials in groups of `size` and one group of what is left.

    It inverts the characteristic function, on a circle long enough to hold the distribution.
    """
    from scipy import fft  # Slow to import, and seldom needed.

    size = int(min(size, n))
    reach = int(12 * np.sqrt(n * p * (1 - p) * (1 + (size - 1) * alike)) + 4 * size + 20)
    first, last = max(first, np.ceil(n * p - reach)), min(last, np.floor(n * p + reach))
    whole = 2 * reach <= max(2**20, 100 * size)
    points = 2 * fft.next_fast_len(reach + 1, True) if whole else 2 * reach + 2
    # With so wide a spread, only the lowest frequencies are left.
    angles = 2 * np.pi / points * np.arange(1, points // 2 + 1 if whole else 61)
    logs = np.zeros(len(angles), complex)
    for groups, members in ((n // size, size), (1, int(n % size))):
        # Without the chance of no events, so that a rare event's own chance keeps its digits.
        some = _beta_binomial(members, p, alike) * (np.arange(members + 1) > 0)
        if whole:
            less_one = fft.rfft(some, points)[1:].conj() - some.sum()
        else:
            less_one = special.expm1(1j * np.outer(angles, np.arange(members + 1))) @ some
        logs += groups * special.log1p(less_one + 1e-300j * (less_one == -1))
    length, middle = max(last - first + 1, 0), (first + last) / 2
    waves = (
        np.exp(logs - 1j * angles * middle).real * np.sin(angles * length / 2) / np.sin(angles / 2)
    )
    return float(np.clip((length + 2 * waves.sum() - waves[-1] * whole) / points, 0, 1))


def within_all(first: Floats, last: Floats, n: Floats, p: float) -> float:
    """The chance that a running count of events is in first..last after each of these n trials."""
    if (variance := n[-1] * p * (1 - p)) > _MOST_VARIANCE:
        fewer = np.rint(n * _MOST_VARIANCE / variance)
        edges = fewer * p + (np.array([first - 0.5, last + 0.5]) - n * p) * np.sqrt(fewer / n)
        first, last, n = np.rint(edges[0] + 0.5), np.rint(edges[1] - 0.5), fewer
    steps = np.diff(n, prepend=0)
    chances, start = np.ones(1), 0
    known: dict[float, tuple[int, Floats]] = {}
    for low, high, step in zip(first.tolist(), last.tolist(), steps.tolist(), strict=True):
        if step not in known:
            reach = 8 * np.sqrt(step * p * (1 - p)) + 12
            least = int(max(step * p - reach, 0))
            counts = np.arange(least, int(min(step * p + reach, step)) + 1)
            known[step] = least, pmf(*flat(counts, step, p))
        start += known[step][0]
        chances = np.convolve(chances, known[step][1])
        chances, start = (
            chances[max(int(low) - start, 0) : max(int(high) + 1 - start, 0)],
            max(int(low), start),
        )
        if not len(chances):
            return 0.0
    return float(min(chances.sum(), 1))
