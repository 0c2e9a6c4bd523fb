"""Tables as they are published: with gaps, totals, notes and headings of every kind."""

import io
import re
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pytest
from openpyxl.formatting.rule import DataBarRule

import rareci_widgets as rc
from rareci_widgets.counts.reading.columns import ColumnsError

TABLES = Path(__file__).parents[1] / "data/tables"
pytestmark = pytest.mark.filterwarnings("ignore:.*(no usable count|for totals|Kept, since)")


def pairs(table):
    counts = table[["events", "trials"]].astype(object)
    return [tuple(None if pd.isna(v) else v for v in row) for row in counts.itertuples(index=False)]


def repack_workbook(source, change):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(data := io.BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)))
    return data.getvalue()


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("footnote.csv", {}, [(12, 48000)]),
        ("zero_trials.csv", {}, [(2, 400), (0, 0)]),
        ("weighted.csv", {"fractional": True}, [(2.4, 310.7)]),
        ("one_row_per_unit.csv", {"events": "failed", "by": "lot"}, [(1, 3), (0, 2)]),
        ("two_arms.xlsx", {"events": "Control Events", "trials": "Control Total"}, [(5, 390)]),
        ("two_arms.xlsx", {"events": "Events (1)", "trials": "Total (1)"}, [(2, 400)]),
        ("space_separated.txt", {}, [(2, 400)]),
        ("hidden_sheet.xlsx", {"sheet": "Old"}, [(9, 100)]),
    ],
)
def test_a_table_is_read_and_assessed(name, options, expected):
    table = rc.assess_table(TABLES / name, **options)
    assert pairs(table) == pairs(rc.read_counts(TABLES / name, **options)) == expected
    assert table.upper[0] == rc.interval(*expected[0], fractional=True).upper


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ('"x" "n"\n"1" 2 400\n"2" 3 500\n', [(2, 400), (3, 500)]),
        ("site name   cases   sample size\nSt Mary     2       400\n", [(2, 400)]),
        ("site events trials\nA 2 12,500\n", [(2, 12500)]),
        ("site|x|n\nA|2|400\n", [(2, 400)]),
        ("site,x,n\nA,7.000000000000001,400\n", [(7, 400)]),
        ("site,x,n\nA,2,400\nSource: a registry, 2019, 2020\n", [(2, 400)]),
        (
            "site,x,n\nA,2,400\nB,,\n* Small counts are hidden,,\nand so on,,\n",
            [(2, 400), (None, None)],
        ),
    ],
)
def test_other_forms(read, content, expected):
    assert pairs(read(content)) == expected


def test_a_formula_that_was_never_calculated_is_not_zero(read):
    with pytest.raises(ValueError, match="row 2, column 'events': 'a formula with no saved value'"):
        rc.read_counts(TABLES / "uncalculated_formula.xlsx")
    source = TABLES / "uncalculated_formula.xlsx"
    assert pairs(
        read(repack_workbook(source, lambda xml: xml.replace(b"f><v>0<", b"f><v>41<")))
    ) == [(41, 60000)]
    calculated = repack_workbook(source, lambda xml: xml.replace(b'fullCalcOnLoad="1"', b""))
    assert pairs(read(calculated)) == [(0, 60000)]


def test_a_strict_workbook_and_other_programs_files(read):
    def strict(xml):
        xml = xml.replace(
            b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml"
        )
        return xml.replace(
            b"schemas.openxmlformats.org/officeDocument/2006/rel",
            b"purl.oclc.org/ooxml/officeDocument/rel",
        )

    assert pairs(read(repack_workbook(TABLES / "hidden_sheet.xlsx", strict), sheet="Old")) == [
        (9, 100)
    ]
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("Index/Document.iwa", "")
    with pytest.raises(ValueError, match="Apple Numbers"):
        read(data.getvalue())
    with pytest.raises(ValueError, match="more than 131,072 characters in row 2"):
        read(f"site,x,n\n{'a' * 140_000},1,2\n")


