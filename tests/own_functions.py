"""Functions that a user might pass as a method, and the plain full sum to compare them with."""

import math
from collections import namedtuple
from functools import partial
from statistics import NormalDist

import numpy as np
from scipy.stats import binom
from statsmodels.stats.proportion import proportion_confint

import rareci_widgets as rc

WILSON = partial(proportion_confint, method="wilson")
Pair = namedtuple("Pair", "low high")


def z_for(alpha):
    return NormalDist().inv_cdf(1 - alpha / 2)


def textbook(x, n, alpha):
    """Wilson's interval, with products that overflow 64-bit integers. It takes one alpha."""
    x, n, z = np.asarray(x), np.asarray(n), z_for(alpha)
    half = z * np.sqrt(x * (n - x) / n**3 + z * z / (4 * n**2))
    centre, scale = x / n + z * z / (2 * n), 1 + z * z / n
    return np.where(x == 0, 0, (centre - half) / scale), np.where(
        x == n, 1, (centre + half) / scale
    )


def single_values(x, n, alpha):
    if x == 0:
        return [0, 3 / n]
    half = z_for(alpha) * math.sqrt(x) / n
    return [x / n - half, x / n + 1.5 * half]


def python_integers(x, n, alpha):
    assert type(x) is type(n) is int
    assert 0 <= x <= n
    half = z_for(alpha) * math.sqrt(math.comb(x + 1, 1)) / n
    return Pair(x / n - half, x / n + half)


def one_n(x, n, alpha):
    half = z_for(alpha) * np.sqrt(x + 1) / math.fsum([n])
    return np.array([x / n - half, x / n + half])


def arrays_only(x, n, alpha):
    lower, upper = textbook(x, n, alpha)
    lower[x < 2] = 0
    assert len(x) == len(upper)
    return lower, upper


def integer_arrays(x, n, alpha):
    assert np.issubdtype(x.dtype, np.integer)
    return textbook(x * 1.0, n * 1.0, alpha)


def one_value_for_an_array(x, n, alpha):
    lower, upper = textbook(x, n, alpha)
    return np.max(lower), np.min(upper)


def wrong_for_an_array(x, n, alpha):
    lower, upper = textbook(x, n, alpha)
    return (0 * lower if np.any(x == 0) else lower), upper


def columns(x, n, alpha):
    return np.stack(textbook(x, n, alpha), axis=-1)


def changes_its_arguments(x, n, alpha):
    x += 2
    n += 4
    return textbook(x, n, alpha)


def gaps(x, n, alpha):
    """Every third count has next to no interval, so the covering counts are not consecutive."""
    lower, upper = textbook(x, n, alpha)
    return lower, np.where(x % 3 == 1, lower + (upper - lower) / 1024, upper)


def far_counts(x, n, alpha):
    """Counts far from np cover p too, since every fifth one has the whole range."""
    lower, upper = textbook(x, n, alpha)
    return np.where(x % 5 == 0, -1, lower), np.where(x % 5 == 0, np.inf, upper)


def our_result(x, n, alpha):
    return rc.interval(x, n, alpha=alpha, method="cloglog")


def upper_only(x, n, alpha):
    return 0, textbook(x, n, alpha)[1]


AWKWARD = [
    textbook,
    single_values,
    python_integers,
    one_n,
    arrays_only,
    integer_arrays,
    one_value_for_an_array,
    wrong_for_an_array,
    columns,
    changes_its_arguments,
    gaps,
    far_counts,
    our_result,
    upper_only,
]


def every_interval(function, n, alpha=0.05):
    """The clipped bounds for x = 0..n, one call at a time."""
    if function in (arrays_only, integer_arrays):
        return np.clip(function(np.arange(n + 1), n, alpha), 0, 1)
    return np.array([tuple(function(x, n, alpha)) for x in range(n + 1)], float).T.clip(0, 1)


def full_sum(values, p):
    n = len(values) - 1
    return binom.pmf(np.arange(n + 1), n, p) @ values


def plain_coverage(function, n, p, alpha=0.05):
    lower, upper = np.clip(function(np.arange(n + 1), n, alpha), 0, 1)
    return full_sum((lower <= p) & (p <= upper), p)
