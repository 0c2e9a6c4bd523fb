import re
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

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
    (lambda: rc.coverage(10, 0), "p must be a fraction from 1e-12 to 1 - 1e-12, but got 0."),
    (lambda: rc.coverage(10, [0.1, 1.0]), "got 1 at position 1"),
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


def test_series_pair_by_label_and_keep_their_index():
    x, n = pd.Series({"a": 1, "b": 30}), pd.Series({"b": 100, "a": 10})
    assert rc.interval(x, n).estimate.to_dict() == {"a": 0.1, "b": 0.3}
    with pytest.raises(ValueError, match="only one has 'b'"):
        rc.interval(x, pd.Series({"a": 10, "c": 100}))
    with pytest.raises(ValueError, match="some repeat"):
        rc.interval(x, pd.Series([10, 100], ["a", "a"]))
    with pytest.raises(ValueError, match=re.escape("position 1 (label 'b')")):
        rc.interval(x, pd.Series({"b": 20, "a": 100}))


def test_frames_pair_by_row_and_column():
    x = pd.DataFrame({"u": [1, 2], "v": [3, 4]})
    pd.testing.assert_frame_equal(rc.interval(x, (10 * x).iloc[::-1, ::-1]).estimate, x * 0 + 0.1)


def test_arguments_are_left_as_they_were():
    n = np.array([10.0, 2000.0])
    rc.coverage(n, 0.9, method="cloglog")
    rc.interval(n, n, side="lower")
    assert n.tolist() == [10, 2000]
