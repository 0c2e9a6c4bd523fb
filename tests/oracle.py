"""Definitions written out in mpmath at 50 digits, sharing no code with the library."""

from functools import cache, lru_cache

import mpmath as mp

mp.mp.dps = 50
HALF = mp.mpf(1) / 2
INVERTED = ("mid-p", "likelihood-ratio", "blaker", "sterne")
# With a standard deviation above this, there are too many counts to visit one by one.
LARGEST_SUMMED_SD = 300


@cache
def z_of(alpha):
    return mp.sqrt(2) * mp.erfinv(1 - mp.mpf(alpha))


log_gamma = lru_cache(4096)(mp.loggamma)


def log_pmf(x, n, p):
    x, n, p = mp.mpf(x), mp.mpf(n), mp.mpf(p)
    ways = log_gamma(n + 1) - log_gamma(x + 1) - log_gamma(n - x + 1)
    return ways + x * mp.log(p) + (n - x) * mp.log1p(-p)


def pmf(x, n, p):
    return mp.exp(log_pmf(x, n, p)) if 0 <= x <= n else mp.mpf(0)


def _series(a, b, p):
    """2F1(a + b, 1; a + 1; p), summed in 256-bit fixed point, which is far quicker than mpf."""
    one = 2**256
    top, bottom, step = int((a + b) * p * one), int((a + 1) * one), int(p * one)
    term = total = one
    while term * 10**45 > total:
        term = term * top // bottom
        total += term
        top += step
        bottom += one
    return mp.mpf(total) / one


def beta_cdf(a, b, p):
    """By the hypergeometric series, or by quadrature where that would be too long."""
    a, b, p = mp.mpf(a), mp.mpf(b), mp.mpf(p)
    if p <= 0:
        return mp.mpf(0)
    if p >= 1:
        return mp.mpf(1)
    if p > HALF:
        return 1 - beta_cdf(b, a, 1 - p)
    log_beta = log_gamma(a) + log_gamma(b) - log_gamma(a + b)
    mean, sd = a / (a + b), mp.sqrt(a * b / (a + b + 1)) / (a + b)
    if p > mean + 20 * sd + 120 / (a + b):
        return mp.mpf(1)
    if a > 1e7 and b > 1e7:
        cuts = sorted({max(min(p, mean) - k * sd, 0) for k in (16, 6, 2, 0)} | {p})
        return mp.quad(
            lambda t: mp.exp((a - 1) * mp.log(t) + (b - 1) * mp.log1p(-t) - log_beta),
            cuts,
            method="gauss-legendre",
            maxdegree=4,
        )
    return _series(a, b, p) * mp.exp(a * mp.log(p) + b * mp.log1p(-p) - log_beta) / a


def at_least(x, n, p):
    if x <= 0:
        return mp.mpf(1)
    if x > n:
        return mp.mpf(0)
    return beta_cdf(x, n - x + 1, p)


def at_most(x, n, p):
    return 1 - at_least(x + 1, n, p)


def first(test, low, high):
    """The first whole number in low..high that passes, or high + 1, by plain bisection."""
    high += 1
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if test(middle) else (middle + 1, high)
    return low


def _first_near(test, guess):
    """The first whole number that passes, by single steps from a guess."""
    guess = int(guess)
    while not test(guess):
        guess += 1
    while test(guess - 1):
        guess -= 1
    return guess


@cache
def _quantile(a, b, tail):
    """The lower `tail` point of Beta(a, b), by Newton's method on the log of the CDF."""
    a, b = mp.mpf(a), mp.mpf(b)
    t = mp.log(a / b) - z_of(2 * tail) * mp.sqrt(1 / a + 1 / b) * min(1, mp.sqrt(b) / 7)
    for _ in range(100):
        p = 1 / (1 + mp.exp(-t))
        cdf = beta_cdf(a, b, p)
        step = mp.log(cdf / tail) * cdf / (mp.exp(log_pmf(a, a + b, p)) * a * b / (a + b))
        t -= min(step, 5.5 if p < 0.1 else 0.5)
        if abs(step) < 1e-14:
            return 1 / (1 + mp.exp(-t))
    raise ArithmeticError((a, b, tail))


def _logit(p):
    return mp.log(p / (1 - p))


def _expit(t):
    return 1 / (1 + mp.exp(-t))


