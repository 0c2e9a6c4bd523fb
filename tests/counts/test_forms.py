"""JSON, merged cells, and the options that say which rows and counts are meant."""

import json
import re
from pathlib import Path

import pandas as pd
import pytest

import rareci_widgets as rc
from rareci_widgets.counts.files import opening, records
from rareci_widgets.counts.reading.columns import ColumnsError

TABLES = Path(__file__).parents[1] / "data/structures"
SITES = pd.DataFrame({"site": ["Zürich", "007"], "events": [2, 12], "trials": [400, 48_000]})
RECORDS = SITES.to_dict("records")


@pytest.mark.parametrize(
    "text",
    [
        *(SITES.to_json(orient=orient) for orient in ("records", "columns", "split")),
        SITES.to_json(orient="table", index=False),
        SITES.to_json(orient="records", lines=True).replace("\n", "\r\n\n"),
        json.dumps(SITES.to_dict("list"), indent=2).encode("utf-16"),
        json.dumps({"source": "made up", "rows": RECORDS}),
        json.dumps([list(SITES), *SITES.astype(str).to_numpy().tolist()]),
    ],
)
def test_each_layout_of_json_reads_as_the_table(read, text):
    assert read(text).to_dict("list") == SITES.to_dict("list")


def test_half_a_character_in_json_stays_as_its_escape(read):
    table = read(r'[{"site \udc00": "cut \ud83d", "whole": "\ud83d\ude00", "x": 1, "n": 9}]')
    assert table.iloc[0, :2].to_dict() == {r"site \udc00": r"cut \ud83d", "whole": "😀"}


def test_what_is_nested_is_flattened_and_a_bad_line_loses_no_other(read):
    nested = [{"at": {"site": "A", "tags": [1, "b"]}, "x": 1, "n": 9}, {"x": 2, "n": 8}]
    assert read(json.dumps(nested)).iloc[0].tolist() == ["A", '[1, "b"]', 1, 9]
    lines = '{"x": 1, "n": 9}\n{"x": 2, "n\n[]\n{"x": 3, "n": 7}\n'
    with pytest.raises(ValueError, match=r"(?s)row 2: it is not a whole.*row 3.*keep_going"):
        read(lines)
    with pytest.warns(UserWarning, match="2 rows"):
        assert read(lines, keep_going=True).trials.dropna().tolist() == [9, 7]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[" * 1_000_000, "limit of 20 levels"),
        ('{"a":' * 30 + "1" + "}" * 30, "limit of 20 levels"),
        ('[{"a":' + "[" * 30 + "]" * 30 + "}]", "limit of 20 levels"),
        ('[{"x": 1,\n "n": }]', "not valid JSON at line 2, column 7"),
        (json.dumps({"a": RECORDS, "b": RECORDS}), "several lists of rows: 'a', 'b'"),
        (json.dumps(RECORDS * 6), "limit of 10 rows"),
        ('{"x": 1}\n' * 11, "limit of 10 rows"),
        (json.dumps([{f"k{i}": 1} for i in range(9)]), "limit of 50 cells"),
        ("[]", "no rows"),
    ],
    ids=range(9),
)
def test_json_past_a_limit_is_refused(read, monkeypatch, text, words):
    monkeypatch.setattr(opening, "MAX_ROWS", 10)
    monkeypatch.setattr(records, "_MOST_CELLS", 50)
    with pytest.raises(ValueError, match=words):
        read(text)


def test_a_merged_label_belongs_to_each_row_but_a_merged_count_does_not(tmp_path):
    regions = rc.read_counts(TABLES / "merged_labels.xlsx", by="region")
    assert regions.to_numpy().tolist() == [["N", 3, 20_000], ["S", 19, 39_600], ["E", 26, 55_000]]
    merged = pd.DataFrame({"n": [90, 90], "site": ["A", "B"], "x": [1, 2]})
    merged.set_index(["n", "site"]).to_excel(tmp_path / "m.xlsx")
    with pytest.warns(UserWarning, match="n is blank"):
        assert rc.read_counts(tmp_path / "m.xlsx").trials.sum() == 90


def test_tabs_and_spaces_may_line_columns_up_together(read):
    table = read('id site\t\tx\tn\n1  "St Mary"\t2\t\t400\n2  "B"\t\t\t3\t50\n')
    assert table.to_numpy().tolist() == [["1", "St Mary", 2, 400], ["2", "B", 3, 50]]