def test_a_workbooks_escapes_and_decorations_leave_no_trace(read):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["site", "cases_x000D_", "n"])
    book.active.append(["a_x000D_\nb", 0.07 * 100, 400])
    book.active.conditional_formatting.add("B2", DataBarRule("min", None, "max", None, "FF0000"))
    book.save(data)
    extension = b'<extLst><ext uri="{78C0D931-6437-407d-A8EE-F0AAD7539E65}"/></extLst></worksheet>'
    table = read(repack_workbook(data, lambda xml: xml.replace(b"</worksheet>", extension)))
    assert table.to_dict("list") == {"site": ["a\r\nb"], "events": [7], "trials": [400]}


MARKS = ["", " ", "NA", "n/a", "#N/A", "*", "**", ".", "..", "-", "<5", "≤ 10", "[c]", "(D)", "1-4"]
MARKS += ["Suppressed", "Not Applicable", "Missing", "NULL", "Data not available", "less than 5"]


def test_marked_counts_are_kept_with_their_marks_and_one_warning(write):
    file = write(
        "site,x,n\nA,2,400\n" + "".join(f"S{i},{mark},50\n" for i, mark in enumerate(MARKS))
    )
    with pytest.warns(UserWarning, match=f"{len(MARKS)} rows.*row 3: x is blank") as warnings:
        table = rc.assess_table(rc.read_counts(file).iloc[::-1]).iloc[::-1]
    assert len(warnings) == 1
    pd.testing.assert_frame_equal(table, rc.assess_table(file))
    assert table.events[1] is pd.NA
    assert table.loc[1:, "estimate":"more_needed"].isna().all(axis=None)
    assert all(mark.strip() in note for mark, note in zip(MARKS, table.note[1:], strict=True))
    renumbered = rc.read_counts(file).iloc[6:].reset_index(drop=True)
    assert set(rc.assess_table(renumbered).note[:-6]) == {"no figures: events is blank"}
    with pytest.raises(ValueError, match=f"{len(MARKS)} problems") as error:
        rc.read_counts(file, strict=True)
    assert len(str(error.value).splitlines()) <= 12


@pytest.mark.parametrize(
    "row",
    ["B,nil,9", "B,-1,9", "B,#DIV/0!,9", "B,10,9", "B,1,0", "B,1,2,345", '"B,1,9', '"B"C,1,9'],
)
def test_a_wrong_cell_stops_the_reading_unless_told_to_keep_going(write, row):
    file = write(f"site,x,n\nA,2,400\n{row}\nC,1,50\n")
    with pytest.raises(ValueError, match=r"row 3.*keep_going"):
        rc.read_counts(file)
    table = rc.assess_table(file, keep_going=True)
    assert table.estimate.isna().tolist() == [False, True, False]
    assert table.note[1].startswith("no figures")


@pytest.mark.parametrize(
    ("rows", "totals"),
    [
        ("A,3,9000 B,14,30000 ,17,39000", [2]),
        ("Total,17,39000 A,3,9000 B,14,30000", [0]),
        ("A,3,9000 B,<5,30000 C,2,100 ,8,39100", [3]),
        (
            "A,1,10 B,2,20 North_total,3,30 C,1,40 D,1,50 South_total,2,90 All_areas,5,120",
            [2, 5, 6],
        ),
        ("A,3,901 B,4,302 C,2,104 England,9,1307", [3]),
        ("A,1,100 B,2,200 C,3,300 D,6,600", []),
        ("Hip,3,900 Total_knee_replacement,4,1300 All_Saints,1,700", []),
        ("All,3,900 All,4,1300", []),
        ("A,3,900 ,4,1300 B,1,50", []),
    ],
)
def test_totals_are_recognised_and_left_out_of_pooling(write, rows, totals):
    file = write("site,x,n\n" + rows.replace(" ", "\n").replace("_", " "))
    table = rc.assess_table(file)
    assert np.flatnonzero(table.is_total).tolist() == totals
    assert rc.read_counts(file, by="site").events.sum() == table.events[~table.is_total].sum()


