import re

import numpy as np
import pandas as pd
import polars as pl
import pytest
import xarray as xr

import rareci_widgets as rc

COUNTS = xr.DataArray([[1, 2], [3, 4]], {"site": ["a", "b"], "year": [2020, 2021]})
TRIALS = xr.DataArray([100, 1000], {"site": ["a", "b"]})
RATES = [[0.01, 0.02], [0.003, 0.004]]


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


def test_levels_and_axes_pair_by_name_even_if_their_labels_are_alike():
    x = pd.DataFrame([[1, 2], [3, 4]]).rename_axis(index="site", columns="year")
    assert (rc.interval(x, 10 * x.T).estimate == 0.1).all(axis=None)
    assert (rc.interval(x.stack(), 10 * x.T.stack()).estimate == 0.1).all()


@pytest.mark.parametrize(
    "trials", [TRIALS, TRIALS[::-1], TRIALS.variable, TRIALS.broadcast_like(COUNTS).T]
)
def test_xarray_pairs_by_dimension_and_coordinate(trials):
    ci = rc.interval(COUNTS, trials)
    xr.testing.assert_equal(ci.estimate, COUNTS.copy(data=RATES))
    assert ci.to_frame().estimate["b", 2020] == 0.003


def test_xarray_dimensions_that_differ_are_crossed():
    coverage = rc.coverage(TRIALS, xr.DataArray([0.1, 0.2], dims="guess"))
    assert coverage.sel(site="b")[0] == rc.coverage(1000, 0.1)


def test_polars_tables_pair_by_column():
    x, n = (
        pl.DataFrame({"u": [1, 3], "v": [4, 8]}),
        pl.DataFrame({"v": [200, 2000], "u": [100, 1000]}),
    )
    assert rc.interval(x, n).estimate.tolist() == RATES
    assert rc.interval(x["u"], pd.Series([100, 1000])).estimate.tolist() == [0.01, 0.003]


class Unknown:
    """Some other library's labelled array."""

    dims = ("site",)

    def __array__(self, dtype=None, copy=None):
        return np.array([5, 6])


@pytest.mark.parametrize(
    ("x", "n", "words"),
    [
        (COUNTS, TRIALS.assign_coords(site=["a", "c"]), "only one has 'b'"),
        (COUNTS, TRIALS.to_series(), "cannot be paired by label"),
        (COUNTS.to_pandas(), TRIALS.to_series(), "cannot be paired by label"),
        (pl.DataFrame({"u": [1, 2], "v": [3, 4]}), pl.Series([10, 20]), "cannot be paired"),
        (pl.DataFrame({"u": [1]}), pl.DataFrame({"v": [9]}), "only one has 'u'"),
        (Unknown(), Unknown(), "cannot be paired by label"),
        ({"a": 1}, {"a": 9}, "got {'a': 1}"),
    ],
)
def test_what_cannot_be_paired_is_refused(x, n, words):
    with pytest.raises(ValueError, match=re.escape(words)):
        rc.interval(x, n)
