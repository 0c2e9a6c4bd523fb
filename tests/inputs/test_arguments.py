import re
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from scipy.stats import beta

import rareci_widgets as rc

BAD_CALLS = [
    (lambda: rc.interval(11, 10), "x = 11 with n = 10"),
    (lambda: rc.interval([1, 2, 11], 10), "n = 10 at position 2"),
    (lambda: rc.interval([[1], [5]], [9, 4]), "x = 5 with n = 4 at position (1, 1)"),
    (lambda: rc.interval(-1, 10), "x must be a whole number from 0 to n, but got -1."),
    (lambda: rc.interval([1, 2.5], 10), "got 2.5 at position 1"),
    (lambda: rc.interval(np.nan, 10), "got nan"),
    (lambda: rc.interval([1, None], 10), "got None at position 1"),
    (lambda: rc.interval([1, "2"], 10), "got '2' at position 1"),
    (lambda: rc.interval([1, True], 10), "got True at position 1"),
    (lambda: rc.interval(np.array([True]), 10), "got True at position 0"),
    (lambda: rc.interval(1 + 0j, 10), "got (1+0j)"),
    (lambda: rc.interval([[1, 2], [3]], 10), "got [1, 2] at position 0"),
    (lambda: rc.interval(np.ma.array([1, 2], mask=[0, 1]), 10), "got None at position 1"),
    (lambda: rc.interval(pd.Series([1, None], list("ab"), "Int64"), 9), "position 1 (label 'b')"),
    (lambda: rc.interval(0, 0), "n must be a whole number from 1 to 1e12, but got 0."),
    (lambda: rc.interval(0, 10**12 + 1), "got 1000000000001"),
    (lambda: rc.interval(0, 10**400), "got 1000"),
    (lambda: rc.interval(0, np.inf), "got inf"),
    (lambda: rc.interval(1, 10, alpha=95), "got 95. For a 95% interval, use alpha=0.05."),
    (lambda: rc.interval(1, 10, alpha=5), "For 5%, use 0.05."),
    (lambda: rc.interval(1, 10, alpha=1e-12), "from 1e-11 to below 1, but got 1e-12"),
    (lambda: rc.interval(1, 10, method="wilsen"), "'wilsen'. Did you mean 'wilson'?"),
    (lambda: rc.interval(1, 10, method="clopper"), "Did you mean 'clopper-pearson'?"),
    (lambda: rc.interval(1, 10, method=None), "Unknown method None. Choose from: wald"),
    (lambda: rc.interval(1, 10, side="uper"), "Did you mean 'upper'?"),
    (lambda: rc.interval(1, 10, side="upper", method="blaker"), "no one-sided form"),
    (lambda: rc.interval(1, 10, side="upper", alpha=0.5), "alpha below 0.5"),
    (lambda: rc.interval(1, 10, clip="no"), "True or False, but got 'no'"),
    (lambda: rc.interval([1, 2], [3, 4, 5]), "x has shape (2,), n has shape (3,)"),
    (
        lambda: rc.expected_rel_moe(10, 0),
        "p must be a fraction from 1e-12 to 1 - 1e-12, but got 0.",
    ),
    (lambda: rc.coverage(10, [0.1, 1e-13]), "or exactly 0 or 1, but got 1e-13 at position 1"),
    (lambda: rc.interval(2.4, 310), "got 2.4. For weighted counts, add fractional=True."),
    (lambda: rc.interval(7.0001, 310), "got 7.0001"),
    (lambda: rc.interval([0], [0]), 'nan_policy="propagate"'),
    (lambda: rc.interval([pd.NA], 5), 'nan_policy="propagate"'),
    (lambda: rc.interval(1, 0, nan_policy="propagate"), "x = 1 with n = 0"),
    (lambda: rc.interval([np.nan, "2"], 5, nan_policy="propagate"), "got '2' at position 1"),
    (lambda: rc.interval(-1, np.nan, nan_policy="propagate"), "got -1"),
    (lambda: rc.interval(1, 5, nan_policy="omit"), "Choose from: raise, propagate"),
    (lambda: rc.interval(1.5, 5, fractional=True, method="blaker"), "whole counts only"),
    (lambda: rc.interval(1, 5, alpha="99%"), "For a 99% interval, use alpha=0.01."),
    (lambda: rc.assess(1, 5, per=0), "per must be a whole number"),
    (lambda: rc.expected_width(10.5, 0.1), "got 10.5"),
    (lambda: rc.sample_size(0.1), "exactly one of rel_moe and moe"),
    (lambda: rc.sample_size(0.1, rel_moe=0.4, moe=0.1), "exactly one of rel_moe and moe"),
    (lambda: rc.sample_size(0.1, rel_moe=40), "For 40%, use 0.4."),
    (lambda: rc.sample_size(0.1, moe=1e-300), "more than 9e15"),
    (lambda: rc.first_sample_size(0.1, require="most"), "Choose from: all, any"),
    (lambda: rc.first_sample_size(0.1, methods=[]), "at least one method"),
    (lambda: rc.maintained_sample_size([0.1, 0.2]), "p must be a single number"),
    (lambda: rc.maintained_sample_size(0.1, coverage_tol=0), "coverage_tol must be"),
    (lambda: rc.assured_sample_size(0.1, rel_moe=0.4, assurance=1), "assurance must be"),
    (lambda: rc.rel_moe_interval([3, 0], 10), "got 0 at position 1"),
    (lambda: rc.expected_rel_moe_interval(10, 10), "x must be below n"),
    (lambda: rc.simulate(10, 0.1, replicates=1), "replicates must be"),
    (lambda: rc.assess(11, 10), "x = 11 with n = 10"),
    (lambda: rc.grade_coverage(95.2), "For 95.2%, use 0.952."),
    (lambda: rc.grade_rel_moe(np.nan), "got nan"),
    (lambda: rc.grade_rel_moe(0.3, tolerances=(1, 0.5, 0.2)), "rising order"),
]