def test_a_dash_is_zero_only_when_asked(read):
    with pytest.warns(UserWarning, match="zero='–'"):
        read("x,n\n3,90\n–,40\n")
    assert read("x,n\n3,90\n–,40\n", zero="–").events.tolist() == [3, 0]


def test_observed_against_expected_is_judged_against_one():
    table = rc.assess_table(TABLES / "observed_expected.csv")
    assert table.finding.tolist() == ["not shown", "not shown", "above"]
    assert table.loc[2, ["estimate", "lower", "upper"]].tolist() == pytest.approx(
        [2.24, 1.12, 4.02], abs=0.005
    )
    assert "ratio of observed to expected" in rc.pool(table).verdict
    assert rc.assess_table(rc.read_counts(TABLES / "observed_expected.csv")).equals(table)


@pytest.mark.parametrize(
    ("name", "suggested"),
    [
        ("no_counts.csv", []),
        ("two_arms_in_a_row.csv", []),
        ("events_and_others.csv", [{"events": "positive", "non_events": "negative"}]),
        ("both_sexes.csv", [{"events": "deaths", "trials": "cases"}]),
    ],
)
def test_columns_are_suggested_only_by_their_names(name, suggested):
    with pytest.raises(ColumnsError) as error:
        rc.read_counts(TABLES / name)
    assert error.value.options == suggested
    assert suggested or "its columns are" in str(error.value)


PEOPLE = "sex,year,x,n\nF,2020,1,90\nM,2020,2,80\nF,2021,lots,70\nX,2021,4,60\n"


@pytest.mark.parametrize(
    ("where", "events"),
    [
        ({"year": 2020}, [1, 2]),
        ({"Sex": ["M", "X"]}, [2, 4]),
        (["sex=M", "sex=X", "year!=2020"], [4]),
        ("sex!=F", [2, 4]),
    ],
)
def test_where_keeps_some_rows_and_minds_no_fault_in_the_others(read, where, events):
    assert read(PEOPLE, where=where).events.tolist() == events


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"where": "sex=f"}, "Did you mean 'F'? Choose from: 'F', 'M', 'X'"),
        ({"where": "sex!=all"}, "value of 'sex': 'all'"),
        ({"where": "sex"}, "like sex=F or sex!=all, but got 'sex'"),
        ({"where": {"age": 3}}, "Unknown column 'age'"),
        ({"where": ["sex=M", "year=2021"]}, "No row"),
        ({"where": "sex=M", "label": "x"}, "column of labels"),
        ({"zero": 0}, "zero must be a mark"),
        ({"trials": "n", "non_events": "n"}, "trials or non_events"),
    ],
)
def test_a_bad_option_is_explained(read, options, words):
    with pytest.raises(ValueError, match=re.escape(words)):
        read(PEOPLE, **options)


def test_rows_are_named_as_asked_and_never_by_other_counts():
    frame = pd.DataFrame({"lot": [7, 7, 8], "rejects": [31, 52, 13], "x": 1, "n": [90, 70, 80]})
    for label, names in ((None, ["7", "7", "8"]), ("rejects", ["31", "52", "13"])):
        ticks = rc.plots.forest(rc.assess_table(frame, label=label)).get_yticklabels()
        assert [tick.get_text() for tick in ticks] == names


def test_a_warning_about_a_code_page_shows_where_the_readings_differ(read):
    name = "The teaching hospital of the university and city of greater Plzeň Třebíč"
    with pytest.warns(UserWarning, match="Plzeň Třebíč"):
        read(f"site,x,n\n{name},1,9\n".encode("cp1250"))


def test_the_manuals_line_plots_a_table_with_a_row_of_no_events():
    import matplotlib.pyplot as plt

    manual = (Path(__file__).parents[2] / "docs/files.md").read_text("utf-8")
    (line,) = re.findall(r"^plt.errorbar.*?^\)", manual, re.MULTILINE | re.DOTALL)
    bars = eval(line, {"plt": plt, "a": rc.assess_table(SITES.assign(events=[0, 12]))})
    assert bars.lines[2][0].get_segments()[0][1, 1] == rc.interval(0, 400).upper
    plt.close("all")
