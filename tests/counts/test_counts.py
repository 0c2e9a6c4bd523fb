import csv
import datetime
import io
import re
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest

import rareci_widgets as rc
from rareci_widgets.counts.files import opening, workbooks

CLEAN = 'id,site,events,trials\n007,Zürich,3,12500\n010,"Lyon, Sud",0,2000\n'
EXPECTED = {
    "id": ["007", "010"],
    "site": ["Zürich", "Lyon, Sud"],
    "events": [3, 0],
    "trials": [12500, 2000],
}
SEMICOLONS = "id;site;events;trials\n007;Zürich;3;12500\n010;Lyon, Sud;0;2000\n"
TABS = SEMICOLONS.replace(";", "\t")


def workbook(**tabs):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in tabs.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        if sheet["A4"].value == 7:
            sheet["A4"].number_format = "000"
    book.save(data)
    return data.getvalue()


FORMS = {
    "clean": CLEAN,
    **{
        code: CLEAN.encode(code)
        for code in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "semicolons": SEMICOLONS,
    "Excel's Unicode text": TABS.encode("utf-16"),
    "sep line": "\ufeffsep=;\r\n" + SEMICOLONS,
    "sep line with a bar": "sep=|\n" + SEMICOLONS.replace(";", "|"),
    "title": "Safety review; 2024\n\n" + CLEAN,
    "title that names both counts": "Events, total,,\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,,\n  \n"),
    "trailing delimiters": CLEAN.replace("\n", ",\n"),
    "one trailing delimiter": CLEAN.replace("12500", "12500,"),
    "headers": CLEAN.replace("events,trials", " Cases ,SAMPLE SIZE\u00a0"),
    "x and n": CLEAN.replace("events,trials", "x,N"),
    "grouped": CLEAN.replace("12500", '"12,500"').replace("2000", '"2,000"'),
    "grouped with points": SEMICOLONS.replace("12500", "12.500").replace("2000", "2.000"),
    "grouped with spaces": CLEAN.replace("12500", "12 500").replace("2000", "2\u202f000"),
    "mixed in a semicolon file": SEMICOLONS.replace("12500", "12.500").replace(";3;", ";3.0;"),
    "scientific": CLEAN.replace("12500", "1.25E+04").replace(",3,", ", 3.0 ,"),
    "decimal commas": SEMICOLONS.replace("12500", "1,25E+04").replace(";3;", ";3,0;"),
    "full-width digits": CLEAN.replace("12500", "１２５００"),
    "three decimals": CLEAN.replace(",3,12500", ",3.000,12500.000"),
    "xlsx": workbook(
        Notes=[["Nothing here"]],
        Data=[
            ["Review"],
            [],
            list(EXPECTED),
            [7, "Zürich", 3.0, "12,500"],
            [],
            ["010", "Lyon, Sud", 0, 2000],
        ],
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_as_the_clean_file(read, form):
    table = read(FORMS[form])
    assert table.to_dict("list") == EXPECTED
    assert table.events.dtype == table.trials.dtype == np.int64


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Zürich", "Besançon – Nord", "São Paulo"]),
        ("cp1251", ["Городская больница", "Областной центр", "Детская поликлиника"]),
        ("cp1250", ["Łódź szpital", "Białystok", "Wrocław południe"]),
    ],
)
def test_a_code_page_is_guessed_aloud(read, encoding, names):
    data = ("site,x,n\n" + "".join(f"{name},1,9\n" for name in names)).encode(encoding)
    with pytest.warns(UserWarning, match=f"read as {encoding}"):
        assert read(data).site.tolist() == names
    assert read(data, encoding=encoding).site.tolist() == names


def test_a_rate_or_an_id_is_not_taken_for_a_count(read):
    table = read("trial,Events (%),cases,n\n101,3,30,1000\n")
    assert (table.events[0], table.trials[0]) == (30, 1000)
    assert table.attrs == {"events": "cases", "trials": "n", "file": "counts.csv"}
    assert read("n,N\n3,40\n", events="n").trials[0] == 40


def test_numbers_above_the_header_are_not_left_out_silently(read):
    with pytest.warns(UserWarning, match="Row 1 of counts.csv has numbers"):
        assert len(read("3,500\nsite,year,x,n\nA,2020,4,600\n")) == 1


