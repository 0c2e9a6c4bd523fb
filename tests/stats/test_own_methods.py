"""A user's function as a method: how it is named and called, and its coverage and width."""

import math
import warnings
from dataclasses import dataclass
from functools import partial

import mpmath
import numpy as np
import pytest
from own_functions import (
    AWKWARD,
    WILSON,
    every_interval,
    far_counts,
    full_sum,
    gaps,
    plain_coverage,
    python_integers,
    single_values,
    textbook,
)
from scipy.stats import binom, binomtest
from statsmodels.stats.proportion import proportion_confint

import rareci_widgets as rc
from rareci_widgets.numerics import progress
from rareci_widgets.stats.intervals.methods import METHODS, find_method, find_methods
from rareci_widgets.stats.intervals.priors import beta_prior
from rareci_widgets.stats.performance import curves

P = np.array([0, 1e-4, 0.013, 0.31, 0.5, 0.77, 0.9991, 1])


def wilson(x, n, alpha):
    return textbook(x, n, alpha)


@dataclass
class Widened:
    by: float

    def __call__(self, x, n, alpha):
        return x / n - self.by, x / n + self.by


def test_labels():
    functions = [gaps, lambda x, n, alpha: (0, 1), WILSON, Widened(0.1), beta_prior(0.5, 50)]
    assert [find_method(function).label for function in functions] == [
        "gaps",
        "Own method",
        "proportion_confint(method='wilson')",
        "Widened(by=0.1)",
        "Beta(0.5, 50) prior",
    ]
    assert all(find_method(function).function is function for function in functions)
    assert len({find_method(function) for function in functions * 2}) == len(functions)


def test_names_are_distinct_and_never_those_of_built_in_methods():
    first, second = (lambda x, n, alpha: (0, 1)), (lambda x, n, alpha: (0, 0.5))
    found = find_methods(["wilson", wilson, first, second, first, "score", METHODS["wald"]])
    names = ["wilson", "wilson (own)", "Own method", "Own method 2", "wald"]
    assert [method.name for method in found] == names
    assert found[3].function is second
    labelled = find_methods({"Exact": gaps, "<b>Score</b>": "wilson"})
    assert [(m.name, m.label) for m in labelled] == [
        ("Exact (own)", "Exact"),
        ("wilson", "<b>Score</b>"),
    ]
    assert find_methods(gaps) == [find_method(gaps)]


@pytest.mark.parametrize(
    ("methods", "message"),
    [
        ({"A": "wilson", "B": "score"}, "both the method"),
        ({1: gaps}, "label"),
        ({}, "at least one"),
    ],
)
def test_bad_sets_of_methods(methods, message):
    with pytest.raises(ValueError, match=message):
        find_methods(methods)


@pytest.mark.parametrize("function", AWKWARD)
@pytest.mark.parametrize("n", [1, 2, 37, pytest.param(1700, marks=pytest.mark.slow)])
def test_against_the_full_sum(function, n):
    lower, upper = every_interval(function, n)
    found = rc.interval(np.arange(n + 1), n, method=function)
    np.testing.assert_allclose([found.lower, found.upper], [lower, upper], atol=1e-14)
    covered = [full_sum((lower <= p) & (p <= upper), p) for p in P]
    np.testing.assert_allclose(rc.coverage(n, P, method=function), covered, atol=1e-12)
    widths = [full_sum(upper - lower, p) for p in P]
    np.testing.assert_allclose(rc.expected_width(n, P, method=function), widths, atol=1e-12)
    x = np.arange(n + 1)
    assured = [full_sum((x > 0) & ((upper - lower) / 2 <= 0.61 * x / n), p) for p in P[1:-1]]
    found = rc.assurance(n, P[1:-1], rel_moe=0.61, method=function)
    np.testing.assert_allclose(found, assured, atol=1e-12)
    lower, upper = every_interval(function, n, 0.1)
    for side, holds in (("lower", lambda p: lower <= p), ("upper", lambda p: p <= upper)):
        found = rc.coverage(n, P, method=function, side=side)
        np.testing.assert_allclose(found, [full_sum(holds(p), p) for p in P], atol=1e-12)