def _solve(function, start, end, solver="anderson"):
    """The p at which a function is 0. The default solver needs a change of sign in start..end."""
    ends = _logit(start), _logit(end)
    found = mp.findroot(
        lambda t: function(_expit(t)), ends, solver=solver, tol=1e-18, maxsteps=200, verify=False
    )
    assert abs(function(_expit(found))) < 1e-12
    return _expit(found)


def _deviance(x, n, p):
    return 2 * sum(k * mp.log(k / (n * r)) for k, r in ((x, p), (n - x, 1 - p)) if k)


def _tie(method, x, k, n):
    """The p at which Blaker's or Sterne's test ranks the count k equal with x."""
    equally_likely = _expit((log_pmf(x, n, HALF) - log_pmf(k, n, HALF)) / (k - x))
    if method == "sterne":
        return equally_likely
    nearby = _expit(_logit(equally_likely) + mp.mpf("1e-9"))
    return _solve(
        lambda p: mp.log(at_least(k, n, p) / at_most(x, n, p)), equally_likely, nearby, "secant"
    )


def _outermost_accepted(method, x, n, alpha, exact):
    """The largest p that Blaker's or Sterne's test keeps. `exact` is Clopper-Pearson's bound.

    The p-value is P(X <= x) + P(X >= k), and k steps up by one just after each tie.
    """

    def excess(p, k):
        return (at_most(x, n, p) + at_least(k, n, p)) / alpha - 1

    def tie_is_rejected(k):
        if method == "blaker":  # Both tails are equal at a tie, and alpha / 2 at the exact bound.
            return at_least(k, n, exact) <= mp.mpf(alpha) / 2
        return excess(_tie(method, x, k, n), k) <= 0

    near = int(2 * n * exact - x)
    k = first(tie_is_rejected, max(int(x) + 2, min(near, int(n)) - 30), min(int(n), near + 30)) - 1
    tie = _tie(method, x, k, n)
    assert excess(tie, k) > 0
    if excess(tie, k + 1) <= 0:
        return tie
    return _solve(lambda p: excess(p, k + 1), tie, _tie(method, x, k + 1, n) if k < n else exact)


@cache
def _inverted_upper(method, x, n, alpha):
    """The upper bound of a method that inverts a test."""
    x, n = mp.mpf(x), mp.mpf(n)
    if x == n:
        return mp.mpf(1)
    exact = 1 - _quantile(n - x, x + 1, mp.mpf(alpha) / 2)
    if method in ("blaker", "sterne"):
        return _outermost_accepted(method, x, n, alpha, exact)
    inside = (x + mp.mpf("0.001")) / n
    if method == "mid-p":
        return _solve(
            lambda p: mp.log((2 * at_most(x, n, p) - pmf(x, n, p)) / alpha), inside, exact
        )
    return _solve(lambda p: mp.sqrt(_deviance(x, n, p)) - z_of(alpha), inside, exact)


@cache
def bounds(method, x, n, alpha):
    """The unclipped bounds of any of the fourteen methods."""
    if method in INVERTED:
        return 1 - _inverted_upper(method, n - x, n, alpha), _inverted_upper(method, x, n, alpha)
    x, n, z, tail = mp.mpf(x), mp.mpf(n), z_of(alpha), mp.mpf(alpha) / 2
    p = x / n
    if method in ("logit", "cloglog") and x in (0, n):
        method = "clopper-pearson"
    if method in ("wald", "wald-cc"):
        half = z * mp.sqrt(p * (1 - p) / n) + (1 / (2 * n) if method == "wald-cc" else 0)
        return p - half, p + half
    if method == "agresti-coull":
        return bounds("wald", x + z * z / 2, n + z * z, alpha)
    if method == "wilson":
        centre, half = p + z * z / (2 * n), z * mp.sqrt(p * (1 - p) / n + z * z / (4 * n * n))
        scale = 1 + z * z / n
        return (centre - half) / scale if x else 0, (centre + half) / scale if x < n else 1
    if method == "wilson-cc":
        low = 2 * x + z * z - 1 - z * mp.sqrt(z * z - 2 - 1 / n + 4 * p * (n - x + 1))
        high = 2 * x + z * z + 1 + z * mp.sqrt(z * z + 2 - 1 / n + 4 * p * (n - x - 1))
        return low / (2 * (n + z * z)) if x else 0, high / (2 * (n + z * z)) if x < n else 1
    if method in ("clopper-pearson", "jeffreys"):
        shift = HALF if method == "jeffreys" else 0
        lower = _quantile(x + shift, n - x + 1 - shift, tail) if x else 0
        return lower, 1 - _quantile(n - x + shift, x + 1 - shift, tail) if x < n else 1
    if method == "arcsine":
        centre, half = mp.asin(mp.sqrt((x + 0.375) / (n + 0.75))), z / (2 * mp.sqrt(n))
        return mp.sin(max(centre - half, 0)) ** 2, mp.sin(min(centre + half, mp.pi / 2)) ** 2
    if method == "logit":
        half = z / mp.sqrt(n * p * (1 - p))
        return tuple(1 / (1 + (1 - p) / p * mp.exp(side)) for side in (half, -half))
    assert method == "cloglog"
    half = z * mp.sqrt((1 - p) / (n * p)) / -mp.log(p)
    return tuple(p ** mp.exp(side) for side in (half, -half))


