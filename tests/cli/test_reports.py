import csv
import json
import shlex
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from openpyxl.utils.escape import unescape

TABLES = Path(__file__).parents[1] / "data/tables"


@pytest.mark.parametrize(
    "name", ["hash_headings.csv", "two_arms.xlsx", "hidden_sheet.xlsx", "blank_first_heading.csv"]
)
def test_the_suggested_command_works_as_pasted(rareci, name):
    code, _, err = rareci("assess", TABLES / name, "--events", "typo", "--json")
    assert (code, len(err.splitlines()) <= 4) == (1, True)
    program, *arguments = shlex.split(err.splitlines()[1])
    assert (program, "typo" in arguments) == ("rareci", False)
    assert json.loads(rareci(*arguments)[1])["rows"][0]["upper"] == pytest.approx(0.0180449184)


@pytest.mark.parametrize("ending", ["", ".html", ".csv", ".xlsx"])
def test_every_format_says_what_was_counted_and_how(rareci, tmp_path, ending):
    out = tmp_path / f"report{ending}"
    options = "--events", "Infections", "--trials", "Operations", "--alpha", 0.01
    destination = ["--out", out] if ending else []
    text = rareci("assess", TABLES / "hidden_sheet.xlsx", *options, *destination)[1]
    if ending == ".xlsx":
        text = str(list(openpyxl.load_workbook(out)["Summary"].values))
    elif ending:
        text = out.read_text("utf-8")
    for words in ("infections", "operations", "hidden_sheet.xlsx", "report", "wilson", "99%"):
        assert words in text.lower()


def test_totals_gaps_and_notes(rareci):
    out = rareci("assess", TABLES / "totals_row.csv")[1]
    assert ("0 of 2 rows met" in out, "\nTotal " in out) == (True, True)
    _, out, err = rareci("assess", TABLES / "suppressed.csv", "--json")
    assert [row["upper"] is None for row in json.loads(out)["rows"]] == [False] + [True] * 5
    assert err.count("\n") == 1
    assert "Source: made-up registry" in rareci("assess", TABLES / "footnote.csv")[1]
    assert "row 3," in rareci("assess", TABLES / "row_number.csv", "--strict")[2]
    assert "add --fractional" in rareci("assess", TABLES / "weighted.csv")[2]
    assert "0.348 to 0.784" in rareci("assess", TABLES / "per_100000.csv", "--per", 100000)[1]


@pytest.mark.parametrize(
    "rows", ["A,*,9", "A,0,9\nB,0,7", "A,9,9\nB,7,7", "A,0,0\n" + "B,0,5\n" * 50]
)
@pytest.mark.parametrize("ending", [".html", ".csv", ".xlsx"])
def test_a_table_with_little_in_it_still_gets_a_report(rareci, tmp_path, rows, ending):
    (tmp_path / "c.csv").write_text(f"site,x,n\n{rows}\n")
    arguments = "assess", tmp_path / "c.csv", "--method", "wald"
    assert rareci(*arguments, "--out", tmp_path / f"r{ending}")[0] == 0
    assert "nan" not in rareci(*arguments)[1].replace(str(tmp_path), "")


def test_awkward_labels_survive_a_workbook_and_keep_their_heading(rareci, tmp_path):
    labels = ["a\uffffb", "_x0041_", "c\x07"]
    pd.DataFrame({"note": labels, "x": 1, "n": 9}).to_csv(tmp_path / "c.csv", index=False)
    out = rareci("assess", tmp_path / "c.csv")[1]
    assert (out.startswith("note "), "note (2)" in out) == (True, False)
    rareci("assess", tmp_path / "c.csv", "--out", tmp_path / "r.xlsx")
    cells = openpyxl.load_workbook(tmp_path / "r.xlsx").active["A"][1:]
    assert [unescape(cell.value) for cell in cells] == labels
    rareci("assess", tmp_path / "c.csv", "--out", tmp_path / "r.csv")
    rows = csv.DictReader((tmp_path / "r.csv").read_text("utf-8-sig").splitlines())
    assert [row["note (2)"] for row in rows] == labels
