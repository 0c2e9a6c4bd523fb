"""The hypergeometric distribution: a sample drawn from a lot without replacement."""

import numpy as np

from .arrays import Floats, join_ranges
from .tails import log_pmf


def hypergeometric_at_most(x: Floats, n: Floats, events: Floats, size: Floats) -> Floats:
    """P(X <= x) for n drawn from a lot of `size`, of which `events` are events."""
    mean = n * events / size
    half_width = 9 * np.sqrt(mean * (1 - events / size)) + 25
    fewest_possible, most_possible = np.maximum(n + events - size, 0), np.minimum(n, events)
    first = np.maximum(np.floor(np.minimum(x, mean) - half_width), fewest_possible)
    last = np.minimum(np.minimum(x, np.ceil(mean + half_width)), most_possible)
    counts, row = join_ranges(first, last - first + 1)
    n, events, size = n[row], events[row], size[row]
    # The chance is a ratio of binomial ones for any p. With this p none of them is tiny.
    p, q = (n + 0.5) / (size + 1), (size - n + 0.5) / (size + 1)
    log_chance = log_pmf(counts, events - counts, p, q) - log_pmf(n, size - n, p, q)
    log_chance += log_pmf(n - counts, size - events - n + counts, p, q)
    return np.minimum(np.bincount(row, np.exp(log_chance), len(x)), 1.0)
