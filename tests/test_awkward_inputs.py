"""Ends of ranges and odd files, each of which must give a true answer or a plain refusal."""

import json

import numpy as np
import pytest

import rareci_widgets as rc
from rareci_widgets.cli import main
from rareci_widgets.teaching import scenes


@pytest.mark.parametrize(
    ("events", "words"), [(0, "no events"), (3, "interval minus infinity to ")]
)
def test_an_efficacy_prints_when_the_control_had_no_events(events, words):
    for ratio in (rc.ratio_interval(events, 10, 0, 10), rc.common_ratio([events], [10], [0], [10])):
        efficacy = ratio.efficacy
        assert words in efficacy.verdict
        assert words in efficacy.sentence
        assert efficacy.to_dict()["lower"] is None


@pytest.mark.parametrize("form", [[], ["--json"]])
@pytest.mark.parametrize("flags", [["--p", "0"], ["--p", "0.01", "--cap", "0"]])
def test_stopping_refuses_a_zero(capsys, flags, form):
    assert main(["stopping", *flags, *form]) == 1
    out, error = capsys.readouterr()
    assert not out
    assert f"{flags[-2]} must be" in error


@pytest.mark.parametrize("layout", ["rows", "split"])
def test_json_keeps_columns_that_share_a_heading(tmp_path, layout):
    names, row = ["study", "events", "trials", "events", "trials"], ["a", 1, 100, 50, 200]
    path = tmp_path / "arms.json"
    path.write_text(
        json.dumps([names, row] if layout == "rows" else {"columns": names, "data": [row]})
    )
    with pytest.raises(ValueError, match=r"events='events \(1\)'"):
        rc.read_counts(path)
    first = rc.read_counts(path, events="events (1)", trials="trials (1)")
    assert (first.events[0], first.trials[0]) == (1, 100)


def test_an_exposure_too_large_for_a_double_is_a_wrong_cell(tmp_path):
    path = tmp_path / "rates.json"
    path.write_text(json.dumps([{"events": 1, "years": 10**400}]))
    for read in (rc.read_counts, rc.CountsExplorer):
        with pytest.raises(ValueError, match="is not a number from 1e-30 to 1e30"):
            read(path, exposure="years")


def test_a_crowd_takes_a_numpy_count():
    plain, from_numpy = (scenes.crowd({"Lot": (x, 100)}, "Dots.") for x in (3, np.int64(3)))
    assert from_numpy._json == plain._json
