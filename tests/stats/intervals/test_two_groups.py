import itertools
import re

import mpmath as mp
import numpy as np
import oracle
import pandas as pd
import pytest
from scipy import integrate, stats
from scipy.stats import binom
from statsmodels.stats.proportion import confint_proportions_2indep

import rareci_widgets as rc

EVERY = [("ratio", m) for m in ("exact", "mid-p", "score")]
EVERY += [("difference", m) for m in ("score", "newcombe")]
HARD = [(5, 56, 0, 29), (0, 10, 3, 20), (7, 18, 1, 18), (9, 9, 4, 5), (8, 21720, 162, 21728)]
HARD += [
    (1, 10**12, 5, 10**12),
    (0, 10**12, 2, 10**9),
    (3, 40, 2, 10**12),
    (10**11, 10**12, 3 * 10**10, 10**11),
]


def score(measure, value, x1, n1, x2, n2):
    """Miettinen and Nurminen's statistic, with the likeliest proportions found by bisection."""
    slope, shift = (value, 0) if measure == "ratio" else (1, value)
    low, high = max(0, -shift), min(1, (1 - shift) / slope)
    for _ in range(140):
        p2 = (low + high) / mp.mpf(2)
        p1 = slope * p2 + shift
        rising = slope * (x1 / p1 - (n1 - x1) / (1 - p1)) + x2 / p2 - (n2 - x2) / (1 - p2) > 0
        low, high = (p2, high) if rising else (low, p2)
    variance = (p1 * (1 - p1) / n1 + slope**2 * p2 * (1 - p2) / n2) * (n1 + n2) / (n1 + n2 - 1)
    return (mp.mpf(x1) / n1 - slope * mp.mpf(x2) / n2 - shift) / mp.sqrt(variance)


@pytest.mark.parametrize("measure", ["ratio", "difference"])
@pytest.mark.parametrize("counts", HARD)
def test_the_score_bounds_against_mpmath(measure, counts):
    ends = getattr(rc, f"{measure}_interval")(*counts, method="score")
    for end, sign in zip(map(mp.mpf, ends), (1, -1), strict=True):
        if end not in (0, mp.inf):
            below, above = (score(measure, end + d * abs(end), *counts) for d in (-1e-9, 1e-9))
            assert above < sign * oracle.z_of(0.05) < below


@pytest.mark.parametrize(("method", "left_out"), [("exact", 0), ("mid-p", 0.5)])
@pytest.mark.parametrize("counts", [c for c in HARD if c[0] and c[2]])
def test_the_conditional_bounds_against_mpmath(method, left_out, counts):
    x1, n1, x2, n2 = counts

    def tail(side, ratio):
        p = mp.mpf(ratio) * n1 / (mp.mpf(ratio) * n1 + n2)
        return side(x1, x1 + x2, p) - left_out * oracle.pmf(x1, x1 + x2, p)

    lower, upper = rc.ratio_interval(*counts, method=method)
    less, more = 1 - 1e-9, 1 + 1e-9
    assert tail(oracle.at_least, lower * less) < 0.025 < tail(oracle.at_least, lower * more)
    assert tail(oracle.at_most, upper * more) < 0.025 < tail(oracle.at_most, upper * less)