def accepts(method, x, n, p, alpha):
    """Whether the test that a method inverts keeps p."""
    p = mp.mpf(p)
    if p < mp.mpf(x) / n:
        return accepts(method, n - x, n, 1 - p, alpha)
    if method == "likelihood-ratio":
        return _deviance(x, n, p) <= z_of(alpha) ** 2
    own = at_most(x, n, p)
    if method in ("clopper-pearson", "mid-p"):
        return own - (pmf(x, n, p) / 2 if method == "mid-p" else 0) > mp.mpf(alpha) / 2
    if method == "blaker":
        near = int(2 * n * p - x)
        k = first(lambda k: at_least(k, n, p) <= own, max(x + 1, near - 60), min(n, near + 60))
    else:
        k = first(lambda k: log_pmf(k, n, p) <= log_pmf(x, n, p), x + 1, n)
    return own + at_least(k, n, p) > alpha


def _likely_counts(n, p):
    """The counts that hold all but about 1e-15 of the probability."""
    mean, sd = n * p, mp.sqrt(n * p * (1 - p))
    return range(max(int(mean - 8 * sd - 8), 0), min(int(mean + 8 * sd + 9), n) + 1)


@cache
def _covers(method, x, n, p, alpha):
    """Whether the interval for x holds p."""
    if method in ("clopper-pearson", "mid-p", "likelihood-ratio"):
        return accepts(method, x, n, p, alpha)
    if method in ("blaker", "sterne"):  # Their intervals also hold any gaps in the accepted set.
        if p < mp.mpf(x) / n:
            x, p = n - x, 1 - p
        return p <= _inverted_upper(method, x, n, alpha)
    lower, upper = bounds(method, x, n, alpha)
    return lower <= p <= upper


def coverage(method, n, p, alpha):
    """Equation 1: summed outright, or from the run of counts that hold p when they are too many."""
    p = mp.mpf(p)
    mean, sd = n * p, mp.sqrt(n * p * (1 - p))

    def covers(x):
        return _covers(method, x, n, p, alpha)

    if sd <= LARGEST_SUMMED_SD:
        return mp.fsum(pmf(x, n, p) for x in _likely_counts(n, p) if covers(x))
    z = z_of(alpha)
    centre = mean + (1 - 2 * p) * z * z / 6  # The correction for skewness only saves steps.
    start = _first_near(covers, centre - z * sd)
    end = _first_near(lambda x: not covers(x), centre + z * sd + 1)
    return at_least(start, n, p) - at_least(end, n, p)


def expected_width(method, n, p, alpha):
    """Equation 2: summed outright, or by Gauss-Hermite points when the counts are too many."""
    p = mp.mpf(p)
    mean, sd = n * p, mp.sqrt(n * p * (1 - p))

    def width(x):
        lower, upper = bounds(method, x, n, alpha)
        return upper - lower

    if sd <= LARGEST_SUMMED_SD:
        return mp.fsum(pmf(x, n, p) * width(x) for x in _likely_counts(n, p))
    # Skewness then moves the mean of a square root by under 1e-11.
    points = mean - sd * mp.sqrt(3), mean, mean + sd * mp.sqrt(3)
    if method in ("blaker", "sterne"):  # They need whole counts, and are smooth to about 1 / sd.
        points = map(int, points)
    below, middle, above = map(width, points)
    return (below + 4 * middle + above) / 6
