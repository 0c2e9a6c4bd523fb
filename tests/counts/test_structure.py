"""Totals and running totals: found where they are, and not where they are not."""

import itertools
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from structures import LAYOUTS, independent, running

import rareci_widgets as rc

TABLES = Path(__file__).parents[1] / "data/structures"
CASES = {"events": "deaths", "trials": "cases"}
pytestmark = pytest.mark.filterwarnings(
    "ignore:(Taken for totals|Kept, since|Most of the rows that|.*no usable count|.*is not Unicode)"
)


@pytest.mark.parametrize(
    ("name", "options", "events", "size"),
    [
        ("unnamed_subtotals.csv", {"events": "infections"}, 24, 349_550),
        ("both_sexes.csv", CASES, 44, 13_350),
        ("both_sexes.csv", {**CASES, "where": {"sexo": "ambos"}}, 44, 13_350),
        ("both_sexes.csv", {**CASES, "where": "sexo!=hombres"}, 16, 7100),
        ("both_sexes.csv", {**CASES, "totals": False}, 88, 26_700),
        ("nation_in_each_year.csv", {}, 131, 1_663_800),
        ("nation_in_each_year.csv", {"where": {"year": 2022}}, 70, 833_700),
        ("nation_first.csv", {}, 92, 1_203_417),
        ("nation_first.csv", {"where": ["area!=Corve"]}, 62, 848_915),
        ("running_totals.csv", {**CASES, "where": "date=2024-03-06"}, 7, 2400),
        ("growing_weeks.csv", {}, 24, 14_700),
        ("combined_is_a_treatment.csv", {}, 11, 3160),
        (
            "dash_for_zero.csv",
            {"events": "Óbitos", "trials": "Nascidos vivos", "zero": "-"},
            4,
            2760,
        ),
        ("events_and_others.csv", {"events": "positive", "non_events": "negative"}, 13, 660),
        ("attempts.csv", {"events": "failed", "by": "task"}, 21, 400),
        ("records.json", {}, 14, 48_400),
        ("records.jsonl", {"events": "failed"}, 1, 3),
    ],
)
def test_a_small_table_adds_up(name, options, events, size):
    whole = rc.pool(TABLES / name, **options)
    assert (whole.events, whole.size) == (events, size)
    if name != "records.jsonl":
        assert rc.pool(rc.assess_table(TABLES / name, **options)) == whole
        totals = {"totals": options.get("totals", True)}
        assert rc.pool(rc.read_counts(TABLES / name, **options), **totals) == whole


@pytest.mark.parametrize(
    ("name", "options", "events", "size"),
    [
        (
            "california_mrsa_2023.csv",
            {"events": "Infections_Reported", "exposure": "Patient_Days"},
            760,
            16_898_084,
        ),
        (
            "japan_tests_by_prefecture.csv",
            {"events": "PCR検査陽性者数", "trials": "PCR検査人数", "where": {"月": 5, "日": 7}},
            15_227,
            168_852,
        ),
        ("bcg_trials.txt", {"events": "tpos", "non_events": "tneg"}, 1065, 191_064),
        (
            "coding_tasks_ten_attempts.csv",
            {"events": "Passing runs", "trials": "Total runs"},
            1391,
            1640,
        ),
    ],
)
def test_a_real_table_adds_up(outside, name, options, events, size):
    whole = rc.pool(outside(f"samples/{name}"), keep_going=True, **options)
    assert (whole.events, whole.size) == (events, size)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("seed", range(4))
def test_totals_are_found_by_their_sums_alone(layout, seed):
    frame = LAYOUTS[layout](np.random.default_rng(seed))
    table = rc.assess_table(frame.drop(columns="total"))
    assert table.is_total.tolist() == frame.total.tolist()


@pytest.mark.parametrize("sizes", ["spread", "small", "round", "two to one"])
def test_rows_that_stand_alone_are_seldom_taken_for_totals(sizes):
    rng, alarms = np.random.default_rng(len(sizes)), []
    for shape in [(3,), (6,), (30,), (5, 3), (40, 3), (6, 3, 4)] * 12:
        frame = independent(rng, shape, sizes)
        alarms.append(rc.pool(frame).rows < len(frame))
    assert sum(alarms) <= 1


