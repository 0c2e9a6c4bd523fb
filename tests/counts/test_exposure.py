import json

import numpy as np
import pandas as pd
import pytest
from scipy.stats import chi2

import rareci_widgets as rc
from rareci_widgets.cli import main

TEXT = """ward,year,infections,person-years
A,2023,12,4.5
A,2024,0,"1,200.25"
B,2023,40,310
B,2024,<5,88
C,2024,3,
Total,,55,1602.75
"""
NAMES = {"events": "infections", "exposure": "person-years"}
pytestmark = pytest.mark.filterwarnings("ignore:.*(no usable count|for totals)")


@pytest.fixture
def file(tmp_path):
    (tmp_path / "wards.csv").write_text(TEXT)
    return tmp_path / "wards.csv"


def garwood(x, exposure):
    x = np.array(x)
    return np.nan_to_num([chi2.ppf(0.025, 2 * x), chi2.isf(0.025, 2 * x + 2)]) / 2 / exposure


def test_rows_get_the_exact_interval_for_a_rate(file):
    table = rc.assess_table(file, **NAMES)
    found = table[["lower", "upper"]][:3].to_numpy(float).T
    np.testing.assert_allclose(found, garwood([12, 0, 40], [4.5, 1200.25, 310]), 1e-9)
    assert table.attrs["method"] == "exact"
    assert table.upper.isna().tolist() == [False, False, False, True, True, False]
    assert table.is_total.tolist() == [False] * 5 + [True]
    assert table.precise.tolist()[:3] == [False, False, True]
    assert table.n_needed[0] == pytest.approx(rc.exposure_for_margin(12 / 4.5, rel_moe=0.5))
    pd.testing.assert_frame_equal(rc.assess_table(rc.read_counts(file, **NAMES)), table)


def test_a_usual_name_is_found_and_rows_pool(file):
    table = rc.assess_table(file, events="infections", by="ward")
    assert table.exposure.tolist()[:2] == [1204.75, 310]
    assert table.upper[0] == pytest.approx(garwood(12, 1204.75)[1])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"trials": "year"}, "trials"),
        ({"invert": True}, "invert"),
        ({"method": "blaker"}, "exact, mid-p"),
    ],
)
def test_what_makes_no_sense_for_an_exposure_is_refused(file, options, words):
    with pytest.raises(ValueError, match=words):
        rc.assess_table(file, **NAMES, **options)


def test_events_in_no_exposure_are_wrong():
    with pytest.raises(ValueError, match="3"):
        rc.assess_table(pd.DataFrame({"events": [1, 3], "exposure": [2.5, 0]}))


def test_every_report_and_picture_speaks_of_exposure(file, capsys):
    command = ["assess", str(file), "--events", "infections", "--exposure", "person-years"]
    assert main([*command, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["rows"][0]["estimate"] == 12 / 4.5
    for name in ("r.html", "r.csv", "r.xlsx"):
        assert main([*command, "--out", str(file.with_name(name))]) == 0
    assert main(command) == 0
    said = capsys.readouterr().out + file.with_name("r.html").read_text("utf-8")
    assert ("exposure" in said, "trials" in said) == (True, False)
    table = rc.assess_table(file, **NAMES)
    assert rc.plots.forest(table).get_xlim()[1] >= table.upper[0] > 1
    assert rc.plots.funnel(table).get_ylim()[1] >= 12 / 4.5