def test_pooling_matches_pandas():
    rng = np.random.default_rng(3)
    frame = pd.DataFrame({"a": rng.choice(["u", "v"], 500), "b": rng.integers(0, 9, 500)})
    frame = frame.assign(x=rng.poisson(2, 500), n=rng.integers(50, 900, 500))
    expected = frame.groupby(["a", "b"], sort=False, as_index=False).sum()
    for source in (frame, pl.DataFrame(frame.to_dict("list")), pl.LazyFrame(frame.to_dict("list"))):
        table = rc.assess_table(source, by=["a", "b"])
        assert table.iloc[:, :4].to_numpy().tolist() == expected.to_numpy().tolist()


@pytest.mark.parametrize(
    ("yes", "no"), [(1, 0), (1.0, 0.0), (True, False), ("Yes", "no"), ("Y", "N")]
)
def test_one_row_for_each_subject(yes, no):
    frame = pd.DataFrame({"lot": list("AAABB"), "bad": [yes, no, None, no, no]})
    table = rc.assess_table(frame, events="bad", by="lot")
    assert pairs(table) == [(1, 2), (0, 2)]
    assert table.note[0] == "leaves out 1 row with no count"
    assert pairs(rc.read_counts(frame, events="bad", by="lot", invert=True)) == [(1, 2), (2, 2)]


def test_a_count_among_answers_is_refused():
    frame = pd.DataFrame({"lot": "A", "bad": [0, 1, 0, 0, 2]})
    with pytest.raises(ValueError, match="2 is not 0 or 1"):
        rc.read_counts(frame, events="bad", by="lot")


@pytest.mark.parametrize(
    ("name", "likeliest"),
    [
        ("hash_headings.csv", {"events": "# of Deaths", "trials": "# of Cases"}),
        ("blank_first_heading.csv", {"events": "hits", "trials": "runs"}),
        ("many_columns.csv", {"events": "infections", "trials": "operations"}),
        ("hidden_sheet.xlsx", {"events": "Infections", "trials": "Operations"}),
        ("two_arms.xlsx", {"events": "Treated Events", "trials": "Treated Total"}),
        ("one_row_per_unit.csv", {"events": "failed", "by": "lot"}),
    ],
)
def test_uncertain_columns_are_suggested_and_not_guessed(name, likeliest):
    with pytest.raises(ColumnsError) as error:
        rc.read_counts(TABLES / name)
    assert error.value.options[0] == likeliest


def test_the_result_of_a_group_by_is_not_misread():
    with pytest.raises(ValueError, match="events='sum'"):
        rc.assess_table(pd.DataFrame({"sum": [2], "count": [40], "total": [400]}))


@pytest.mark.parametrize(
    ("encoding", "name"),
    [("cp1250", "Plzeň Třebíč"), ("cp1254", "Muğla Kuşadası"), ("gbk", "北京医院")],
)
def test_a_doubtful_code_page_shows_the_right_reading_and_its_name(read, encoding, name):
    with pytest.warns(UserWarning, match=re.escape(name)) as warnings:
        read(f"site,x,n\n{name},1,9\n".encode(encoding))
    assert encoding in str(warnings[0].message)


@pytest.mark.filterwarnings("ignore:.*is not Unicode")
@pytest.mark.parametrize(
    ("name", "rows", "figures", "totals", "events"),
    [
        ("alabama_school_exemptions.xlsx", 68, 68, 1, 24),
        ("california_postoperative_sepsis.csv", 1187, 1187, 4, 1328 + 1197 + 1054 + 1034),
        ("fingertips_indicators.csv", 852, 842, 92, 66696 + 64999 + 53395),
        ("hydroxychloroquine_trials.csv", 33, 33, 0, 517),
        ("pass_fail_by_lot.tsv", 22, 22, 0, 609 - 35),
        ("wonder_epilepsy_deaths.txt", 675, 675, 0, 23_397),
    ],
)
def test_a_real_table_opens_as_it_is_or_as_suggested(outside, name, rows, figures, totals, events):
    try:
        table = rc.assess_table(path := outside(f"samples/{name}"))
    except ColumnsError as error:
        table = rc.assess_table(path, **error.options[0])
    assert (len(table), table.estimate.count(), table.is_total.sum()) == (rows, figures, totals)
    assert table.events[~table.is_total].sum() == events