def test_a_word_is_only_a_hint():
    with pytest.warns(UserWarning, match="Kept.*'Combined'.*where='regimen!=Combined'"):
        sites = rc.read_counts(TABLES / "combined_is_a_treatment.csv", by="site")
    assert sites.iloc[0].tolist() == ["A", 6, 1500]
    models = pd.DataFrame({"model": ["A", "B", "Ensemble"], "x": [30, 22, 9], "n": 500})
    assert not rc.assess_table(models).is_total.any()


def test_rows_that_are_left_out_are_named_with_the_way_to_keep_them():
    file = TABLES / "all_is_a_disease.csv"
    for add_up in (rc.pool, rc.read_counts, rc.assess_table):
        with pytest.warns(UserWarning, match=r"2 rows \(diagnosis 'ALL'\).*totals=False"):
            add_up(file, by="centre")
    assert rc.read_counts(file, by="centre", totals=False).iloc[0].tolist() == ["North", 35, 565]


def test_running_totals_are_refused_by_every_way_of_adding_up():
    file, offer = TABLES / "running_totals.csv", "running totals.*where={'date': '2024-03-06'}"
    table = rc.assess_table(file, **CASES)
    with pytest.warns(UserWarning, match=offer):
        regions = rc.assess_table(file, **CASES, by="region")
    dates = rc.assess_table(file, **CASES, by="date")
    ticked = rc.CountsExplorer(file, **CASES, selected=[0, 2]).selection
    for rows in (table, table[table.region == "East"], regions, dates, ticked):
        with pytest.raises(ValueError, match="running totals"):
            rc.pool(rows)
    assert rc.pool(table.tail(2)).events == rc.pool(dates.tail(1)).events == 7
    assert rc.pool(file, **CASES, totals=False).events == 23


@pytest.mark.parametrize(
    ("dates", "order", "fixed"),
    [
        *itertools.product(
            ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y"], ["newest first", "any"], [False, True]
        )
    ],
)
def test_the_where_that_is_offered_for_running_totals_works(dates, order, fixed):
    frame = running(np.random.default_rng(1), dates, fixed)
    last = frame.iloc[-3:]
    frame = frame[::-1] if order == "newest first" else frame.sample(frac=1, random_state=0)
    with pytest.raises(ValueError, match="running totals") as error:
        rc.pool(frame)
    offered = next(part.value for part in error.value.parts if not isinstance(part, str))
    assert rc.pool(frame, where=offered).events == last.x.sum()


def test_the_latest_date_is_offered_though_one_series_ends_early():
    dates = [f"2024-03-{day:02}" for day in range(1, 13)]
    rows = [(site, date, 5 * i + 1, 900 * i + 700) for site in "AB" for i, date in enumerate(dates)]
    with pytest.raises(ValueError, match="2024-03-12"):
        rc.pool(pd.DataFrame(rows[:-3], columns=["site", "date", "events", "trials"]))


def test_yearly_counts_that_grow_are_not_running_totals():
    rng = np.random.default_rng(0)
    for years, mean, _ in itertools.product([4, 8, 25], [0.3, 10, 5000], range(8)):
        n = np.rint(1e6 * 1.01 ** np.arange(years))
        frame = pd.DataFrame(
            {"year": 1990 + np.arange(years), "x": rng.poisson(mean * n / 1e6), "n": n}
        )
        assert rc.pool(frame).events == frame.x.sum()


def test_groups_that_mix_the_studies_differently_are_pointed_out(outside):
    with pytest.warns(UserWarning, match="mix 'study' differently.*rareci compare"):
        rc.read_counts(TABLES / "arms_in_rows.csv", by="arm")
    with pytest.warns(UserWarning, match="mix 'study' differently"):
        rc.read_counts(outside("samples/rosiglitazone_infarction.csv"), by="arm")


def test_rows_that_count_the_same_people_are_pointed_out():
    causes = pd.DataFrame(
        {"town": list("AAABBB"), "x": [3, 8, 1, 9, 4, 4], "n": [8214] * 3 + [19_377] * 3}
    )
    with pytest.warns(UserWarning, match="the same size as another"):
        rc.pool(causes)
    with pytest.warns(UserWarning, match="the same size as another"):
        rc.read_counts(causes, by="town")


def test_groups_that_vary_too_much_only_taken_together_are_not_called_precise():
    events = [14, 26, 13, 27] * 8
    table = pd.DataFrame({"line": np.repeat(list("ABCDEFGH"), 4), "x": events, "n": 10_000})
    with warnings.catch_warnings(action="ignore"):
        assert rc.assess_table(table[:4], by="line", totals=False).precise.all()
        assert not rc.assess_table(table, by="line", totals=False).precise.any()
