import numpy as np
import pytest
from scipy.stats import binom, poisson

from rareci_widgets.stats.variation import funnel_limits, tail_chances, variation


@pytest.mark.parametrize("p", [1e-6, 0.004, 0.3, 0.97])
@pytest.mark.parametrize("alpha", [0.05, 0.002])
def test_a_count_is_beyond_a_limit_just_when_its_tail_is_small(p, alpha):
    for n in (1, 7, 300, 20_000):
        x = np.arange(n + 1)
        lower, upper = funnel_limits(np.array([n]), p, alpha)
        high, low = binom.sf(x - 1, n, p), binom.cdf(x, n, p)
        assert ((x / n > upper) == (high <= alpha / 2)).all()
        assert ((x / n < lower) == (low <= alpha / 2)).all()
        expected = np.where(x > n * p, high, low)
        np.testing.assert_allclose(tail_chances(x, n, p), expected, 1e-8, 1e-200)


@pytest.mark.parametrize("rows", [2, 10, 1000])
@pytest.mark.parametrize("p", [1e-5, 1e-3, 0.3])
def test_one_common_p_seldom_raises_the_alarm(rows, p):
    rng = np.random.default_rng(rows)
    n = np.rint(10 ** rng.uniform(1, 4.5, rows))
    alarms = [variation(rng.binomial(n.astype(int), p), n, n).excessive for _ in range(1500)]
    assert np.mean(alarms) < 0.02


def test_rates_that_differ_raise_it_but_not_within_their_groups():
    rng, n, group = np.random.default_rng(0), np.full(40, 5000.0), np.arange(40) % 2
    x = rng.binomial(5000, 0.002 * (1 + 2 * group))
    p = x.sum() / n.sum()
    pearson = ((x - n * p) ** 2 / (n * p * (1 - p))).sum() / 39
    assert variation(x, n, n) == (pytest.approx(pearson), True)
    assert not variation(x, n, n, group).excessive


@pytest.mark.parametrize("mean", [0.3, 10, 4000])
def test_for_an_exposure_the_tails_and_limits_are_poissons(mean):
    x, n = np.arange(2 * mean + 30), 2.0**100
    high, low = poisson.sf(x - 1, mean), poisson.cdf(x, mean)
    expected = np.where(x > mean, high, low)
    np.testing.assert_allclose(tail_chances(x, n, mean / n), expected, 1e-8, 1e-200)
    lower, upper = funnel_limits(np.array([n]), mean / n, 0.05)
    assert ((x / n > upper) == (high <= 0.025)).all()
    assert ((x / n < lower) == (low <= 0.025)).all()