def test_other_columns_stay_as_typed(read):
    table = read('a,a,,x,n\nNA, 1.50 ,1e3,1,2\n,"two\nlines",TRUE,1,2\n')
    assert table.drop(columns=["events", "trials"]).to_dict("list") == {
        "a": ["NA", ""],
        "a (2)": [" 1.50 ", "two\nlines"],
        "column 3": ["1e3", "TRUE"],
    }
    dated = read(workbook(S=[["day", "x", "n"], [datetime.date(2024, 1, 2), 1, 2]]), "c.xlsx")
    assert dated.day.tolist() == ["2024-01-02"]


def test_options_settle_what_the_file_leaves_open(read):
    assert read("x,n\n3,12.500\n", decimal=",").trials[0] == 12500
    assert read("x,n\n3.000,12.000\n", decimal=".").trials[0] == 12
    assert read("n,N\n3,40\n", events="n", trials="N").to_dict("list") == {
        "events": [3],
        "trials": [40],
    }
    assert list(read("events,Died,n\n9,3,40\n", events="died")) == [
        "events (2)",
        "events",
        "trials",
    ]
    two = workbook(A=[["x", "n"], [1, 2]], B=[["x", "n"], [3, 4]])
    assert read(two, sheet="B").events[0] == 3


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("x,n\n3,12.000\n", "row 2, column 'n': '12.000' could be 12 or 12000. Set decimal"),
        ("x;n\n3;12,500\n", "could be 12.5 or 12500"),
        ("site,x,n\nA,3,12,500\nB,1,9\n", "row 2: 4 cells under a header of 3"),
        ("site,x,n,note\nA,3,12,500,\nB,1,9,\n", "row 2: 5 cells under a header of 4"),
        ("cases,deaths,n\n1,1,9\n", "could be the events: 'cases', 'deaths'"),
        (
            "site;bad;good\nA;1;9\n",
            "its columns are 'site', 'bad', 'good'. Try:\n  events='bad', non_events='good'",
        ),
        ("3,100\n4,200\n", "adding a header row"),
        ("3,100\nx,n\n4,200\n", "row 1: counts above the header"),
        ("x,n\n4,200\nx,n\n5,300\n", "row 3, column 'n': 'n' is not a number"),
        ('site,x,n\n"A,1,9\nB,2,9\n', "row 2: a quotation mark is out of place"),
        (
            "site,x,n\nZürich Süd,1,9\nÉvry-Généré".encode() + b"\xeb,1,9",
            "not valid utf-8 at line 3",
        ),
        ("x,n\n", "no rows of counts"),
        ("\n\n", "is empty"),
        (b"\xd0\xcf\x11\xe0 old", "Save it as xlsx or CSV"),
        (b"PK\x03\x04 broken", "cannot be read as xlsx"),
        (workbook(A=[["x", "n"], [1, 2]], B=[["x", "n"], [3, 4]]), "several sheets: 'A', 'B'"),
        (workbook(A=[["x", "n"], ["=1+1", 2]]), "column 'x': 'a formula with no saved value'"),
        (workbook(A=[["x", "n"], [1, 2], ["=1+1", "=2+2"]]), "row 3, column 'n'"),
        ("s,x,n\nA,3,500\n\nr,s,y,x,n\nN,C,2020,4,600\n", "row 4: 5 cells"),
        ("trial,deaths,m\n101,3,1000\n", "no column for the trials"),
        ("site,x,n,\nA,3,12,500\nB,4,900,\n", "row 2: '12,500' looks like one number"),
        ("site,x,n,note\nA,3,12,500\nB,4,900\n", "row 2: '12,500' looks like one number"),
        ('site\tx\tn\n"A\t3\t500\nB\t4\t600\nC 5"\t5\t700\n', "runs on over other rows"),
        (workbook(A=[["x", "n"], [True, 2]]), "'TRUE' is not a number"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "bytes",
)
def test_what_cannot_be_read_is_explained(read, content, words):
    with pytest.raises(ValueError, match=re.escape(words)):
        read(content)


def test_every_bad_cell_is_reported_at_once_by_its_row_in_the_file(read):
    with pytest.raises(ValueError, match="7 problems") as error:
        read("sep=,\nTitle\nx,n\n-1,10\n\n2.5,\n1,10\n11,10\nNA,0\n1,1e13\n", strict=True)
    places = [re.match(r"row (\d+), column '(\w)'", line).groups() for line in error.value.problems]
    assert [f"{row}{column}" for row, column in places] == [
        "4x",
        "6x",
        "6n",
        "8x",
        "9x",
        "9n",
        "10n",
    ]