@pytest.mark.parametrize("function", AWKWARD)
def test_arrays_of_n_and_alpha_give_what_single_values_do(function):
    rng = np.random.default_rng(0)
    n = rng.choice([5, 60, 3000], 12)
    x, alpha = rng.integers(0, n + 1), rng.choice([0.01, 0.05, 0.2], 12)
    before = x.copy(), n.copy()
    alone = [
        tuple(rc.interval(*row[:2], alpha=row[2], method=function))
        for row in zip(x, n, alpha, strict=True)
    ]
    together = tuple(rc.interval(x, n, alpha=alpha, method=function))
    np.testing.assert_allclose(np.transpose(together), alone, atol=1e-14)
    np.testing.assert_array_equal([x, n], before)


@pytest.mark.parametrize("n", [3_000_000, 4 * 10**9, 10**12])
def test_large_counts_never_overflow(n):
    for x in (7, [0, 1, 7, 900, n // 3, n // 2, n - 5, n]):
        found, expected = rc.interval(x, n, method=textbook), rc.interval(x, n)
        np.testing.assert_allclose(tuple(found), tuple(expected), rtol=1e-12)
    assert rc.coverage(n, 21 / n, method=textbook) == pytest.approx(rc.coverage(n, 21 / n))
    assert rc.interval(3, n, method=python_integers).upper == python_integers(3, n, 0.05)[1]


def test_the_cost_follows_the_expected_count():
    def intervals_asked_for(n):
        sizes = []
        rc.coverage(n, 24 / n, method=lambda x, *rest: sizes.append(np.size(x)) or WILSON(x, *rest))
        return sum(sizes)

    assert intervals_asked_for(1e12) == intervals_asked_for(1e5) < 100


@pytest.mark.parametrize("name", ["normal", "agresti_coull", "beta", "wilson", "jeffreys"])
def test_statsmodels_at_the_ends(name):
    function = partial(proportion_confint, method=name)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        found = rc.interval([0, 0, 0, 9, 21720, 1], [9, 21720, 1, 9, 21720, 1], method=function)
        assert "Estimate" in str(rc.assess(0, 299, method=function))
    if name != "jeffreys":
        assert found.lower[:3].tolist() == [0, 0, 0]
        assert found.upper[3:].tolist() == [1, 1, 1]


def test_scipy_binomtest():
    def exact(x, n, alpha):
        return binomtest(x, n).proportion_ci(1 - alpha)

    expected = rc.coverage(2000, 0.002, method="exact")
    assert rc.coverage(2000, 0.002, method=exact) == pytest.approx(expected)


def broken(at_seven):
    def function(x, n, alpha):
        return at_seven() if x == 7 else (0, 1)

    return function


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (broken(lambda: (math.nan, 1)), "NaN"),
        (broken(lambda: (0.6, 0.4)), "lower bound must come first"),
        (broken(lambda: 0.5), "two numbers"),
        (broken(lambda: None), "two numbers"),
        (broken(lambda: (0, 0.5, 1)), "two numbers"),
        (broken(lambda: ("0", "1")), "two numbers"),
        (broken(lambda: {0: 0.1, 1: 0.2}), "two numbers"),
        (broken(lambda: ([0, 0], [1, 1])), "two numbers"),
        (broken(lambda: (0, 1j)), "two numbers"),
        (broken(lambda: 1 / 0), "ZeroDivisionError"),
        (lambda x, n, alpha: (np.where(x == 7, np.nan, 0), 1), "NaN"),
        (lambda x, n, alpha: (np.where(x == 7, 0.9, 0), 0.8), "must come first"),
    ],
)
@pytest.mark.parametrize("p", [0.4, 0.6])
def test_a_fault_names_its_count(function, message, p):
    with pytest.raises(ValueError, match=message) as error:
        rc.coverage(20, p, method=function)
    assert "x = 7, n = 20" in str(error.value)
    assert isinstance(error.value.__cause__, ZeroDivisionError) == ("Zero" in message)


def test_an_interruption_gets_through_at_once():
    calls = []

    def interrupted(x, n, alpha):
        calls.append(x)
        if len(calls) == stop:
            raise KeyboardInterrupt
        return single_values(x, n, alpha)

    for stop in range(1, 14):
        calls.clear()
        with pytest.raises(KeyboardInterrupt):
            rc.coverage(5000, 0.1, method=interrupted)
        assert len(calls) == stop


def test_progress_is_shown_only_for_long_work(capsys, monkeypatch):
    rc.coverage(100, 0.1, method=textbook)
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(progress, "DELAY", 0)
    rc.coverage(100, 0.1, method=textbook)
    shown = capsys.readouterr().err
    assert "textbook: 45 of 45 intervals" in shown
    assert shown.endswith(" \r")


