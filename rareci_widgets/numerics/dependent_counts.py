"""Chances for counts that are not simply binomial: clustered counts, and running counts."""

from collections.abc import Mapping

import numpy as np
from scipy import special

from .arrays import Floats, flat
from .tails import pmf

# Past this variance a count is nearly normal, so the study is scaled down to this variance.
MOST_VARIANCE = 1e5


def _beta_binomial(size: int, p: float, icc: float) -> Floats:
    """The chance of each count in a cluster with the intraclass correlation `icc`."""
    icc = min(icc, 1 - 1e-12)
    j = np.arange(size)
    odds = (p * (1 - icc) + j * icc) / ((1 - p) * (1 - icc) + (size - j - 1) * icc)
    successive_ratios = (size - j) / (j + 1) * odds
    logs = np.r_[0, np.cumsum(np.log(successive_ratios))]
    return np.exp(logs - special.logsumexp(logs))


def clustered_half_width(n: float, p: float, size: int, icc: float) -> int:
    """How far from its mean a count in clusters can be, with any chance that matters."""
    size = int(min(size, n))
    return int(12 * np.sqrt(n * p * (1 - p) * (1 + (size - 1) * icc)) + 4 * size + 20)


def clustered_between(
    first: Floats, last: Floats, n: float, p: float, size: int, icc: float
) -> float:
    """The chance that X is in one of the runs first..last, which do not overlap.

    The n trials are in clusters of `size` and one cluster of what is left. This inverts the
    characteristic function by a discrete Fourier sum, with enough points to hold the distribution.
    """
    from scipy import fft  # Slow to import, and seldom needed.

    size = int(min(size, n))
    half_width = clustered_half_width(n, p, size, icc)
    first = np.maximum(first, np.ceil(n * p - half_width))
    last = np.minimum(last, np.floor(n * p + half_width))
    all_frequencies = 2 * half_width <= max(2**20, 100 * size)
    if all_frequencies:
        points = 2 * fft.next_fast_len(half_width + 1, real=True)
        frequencies = points // 2
    else:  # The characteristic function of so wide a distribution is negligible past these.
        points = 2 * half_width + 2
        frequencies = 60
    angles = 2 * np.pi / points * np.arange(1, frequencies + 1)

    log_characteristic = np.zeros(len(angles), complex)
    for clusters, members in ((n // size, size), (1, int(n % size))):
        # Without the chance of no events, so that a rare event's own chance keeps its digits.
        chances = _beta_binomial(members, p, icc)
        chances[0] = 0
        if all_frequencies:
            minus_one = fft.rfft(chances, points)[1:].conj() - chances.sum()
        else:
            minus_one = special.expm1(1j * np.outer(angles, np.arange(members + 1))) @ chances
        minus_one[minus_one == -1] += 1e-300j  # So that the logarithm is finite.
        log_characteristic += clusters * special.log1p(minus_one)

    total = 0.0
    for length, middle in zip(np.maximum(last - first + 1, 0), (first + last) / 2, strict=True):
        centred = np.exp(log_characteristic - 1j * angles * middle).real
        terms = centred * np.sin(angles * length / 2) / np.sin(angles / 2)
        total += length + 2 * terms.sum()
        if all_frequencies:  # The highest frequency has no conjugate, so it counts only once.
            total -= terms[-1]
    return float(np.clip(total / points, 0, 1))


def running_count_between(
    first: Floats, last: Floats, n: Floats, p: float, gaps: Mapping[int, Floats] | None = None
) -> float:
    """The chance that a running count of events is in first..last after each of these n trials.

    `gaps` has any counts inside that range which are not allowed, by their position in `n`.
    """
    if (variance := n[-1] * p * (1 - p)) > MOST_VARIANCE and not gaps:
        fewer = np.rint(n * MOST_VARIANCE / variance)
        edges = fewer * p + (np.array([first - 0.5, last + 0.5]) - n * p) * np.sqrt(fewer / n)
        first = np.rint(edges[0] + 0.5)
        last = np.rint(edges[1] - 0.5)
        n = fewer
    steps = np.diff(n, prepend=0)
    # chances[k] is the chance of start + k events, with every count so far within its limits.
    chances, start = np.ones(1), 0
    by_step: dict[float, tuple[int, Floats]] = {}
    limits = zip(first.tolist(), last.tolist(), steps.tolist(), strict=True)
    for look, (low, high, step) in enumerate(limits):
        if step not in by_step:
            half_width = 8 * np.sqrt(step * p * (1 - p)) + 12
            least = int(max(step * p - half_width, 0))
            counts = np.arange(least, int(min(step * p + half_width, step)) + 1)
            by_step[step] = least, pmf(*flat(counts, step, p))
        least, step_chances = by_step[step]
        start += least
        chances = np.convolve(chances, step_chances)
        chances = chances[max(int(low) - start, 0) : max(int(high) + 1 - start, 0)]
        start = max(int(low), start)
        if gaps and look in gaps:
            chances[np.isin(start + np.arange(len(chances)), gaps[look])] = 0
        if not len(chances):
            return 0.0
    return float(min(chances.sum(), 1))
