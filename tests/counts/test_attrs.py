"""What we put in a DataFrame's attrs is JSON data, which is how `to_parquet` saves it."""

import json
from dataclasses import fields
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rareci_widgets as rc
from rareci_widgets.counts.reading.origin import Origin

DATA = Path(__file__).parents[1] / "data"
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

# The total is known only by being the sum of the rows, one of which `where` then drops.
SITES = pd.DataFrame(
    {
        "site": ["A", "B", "C", "D", "Nippon"],
        "events": [13, 41, 22, 37, 113],
        "trials": [5003, 6011, 7207, 4409, 22630],
    }
)


def through_json(attrs):
    return json.loads(json.dumps(attrs, allow_nan=False))


@pytest.mark.parametrize("function", [rc.read_counts, rc.assess_table])
@pytest.mark.parametrize(
    ("source", "options", "key"),
    [
        (SITES, {"where": "site!=A"}, "left_out"),
        (SITES, {"where": {"site": {"A", "B"}}}, "where"),
        (SITES, {"invert": np.True_}, "invert"),
        (SITES, {"totals": np.False_}, "totals"),
        (SITES, {"by": ("site",)}, "uneven"),
        (SITES, {"label": ("site",)}, "label"),
        (DATA / "tables/footnote.csv", {}, "footnotes"),
        (DATA / "tables/suppressed.csv", {}, "file"),
        (DATA / "structures/running_totals.csv", {"events": "deaths", "trials": "cases"}, "latest"),
    ],
)
def test_attrs_are_unchanged_by_json(function, source, options, key):
    attrs = function(source, **options).attrs
    assert key in attrs
    assert through_json(attrs) == attrs


def test_settings_given_as_numpy_values_are_json_too():
    settings = {"alpha": np.float32(0.25), "rel_moe": np.int64(1), "per": np.int64(100)}
    attrs = rc.assess_table(SITES, **settings).attrs
    assert through_json(attrs) == attrs


def test_totals_are_still_known_after_a_frame_is_saved_and_loaded():
    frame = rc.read_counts(SITES, where="site!=A")
    frame.attrs = through_json(frame.attrs)
    assert rc.assess_table(frame).is_total.tolist() == [False, False, False, True]
    assert rc.pool(frame).events == 41 + 22 + 37


def test_every_field_of_an_origin_is_read_back_from_attrs():
    origin = Origin(**{f.name: f.name for f in fields(Origin)} | {"size_key": "trials"})
    assert Origin.from_attrs(origin.to_attrs(), "trials") == origin
