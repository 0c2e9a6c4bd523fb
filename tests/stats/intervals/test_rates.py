import mpmath as mp
import numpy as np
import oracle
import pandas as pd
import pytest
from scipy.stats import poisson
from statsmodels.stats.rates import confint_poisson

import rareci_widgets as rc

METHODS = ("exact", "mid-p", "score", "wald")


@pytest.mark.parametrize("method", ["exact", "mid-p"])
@pytest.mark.parametrize("x", [0, 1, 7, 1000, 2500, 10**6, 10**12])
@pytest.mark.parametrize("alpha", [0.05, 1e-9])
@mp.workdps(90)
def test_each_bound_leaves_its_tail(method, x, alpha):
    many, share = mp.mpf(10) ** 32, 1 if method == "exact" else oracle.HALF

    def tails(mean):
        own = (1 - share) * oracle.pmf(x, many, mean / many)
        return oracle.at_least(x, many, mean / many) - own, oracle.at_most(
            x, many, mean / many
        ) - own

    lower, upper = (mp.mpf(8 * end) for end in rc.rate_interval(x, 8, method=method, alpha=alpha))
    assert tails(upper * (1 + 1e-10))[1] < alpha / 2 < tails(upper * (1 - 1e-10))[1]
    assert (
        lower == 0
        if x == 0
        else tails(lower * (1 - 1e-10))[0] < alpha / 2 < tails(lower * (1 + 1e-10))[0]
    )


@pytest.mark.parametrize(
    ("ours", "theirs"), [("exact", "exact-c"), ("score", "score"), ("wald", "wald")]
)
def test_against_statsmodels(ours, theirs):
    x = np.arange(4, 300)
    expected = confint_poisson(x, 2.5, method=theirs)
    np.testing.assert_allclose(tuple(rc.rate_interval(x, 2.5, method=ours)), expected, 1e-10)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("side", ["two-sided", "upper", "lower"])
def test_coverage_matches_the_full_sum(method, side):
    x, mean = np.arange(400)[:, None], np.append(np.geomspace(0.01, 200, 60), 0)
    lower, upper = rc.rate_interval(x, 1, method=method, side=side)
    expected = (poisson.pmf(x, mean) * ((lower <= mean) & (mean <= upper))).sum(0)
    np.testing.assert_allclose(
        rc.rate_coverage(1e9, mean / 1e9, method=method, side=side), expected, 1e-10
    )
    assert method != "exact" or expected.min() >= 0.95


def test_labels_gaps_and_bad_input():
    x, time = pd.Series({"a": 30, "b": 0}), pd.Series({"b": 0, "a": 1.5})
    ci = rc.rate_interval(x, time, nan_policy="propagate")
    assert (ci.estimate["a"], ci.upper.isna().tolist()) == (20, [False, True])
    assert rc.rate_interval(3, 2, side="lower").upper == np.inf
    for call, words in (
        (lambda: rc.rate_interval(x, time), "nan_policy"),
        (lambda: rc.rate_interval(1, 0, nan_policy="propagate"), "must be 0 where exposure is"),
        (lambda: rc.rate_interval(1, -2), "got -2"),
        (lambda: rc.rate_interval(1.5, 2), "fractional"),
        (lambda: rc.rate_interval(1, 2, method="logit"), "exact, mid-p, score, wald"),
    ):
        with pytest.raises(ValueError, match=words):
            call()


@pytest.mark.parametrize("method", METHODS)
def test_the_exposure_for_a_margin_and_for_a_ceiling(method):
    events = rc.exposure_for_margin(1e-9, rel_moe=0.3, method=method) * 1e-9
    before, at = rc.rate_interval([events - 1, events], 1, method=method).rel_moe
    assert at <= 0.3 < before
    assert poisson.cdf([0, 5], 3 * rc.exposure_for_ceiling(3, allowed=[0, 5])) == pytest.approx(
        0.05
    )


def test_a_ceilings_exposure_for_any_count_and_an_even_chance():
    found = rc.exposure_for_ceiling(2, allowed=[0, 617_000], alpha=0.5)
    assert found == pytest.approx(np.array([np.log(2), 617_000 + 2 / 3]) / 2, 1e-10)
