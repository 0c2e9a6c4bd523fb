"""The hypergeometric distribution: a sample drawn from a lot without replacement."""

import numpy as np

from .arrays import Floats, spread
from .tails import log_pmf


def lot_at_most(x: Floats, n: Floats, bad: Floats, size: Floats) -> Floats:
    """P(X <= x) for n drawn from a lot of `size`, of which `bad` are events."""
    mean = n * bad / size
    reach = 9 * np.sqrt(mean * (1 - bad / size)) + 25
    first = np.maximum(np.floor(np.minimum(x, mean) - reach), np.maximum(n + bad - size, 0))
    last = np.minimum(np.minimum(x, np.ceil(mean + reach)), np.minimum(n, bad))
    counts, row = spread(first, last - first + 1)
    n, bad, size = n[row], bad[row], size[row]
    # The chance is a ratio of binomial ones for any p. With this p none of them is tiny.
    p, q = (n + 0.5) / (size + 1), (size - n + 0.5) / (size + 1)
    log_chance = log_pmf(counts, bad - counts, p, q) - log_pmf(n, size - n, p, q)
    log_chance += log_pmf(n - counts, size - bad - n + counts, p, q)
    return np.minimum(np.bincount(row, np.exp(log_chance), len(x)), 1.0)
