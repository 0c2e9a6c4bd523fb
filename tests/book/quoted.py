"""The names that a chapter's `quoted` and `claims` metadata may use."""

import functools

import numpy as np
from scipy.stats import beta, binom, norm, poisson

import rareci_widgets as rc


def ci(x, n, method="wilson", **options):
    return rc.interval(x, n, method=method, **options)


def cov(n, p, method="wilson", **options):
    return rc.coverage(n, p, method=method, **options)


def erm(n, p, method="wilson", **options):
    return rc.expected_rel_moe(n, p, method=method, **options)


def size(p, rel_moe=None, method="wilson", **options):
    return rc.sample_size(p, rel_moe=rel_moe, method=method, **options)


def kept(p, method="wilson", **options):
    return rc.maintained_sample_size(p, method=method, **options).n


def sure(n, p, rel_moe, method="wilson"):
    return rc.assurance(n, p, rel_moe=rel_moe, method=method)


def assured(p, rel_moe, method="wilson", **options):
    return rc.assured_sample_size(p, rel_moe=rel_moe, method=method, **options)


def half_width_size(p, moe):
    """The n at which half of Clopper-Pearson's width, for x = np, falls to `moe`."""
    n = np.arange(1, 100_000)
    width = beta.isf(0.025, n * p + 1, n * (1 - p)) - beta.ppf(0.025, n * p, n * (1 - p) + 1)
    return n[width <= 2 * moe][0]


def switched(n, p):
    """The coverage of Wilson's interval if it is swapped for a one-sided bound at x = 0."""
    lost = ci(0, n, side="upper").upper < p <= ci(0, n).upper
    return cov(n, p) - lost * binom.pmf(0, n, p)


@functools.cache
def lowest(measure, method):
    """The least coverage over the grid that chapter 14 describes, by the sum over all pairs."""
    x, means = np.arange(36), np.geomspace(0.02, 10, 200)
    lower, upper = getattr(rc, f"{measure}_interval")(x[:, None], 1e4, x, 1e5, method=method)
    contrast = np.divide if measure == "ratio" else np.subtract
    second, least = binom.pmf(x, 10**5, means[:, None] / 1e5), 1
    for p in means / 1e4:
        truth = contrast(p, means / 1e5)[:, None, None]
        holds = (lower <= truth) & (truth <= upper)
        least = min(least, ((binom.pmf(x, 10**4, p) @ holds) * second).sum(1).min())
    return least


NAMES = {
    f.__name__: f
    for f in (half_width_size, switched, ci, cov, erm, size, kept, sure, assured, lowest)
}
NAMES |= {"rc": rc, "np": np, "beta": beta, "binom": binom, "norm": norm, "poisson": poisson}


def evaluate(expression):
    return eval(expression, dict(NAMES))


def as_text(quote):
    """A quote such as "cov(100, 0.1):.1%", which is a format string's field, as it should read."""
    return evaluate('f"{' + quote + '}"')