def test_files_past_the_limit_are_refused_unread(tmp_path, monkeypatch):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(opening.MAX_BYTES + 1)
    with pytest.raises(ValueError, match="limit of 50 MB"):
        rc.read_counts(tmp_path / "big.csv")
    monkeypatch.setattr(workbooks, "_MAX_UNPACKED_BYTES", 10**6)
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sheet.xml", " " * 2 * 10**6)
    with pytest.raises(ValueError, match="unpacks to more than 1 MB"):
        rc.read_counts(tmp_path / "big.xlsx")


@pytest.mark.parametrize(
    "name", ["child_heart_surgery_2012_15", "rosiglitazone_infarction", "salk_polio_1954"]
)
def test_real_tables(outside, name):
    path = outside(f"samples/{name}.csv")
    expected = list(csv.DictReader(path.read_text("utf-8").splitlines()))
    assert rc.read_counts(path).astype(str).to_dict("records") == expected
    assert len(rc.plots.forest(rc.assess_table(path)).get_yticklabels()) == len(expected)


@pytest.mark.parametrize("method", rc.METHODS)
def test_a_table_is_assessed_as_its_rows_would_be(method):
    counts = pd.DataFrame(
        {"Cases": [0, 8, 7, 400, 1], "N": [50, 21720, 7, 10**9, 10**12]}, index=list("abcdd")
    )
    table = rc.assess_table(counts, method=method, alpha=0.1, rel_moe=0.3)
    assert table.index.equals(counts.index)
    assert list(counts) == ["Cases", "N"]
    for _, row in table.iterrows():
        study = rc.assess(row.events, row.trials, method=method, alpha=0.1, rel_moe=0.3)
        for name in set(vars(study)) & set(table):
            assert (None if pd.isna(row[name]) else row[name]) == pytest.approx(
                getattr(study, name)
            )
        assert bool(row.note) == row.isna().any()
    assert table.precise.tolist() == [False, False, False, True, False]
    assert table.more_needed.iloc[1] == table.n_needed.iloc[1] - 21720


def test_a_frames_own_columns_survive_and_its_bad_cells_are_named():
    counts = pd.DataFrame({"note": ["mine"], "x": [1], "n": ["2,000"]})
    assert rc.assess_table(counts)[["note (2)", "trials"]].iloc[0].tolist() == ["mine", 2000]
    assert rc.assess_table(counts.iloc[:0]).empty
    frame = pd.DataFrame({"x": [np.nan, 1.5], "n": [2, 2]}, index=["a", "b"])
    with pytest.raises(ValueError, match=r"(?s)row 'a', column 'x': the count is blank.*row 'b'"):
        rc.assess_table(frame, strict=True)


def test_the_forest_plot_keeps_labels_as_text_and_every_row_in_view():
    counts = pd.DataFrame(
        {"site": ["$5 to $\\frac", "none", "common"], "x": [1, 0, 400], "n": [10**9, 50, 1000]}
    )
    table = rc.assess_table(counts, method="wald")
    ax = rc.plots.forest(table)
    ax.figure.canvas.draw()
    assert [label.get_text() for label in ax.get_yticklabels()] == counts.site.tolist()
    assert 0 < ax.get_xlim()[0] < 1e-9 < table.upper.max() < ax.get_xlim()[1]
    assert "no events" in [text.get_text() for text in ax.get_legend().get_texts()]
    assert "300 rows" in rc.plots.forest(pd.concat([table] * 100)).get_ylabel()


def test_the_funnel_plot_draws_every_row_but_totals_and_names_those_outside():
    counts = pd.DataFrame({"site": [*"abcdefgh", "$odd$", "Total"], "x": [10] * 8 + [45, 125]})
    table = rc.assess_table(counts.assign(n=[*range(4000, 4900, 100), 39_600]))
    ax = rc.plots.funnel(table)
    inside, outside, *_ = ax.lines
    assert (len(inside.get_xdata()), outside.get_xydata().tolist()) == (8, [[4800, 45 / 4800]])
    assert [text.get_text() for text in ax.texts] == ["$odd$"]
    assert "one common p" in ax.get_title("left")