@pytest.mark.parametrize(("measure", "method"), EVERY)
def test_every_corner_is_ordered_and_symmetric(measure, method):
    sides = [(x, n) for n in (1, 2, 30, 10**12) for x in {0, 1, n // 2, n - 1, n}]
    x1, n1, x2, n2 = np.transpose([(*a, *b) for a, b in itertools.product(sides, sides)])
    function = getattr(rc, f"{measure}_interval")
    for alpha in (0.5, 0.05, 1e-11):
        ours = function(x1, n1, x2, n2, method=method, alpha=alpha)
        assert ((ours.lower <= ours.estimate) & (ours.estimate <= ours.upper)).all()
        assert (ours.lower < ours.upper).all()
        back = function(x2, n2, x1, n1, method=method, alpha=alpha).upper
        np.testing.assert_allclose(ours.lower, 1 / back if measure == "ratio" else -back)
        if measure == "ratio":
            assert ((ours.lower == 0) == (x1 == 0)).all()
            assert (np.isinf(ours.upper) == (x2 == 0)).all()


@pytest.mark.parametrize(("measure", "method"), EVERY)
@pytest.mark.parametrize(("n1", "n2"), [(12, 40), (35, 9), (1, 1)])
def test_coverage_matches_the_double_sum(measure, method, n1, n2):
    x1, x2 = np.arange(n1 + 1)[:, None], np.arange(n2 + 1)
    lower, upper = getattr(rc, f"{measure}_interval")(x1, n1, x2, n2, method=method)
    for p1, p2 in [(0.3, 0.3), *np.random.default_rng(n1).uniform(0, 1, (8, 2)) ** 2]:
        truth = p1 / p2 if measure == "ratio" else p1 - p2
        chances = binom.pmf(x1, n1, p1) * binom.pmf(x2, n2, p2)
        expected = chances[(lower <= truth) & (truth <= upper)].sum()
        ours = getattr(rc, f"{measure}_coverage")(n1, p1, n2, p2, method=method)
        assert ours == pytest.approx(expected, abs=1e-12)


def test_the_default_ratio_keeps_its_level_where_the_score_does_not():
    assert rc.ratio_coverage(1e4, 3e-5, 1e4, 1.2e-4, method="score") < 0.92
    assert rc.difference_coverage(1e4, 1e-4, 1e4, 5e-4) == pytest.approx(0.93, abs=0.005)
    rng = np.random.default_rng(2)
    n = np.rint(10 ** rng.uniform(0.5, 7, (2, 400)))
    p = np.minimum(10 ** rng.uniform(-1, 2.5, (2, 400)) / n, rng.uniform(0.1, 0.99, (2, 400)))
    assert rc.ratio_coverage(n[0], p[0], n[1], p[1]).min() >= 0.95


@pytest.mark.parametrize(
    ("result", "words"),
    [
        (rc.ratio_interval(8, 2.214, 162, 2.222), "rate is lower.*95.0% .90.0% to 97.9%"),
        (rc.ratio_interval(5, 56, 0, 29), "do not show.*infinite.*to infinity"),
        (rc.ratio_interval(0, 56, 0, 29), "no limit on the ratio"),
        (rc.ratio_interval(0, 56, 9, 29, side="upper"), "upper bound 0.205"),
        (rc.ratio_interval(1, 56, 9, 29, side="lower"), "do not show.*at most 99.73%"),
        (rc.difference_interval(5, 56, 0, 29), "do not show.*exact method is safer"),
        (rc.difference_interval(162, 21728, 8, 21720), "rate is higher: the difference is 0.00709"),
    ],
)
def test_the_verdict(result, words):
    assert re.search(words, result.verdict)


def test_labels_gaps_and_bad_input():
    x, n = pd.Series({"a": 3, "b": None}), pd.Series({"b": 50, "a": 30})
    frame = rc.ratio_interval(x, n, 5, 100, nan_policy="propagate").to_frame()
    assert (frame.estimate["a"], frame.loc["b"].isna().all()) == (2, True)
    for call, words in (
        (lambda: rc.difference_interval(8, 2, 1, 5), "x1 = 8 with n1 = 2"),
        (lambda: rc.ratio_interval(1, 2.5, 1, 5, method="score"), "n1 must be a whole number"),
        (lambda: rc.ratio_interval(1, 2, 1.5, 5), "x2 must be a whole number"),
        (lambda: rc.ratio_interval(1, 2, 1, 0), "n2 must be"),
        (lambda: rc.difference_interval(1, 2, 1, 5, method="exact"), "score, newcombe"),
        (lambda: rc.difference_interval(1, 2, 1, 5).efficacy, "one minus a ratio"),
    ):
        with pytest.raises(ValueError, match=words):
            call()


@pytest.mark.parametrize("ratio", [0.05, 1, 4])
def test_the_events_for_a_ratio(ratio):
    total = rc.events_for_ratio(ratio, rel_moe=0.4, sizes=2) - np.array([1, 0])
    p = 2 * ratio / (1 + 2 * ratio)
    lower, upper = rc.interval(total * p, total, method="exact", fractional=True)
    before, at = (upper / (1 - upper) - lower / (1 - lower)) / (4 * ratio)
    assert at <= 0.4 < before


def test_the_manuals_calls_for_people_from_statsmodels():
    counts = 8, 21_720, 162, 21_728
    for ours, options in (
        (rc.difference_interval(*counts, method="newcombe"), {}),
        (rc.ratio_interval(*counts, method="score"), {"method": "score", "compare": "ratio"}),
        (rc.difference_interval(*counts), {"method": "score", "compare": "diff"}),
    ):
        assert tuple(ours) == pytest.approx(confint_proportions_2indep(*counts, **options), 1e-2)


def melded_tail(x1, n1, x2, n2, ratio, difference):
    """P(U > ratio L + difference), by SciPy's adaptive quadrature over L's quantiles."""
    upper, lower = stats.beta(x1 + 1, n1 - x1), stats.beta(x2, n2 - x2 + 1)

    def given(z):
        return stats.norm.pdf(z) * upper.sf(ratio * lower.ppf(stats.norm.cdf(z)) + difference)

    return integrate.quad(given, -8, 8, epsabs=0, epsrel=1e-10, limit=300)[0]


@pytest.mark.parametrize(
    ("groups", "alpha"),
    [
        ((1, 100, 160, 100_000), 0.05),
        ((90, 100, 70, 100), 0.2),
        ((4, 5, 1, 5), 0.05),
        ((0, 30, 1, 9000), 1e-6),
        ((400, 10**6, 3, 10**4), 1e-4),
    ],
)
def test_a_melded_limit_leaves_its_tail(groups, alpha):
    ratio = rc.ratio_interval(*groups, method="melded", alpha=alpha).upper
    difference = rc.difference_interval(*groups, method="melded", alpha=alpha).upper
    tails = melded_tail(*groups, ratio, 0), melded_tail(*groups, 1, difference)
    assert tails == pytest.approx([alpha / 2] * 2, rel=1e-6)


def test_the_melded_interval_agrees_with_fishers_test():
    rng = np.random.default_rng(2)
    n1, n2 = (10 ** rng.uniform(0, 4, (2, 150))).astype(int)
    p = rng.choice([0.002, 0.05, 0.5, 0.98], 150)
    x1, x2 = rng.binomial(n1, p), rng.binomial(n2, p**1.3)
    given = stats.hypergeom(n1 + n2, x1 + x2, n1)
    tails = [given.cdf(x1) < 0.05, given.sf(x1 - 1) < 0.05]
    expected = np.select(tails, ["below", "above"], "not shown").tolist()
    assert len(set(expected)) > 1
    for compare in (rc.ratio_interval, rc.difference_interval):
        assert compare(x1, n1, x2, n2, method="melded", alpha=0.1).finding.tolist() == expected


@pytest.mark.parametrize("alpha", [1e-11, 0.05, 0.5])
def test_the_melded_interval_at_the_corners(alpha):
    ends = [(x, n) for n in (1, 7, 10**12) for x in {0, 1, n // 2, n - 1, n}]
    x1, n1, x2, n2 = np.array([(*a, *b) for a in ends for b in ends]).T
    for compare in (rc.ratio_interval, rc.difference_interval):
        found = compare(x1, n1, x2, n2, method="melded", alpha=alpha)
        assert ((found.lower <= found.estimate) & (found.estimate <= found.upper)).all()
    # With so many trials the counts are Poisson, and the melded ratio is the exact one.
    counts = [3, 1, 900], 10**12, [12, 5000, 1], 10**11
    ratios = (rc.ratio_interval(*counts, method=m, alpha=alpha) for m in ("melded", "exact"))
    np.testing.assert_allclose(*map(tuple, ratios), rtol=1e-7)