@pytest.mark.parametrize(
    ("curve", "arguments"),
    [
        (curves.against_n, (0.00036832, 0.05, 3000, 300_000)),
        (curves.against_n, (0.5, 0.05, 1, 1e12)),
        (curves.against_p, (21720, 0.05, 1e-5, 0.5)),
        (curves.against_p, (1e12, 0.01, 1e-12, 0.5)),
    ],
)
def test_curves_match_those_of_the_built_in_method(curve, arguments):
    found, expected = curve(find_method(WILSON), *arguments), curve(METHODS["wilson"], *arguments)
    for name, values in expected.items():
        np.testing.assert_allclose(found[name], values, rtol=1e-7)


@pytest.mark.parametrize("function", [gaps, far_counts])
def test_an_irregular_curve_has_both_sides_of_every_jump(function):
    curve = curves.against_n(find_method(function), 0.05, 0.05, 20, 400)
    every = np.array([plain_coverage(function, n, 0.05) for n in range(20, 401)])
    np.testing.assert_allclose(curve["coverage"], every[curve["n"].astype(int) - 20], atol=1e-12)
    before_jumps = 20 + np.flatnonzero(np.abs(np.diff(every)) > 0.02)
    assert len(before_jumps) > 5
    assert {*before_jumps, *(before_jumps + 1)} <= set(curve["n"])


def test_a_sampled_curve_is_not_fooled_by_a_pattern():
    curve = curves.against_n(find_method(gaps), 0.5, 0.05, 1e6, 1e12)
    assert np.abs(curve["coverage"] - 0.95 * 2 / 3).max() < 0.02


def test_a_long_sum_is_exact():
    n, p = 10**8, 0.3
    x = np.arange(n * p - 50_000, n * p + 50_000)
    lower, upper = gaps(x, float(n), 0.05)
    expected = binom.pmf(x, n, p) @ ((lower <= p) & (p <= upper))
    assert rc.coverage(n, p, method=gaps) == pytest.approx(expected, abs=1e-10)


def test_beta_prior_reference_values():
    prior = beta_prior(0.5, 50)
    assert rc.coverage(2000, 0.005, method=prior) == pytest.approx(0.94431454, abs=5e-9)
    assert rc.expected_rel_moe(2000, 0.005, method=prior) == pytest.approx(0.60516384, abs=5e-9)


def beta_cdf(a, b, t):
    """The regularised incomplete beta function, by its series, for a small first shape."""
    a, b, t = map(mpmath.mpf, (a, b, t))
    term = total = mpmath.mpf(1)
    k = 0
    while term > total * 1e-25:
        term *= (a + b + k) * t / (a + 1 + k)
        total, k = total + term, k + 1
    return total * t**a * (1 - t) ** b / (a * mpmath.beta(a, b))


@pytest.mark.parametrize(("a", "b"), [(0.5, 50), (0.01, 0.02), (1 / 3, 1 / 3), (7, 1e6)])
@pytest.mark.parametrize("n", [30, 10**6, 10**9, 10**12])
def test_beta_prior_against_mpmath(a, b, n):
    for x in (0, 1, 12, min(3000, n // 2)):
        lower, upper = beta_prior(a, b)(x, n, 0.05)
        with mpmath.workdps(50):
            shapes = x + mpmath.mpf(a), n - x + mpmath.mpf(b)
            assert beta_cdf(*shapes, lower) == pytest.approx(0.025, rel=1e-9)
            assert 1 - beta_cdf(*shapes, upper) == pytest.approx(0.025, rel=1e-9)
        mirrored = beta_prior(b, a)(n - x, n, 0.05)
        assert mirrored == pytest.approx((1 - upper, 1 - lower), abs=3e-16)


def test_beta_prior_with_many_events_is_jeffreys():
    x = [10**9, 5 * 10**11]
    found = rc.interval(x, 1e12, method=beta_prior(0.5, 0.5))
    np.testing.assert_allclose(tuple(found), tuple(rc.interval(x, 1e12, method="jeffreys")), 1e-14)


@pytest.mark.parametrize("shape", [0, -1, math.nan, math.inf, "1", [1, 2]])
def test_beta_prior_refuses_a_bad_shape(shape):
    with pytest.raises(ValueError, match=r"^b must be"):
        beta_prior(1, shape)