@pytest.mark.parametrize(("call", "words"), BAD_CALLS, ids=[words for _, words in BAD_CALLS])
def test_bad_input_is_named(call, words):
    with pytest.raises(ValueError, match=re.escape(words)):
        call()


def test_a_confidence_level_as_alpha_warns_once_at_the_callers_line():
    with pytest.warns(UserWarning, match="confidence level of 95%, which is alpha=0.05") as seen:
        rc.assess(3, 100, alpha=0.95)
    assert [warning.filename for warning in seen] == [__file__]


def test_scalars_give_plain_floats():
    assert {type(value) for value in vars(rc.interval(np.int64(3), Decimal(100))).values()} == {
        float
    }
    assert type(rc.coverage(1e6, 1e-5)) is float
    assert type(rc.grade_rel_moe(0.4)) is str


@pytest.mark.parametrize("method", rc.METHODS)
def test_arrays_broadcast_and_may_be_empty(method):
    n, p, alpha = np.array([[50], [900]]), [0.01, 0.2, 0.9], [0.05, 0.01, 0.1]
    for function in (rc.coverage, rc.expected_rel_moe):
        grid = function(n, p, method=method, alpha=alpha)
        assert grid.shape == (2, 3)
        assert grid[1, 2] == pytest.approx(function(900, 0.9, method=method, alpha=0.1), rel=1e-13)
        assert function([], 0.1, method=method).shape == (0,)
    assert rc.interval([], [], method=method).upper.shape == (0,)
    assert rc.assurance([], 0.1, rel_moe=0.5, method=method).shape == (0,)


def test_an_interval_unpacks():
    lower, upper = ci = rc.interval(2, 400)
    assert (lower, upper) == (ci.lower, ci.upper)
    assert ci.to_frame().to_dict("records") == [vars(ci)]


def test_a_count_that_is_whole_but_for_rounding_is_whole():
    x = [0.07 * 100, (1 - 0.9993) * 10_000, 0.1 + 0.2 - 0.3, 0.57 * 1e11]
    assert rc.interval(x, 1e11).estimate.tolist() == [7e-11, 7e-11, 0, 0.57]
    assert rc.interval(np.float32([0.57]) * 100, 1.1 * 100).estimate == 57 / 110
    assert rc.assess(0.07 * 100, 100) == rc.assess(7, 100)
    assert rc.assess_table(pd.DataFrame({"x": [0.07 * 100], "n": [100]})).events[0] == 7


@pytest.mark.parametrize("method", rc.METHODS)
def test_coverage_at_the_ends_of_the_scale(method):
    assert rc.coverage([[1], [1e12]], [0, 1], method=method).tolist() == [[1, 1], [1, 1]]


def test_coverage_is_zero_at_an_end_that_the_interval_leaves_out():
    assert rc.interval(0, 50, method="arcsine", alpha=0.4).lower > 0
    assert rc.coverage(50, [0, 1], method="arcsine", alpha=0.4).tolist() == [0, 0]


@pytest.mark.parametrize(
    "x",
    [
        [3, None, 0, 1],
        np.array([3, np.nan, 0, 1]),
        np.ma.array([3, 99, 0, 1], mask=[0, 1, 0, 0]),
        pd.Series([3, None, 0, 1], dtype="Int64"),
    ],
)
def test_missing_counts_and_empty_groups_propagate_on_request(x):
    frame = rc.interval(x, [50, 50, 0, np.nan], nan_policy="propagate").to_frame()
    assert frame.iloc[0].to_dict() == vars(rc.interval(3, 50))
    assert frame.iloc[1:].isna().all(axis=None)


def test_weighted_counts():
    expected = pytest.approx((0.00234559081, 0.0251276041), rel=1e-8)
    assert tuple(rc.interval(2.4, 310.7, fractional=True)) == expected
    assert rc.interval(0.1 + 0.2, 0.3, fractional=True).upper == 1
    rng = np.random.default_rng(5)
    x, y = 10 ** rng.uniform(-1.5, 2, 300), 10 ** rng.uniform(-1.5, 6, 300)
    lower, upper = rc.interval(x, x + y, method="exact", fractional=True)
    np.testing.assert_allclose(lower, beta.ppf(0.025, x, y + 1), 1e-7)
    np.testing.assert_allclose(upper, beta.isf(0.025, x + 1, y), 1e-7)


@pytest.mark.parametrize(
    "method", [m for m in rc.METHODS if m not in ("mid-p", "blaker", "sterne")]
)
def test_any_weighted_count_gives_ordered_bounds(method):
    rng = np.random.default_rng(6)
    x, y = 10 ** rng.uniform(-6, 3, 2000), 10 ** rng.uniform(-6, 11, 2000)
    x[:100] = 0
    lower, upper = rc.interval(x, x + y, method=method, fractional=True)
    assert ((lower >= 0) & (lower <= upper) & (upper <= 1)).all()


@pytest.mark.parametrize("name", ["confidence", "confidence_level", "conf_level", "level"])
def test_a_confidence_level_gets_a_pointer_to_alpha(name):
    for function in (rc.interval, rc.sample_size, rc.assess_table, rc.plots.coverage, rc.Explorer):
        with pytest.raises(TypeError, match=r"For a 99% interval, use alpha=0\.01"):
            function(**{name: 0.99})


def test_arguments_are_left_as_they_were():
    n = np.array([10.0, 2000.0])
    rc.coverage(n, 0.9, method="cloglog")
    rc.interval(n, n, side="lower")
    assert n.tolist() == [10, 2000]
